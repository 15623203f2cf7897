package lti

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/sampling"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A Method is a way to turn a continuous transfer function into a discrete one.
// The holds describe a plant behind a converter. The others imitate a controller
// or a filter that was designed in s.
type Method int

// The methods. T is the sampling period.
const (
	// ZeroOrderHold is exact at the samples for an input that is constant between them.
	ZeroOrderHold Method = iota
	// FirstOrderHold, the triangle hold, is exact for an input that joins its
	// samples by straight lines.
	FirstOrderHold
	// Matched maps each pole and zero r to exp(rT), puts all but one of the zeros
	// at infinity at z = -1, and keeps the gain at low frequency.
	Matched
	// Tustin replaces s by (2/T)(z-1)/(z+1).
	Tustin
	// ForwardEuler replaces s by (z-1)/T. It can make a stable plant unstable.
	ForwardEuler
	// BackwardEuler replaces s by (z-1)/(Tz).
	BackwardEuler
)

// String returns the name of m in words.
func (m Method) String() string {
	if m < ZeroOrderHold || m > BackwardEuler {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return [...]string{"zero-order hold", "first-order hold", "matched poles and zeros", "Tustin", "forward Euler", "backward Euler"}[m]
}

// Sampling says how to discretize. Only Period is required.
type Sampling struct {
	Period  *big.Rat
	Method  Method   // by default a zero-order hold
	Prewarp *big.Rat // for Tustin: the frequency, in rad/s, at which the response is kept; nil for none
	Digits  int      // how many digits of each coefficient are right, up to 1000; by default 17, enough for float64
}

const (
	samplingDigits    = sampling.DefaultDigits
	maxSamplingDigits = 1000
	maxSamplingOrder  = 200
	maxDelaySamples   = 100_000
)

// Discretize returns the continuous g sampled, in z, with a monic denominator and
// with its Period set. Hidden modes stay, as a common factor.
//
// Tustin's rule without prewarping, Euler's rules and a hold of pure integrators
// are exact. With prewarping one constant is rounded, and the rule is exact from
// there. The holds and Matched give decimals, each proved to be within
// 10^-Digits of the true coefficient, relative to itself. They have more digits
// where poles near z = 1 would not survive otherwise, and these hold exactly:
//
//   - integrators are at z = 1, and a zero at s = 0 gives one at z = 1;
//   - the static gain is kept, or with k integrators the limit of s^k g, where
//     (z-1)/Period stands for s;
//   - stable poles are inside the unit circle, unstable ones outside, and those
//     of the imaginary axis on it.
//
// A mode that decays by more than exp(-12000) in a period is put at z = 0, and a
// coefficient below about 1e-6000 of the leading one is 0.
//
// A dead time becomes poles at z = 0. The holds take any, by the modified
// z-transform. The other methods take whole samples, and return [ErrDeadTime] for
// a fraction. Only Tustin and BackwardEuler take an improper g, such as a PID
// controller, since they make it causal. The order is limited to 200, and the
// dead time to 100,000 samples.
func (g TF) Discretize(s Sampling) (TF, error) {
	d, err := g.discretize(s)
	if err != nil {
		return TF{}, fmt.Errorf("lti: %w", err)
	}
	return d, nil
}

func (g TF) discretize(s Sampling) (TF, error) {
	if err := cmp.Or(g.check(), s.check()); err != nil {
		return TF{}, err
	}
	if err := g.checkSampled(s.Method); err != nil {
		return TF{}, err
	}
	lag, advance, err := s.splitDelay(orZero(g.Delay))
	if err != nil {
		return TF{}, err
	}
	if err := checkScaling("sampling", max(g.Num.Degree(), g.Den.Degree()), s.Period); err != nil {
		return TF{}, err
	}
	r, err := s.apply(sampling.Plant{Num: g.Num, Den: g.Den, Period: s.Period, Digits: cmp.Or(s.Digits, samplingDigits)}, advance)
	if err != nil {
		return TF{}, err
	}
	num, den := rawpoly.Named(r.Num, poly.Z), rawpoly.Named(r.Den, poly.Z)
	return TF{Num: num, Den: rawpoly.Reduced(poly.Z, rawpoly.Num(den).Shift(lag), rawpoly.Den(den)), Period: nat.CloneRat(s.Period)}, nil
}

func (s Sampling) apply(plant sampling.Plant, advance *big.Rat) (sampling.Ratio, error) {
	switch s.Method {
	case ZeroOrderHold:
		return plant.Hold(1, advance)
	case FirstOrderHold:
		return plant.Hold(2, advance)
	case Matched:
		return plant.Matched()
	default:
		rate, weight, err := s.rule(plant)
		if err != nil {
			return sampling.Ratio{}, err
		}
		return plant.Substitute(rate, weight)
	}
}

// rule writes Tustin's rule or one of Euler's as s = rate (z - 1)/(weight z + 1 - weight).
func (s Sampling) rule(plant sampling.Plant) (rate, weight *big.Rat, err error) {
	rate = new(big.Rat).Inv(s.Period)
	switch {
	case s.Method == ForwardEuler:
		return rate, new(big.Rat), nil
	case s.Method == BackwardEuler:
		return rate, big.NewRat(1, 1), nil
	case orZero(s.Prewarp).Sign() != 0:
		rate, err = plant.WarpedRate(s.Prewarp)
	}
	return rate, big.NewRat(1, 2), err
}

// splitDelay writes a dead time as lag - advance samples, with advance in [0, 1).
func (s Sampling) splitDelay(delay *big.Rat) (lag int, advance *big.Rat, err error) {
	samples := new(big.Rat).Quo(delay, s.Period)
	if samples.Cmp(big.NewRat(maxDelaySamples, 1)) > 0 {
		return 0, nil, fmt.Errorf("the dead time is %s samples, but the limit is %d; lengthen the period", decimal.Brief(samples), maxDelaySamples)
	}
	if !samples.IsInt() && s.Method != ZeroOrderHold && s.Method != FirstOrderHold {
		return 0, nil, fmt.Errorf("%w: it is %s samples, and the method %q takes only whole ones; use a hold, round the dead time, or call Pade first; %s",
			ErrDeadTime, decimal.Brief(samples), s.Method, padeWarning)
	}
	lag, advance = sampling.SplitDelay(delay, s.Period)
	return lag, advance, nil
}

func (s Sampling) check() error {
	switch warp := orZero(s.Prewarp); {
	case s.Method < ZeroOrderHold || s.Method > BackwardEuler:
		return fmt.Errorf("%v is not a method of sampling", s.Method)
	case s.Digits < 0 || s.Digits > maxSamplingDigits:
		return fmt.Errorf("the number of Digits is %d, but must be from 1 to %d, or 0 for the default", s.Digits, maxSamplingDigits)
	case warp.Sign() < 0:
		return fmt.Errorf("the frequency Prewarp is %s, but cannot be negative", decimal.Brief(warp))
	case warp.Sign() > 0 && s.Method != Tustin:
		return fmt.Errorf("the method %q has no Prewarp; set Method to Tustin", s.Method)
	}
	return requirePositive("sampling period", s.Period)
}

func requirePositive(name string, x *big.Rat) error {
	switch {
	case x == nil:
		return fmt.Errorf("the %s is missing; give a positive one", name)
	case x.Sign() <= 0:
		return fmt.Errorf("the %s is %s, but must be positive", name, decimal.Brief(x))
	}
	return nil
}

// checkSampled returns an error if the method cannot sample g.
func (g TF) checkSampled(m Method) error {
	switch order := max(g.Num.Degree(), g.Den.Degree()); {
	case g.Period != nil || g.dynamic() && g.Var().Discrete():
		return errors.New("the plant is discrete already; sample the continuous one, in s")
	case g.dynamic() && g.Var() != poly.S:
		return fmt.Errorf("the plant is in %s, but one to be sampled must be in s", g.Var())
	case order > maxSamplingOrder:
		return fmt.Errorf("the plant has order %d, but the limit for sampling is %d", order, maxSamplingOrder)
	case !g.Proper() && m != Tustin && m != BackwardEuler:
		return because(ErrImproper, "the plant is improper, with degree %d over %d, and the method %q would not make it causal; add a filter, or use Tustin or BackwardEuler",
			g.Num.Degree(), g.Den.Degree(), m)
	}
	return nil
}
