package coprime

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/matrix"
)

var arithmetic = ballmat.Arithmetic{Bits: bits}

func ball(text string) ballmat.Matrix { return arithmetic.From(matrix.MustParseRat(text)) }

// X Z has the eigenvalues 6 and 2, and the centres are wrong by as much as the radii allow.
func TestLowerBoundHoldsForEveryVectorAndCentre(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, err := matrix.NewRat(rapid.SliceOfN(rapid.IntRange(-3, 3), 2, 2).Draw(t, "v"))
		require.NoError(t, err)
		x := ball(rapid.SampledFrom([]string{"[3.25 0; 0 1]", "[2.75 0; 0 1.25]"}).Draw(t, "X")).Widen(big.NewRat(1, 4))
		z := ball("[2 0; 0 2]")
		if rapid.Bool().Draw(t, "Z is wrong too") {
			z = ball("[2.25 0; 0 1.75]").Widen(big.NewRat(1, 4))
		}
		bound, _ := lowerBound(arithmetic, x, z, arithmetic.From(v).T()).Float64()
		require.LessOrEqual(t, bound, 7.0)
		require.GreaterOrEqual(t, bound, 1.0)
	})
}

func TestLowerBoundTakesTheWorstEnds(t *testing.T) {
	// The quotient is at least (4 - 9/4 · 1) / (2 + 1/2), as far as balls can tell.
	bound := lowerBound(arithmetic, ball("1"), ball("2").Widen(big.NewRat(1, 2)), ball("1"))
	got, _ := bound.Float64()
	require.InDelta(t, 1.69, got, 0.01) // the radii are rounded up
}

func TestLeadingVectorSeparatesCloseEigenvalues(t *testing.T) {
	x, z := ball("[1 1e-12; 1e-12 1]"), ball("[1 0; 0 1]")
	bound := lowerBound(arithmetic, x, z, leadingVector(arithmetic, x))
	excess, _ := bound.Sub(bound, big.NewRat(2, 1)).Float64()
	require.InEpsilon(t, 1e-12, excess, 1e-9)
}

func TestEnclosureHoldsAnErrorInEveryEntry(t *testing.T) {
	e := Solution{ar: arithmetic}.enclosure(riccati.Solution{X: matrix.Identity(3), Error: big.NewRat(1, 8)})
	require.GreaterOrEqual(t, e.Radius().Cmp(big.NewRat(3, 8)), 0)
}
