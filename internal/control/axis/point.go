package axis

import (
	"math/big"

	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Point is a value of x, from 0 to ∞. The zero Point is 0.
type Point struct {
	x        realroot.Number
	infinite bool
	meter    work.Meter // of the work on x
}

// PointAt returns the point x ≥ 0.
func PointAt(x realroot.Number, meter work.Meter) *Point { return &Point{x: x, meter: meter} }

// Infinity returns the top of the axis.
func Infinity() *Point { return &Point{infinite: true} }

// X returns the x of a finite point, as far as it has been refined.
func (at *Point) X() realroot.Number { return at.x }

// PositiveRoots returns the positive roots of p, ascending, and none for p = 0.
func PositiveRoots(p zpoly.Poly, meter work.Meter) []*Point {
	if p.Degree() < 1 {
		return nil
	}
	var points []*Point
	for _, root := range realroot.Positive(p, meter) {
		points = append(points, &Point{x: root.Value, meter: meter})
	}
	return points
}

func (at *Point) interior() bool { return !at.infinite && at.x.Sign() > 0 }

// Near returns the finite x with a relative error below 2^(1-bits).
func (at *Point) Near(bits int) *big.Float {
	at.x = at.x.Refine(bits, at.meter)
	low, _ := at.x.Bounds()
	return floatOf(bits).SetRat(low)
}

// value returns p(x) at a finite x to workingBits bits. It is 0 only if p(x) is.
func (at *Point) value(p zpoly.Poly) *big.Float {
	const (
		roundsBeforeZeroTest = 3  // the exact test costs more than these do
		cancelBits           = 64 // what the first round allows for the noise and for cancellation
	)
	// The exact test finds a 0, and any other value outgrows the noise.
	for round := 0; ; round++ {
		bits := (workingBits + cancelBits) << round
		at.meter.Spend(work.Cost(len(p)) * (work.Product(bits, bits) + work.Sum(p.Bits())))
		v, noise := HornerWithNoise(p, at.Near(bits))
		if v.Sign() != 0 && v.MantExp(nil) > noise+workingBits {
			return v
		}
		if round == roundsBeforeZeroTest && at.x.SignOf(p, at.meter) == 0 {
			return floatOf(bits)
		}
	}
}

// ratio returns p(x)/q(x), or its limit at infinity. They must not both be 0 there.
func (at *Point) ratio(p, q zpoly.Poly) *big.Float {
	if at.infinite {
		order := max(p.Degree(), q.Degree())
		return new(Point).ratio(p.Reverse(order), q.Reverse(order))
	}
	return floatOf(workingBits).Quo(at.value(p), at.value(q))
}

// nu returns ν at a finite point.
func (at *Point) nu() *big.Float { return floatOf(workingBits).Sqrt(at.Near(workingBits)) }
