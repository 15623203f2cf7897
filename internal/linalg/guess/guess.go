// Package guess is the way from exact matrices to gonum's, and back. What gonum computes is only
// ever a guess, which exact or interval arithmetic has to confirm.
//
// gonum panics on a matrix without rows or columns, and some of its routines panic or do not end
// on NaN and infinities. So no such matrix is made here, and [Try] turns what is left into a failure.
package guess

import (
	"math"
	"math/big"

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

// Try returns what compute reports, or false if gonum panics in it. gonum's panics are strings and
// its own errors. Any other, such as the unwinding of a meter, goes on.
func Try(compute func() bool) (ok bool) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case string, mat.Error, mat.Condition, mat.ErrorStack:
			ok = false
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
