package statespace

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
)

// A Loop is a plant under u = Controller [r; y]: the controller's inputs are a reference for each
// output, and then the outputs. So the sign of the feedback is in the controller, and K below is
// minus its transfer matrix from y.
type Loop struct{ Plant, Controller Model }

// OnError returns the controller u = k (r - y), with the inputs [r; y] that a [Loop] gives it.
func OnError(k Model) (Model, error) {
	k, err := k.checked("")
	if err != nil {
		return Model{}, err
	}
	return k.onError().result(), nil
}

// onError is OnError for a checked model.
func (m Model) onError() Model {
	return m.with(m.A, m.B.Beside(blocks.Neg(m.B)), m.C, m.D.Beside(blocks.Neg(m.D)))
}

// checked returns l with both models checked, and in one time.
func (l Loop) checked() (Loop, error) {
	plant, controller, err := checkedPair(l.Plant, l.Controller, "the plant", "the controller")
	if err != nil {
		return Loop{}, err
	}
	_, inputs, outputs := plant.Dims()
	_, reads, gives := controller.Dims()
	switch {
	case gives != inputs:
		return Loop{}, fmt.Errorf("statespace: the controller has %d outputs, but the plant has %d inputs", gives, inputs)
	case reads != 2*outputs:
		return Loop{}, fmt.Errorf("statespace: the controller has %d inputs, but needs %d: a reference for each of the plant's outputs, "+
			"and then the outputs; OnError gives those to a controller that acts on r - y", reads, 2*outputs)
	}
	return Loop{plant, controller}, nil
}

// A closedLoop has the inputs [d; r; n] and the outputs [y; u], where d is added to the plant's input, and n
// to what the controller reads of y. Its states are the plant's and then the controller's.
type closedLoop struct {
	Model
	inputs, outputs int // of the plant
}

// closed checks l and closes it. The error wraps ErrIllPosed if that cannot be done.
func (l Loop) closed() (closedLoop, error) {
	l, err := l.checked()
	if err != nil {
		return closedLoop{}, err
	}
	_, m, p := l.Plant.Dims()
	wiring := blocks.Column(
		matrix.Zero(m, p).Beside(matrix.Identity(m)),
		matrix.Zero(p, p+m),
		matrix.Identity(p).Beside(matrix.Zero(p, m)))
	all, err := wired(appended(l.Plant, l.Controller), wiring)
	return closedLoop{all, m, p}, err
}

// Stable reports whether the loop is internally stable: well-posed, and with every mode in the stability
// region, hidden and cancelled ones included. The verdict is proved.
func (l Loop) Stable() (bool, error) {
	l, err := l.checked()
	if err != nil {
		return false, err
	}
	if blocks.IsZero(l.Plant.D) {
		return stable(l.modes(), l.Plant.Var)
	}
	c, err := l.closed()
	if errors.Is(err, ErrIllPosed) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	return stable(c.A, c.Var)
}

// modes returns the A of [Loop.closed], for a checked loop whose plant has no direct term. Block by block,
// each product has one factor from the plant, so a controller's long numbers never meet each other.
func (l Loop) modes() matrix.Rat {
	p, c := l.Plant, l.Controller
	_, inputs, outputs := p.Dims()
	states, _, _ := c.Dims()
	b, d := c.B.Slice(0, states, outputs, 2*outputs), c.D.Slice(0, inputs, outputs, 2*outputs)
	return p.A.Add(p.B.Mul(d).Mul(p.C)).Beside(p.B.Mul(c.C)).Above(b.Mul(p.C).Beside(c.A))
}

// Path returns a transfer matrix of the closed loop, as in [lti.MIMOSensitivities], with every state:
// those of the plant P, and then those of the controller. So its [Model.Poles] are the loop's.
//
//	OutputPath         (I + P K)⁻¹, from a disturbance at the output to y
//	ComplementaryPath  P K (I + P K)⁻¹, from measurement noise to -y
//	LoadPath           (I + P K)⁻¹ P, from a disturbance at the plant's input to y
//	ControlPath        K (I + P K)⁻¹, from measurement noise to -u
//	ReferencePath      from r to y
//	CommandPath        from r to u
func (l Loop) Path(p lti.Path) (Model, error) {
	c, err := l.closed()
	if err != nil {
		return Model{}, err
	}
	path, err := c.path(p)
	return path.result(), err
}

// InputPath is [Loop.Path] for the loop broken at the plant's input. OutputPath is then the input
// sensitivity (I + K P)⁻¹, and ComplementaryPath is K P (I + K P)⁻¹. They show what an error in the
// actuators does, and can have far higher peaks than those at the output. The other paths are the same either way.
func (l Loop) InputPath(p lti.Path) (Model, error) {
	c, err := l.closed()
	if err != nil {
		return Model{}, err
	}
	path, err := c.inputPath(p)
	return path.result(), err
}

func (c closedLoop) path(path lti.Path) (Model, error) {
	m, p := c.inputs, c.outputs
	switch path {
	case lti.OutputPath:
		return c.slice(0, p, m+p, m+2*p).plusIdentity(), nil
	case lti.ComplementaryPath:
		return c.slice(0, p, m+p, m+2*p).negated(), nil
	case lti.LoadPath:
		return c.slice(0, p, 0, m), nil
	case lti.ControlPath:
		return c.slice(p, p+m, m+p, m+2*p).negated(), nil
	case lti.ReferencePath:
		return c.slice(0, p, m, m+p), nil
	case lti.CommandPath:
		return c.slice(p, p+m, m, m+p), nil
	}
	return Model{}, fmt.Errorf("statespace: the path is %d, but must be one of lti.OutputPath to lti.CommandPath", int(path))
}

func (c closedLoop) inputPath(path lti.Path) (Model, error) {
	loadToInput := c.slice(c.outputs, c.outputs+c.inputs, 0, c.inputs)
	if path == lti.OutputPath {
		return loadToInput.plusIdentity(), nil
	}
	if path == lti.ComplementaryPath {
		return loadToInput.negated(), nil
	}
	return c.path(path)
}

// plusIdentity returns I + m for a checked, square model.
func (m Model) plusIdentity() Model {
	_, n, _ := m.Dims()
	return m.with(m.A, m.B, m.C, m.D.Add(matrix.Identity(n)))
}
