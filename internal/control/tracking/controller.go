package tracking

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/matrix"
)

// A Controller is x⁺ = A x + B [r; y], v = C x + D [r; y], in units that make the choices independent of
// the user's: each entry of v responds to r with a size of 1, and each state shows in v with a size of 1.
type Controller struct {
	a, b, c, d *mat.Dense
	// The scaled x and v are the user's times these. A state that never shows has 0, and is left alone.
	stateScale, inputScale []float64
	integratesOnly         bool // A is I
}

// New scales a controller with at least one state. It reports false if float64 cannot hold it.
func New(a, b, c, d matrix.Rat) (*Controller, bool) {
	var k Controller
	var ok [4]bool
	k.a, ok[0] = guess.Dense(a)
	k.b, ok[1] = guess.Dense(b)
	k.c, ok[2] = guess.Dense(c)
	k.d, ok[3] = guess.Dense(d)
	if ok != [4]bool{true, true, true, true} {
		return nil, false
	}
	n, _ := a.Dims()
	k.integratesOnly = a.Equal(matrix.Identity(n))
	k.inputScale = inverses(k.responseSizes())
	k.c, k.d = scaled(k.inputScale, k.c, nil), scaled(k.inputScale, k.d, nil)
	k.stateScale = k.stateSizes()
	back := inverses(k.stateScale)
	k.a, k.b, k.c = scaled(k.stateScale, k.a, back), scaled(k.stateScale, k.b, nil), scaled(nil, k.c, back)
	return &k, guess.Finite(k.a) && guess.Finite(k.b) && guess.Finite(k.c) && guess.Finite(k.d)
}

// responseSizes returns, for each entry of v, the size of the first sample of its impulse response from r
// that is not 0. If there is none it takes that from y, and failing that 1.
func (k *Controller) responseSizes() []float64 {
	n, _ := k.a.Dims()
	inputs, reads := k.d.Dims()
	fromR, fromY := make([]float64, inputs), make([]float64, inputs)
	sample, seen := k.d, k.c
	for range n + 1 {
		for i := range inputs {
			row := sample.RawRowView(i)
			fromR[i] = firstUsable(fromR[i], floats.Norm(row[:reads/2], 2))
			fromY[i] = firstUsable(fromY[i], floats.Norm(row[reads/2:], 2))
		}
		sample, seen = product(seen, k.b), product(seen, k.a)
	}
	for i := range fromR {
		fromR[i] = powerOfTwo(firstUsable(fromR[i], fromY[i], 1))
	}
	return fromR
}

// stateSizes returns, for each state, the most that it shows in v within as many samples as there are
// states. The growth of an unstable controller is taken out.
func (k *Controller) stateSizes() []float64 {
	n, _ := k.a.Dims()
	inputs, _ := k.c.Dims()
	sizes, seen, growth := make([]float64, n), k.c, max(1, radius(k.a))
	for range n {
		for i := range inputs {
			for j, x := range seen.RawRowView(i) {
				sizes[j] = max(sizes[j], powerOfTwo(math.Abs(x)))
			}
		}
		seen = product(seen, k.a)
		seen.Scale(1/growth, seen)
	}
	return sizes
}

// radius returns the greatest size of an eigenvalue, or 0 if they are not found.
func radius(a *mat.Dense) (most float64) {
	var eigen mat.Eigen
	if guess.Try(func() bool { return eigen.Factorize(a, mat.EigenNone) }) {
		for _, z := range eigen.Values(nil) {
			most = max(most, math.Hypot(real(z), imag(z)))
		}
	}
	return most
}

// firstUsable returns the first positive and finite number, or 0.
func firstUsable(xs ...float64) float64 {
	for _, x := range xs {
		if x > 0 && x <= math.MaxFloat64 {
			return x
		}
	}
	return 0
}

// powerOfTwo returns one near x, by which scaling is exact. It keeps 0.
func powerOfTwo(x float64) float64 { return math.Exp2(math.Round(math.Log2(x))) }

// inverses returns 1/x for each x, and keeps 0.
func inverses(xs []float64) []float64 {
	out := make([]float64, len(xs))
	for i, x := range xs {
		if x != 0 {
			out[i] = 1 / x
		}
	}
	return out
}

// scaled returns m with its rows and its columns multiplied by the factors, where those are not nil.
func scaled(rows []float64, m mat.Matrix, cols []float64) *mat.Dense {
	var out mat.Dense
	out.Apply(func(i, j int, x float64) float64 {
		if rows != nil {
			x *= rows[i]
		}
		if cols != nil {
			x *= cols[j]
		}
		return x
	}, m)
	return &out
}

func product(factors ...mat.Matrix) *mat.Dense {
	var out mat.Dense
	out.Product(factors...)
	return &out
}

// plus returns a + k b.
func plus(a mat.Matrix, k float64, b mat.Matrix) *mat.Dense {
	var out mat.Dense
	out.Scale(k, b)
	out.Add(a, &out)
	return &out
}

// diagonal returns x I.
func diagonal(n int, x float64) *mat.Dense {
	out := mat.NewDense(n, n, nil)
	for i := range n {
		out.Set(i, i, x)
	}
	return out
}

// solved returns a⁻¹ b. However ill-conditioned a is, the answer is worth trying. Where there is none,
// it panics as gonum does, for [guess.Try].
func solved(a, b mat.Matrix) *mat.Dense {
	var out mat.Dense
	if !guess.Finite(a) || !guess.Finite(b) {
		panic(mat.ErrSingular)
	}
	_ = out.Solve(a, b) // an error only tells the condition
	return &out
}

// leastRank is the share of the greatest singular value below which one is taken for rounding error.
const leastRank = 1e-14

// leastSquares returns the least x that brings a x nearest to b. It panics as [solved] does.
func leastSquares(a, b mat.Matrix) *mat.Dense {
	var svd mat.SVD
	var out mat.Dense
	if !svd.Factorize(a, mat.SVDThin) {
		panic(mat.ErrSingular)
	}
	svd.SolveTo(&out, b, svd.Rank(leastRank))
	return &out
}
