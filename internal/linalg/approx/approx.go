// Package approx is rounded matrix arithmetic, in float64 or in any precision, behind one interface. So a guess
// is written once, tried in float64, and repeated in more bits where that fails.
//
// It proves nothing. A [Wide] is the centre of a ball of package ballmat, and drops the radius at every step.
package approx

import (
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/matrix"
)

// A Matrix is immutable, never empty, and carries its arithmetic along.
type Matrix[M any] interface {
	// These four take only the arithmetic from their receiver.
	Bits() int
	From(m matrix.Rat) M
	Zero(rows, cols int) M
	Identity(n int) M

	Dims() (rows, cols int)
	Magnitude() int // as in ballmat
	Dense() (*mat.Dense, bool)
	Exact() (matrix.Rat, bool)

	Add(y M) M
	Sub(y M) M
	Mul(y M) M
	Neg() M
	T() M
	Shift(k int) M // times 2^k
	Scaled(left, right ballmat.Scale) M
	Slice(i, k, j, l int) M // the rows from i up to k, and the columns from j up to l
	Beside(y M) M

	Inverse() (M, bool)
	LeastSquares(b M) (M, bool)
	Definite() bool // whether a symmetric matrix seems positive definite
}

// Above returns [x; y].
func Above[M Matrix[M]](x, y M) M { return x.T().Beside(y.T()).T() }

// Symmetric returns the symmetric part of x.
func Symmetric[M Matrix[M]](x M) M { return x.Add(x.T()).Shift(-1) }

// Quarters cuts x after so many rows, and as many columns.
func Quarters[M Matrix[M]](x M, k int) (x11, x12, x21, x22 M) {
	rows, cols := x.Dims()
	return x.Slice(0, k, 0, k), x.Slice(0, k, k, cols), x.Slice(k, rows, 0, k), x.Slice(k, rows, k, cols)
}
