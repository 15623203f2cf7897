package blocks

import "github.com/bezout/bezout/matrix"

// PseudoInverse returns the least n among those that bring m n nearest to I, in the sum of squares. Its
// only error is a refusal of the work.
//
// The nearest n solve m'm n = m', and the least of them has its columns in the range of m'.
func PseudoInverse(m matrix.Rat) (matrix.Rat, error) {
	rows, cols := m.Dims()
	if rows == cols && m.Rank() == rows {
		return m.Inverse()
	}
	t := m.Transpose()
	y, err := t.Mul(m).Mul(t).Solve(t)
	if err != nil {
		return matrix.Rat{}, err
	}
	return t.Mul(y), nil
}
