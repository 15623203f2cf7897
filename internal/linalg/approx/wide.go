package approx

import (
	"math/big"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
)

// A Wide is a matrix of any precision, which is relative to its largest entry.
type Wide struct {
	m  ballmat.Matrix
	ar ballmat.Arithmetic
}

// NewWide returns the centre of m. With the zero m the result serves only as an arithmetic.
func NewWide(m ballmat.Matrix, ar ballmat.Arithmetic) Wide { return Wide{m.Mid(), ar} }

// Ball returns x as a ball of radius 0.
func (x Wide) Ball() ballmat.Matrix { return x.m }

func (x Wide) with(m ballmat.Matrix) Wide { return Wide{m.Mid(), x.ar} }

// Bits implements [Matrix].
func (x Wide) Bits() int { return x.ar.Bits }

// From implements [Matrix].
func (x Wide) From(m matrix.Rat) Wide { return x.with(x.ar.From(m)) }

// Zero implements [Matrix].
func (x Wide) Zero(rows, cols int) Wide { return x.with(ballmat.Zero(rows, cols)) }

// Identity implements [Matrix].
func (x Wide) Identity(n int) Wide { return x.with(ballmat.Identity(n)) }

// Dims implements [Matrix].
func (x Wide) Dims() (rows, cols int) { return x.m.Dims() }

// Magnitude implements [Matrix].
func (x Wide) Magnitude() int { return x.m.Magnitude() }

// Dense implements [Matrix].
func (x Wide) Dense() (*mat.Dense, bool) { return x.m.Dense() }

// Add implements [Matrix].
func (x Wide) Add(y Wide) Wide { return x.with(x.ar.Add(x.m, y.m)) }

// Sub implements [Matrix].
func (x Wide) Sub(y Wide) Wide { return x.with(x.ar.Sub(x.m, y.m)) }

// Mul implements [Matrix].
func (x Wide) Mul(y Wide) Wide { return x.with(x.ar.Mul(x.m, y.m)) }

// Neg implements [Matrix].
func (x Wide) Neg() Wide { return x.with(x.m.Neg()) }

// T implements [Matrix].
func (x Wide) T() Wide { return x.with(x.m.T()) }

// Shift implements [Matrix].
func (x Wide) Shift(k int) Wide { return x.with(x.m.Shift(k)) }

// Definite implements [Matrix].
func (x Wide) Definite() bool { return x.ar.PositiveDefinite(x.m.Symmetric()) }

// Exact implements [Matrix].
func (x Wide) Exact() (matrix.Rat, bool) {
	rows, cols := x.Dims()
	return blocks.Fill(rows, cols, x.m.At), true
}

// Scaled implements [Matrix].
func (x Wide) Scaled(left, right ballmat.Scale) Wide {
	rows, cols := x.Dims()
	return x.with(x.ar.Gather(rows, cols, func(i, j int) (*big.Int, int) {
		mantissa, k := x.m.Mantissa(i, j)
		return mantissa, k + left.At(i) + right.At(j)
	}))
}

// Slice implements [Matrix].
func (x Wide) Slice(i, k, j, l int) Wide {
	return x.with(x.ar.Gather(k-i, l-j, func(row, col int) (*big.Int, int) { return x.m.Mantissa(i+row, j+col) }))
}

// Beside implements [Matrix].
func (x Wide) Beside(y Wide) Wide { return x.with(x.ar.Beside(x.m, y.m)) }

// Inverse implements [Matrix].
func (x Wide) Inverse() (Wide, bool) {
	z, ok := x.ar.GuessInverse(x.m)
	return Wide{z, x.ar}, ok
}

// LeastSquares solves the normal equations, in twice the precision since they square the condition.
func (x Wide) LeastSquares(b Wide) (Wide, bool) {
	twice := ballmat.Arithmetic{Bits: 2 * x.ar.Bits, Meter: x.ar.Meter}
	xt := Wide{x.m.T(), twice}
	inverse, ok := xt.Mul(x).Inverse()
	if !ok {
		return x, false
	}
	return x.with(x.ar.Round(inverse.Mul(xt.Mul(b)).m)), true
}
