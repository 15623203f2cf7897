package zmat

import (
	"math/big"

	"github.com/bezout/bezout/internal/modular"
)

// Rank returns the number of independent rows of m. No prime overstates it, so
// one prime proves a full rank.
func Rank(m Matrix) int {
	if m.Rows < m.Cols {
		m = m.transpose() // which leaves fewer columns to express
	}
	if _, _, free := profile(m, modular.Current().Field(0)); len(free) == 0 {
		return m.Cols
	}
	return len(Reduce(m).Pivots)
}

// Det returns the determinant of a square m.
func Det(m Matrix) *big.Int {
	e, ok := cramer(m, true)
	if !ok {
		if Rank(m) < m.Rows {
			return new(big.Int)
		}
		e, _ = cramer(m, false)
	}
	return e.Den
}
