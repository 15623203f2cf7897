package lti

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/simulate"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// A Scenario says what happens to a discrete loop in a simulation. The loop is
// at rest before sample 0, and then obeys
//
//	A x = B (u + InputDisturbance) + NoiseFilter ProcessNoise
//	  y = x + OutputDisturbance
//	  m = y + MeasurementNoise, or 0 once the feedback is cut
//	R u = T Reference - S m
//
// A signal that is left out is 0. With an Actuator the last line is the law that a
// [Runner] follows, and u stays within the limits.
type Scenario struct {
	Samples int // the length of the run: 100 if zero, and at most 20 million

	Reference         Signal
	InputDisturbance  Signal // a load
	OutputDisturbance Signal
	MeasurementNoise  Signal

	// ProcessNoise enters the plant's equation, with A and B as the plant writes
	// them, and so passes through the plant's own poles, stable or not.
	ProcessNoise Signal
	// NoiseFilter is in z or z^-1, and is 1 if left out. It is C for the model
	// A y = B u + C e, and C/(1 - z^-1) for that of predictive control. For noise
	// H e at the output it is A H.
	NoiseFilter TF

	// Cut is the failure of the sensor; see [CutAt].
	Cut Cut

	// Preview is a polynomial in z, for a reference that is known in advance. The
	// controller then follows Preview(z)/Preview(1) Reference, a weighted mean of
	// the samples to come. If left out it is 1.
	Preview poly.Poly

	// Actuator has the limits on u and the anti-windup, as [NewRunner] takes them.
	// If it is nil there are no limits. Handover has no effect.
	Actuator *RunOptions `json:",omitempty"`
}

// A Cut says when the feedback is lost. The zero value is never.
type Cut struct {
	sample  int
	happens bool
}

// CutAt returns the cut after which the controller reads 0, from the given
// sample on. CutAt(0) runs the loop open.
func CutAt(sample int) Cut { return Cut{sample, true} }

// A Trace holds the signals of a simulated loop, indexed by the sample.
type Trace[T float64 | *big.Rat] struct {
	Reference   []T
	Output      []T      // y, with its disturbance
	Measurement []T      // what the controller reads
	Input       []T      // u, as the controller gives it, without the load
	Period      *big.Rat // the plant's sampling period; nil where it is not known
}

const (
	defaultSamples = 100
	maxSamples     = 20_000_000
)

// Simulate runs a discrete loop through a scenario, and returns its signals in
// float64. It suits runs of millions of samples.
//
// The loop must be in z or z^-1, causal and well-posed. The plant and the
// controller may both have a direct term. It need not be stable: if a signal
// outgrows float64, the error is [ErrOverflow], and comes with the samples
// before that.
//
// Difference equations in float64 lose integrators and clusters of slow poles.
// Simulate therefore works to about 32 digits, and estimates the rounding error
// from a second run at half the precision. A loop for which that is too little
// is run again, much more slowly, with up to 4096 bits. The error aimed at is a
// few units in the last place of each signal's peak so far, for the scenario's
// signals as float64 holds them.
func (l Loop) Simulate(sc Scenario) (Trace[float64], error) {
	p, err := l.compile(sc)
	if err != nil {
		return Trace[float64]{}, err
	}
	var run simulate.Trace[float64]
	refusal := l.simulationTask().Run(func(meter work.Meter) { run, err = p.Float(meter) })
	if overflow := new(simulate.OverflowError); errors.As(err, &overflow) {
		return traceOf(run, l.Plant.Period),
			fmt.Errorf("lti: a signal %w at sample %d; the loop, or what the cut leaves of it, may be unstable", ErrOverflow, overflow.Sample)
	}
	if err := cmp.Or(refusal, err); err != nil {
		return Trace[float64]{}, fmt.Errorf("lti: %w", err)
	}
	return traceOf(run, l.Plant.Period), nil
}

// SimulateExact runs a discrete loop through a scenario in rational arithmetic.
// The errors for a bad loop or scenario are those of [Loop.Simulate].
//
// The numbers usually gain some digits with each sample, so time and memory grow
// as the square of the length. A run is refused as soon as its trace is on
// course to pass 256 MiB, which typically takes some thousands of samples.
func (l Loop) SimulateExact(sc Scenario) (Trace[*big.Rat], error) {
	p, err := l.compile(sc)
	if err != nil {
		return Trace[*big.Rat]{}, err
	}
	run, err := p.Exact()
	if err != nil {
		return Trace[*big.Rat]{}, fmt.Errorf("lti: %w", err)
	}
	return traceOf(run, l.Plant.Period), nil
}

func traceOf[T float64 | *big.Rat](run simulate.Trace[T], period *big.Rat) Trace[T] {
	return Trace[T]{run.Reference, run.Output, run.Measurement, run.Input, nat.CloneRat(period)}
}
