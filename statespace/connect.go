package statespace

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
)

const firstRole, secondRole = "the first model", "the second"

// Series returns the model in which the outputs of m are the inputs of next. Its transfer matrix is
// that of next times that of m. As in every connection, the states are those of m and then those of the
// other model, and nothing is cancelled.
func (m Model) Series(next Model) (Model, error) {
	g, h, err := checkedPair(m, next, firstRole, secondRole)
	if err != nil {
		return Model{}, err
	}
	_, _, outputs := g.Dims()
	if _, inputs, _ := h.Dims(); inputs != outputs {
		return Model{}, fmt.Errorf("statespace: the first model has %d outputs, but the second, which they drive, has %d inputs", outputs, inputs)
	}
	return series(g, h).result(), nil
}

// series is Series for checked models that fit.
func series(g, h Model) Model {
	n, _, _ := g.Dims()
	k, _, _ := h.Dims()
	a := blocks.Column(g.A.Beside(matrix.Zero(n, k)), h.B.Mul(g.C).Beside(h.A))
	return g.with(a, g.B.Above(h.B.Mul(g.D)), h.D.Mul(g.C).Beside(h.C), h.D.Mul(g.D))
}

// Parallel returns m + other: both have the same inputs, and their outputs are added.
func (m Model) Parallel(other Model) (Model, error) {
	g, h, err := checkedPair(m, other, firstRole, secondRole)
	if err != nil {
		return Model{}, err
	}
	if err := checkSameShape(g, h.D, "the second"); err != nil {
		return Model{}, err
	}
	return g.plus(h).result(), nil
}

// plus is Parallel for checked models of one shape and time.
func (m Model) plus(other Model) Model {
	return m.with(blocks.Diagonal(m.A, other.A), m.B.Above(other.B), m.C.Beside(other.C), m.D.Add(other.D))
}

// checkSameShape refuses a direct term d that has not the size of g's.
func checkSameShape(g Model, d matrix.Rat, role string) error {
	_, inputs, outputs := g.Dims()
	if rows, cols := d.Dims(); rows != outputs || cols != inputs {
		return fmt.Errorf("statespace: the first model has %d inputs and %d outputs, which do not fit %s", inputs, outputs, role)
	}
	return nil
}

// Append returns the two models side by side and unconnected, with the inputs and outputs of m first.
func (m Model) Append(other Model) (Model, error) {
	g, h, err := checkedPair(m, other, firstRole, secondRole)
	if err != nil {
		return Model{}, err
	}
	return appended(g, h).result(), nil
}

// appended is Append for checked models.
func appended(g, h Model) Model {
	return g.with(blocks.Diagonal(g.A, h.A), blocks.Diagonal(g.B, h.B), blocks.Diagonal(g.C, h.C), blocks.Diagonal(g.D, h.D))
}

// Feedback returns (I + m back)⁻¹ m, the loop with m in the forward path and back in the negative
// feedback path. If that inverse is not proper, the error wraps [ErrIllPosed].
func (m Model) Feedback(back Model) (Model, error) {
	g, h, err := checkedPair(m, back, firstRole, secondRole)
	if err != nil {
		return Model{}, err
	}
	if err := checkSameShape(g, h.D.Transpose(), "the outputs and inputs of the second"); err != nil {
		return Model{}, err
	}
	// Side by side the models have the outputs [y; v], and their inputs are [u - v; y].
	_, inputs, outputs := g.Dims()
	wiring := blocks.Column(
		matrix.Zero(inputs, outputs).Beside(blocks.Neg(matrix.Identity(inputs))),
		matrix.Identity(outputs).Beside(matrix.Zero(outputs, inputs)))
	closed, err := wired(appended(g, h), wiring)
	if err != nil {
		return Model{}, err
	}
	return closed.slice(0, outputs, 0, inputs).result(), nil
}

// wired returns the checked model g once wiring·y is added to its input.
//
// From y = C x + D (u + wiring·y) it follows that y = E (C x + D u), with E = (I - D wiring)⁻¹.
func wired(g Model, wiring matrix.Rat) (Model, error) {
	_, _, outputs := g.Dims()
	e, err := matrix.Identity(outputs).Sub(g.D.Mul(wiring)).Inverse()
	if errors.Is(err, matrix.ErrSingular) {
		return Model{}, fmt.Errorf("statespace: %w: with the direct terms D and K of its two parts, I + D K is singular", ErrIllPosed)
	}
	if err != nil {
		return Model{}, refused(err)
	}
	c, d := e.Mul(g.C), e.Mul(g.D)
	back := g.B.Mul(wiring)
	return g.with(g.A.Add(back.Mul(c)), g.B.Add(back.Mul(d)), c, d), nil
}

// slice returns a checked model's outputs from i up to k, and its inputs from j up to l.
func (m Model) slice(i, k, j, l int) Model {
	n, _, _ := m.Dims()
	return m.with(m.A, m.B.Slice(0, n, j, l), m.C.Slice(i, k, 0, n), m.D.Slice(i, k, j, l))
}

// negated returns -m for a checked model.
func (m Model) negated() Model { return m.with(m.A, m.B, blocks.Neg(m.C), blocks.Neg(m.D)) }

// Select returns the model with only these outputs and inputs, counted from 0, in the order given.
// A nil list keeps them all. Every state stays.
func (m Model) Select(outputs, inputs []int) (Model, error) {
	m, err := m.checked("")
	if err != nil {
		return Model{}, err
	}
	_, allInputs, allOutputs := m.Dims()
	left, err := selector("output", outputs, allOutputs)
	if err != nil {
		return Model{}, err
	}
	right, err := selector("input", inputs, allInputs)
	if err != nil {
		return Model{}, err
	}
	right = right.Transpose()
	return m.with(m.A, m.B.Mul(right), left.Mul(m.C), left.Mul(m.D).Mul(right)).result(), nil
}

// selector returns the chosen rows of an identity matrix.
func selector(kind string, chosen []int, of int) (matrix.Rat, error) {
	if chosen == nil {
		return matrix.Identity(of), nil
	}
	if len(chosen) == 0 || len(chosen) > maxSize {
		return matrix.Rat{}, fmt.Errorf("statespace: %d %ss are selected, but a model has from 1 to %d; nil selects all", len(chosen), kind, maxSize)
	}
	for _, i := range chosen {
		if i < 0 || i >= of {
			return matrix.Rat{}, fmt.Errorf("statespace: there is no %s %d; the model's are 0 to %d", kind, i, of-1)
		}
	}
	return blocks.Fill(len(chosen), of, func(i, j int) *big.Rat {
		if chosen[i] == j {
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	}), nil
}
