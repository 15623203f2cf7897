package statespace

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/rounding"
	"github.com/bezout/bezout/internal/control/simulate"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
)

// A Scenario says what happens to a discrete loop in a simulation. The loop obeys
//
//	x⁺ = A x + B (u + InputDisturbance)
//	 y = C x + D (u + InputDisturbance) + OutputDisturbance
//	 u = Controller [Reference; y + MeasurementNoise]
//
// Each list of signals has an entry for each channel, or none for 0 in all. With an Actuator the last
// line is the law that a [Runner] follows, and u stays within the limits. The controller starts at rest.
type Scenario struct {
	Samples int // the length of the run: 100 if zero, and at most 20 million over the number of inputs and outputs

	Reference         []lti.Signal
	InputDisturbance  []lti.Signal // a load
	OutputDisturbance []lti.Signal
	MeasurementNoise  []lti.Signal

	Initial  []float64   // the plant's state at sample 0; none for rest
	Actuator *RunOptions // nil for no limits
}

// A Trace holds the signals of a simulated loop, by channel and then by sample: Output[i][k] is output i at sample k.
type Trace struct {
	Reference   [][]float64
	Output      [][]float64 // y, with its disturbance
	Measurement [][]float64 // what the controller reads
	Input       [][]float64 // u, as the controller gives it, without the load
	Period      *big.Rat    // the sampling period; nil where it is not known
}

// Simulate runs a discrete loop through a scenario. The loop need not be stable: if a signal or a state outgrows
// float64, the error is [lti.ErrOverflow], and comes with the samples before that.
//
// The plant and the controller may both have a direct term, and each sample's inputs are then solved for. Under limits
// that needs every principal minor of I + K D to be positive, with K and D those terms, and at most 12 inputs.
// Where the inputs have no unique value, the error wraps [ErrIllPosed].
//
// The coefficients are the exact ones; to see those that run, call [Model.Round] first. As in [lti.Loop.Simulate],
// the run has about 32 digits, and a second one at half the precision estimates its error. A loop for which that is too
// little is run again, much more slowly, with up to 4096 bits. The error aimed at is a few units in the last place of each
// channel's own peak so far, whatever its scale, for the signals as float64 holds them. A channel that is 0 by
// cancellation may show under 1e-21 of the scenario's signals.
//
// The errors are otherwise those of [NewRunner].
func (l Loop) Simulate(sc Scenario) (Trace, error) {
	l, err := l.sampled()
	if err != nil {
		return Trace{}, err
	}
	plant, err := sc.applyTo(l.Plant)
	if err != nil {
		return Trace{}, err
	}
	controller, err := l.Controller.limitedBy(sc.Actuator)
	if err != nil {
		return Trace{}, err
	}
	states, _, _ := l.Plant.Dims()
	task := work.Task{Name: "the simulation", Order: states, Advice: "take fewer samples, or a simpler model"}
	var record simulate.Record
	refusal := task.Run(func(meter work.Meter) { record, err = plant.Run(controller, meter) })
	overflow, illPosed := new(simulate.OverflowError), new(simulate.IllPosedError)
	switch {
	case errors.As(err, &overflow):
		return traceOf(plant, record, l.Plant), fmt.Errorf("statespace: a signal %w at sample %d; the loop may be unstable", lti.ErrOverflow, overflow.Sample)
	case errors.As(err, &illPosed):
		return Trace{}, fmt.Errorf("statespace: %w: %s", ErrIllPosed, illPosed.Reason)
	case refusal != nil || err != nil:
		return Trace{}, refused(cmp.Or(refusal, err))
	}
	return traceOf(plant, record, l.Plant), nil
}

// applyTo checks the scenario against a checked plant, and takes the samples of its signals.
func (sc Scenario) applyTo(m Model) (simulate.Plant, error) {
	p := simulate.Plant{A: m.A, B: m.B, C: m.C, D: m.D, Initial: sc.Initial, Samples: sc.Samples}
	p, err := simulate.WithScenario(p, sc.Reference, sc.InputDisturbance, sc.OutputDisturbance, sc.MeasurementNoise)
	return p, refused(err)
}

// limitedBy returns a checked controller with the limits and the L that a Runner of it would have.
func (m Model) limitedBy(opts *RunOptions) (simulate.Controller, error) {
	states, _, inputs := m.Dims()
	c := simulate.Controller{A: m.A, B: m.B, C: m.C, D: m.D, L: matrix.Zero(states, inputs)}
	lo, hi, rate, err := opts.limits(inputs, rounding.Format{})
	if err != nil || !anyLimit(lo, hi, rate) {
		return c, err
	}
	law, err := m.implement(rounding.Format{}, opts)
	if err != nil {
		return c, err
	}
	c.Lo, c.Hi, c.Rate = lo, hi, rate
	if states > 0 {
		c.L, err = matrix.NewRat(law.Gain...)
	}
	return c, refused(err)
}

func traceOf(p simulate.Plant, record simulate.Record, plant Model) Trace {
	return Trace{p.References(record), record.Output, record.Measurement, record.Input, plant.result().Period}
}
