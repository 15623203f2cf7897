// Package zpoly is arithmetic in Z[x]: the integer work under every operation
// on polynomials with rational coefficients.
//
// Functions do not modify their operands. A result is the caller's to modify
// unless its comment says that it shares storage with an operand.
package zpoly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/number/nat"
)

// A Poly lists its coefficients from the constant term up. The last is not
// zero, so 0 is the empty list.
type Poly []big.Int

// A Fraction is a polynomial over an integer that is not zero, in any terms.
type Fraction struct {
	Num Poly
	Den *big.Int
}

// Of returns the polynomial with the given coefficients, constant term first.
func Of(coeffs ...int64) Poly {
	p := nat.Slab(len(coeffs), nat.WordsFor(64))
	for i, c := range coeffs {
		p[i].SetInt64(c)
	}
	return Trim(p)
}

// Trim returns coeffs without its leading zeros, in the same storage.
func Trim(coeffs []big.Int) Poly {
	for len(coeffs) > 0 && coeffs[len(coeffs)-1].Sign() == 0 {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return coeffs
}

// Degree is -1 for 0.
func (p Poly) Degree() int { return len(p) - 1 }

// Lead returns the leading coefficient of p ≠ 0, in p's storage.
func (p Poly) Lead() *big.Int { return &p[len(p)-1] }

// Valuation returns the highest power of x that divides p, and 0 for 0.
func (p Poly) Valuation() int {
	for i := range p {
		if p[i].Sign() != 0 {
			return i
		}
	}
	return 0
}

// Bits returns the length of the longest coefficient.
func (p Poly) Bits() int {
	n := 0
	for i := range p {
		n = max(n, nat.BitLen(&p[i]))
	}
	return n
}

// SumOfSizes returns the sum of the magnitudes of xs.
func SumOfSizes(xs []big.Int) *big.Int {
	var sum, size big.Int
	for i := range xs {
		sum.Add(&sum, size.Abs(&xs[i]))
	}
	return &sum
}

// HalfBits returns h such that the Euclidean norm of xs is at most 2^(h/2).
func HalfBits(xs []big.Int) int {
	// Round each number up at the scale of the longest. At this length the bound is
	// close, and 2³¹ squares add up within a word.
	const keptBits = 16
	shift := max(0, Poly(xs).Bits()-keptBits)
	var squares uint64
	for i := range xs {
		if xs[i].Sign() != 0 {
			top := nat.BitsAt(xs[i].Bits(), shift) + uint64(min(shift, 1))
			squares += top * top
		}
	}
	return 2*shift + bits.Len64(max(squares, 1)-1)
}

// Equal reports whether p = q.
func (p Poly) Equal(q Poly) bool {
	if len(p) != len(q) {
		return false
	}
	for i := range p {
		if p[i].Cmp(&q[i]) != 0 {
			return false
		}
	}
	return true
}

// zeros returns n coefficients, where the i-th has room for size(i) words.
func zeros(n int, size func(i int) int) []big.Int {
	total := 0
	for i := range n {
		total += size(i)
	}
	p, store := make([]big.Int, n), make([]big.Word, total)
	for i := range p {
		words := size(i)
		p[i].SetBits(store[:0:words])
		store = store[words:]
	}
	return p
}

// words returns the length of the i-th coefficient, which may lie past the end.
func (p Poly) words(i int) int {
	if i < len(p) {
		return len(p[i].Bits())
	}
	return 0
}

// Clone returns a copy of p.
func (p Poly) Clone() Poly {
	q := zeros(len(p), p.words)
	for i := range p {
		q[i].Set(&p[i])
	}
	return q
}

// shared returns xⁿ p in p's storage, negated at the powers i of p for which
// negate(i) holds.
func (p Poly) shared(n int, negate func(i int) bool) Poly {
	if len(p) == 0 {
		return nil
	}
	q := make(Poly, n+len(p))
	for i := range p {
		nat.Share(&q[n+i], &p[i], negate(i))
	}
	return q
}

// Neg returns -p, which shares p's storage.
func (p Poly) Neg() Poly { return p.shared(0, func(int) bool { return true }) }

// Mirror returns p(-x), which shares p's storage.
func (p Poly) Mirror() Poly { return p.shared(0, func(i int) bool { return i%2 == 1 }) }

// Shift returns xⁿ p, which shares p's storage.
func (p Poly) Shift(n int) Poly { return p.shared(n, func(int) bool { return false }) }

// Reverse returns xⁿ p(1/x) for n ≥ deg p, which shares p's storage.
func (p Poly) Reverse(n int) Poly {
	q := p.Shift(n - p.Degree())
	slices.Reverse(q[len(q)-len(p):])
	return Trim(q)
}

// Scale returns a p.
func (p Poly) Scale(a *big.Int) Poly { return Combine(a, p, a, nil) }

// Combine returns a p + b q.
func Combine(a *big.Int, p Poly, b *big.Int, q Poly) Poly {
	sum := zeros(max(len(p), len(q)), func(i int) int {
		if p.words(i)+q.words(i) == 0 {
			return 0
		}
		return max(p.words(i)+len(a.Bits()), q.words(i)+len(b.Bits())) + 1
	})
	for i := range p {
		sum[i].Mul(a, &p[i])
	}
	var term big.Int
	for i := range q {
		sum[i].Add(&sum[i], term.Mul(b, &q[i]))
	}
	return Trim(sum)
}

var one, minusOne = big.NewInt(1), big.NewInt(-1)

// Add returns p + q.
func Add(p, q Poly) Poly { return Combine(one, p, one, q) }

// Sub returns p - q.
func Sub(p, q Poly) Poly { return Combine(one, p, minusOne, q) }

// Derivative returns dp/dx.
func (p Poly) Derivative() Poly {
	if len(p) < 2 {
		return nil
	}
	d := zeros(len(p)-1, func(i int) int { return p.words(i+1) + 1 })
	var power big.Int
	for i := range d {
		d[i].Mul(&p[i+1], power.SetInt64(int64(i+1)))
	}
	return d
}

// Content returns the greatest common divisor of the coefficients.
func (p Poly) Content() *big.Int {
	if len(p) == 0 {
		return new(big.Int)
	}
	return nat.Content(new(big.Int), p.Lead(), p[:len(p)-1])
}

// Primitive returns p over its content, with the same sign. It may be p itself.
func (p Poly) Primitive() Poly {
	content := p.Content()
	if len(p) == 0 || nat.IsOne(content) {
		return p
	}
	q := p.Clone()
	nat.DivExact(q, content)
	return q
}

// Eval returns denⁿ p(num/den), where n is the degree of p.
func (p Poly) Eval(num, den *big.Int) *big.Int {
	var sum, product, term big.Int
	power, spare := big.NewInt(1), new(big.Int)
	for i := len(p) - 1; i >= 0; i-- {
		sum.Add(product.Mul(&sum, num), term.Mul(&p[i], power))
		power, spare = spare.Mul(power, den), power
	}
	return &sum
}
