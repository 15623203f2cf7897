package approx

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A Narrow is a matrix of float64. gonum may panic in its methods, so they belong in [guess.Try].
type Narrow struct {
	m     *mat.Dense
	meter work.Meter
}

// NewNarrow returns m, which it keeps. With a nil m the result serves only as an arithmetic.
func NewNarrow(m *mat.Dense, meter work.Meter) Narrow { return Narrow{m, meter} }

// FloatBits is the precision of float64.
const FloatBits = 53

// floatCost is the cost of a term of a product in float64.
const floatCost work.Cost = 0.5

func (x Narrow) spend(rows, inner, cols int) {
	x.meter.Spend(floatCost * work.Cost(rows) * work.Cost(inner) * work.Cost(cols))
}

// made returns the matrix that fill puts into an empty one.
func (x Narrow) made(fill func(z *mat.Dense)) Narrow {
	x.m = new(mat.Dense)
	fill(x.m)
	return x
}

// Bits implements [Matrix].
func (Narrow) Bits() int { return FloatBits }

// From leaves infinities where m is out of range, on which the next inverse fails.
func (x Narrow) From(m matrix.Rat) Narrow {
	z := x.Zero(m.Dims())
	for i, row := range m.Floats() {
		z.m.SetRow(i, row)
	}
	return z
}

// Zero implements [Matrix].
func (x Narrow) Zero(rows, cols int) Narrow { return Narrow{mat.NewDense(rows, cols, nil), x.meter} }

// Identity implements [Matrix].
func (x Narrow) Identity(n int) Narrow {
	z := x.Zero(n, n)
	for i := range n {
		z.m.Set(i, i, 1)
	}
	return z
}

// Dims implements [Matrix].
func (x Narrow) Dims() (rows, cols int) { return x.m.Dims() }

// Dense implements [Matrix].
func (x Narrow) Dense() (*mat.Dense, bool) { return x.m, guess.Finite(x.m) }

// Exact implements [Matrix].
func (x Narrow) Exact() (matrix.Rat, bool) { return guess.Exact(x.m) }

// Magnitude implements [Matrix].
func (x Narrow) Magnitude() int {
	largest := floats.Norm(x.m.RawMatrix().Data, math.Inf(1))
	if largest == 0 {
		return ballmat.Nothing
	}
	_, exp := math.Frexp(largest)
	return exp
}

// Add implements [Matrix].
func (x Narrow) Add(y Narrow) Narrow { return x.made(func(z *mat.Dense) { z.Add(x.m, y.m) }) }

// Sub implements [Matrix].
func (x Narrow) Sub(y Narrow) Narrow { return x.made(func(z *mat.Dense) { z.Sub(x.m, y.m) }) }

// Beside implements [Matrix].
func (x Narrow) Beside(y Narrow) Narrow { return x.made(func(z *mat.Dense) { z.Augment(x.m, y.m) }) }

// T implements [Matrix].
func (x Narrow) T() Narrow { return Narrow{mat.DenseCopyOf(x.m.T()), x.meter} }

// Neg implements [Matrix].
func (x Narrow) Neg() Narrow { return x.times(-1) }

// Shift implements [Matrix].
func (x Narrow) Shift(k int) Narrow { return x.times(math.Ldexp(1, k)) }

func (x Narrow) times(f float64) Narrow { return x.made(func(z *mat.Dense) { z.Scale(f, x.m) }) }

// Mul implements [Matrix].
func (x Narrow) Mul(y Narrow) Narrow {
	rows, inner := x.Dims()
	_, cols := y.Dims()
	x.spend(rows, inner, cols)
	return x.made(func(z *mat.Dense) { z.Mul(x.m, y.m) })
}

// Scaled implements [Matrix].
func (x Narrow) Scaled(left, right ballmat.Scale) Narrow {
	entry := func(i, j int, v float64) float64 { return math.Ldexp(v, left.At(i)+right.At(j)) }
	return x.made(func(z *mat.Dense) { z.Apply(entry, x.m) })
}

// Slice implements [Matrix].
func (x Narrow) Slice(i, k, j, l int) Narrow {
	return Narrow{mat.DenseCopyOf(x.m.Slice(i, k, j, l)), x.meter}
}

// Inverse accepts an ill-conditioned matrix, since bad scaling alone makes one, and does no harm.
func (x Narrow) Inverse() (Narrow, bool) {
	n, _ := x.Dims()
	x.spend(n, n, n)
	z, pivots, scratch := mat.DenseCopyOf(x.m), make([]int, n), make([]float64, n)
	ok := guess.Finite(z) && lapack64.Getrf(z.RawMatrix(), pivots) && lapack64.Getri(z.RawMatrix(), pivots, scratch, n)
	return Narrow{z, x.meter}, ok && guess.Finite(z)
}

// LeastSquares implements [Matrix].
func (x Narrow) LeastSquares(b Narrow) (Narrow, bool) {
	rows, cols := x.Dims()
	x.spend(rows, rows, cols)
	var z mat.Dense
	err := z.Solve(x.m, b.m)
	return Narrow{&z, x.meter}, err == nil && guess.Finite(&z)
}

// Definite implements [Matrix].
func (x Narrow) Definite() bool {
	n, _ := x.Dims()
	var factors mat.Cholesky
	return guess.Finite(x.m) && factors.Factorize(mat.NewSymDense(n, x.m.RawMatrix().Data))
}
