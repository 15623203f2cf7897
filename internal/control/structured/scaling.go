package structured

import (
	"context"
	"math"
	"math/big"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/linalg/descent"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// evaluations is about how many the search for one scaling takes.
	evaluations = 100
	// magnified multiplies log σ, so that the descent goes on until its gains are well below the slack.
	magnified = 100
	// weightBits is the length of a weight. Its rounding costs far less than the slack.
	weightBits = 22
	// svdCost is that of a real singular value decomposition, over the cube of its size.
	svdCost work.Cost = 20
)

// A scaling is the diagonal of a W, and the greatest singular value that it seems to give at a frequency.
type scaling struct {
	weights          []*big.Rat
	value, frequency float64
}

// scalingAt guesses the best scaling at a frequency.
func scalingAt(entries [][]axis.Function, frequency float64, meter work.Meter) scaling {
	n := len(entries)
	meter.Spend(evaluations * svdCost * work.Cost(math.Pow(float64(2*n), 3)))
	response := axis.Responses(n, n, 1, func(i, j int) []complex128 { return entries[i][j].Response(nil, []float64{frequency}) })
	s := bestScaling(response[0])
	s.frequency = frequency
	return s
}

// bestScaling minimizes log σ(W m W⁻¹), which is convex in the logarithms of the weights. It is not smooth where σ is
// repeated, but BFGS does well on such functions. The value is +Inf if m is out of range.
func bestScaling(m [][]complex128) scaling {
	best := make([]float64, len(m))
	descent.New(len(m)).Minimize(context.Background(), best, func(logs, gradient []float64) float64 {
		value, slope := logNorm(m, logs)
		floats.ScaleTo(gradient, magnified, slope)
		return magnified * value
	})
	least, _ := logNorm(m, best)
	s := scaling{value: math.Exp(least)}
	for _, x := range best {
		weight, _ := new(big.Float).SetPrec(weightBits).SetFloat64(math.Exp(x)).Rat(nil)
		s.weights = append(s.weights, weight)
	}
	return s
}

// logNorm returns log σ(W m W⁻¹) and its gradient in the logarithms of the weights, which is |uᵢ|² - |vᵢ|² for the
// singular vectors u and v. The real matrix [Re, -Im; Im, Re] has the same singular values, each twice.
func logNorm(m [][]complex128, logs []float64) (value float64, gradient []float64) {
	const maxLog = 300 // keeps a weight, and the ratio of two, within the range of float64
	n := len(m)
	gradient = make([]float64, n)
	embedded := mat.NewDense(2*n, 2*n, nil)
	for i, row := range m {
		if !(math.Abs(logs[i]) < maxLog) {
			return math.Inf(1), gradient
		}
		for j, z := range row {
			ratio := math.Exp(logs[i] - logs[j])
			embedded.Set(i, j, ratio*real(z))
			embedded.Set(n+i, n+j, ratio*real(z))
			embedded.Set(n+i, j, ratio*imag(z))
			embedded.Set(i, n+j, -ratio*imag(z))
		}
	}
	var svd mat.SVD
	if !guess.Finite(embedded) || !guess.Try(func() bool { return svd.Factorize(embedded, mat.SVDThin) }) {
		return math.Inf(1), gradient
	}
	var u, v mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	for i := range 2 * n {
		gradient[i%n] += u.At(i, 0)*u.At(i, 0) - v.At(i, 0)*v.At(i, 0)
	}
	return math.Log(svd.Values(nil)[0]), gradient
}
