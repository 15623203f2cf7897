package matrix

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Poly is a matrix of polynomials in one variable. The zero value has no rows or
// columns.
type Poly struct{ g grid[poly.Poly] }

var polyOne = poly.Constant(ratOne)

func same[T any](x T) (T, error) { return x, nil }

// NewPoly returns the matrix with the given rows. Rows of different lengths and
// mixed variables are errors.
func NewPoly(rows ...[]poly.Poly) (Poly, error) {
	g, err := fromRows(rows, same)
	if err != nil {
		return Poly{}, err
	}
	if _, err := poly.CommonVar(g.entries...); err != nil {
		return Poly{}, fmt.Errorf("matrix: the entries are in %w", err)
	}
	return Poly{g}, nil
}

// Diagonal returns the square matrix with the given diagonal. Mixed variables are
// an error. For numbers, use [DiagonalRat].
func Diagonal(entries ...poly.Poly) (Poly, error) {
	rows := make([][]poly.Poly, len(entries))
	for i, p := range entries {
		rows[i] = make([]poly.Poly, len(entries))
		rows[i][i] = p
	}
	return NewPoly(rows...)
}

// Poly returns m with its entries as constant polynomials.
func (m Rat) Poly() Poly { return Poly{convert(m.g, poly.Constant)} }

// Var returns the variable of the entries. If all are constant it may be empty.
func (m Poly) Var() poly.Var {
	v, _ := poly.CommonVar(m.g.entries...)
	return v
}

// mustMatch panics on mixed variables, even where they would not meet.
func (m Poly) mustMatch(others ...poly.Poly) {
	if _, err := poly.CommonVar(append(others[:len(others):len(others)], m.g.entries...)...); err != nil {
		panic("matrix: " + err.Error())
	}
}

// Dims returns the size of m.
func (m Poly) Dims() (rows, cols int) { return m.g.rows, m.g.cols }

// At returns the entry in row i and column j. It panics if there is none.
func (m Poly) At(i, j int) poly.Poly { return m.g.at(i, j) }

// Equal reports whether m and n have the same size and the same entries.
func (m Poly) Equal(n Poly) bool { return m.g.equal(n.g, poly.Poly.Equal) }

// Transpose returns m with its rows as columns.
func (m Poly) Transpose() Poly { return Poly{m.g.transpose()} }

// Slice returns the rows from i up to k and the columns from j up to l, without
// row k and column l. It panics if they are not all in m.
func (m Poly) Slice(i, k, j, l int) Poly { return Poly{m.g.slice(i, k, j, l)} }

// Above returns [m; n]. It panics if their widths or variables differ.
func (m Poly) Above(n Poly) Poly {
	m.mustMatch(n.g.entries...)
	return Poly{m.g.above(n.g)}
}

// Beside returns [m, n]. It panics if their heights or variables differ.
func (m Poly) Beside(n Poly) Poly { return m.Transpose().Above(n.Transpose()).Transpose() }

// Add returns m + n. It panics if their sizes or variables differ.
func (m Poly) Add(n Poly) Poly {
	m.mustMatch(n.g.entries...)
	return Poly{m.g.zip(n.g, poly.Poly.Add)}
}

// Sub returns m - n. It panics if their sizes or variables differ.
func (m Poly) Sub(n Poly) Poly { return m.Add(Poly{n.g.each(poly.Poly.Neg)}) }

// Scale returns p m. It panics if their variables differ.
func (m Poly) Scale(p poly.Poly) Poly { return Poly{m.g.each(p.Mul)} }

// Mul returns m n. It panics if their variables differ, and unless n has as many
// rows as m has columns.
func (m Poly) Mul(n Poly) Poly {
	m.mustMatch(n.g.entries...)
	m.g.mustMultiply(n.g)
	// Each entry is summed over one denominator, and reduced once.
	rows, bitsM := m.clearedRows()
	cols, bitsN := n.Transpose().clearedRows()
	v, _ := poly.CommonVar(slices.Concat(m.g.entries, n.g.entries)...)
	product := grid[poly.Poly]{len(rows), len(cols), make([]poly.Poly, len(rows)*len(cols))}
	parallel.For(len(product.entries), bitsM/64*(bitsN/64)/int64(max(1, m.g.cols)), func(at int) {
		row, col := rows[at/len(cols)], cols[at%len(cols)]
		var sum zpoly.Poly
		for k, p := range row.nums {
			sum = zpoly.Add(sum, zpoly.Mul(p, col.nums[k]))
		}
		product.entries[at] = rawpoly.New(v, sum, new(big.Int).Mul(row.den, col.den))
	})
	return Poly{product}
}

// polyOfRows returns the matrix with the given rows, which share a variable and a length.
func polyOfRows(rows [][]poly.Poly, cols int) Poly {
	return Poly{fill(len(rows), cols, func(i, j int) poly.Poly { return rows[i][j] })}
}

// A clearedRow is polynomials over one denominator.
type clearedRow struct {
	nums []zpoly.Poly
	den  *big.Int
}

// clearedRows also returns about how many bits the numerators have in all.
func (m Poly) clearedRows() (rows []clearedRow, bits int64) {
	for i := range m.g.rows {
		nums, den := rawpoly.OverOne(m.g.row(i))
		for _, p := range nums {
			bits += int64(len(p)) * int64(p.Bits()+64)
		}
		rows = append(rows, clearedRow{nums, den})
	}
	return rows, bits
}

// Eval returns the value of m where its variable is x.
func (m Poly) Eval(x *big.Rat) Rat {
	return Rat{convert(m.g, func(p poly.Poly) *big.Rat { return p.Eval(x) })}
}

// Coeff returns the coefficients of the k-th power of the variable.
func (m Poly) Coeff(k int) Rat {
	return Rat{convert(m.g, func(p poly.Poly) *big.Rat { return p.Coeff(k) })}
}

// Degree returns the highest degree of an entry, and -1 if all are 0.
func (m Poly) Degree() int { return highest(m.g.entries) }

func highest(ps []poly.Poly) int {
	degree := -1
	for _, p := range ps {
		degree = max(degree, p.Degree())
	}
	return degree
}

// RowDegrees returns the highest degree in each row, and -1 for a row of zeros.
func (m Poly) RowDegrees() []int {
	degrees := make([]int, m.g.rows)
	for i := range degrees {
		degrees[i] = highest(m.g.row(i))
	}
	return degrees
}

// ColumnDegrees returns the highest degree in each column, and -1 for one of zeros.
func (m Poly) ColumnDegrees() []int { return m.Transpose().RowDegrees() }

// RowLead returns the coefficients that go with the degree of each row.
func (m Poly) RowLead() Rat {
	degrees := m.RowDegrees()
	return Rat{fill(m.g.rows, m.g.cols, func(i, j int) *big.Rat { return m.At(i, j).Coeff(degrees[i]) })}
}

// ColumnLead returns the coefficients that go with the degree of each column.
func (m Poly) ColumnLead() Rat { return m.Transpose().RowLead().Transpose() }

// RowReduced reports whether the rows of RowLead are independent. For a square
// matrix, that is when the degree of the determinant is the sum of the row degrees.
func (m Poly) RowReduced() bool { return m.RowLead().Rank() == m.g.rows }

// ColumnReduced reports whether the columns of ColumnLead are independent.
func (m Poly) ColumnReduced() bool { return m.Transpose().RowReduced() }
