package tracking

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// addedNoises are the variances that are tried on the states and on u, beside 1 for the reference. The first
// is about the root of the rounding unit, where the error that it makes equals that of the arithmetic.
var addedNoises = []float64{1e-8, 1e-4, 1e-2, 1, 1e2}

const (
	// calm is the sum of the absolute impulse response of H up to which it does not ring. An integrator alone makes
	// it 1, and a lead or an observer some times that. A mode near the circle makes it hundreds.
	calm = 30
	// nearlyCalmest is how many times the least such sum will do, where none is calm.
	nearlyCalmest = 4
	// ringingSamples is how long the response is followed.
	ringingSamples = 1000
)

// Cost returns that of [New], [Controller.Gains] and [Controller.Start] together.
func Cost(states, inputs, outputs int) work.Cost {
	const perProduct = 400 // five filters of some fifteen doublings, each of ten products of matrices
	n := work.Cost(states + inputs + 2*outputs)
	return n * n * (perProduct*n + ringingSamples*work.Cost(inputs))
}

// Gains returns candidates for L, the best first. None is known to make A - L C stable.
func (k *Controller) Gains() []matrix.Rat {
	type candidate struct {
		gain    matrix.Rat
		ringing float64
	}
	var all []candidate
	try := func(find func() *mat.Dense) {
		guess.Try(func() bool {
			l := find()
			if l == nil {
				return false
			}
			gain, ok := guess.Exact(scaled(inverses(k.stateScale), l, k.inputScale))
			if ok {
				all = append(all, candidate{gain, k.ringing(l)})
			}
			return ok
		})
	}
	if inputs, _ := k.c.Dims(); k.integratesOnly {
		try(func() *mat.Dense { return leastSquares(k.c, diagonal(inputs, 1)) })
	}
	for _, noise := range addedNoises {
		try(func() *mat.Dense { return k.filter(noise) })
	}
	calmest := math.Inf(1)
	for _, c := range all {
		calmest = min(calmest, c.ringing)
	}
	enough := max(calm, nearlyCalmest*calmest)
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(max(a.ringing, enough), max(b.ringing, enough)) })
	gains := make([]matrix.Rat, len(all))
	for i, c := range all {
		gains[i] = c.gain
	}
	return gains
}

// filter returns the gain of the Kalman predictor for x⁺ = A x + Bᵣ r + ξ, u = C x + Dᵣ r + η, where r has the
// covariance I, and ξ and η have noise I. It is nil if none is found.
//
// The noise of u has the covariance V = Dᵣ Dᵣ' + noise I, and explains Bᵣ Dᵣ' V⁻¹ of that of x⁺. Taking that part out
// leaves the matrix A - Bᵣ Dᵣ' V⁻¹ C, and independent noise of the covariance noise (I + Bᵣ (noise I + Dᵣ' Dᵣ)⁻¹ Bᵣ').
func (k *Controller) filter(noise float64) *mat.Dense {
	n, reads := k.b.Dims()
	inputs, _ := k.c.Dims()
	b, d := k.b.Slice(0, n, 0, reads/2), k.d.Slice(0, inputs, 0, reads/2)
	v := plus(diagonal(inputs, noise), 1, product(d, d.T()))
	cross, weighed := product(b, d.T()), solved(v, k.c)
	unseen := solved(plus(diagonal(reads/2, noise), 1, product(d.T(), d)), b.T())
	rest := plus(k.a, -1, product(cross, weighed))
	p, ok := riccati.GuessDiscrete(mat.DenseCopyOf(rest.T()), product(k.c.T(), weighed), plus(diagonal(n, noise), noise, product(b, unseen)))
	if !ok {
		return nil
	}
	innovation := plus(v, 1, product(k.c, p, k.c.T()))
	return mat.DenseCopyOf(solved(innovation, plus(cross, 1, product(k.a, p, k.c.T())).T()).T())
}

// ringing returns the greatest sum of the absolute impulse response of H from an input to itself, which
// does not depend on the units.
func (k *Controller) ringing(l *mat.Dense) float64 {
	const vanished = 1e-30 // and soon subnormal, which is slow
	inputs, _ := k.c.Dims()
	closed := plus(k.a, -1, product(l, k.c))
	sums, x, next := make([]float64, inputs), mat.DenseCopyOf(l), mat.DenseCopyOf(l)
	for t := 0; t < ringingSamples && mat.Norm(x, 1) > vanished; t++ {
		for i := range sums {
			sums[i] += math.Abs(mat.Dot(k.c.RowView(i), x.ColView(i)))
		}
		next.Mul(closed, x)
		x, next = next, x
	}
	if most := slices.Max(sums); !math.IsNaN(most) {
		return most
	}
	return math.Inf(1)
}
