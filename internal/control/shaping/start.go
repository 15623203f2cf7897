package shaping

import (
	"cmp"
	"math"
	"slices"

	"github.com/bezout/bezout/internal/number/trig"
)

// starts returns stable trials of an order, the best first. Among those that meet the limits, that is
// the one made first, so the brisk are made before the sluggish.
func (s *search) starts(order int) []trial {
	var centred, gentle []trial
	for _, frequency := range s.frequencies() {
		centred = append(centred, s.stabilized(s.randomController(order, frequency), frequency))
		gentle = append(gentle, s.lowGain(order, frequency, 1), s.lowGain(order, frequency, -1))
	}
	all := slices.DeleteFunc(append(centred, gentle...), func(t trial) bool { return !t.stable() || t.drift > s.fence })
	slices.SortStableFunc(all, func(a, b trial) int { return cmp.Compare(max(a.worst, goal), max(b.worst, goal)) })
	return all
}

// frequencies draws one from each of several equal parts of the dynamics, widened a little.
func (s *search) frequencies() []float64 {
	const parts, widening = 5, 3
	low, high := s.dynamics.low/widening, s.dynamics.high*widening
	var out []float64
	for _, part := range [parts]float64{2, 3, 1, 4, 0} { // from the middle outwards
		out = append(out, low*math.Pow(high/low, (part+s.random.Float64())/parts))
	}
	return out
}

// plain returns the controller of an order whose free poles and zeros are all at -frequency, with a
// loop gain there of at most 1.
func (m *model) plain(order int, frequency float64) controller {
	lag := form{1, 1 / frequency}
	c := controller{lag.power(order - m.inR.degree()), lag.power(order - m.inS.degree())}
	var gain float64
	for _, g := range m.plants {
		gain = max(gain, trig.Abs(g.b.times(m.inS).times(c.s).at(frequency))/trig.Abs(g.a.times(m.inR).times(c.r).at(frequency)))
	}
	if gain > 0 && !math.IsInf(gain, 0) {
		c.s = c.s.scaled(1 / gain)
	}
	return c
}

// randomController scatters the coefficients of a plain controller.
func (s *search) randomController(order int, frequency float64) controller {
	c := s.plain(order, frequency)
	for _, f := range []form{c.r, c.s} {
		for k := range f {
			f[k] *= s.random.NormFloat64()
		}
	}
	return c
}

// lowGain lowers the gain of a plain controller of the given sign until the loops are stable, and then
// while that helps much.
func (s *search) lowGain(order int, frequency, sign float64) trial {
	const tries, factor, much = 8, 0.2, 0.8
	c, best := s.plain(order, frequency), noTrial
	for i := 1; i <= tries && best.worst > goal; i++ {
		t := s.sweep(s.meter, controller{c.r, c.s.scaled(sign * math.Pow(factor, float64(i)))})
		if best.stable() && t.worst > much*best.worst {
			break
		}
		best = t
	}
	return best
}

// stabilized returns the trial of what model.stabilize makes of c, and notes the nearest miss.
func (s *search) stabilized(c controller, frequency float64) trial {
	c, shift := s.stabilize(s.meter, c, frequency)
	if shift < s.leastShift && c.finite() {
		s.leastShift, s.leastUnstable = shift, c
	}
	if shift > 0 {
		return noTrial
	}
	return s.sweep(s.meter, c)
}

// raised returns t at a higher order, with stable factors common to r and s, which the steps then part.
// They do most near their own frequencies, so these are drawn about that of the worst peak.
func (s *search) raised(t trial, order int) trial {
	const spread, leastDamping = 1.0, 0.2 // the first is the deviation of the frequency's logarithm
	c := t.controller
	around := min(max(t.peakAt, s.dynamics.low), s.dynamics.high)
	for s.order(c) < order {
		frequency := around * math.Exp(spread*s.random.NormFloat64())
		factor := form{1, 1 / frequency}
		if s.order(c)+2 <= order {
			damping := leastDamping + (1-leastDamping)*s.random.Float64()
			factor = form{1, 2 * damping, 1}.stretched(1 / frequency)
		}
		c = controller{c.r.times(factor), c.s.times(factor)}
	}
	return s.sweep(s.meter, c.normalized())
}
