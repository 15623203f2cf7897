package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Margins with a dead time.
//
// The dead time does not change the magnitude, so the frequencies of unit gain are the same real
// roots as without it. But the phase crosses -180° without end.
//
// Beyond the last frequency of unit gain, |L| stays on one side of 1. Let the nearness t be |L| or
// 1/|L|, whichever is below 1 there. Of the crossovers on that side only the one of greatest t decides
// a margin. Once one is known, take a level just below its t. The frequencies at which t is above that
// level end at the last real root of a polynomial, and no crossover beyond it matters.
//
// That needs the level to be above the limit of t at ∞. If no crossover so far is, the limit is the
// level. Either t ends above it, and then a later crossover is above it too. Or t ends below it, and
// the crossovers approach the limit without reaching it.

// DelayMargins is [Function.Margins] for a continuous loop with a dead time above 0.
func (a Function) DelayMargins(delay *big.Rat, meter work.Meter) (m Margins) {
	if len(a.num) == 0 {
		return a.Margins(meter)
	}
	a.announceSlope(meter)
	l := newDelayedLoop(a, delay, meter)
	unity := PositiveRoots(l.surplus, meter)
	m.Gain = l.gainMargins(unity)
	m.Phase, m.Delay = l.phaseMargins(unity, m.Gain)
	peak := Quotient{a.den, a.den, a.num, delay}.PeakIn(Band{From: new(big.Rat)}, meter)
	m.Modulus = Margin{1 / peak.Value, peak.Frequency}
	return m
}

// A side is where |L| ends: below 1, or above it.
type side struct {
	above bool
	p, q  zpoly.Poly // the nearness is √(p/q)
	limit *big.Rat   // of the nearness
}

func (l delayedLoop) lastSide() side {
	top := l.topGain()
	switch {
	case len(l.surplus) == 0 || l.surplus.Lead().Sign() < 0:
		return side{false, l.numSquare, l.square, top}
	case top == nil:
		return side{true, l.square, l.numSquare, new(big.Rat)}
	}
	return side{true, l.square, l.numSquare, top.Inv(top)}
}

// nearness encloses that of a crossover on this side.
func (s side) nearness(c crossover) func(bits int) Enclosure {
	if s.above {
		return c.value
	}
	return func(bits int) Enclosure { return c.value(bits).inverse() }
}

// horizon returns a frequency beyond which no crossover is nearer than best, or nil if one is
// still to come. It also reports whether the limit is nearer than best. The level keeps so many bits.
func (s side) horizon(best crossover, bits uint, meter work.Meter) (from *big.Float, approached bool) {
	nearness := s.nearness(best)
	order := compare(nearness, s.limit)
	level := s.limit
	if order > 0 {
		level = justBelow(nearness(marginBits).Lo, s.limit, bits) // compare has narrowed it to above the limit
	}
	excess := excessOver(s.p, s.q, level)
	switch {
	case len(excess) == 0:
		return new(big.Float), false
	case excess.Lead().Sign() > 0:
		return nil, false
	}
	return lastRoot(excess, meter), order < 0
}

// shortLevelBits makes for a cheap polynomial, and a level within half a percent.
const shortLevelBits = 8

// justBelow returns a number that is at most x, and as far above floor to so many bits.
func justBelow(x, floor *big.Rat, bits uint) *big.Rat {
	gap, _ := new(big.Float).SetPrec(bits).SetMode(big.ToZero).SetRat(new(big.Rat).Sub(x, floor)).Rat(nil)
	return gap.Add(gap, floor)
}

// gainMargins lists the crossovers up to the last that decides the rise or the fall.
func (l delayedLoop) gainMargins(unity []*Point) []Margin {
	one, last := big.NewRat(1, 1), l.lastSide()
	settled := new(big.Float) // beyond it, |L| is on the last side
	if len(unity) > 0 {
		settled = unity[len(unity)-1].nu()
		settled.Add(settled, new(big.Float).SetMantExp(settled, -marginBits))
	}
	l.checkReach(settled)
	var (
		margins    []Margin
		all        []crossover
		rise, fall = -1, -1 // the deciding ones
		horizon    *big.Float
		judged     = -1 // the one that the horizon is for
		approached bool
	)
	better := func(c crossover, than, sign int) bool {
		return than < 0 || c.value(marginBits).Lo.Cmp(all[than].value(marginBits).Lo) == sign
	}
	for c := range l.crossovers(func(from *big.Float) bool { return horizon == nil || from.Cmp(horizon) < 0 }) {
		if c.sign > 0 {
			continue
		}
		c.value(marginBits) // as the list needs it, and so that compare need not work up to it
		order := compare(c.value, one)
		if order >= 0 && better(c, rise, -1) {
			rise = len(all)
		}
		if order <= 0 && better(c, fall, 1) {
			fall = len(all)
		}
		all = append(all, c)
		margins = append(margins, Margin{besideOne(c.value(marginBits).Lo, order), nearestFloat(c.frequency())})
		best := rise
		if last.above {
			best = fall
		}
		if best != judged && c.frequency().Cmp(settled) > 0 {
			horizon, approached = last.horizon(all[best], shortLevelBits, l.meter)
			if horizon != nil && horizon.Cmp(l.reach) > 0 { // the gain may be nearly flat over many turns
				horizon, approached = last.horizon(all[best], marginBits, l.meter)
			}
			judged = best
		}
		if horizon != nil {
			l.checkReach(horizon)
		}
	}
	if !approached {
		return margins[:max(rise, fall)+1]
	}
	value := new(big.Rat).Inv(l.topGain())
	return append(margins, Margin{besideOne(value, value.Cmp(one)), math.Inf(1)})
}

// besideOne rounds x, but not onto 1 unless it is 1. order is the sign of x - 1.
func besideOne(x *big.Rat, order int) float64 {
	f, _ := x.Float64()
	if f == 1 && order != 0 {
		return math.Nextafter(1, 1+float64(order))
	}
	return f
}

// phaseMargins returns those at the points of unit gain, and the delay margin.
func (l delayedLoop) phaseMargins(unity []*Point, gains []Margin) (margins []Margin, delay Margin) {
	var lags []lagAt
	if c, ok := l.atZero(); ok && c.value(0).Lo.Cmp(big.NewRat(1, 1)) == 0 {
		lags = append(lags, lagAt{angleOf(new(big.Float), big.NewFloat(float64(-c.sign))), new(big.Float)})
	}
	for _, at := range unity {
		lags = append(lags, lagAt{l.lag(at), at.nu()})
	}
	margins, delay = marginsOfLags(lags)
	if first := gains[0]; len(l.surplus) == 0 && first.Frequency > 0 { // the gain is 1 everywhere, so also where L is -1
		margins = append(margins, Margin{0, first.Frequency})
	}
	if top := l.topGain(); delay.Value > 0 && (top == nil || top.Cmp(big.NewRat(1, 1)) >= 0) {
		delay = Margin{0, math.Inf(1)}
	}
	return margins, delay
}

// lag returns the argument of -L at a point above 0, to within 2^-workingBits.
func (l delayedLoop) lag(at *Point) *big.Float {
	re, im := at.value(l.re), at.value(l.im)
	im.Mul(im, at.nu())
	// The whole turns of ωτ take bits of their own.
	bits := workingBits + max(0, at.nu().MantExp(nil)+floatOf(workingBits).SetRat(l.delay).MantExp(nil))
	omega, _ := floatOf(bits).Sqrt(at.Near(bits)).Rat(nil)
	sin, cos := trig.Long(omega.Mul(omega, l.delay), workingBits)
	times := func(x, y *big.Float) *big.Float { return floatOf(2*workingBits).Mul(x, y) }
	// This is -(re + j im)(cos - j sin).
	y := floatOf(workingBits).Sub(times(re, sin), times(im, cos))
	x := floatOf(workingBits).Add(times(re, cos), times(im, sin))
	return angleOf(y, x.Neg(x))
}
