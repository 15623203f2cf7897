package realization

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// RelativeGains returns each entry of a gain times that of the transpose of its pseudo-inverse. Unless
// the gain has full rank, the error wraps matrix.ErrSingular.
func RelativeGains(gain matrix.Rat) (matrix.Rat, error) {
	rows, cols := gain.Dims()
	if rows > cols {
		array, err := RelativeGains(gain.Transpose())
		return array.Transpose(), err
	}
	// The pseudo-inverse of G is G' (G G')⁻¹, or G⁻¹ with shorter numbers on the way.
	square, right := gain.Transpose(), matrix.Identity(rows)
	if rows < cols {
		square, right = gain.Mul(gain.Transpose()), gain
	}
	inverse, err := square.Inverse()
	if errors.Is(err, matrix.ErrSingular) {
		return matrix.Rat{}, fmt.Errorf("the static gain has no relative gains: %w: its rank is %d, and not %d", matrix.ErrSingular, gain.Rank(), rows)
	}
	if err != nil {
		return matrix.Rat{}, err
	}
	inverse = inverse.Mul(right)
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat { return new(big.Rat).Mul(gain.At(i, j), inverse.At(i, j)) }), nil
}

// StaticGain returns the transfer matrix at s = 0 or z = 1. If it has a pole there, the error wraps
// matrix.ErrInconsistent.
//
// At rest, 0 = drift x + B u. In a minimal model the columns of the drift and of B span everything, so there
// is an x for each u only if the drift is regular.
func (m Model) StaticGain(meter work.Meter) (matrix.Rat, error) {
	if n, _, _ := m.Dims(); leastRank(m.drift(), meter) < n {
		m = m.Minimal(meter)
	}
	x, err := m.drift().Solve(blocks.Neg(m.B))
	if err != nil {
		return matrix.Rat{}, err
	}
	return metered.MulRat(m.C, x, meter).Add(m.D), nil
}

// drift returns A, or in z A - I.
func (m Model) drift() matrix.Rat {
	if n, _, _ := m.Dims(); m.Var == poly.Z {
		return m.A.Sub(matrix.Identity(n))
	}
	return m.A
}
