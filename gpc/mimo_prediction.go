package gpc

import (
	"errors"

	"github.com/bezout/bezout/internal/control/predictive"
	"github.com/bezout/bezout/internal/run/work"
)

var errEmptyMIMO = errors.New("gpc: the MIMODesign is empty; get one from NewMIMO")

// A prediction holds the exact pieces from which a design predicts its outputs. The state follows the
// moves that were applied and the increments of the measurement,
//
//	x(t) = A x(t-1) + B Δu(t-1) + L (y(t) - y(t-1)),
//
// and is 0 for a steady plant, at any u and y. It may have no entries. The outputs are then
//
//	[y(t+1); …; y(t+N2+Terminal)] = [y(t); …; y(t)] + free x(t) + step [Δu(t); …; Δu(t+Nu-1)].
//
// The cost weighs the samples N1 to N2. At the later ones, each output whose weight is not 0 must equal
// its reference. Those rows of step may be dependent, and for a valid design are then consistent.
type prediction struct {
	predictive.Observer
	predictive.Cost
	terminal        int
	inputs, outputs int
	free, step      predictive.Table
}

// predict returns the prediction of a model for a cost and so many terminal samples.
func predict(model predictive.ARX, cost predictive.Cost, terminal int, meter work.Meter) prediction {
	// The observer is a dense matrix, which a long dead time makes large.
	const entryBytes = 500 // in its copies, exact and rounded
	meter.Spend(work.Memory(entryBytes * float64(model.Order()) * float64(model.Order())))
	p := prediction{Observer: model.Observer(), Cost: cost, terminal: terminal, inputs: len(model.B[0]), outputs: len(model.B)}
	p.free, p.step = model.Forecast(cost.N2+terminal, meter).Tables(cost.Nu)
	return p
}

// prediction returns that of a design which the user may have built or changed.
func (d *MIMODesign) prediction() (prediction, error) {
	if d == nil || d.Controller.Validate() != nil {
		return prediction{}, errEmptyMIMO
	}
	p, err := newMIMOPlant(d.Plant)
	if err != nil {
		return prediction{}, err
	}
	t, err := d.Tuning.checked(p.inputs, p.outputs)
	if err != nil {
		return prediction{}, err
	}
	return work.Do("gpc", p.task(), func(meter work.Meter) (prediction, error) {
		model, err := p.arx(t, meter)
		if err != nil {
			return prediction{}, err
		}
		return predict(model, t.cost(), t.Terminal, meter), nil
	})
}

// prediction returns that of a design which the user may have built or changed. It leaves out Alpha,
// which shapes the target at the samples up to N2.
func (d *Design) prediction() (prediction, error) {
	m, err := d.model()
	if err != nil {
		return prediction{}, err
	}
	t, err := d.Tuning.checked(m.lag() + 1)
	if err != nil {
		return prediction{}, err
	}
	return work.Do("gpc", m.task(), func(meter work.Meter) (prediction, error) {
		return predict(m.arx(), t.cost(), t.Terminal, meter), nil
	})
}
