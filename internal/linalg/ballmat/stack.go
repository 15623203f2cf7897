package ballmat

import (
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
)

// Beside returns the matrices side by side. Its radius is the sum of theirs.
func (ar Arithmetic) Beside(first Matrix, rest ...Matrix) Matrix {
	for _, m := range rest {
		if m.rows != first.rows {
			panic("ballmat: blocks of sizes that do not fit")
		}
		cols := first.cols + m.cols
		ar.Meter.Spend(work.Cost(first.rows*cols) * work.Sum(0))
		first = ar.Add(first.padded(0, cols), m.padded(first.cols, cols))
	}
	return first
}

// Above returns the matrices one above another. Its radius is the sum of theirs.
func (ar Arithmetic) Above(first Matrix, rest ...Matrix) Matrix {
	first = first.T()
	for _, m := range rest {
		first = ar.Beside(first, m.T())
	}
	return first.T()
}

// padded returns a matrix of so many columns, which holds m from the given one on, and zeros elsewhere.
func (m Matrix) padded(from, cols int) Matrix {
	z := Zero(m.rows, cols)
	z.rad, z.exp = m.rad, m.exp
	for k := range m.mid {
		nat.Share(z.at(k/m.cols, from+k%m.cols), &m.mid[k], false)
	}
	return z
}

// Rows returns the rows of m from one up to another, which is left out.
func (m Matrix) Rows(from, to int) Matrix {
	m.rows, m.mid = to-from, m.mid[from*m.cols:to*m.cols]
	return m
}

// Columns returns the first k columns of m.
func (m Matrix) Columns(k int) Matrix {
	t := m.T()
	t.rows, t.mid = k, t.mid[:k*t.cols]
	return t.T()
}
