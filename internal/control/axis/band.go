package axis

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Band is the frequencies From to To, both included. A nil To is the top of the axis.
type Band struct{ From, To *big.Rat }

// NyquistSlack is how far, relative to it, a user's Nyquist frequency may be rounded otherwise than ours.
const NyquistSlack = 0x1p-50

// NewBand returns the band between two decimals, on an axis that ends at about top. From is finite. A To
// of 0, or one that reaches the top to within rounding, is the top.
func NewBand(from, to, top float64) (b Band) {
	b.From, _ = decimal.FromFloat(from)
	if to != 0 && to < top*(1-NyquistSlack) {
		b.To, _ = decimal.FromFloat(to)
	}
	return b
}

// holds reports whether a point lies in the band. In discrete time the two can be equal only
// at 0, and the frequency is compared to workingBits.
func (b Band) holds(l Line, at *Point) bool {
	if at.infinite {
		return b.To == nil
	}
	beside := func(end *big.Rat) int {
		if l.Discrete() {
			return l.frequency(at).Cmp(floatOf(2 * workingBits).SetRat(end))
		}
		return compareRoot(at.x, end, at.meter)
	}
	return beside(b.From) >= 0 && (b.To == nil || beside(b.To) <= 0)
}

// compareRoot returns the sign of √x less a frequency.
func compareRoot(x realroot.Number, frequency *big.Rat, meter work.Meter) int {
	square := new(big.Rat).Mul(frequency, frequency)
	return x.SignOf(zpoly.Poly{*new(big.Int).Neg(square.Num()), *square.Denom()}, meter)
}

// firstRoot returns the lowest point of the band at which p(jν) = 0, or nil.
func (b Band) firstRoot(l Line, p zpoly.Poly, meter work.Meter) *Point {
	for _, at := range Roots(p, meter) {
		if b.holds(l, at) {
			return at
		}
	}
	return nil
}

// above reports whether m is higher than a peak by more than the rounding, which differs between an end and a root.
func (m Margin) above(peak Margin) bool { return m.Value > peak.Value*(1+4*unit) }

// PeakIn is [Function.Peak] on a band. Its ends are numbers that float64 prints.
func (a Function) PeakIn(b Band, meter work.Meter) Margin {
	if pole := b.firstRoot(a.Line, a.den, meter); pole != nil {
		return a.Margin(big.NewFloat(math.Inf(1)), pole)
	}
	e := newEvaluator(a)
	atEnd := func(end *big.Rat) Margin {
		w, _ := end.Float64()
		return Margin{cmplx.Abs(e.careful(w)), w}
	}
	a.announceSlope(meter)
	peak := atEnd(b.From)
	if value, at := highestMaximum(a.num, a.den, func(at *Point) bool { return b.holds(a.Line, at) }, meter); at != nil {
		inner := a.Margin(value, at)
		if inner.above(peak) || inner.Frequency == peak.Frequency {
			peak = inner
		}
	}
	if b.To != nil && atEnd(b.To).above(peak) {
		peak = atEnd(b.To)
	}
	return peak
}
