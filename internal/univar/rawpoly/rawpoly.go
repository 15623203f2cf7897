// Package rawpoly gives the packages above poly what poly does not export: the integers
// inside a polynomial, and constructors that skip the checks on a user's input.
//
// It is the one place that converts between poly.Poly and its representation in package
// qpoly. The conversions cost nothing.
package rawpoly

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/text/polytext"
	"github.com/bezout/bezout/internal/univar/qpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// Num returns the numerators of p over [Den]. They must not be modified.
func Num(p poly.Poly) zpoly.Poly { return qpoly.Poly(p).Num() }

// Den returns the least common denominator of p's coefficients. It must not be modified.
func Den(p poly.Poly) *big.Int { return qpoly.Poly(p).Den() }

// Fraction returns Num and Den together.
func Fraction(p poly.Poly) zpoly.Fraction { return qpoly.Poly(p).Fraction() }

// OverOne writes ps over their least common denominator. The numerators may share
// the storage of ps.
func OverOne(ps []poly.Poly) (nums []zpoly.Poly, den *big.Int) {
	den = big.NewInt(1)
	for _, p := range slices.Backward(ps) {
		den = nat.LCM(new(big.Int), den, Den(p))
	}
	nums = make([]zpoly.Poly, len(ps))
	for k, p := range ps {
		nums[k] = Num(p)
		if den.Cmp(Den(p)) != 0 {
			nums[k] = nums[k].Scale(new(big.Int).Quo(den, Den(p)))
		}
	}
	return nums, den
}

// New returns num/den, which it brings to lowest terms in place: nothing else may refer
// to their storage.
func New(v poly.Var, num zpoly.Poly, den *big.Int) poly.Poly {
	return poly.Poly(qpoly.New(string(v), num, den))
}

// Reduced returns num/den, which are in lowest terms already, with den positive or nil
// for 1. They must not be modified afterwards.
func Reduced(v poly.Var, num zpoly.Poly, den *big.Int) poly.Poly {
	return poly.Poly(qpoly.Reduced(string(v), num, den))
}

// Monic returns the multiple of p whose leading coefficient is 1, and 0 for 0.
func Monic(v poly.Var, p zpoly.Poly) poly.Poly { return poly.Poly(qpoly.Monic(string(v), p)) }

// FromRats returns the polynomial with the given coefficients, constant term first.
func FromRats(v poly.Var, coeffs []*big.Rat) poly.Poly {
	return poly.Poly(qpoly.FromRats(string(v), coeffs))
}

// One returns the polynomial 1.
func One() poly.Poly { return poly.Poly(qpoly.One()) }

// Monomial returns vⁿ.
func Monomial(v poly.Var, n int) poly.Poly { return Reversed(One(), v, n) }

// Named returns the coefficients of p in another variable.
func Named(p poly.Poly, v poly.Var) poly.Poly { return poly.Poly(qpoly.Poly(p).Named(string(v))) }

// Reversed returns vⁿ p(1/v), for n ≥ deg p.
func Reversed(p poly.Poly, v poly.Var, n int) poly.Poly {
	return poly.Poly(qpoly.Poly(p).Reversed(string(v), n))
}

// Mirror returns p(-x).
func Mirror(p poly.Poly) poly.Poly { return poly.Poly(qpoly.Poly(p).Rearranged(Num(p).Mirror())) }

// Rearranged returns p with the numerators num, which are p's own with other signs or
// at other powers.
func Rearranged(p poly.Poly, num zpoly.Poly) poly.Poly {
	return poly.Poly(qpoly.Poly(p).Rearranged(num))
}

// SplitOrigin writes p ≠ 0 as xⁿ rest, with rest(0) ≠ 0.
func SplitOrigin(p poly.Poly) (rest poly.Poly, n int) {
	n = Num(p).Valuation()
	return Rearranged(p, Num(p)[n:]), n
}

// Normalized scales p ≠ 0 as people write a factor: s + 2, or 1 - 0.5z^-1.
func Normalized(p poly.Poly) poly.Poly {
	first := p.Degree()
	if p.Var() == poly.ZInv {
		first = Num(p).Valuation()
	}
	c := p.Coeff(first)
	return p.Scale(c.Inv(c))
}

// Excess returns how many more finite poles than zeros num/den ≠ 0 has, as a function of
// v. For z^-1 they are counted in the z plane.
func Excess(v poly.Var, num, den poly.Poly) int {
	if v == poly.ZInv {
		return Num(num).Valuation() - Num(den).Valuation()
	}
	return den.Degree() - num.Degree()
}

// Cofactors returns the monic gcd of p and q, and what is left of each.
func Cofactors(p, q poly.Poly) (gcd, restP, restQ poly.Poly) {
	g, a, b := qpoly.Cofactors(qpoly.Poly(p), qpoly.Poly(q))
	return poly.Poly(g), poly.Poly(a), poly.Poly(b)
}

// Solve returns the x and y in v with a x + b y = c and deg y < deg a. It reports false
// if a and b have a common factor. None of the three may be 0.
func Solve(v poly.Var, a, b, c poly.Poly) (x, y poly.Poly, ok bool) {
	qx, qy, ok := qpoly.Solve(string(v), qpoly.Poly(a), qpoly.Poly(b), qpoly.Poly(c))
	return poly.Poly(qx), poly.Poly(qy), ok
}

// Solves reports whether a x + b y = c, whatever their variables are. It is quickest if the
// numbers of a and b are short.
func Solves(a, x, b, y, c poly.Poly) bool {
	return zpoly.Solves(Fraction(a), Fraction(x), Fraction(b), Fraction(y), Fraction(c))
}

// Delayed reports whether a x + b y = c, in which none is 0, is long only by powers of the
// variable, so that y has few terms.
func Delayed(a, b, c poly.Poly) bool {
	return qpoly.Delayed(qpoly.Poly(a), qpoly.Poly(b), qpoly.Poly(c))
}

// DelayedY returns the y of [Solve] alone, for an equation that is [Delayed].
func DelayedY(v poly.Var, a, b, c poly.Poly) (y poly.Poly, ok bool) {
	qy, ok := qpoly.DelayedY(string(v), qpoly.Poly(a), qpoly.Poly(b), qpoly.Poly(c))
	return poly.Poly(qy), ok
}

// Quo returns p/d, and reports whether d ≠ 0 divides p. True is a proof that p is d times
// the result. It suits a long quotient by a short d.
func Quo(p, d poly.Poly) (quo poly.Poly, exact bool) {
	q, exact := qpoly.Quo(qpoly.Poly(p), qpoly.Poly(d))
	return poly.Poly(q), exact
}

// SumOfSizes returns the sum of the magnitudes of p's coefficients.
func SumOfSizes(p poly.Poly) *big.Rat { return new(big.Rat).SetFrac(zpoly.SumOfSizes(Num(p)), Den(p)) }

// Print returns the text of p, with its numbers in the given style.
func Print(p poly.Poly, style decimal.Style) string { return polytext.Print(qpoly.Poly(p), style) }

// Brief returns a text of p that is short enough for an error.
func Brief(p poly.Poly) string { return polytext.Brief(qpoly.Poly(p)) }

// Task describes work on the polynomials, for a refusal.
func Task(name string, ps ...poly.Poly) work.Task {
	t := work.Task{Name: name}
	for _, p := range ps {
		t = t.With(qpoly.Poly(p).Task(name))
	}
	return t
}
