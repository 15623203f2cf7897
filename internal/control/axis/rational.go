package axis

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Rational is a transfer function without a dead time: a [Function] or a [Circle].
type Rational interface {
	Short() bool
	Margins(work.Meter) Margins
	Peak(work.Meter) Margin
	PeakIn(Band, work.Meter) Margin
	Within(b Band, level *big.Rat, meter work.Meter) bool
}

// The orders from which a sampled function is faster on the circle, if its values lose no digits: for margins and
// peaks, and for a Bode plot.
const circleOrder, responseOrder = 8, 100

// suitsCircle reports whether num/den is sampled, and likely to be faster on the circle. The axis suffers from a high
// order and from long numbers. The circle suffers from roots that crowd at z = 1, as a plant's own do.
func suitsCircle(num, den poly.Poly, period *big.Rat, least int) bool {
	const (
		longBits    = 4000
		highOrder   = 300
		ordersToBit = 0.75 // by how much a bit that is lost to cancellation moves the balance
	)
	if period == nil || num.IsZero() {
		return false
	}
	p, q, order := rawpoly.Num(num), rawpoly.Num(den), max(num.Degree(), den.Degree())
	if order > highOrder || max(p.Bits(), q.Bits()) >= longBits {
		return true
	}
	return order >= least && order >= least+int(ordersToBit*float64(max(lostAtOne(p), lostAtOne(q))))
}

// lostAtOne returns about the bits that cancel in p ≠ 0 near z = 1.
func lostAtOne(p zpoly.Poly) int {
	rest, orders := zpoly.Poll(nil).WithoutEnds(p)
	return max(0, p.Bits()-rest.AtEnds()[zpoly.AtOne].BitLen()-orders[zpoly.AtMinusOne]) // each z + 1 is 2 there
}

// NewRational is [New], but returns a [Circle] where that is faster.
func NewRational(num, den poly.Poly, period *big.Rat, meter work.Meter) Rational {
	if !suitsCircle(num, den, period, circleOrder) {
		return New(num, den, period, meter)
	}
	c := newCircle(num, den, period, meter)
	if c.num.Degree() == 0 && c.den.Degree() == 0 {
		return New(num, den, period, meter)
	}
	return c
}

// NewResponder returns the Response of num/den, as a [Function] or as a [Circle].
func NewResponder(num, den poly.Poly, period *big.Rat, meter work.Meter) func(delay *big.Rat, frequencies []float64) []complex128 {
	if !suitsCircle(num, den, period, responseOrder) {
		return New(num, den, period, meter).Response
	}
	c := newCircle(num, den, period, meter)
	return func(_ *big.Rat, frequencies []float64) []complex128 { return c.Response(frequencies) }
}

// GainLimits is [Function.GainLimits] for either kind of Rational. It also returns a test that is true only of
// gains that are not stable, and spares their verdicts.
func GainLimits(a Rational, delay, reach *big.Rat, meter work.Meter) (limits []Enclosure, hopeless func(k *big.Rat) bool) {
	if c, ok := a.(Circle); ok {
		return c.gainLimits(meter)
	}
	return a.(Function).GainLimits(delay, reach, meter), func(*big.Rat) bool { return false }
}
