package identify

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/guess"
)

// covarianceRoot returns a square S for which S S' estimates the covariance of the parameters, or false if the data
// does not determine them.
//
// Write the slopes, a row for each parameter, as L Q, with L triangular and the rows of Q orthonormal. To first order,
// noise v in the residuals moves the least-squares parameters by -L'⁻¹ Q v. If v were white, with deviation σ, Q v would
// be white too, and S = σ L'⁻¹. It seldom is, so v is modelled as w/D, for white w and a polynomial D in z^-1. Then
// Q v = F w, where each row of F is that of Q filtered by 1/D backwards in time, and
//
//	S = σ L'⁻¹ chol(F F').
//
// Where the output is measured from Y[0], residual t holds v(t) - v(0). So each row of Q has its sum taken from its first
// entry. This part does not shrink as the log grows, and is often the greatest.
func (p prediction) covarianceRoot() (*mat.Dense, bool) {
	count, rows := len(p.slopes), p.slopes
	if p.fromFirst {
		// The constant v(0) is no part of the noise's colour, so it is projected out below with the slopes.
		rows = append(slices.Clip(rows), slices.Repeat([]float64{1}, len(p.residuals)))
	}
	l, q := orthonormalize(rows)
	for i, slope := range p.slopes {
		const independent = 1e-8 // a smaller share of a slope is lost in the error of computing it
		if !(math.Abs(l.At(i, i)) > independent*floats.Norm(slope, 2)) {
			return nil, false
		}
	}
	d, deviation := noiseModel(p.residuals, q)

	f := make([][]float64, count)
	for i := range f {
		row := q.RawRowView(i)
		if p.fromFirst {
			row[0] -= floats.Sum(row)
		}
		f[i] = backwards(row, d)
	}
	root, _ := orthonormalize(f) // F = L Q has F F' = L L'
	triangle := blas64.Triangular{Uplo: blas.Lower, Diag: blas.NonUnit, N: count, Stride: len(rows), Data: l.RawMatrix().Data}
	blas64.Trsm(blas.Left, blas.Trans, deviation, triangle, root.RawMatrix())
	return root, guess.Finite(root) && bounded(root.RawMatrix().Data)
}

// backwards filters a row by 1/d from its end. The noise began before the log did, so the filter runs on past the start,
// for as long as the log could show it to remember.
func backwards(row, d []float64) []float64 {
	const longestMemory = 100_000
	padded := slices.Concat(make([]float64, min(len(row), longestMemory)), row)
	slices.Reverse(padded)
	return filtered([]float64{1}, d, padded)
}

// noiseModel returns a stable D, and the deviation of a white w, for which the noise is like w/D.
//
// A fit absorbs the noise along each row of q, so the residuals understate it, and most at the frequencies that matter.
// Given a D, the expected square of each such part is known. Its lagged products are put back, and D is found again.
func noiseModel(residuals []float64, q *mat.Dense) (d []float64, deviation float64) {
	const highestOrder, rowsPerOrder, rounds = 30, 10, 2
	count, n := q.Dims()
	lags, left := min(highestOrder, n/rowsPerOrder), slices.Clone(residuals)
	shapes := make([][]float64, count)
	for i := range shapes {
		row := q.RawRowView(i)
		floats.AddScaled(left, -floats.Dot(row, left), row)
		shapes[i] = laggedProducts(row, row, lags)
	}
	seen := laggedProducts(left, left, lags)
	d, deviation = autoregression(seen, n)
	for range rounds {
		sums := slices.Clone(seen)
		for i, shape := range shapes {
			absorbed := deviation * floats.Norm(backwards(q.RawRowView(i), d), 2)
			floats.AddScaled(sums, absorbed*absorbed, shape)
		}
		d, deviation = autoregression(sums, n)
	}
	return d, deviation
}

// orthonormalize returns the rows, which are no more than their length, as L Q.
func orthonormalize(rows [][]float64) (l, q *mat.Dense) {
	n := len(rows)
	q = mat.NewDense(n, len(rows[0]), slices.Concat(rows...))
	reflectors, scratch := make([]float64, n), make([]float64, n)
	lapack64.Gelqf(q.RawMatrix(), reflectors, scratch, n)
	l = mat.NewDense(n, n, nil)
	for i := range n {
		copy(l.RawRowView(i), q.RawRowView(i)[:i+1])
	}
	lapack64.Orglq(q.RawMatrix(), reflectors, scratch, n)
	return l, q
}

// autoregression returns D and the deviation for a signal of n rows with these lagged products. It solves the Yule-Walker
// equations of each order, and keeps the best by Akaike's criterion.
func autoregression(sums []float64, n int) (d []float64, deviation float64) {
	d, left, least := []float64{1}, sums[0], math.Log(sums[0])
	for order := 1; order < len(sums); order++ {
		toeplitz := mat.NewSymDense(order, nil)
		for i := range order {
			for j := range i + 1 {
				toeplitz.SetSym(i, j, sums[i-j])
			}
		}
		var factors mat.Cholesky
		var weights mat.VecDense
		past := mat.NewVecDense(order, sums[1:order+1])
		if !factors.Factorize(toeplitz) || factors.SolveVecTo(&weights, past) != nil {
			break
		}
		unexplained := sums[0] - mat.Dot(&weights, past)
		criterion := math.Log(unexplained) + 2*float64(order)/float64(n)
		if criterion < least {
			weights.ScaleVec(-1, &weights)
			d, left, least = slices.Concat([]float64{1}, weights.RawVector().Data), unexplained, criterion
		}
	}
	return d, math.Sqrt(left / float64(n-(len(d)-1)))
}

func rowLength(m *mat.Dense, i int) float64 { return floats.Norm(m.RawRowView(i), 2) }
