package rur

import (
	"math/big"
	"math/rand/v2"

	"github.com/bezout/bezout/internal/number/modular"
)

// A vector is numbers modulo the primes of a Field. As a polynomial in T, it lists the
// coefficients from the constant term up.
type vector = []modular.Vec

// A quotient is the polynomials modulo a monic f of degree n ≥ 1, and modulo the primes of a
// Field. An element has n coefficients, and lasts as long as the arena. A quotient serves one
// goroutine.
//
// The series of an element a is the sₖ in a/f = Σ sₖ/T^(k+1). Its first n terms fix a, which is
// the polynomial part of f times the series. Multiplying a by T moves the series up one place, so
// that of a b has the terms Σ sₖ₊ⱼ bⱼ. A product of elements is therefore two products with
// Hankel matrices: one of the series of a, and one of the coefficients of f.
type quotient struct {
	*modular.Field
	arena   *modular.Arena
	poll    func()
	n, size int // the matrices are padded to size
	monic   vector
	tail    vector // Tⁿ as an element
	timesF  hankel
	scratch vector
}

func newQuotient(f *modular.Field, arena *modular.Arena, monic vector, poll func()) *quotient {
	n := len(monic) - 1
	size := paddedSize(n)
	q := &quotient{
		Field: f, arena: arena, poll: poll, n: n, size: size, monic: monic,
		tail: arena.Take(n), timesF: newHankel(f, arena, monic[1:], size), scratch: arena.Take(4 * size),
	}
	f.Scale(q.tail, f.MinusOne(), monic)
	return q
}

// constant returns the element c.
func (q *quotient) constant(c *big.Int) vector {
	z := q.arena.Zeros(q.n)
	q.Set(&z[0], c)
	return z
}

// derivative returns f'.
func (q *quotient) derivative() vector {
	z := q.arena.Take(q.n)
	var k modular.Vec
	for i := range z {
		q.MulAdd(&k, q.One(), &k, q.One(), q.One())
		q.Mul(&z[i], &k, &q.monic[i+1])
	}
	return z
}

// series returns so many terms of that of p, which may have any degree. It is long division.
func (q *quotient) series(p vector, terms int) vector {
	q.poll()
	whole := max(0, len(p)-q.n) // the terms of the polynomial part, which come first
	s := q.arena.Zeros(whole + terms)
	for k := range s {
		if i := whole + q.n - 1 - k; 0 <= i && i < len(p) {
			s[k] = p[i]
		}
		reach := min(k, q.n)
		q.AddDot(&s[k], s[k-reach:k], q.tail[q.n-reach:])
	}
	return s[whole:]
}

// apply sets z to the first n rows of h times the first n terms of x, and returns it. z may be x.
func (q *quotient) apply(z vector, h *hankel, x vector) vector {
	q.poll()
	padded, sum := q.scratch[:q.size], q.scratch[q.size:2*q.size]
	clear(q.scratch[q.n : 2*q.size])
	copy(padded, x[:q.n])
	h.addProduct(q.Field, sum, padded, q.scratch[2*q.size:])
	copy(z, sum[:q.n])
	return z
}

// element returns the one that has the given series.
func (q *quotient) element(series vector) vector {
	return q.apply(q.arena.Take(q.n), &q.timesF, series)
}

// reduced returns the remainder of p.
func (q *quotient) reduced(p vector) vector { return q.element(q.series(p, q.n)) }

// multiplier returns the matrix that takes an element b to the series of a b.
func (q *quotient) multiplier(a vector) *hankel {
	h := newHankel(q.Field, q.arena, q.series(a, 2*q.n-1), q.size)
	return &h
}

// times returns the product of a multiplier's element and b.
func (q *quotient) times(a *hankel, b vector) vector {
	z := q.apply(q.arena.Take(q.n), a, b)
	return q.apply(z, &q.timesF, z)
}

// inverse returns 1/a, where a has any degree, and the lanes in which that holds. A lane in which
// 1/a exists is left out with a chance of about n over the prime.
//
// A random factor r makes the series of r a as plain a case as recurrence needs.
func (q *quotient) inverse(a vector, random *rand.Rand) (vector, modular.Mask) {
	r := q.multiplier(randomVector(q.Field, q.arena.Take(q.n), random))
	series := q.series(q.times(r, q.reduced(a)), 2*q.n)
	_, inverse, lucky := recurrence(q.Field, q.arena, series, q.poll)
	if lucky == 0 {
		return q.arena.Zeros(q.n), 0
	}
	return q.times(r, inverse), lucky
}

// randomVector fills z with random numbers, and returns it.
func randomVector(f *modular.Field, z vector, random *rand.Rand) vector {
	for l, p := range f.Primes() {
		for i := range z {
			z[i][l] = random.Uint64N(p)
		}
	}
	return z
}

// powerSums returns, for each k from 0 to n, the sum of xᵏ over the roots of f.
//
// The sum of an element e is the first term of the series of f' e. So that of x^(b j + i) is the
// inner product of the series of f' x^(b j) with xⁱ. With b about √n, that takes 2√n products of
// elements in place of n. These are Shoup's baby steps and giant steps.
func (q *quotient) powerSums(x vector) vector {
	baby, powers := q.multiplier(x), []vector{q.constant(one), x}
	for len(powers)*len(powers) <= q.n {
		powers = append(powers, q.times(baby, powers[len(powers)-1]))
	}
	giant := q.multiplier(q.times(baby, powers[len(powers)-1]))
	sums, series := q.arena.Zeros(q.n+1), q.series(q.derivative(), q.n)
	for k := range sums {
		i := k % len(powers)
		if i == 0 && k > 0 {
			q.apply(series, giant, q.element(series))
		}
		q.AddDot(&sums[k], series, powers[i])
	}
	return sums
}

// charPoly returns, outside the arena, the monic polynomial whose roots are the values of x
// at the roots of the modulus. It follows Newton's identities for the power sums s,
//
//	-k cₙ₋ₖ = s₁ cₙ₋ₖ₊₁ + … + sₖ cₙ,
//
// and factors[k] must be -1/k.
func (q *quotient) charPoly(x, factors vector) vector {
	sums, c := q.powerSums(x), make(vector, q.n+1)
	c[q.n] = *q.One()
	for k := 1; k <= q.n; k++ {
		next := &c[q.n-k]
		q.AddDot(next, c[q.n-k+1:], sums[1:])
		q.Mul(next, next, &factors[k])
	}
	return c
}

// newtonFactors returns -1/k for each k from 1 to n, in the place k. The primes exceed n.
func newtonFactors(f *modular.Field, n int) vector {
	factors := make(vector, n+1)
	var minusK modular.Vec
	for k := 1; k <= n; k++ {
		f.MulAdd(&minusK, f.One(), &minusK, f.One(), f.MinusOne())
		f.Inv(&factors[k], &minusK)
	}
	return factors
}
