package zpoly

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/number/nat"
)

// Mul returns p q.
func Mul(p, q Poly) Poly { return Poll(nil).Mul(p, q) }

// Mul is the function [Mul], with polling.
func (poll Poll) Mul(p, q Poly) Poly {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	if poll != nil {
		poll.spend(MulCost(p, q))
	}
	size := productBits(p, q)
	pTerms, pWords := p.weight()
	qTerms, qWords := q.weight()
	const (
		callNanos    = 14 // for a product and a sum in math/big
		wordsPerNano = 3  // products or sums of words
		termProducts = 24 // the overhead of one coefficient modulo a Field
	)
	classical := callNanos*pTerms*qTerms + (pWords*qWords+pWords*qTerms+qWords*pTerms)/wordsPerNano
	products := int64(len(p))*int64(len(q)) + loadProducts*(pWords+qWords) + termProducts*int64(len(p)+len(q))
	if classical < modular.Current().Time(len(p)+len(q), size, products) {
		return mulClassical(p, q, size, poll)
	}
	return mulModular(p, q, size, products, poll)
}

// weight counts the coefficients that are not zero, and their words.
func (p Poly) weight() (terms, words int64) {
	for i := range p {
		if n := p.words(i); n > 0 {
			terms, words = terms+1, words+int64(n)
		}
	}
	return terms, words
}

// A polynomial with at most fewTerms terms, of at most shortBits, is a short factor: a
// plant without its dead time.
const fewTerms, shortBits = 16, 512

// mulClassical needs the coefficients of the product to have at most size bits.
func mulClassical(p, q Poly, size int, poll Poll) Poly {
	if len(p) > len(q) {
		p, q = q, p
	}
	room := nat.WordsFor(size) + 1
	const slabWords = 8 // longer numbers get their own storage, which suits sparse polynomials
	if room > slabWords {
		if len(p) <= fewTerms && p.Bits() <= shortBits {
			return mulByShort(p, q, poll)
		}
		room = 0
	}
	product := nat.Slab(len(p)+len(q)-1, room)
	var term big.Int
	for i := range p {
		if p[i].Sign() == 0 {
			continue
		}
		poll.check()
		for j := range q {
			if q[j].Sign() != 0 {
				product[i+j].Add(&product[i+j], term.Mul(&p[i], &q[j]))
			}
		}
	}
	return product
}

func mulModular(p, q Poly, size int, products int64, poll Poll) Poly {
	return modular.Lift(modular.Job{
		Count: len(p) + len(q) - 1, Bits: size, Products: products,
		Image: func(f *modular.Field, scratch *modular.Arena, out []modular.Vec) modular.Mask {
			poll.check()
			reversed := f.SetAll(scratch.Take(len(q)), q)
			slices.Reverse(reversed)
			clear(out)
			addProduct(f, out, f.SetAll(scratch.Take(len(p)), p), reversed)
			return f.All()
		},
	})
}

// addProduct adds p q to sum, given the coefficients of q from the highest down.
func addProduct(f *modular.Field, sum, p, reversed []modular.Vec) {
	if len(p) == 0 || len(reversed) == 0 {
		return
	}
	top := len(reversed) - 1
	for k := range len(p) + top {
		low, high := max(0, k-top), min(k+1, len(p))
		f.AddDot(&sum[k], p[low:high], reversed[top-k+low:])
	}
}

// Pow returns pⁿ, for n ≥ 0. It may be p itself.
func (p Poly) Pow(n int) Poly {
	switch {
	case n == 0:
		return Of(1)
	case n == 1 || len(p) == 0:
		return p
	}
	if low := p.Valuation(); low > 0 {
		return p[low:].Pow(n).Shift(low * n)
	}
	if p.Degree() <= n/2 {
		return powRecurrence(p, n)
	}
	half := p.Pow(n / 2)
	if n%2 == 0 {
		return Mul(half, half)
	}
	return Mul(Mul(half, half), p)
}

// powRecurrence needs p(0) ≠ 0. The power q = pⁿ satisfies p q' = n p' q, which
// gives each coefficient from the deg p before it:
//
//	k p₀ qₖ = Σ ((n+1) i - k) pᵢ qₖ₋ᵢ,  i ≥ 1.
func powRecurrence(p Poly, n int) Poly {
	q := make(Poly, p.Degree()*n+1)
	q[0].Exp(&p[0], big.NewInt(int64(n)), nil)
	var sum, factor, term, small big.Int
	for k := 1; k < len(q); k++ {
		sum.SetInt64(0)
		for i := 1; i <= min(k, p.Degree()); i++ {
			factor.Mul(small.SetInt64(int64(n+1)*int64(i)-int64(k)), &p[i])
			sum.Add(&sum, term.Mul(&factor, &q[k-i]))
		}
		q[k].QuoRem(&sum, factor.Mul(small.SetInt64(int64(k)), &p[0]), &term)
	}
	return q
}

// Substitute returns vⁿ p(u/v), where n is the degree of p. The result may
// share p's storage.
func (p Poly) Substitute(u, v Poly) Poly {
	if len(p) == 0 {
		return nil
	}
	uTo, vTo := powersOf(u), powersOf(v)
	// Halving keeps the products balanced, where Mul is at its best.
	var form func(coeffs []big.Int) Poly
	form = func(coeffs []big.Int) Poly {
		if len(coeffs) == 1 {
			return Trim(coeffs)
		}
		half := len(coeffs) / 2
		return Add(Mul(form(coeffs[:half]), vTo(len(coeffs)-half)), Mul(form(coeffs[half:]), uTo(half)))
	}
	return form(p)
}

// powersOf returns p.Pow, remembering its results.
func powersOf(p Poly) func(n int) Poly {
	known := map[int]Poly{}
	return func(n int) Poly {
		power, ok := known[n]
		if !ok {
			power = p.Pow(n)
			known[n] = power
		}
		return power
	}
}
