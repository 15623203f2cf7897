package gpc

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/predictive"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/statespace"
)

// A MIMODesign is a predictive controller for any numbers of inputs and outputs. Its methods need only
// its exported fields and do not modify them, so it can be stored as JSON.
type MIMODesign struct {
	// Controller is of [r; y], as in [statespace.Loop]; the future reference is taken as constant. Its
	// states are an observer's, and then integrators of r - y, which stay exact when it is rounded.
	Controller statespace.Model

	// Gains are K_N1 to K_(N2+Terminal), each with a row for each input and a column for each output. The
	// move is Σ Kⱼ times the errors predicted for t+j without one.
	Gains []matrix.Rat

	// Plant and Tuning have their defaults filled in: a weight for each signal, and for each output a
	// filter with the constant term 1.
	Plant  statespace.Model
	Tuning MIMOTuning
}

// NewMIMO returns the controller that minimizes the cost of t at each sample, and applies the first move.
// It takes a strictly proper plant in z, stable or not; [statespace.Sample] makes one from a transfer
// matrix with dead times. The gains are exact.
//
// The outputs are predicted as by [New], from
//
//	A y = B u + C e/Δ,
//
// where A⁻¹ B is the plant, in z^-1 and with rows of A of the least degrees, and the diagonal C holds
// t.Filters. For one input and one output the controller has the transfer functions of New's.
//
// A constant disturbance leaves no offset where the inputs can remove it, even at the input of an
// integrating plant. Spare inputs add no pole at 1: there are no more integrators than inputs, or than
// outputs with a weight. With too few inputs the outputs settle at a compromise, which the weights and
// the horizons set.
//
// The loop is proved stable with the Controller as returned. Where it is not stable, NewMIMO returns
// [ErrUnstable] together with the design, as New does; [MIMOTuning.Terminal] names tunings that are. An
// unstable mode that no input reaches or no output shows is ErrUnstable with no design.
//
// The plant may have 400 states, 50 inputs and 50 outputs. Exact numbers grow with the digits of the
// plant, the horizon and the moves, and work that would take more than about half a minute is refused.
// A column with 4 lags of 17 digits takes 0.2 s at N2 = 30 and 3 s at N2 = 100, with little regard to Nu
// up to 20. The controller's numbers have thousands of digits: [statespace.Model.Round] shortens them, and
// [statespace.Loop.Certify] proves the result.
func NewMIMO(plant statespace.Model, t MIMOTuning) (*MIMODesign, error) {
	p, err := newMIMOPlant(plant)
	if err != nil {
		return nil, err
	}
	t, err = t.checked(p.inputs, p.outputs)
	if err != nil {
		return nil, err
	}
	size := p.size(t)
	if err := p.task().Check(size.GainsCost() + size.LoopCost()); err != nil {
		return nil, fmt.Errorf("gpc: %w", err)
	}
	if err := p.checkHiddenModes(); err != nil {
		return nil, err
	}
	d := &MIMODesign{Plant: p.Model, Tuning: t}
	needed := p.staticRank(t)
	integrators, err := work.Do("gpc", p.task(), func(meter work.Meter) (int, error) {
		gains, err := p.gains(t, meter)
		if err != nil {
			return 0, err
		}
		all := gains.Matrix(meter)
		for j := t.N1; j <= t.N2+t.Terminal; j++ {
			d.Gains = append(d.Gains, all.Slice(0, p.inputs, (j-1)*p.outputs, j*p.outputs))
		}
		c, integrators := gains.Controller(needed, meter)
		d.Controller = statespace.Model{A: c.A, B: c.B, C: c.C, D: c.D, Var: c.Var}
		return integrators, nil
	})
	if err != nil {
		return nil, err
	}
	d.Controller.Period = nat.CloneRat(p.Period)
	err = d.checkStable(integrators, needed)
	if err != nil && !errors.Is(err, ErrUnstable) {
		return nil, err
	}
	return d, err
}

// gains returns those that minimize the cost of a checked tuning.
func (p mimoPlant) gains(t MIMOTuning, meter work.Meter) (predictive.Gains, error) {
	if err := p.checkReach(t, meter); err != nil {
		return predictive.Gains{}, err
	}
	model, err := p.arx(t, meter)
	if err != nil {
		return predictive.Gains{}, err
	}
	gains, err := model.Forecast(t.N2+t.Terminal, meter).Gains(t.cost(), meter)
	var unreachable *predictive.UnreachableError
	switch {
	case errors.As(err, &unreachable):
		err = unmet(t.Terminal, unreachable.Samples, p.terminalAdvice(t))
	case errors.Is(err, predictive.ErrSingular):
		err = errors.New("gpc: G'W G + Λ is singular: with MoveWeights of 0, the costed outputs do not fix every move; " +
			"use positive MoveWeights, a smaller Nu or a longer horizon")
	}
	return gains, err
}

// checkStable proves the loop stable, or says what to change. The law acts on so many
// integrals of the error, and the plant can hold so many outputs at constant values. Unless those agree
// the loop has a pole at 1, on which the general proof is slowest.
func (d *MIMODesign) checkStable(integrators, held int) error {
	if integrators < held {
		return fmt.Errorf("%w: the Gains add up to a matrix of rank %d, where %d is needed to remove every offset, which leaves a pole at z = 1; "+
			"lengthen N2 until it is well past the dead time of each input", errUnstableLoop, integrators, held)
	}
	if integrators > held {
		return fmt.Errorf("%w: the plant has a zero at z = 1, which cancels an integrator: its inputs can hold only %d outputs at constant values, "+
			"and this tuning asks for %d; give an output the weight 0", errUnstableLoop, held, integrators)
	}
	isStable, err := d.Loop().Stable()
	switch {
	case err != nil:
		return fmt.Errorf("gpc: %w", err)
	case !isStable:
		return fmt.Errorf("%w: this tuning leaves a pole on or outside the unit circle; "+
			"try a longer horizon N2, another Nu or other weights, or set Terminal", errUnstableLoop)
	}
	return nil
}

// Loop returns the plant under the controller.
func (d *MIMODesign) Loop() statespace.Loop {
	return statespace.Loop{Plant: d.Plant, Controller: d.Controller}
}
