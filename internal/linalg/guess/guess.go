// Package guess is the way from exact matrices to gonum's, and back. What gonum computes is only
// ever a guess, which exact or interval arithmetic has to confirm.
//
// These hold for gonum v0.16.0, and are to be checked again when it is upgraded:
//
//   - It panics on a matrix without rows or columns, so [Dense] makes none.
//   - Balancing, eigenvalues and the SVD may never end on NaN, which [Try] cannot help. Their input must be [Finite].
//   - Where the QR algorithm does not converge, as when finite entries overflow in it, eigenvalues and
//     the Schur form panic rather than report it. They belong in [Try].
//   - LU, QR and Cholesky end on any numbers. With a Condition error, Solve and Inverse still give their
//     result, unless the matrix is singular to the last bit: then Solve may leave its receiver unfilled.
//   - Its only goroutines here are those of a large product, which start after the shapes are checked.
//     optimize.Minimize would call the cost from another goroutine, so [Minimize] drives the method itself.
package guess

import (
	"math"
	"math/big"
	"runtime"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
)

// Dense returns m rounded to float64. It reports false if m is empty, or an entry is out of range.
func Dense(m matrix.Rat) (*mat.Dense, bool) {
	rows, cols := m.Dims()
	if rows == 0 || cols == 0 {
		return nil, false
	}
	d := mat.NewDense(rows, cols, nil)
	for i, row := range m.Floats() {
		d.SetRow(i, row)
	}
	return d, Finite(d)
}

// Finite reports whether no entry is NaN or infinite.
func Finite(m mat.Matrix) bool {
	rows, cols := m.Dims()
	for i := range rows {
		for j := range cols {
			if x := m.At(i, j); math.IsNaN(x) || math.IsInf(x, 0) {
				return false
			}
		}
	}
	return true
}

// Exact returns the binary numbers that m holds. It reports false if one is not finite.
func Exact(m mat.Matrix) (matrix.Rat, bool) {
	if !Finite(m) {
		return matrix.Rat{}, false
	}
	rows, cols := m.Dims()
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat { return new(big.Rat).SetFloat64(m.At(i, j)) }), true
}

// Try returns what compute reports, or false if gonum panics in it. gonum's panics are strings, its own
// errors, and errors of the runtime within its code. Any other, such as the unwinding of a meter, goes on.
func Try(compute func() bool) (ok bool) {
	defer func() {
		switch cause := recover().(type) {
		case nil, string, mat.Error, mat.Condition, mat.ErrorStack:
		case runtime.Error:
			if !raisedInGonum() {
				panic(cause)
			}
		default:
			panic(cause)
		}
	}()
	return compute()
}

// SpectralNorm returns the greatest singular value of a real matrix, or NaN. It belongs in [Try].
func SpectralNorm(m *mat.Dense) float64 {
	var svd mat.SVD
	if !Finite(m) || !svd.Factorize(m, mat.SVDNone) {
		return math.NaN()
	}
	return svd.Values(nil)[0]
}

// raisedInGonum reports, to a deferred call, whether the first frame below the runtime's panic is gonum's.
func raisedInGonum() bool {
	const depth = 16 // the runtime's frames of a panic are two or three
	const own = 3    // the frames of runtime.Callers, of this function and of the deferred call
	var callers [depth]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(own, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if !strings.HasPrefix(frame.Function, "runtime.") {
			return strings.HasPrefix(frame.Function, "gonum.org/")
		}
	}
	return false
}
