package gpc

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/predictive"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

const (
	// maxMIMOStates bounds the states of a plant and of its controller. It is the most that
	// statespace will round and run.
	maxMIMOStates = 400
	// maxSignals bounds the inputs, and the outputs.
	maxSignals = 50
)

// A mimoPlant is a plant that has been checked, with a D of its full size and a period of its own.
type mimoPlant struct {
	statespace.Model
	states, inputs, outputs int
	delays                  int // the poles at z = 0
	poleBits                int // the length of the characteristic polynomial's numbers
}

func newMIMOPlant(m statespace.Model) (mimoPlant, error) {
	if err := m.Validate(); err != nil {
		return mimoPlant{}, fmt.Errorf("gpc: the plant: %w", err)
	}
	p := mimoPlant{Model: m}
	p.states, p.inputs, p.outputs = m.Dims()
	switch {
	case p.states > 0 && m.Var != poly.Z:
		return p, fmt.Errorf("gpc: the plant is in %s, and %w; predictive control needs a discrete one, "+
			"from Model.Discretize or statespace.Sample", m.Var, lti.ErrNotSampled)
	case !blocks.IsZero(m.D):
		return p, errors.New("gpc: the plant's D is not 0, but it must delay its inputs by at least one sample; " +
			"sample it through a hold, or add a delay if the computation takes that long")
	case p.states == 0:
		return p, errZeroPlant
	case p.states > maxMIMOStates || max(p.inputs, p.outputs) > maxSignals:
		return p, fmt.Errorf("gpc: the plant has %d states, %d inputs and %d outputs, which is %w of %d, %d and %d",
			p.states, p.inputs, p.outputs, work.ErrLimit, maxMIMOStates, maxSignals, maxSignals)
	}
	p.D = matrix.Zero(p.outputs, p.inputs)
	p.Period = nat.CloneRat(m.Period)
	poles, err := m.Poles()
	if err != nil {
		return p, fmt.Errorf("gpc: the plant: %w", err)
	}
	_, p.delays = rawpoly.SplitOrigin(poles)
	p.poleBits = coefficientBits(poles)
	return p, nil
}

var errZeroPlant = errors.New("gpc: the plant is zero at every output that has a weight, so the inputs have no effect on the cost")

// checkHiddenModes returns an error if the plant has an unstable mode that feedback cannot move.
func (p mimoPlant) checkHiddenModes() error {
	for _, hidden := range [...]struct {
		modes func() (poly.Poly, error)
		why   string
	}{{p.Uncontrollable, "no input reaches"}, {p.Unobservable, "no output shows"}} {
		modes, err := hidden.modes()
		if err != nil {
			return fmt.Errorf("gpc: the plant: %w", err)
		}
		if isStable, err := stable(modes); !isStable {
			return cmp.Or(err, fmt.Errorf("%w: %s the plant's modes at the roots of %s, and an unstable hidden mode is one that no controller can move; "+
				"if it is only an artefact of the model, design for Model.Minimal", errUnstableLoop, hidden.why, rawpoly.Brief(modes)))
		}
	}
	return nil
}

// task names the work on the plant, for a refusal.
func (p mimoPlant) task() work.Task {
	const name = "the predictive design"
	task := metered.RatTask(name, p.A).With(metered.RatTask(name, p.B)).With(metered.RatTask(name, p.C))
	task.Advice = shorten
	return task
}

// size returns that of the design for a checked tuning.
func (p mimoPlant) size(t MIMOTuning) predictive.Size {
	bits := func(m matrix.Rat) int { return metered.RatTask("", m).Bits }
	return predictive.Size{
		Inputs: p.inputs, Outputs: p.outputs, States: p.states, Poles: p.states - p.delays, Samples: t.N2 + t.Terminal, Nu: t.Nu,
		StateBits: bits(p.A), PoleBits: p.poleBits, GainBits: max(bits(p.B), bits(p.C)) + t.cost().Bits(),
	}
}

// arx returns the plant as the engine takes it, with the filters of a checked tuning.
func (p mimoPlant) arx(t MIMOTuning, meter work.Meter) (predictive.ARX, error) {
	model := predictive.NewARX(p.A, p.B, p.C, p.delays, t.Filters, meter)
	if order := model.Order(); order > maxMIMOStates {
		return model, fmt.Errorf("gpc: the observer would have %d states, which is %w of %d; sample more slowly, so that the dead times are fewer samples",
			order, work.ErrLimit, maxMIMOStates)
	}
	return model, nil
}

// checkReach returns an error if the horizon ends within the dead time of an output that has a weight.
// An output that the inputs never reach is left to itself.
func (p mimoPlant) checkReach(t MIMOTuning, meter work.Meter) error {
	reached := false
	for i, delay := range predictive.Delays(p.A, p.B, p.C, meter) {
		if t.Weights[i].Sign() == 0 {
			continue
		}
		if delay > t.N2 {
			return fmt.Errorf("gpc: the horizon N2 = %d ends before the delay of output %d, so no move affects its cost; N2 must be at least %d", t.N2, i, delay)
		}
		reached = reached || delay > 0
	}
	if !reached {
		return errZeroPlant
	}
	return nil
}

// staticRank returns how many of the outputs that have a weight the inputs can hold at any constant values.
func (p mimoPlant) staticRank(t MIMOTuning) int {
	drift := p.A.Sub(matrix.Identity(p.states)).Beside(p.B)
	return drift.Above(blocks.Rows(p.C.Beside(p.D), t.weighted())).Rank() - p.states
}

// terminalAdvice says what lets the moves meet a terminal condition.
func (p mimoPlant) terminalAdvice(t MIMOTuning) string {
	held := len(t.weighted())
	if rank := p.staticRank(t); rank < held {
		return fmt.Sprintf("give more outputs the weight 0: the inputs can hold only %d of these %d at constant values", rank, held)
	}
	nu := p.states - p.delays + 1
	n2 := max(nu, t.Nu) + p.delays
	for _, c := range t.Filters {
		n2 = max(n2, c.Degree())
	}
	if t.Nu >= nu && t.N2 >= n2 {
		return "design for Model.Minimal: the plant has a mode that no move reaches"
	}
	return fmt.Sprintf("lengthen Nu and N2: for a minimal plant, Nu = %d and N2 = %d are enough", max(nu, t.Nu), max(n2, t.N2))
}
