package lti

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/sampling"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// Continuous undoes [TF.Discretize]. Period defaults to g's. Through a hold, poles at
// z = 0 become a dead time, and a negative real pole is an error. Through a rule, only as
// many poles at 0 become a dead time as that rule cannot account for.
//
// g must be causal, and in z or z^-1. The result is in s, with a monic denominator, and
// Discretize takes it back to g, up to rounding. That way magnifies errors as the order
// grows, so past order 8 each pole adds a digit to the coefficients, which float64 would lose.
// That these are enough is not proved: compare, and raise Digits if need be. Hidden modes stay,
// as a common factor. The order is limited to 200, and the dead time to 100,000 samples.
//
// # The rules
//
// Tustin's rule and Euler's are undone exactly, with the same rounded constant for Prewarp.
// The result may be improper, as a PID controller is. Tustin and BackwardEuler give as many
// zeros as poles, so poles at 0 are a dead time only as far as g has more poles than zeros.
// ForwardEuler, where the two cannot be told apart, is taken to account for one pole more.
//
// # The holds and Matched
//
// A pole q goes to log(q)/Period, below the Nyquist frequency. The dead time is whole
// samples: a fraction of one behind a zero-order hold comes back as the next whole number
// and other zeros, which give the same samples. It is an error if no plant is sampled to g:
// if g has more zeros than poles away from 0, as a model fitted with too many terms has, or
// for Matched, if it has a zero at z ≤ 0 other than those that the method puts at -1.
// Tustin takes every such g.
//
// The coefficients are decimals, each proved to be within 10^-Digits of the true one for g
// as it is written, relative to itself. These hold exactly:
//
//   - poles at z = 1 are integrators, and a zero there gives one at s = 0;
//   - the static gain is kept, or with k integrators the limit of s^k g;
//   - poles inside the unit circle are stable, those outside unstable, and those on it
//     are on the imaginary axis.
//
// Rounding in g would leave a trace of each coefficient that was 0, and so add zeros far
// away. A term is therefore dropped if it stays below about 1e-14 of another throughout the
// frequencies that the poles and 1/Period span. With Digits above 17 that bound is
// 10^(3-Digits). Such terms are dropped before hidden modes and roots on the axis are
// multiplied in, and never where that would break one of the three promises. A larger trace
// stays, as next to the Nyquist frequency, where the way back magnifies the rounding of g.
func (g TF) Continuous(s Sampling) (TF, error) {
	c, err := g.undiscretize(s)
	if err != nil {
		return TF{}, fmt.Errorf("lti: %w", err)
	}
	return c, nil
}

func (g TF) undiscretize(s Sampling) (TF, error) {
	if err := g.check(); err != nil {
		return TF{}, err
	}
	if g.continuous() {
		return TF{}, errors.New("the plant is continuous already; give a sampled one, in z or z^-1")
	}
	var err error
	s.Period, err = g.periodOr(s.Period)
	if err = cmp.Or(err, s.check()); err != nil {
		return TF{}, err
	}
	if !g.Proper() {
		return TF{}, because(ErrImproper, "the plant is not causal, so it is not a sampled one; delay it")
	}
	num, den, lag := s.Method.splitLag(g.ToZ())
	switch order := max(num.Degree(), den.Degree()); {
	case lag > maxDelaySamples:
		return TF{}, fmt.Errorf("the dead time is %d samples, but the limit is %d", lag, maxDelaySamples)
	case order > maxSamplingOrder:
		return TF{}, fmt.Errorf("the plant has order %d, but the limit for sampling is %d", order, maxSamplingOrder)
	case num.Degree() > den.Degree():
		return TF{}, fmt.Errorf("the plant has %d zeros but only %d poles away from z = 0, and with a dead time of whole samples the method %q gives no more zeros than that; "+
			"fit fewer terms or more poles, or use Tustin", num.Degree(), den.Degree(), s.Method)
	}
	if err := checkScaling("sampling", den.Degree(), s.Period); err != nil {
		return TF{}, err
	}
	r, err := s.undo(sampling.Sampled{Num: num, Den: den, Period: s.Period, Digits: cmp.Or(s.Digits, samplingDigits)})
	if root := new(sampling.NoLogarithmError); errors.As(err, &root) {
		return TF{}, fmt.Errorf("%w by the method %q; fit a lower order, or use Tustin", err, s.Method)
	}
	if err != nil {
		return TF{}, err
	}
	c := TF{Num: rawpoly.Named(r.Num, poly.S), Den: rawpoly.Named(r.Den, poly.S)}
	if lag > 0 {
		c.Delay = new(big.Rat).Mul(s.Period, big.NewRat(int64(lag), 1))
	}
	return c, nil
}

// periodOr returns g's period or the given one, which must agree. Both may be nil.
func (g TF) periodOr(given *big.Rat) (*big.Rat, error) {
	if g.Period != nil && given != nil && g.Period.Cmp(given) != 0 {
		return nil, fmt.Errorf("the plant has the sampling period %s, but %s is given; leave that nil", decimal.Brief(g.Period), decimal.Brief(given))
	}
	return cmp.Or(given, g.Period), nil
}

// splitLag writes a causal g in z as num/(den z^lag), where lag is the dead time that m leaves.
func (m Method) splitLag(g TF) (num, den poly.Poly, lag int) {
	num = rawpoly.Named(g.Num, poly.Z)
	den, atOrigin := rawpoly.SplitOrigin(rawpoly.Named(g.Den, poly.Z))
	if num.IsZero() {
		return num, den, atOrigin
	}
	switch m {
	case Tustin, BackwardEuler:
		lag = min(atOrigin, g.excess())
	case ForwardEuler:
		lag = min(atOrigin, max(g.excess()-1, 0))
	default: // a hidden mode at 0 has no place in s
		rest, zeros := rawpoly.SplitOrigin(num)
		hidden := min(zeros, atOrigin)
		return rest.Mul(rawpoly.Monomial(poly.Z, zeros-hidden)), den, atOrigin - hidden
	}
	return num, den.Mul(rawpoly.Monomial(poly.Z, atOrigin-lag)), lag
}

// undo is the inverse of apply.
func (s Sampling) undo(g sampling.Sampled) (sampling.Ratio, error) {
	switch s.Method {
	case ZeroOrderHold:
		return g.UndoHold(1)
	case FirstOrderHold:
		return g.UndoHold(2)
	case Matched:
		return g.UndoMatched()
	default:
		rate, weight, err := s.rule(sampling.Plant(g))
		if err != nil {
			return sampling.Ratio{}, err
		}
		return g.UndoSubstitute(rate, weight)
	}
}
