package tracking

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/matrix"
)

func TestMain(m *testing.M) { testgen.Main(m) }

func controller(t *testing.T, a, b, c, d string) *Controller {
	m := matrix.MustParseRat
	k, ok := New(m(a), m(b), m(c), m(d))
	require.True(t, ok)
	return k
}

func best(k *Controller) []float64 { return slices.Concat(k.Gains()[0].Floats()...) }

// The plant is x⁺ = 1.1 x + 0.3 u, y = x, and its observer has the gain 0.6.
func TestAnObserverIsGivenTheAppliedInput(t *testing.T) {
	// u = -2 x̂ + 5 r
	require.InEpsilonSlice(t, []float64{0.3}, best(controller(t, "-0.1", "[1.5 0.6]", "-2", "[5 0]")), 1e-6)
	// u = -2 x̂ + 0.5 ξ, and then with x̂ in a unit 1e12 times as large
	require.InEpsilonSlice(t, []float64{0.3, 2}, best(controller(t, "[-0.1 0.15; 0 1]", "[0 0.6; 1 -1]", "[-2 0.5]", "[0 0]")), 1e-6)
	require.InEpsilonSlice(t, []float64{0.3e-12, 2}, best(controller(t, "[-0.1 0.15e-12; 0 1]", "[0 0.6e-12; 1 -1]", "[-2e12 0.5]", "[0 0]")), 1e-6)
}

func TestAZeroOnTheCircleDoesNotRing(t *testing.T) {
	// (z + 1)/(z - 0.9), for which conditioning would give the mode -1.
	mode := 0.9 - 1.9*best(controller(t, "0.9", "[1 -1]", "1.9", "[1 -1]"))[0]
	require.Greater(t, mode, -0.95)
}

func TestAnIntegratorTakesUpAStart(t *testing.T) {
	start, ok := controller(t, "[1 0; 0 0.5]", "[0.1 -0.1; 1 -1]", "[4 1]", "[2 -2]").Start(10)
	require.True(t, ok)
	require.InDeltaSlice(t, []float64{-1, 1, 0.25, 2, -2, 0}, slices.Concat(start.Floats()...), 1e-14)
}
