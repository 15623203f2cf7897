package simulate

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/failure"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A Signal gives a number to each sample, in both forms. The zero value is 0 throughout.
type Signal struct {
	Exact func(t int) (*big.Rat, error) // a new number each time
	Float func(t int) float64           // not finite where Exact fails
}

// A Loop is the equations of lti.Scenario. Its polynomials are in z^-1, and A, R and
// NoiseDen start with 1.
type Loop struct {
	A, B, R, S, T      poly.Poly
	NoiseNum, NoiseDen poly.Poly
	Preview            poly.Poly // weighs the reference, from Lead samples ahead
	Lead               int

	Reference, Load, Disturbance, SensorNoise, ProcessNoise Signal

	Samples int
	Cut     int     // the first sample at which the controller reads 0
	Limits  *Limits // nil for none
}

// A Trace holds the signals of a run, indexed by the sample.
type Trace[T float64 | *big.Rat] struct{ Reference, Output, Measurement, Input []T }

func newTrace[T float64 | *big.Rat](p *Program) Trace[T] {
	column := func() []T { return make([]T, 0, p.samples) }
	return Trace[T]{column(), column(), column(), column()}
}

// record appends one sample.
func (tr *Trace[T]) record(r, y, m, u T) {
	tr.Reference = append(tr.Reference, r)
	tr.Output = append(tr.Output, y)
	tr.Measurement = append(tr.Measurement, m)
	tr.Input = append(tr.Input, u)
}

// Compile solves the loop's equations for the newest samples. It is an error if they have
// no solution, or several.
func Compile(l Loop) (*Program, error) {
	p := &Program{samples: l.Samples, lead: l.Lead, hasReference: l.Reference.Exact != nil}
	p.cut = l.Cut
	for _, s := range []source{
		{wireReference, "Reference", l.Reference, l.Lead},
		{wireLoad, "InputDisturbance", l.Load, 0},
		{wireDisturbance, "OutputDisturbance", l.Disturbance, 0},
		{wireSensorNoise, "MeasurementNoise", l.SensorNoise, 0},
		{wireProcessNoise, "ProcessNoise", l.ProcessNoise, 0},
	} {
		if s.signal.Exact != nil {
			p.sources = append(p.sources, s)
		}
	}

	// With m = free + b0 u + disturbance + noise, the control law has (1 + s0 b0) u
	// on its left.
	one, b0, s0 := rawpoly.One(), poly.Constant(l.B.Coeff(0)), poly.Constant(l.S.Coeff(0))
	left := one.Add(s0.Mul(b0))
	switch {
	case left.IsZero():
		return nil, fmt.Errorf("%w: the direct terms of the plant and of S/R multiply to -1, so no input satisfies both; add a sample of delay", failure.ErrIllPosed)
	case l.Limits != nil && left.Coeff(0).Sign() < 0:
		return nil, fmt.Errorf("%w under limits: the direct terms of the plant and of S/R multiply to less than -1, "+
			"so several inputs may satisfy both; add a sample of delay", failure.ErrIllPosed)
	}
	act := p.actuator(l.Limits)
	before := []assignment[*big.Rat]{
		p.assign(wireTarget, one, filters{wireReference: l.Preview}),
		p.assign(wireFiltered, one, filters{wireProcessNoise: l.NoiseNum, wireFiltered: one.Sub(l.NoiseDen)}),
		p.assign(wireFreeOutput, one, filters{wireFiltered: one, wirePlant: one.Sub(l.A), wireInput: l.B.Sub(b0), wireLoad: l.B}),
	}
	after := []assignment[*big.Rat]{
		p.assign(wirePlant, one, filters{wireFreeOutput: one, wireInput: b0}),
		p.assign(wireOutput, one, filters{wirePlant: one, wireDisturbance: one}),
	}
	law := filters{wireTarget: l.T, wireInput: one.Sub(l.R), wireMeasurement: s0.Sub(l.S)}
	p.open = slices.Concat(before, p.control(act, one, law), after)
	p.open = append(p.open, p.assign(wireMeasurement, one, filters{}))
	law[wireFreeOutput], law[wireDisturbance], law[wireSensorNoise] = s0.Neg(), s0.Neg(), s0.Neg()
	p.closed = slices.Concat(before, p.control(act, left, law), after)
	p.closed = append(p.closed, p.assign(wireMeasurement, one, filters{wireOutput: one, wireSensorNoise: one}))
	return p, nil
}
