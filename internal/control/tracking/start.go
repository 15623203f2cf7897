package tracking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/matrix"
)

// Start returns the matrix that gives the state from a steady [r; y; u], if an offset fades over so many
// samples. It reports false if none is found.
func (k *Controller) Start(handover int) (start matrix.Rat, ok bool) {
	n, reads := k.b.Dims()
	inputs, _ := k.c.Dims()
	weight := slices.Repeat([]float64{1 / math.Sqrt(float64(handover))}, inputs)
	ok = guess.Try(func() bool {
		var left, moves, offsets, right mat.Dense
		left.Stack(plus(diagonal(n, 1), -1, k.a), scaled(weight, k.c, nil))
		moves.Augment(k.b, mat.NewDense(n, inputs, nil))
		offsets.Augment(plus(mat.NewDense(inputs, reads, nil), -1, k.d), mat.NewDiagDense(inputs, k.inputScale))
		right.Stack(&moves, scaled(weight, &offsets, nil))
		start, ok = guess.Exact(scaled(inverses(k.stateScale), leastSquares(&left, &right), nil))
		return ok
	})
	return start, ok
}
