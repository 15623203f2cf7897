package axis

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Where the loop k L can change between stable and unstable.
//
// A root of the closed loop is on the boundary just if k = -1/L there, so L must be real. A root can
// also come from infinity: at k = 0, or where k L tends to -1, and with a dead time to any number of size 1.
// What the dead time adds is in delay_gains.go.

// limitBits is the accuracy of a limit: 33 digits.
const limitBits = 110

// GainLimits encloses gains k, in no order, such that the verdict on k·a·exp(-delay s) under negative
// feedback is the same throughout each gap between them, as far as |k| ≤ reach. delay may be nil.
func (a Function) GainLimits(delay, reach *big.Rat, meter work.Meter) []Enclosure {
	limits := []Enclosure{exactly(new(big.Rat))}
	switch {
	case len(a.num) == 0:
		return limits
	case delay == nil || delay.Sign() == 0:
		return append(limits, newNyquistCurve(a, meter).gainLimits()...)
	}
	top := a.topGain()
	if top == nil { // any gain but 0 puts infinitely many roots on the right
		return limits
	}
	if top.Sign() > 0 {
		most := exactly(top.Inv(top))
		limits = append(limits, most, most.neg())
		if most.Lo.Cmp(reach) < 0 {
			reach = most.Lo
		}
	}
	l := newDelayedLoop(a, delay, meter)
	limits = append(limits, l.leastMargins(-1, reach)...)
	for _, limit := range l.leastMargins(1, reach) {
		limits = append(limits, limit.neg())
	}
	return limits
}

func (c nyquistCurve) gainLimits() (limits []Enclosure) {
	for _, at := range c.candidates(c.im) {
		switch {
		case at.infinite:
			limits = append(limits, exactly(new(big.Rat).SetFrac(c.den.Lead(), c.num.Lead())).neg())
		case !at.interior():
			limits = append(limits, exactly(new(big.Rat).SetFrac(&c.den[0], &c.num[0])).neg())
		case at.value(c.re).Sign() != 0: // where L is real, re vanishes just at its poles and zeros
			values := enclose([]zpoly.Poly{c.square, c.re}, limitBits, c.meter, func(bits int) Enclosure {
				lo, hi := at.x.Refine(bits, c.meter).Bounds()
				return Enclosure{lo, hi}
			})
			lo, hi := ball.NewCalc(2*limitBits, c.meter).Quo(values[0], values[1]).Bounds()
			limits = append(limits, Enclosure{lo, hi}.neg())
		}
	}
	return limits
}
