package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Peak returns the greatest magnitude of a, and its frequency.
func (a Function) Peak(meter work.Meter) Margin {
	a.announceSlope(meter)
	return a.Margin(highest(a.num, a.den, meter))
}

// highest returns the greatest |num/den| on the axis, and its place. The two
// must be coprime, or den must be 0.
func highest(num, den zpoly.Poly, meter work.Meter) (*big.Float, *Point) {
	if poles := Roots(den, meter); len(poles) > 0 {
		return big.NewFloat(math.Inf(1)), poles[0]
	}
	return highestMaximum(num, den, func(*Point) bool { return true }, meter)
}

// highestMaximum returns the greatest local maximum of |num/den| among those that are wanted, or nil.
// None of those may be a finite pole.
func highestMaximum(num, den zpoly.Poly, wanted func(*Point) bool, meter work.Meter) (*big.Float, *Point) {
	p, q := zpoly.AxisSquare(num), zpoly.AxisSquare(den)
	var best, bar *big.Float
	var place *Point
	for _, at := range localMaxima(quotientSlope(p, q), meter) {
		if !wanted(at) {
			continue
		}
		if square := at.ratio(p, q); best == nil || square.Cmp(bar) > 0 {
			best, place = square, at
			bar = barAbove(square)
		}
	}
	if best == nil {
		return nil, nil
	}
	return best.Sqrt(best), place
}

// barAbove returns what a later peak must exceed to count as higher, which is more than the rounding explains.
func barAbove(square *big.Float) *big.Float {
	const noiseBits = 6
	bar := floatOf(workingBits).SetMantExp(square, noiseBits-workingBits)
	return bar.Add(bar, square)
}

// Roots returns, ascending, the finite points at which p(jν) = 0. For p = 0 that is 0 alone.
func Roots(p zpoly.Poly, meter work.Meter) (roots []*Point) {
	if len(p) == 0 {
		return []*Point{{}}
	}
	if p[0].Sign() == 0 {
		roots = append(roots, new(Point))
	}
	common, odd := zpoly.AxisParts(p[p.Valuation():])
	if len(odd) > 0 {
		common, _, _ = zpoly.Poll(meter).GCD(common, odd)
	}
	return append(roots, PositiveRoots(common, meter)...)
}

// localMaxima returns the points, ends included, at which a function with the
// given slope stops rising. For a constant function that is 0.
func localMaxima(slope zpoly.Poly, meter work.Meter) []*Point {
	if len(slope) == 0 {
		return []*Point{{}}
	}
	var points []*Point
	rising := slope[slope.Valuation()].Sign() > 0
	if !rising {
		points = append(points, new(Point))
	}
	for _, root := range realroot.Positive(slope, meter) {
		if root.Multiplicity%2 == 1 {
			if rising {
				points = append(points, &Point{x: root.Value, meter: meter})
			}
			rising = !rising
		}
	}
	if rising {
		points = append(points, Infinity())
	}
	return points
}
