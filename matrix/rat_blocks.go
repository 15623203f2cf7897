package matrix

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
)

// Zero returns the matrix of zeros with so many rows and columns. It panics if either is negative.
func Zero(rows, cols int) Rat {
	return Rat{fill(rows, cols, func(int, int) *big.Rat { return ratZero })}
}

// Slice returns the rows from i up to k and the columns from j up to l, without
// row k and column l. It panics if they are not all in m.
func (m Rat) Slice(i, k, j, l int) Rat { return Rat{m.g.slice(i, k, j, l)} }

// Above returns [m; n]. It panics if their widths differ.
func (m Rat) Above(n Rat) Rat { return Rat{m.g.above(n.g)} }

// Beside returns [m, n]. It panics if their heights differ.
func (m Rat) Beside(n Rat) Rat { return m.Transpose().Above(n.Transpose()).Transpose() }

// Floats returns the rows of m, with each entry the nearest float64, or ±Inf if it is out of range.
func (m Rat) Floats() [][]float64 { return convert(m.g, decimal.ToFloat).byRows() }
