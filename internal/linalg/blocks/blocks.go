// Package blocks builds matrices of numbers from entries and from smaller matrices. Any of
// them may have no rows or no columns.
package blocks

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/matrix"
)

// Fill returns the matrix with the given entries, of which none is nil.
func Fill(rows, cols int, entry func(i, j int) *big.Rat) matrix.Rat {
	if rows == 0 || cols == 0 {
		return matrix.Zero(rows, cols)
	}
	all := make([][]*big.Rat, rows)
	for i := range all {
		all[i] = make([]*big.Rat, cols)
		for j := range all[i] {
			all[i][j] = entry(i, j)
		}
	}
	m, _ := matrix.NewRat(all...) // the rows are of one length
	return m
}

// Row returns one or more blocks of one height side by side.
func Row(first matrix.Rat, rest ...matrix.Rat) matrix.Rat {
	for _, m := range rest {
		first = first.Beside(m)
	}
	return first
}

// Column returns one or more blocks of one width, each above the next.
func Column(first matrix.Rat, rest ...matrix.Rat) matrix.Rat {
	for _, m := range rest {
		first = first.Above(m)
	}
	return first
}

// Diagonal returns the blocks along a diagonal, with zeros elsewhere. They need not be square.
func Diagonal(all ...matrix.Rat) (d matrix.Rat) {
	for _, m := range all {
		rows, cols := d.Dims()
		height, width := m.Dims()
		d = d.Beside(matrix.Zero(rows, width)).Above(matrix.Zero(height, cols).Beside(m))
	}
	return d
}

// Neg returns -m.
func Neg(m matrix.Rat) matrix.Rat { return m.Scale(big.NewRat(-1, 1)) }

// IsZero reports whether every entry of m is 0.
func IsZero(m matrix.Rat) bool { return m.Equal(matrix.Zero(m.Dims())) }

// IsUnset reports whether m is the zero value, as a field is that was left out.
func IsUnset(m matrix.Rat) bool {
	rows, cols := m.Dims()
	return rows == 0 && cols == 0
}

// OverOne returns m as integers over their least common denominator.
func OverOne(m matrix.Rat) (zmat.Matrix, *big.Int) {
	rows, cols := m.Dims()
	all := make([]*big.Rat, rows*cols)
	for k := range all {
		all[k] = m.At(k/cols, k%cols)
	}
	entries, den := nat.OverOne(all)
	return zmat.Matrix{Rows: rows, Cols: cols, Entries: entries}, den
}

// Round returns m with each entry rounded to so many significant digits.
func Round(m matrix.Rat, digits int) matrix.Rat {
	rows, cols := m.Dims()
	return Fill(rows, cols, func(i, j int) *big.Rat { return decimal.Round(m.At(i, j), digits) })
}

// Largest returns the greatest absolute value of an entry, or 0 if there is none.
func Largest(m matrix.Rat) *big.Rat {
	rows, cols := m.Dims()
	largest := new(big.Rat)
	for k := range rows * cols {
		x := m.At(k/cols, k%cols)
		x.Abs(x)
		if x.Cmp(largest) > 0 {
			largest = x
		}
	}
	return largest
}
