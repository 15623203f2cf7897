package rootcount

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Counts is the number of roots with a negative, zero and positive real part.
type Counts struct{ Left, Axis, Right int }

// firstPrecision is the precision in bits that settles most polynomials of
// degree n. Each row of the Routh table widens the intervals by a few bits.
var firstPrecision = func(n int) int { return signBits + bitsPerRow*n }

const (
	signBits   = 60 // are left for the last sign, and fit a word
	bitsPerRow = 4
	// The exact entries reach n times the length of p's coefficients, and are half that on
	// average. Intervals past 1/exactShare of it would save little.
	exactShare = 4
)

// Hurwitz reports whether every root of p ≠ 0 has a negative real part.
func Hurwitz(p zpoly.Poly, meter work.Meter) bool { return HalfPlane(p, meter).Left == p.Degree() }

// HalfPlane counts the roots of p ≠ 0.
//
// Most stable polynomials are quickly proved so. For the rest,
// Routh's table in interval arithmetic is tried first. It cannot succeed when
// p(s) and p(-s) share a factor, which is then split off. Otherwise the
// precision rises until the exact table, as a Sturm sequence, is no dearer.
func HalfPlane(p zpoly.Poly, meter work.Meter) Counts {
	n, zeros := p.Degree(), p.Valuation()
	if zeros > 0 {
		c := HalfPlane(p[zeros:], meter)
		return Counts{c.Left, c.Axis + zeros, c.Right}
	}
	if QuicklyStable(p, meter) {
		return Counts{Left: n}
	}
	precision := firstPrecision(n)
	right, ok := routhIntervals(p, precision, meter)
	if ok {
		return Counts{n - right, 0, right}
	}
	symmetric, rest, _ := zpoly.Poll(meter).GCD(p, p.Mirror())
	if symmetric.Degree() > 0 {
		// As in Routh's rule for a zero row: g + g' has as many roots on the
		// right as g has, and g has as many on the left.
		// The recursion ends, since the symmetric factor of g + g' is gcd(g, g'), of lower
		// degree.
		pairs := HalfPlane(zpoly.Add(symmetric, symmetric.Derivative()), meter).Right
		c := HalfPlane(rest, meter)
		return Counts{c.Left + pairs, c.Axis + symmetric.Degree() - 2*pairs, c.Right + pairs}
	}
	worthwhile := int64(n) * int64(p.Bits()) / exactShare
	for precision *= 2; int64(precision) < worthwhile; precision *= 2 {
		right, ok = routhIntervals(p, precision, meter)
		if ok {
			return Counts{n - right, 0, right}
		}
	}
	return sturmCounts(p, meter)
}

// sturmCounts is the exact count. The terms of p(iω) of the same parity as the
// degree give a real polynomial f(ω), the others g(ω). The Cauchy index of g/f
// is Left - Right, and the real roots of their gcd are those on the axis.
func sturmCounts(p zpoly.Poly, meter work.Meter) Counts {
	n := p.Degree()
	parts := [2][]big.Int{make([]big.Int, n+1), make([]big.Int, n+1)}
	for i := range p {
		nat.Share(&parts[(n-i)%2][i], &p[i], (n-i)%4 >= 2)
	}
	index, common := cauchyIndex(zpoly.Trim(parts[1]), parts[0], meter)
	axis := 0
	for common.Degree() > 0 {
		var distinct int
		distinct, common = cauchyIndex(common.Derivative(), common, meter)
		axis += distinct
	}
	return Counts{(n - axis + index) / 2, axis, (n - axis - index) / 2}
}

// cauchyIndex returns how many more times g/f jumps from -∞ to +∞ than the
// other way along the real line, and the gcd of g and f ≠ 0.
func cauchyIndex(g, f zpoly.Poly, meter work.Meter) (index int, gcd zpoly.Poly) {
	// Sturm's theorem: the sign changes at -∞, less those at +∞.
	for len(g) > 0 {
		if (len(f)-len(g))%2 != 0 {
			index += f.Lead().Sign() * g.Lead().Sign()
		}
		meter.Spend(remainderCost(f, g))
		_, r, scale := zpoly.PseudoQuoRem(f, g)
		r = r.Primitive()
		if scale.Sign() > 0 {
			r = r.Neg()
		}
		f, g = g, r
	}
	return index, f
}
