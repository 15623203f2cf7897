package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// PeakIn returns the greatest |q| on a band and its frequency, which is +Inf for a value that is only
// approached. It may unwind to [work.Guard] with quasi.ErrTooManyTurns.
func (q Quotient) PeakIn(b Band, meter work.Meter) Margin {
	if len(q.Num) == 0 || len(q.B) == 0 {
		return Line{}.Ratio(q.Num, q.A, meter).PeakIn(b, meter)
	}
	q, shared := q.cancelled(meter)
	e := newEnvelope(q, meter)
	static, zeros := q.atZero(meter)
	if pole, ok := e.firstPole(b, shared, static == nil); ok {
		return Margin{math.Inf(1), pole}
	}
	s := newPeakSearch(q, b, zeros, meter)
	limit := new(big.Rat)
	if b.To == nil {
		limit = e.limit()
	}
	if limit == nil {
		return Margin{math.Inf(1), math.Inf(1)}
	}
	s.tryEnds(b, static)
	if b.To != nil && b.To.Cmp(b.From) == 0 {
		return s.polished()
	}
	if e.isConstant(limit) {
		// The phases of A and B turn by at most a quarter for each root, so this holds a whole turn between them.
		s.clear([]span{s.around(s.band.lo, float64(len(q.A)+len(q.B)))})
		return s.polished()
	}
	s.sample()
	s.searchUnder(e, limit)
	if floatOf(workingBits).SetRat(limit).Cmp(s.best) > 0 {
		value, _ := limit.Float64()
		return Margin{value, math.Inf(1)}
	}
	return s.polished()
}

// firstPole returns the lowest frequency of the band at which the quotient is infinite. That is 0, or a
// root of the factor that A and B share, or where they cancel if they have the same size everywhere.
func (e envelope) firstPole(b Band, shared zpoly.Poly, atZero bool) (frequency float64, ok bool) {
	if atZero && b.From.Sign() == 0 {
		return 0, true
	}
	frequency = math.Inf(1)
	if at := b.firstRoot(Line{}, shared[shared.Valuation():], e.meter); at != nil {
		frequency = nearestFloat(at.nu())
	}
	if !e.a.Equal(e.b) {
		return frequency, !math.IsInf(frequency, 1)
	}
	within := b.span()
	l := newDelayedLoop(Line{}.Ratio(e.B, e.A, e.meter), e.Delay, e.meter)
	for c := range l.crossovers(func(from *big.Float) bool { return from.Cmp(within.hi) <= 0 }) {
		c.value(workingBits) // narrows the frequency
		if w := c.frequency(); c.sign < 0 && w.Sign() > 0 && within.meets(span{w, w}) {
			return min(frequency, nearestFloat(w)), true
		}
	}
	return frequency, !math.IsInf(frequency, 1)
}

// span returns the band, with its ends rounded to far more bits than any piece has.
func (b Band) span() span {
	const endBits = 256
	s := span{floatOf(endBits).SetRat(b.From), big.NewFloat(math.Inf(1))}
	if b.To != nil {
		s.hi = floatOf(endBits).SetRat(b.To)
	}
	return s
}

func (s span) meets(t span) bool { return s.lo.Cmp(t.hi) <= 0 && t.lo.Cmp(s.hi) <= 0 }

// within returns the part of s in t, which it meets.
func (s span) within(t span) span {
	if t.lo.Cmp(s.lo) > 0 {
		s.lo = t.lo
	}
	if t.hi.Cmp(s.hi) < 0 {
		s.hi = t.hi
	}
	return s
}
