package statespace

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Transfer returns C (Var I - A)⁻¹ B + D, exactly, with the period of m. Each entry is in lowest terms,
// with a monic denominator, so the hidden modes are gone, stable or not. [Realize] is the way back.
//
// A dense model with three inputs and short entries takes about 0.2 s at 100 states, and 2 s at 200.
func (m Model) Transfer() (lti.TFMatrix, error) {
	m, num, char, err := m.overPoles()
	if err != nil {
		return nil, err
	}
	outputs, inputs := num.Dims()
	g := make(lti.TFMatrix, outputs)
	for i := range g {
		for j := range inputs {
			g[i] = append(g[i], lti.TF{Num: num.At(i, j), Den: char, Period: m.Period}.Minimal())
		}
	}
	return g, nil
}

// overPoles checks m, and returns its transfer matrix as num/det(Var I - A).
func (m Model) overPoles() (checked Model, num matrix.Poly, char poly.Poly, err error) {
	m, err = m.checked("")
	if err != nil {
		return m, num, char, err
	}
	num, char, err = m.realization().Transfer()
	return m, num, char, refused(err)
}

// Frac returns the transfer matrix for a polynomial design, such as diophantine.PlaceMIMO. It has no period.
// As in [lti.TransferMatrix], a hidden mode that is not stable is an [*lti.HiddenModeError], since a design
// for the matrix would not stabilize the model. [Model.Transfer] drops those too.
func (m Model) Frac() (matrix.Frac, error) {
	m, err := m.checked("")
	if err != nil {
		return matrix.Frac{}, err
	}
	if m.Var == "" {
		return m.D.Poly().Frac(), nil
	}
	return lti.TransferMatrix(m.Var, m.A, m.B, m.C, m.D)
}

// FromTF returns a model of a proper g with a state for every pole. Nothing is cancelled: a factor common to
// Num and Den stays as a hidden mode, and [Model.TF] gives g back, in z for z^-1 and with a monic denominator.
// The errors are those of [Realize], and so is the model where there is no such factor.
func FromTF(g lti.TF) (Model, error) {
	if err := g.Validate(); err != nil {
		return Model{}, err
	}
	if g.Delay != nil && g.Delay.Sign() != 0 {
		return Model{}, fmt.Errorf("statespace: the transfer function has a dead time: %w; sample it with Sample, or replace it by its Pade", lti.ErrDeadTime)
	}
	if !g.Proper() {
		return Model{}, fmt.Errorf("statespace: %w: the transfer function has more zeros than poles, and so no model", lti.ErrImproper)
	}
	g = g.ToZ()
	return fromRow(Model{Var: lti.TFMatrix{{g}}.Var(), Period: g.Period}, g.Den, g.Num)
}

// TF returns the transfer function of a model with one input and one output. Nothing is cancelled: the
// denominator is [Model.Poles], so a hidden mode stays as a common factor. [Model.Select] picks one channel of a larger model.
func (m Model) TF() (lti.TF, error) {
	if _, inputs, outputs := m.Dims(); m.Validate() == nil && (inputs != 1 || outputs != 1) {
		return lti.TF{}, fmt.Errorf("statespace: the model has %d inputs and %d outputs, but a TF has one of each; use Transfer or Select", inputs, outputs)
	}
	m, num, char, err := m.overPoles()
	if err != nil {
		return lti.TF{}, err
	}
	return lti.TF{Num: num.At(0, 0), Den: char, Period: m.result().Period}, nil
}

// FromRST returns the controller R u = T r - S y, with the inputs [r; y] that a [Loop] gives it. Both act
// on one set of states, whose modes are the roots of R, so an integrator appears once, and nothing is
// cancelled. A law in z^-1 gives a model in z. It has no period, and in a loop takes the plant's.
//
// Unless S/R and T/R are proper, the error wraps [lti.ErrImproper].
func FromRST(c lti.RST) (Model, error) {
	if _, err := poly.CommonVar(c.R, c.S, c.T); err != nil {
		return Model{}, fmt.Errorf("statespace: R, S and T are in %w", err)
	}
	if c.R.IsZero() {
		return Model{}, errors.New("statespace: the controller's R is zero, so the control law does not give u")
	}
	if !c.Proper() {
		return Model{}, fmt.Errorf("statespace: %w: S/R or T/R has more zeros than poles, and so no model; a PID needs a filter on its derivative", lti.ErrImproper)
	}
	c = c.ToZ()
	return fromRow(Model{Var: lti.TFMatrix{{{Num: c.R, Den: c.R}}}.Var()}, c.R, c.T, c.S.Neg())
}

// RST returns the law R u = T r - S y of a controller with the inputs [r; y] and one output. Nothing is
// cancelled: R is [Model.Poles].
func (m Model) RST() (lti.RST, error) {
	if _, inputs, outputs := m.Dims(); m.Validate() == nil && (inputs != 2 || outputs != 1) {
		return lti.RST{}, fmt.Errorf("statespace: the model has %d inputs and %d outputs, but an RST has the inputs [r; y] and one output; "+
			"OnError gives those to a controller that acts on r - y", inputs, outputs)
	}
	_, num, char, err := m.overPoles()
	if err != nil {
		return lti.RST{}, err
	}
	return lti.RST{R: char, S: num.At(0, 1).Neg(), T: num.At(0, 0)}, nil
}

// fromRow returns a model of one output, with an input for each of nums/den and a state for each root of den.
// They are proper, and not in z^-1. m has the variable and the period.
func fromRow(m Model, den poly.Poly, nums ...poly.Poly) (Model, error) {
	m, err := m.inTime()
	if err != nil {
		return Model{}, err
	}
	if den.Degree() > maxSize {
		return Model{}, errTooManyStates
	}
	return work.Do("statespace", rawpoly.Task("the realization", den), func(meter work.Meter) (Model, error) {
		return m.withRealization(realization.Row(m.Var, den, nums, meter)).result(), nil
	})
}
