package axis

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Matrix is a proper transfer matrix scale·N/d on the axis of a [Function]. d is primitive, and a multiple of
// the denominator of every minor, as the characteristic polynomial of a realization is.
type Matrix struct {
	line   Function       // 1/d, which knows the kind of time
	nums   [][]zpoly.Poly // N or its transpose, whichever has no more rows than columns
	scale  *big.Rat       // positive
	degree int            // bounds those of d, and of d times any minor
}

// NewMatrix returns nums/char, which is in s, or in z if period is not nil. char is the characteristic polynomial of a
// realization, and nums is not empty.
func NewMatrix(nums [][]poly.Poly, char poly.Poly, period *big.Rat, meter work.Meter) Matrix {
	g := Matrix{line: Function{period: period, discrete: period != nil}, degree: char.Degree()}
	if period == nil {
		g.line.period = big.NewRat(1, 1)
	}
	entries, numsDen := rawpoly.OverOne(slices.Concat(nums...))
	rows, cols := len(nums), len(nums[0])
	g.nums = make([][]zpoly.Poly, min(rows, cols))
	for k, entry := range entries {
		row := k / cols
		if rows > cols {
			row = k % cols
		}
		g.nums[row] = append(g.nums[row], g.line.mapped(entry, g.degree, meter))
	}
	den := g.line.mapped(rawpoly.Num(char), g.degree, meter)
	g.line.num, g.line.den = zpoly.Of(1), den.Primitive()
	g.scale = new(big.Rat).SetFrac(rawpoly.Den(char), new(big.Int).Mul(numsDen, den.Content()))
	return g
}

// Singular holds the singular values of a [Matrix] at every frequency. With G = N/d, their squares over scale² are the
// roots λ of
//
//	Φ(λ, x) = |d|² det(λ I - G G*) = Σ ±λᵏ Σ |d · minor of G|²,
//
// by the Cauchy–Binet formula. Each d · minor is a polynomial, so Φ is one in x = ν², of no higher degree than d.
// A factor in x alone, which is what a hidden mode leaves, is divided out. So the leading coefficient is 0 just
// where a minor is unbounded, which is at a pole.
type Singular struct {
	Matrix
	coeffs []zpoly.Poly // of the powers of λ, from the constant term up
	order  int          // the degree in x
}

// Singular returns the singular values of g.
func (g Matrix) Singular(meter work.Meter) Singular {
	s := Singular{Matrix: g, coeffs: g.gramPolynomial(meter)}
	poll, common := zpoly.Poll(meter), s.lead()
	for _, c := range s.coeffs[:len(g.nums)] {
		if len(c) > 0 && common.Degree() > 0 {
			common, _, _ = poll.GCD(common, c)
		}
	}
	common = common.Primitive()
	for k, c := range s.coeffs {
		if len(c) > 0 && common.Degree() > 0 {
			s.coeffs[k], _ = poll.Quo(c, common)
		}
		s.order = max(s.order, s.coeffs[k].Degree())
	}
	return s
}

// lead returns the coefficient of the highest power of λ.
func (s Singular) lead() zpoly.Poly { return s.coeffs[len(s.coeffs)-1] }

// atPlace returns a multiple of Φ(·, x). A nil x is ∞.
func (s Singular) atPlace(x *big.Rat, meter work.Meter) zpoly.Poly {
	p := make([]big.Int, len(s.coeffs))
	for k, c := range s.coeffs {
		switch {
		case x == nil && c.Degree() == s.order:
			p[k].Set(c.Lead())
		case x != nil && len(c) > 0:
			length := max(x.Num().BitLen(), x.Denom().BitLen())
			meter.Spend(2 * work.Cost(len(c)) * work.Product(c.Bits(), s.order*length))
			missing := new(big.Int).Exp(x.Denom(), big.NewInt(int64(s.order-c.Degree())), nil)
			p[k].Mul(c.Eval(x.Num(), x.Denom()), missing)
		}
	}
	return zpoly.Trim(p)
}

// atLevel returns a multiple of Φ(λ, ·).
func (s Singular) atLevel(lambda *big.Rat) zpoly.Poly {
	p, power := s.lead(), big.NewInt(1)
	for _, c := range slices.Backward(s.coeffs[:len(s.coeffs)-1]) {
		power.Mul(power, lambda.Denom())
		p = zpoly.Combine(lambda.Num(), p, power, c)
	}
	return p
}
