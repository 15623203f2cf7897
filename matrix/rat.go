package matrix

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/poly"
)

// A Rat is a matrix of rational numbers. The zero value has no rows or columns.
type Rat struct{ g grid[*big.Rat] }

// The entries are never modified, so these can stand in many places.
var ratZero, ratOne = big.NewRat(0, 1), big.NewRat(1, 1)

// NewRat returns the matrix with the given rows. A float64 means the shortest
// decimal that prints as it does. Rows of different lengths, NaN, Inf and nil
// are errors.
func NewRat[T poly.Number](rows ...[]T) (Rat, error) {
	g, err := fromRows(rows, poly.Rat[T])
	return Rat{g}, err
}

// Identity returns the n×n identity matrix. It panics if n is negative.
func Identity(n int) Rat {
	return Rat{fill(n, n, func(i, j int) *big.Rat {
		if i == j {
			return ratOne
		}
		return ratZero
	})}
}

// DiagonalRat returns the square matrix with the given diagonal, such as the weights of a cost.
// The entries are read as by [NewRat].
func DiagonalRat[T poly.Number](entries ...T) (Rat, error) {
	diagonal := make([]*big.Rat, len(entries))
	for i, x := range entries {
		var err error
		diagonal[i], err = poly.Rat(x)
		if err != nil {
			return Rat{}, fmt.Errorf("matrix: the diagonal's entry at index %d: %w", i, err)
		}
	}
	return Rat{fill(len(entries), len(entries), func(i, j int) *big.Rat {
		if i == j {
			return diagonal[i]
		}
		return ratZero
	})}, nil
}

// MustDiagonalRat is [DiagonalRat] for numbers written into a program. It panics on an error.
func MustDiagonalRat[T poly.Number](entries ...T) Rat { return must(DiagonalRat(entries...)) }

// ParseRat reads a matrix such as [0, 1; -2, -3]. Commas or spaces part the
// entries, and semicolons or line breaks the rows; [[0, 1], [-2, -3]] is read
// too. An entry is a constant in the grammar of [poly.Parse].
//
// It also reads rows without brackets, cells copied from a spreadsheet, LaTeX, and a
// matrix as MATLAB, Octave, NumPy, SymPy, Julia or gonum prints it. What could be
// read in two ways is an error that says what to write. It wraps a [*poly.SyntaxError].
func ParseRat(text string) (Rat, error) {
	g, err := readGrid(text, nil, readNumbers)
	return Rat{g}, err
}

// Dims returns the size of m.
func (m Rat) Dims() (rows, cols int) { return m.g.rows, m.g.cols }

// At returns the entry in row i and column j. It panics if there is none.
func (m Rat) At(i, j int) *big.Rat { return new(big.Rat).Set(m.g.at(i, j)) }

// Equal reports whether m and n have the same size and the same entries.
func (m Rat) Equal(n Rat) bool {
	return m.g.equal(n.g, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// Transpose returns m with its rows as columns.
func (m Rat) Transpose() Rat { return Rat{m.g.transpose()} }

// Add returns m + n. It panics if their sizes differ.
func (m Rat) Add(n Rat) Rat {
	return Rat{m.g.zip(n.g, func(x, y *big.Rat) *big.Rat {
		// To add 0 would take a gcd, which is most of the work on a sparse matrix of long numbers.
		switch {
		case x.Sign() == 0:
			return y
		case y.Sign() == 0:
			return x
		}
		return new(big.Rat).Add(x, y)
	})}
}

// Sub returns m - n. It panics if their sizes differ.
func (m Rat) Sub(n Rat) Rat {
	return Rat{m.g.zip(n.g, func(x, y *big.Rat) *big.Rat {
		if y.Sign() == 0 {
			return x
		}
		return new(big.Rat).Sub(x, y)
	})}
}

// Scale returns x m. It panics if x is nil.
func (m Rat) Scale(x *big.Rat) Rat {
	return Rat{m.g.each(func(y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) })}
}

// String returns the exact text, aligned with a line to a row. [ParseRat] reads
// it back.
func (m Rat) String() string { return m.g.text(true, decimal.Exact) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (m Rat) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "matrix.Rat", func(style decimal.Style) string { return m.g.text(true, style) })
}

// MarshalText implements [encoding.TextMarshaler] with the exact text on one line.
func (m Rat) MarshalText() ([]byte, error) { return []byte(m.g.text(false, decimal.Exact)), nil }

// UnmarshalText implements [encoding.TextUnmarshaler] with [ParseRat]. After an
// error m is unchanged.
func (m *Rat) UnmarshalText(text []byte) error { return store(m, ParseRat, text) }
