package gpc

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/receding"
	"github.com/bezout/bezout/internal/control/simulate"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// Simulate runs a plant under the controller through a scenario. The plant is in z and strictly proper, and may differ
// from the design's in all but its numbers of inputs and outputs. [statespace.FromTF] makes one from an [lti.TF].
//
// It runs a new controller, from rest, and neither reads nor changes the state of c. The inputs are those that
// [Constrained.Step] gives, and the plant is computed to about 32 digits. The scenario's Actuator must be nil, since
// the limits are the controller's.
//
// If a signal outgrows the plant's or the controller's range, the error is [lti.ErrOverflow], and comes with the samples
// before that. A run that would take more than about half a minute is refused.
func (c *Constrained) Simulate(plant statespace.Model, sc statespace.Scenario) (statespace.Trace, error) {
	if c.isZero() {
		return statespace.Trace{}, errNotConstrained
	}
	p, err := c.simulated(plant, sc)
	if err != nil {
		return statespace.Trace{}, err
	}
	run := c.run.NewController()
	step := func(r, y, u []float64) error {
		if run.Step(r, y, u) != receding.None {
			return lti.ErrOverflow
		}
		return nil
	}
	states, _, _ := plant.Dims()
	task := work.Task{Name: "the simulation", Order: states, Advice: "take fewer samples, or a smaller Nu"}
	var record simulate.Record
	if refusal := task.Run(func(meter work.Meter) { record, err = p.Drive(step, run.Products(), meter) }); refusal != nil {
		return statespace.Trace{}, fmt.Errorf("gpc: %w", refusal)
	}
	trace := statespace.Trace{Reference: p.References(record), Output: record.Output, Measurement: record.Measurement, Input: record.Input}
	trace.Period = nat.CloneRat(plant.Period)
	if err != nil {
		return trace, fmt.Errorf("gpc: a signal %w at sample %d; the loop may be unstable", lti.ErrOverflow, len(record.Output[0]))
	}
	return trace, nil
}

// simulated checks a plant and a scenario.
func (c *Constrained) simulated(m statespace.Model, sc statespace.Scenario) (p simulate.Plant, err error) {
	if err := m.Validate(); err != nil {
		return p, fmt.Errorf("gpc: the plant: %w", err)
	}
	states, inputs, outputs := m.Dims()
	switch {
	case states > 0 && m.Var != poly.Z:
		return p, fmt.Errorf("gpc: the plant is in %s, and %w; sample it with Model.Discretize or statespace.Sample", m.Var, lti.ErrNotSampled)
	case inputs != len(c.run.Min) || outputs != len(c.run.OutputMin):
		return p, fmt.Errorf("gpc: the plant has %d inputs and %d outputs, but the controller is for %d and %d", inputs, outputs, len(c.run.Min), len(c.run.OutputMin))
	case states == 0 || !blocks.IsZero(m.D):
		return p, errors.New("gpc: the plant must delay its inputs by at least one sample, since the controller reads y before it gives u")
	case sc.Actuator != nil:
		return p, errors.New("gpc: the scenario has an Actuator, but the limits are the controller's; give them to Constrain")
	}
	p = simulate.Plant{A: m.A, B: m.B, C: m.C, D: matrix.Zero(outputs, inputs), Initial: sc.Initial, Samples: sc.Samples}
	p, err = simulate.WithScenario(p, sc.Reference, sc.InputDisturbance, sc.OutputDisturbance, sc.MeasurementNoise)
	if err != nil {
		return p, fmt.Errorf("gpc: %w", err)
	}
	return p, nil
}
