package sampled

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A ring is the polynomials in s modulo a monic one. On the modes that the modulus has for its roots,
// a function of a matrix is such a polynomial.
type ring struct {
	modulus poly.Poly
	meter   work.Meter
}

// variable is the polynomial s.
var variable = rawpoly.Monomial(poly.S, 1)

// length returns the bits of the longest number in the polynomials.
func length(ps ...poly.Poly) int { return rawpoly.Task("", ps...).Bits }

func (r ring) reduce(p poly.Poly) poly.Poly {
	_, rest := p.QuoRem(r.modulus)
	return rest
}

func (r ring) mul(p, q poly.Poly) poly.Poly {
	r.meter.Spend(2*zpoly.MulCost(rawpoly.Num(p), rawpoly.Num(q)) + 2*work.GCD(length(p)+length(q)))
	return r.reduce(p.Mul(q))
}

// inverse returns 1/p, or false if there is none.
func (r ring) inverse(p poly.Poly) (poly.Poly, bool) {
	p = r.reduce(p)
	if p.IsZero() {
		return p, false
	}
	r.meter.Spend(zpoly.SolveCost(rawpoly.Num(r.modulus), rawpoly.Num(p), zpoly.Of(1)))
	_, inverse, ok := rawpoly.Solve(r.modulus.Var(), r.modulus, p, rawpoly.One())
	return inverse, ok
}

// quo returns p/q, for a q that shares no factor with the modulus.
func (r ring) quo(p, q poly.Poly) poly.Poly {
	inverse, _ := r.inverse(q)
	return r.mul(r.reduce(p), inverse)
}

// multiplication returns the matrix that multiplies by p the coefficients of 1, s, s², …
func (r ring) multiplication(p poly.Poly) matrix.Rat {
	n := r.modulus.Degree()
	columns := []poly.Poly{r.reduce(p)}
	for j := 1; j < n; j++ {
		columns = append(columns, r.mul(columns[j-1], rawpoly.Monomial(r.modulus.Var(), 1)))
	}
	return blocks.Fill(n, n, func(i, j int) *big.Rat { return columns[j].Coeff(i) })
}

// exp returns exp(t s), with each coefficient within about 2^-bits. One that cannot be told from 0 is 0.
func (r ring) exp(t *big.Rat, bits int) (poly.Poly, error) {
	phi, err := phis(r.multiplication(variable.Scale(t)), 0, bits, r.meter)
	if err != nil {
		return poly.Poly{}, err
	}
	e := phi[0]
	coeffs := make([]*big.Rat, e.Rows)
	for i := range coeffs {
		coeffs[i] = new(big.Rat)
		if e.At(i, 0).CmpAbs(e.radius) > 0 {
			coeffs[i] = nat.Rat(e.At(i, 0), e.den)
		}
	}
	return rawpoly.FromRats(poly.S, coeffs), nil
}

// onCircle returns a neighbour of e ≈ exp(s) that takes each imaginary root of an even modulus to the
// unit circle exactly. exp(s) is (1 + t)/(1 - t) for the odd function t = tanh(s/2). Any odd polynomial
// is imaginary on the axis, so t may be rounded. It reports false if e or t is too coarse to divide by.
func (r ring) onCircle(e poly.Poly, digits int) (poly.Poly, bool) {
	one := rawpoly.One()
	inverse, ok := r.inverse(e.Add(one))
	if !ok {
		return e, false
	}
	t := r.mul(e.Sub(one), inverse)
	t = rounded(t.Sub(rawpoly.Mirror(t)).Scale(big.NewRat(1, 2)), digits)
	inverse, ok = r.inverse(one.Sub(t))
	return r.mul(one.Add(t), inverse), ok
}

// undamped reports whether an irreducible q other than s has a root on the imaginary axis. It is then even.
func undamped(q poly.Poly, meter work.Meter) bool {
	return q.Equal(rawpoly.Mirror(q)) && rootcount.HalfPlane(rawpoly.Num(q), meter).Axis > 0
}

// taylor returns so many terms of the series of exp(t s).
func taylor(t *big.Rat, terms int) poly.Poly {
	coeffs := []*big.Rat{big.NewRat(1, 1)}
	for k := 1; k < terms; k++ {
		next := new(big.Rat).Mul(coeffs[k-1], t)
		coeffs = append(coeffs, next.Quo(next, big.NewRat(int64(k), 1)))
	}
	return rawpoly.FromRats(poly.S, coeffs)
}

// rounded returns p with so many significant digits in each coefficient.
func rounded(p poly.Poly, digits int) poly.Poly {
	coeffs := make([]*big.Rat, p.Degree()+1)
	for i := range coeffs {
		coeffs[i] = decimal.Round(p.Coeff(i), digits)
	}
	return rawpoly.FromRats(poly.S, coeffs)
}
