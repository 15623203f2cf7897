package steering

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/diff/fd"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// The squared norms are 1/(2ab) for 1/(s² + a s + b), and 1/(1 - a²) for z/(z - a).
func TestTheGridIntegratesExactly(t *testing.T) {
	for den, want := range map[string]float64{"s^2 + 0.001s + 4": 125, "s^2 + 1000s + 0.01": 0.05, "z - 0.999": 1 / (1 - 0.999*0.999), "z": 1} {
		p := poly.MustParse(den)
		roots, err := p.Complex128Roots()
		require.NoError(t, err)
		g, sum := newGrid(roots, p.Var(), roughDensity, nil), 0.0
		for at, z := range g.floats(p) {
			sum += g.weights[at] / square(z)
		}
		require.InEpsilon(t, want, sum, 1e-9, den)
	}
}

// unevenProblem has the column degrees 2 and 1, and rows of degree 1 with one direction each.
func unevenProblem(peak bool) Problem {
	row, one := Row{Degree: 1, Directions: make([][]poly.Poly, 1)}, poly.MustParse("1")
	return Problem{
		Plant: matrix.MustParsePoly("[s^2 - 1, 1; s, s + 2; 1, 3; s + 1, -1]"), Poles: matrix.MustParsePoly("[(s+1)(s^2+2s+2), 0; 0, (s+3)^2]"),
		Roots: []complex128{-1, -1 + 1i, -1 - 1i, -3, -3}, Models: []poly.Poly{one, one}, Rows: []Row{row, row}, Peak: peak,
	}
}

func TestAnyStepsKeepTheDeterminantAndTheDegrees(t *testing.T) {
	pairs := unevenProblem(false)
	pairs.Poles = matrix.MustParsePoly("[(s+1)(s^2+2s+2), 0; 0, s^2+6s+10]")
	for _, p := range []Problem{unevenProblem(false), pairs} {
		steps := p.newProduct(p.measure(1, nil).grid)
		require.Equal(t, len(p.Roots), steps.unknowns)
		var unknowns []*big.Rat
		for k := range steps.unknowns {
			unknowns = append(unknowns, big.NewRat(int64(k*k-3), 7))
		}
		poles := steps.exact(2, unknowns)
		require.True(t, poles.Det().Equal(p.Poles.Det()))
		require.Equal(t, []int{3, 2}, poles.ColumnDegrees())
	}
}

func TestTheGradientIsThatOfTheCost(t *testing.T) {
	for _, peak := range []bool{false, true} {
		l, ok := unevenProblem(peak).newLandscape(nil)
		require.True(t, ok)
		l.sharpness = 2
		random, x := rand.New(rand.NewPCG(1, 1)), make([]float64, l.size) //nolint:gosec // for a test
		for i := range x {
			x[i] = random.NormFloat64()
		}
		gradient := slices.Clone(x)
		want := fd.Gradient(nil, func(x []float64) float64 { return l.cost(x, gradient) }, x, &fd.Settings{Formula: fd.Central})
		l.cost(x, gradient)
		require.InDeltaSlice(t, want, gradient, 1e-6)
	}
}
