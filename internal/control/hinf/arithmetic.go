package hinf

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A rounded is an immutable matrix, never empty, in an arithmetic that it carries along.
type rounded[M any] interface {
	// These four take only the arithmetic from their receiver.
	bits() int
	from(m matrix.Rat) M
	zero(rows, cols int) M
	identity(n int) M

	dims() (rows, cols int)
	magnitude() int // as in ballmat
	dense() (*mat.Dense, bool)
	exact() (matrix.Rat, bool)

	add(y M) M
	sub(y M) M
	mul(y M) M
	neg() M
	t() M
	shift(k int) M // times 2^k
	scaled(left, right ballmat.Scale) M
	slice(i, k, j, l int) M // the rows from i up to k, and the columns from j up to l
	beside(y M) M

	inverse() (M, bool)
	leastSquares(b M) (M, bool)
	definite() bool // whether a symmetric matrix seems positive definite
}

func above[M rounded[M]](x, y M) M { return x.t().beside(y.t()).t() }

func symmetric[M rounded[M]](x M) M { return x.add(x.t()).shift(-1) }

// quarters cuts x after so many rows, and as many columns.
func quarters[M rounded[M]](x M, k int) (x11, x12, x21, x22 M) {
	rows, cols := x.dims()
	return x.slice(0, k, 0, k), x.slice(0, k, k, cols), x.slice(k, rows, 0, k), x.slice(k, rows, k, cols)
}

// A narrow is a matrix of float64. gonum may panic in its methods, so they belong in [guess.Try].
type narrow struct {
	m     *mat.Dense
	meter work.Meter
}

// FloatBits is the precision of float64.
const FloatBits = 53

// floatCost is the cost of a term of a product in float64.
const floatCost work.Cost = 0.5

func (x narrow) spend(rows, inner, cols int) {
	x.meter.Spend(floatCost * work.Cost(rows) * work.Cost(inner) * work.Cost(cols))
}

// made returns the matrix that fill puts into an empty one.
func (x narrow) made(fill func(z *mat.Dense)) narrow {
	x.m = new(mat.Dense)
	fill(x.m)
	return x
}

func (narrow) bits() int { return FloatBits }

// from leaves infinities where m is out of range, on which the next inverse fails.
func (x narrow) from(m matrix.Rat) narrow {
	z := x.zero(m.Dims())
	for i, row := range m.Floats() {
		z.m.SetRow(i, row)
	}
	return z
}

func (x narrow) zero(rows, cols int) narrow { return narrow{mat.NewDense(rows, cols, nil), x.meter} }

func (x narrow) identity(n int) narrow {
	z := x.zero(n, n)
	for i := range n {
		z.m.Set(i, i, 1)
	}
	return z
}

func (x narrow) dims() (rows, cols int)    { return x.m.Dims() }
func (x narrow) dense() (*mat.Dense, bool) { return x.m, guess.Finite(x.m) }
func (x narrow) exact() (matrix.Rat, bool) { return guess.Exact(x.m) }

func (x narrow) magnitude() int {
	largest := floats.Norm(x.m.RawMatrix().Data, math.Inf(1))
	if largest == 0 {
		return ballmat.Nothing
	}
	_, exp := math.Frexp(largest)
	return exp
}

func (x narrow) add(y narrow) narrow    { return x.made(func(z *mat.Dense) { z.Add(x.m, y.m) }) }
func (x narrow) sub(y narrow) narrow    { return x.made(func(z *mat.Dense) { z.Sub(x.m, y.m) }) }
func (x narrow) beside(y narrow) narrow { return x.made(func(z *mat.Dense) { z.Augment(x.m, y.m) }) }
func (x narrow) t() narrow              { return narrow{mat.DenseCopyOf(x.m.T()), x.meter} }
func (x narrow) neg() narrow            { return x.times(-1) }
func (x narrow) shift(k int) narrow     { return x.times(math.Ldexp(1, k)) }
func (x narrow) times(f float64) narrow { return x.made(func(z *mat.Dense) { z.Scale(f, x.m) }) }

func (x narrow) mul(y narrow) narrow {
	rows, inner := x.dims()
	_, cols := y.dims()
	x.spend(rows, inner, cols)
	return x.made(func(z *mat.Dense) { z.Mul(x.m, y.m) })
}

func (x narrow) scaled(left, right ballmat.Scale) narrow {
	entry := func(i, j int, v float64) float64 { return math.Ldexp(v, left.At(i)+right.At(j)) }
	return x.made(func(z *mat.Dense) { z.Apply(entry, x.m) })
}

func (x narrow) slice(i, k, j, l int) narrow {
	return narrow{mat.DenseCopyOf(x.m.Slice(i, k, j, l)), x.meter}
}

// inverse accepts an ill-conditioned matrix, since bad scaling alone makes one, and does no harm.
func (x narrow) inverse() (narrow, bool) {
	n, _ := x.dims()
	x.spend(n, n, n)
	z, pivots, scratch := mat.DenseCopyOf(x.m), make([]int, n), make([]float64, n)
	ok := guess.Finite(z) && lapack64.Getrf(z.RawMatrix(), pivots) && lapack64.Getri(z.RawMatrix(), pivots, scratch, n)
	return narrow{z, x.meter}, ok && guess.Finite(z)
}

func (x narrow) leastSquares(b narrow) (narrow, bool) {
	rows, cols := x.dims()
	x.spend(rows, rows, cols)
	var z mat.Dense
	err := z.Solve(x.m, b.m)
	return narrow{&z, x.meter}, err == nil && guess.Finite(&z)
}

func (x narrow) definite() bool {
	n, _ := x.dims()
	var factors mat.Cholesky
	return guess.Finite(x.m) && factors.Factorize(mat.NewSymDense(n, x.m.RawMatrix().Data))
}

// A wide is a matrix of any precision, which is relative to its largest entry.
type wide struct {
	m  ballmat.Matrix
	ar ballmat.Arithmetic
}

func (x wide) with(m ballmat.Matrix) wide { return wide{m.Mid(), x.ar} }

func (x wide) bits() int                 { return x.ar.Bits }
func (x wide) from(m matrix.Rat) wide    { return x.with(x.ar.From(m)) }
func (x wide) zero(rows, cols int) wide  { return x.with(ballmat.Zero(rows, cols)) }
func (x wide) identity(n int) wide       { return x.with(ballmat.Identity(n)) }
func (x wide) dims() (rows, cols int)    { return x.m.Dims() }
func (x wide) magnitude() int            { return x.m.Magnitude() }
func (x wide) dense() (*mat.Dense, bool) { return x.m.Dense() }
func (x wide) add(y wide) wide           { return x.with(x.ar.Add(x.m, y.m)) }
func (x wide) sub(y wide) wide           { return x.with(x.ar.Sub(x.m, y.m)) }
func (x wide) mul(y wide) wide           { return x.with(x.ar.Mul(x.m, y.m)) }
func (x wide) neg() wide                 { return x.with(x.m.Neg()) }
func (x wide) t() wide                   { return x.with(x.m.T()) }
func (x wide) shift(k int) wide          { return x.with(x.m.Shift(k)) }
func (x wide) definite() bool            { return x.ar.PositiveDefinite(x.m.Symmetric()) }

func (x wide) exact() (matrix.Rat, bool) {
	rows, cols := x.dims()
	return blocks.Fill(rows, cols, x.m.At), true
}

func (x wide) scaled(left, right ballmat.Scale) wide {
	rows, cols := x.dims()
	return x.with(x.ar.Gather(rows, cols, func(i, j int) (*big.Int, int) {
		mantissa, k := x.m.Mantissa(i, j)
		return mantissa, k + left.At(i) + right.At(j)
	}))
}

func (x wide) slice(i, k, j, l int) wide {
	return x.with(x.ar.Gather(k-i, l-j, func(row, col int) (*big.Int, int) { return x.m.Mantissa(i+row, j+col) }))
}

func (x wide) beside(y wide) wide { return x.with(x.ar.Beside(x.m, y.m)) }

func (x wide) inverse() (wide, bool) {
	z, ok := x.ar.GuessInverse(x.m)
	return wide{z, x.ar}, ok
}

// leastSquares solves the normal equations, in twice the precision since they square the condition.
func (x wide) leastSquares(b wide) (wide, bool) {
	twice := ballmat.Arithmetic{Bits: 2 * x.ar.Bits, Meter: x.ar.Meter}
	xt := wide{x.m.T(), twice}
	inverse, ok := xt.mul(x).inverse()
	if !ok {
		return x, false
	}
	return x.with(x.ar.Round(inverse.mul(xt.mul(b)).m)), true
}
