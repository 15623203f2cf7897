package steering

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/guess"
)

// An equation is one row of Z W = P on the grid, solved in float64 for any P. Vectors list the values
// of each entry of the row in turn.
type equation struct {
	basis []basisVector
	solve [][]complex128 // the coefficient of each basis vector is the dot product of one of these with P's row
	free  [][]float64    // coefficients that add nothing to P
}

// A basisVector is a polynomial in one entry of a row of Z.
type basisVector struct {
	entry  int
	values []complex128
}

// orthogonal returns the values of first times polynomials of the degrees below count, which are orthonormal
// with the weights. This is Arnoldi's process, which never forms the ill-conditioned powers.
func (g grid) orthogonal(first []complex128, weights []float64, count int) (all [][]complex128) {
	weigh := make([]complex128, len(weights))
	cmplxs.Complex(weigh, weights, make([]float64, len(weights)))
	next := cmplxs.MulTo(make([]complex128, len(first)), first, weigh)
	for range count {
		for range 2 { // once is not enough in floating point
			for _, earlier := range all {
				cmplxs.AddScaled(next, complex(-dot(earlier, next), 0), earlier)
			}
		}
		cmplxs.ScaleReal(1/cmplxs.Norm(next, 2), next)
		all = append(all, next)
		next = cmplxs.MulTo(make([]complex128, len(next)), next, g.points)
	}
	for _, values := range all {
		cmplxs.Div(values, weigh)
	}
	return all
}

// newEquation factors the equation of a row, which counts in the loop with the given weights. It reports
// false if its numbers are out of range.
func (p Problem) newEquation(g grid, w []table, row Row, weights []float64) (e equation, ok bool) {
	count, inputs := len(g.points), w[0].cols
	for j := range w[0].rows {
		first, terms := slices.Repeat([]complex128{1}, count), row.Degree+1
		if j < inputs {
			first, terms = g.floats(p.Models[j]), terms-p.Models[j].Degree()
		}
		for _, values := range g.orthogonal(first, weights, terms) {
			e.basis = append(e.basis, basisVector{j, values})
		}
	}
	// The system has a real and an imaginary row for each point and each column of W. Its columns get the length 1.
	scales := make([]float64, inputs*count)
	for k := range scales {
		scales[k] = weights[k%count] / w[k%count].columnNorm(k/count)
	}
	system := mat.NewDense(2*len(scales), len(e.basis), nil)
	for c, b := range e.basis {
		column := make([]complex128, len(scales))
		for k, scale := range scales {
			column[k] = complex(scale, 0) * b.values[k%count] * w[k%count].row(b.entry)[k/count]
		}
		if length := cmplxs.Norm(column, 2); length > 0 { // it is 0 for an output that is
			cmplxs.ScaleReal(1/length, column)
			cmplxs.ScaleReal(1/length, b.values)
		}
		for k, z := range column {
			system.Set(2*k, c, real(z))
			system.Set(2*k+1, c, imag(z))
		}
	}
	var svd mat.SVD
	if !guess.Finite(system) || !guess.Try(func() bool { return svd.Factorize(system, mat.SVDThinU|mat.SVDFullV) }) {
		return e, false
	}
	// The exact family tells the rank.
	rank := len(e.basis) - len(row.Directions)
	var u, v, inverse mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	for c := rank; c < len(e.basis); c++ {
		e.free = append(e.free, mat.Col(nil, c, &v))
	}
	values, over := svd.Values(nil), mat.DenseCopyOf(v.Slice(0, len(e.basis), 0, rank))
	over.Apply(func(_, c int, x float64) float64 { return x / values[c] }, over)
	inverse.Mul(over, u.Slice(0, 2*len(scales), 0, rank).T())
	for c := range e.basis {
		solve := make([]complex128, len(scales))
		for k, scale := range scales {
			solve[k] = complex(scale*inverse.At(c, 2*k), scale*inverse.At(c, 2*k+1))
		}
		e.solve = append(e.solve, solve)
	}
	return e, true
}

// reach is how far a unit of a free coordinate goes. A basis vector has the length 1, and a useful member is about
// 1 at each point.
func (e equation) reach() float64 { return math.Sqrt(float64(len(e.basis[0].values))) }

// set writes row i of z for that of p and the first coordinates of x, and returns the other coordinates.
func (e equation) set(z, p []table, i int, x []float64) []float64 {
	side, values := make([]complex128, len(e.solve[0])), make([]complex128, len(z)*z[0].cols)
	getRow(p, i, side)
	for c, b := range e.basis {
		coefficient := dot(e.solve[c], side)
		for k, free := range e.free {
			coefficient += e.reach() * x[k] * free[c]
		}
		cmplxs.AddScaled(values[b.entry*len(z):][:len(z)], complex(coefficient, 0), b.values)
	}
	setRow(z, i, values)
	return x[len(e.free):]
}

// pull turns the slope in row i of z into those in that of p and in the coordinates. It returns the rest of the gradient.
func (e equation) pull(byZ, byP []table, i int, gradient []float64) []float64 {
	side, values := make([]complex128, len(e.solve[0])), make([]complex128, len(byZ)*byZ[0].cols)
	getRow(byZ, i, values)
	for c, b := range e.basis {
		slope := dot(b.values, values[b.entry*len(byZ):])
		for k, free := range e.free {
			gradient[k] += e.reach() * slope * free[c]
		}
		cmplxs.AddScaled(side, complex(slope, 0), e.solve[c])
	}
	setRow(byP, i, side)
	return gradient[len(e.free):]
}

func square(z complex128) float64 { return real(z * cmplx.Conj(z)) }
