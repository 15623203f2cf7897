package realization

import (
	"fmt"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A Model is Var x = A x + B u, y = C x + D u, in s or z, with sizes that agree.
type Model struct {
	A, B, C, D matrix.Rat
	Var        poly.Var
}

// New checks the sizes of a model. It takes a zero matrix.Rat, or a single 0, for D = 0. With no
// states, D alone may give the sizes.
func New(v poly.Var, a, b, c, d matrix.Rat) (Model, error) {
	m := Model{a, b, c, d, v}
	states, colsA := a.Dims()
	rowsB, inputs := b.Dims()
	outputs, colsC := c.Dims()
	rowsD, colsD := d.Dims()
	switch {
	case colsA != states:
		return m, fmt.Errorf("the matrix A is %d×%d, but must be square", states, colsA)
	case rowsB != states:
		return m, fmt.Errorf("the matrix B has %d rows, but A has %d", rowsB, states)
	case colsC != states:
		return m, fmt.Errorf("the matrix C has %d columns, but A has %d", colsC, states)
	case states+inputs+outputs == 0:
		outputs, inputs = rowsD, colsD
		m.B, m.C = matrix.Zero(0, inputs), matrix.Zero(outputs, 0)
	case rowsD == outputs && colsD == inputs:
	case blocks.IsUnset(d) || d.Equal(matrix.Zero(1, 1)):
		m.D = matrix.Zero(outputs, inputs)
	default:
		return m, fmt.Errorf("the matrix D is %d×%d, but C and B make it %d×%d", rowsD, colsD, outputs, inputs)
	}
	if inputs == 0 || outputs == 0 {
		return m, fmt.Errorf("the model has %d inputs and %d outputs, but needs at least one of each", inputs, outputs)
	}
	return m, nil
}

// Dims returns the sizes of a model that New has checked.
func (m Model) Dims() (states, inputs, outputs int) {
	states, inputs = m.B.Dims()
	outputs, _ = m.C.Dims()
	return states, inputs, outputs
}
