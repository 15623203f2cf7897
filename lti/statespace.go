package lti

import (
	"fmt"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/text/polytext"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A stateSpace is the model v x = A x + B u, y = C x + D u, whose sizes agree.
type stateSpace struct {
	v                       poly.Var // poly.S or poly.Z
	inDelays                bool     // whether it was given in poly.ZInv
	a, b, c, d              matrix.Rat
	states, inputs, outputs int
}

// newStateSpace takes a zero matrix.Rat, or a single 0, for D = 0. With no
// states, D alone may give the sizes.
func newStateSpace(v poly.Var, a, b, c, d matrix.Rat) (stateSpace, error) {
	m := stateSpace{v: poly.Var(polytext.Canonical(string(v))), a: a, b: b, c: c, d: d}
	if m.v == poly.ZInv {
		m.v, m.inDelays = poly.Z, true
	}
	if m.v != poly.S && m.v != poly.Z {
		return m, fmt.Errorf("lti: a state-space model is in poly.S or poly.Z, not in %q", v)
	}
	checked, err := realization.New(m.v, a, b, c, d)
	if err != nil {
		return m, fmt.Errorf("lti: %w", err)
	}
	m.b, m.c, m.d = checked.B, checked.C, checked.D
	m.states, m.inputs, m.outputs = checked.Dims()
	return m, nil
}
