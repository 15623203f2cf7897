package lagsum

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
)

// Select returns the part of m in the given rows and columns. Its entries share m's storage, and must not be modified.
func Select(m zmat.Matrix, rows, cols []int) zmat.Matrix {
	part := zmat.Matrix{Rows: len(rows), Cols: len(cols), Entries: make([]big.Int, 0, len(rows)*len(cols))}
	for _, i := range rows {
		for _, j := range cols {
			part.Entries = append(part.Entries, *m.At(i, j))
		}
	}
	return part
}

// A Regression is what is left of some columns once the least-squares fit by others is taken from each.
// The products of these residuals are sums/minor, where minor is the determinant of the Gram matrix of the others.
// By Sylvester's identity the sums are minors too, so all divisions are exact, as in Bareiss's elimination.
type Regression struct {
	sums  zmat.Matrix // only the upper triangle is kept
	minor *big.Int
}

// NewRegression starts from a Gram matrix, with no column fitted.
func NewRegression(gram zmat.Matrix) Regression { return Regression{gram, big.NewInt(1)} }

// Skip drops the first n columns, and fits nothing by them.
func (r Regression) Skip(n int) Regression {
	kept := make([]int, r.sums.Rows-n)
	for i := range kept {
		kept[i] = n + i
	}
	return Regression{Select(r.sums, kept, kept), r.minor}
}

// Next fits the other columns by the first one too, and drops it. It reports false if nothing was left of
// that column, which then depends on those before it. It calls poll for each row.
func (r Regression) Next(poll func()) (Regression, bool) {
	pivot, n := r.sums.At(0, 0), r.sums.Rows-1
	if pivot.Sign() == 0 {
		return Regression{}, false
	}
	next := zmat.Matrix{Rows: n, Cols: n, Entries: make([]big.Int, n*n)}
	var kept, taken big.Int
	for i := 1; i <= n; i++ {
		poll()
		for j := i; j <= n; j++ {
			kept.Mul(pivot, r.sums.At(i, j))
			taken.Mul(r.sums.At(0, i), r.sums.At(0, j))
			kept.Sub(&kept, &taken)
			next.At(i-1, j-1).Quo(&kept, r.minor)
		}
	}
	return Regression{next, pivot}, true
}

// Squares returns the sum of the squares left in the last column, as a fraction that must not be modified.
func (r Regression) Squares() (num, den *big.Int) {
	return r.sums.At(r.sums.Rows-1, r.sums.Rows-1), r.minor
}
