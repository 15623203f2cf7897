package matrix

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
)

var (
	// ErrSingular means that a square matrix has no inverse.
	ErrSingular = errors.New("the matrix is singular")
	// ErrInconsistent means that a linear system has no solution.
	ErrInconsistent = errors.New("the equations are inconsistent")
)

// An echelon is the reduced row echelon form of a rational matrix, found from
// an integer one with the same rows and columns up to scale.
type echelon struct {
	zmat.Echelon
	scaling
}

// A scaling is how a rational matrix became an integer one.
type scaling struct {
	rowScales []*big.Int // the rows were multiplied by these
	colScales []*big.Rat // and the columns then divided by these
}

// reduce finds the echelon form of [m rhs].
func reduce(m, rhs grid[*big.Rat], meter work.Meter) echelon {
	z, s := integerSystem(m, rhs)
	return echelon{zmat.Reduce(z, meter), s}
}

// integerSystem scales [m rhs] to integers. The denominators of rhs are cleared
// by columns, since clearing them by rows would lengthen all of m.
func integerSystem(m, rhs grid[*big.Rat]) (zmat.Matrix, scaling) {
	z := zmat.Matrix{Rows: m.rows, Cols: m.cols + rhs.cols}
	z.Entries = make([]big.Int, z.Rows*z.Cols)
	var e scaling
	for i, row := range (Rat{m}).integerRows() {
		copy(z.Row(i), row.Num)
		e.rowScales = append(e.rowScales, row.Den)
	}
	sides := Rat{rhs.transpose()}.integerRows()
	column := make([]big.Int, z.Rows)
	for j := range z.Cols {
		den := ratOne.Num()
		for i := range column {
			column[i] = *z.At(i, j)
			if j >= m.cols {
				column[i].Mul(&sides[j-m.cols].Num[i], e.rowScales[i])
				den = sides[j-m.cols].Den
			}
		}
		content := nat.Content(new(big.Int), new(big.Int), column)
		if content.Sign() == 0 {
			content.SetInt64(1)
		}
		nat.DivExact(column, content)
		for i := range column {
			*z.At(i, j) = column[i]
		}
		e.colScales = append(e.colScales, nat.Rat(content, den))
	}
	return z, e
}

// combinations returns a matrix of the given height with one column for each of
// Free[from:], which holds that column's weights in the rows of the pivots.
func (e echelon) combinations(height, from int) grid[*big.Rat] {
	x := fill(height, len(e.Free)-from, func(_, _ int) *big.Rat { return ratZero })
	// With the pivots' scales over one denominator, each entry is reduced once.
	inverses := make([]*big.Rat, len(e.Pivots))
	for k, pivot := range e.Pivots {
		inverses[k] = new(big.Rat).Inv(e.colScales[pivot])
	}
	scales, den := nat.OverOne(inverses)
	den.Mul(den, e.Den)
	for j, free := range e.Free[from:] {
		weights := e.Weights.Row(from + j)
		for k := range weights {
			weights[k].Mul(&weights[k], new(big.Int).Mul(&scales[k], e.colScales[free].Num()))
		}
		for k, entry := range nat.Rats(weights, new(big.Int).Mul(den, e.colScales[free].Denom())) {
			x.row(e.Pivots[k])[j] = entry
		}
	}
	return x
}

// Rank returns the number of independent rows of m.
func (m Rat) Rank() int {
	z, _ := integerSystem(m.g, grid[*big.Rat]{})
	return zmat.Rank(z, nil)
}

// Det returns the determinant. It panics unless m is square.
func (m Rat) Det() *big.Rat {
	if err := m.g.square("determinant"); err != nil {
		panic(err.Error())
	}
	z, e := integerSystem(m.g, grid[*big.Rat]{})
	num, den := zmat.Det(z), big.NewInt(1)
	for i, scale := range e.rowScales {
		num.Mul(num, e.colScales[i].Num())
		den.Mul(den, scale)
	}
	return nat.Rat(num, den)
}

// Kernel returns a matrix whose columns are a basis of the solutions of m x = 0.
// It has no columns if 0 is the only solution. Each column ends in a 1, in a row
// where the others have 0.
func (m Rat) Kernel() Rat {
	e := reduce(m.g, grid[*big.Rat]{}, nil)
	kernel := e.combinations(m.g.cols, 0).each(func(x *big.Rat) *big.Rat { return new(big.Rat).Neg(x) })
	for j, free := range e.Free {
		kernel.row(free)[j] = ratOne
	}
	return Rat{kernel}
}

// Solve returns an x with m x = b, for m of any shape. If there are many, it is
// the one that uses only the first independent columns of m, and [Rat.Kernel]
// gives the rest. If there is none, the error wraps [ErrInconsistent].
func (m Rat) Solve(b Rat) (Rat, error) {
	if m.g.rows != b.g.rows {
		return Rat{}, fmt.Errorf("matrix: a %s matrix needs a right side with %d rows, not %s", m.g.size(), m.g.rows, b.g.size())
	}
	return work.Do("matrix", m.task("solving the linear system", b), func(meter work.Meter) (Rat, error) {
		x, rank, ok := m.solve(b, meter)
		if !ok {
			return Rat{}, fmt.Errorf("matrix: %w: the right side is not a combination of the columns, which have rank %d", ErrInconsistent, rank)
		}
		return x, nil
	})
}

func (m Rat) solve(b Rat, meter work.Meter) (x Rat, rank int, ok bool) {
	e := reduce(m.g, b.g, meter)
	for rank < len(e.Pivots) && e.Pivots[rank] < m.g.cols {
		rank++
	}
	if rank < len(e.Pivots) {
		return Rat{}, rank, false
	}
	meter.Spend(e.Cost())
	return Rat{e.combinations(m.g.cols, m.g.cols-rank)}, rank, true
}

// Inverse returns the inverse of m. If m is square and has none, the error
// wraps [ErrSingular].
func (m Rat) Inverse() (Rat, error) {
	if err := m.g.square("inverse"); err != nil {
		return Rat{}, err
	}
	return work.Do("matrix", m.task("the inverse", Rat{}), func(meter work.Meter) (Rat, error) {
		x, rank, ok := m.solve(Identity(m.g.rows), meter)
		if !ok {
			return Rat{}, fmt.Errorf("matrix: %w: it is %s, and has rank %d", ErrSingular, m.g.size(), rank)
		}
		return x, nil
	})
}
