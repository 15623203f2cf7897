package statespace

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/text/expr"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A Model is Var x = A x + B u, y = C x + D u, in poly.S or poly.Z. The zero D is 0. With empty A, B
// and C it is the gain D, and needs no Var.
//
// Methods do not modify it, and their results share no *big.Rat with it.
type Model struct {
	A, B, C, D matrix.Rat
	Var        poly.Var
	Period     *big.Rat // the sampling period; nil in continuous time, or where it is not known
}

// maxSize bounds the states, the inputs and the outputs of a model. Each call has a limit on its work
// too, which most reach far sooner.
const maxSize = 2000

// Dims returns the numbers of states, inputs and outputs. They mean nothing if m is not valid.
func (m Model) Dims() (states, inputs, outputs int) {
	states, inputs = m.B.Dims()
	outputs, _ = m.C.Dims()
	if states+inputs+outputs == 0 {
		outputs, inputs = m.D.Dims()
	}
	return states, inputs, outputs
}

// Validate returns an error if m is not a model: if its sizes do not fit, it has no input or no output,
// its variable is not s or z, or its period is not positive or belongs to a continuous model.
func (m Model) Validate() error {
	_, err := m.checked("")
	return err
}

// checked returns a valid model in the form that computations need: all four matrices have their
// full sizes, even without states, and Var is empty only for a gain that fits either time. The role,
// such as "the plant", is for the error, and may be empty.
func (m Model) checked(role string) (Model, error) {
	r, err := realization.New(m.Var, m.A, m.B, m.C, m.D)
	if err == nil {
		m.B, m.C, m.D = r.B, r.C, r.D
		err = m.checkTime()
	}
	if states, inputs, outputs := m.Dims(); err == nil && max(states, inputs, outputs) > maxSize {
		err = fmt.Errorf("it has %d states, %d inputs and %d outputs, which is %w of %d each", states, inputs, outputs, work.ErrLimit, maxSize)
	}
	switch {
	case err != nil && role != "":
		return Model{}, fmt.Errorf("statespace: %s: %w", role, err)
	case err != nil:
		return Model{}, fmt.Errorf("statespace: %w", err)
	case m.Var == "" && m.Period != nil:
		m.Var = poly.Z
	}
	return m, nil
}

func (m Model) checkTime() error {
	states, _, _ := m.Dims()
	switch {
	case m.Var == "" && states > 0:
		return errors.New("the model has no Var; set it to poly.S for continuous time, or to poly.Z for discrete")
	case m.Var != "" && m.Var != poly.S && m.Var != poly.Z:
		return fmt.Errorf("a state-space model is in poly.S or poly.Z, not in %q", expr.Shorten(string(m.Var)))
	case m.Period != nil && m.Period.Sign() <= 0:
		return fmt.Errorf("the period is %s, but must be positive", decimal.Brief(m.Period))
	case m.Period != nil && m.Var == poly.S:
		return errors.New("the model is in s and has a period; sample it with Discretize, or leave Period nil")
	}
	return nil
}

// result returns a checked model as a caller is to have it: with a period of its own, and with the zero
// A, B and C if it has no states.
func (m Model) result() Model {
	if m.Period != nil {
		m.Period = new(big.Rat).Set(m.Period)
	}
	if states, _, _ := m.Dims(); states == 0 {
		m.A, m.B, m.C = matrix.Rat{}, matrix.Rat{}, matrix.Rat{}
	}
	return m
}

// with returns the model of other matrices in the time of m.
func (m Model) with(a, b, c, d matrix.Rat) Model { return Model{a, b, c, d, m.Var, m.Period} }

// realization returns a checked model as the engines take it.
func (m Model) realization() realization.Model {
	return realization.Model{A: m.A, B: m.B, C: m.C, D: m.D, Var: m.Var}
}

// withRealization returns an engine's model in the time of m.
func (m Model) withRealization(r realization.Model) Model { return m.with(r.A, r.B, r.C, r.D) }

// gainOf returns the checked model of the gain d, in the time of m.
func (m Model) gainOf(d matrix.Rat) Model {
	outputs, inputs := d.Dims()
	return m.with(matrix.Rat{}, matrix.Zero(0, inputs), matrix.Zero(outputs, 0), d)
}

// checkedPair checks two models that are to be joined, and gives both their common variable and period.
func checkedPair(g, h Model, roleG, roleH string) (Model, Model, error) {
	g, err := g.checked(roleG)
	if err != nil {
		return Model{}, Model{}, err
	}
	h, err = h.checked(roleH)
	switch {
	case err != nil:
		return Model{}, Model{}, err
	case g.Var != "" && h.Var != "" && g.Var != h.Var:
		return Model{}, Model{}, fmt.Errorf("statespace: %s is in %s, and %s in %s; sample the continuous one with Discretize", roleG, g.Var, roleH, h.Var)
	case g.Period != nil && h.Period != nil && g.Period.Cmp(h.Period) != 0:
		return Model{}, Model{}, fmt.Errorf("statespace: %s has the period %s, and %s has %s", roleG, decimal.Brief(g.Period), roleH, decimal.Brief(h.Period))
	}
	if g.Var == "" {
		g.Var = h.Var
	}
	if g.Period == nil {
		g.Period = h.Period
	}
	h.Var, h.Period = g.Var, g.Period
	return g, h, nil
}

// refused puts the package's name before an error from below, and keeps nil.
func refused(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("statespace: %w", err)
}
