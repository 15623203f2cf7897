package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/wave"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A dead time of n samples puts n/2 ripples on a path of the loop. The slope, whose zeros are their tops, has twice
// the degree of the squared magnitudes and loses twice their digits. So it is looked at only where the magnitude is
// above a level that it is known to reach.

// A summit is a magnitude at a frequency. A nil value is none.
type summit struct{ value, frequency *big.Float }

func (s summit) margin() Margin { return Margin{nearestFloat(s.value), nearestFloat(s.frequency)} }

func wholeBand() Band { return Band{From: new(big.Rat)} }

// Peak is [Function.Peak].
func (c Circle) Peak(meter work.Meter) Margin { return c.highest(wholeBand(), meter).margin() }

// PeakIn is [Function.PeakIn].
func (c Circle) PeakIn(b Band, meter work.Meter) (peak Margin) {
	if pole := c.firstPole(b, meter); pole.value != nil {
		return pole.margin()
	}
	c.study(meter, func(num, den wave.Sum) {
		m := newMagnitude(c, num, den, meter)
		peak = m.atFrequency(b.From).margin()
		higher := func(s summit) bool { return s.margin().above(peak) }
		inner := m.highestMaximum(b, m.guessLevel(b))
		if inner.value != nil && (higher(inner) || nearestFloat(inner.frequency) == peak.Frequency) {
			peak = inner.margin()
		}
		if b.To == nil {
			return
		}
		if last := m.atFrequency(b.To); higher(last) {
			peak = last.margin()
		}
	})
	return peak
}

// highest returns the first pole of a band, or else its highest local maximum.
func (c Circle) highest(b Band, meter work.Meter) summit {
	peak := c.firstPole(b, meter)
	if peak.value == nil {
		c.study(meter, func(num, den wave.Sum) {
			m := newMagnitude(c, num, den, meter)
			peak = m.highestMaximum(b, m.guessLevel(b))
		})
	}
	return peak
}

func (c Circle) firstPole(b Band, meter work.Meter) summit {
	infinite := big.NewFloat(math.Inf(1))
	if b.From.Sign() == 0 && c.den.AtEnds()[zpoly.AtOne].Sign() == 0 {
		return summit{infinite, c.frequencyOfEnd(zpoly.AtOne)}
	}
	for _, at := range wave.OnCircle(c.den, meter).Zeros([]wave.Span{c.span(b)}, meter) {
		if c.holds(b, at) {
			return summit{infinite, c.frequency(at.Point)}
		}
	}
	if b.To == nil && c.den.AtEnds()[zpoly.AtMinusOne].Sign() == 0 {
		return summit{infinite, c.frequencyOfEnd(zpoly.AtMinusOne)}
	}
	return summit{}
}

// span returns one that holds a band.
func (c Circle) span(b Band) wave.Span {
	s := wave.Span{Lo: min(1, decimal.ToFloat(c.radians(b.From))/math.Pi), Hi: 1}
	if b.To != nil {
		s.Hi = decimal.ToFloat(c.radians(b.To)) / math.Pi
	}
	return s.Widened()
}

// holds reports whether a zero lies in a band.
func (c Circle) holds(b Band, at wave.Zero) bool {
	return (b.From.Sign() == 0 || at.Above(c.radians(b.From))) && (b.To == nil || !at.Above(c.radians(b.To)))
}

// A magnitude is |c|² = p/q.
type magnitude struct {
	Circle
	p, q         wave.Sum
	pWave, qWave *wave.Wave
	pointAt      func(radians *big.Rat) *wave.Point
	meter        work.Meter
}

func newMagnitude(c Circle, num, den wave.Sum, meter work.Meter) magnitude {
	p, q := squared(num, meter), squared(den, meter)
	return magnitude{c, p, q, p.Re(), q.Re(), wave.Angles(meter), meter}
}

// squareAt returns |c|², with a relative error below 2^(2-accuracy).
func (m magnitude) squareAt(at *wave.Point, accuracy int) *big.Float {
	return quotient(at.Value(m.pWave, accuracy), at.Value(m.qWave, accuracy))
}

func (m magnitude) squareAtEnd(end zpoly.End) *big.Float {
	ratio := m.ratioAtEnd(end)
	return ratio.Mul(ratio, ratio)
}

func (m magnitude) atFrequency(frequency *big.Rat) summit {
	square := m.squareAtEnd(zpoly.AtOne)
	if frequency.Sign() != 0 {
		square = m.squareAt(m.pointAt(m.radians(frequency)), floatBits)
	}
	return summit{square.Sqrt(square), floatOf(2 * workingBits).SetRat(frequency)}
}

// room returns a wave with the sign of level - |c|².
func (m magnitude) room(level *big.Rat) *wave.Wave {
	return m.q.Scale(level.Num()).Sub(m.p.Scale(level.Denom())).Re()
}

// above returns spans that hold all of a band where |c|² ≥ level. If there is no such place, they may hold anything.
func (m magnitude) above(b Band, level *big.Rat) (spans []wave.Span) {
	whole, room := m.span(b), m.room(level)
	if room.IsZero() {
		return []wave.Span{whole}
	}
	zeros := room.Zeros([]wave.Span{whole}, m.meter)
	if len(zeros) == 0 {
		return []wave.Span{whole}
	}
	if zeros[0].Before < 0 {
		spans = append(spans, wave.Span{Lo: min(whole.Lo, zeros[0].Span.Lo), Hi: zeros[0].Span.Hi})
	}
	for i, at := range zeros {
		span := at.Span
		switch {
		case at.After > 0:
		case i+1 < len(zeros):
			span.Hi = zeros[i+1].Span.Hi
		default:
			span.Hi = max(span.Hi, whole.Hi)
		}
		spans = append(spans, span)
	}
	return spans
}

// highestMaximum is the function [highestMaximum] on a band without poles, if that maximum is the band's greatest
// value. Otherwise it returns a lower one, or none. The level is one that |c|² exceeds somewhere on the band.
func (m magnitude) highestMaximum(b Band, level *big.Rat) summit {
	var best summit
	var bar *big.Float
	consider := func(square *big.Float, frequency func() *big.Float) {
		if bar == nil || square.Cmp(bar) > 0 {
			bar = barAbove(square)
			best = summit{square.Sqrt(square), frequency()}
		}
	}
	considerEnd := func(end zpoly.End) {
		consider(m.squareAtEnd(end), func() *big.Float { return m.frequencyOfEnd(end) })
	}
	reaches := func(end zpoly.End) bool { return m.squareAtEnd(end).Cmp(floatOf(workingBits).SetRat(level)) >= 0 }

	slope := slopeOf(m.p, m.q, m.meter).Im()
	if slope.IsZero() {
		return m.atFrequency(b.From)
	}
	if b.From.Sign() == 0 && reaches(zpoly.AtOne) && slope.Beside(zpoly.AtOne, m.meter) < 0 {
		considerEnd(zpoly.AtOne)
	}
	for _, at := range slope.Zeros(m.above(b, level), m.meter) {
		if at.Before > 0 && at.After < 0 && m.holds(b, at) {
			consider(m.squareAt(at.Point, workingBits), func() *big.Float { return m.frequency(at.Point) })
		}
	}
	if b.To == nil && reaches(zpoly.AtMinusOne) && slope.Beside(zpoly.AtMinusOne, m.meter) > 0 {
		considerEnd(zpoly.AtMinusOne)
	}
	return best
}

// Within is [Function.Within].
func (c Circle) Within(b Band, level *big.Rat, meter work.Meter) (within bool) {
	if (Line{c.period}).pastNyquist(b.From, meter) {
		num, den := c.atEnd(zpoly.AtMinusOne)
		return num.Mul(num, level.Denom()).CmpAbs(den.Mul(den, level.Num())) <= 0
	}
	c.study(meter, func(num, den wave.Sum) {
		m := newMagnitude(c, num, den, meter)
		within = m.nowhereNegative(m.room(new(big.Rat).Mul(level, level)), b)
	})
	return within
}

// nowhereNegative reports whether w ≥ 0 throughout a band: just after its start, and after each zero in it.
func (m magnitude) nowhereNegative(w *wave.Wave, b Band) bool {
	switch {
	case w.IsZero():
		return true
	case b.From.Sign() == 0 && w.Beside(zpoly.AtOne, m.meter) < 0:
		return false
	case b.From.Sign() > 0 && m.pointAt(m.radians(b.From)).Value(w, 0).Sign() < 0:
		return false
	}
	for _, at := range w.Zeros([]wave.Span{m.span(b)}, m.meter) {
		if at.After < 0 && m.holds(b, at) {
			return false
		}
	}
	return true
}
