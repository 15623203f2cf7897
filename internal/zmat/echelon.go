package zmat

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/modular"
)

// An Echelon is the reduced row echelon form of a matrix. Column Free[j] of the
// matrix is the sum over k of column Pivots[k] times Weights.At(j, k)/Den.
type Echelon struct {
	Pivots, Free []int
	Weights      Matrix
	Den          *big.Int // any common denominator, of either sign
}

// Reduce returns the reduced row echelon form of m.
//
// One Field shows which rows and columns to try. They are independent, since
// their determinant is not zero modulo a prime, and solve gives the
// weights exactly. That the other rows agree, and that no column needs a later
// pivot, is then checked over the integers; if not, the Field was unlucky.
func Reduce(m Matrix) Echelon {
	if m.Rows <= m.Cols {
		if e, ok := solve(m, true); ok {
			e.Pivots, e.Free = upTo(m.Rows), upTo(m.Cols)[m.Rows:]
			return e
		}
	}
	for group := 0; ; group++ {
		rows, pivots, free := profile(m, modular.Current().Field(group))
		e, _ := solve(m.pick(rows[:len(pivots)], slices.Concat(pivots, free)), false)
		if e.Pivots, e.Free = pivots, free; e.holds(m, rows[len(pivots):]) {
			return e
		}
	}
}

// profile returns the rows, with the independent ones first and in their own
// order, and the columns with and without a pivot, modulo f.
func profile(m Matrix, f *modular.Field) (rows, pivots, free []int) {
	scratch := modular.NewArena()
	defer scratch.Release()
	e, v := newLU(f, scratch, m), scratch.Take(m.Rows)
	for j := range m.Cols {
		if e.rank < m.Rows && e.add(v, j) {
			pivots = append(pivots, j)
		} else {
			free = append(free, j)
		}
	}
	slices.Sort(e.order[:e.rank])
	return e.order, pivots, free
}

// cramer writes the later columns of m in terms of the first Rows. Unless it is
// tentative, those must be independent.
func cramer(m Matrix, tentative bool) (Echelon, bool) {
	n, rest := m.Rows, m.Cols-m.Rows
	all := modular.Lift(modular.Job{
		Count: n*rest + 1, Bits: m.minorBits(), Products: m.products(), Tentative: tentative,
		Image: func(f *modular.Field, scratch *modular.Arena, out []vec) modular.Mask {
			lucky := m.solveImage(f, scratch, out)
			f.Scale(out[:n*rest], &out[n*rest], out)
			return lucky
		},
	})
	if all == nil {
		return Echelon{}, false
	}
	return Echelon{Weights: Matrix{rest, n, all[:n*rest]}, Den: &all[n*rest]}, true
}

// solveImage writes the weights of the later columns modulo f, and then the
// determinant of the first Rows.
func (m Matrix) solveImage(f *modular.Field, scratch *modular.Arena, out []vec) modular.Mask {
	n := m.Rows
	e, v := newLU(f, scratch, m), scratch.Take(n)
	for j := range n {
		if !e.add(v, j) {
			return 0
		}
	}
	for j := range m.Cols - n {
		e.solve(out[j*n:(j+1)*n], n+j)
	}
	out[len(out)-1] = *e.det
	return e.lucky
}

// holds reports whether e is in echelon form and true of the given rows of m.
func (e Echelon) holds(m Matrix, rows []int) bool {
	basis := m.pick(rows, e.Pivots)
	var scaled big.Int
	for j, free := range e.Free {
		for k, pivot := range e.Pivots {
			if pivot > free && e.Weights.At(j, k).Sign() != 0 {
				return false
			}
		}
		for i, row := range rows {
			if Dot(basis.Row(i), e.Weights.Row(j)).Cmp(scaled.Mul(e.Den, m.At(row, free))) != 0 {
				return false
			}
		}
	}
	return true
}
