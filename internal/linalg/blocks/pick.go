package blocks

import (
	"math/big"

	"github.com/bezout/bezout/matrix"
)

// Pick returns the given rows and columns of m, in the order given.
func Pick(m matrix.Rat, rows, cols []int) matrix.Rat {
	return Fill(len(rows), len(cols), func(i, j int) *big.Rat { return m.At(rows[i], cols[j]) })
}

// Rows returns the given rows of m.
func Rows(m matrix.Rat, rows []int) matrix.Rat {
	_, cols := m.Dims()
	return Fill(len(rows), cols, func(i, j int) *big.Rat { return m.At(rows[i], j) })
}

// Columns returns the given columns of m.
func Columns(m matrix.Rat, cols []int) matrix.Rat {
	rows, _ := m.Dims()
	return Fill(rows, len(cols), func(i, j int) *big.Rat { return m.At(i, cols[j]) })
}
