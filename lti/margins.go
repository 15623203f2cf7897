package lti

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

// maxMarginOrder bounds the time that the isolation of roots takes.
const maxMarginOrder = 300

// maxSampledOrder does so on the unit circle, where the time grows only as the square of the order.
const maxSampledOrder = 5000

// maxDelayedOrder is less, since the polynomial that bounds a peak has twice the order.
const maxDelayedOrder = 100

// A Margin is a distance from instability, and the frequency at which it is
// measured: in rad/s, or in rad/sample for a discrete loop without a Period. In
// JSON an infinite number is the string "+Inf".
type Margin struct{ Value, Frequency float64 }

// Margins say how far an open loop L is from putting a pole of 1/(1 + L) on the
// stability boundary. They measure robustness only if Stable is true.
type Margins struct {
	// Gain has an entry wherever L is real and negative, by rising frequency; with a
	// dead time, as far as they matter. Its
	// value is the ratio 1/|L|, by which the gain would have to be multiplied.
	Gain []Margin
	// Phase has an entry wherever |L| = 1, by rising frequency. Its value is
	// 180° + arg L, in degrees in (-180, 180]: positive for a lag, negative for a lead.
	Phase []Margin
	// Delay is the least added dead time that turns a point of unit gain to -1, in
	// seconds, or in samples without a Period. It is +Inf, at frequency 0, if none does.
	// It is 0 if the gain stays at or above 1 as a continuous frequency grows, or
	// in discrete time exceeds 1 at the Nyquist frequency or is 1 everywhere.
	Delay Margin
	// Modulus is the least distance |1 + L| of the Nyquist curve from -1, which is
	// one over the peak of the sensitivity.
	Modulus Margin
	// Stable is the verdict of [Loop.Stable] on unit negative feedback, which
	// includes hidden modes.
	Stable bool
}

// Margins returns the stability margins of g as the open loop under negative
// feedback. Crossovers are exact real roots, so none is missed, and each number is
// right to float64 precision.
//
// Zero frequency and the Nyquist frequency count. So does the frequency +Inf where
// a continuous g tends to a constant other than 0, since a closed-loop pole can
// change sides through infinity. A curve that only touches the unit circle or the
// negative real axis has a crossover there. A pole or a zero on the stability
// boundary is not one. Common factors are cancelled, except for Stable.
//
// If g is real at every frequency, as 1/s² is, or has unit gain at every
// frequency, crossovers fill whole bands. Of these the list holds the ends of the
// frequency range, the points where the margin is stationary, and those where g is
// ±1. A constant is listed at frequency 0 alone.
//
// With a dead time the phase crosses -180° without end. Gain then lists every such crossover
// up to the last that decides [Margins.GainRise] or [Margins.GainFall], and it is proved that no
// later one could change either. Where |g| tends to a constant, as with an ideal PID controller on a
// plant of first order, the crossovers may only approach a margin. That one then ends the list, with
// the frequency +Inf. Modulus has the accuracy of [Loop.Peak].
//
// The order may be at most 300, or 5000 in discrete time, where it includes the samples of delay.
// With a continuous dead time it may be at most 100, and the crossovers that must be looked at may be at most 10,000.
func (g TF) Margins() (m Margins, err error) {
	a, err := g.forMargins()
	if err != nil {
		return Margins{}, err
	}
	if f, ok := a.(axis.Function); ok && g.delayed() {
		err = g.task("finding the margins").Guard(func(meter work.Meter) { m = marginsOf(f.DelayMargins(g.Delay, meter)) })
	} else {
		err = g.axisTask("finding the margins", a).Run(func(meter work.Meter) { m = marginsOf(a.Margins(meter)) })
	}
	if err != nil {
		return Margins{}, refused(err)
	}
	m.Stable, err = g.stableUnder(big.NewRat(1, 1))
	if err != nil {
		return Margins{}, err
	}
	return m, nil
}

// forMargins returns the rational part of an open loop, if that is within the limits.
func (g TF) forMargins() (axis.Rational, error) {
	if g.delayed() {
		if err := g.checkDelayed(0, maxDelayedOrder); err != nil {
			return nil, err
		}
	}
	return g.rational()
}

// checkDelayed refuses an open loop with a dead time, and a numerator of the given degree, that are past
// the limits.
func (g TF) checkDelayed(degree, limit int) error {
	if err := g.Validate(); err != nil {
		return err
	}
	if order := max(g.Num.Degree(), g.Den.Degree(), degree); order > limit {
		return fmt.Errorf("lti: the loop has order %d, but with a dead time the limit is %d; use a simpler model", order, limit)
	}
	if delay := decimal.ToFloat(g.Delay); delay < 1/maxTime || delay > maxTime {
		return errors.New("lti: the dead time is outside the limits of 1e-150 to 1e150: change the unit of time")
	}
	return nil
}

func marginsOf(m axis.Margins) Margins {
	each := func(list []axis.Margin) (margins []Margin) {
		for _, margin := range list {
			margins = append(margins, Margin(margin))
		}
		return margins
	}
	return Margins{Gain: each(m.Gain), Phase: each(m.Phase), Delay: Margin(m.Delay), Modulus: Margin(m.Modulus)}
}

// GainRise returns the least gain margin that is at least 1: the factor by which
// the gain may rise. If there is none, it is +Inf at frequency 0.
func (m Margins) GainRise() Margin {
	best := Margin{Value: math.Inf(1)}
	for _, gain := range m.Gain {
		if gain.Value >= 1 && gain.Value < best.Value {
			best = gain
		}
	}
	return best
}

// GainFall returns the greatest gain margin that is at most 1: the factor to which
// the gain may fall. If there is none, it is 0 at frequency 0.
func (m Margins) GainFall() Margin {
	var best Margin
	for _, gain := range m.Gain {
		if gain.Value <= 1 && gain.Value > best.Value {
			best = gain
		}
	}
	return best
}

// LeastPhase returns the phase margin nearest to 0, with its sign. If there is
// none, it is +Inf at frequency 0.
func (m Margins) LeastPhase() Margin {
	best := Margin{Value: math.Inf(1)}
	for _, phase := range m.Phase {
		if math.Abs(phase.Value) < math.Abs(best.Value) {
			best = phase
		}
	}
	return best
}
