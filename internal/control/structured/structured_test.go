package structured

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/control/singular"
	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/poly"
)

func TestMain(m *testing.M) { testgen.Main(m) }

// crossed returns [0, 1/(s+1); s/(s+1), 0]. Its μ is the geometric mean of the entries, with the peak 1/√2 at the
// frequency 1. No single scaling gives less than 1.
func crossed() singular.Matrix {
	p := poly.MustParse
	return singular.NewMatrix([][]poly.Poly{{p("0"), p("s+1")}, {p("s(s+1)"), p("0")}}, p("(s+1)^2"), nil, nil)
}

func TestPeakScalesEachBandInItsOwnWay(t *testing.T) {
	got := Peak(crossed(), nil)
	require.GreaterOrEqual(t, got.Value, math.Sqrt(0.5))
	require.InEpsilon(t, math.Sqrt(0.5), got.Value, 1e-2) // the hardest kind: σ is repeated at each best scaling
	require.InEpsilon(t, 1, got.Frequency, 0.1)
}

func TestCoverTrustsNoGuess(t *testing.T) {
	m := crossed()
	for _, share := range []float64{0, 0.3, 0.99} { // of its true value, which each guess claims
		modest := func(frequency float64) scaling {
			s := scalingAt(m.Entries(nil), frequency, nil)
			s.value *= share
			return s
		}
		level, _ := cover(m, modest(1), modest, nil)
		require.GreaterOrEqual(t, level, math.Sqrt(0.5))
	}
	useless := scaling{weights: []*big.Rat{big.NewRat(1, 1), big.NewRat(9, 1)}, value: 0.8}
	level, _ := cover(m, useless, func(float64) scaling { return useless }, nil)
	require.GreaterOrEqual(t, level, 9.0)
}

func TestCommonKeepsASharedEnd(t *testing.T) {
	got := common([]singular.Interval{{From: 0, To: 1}, {From: 2, To: 5}}, []singular.Interval{{From: 1, To: 3}, {From: 6, To: 7}})
	require.Equal(t, []singular.Interval{{From: 1, To: 1}, {From: 2, To: 3}}, got)
}

func TestScalingSurvivesAnyMatrix(t *testing.T) {
	for _, z := range []complex128{0, 1e300, 1e-300, complex(math.Inf(1), 0)} {
		for _, m := range [][][]complex128{{{0, z}, {0, 0}}, {{1, z}, {1, 1}}} {
			for _, weight := range bestScaling(m).weights {
				require.Positive(t, weight.Sign())
			}
		}
	}
}
