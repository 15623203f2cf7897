package statespace_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func TestStepResponsesShareTheirTimes(t *testing.T) {
	m := runModel("[-1 0 0; 0 -100 0; 0 0 5]", "[1 0; 0 100; 0 0]", "[1 0 1; 1 1 0]", "[0 0; 0 2]")
	m.Var = poly.S
	for _, grid := range []lti.Grid{{}, {Points: 7}, {Duration: 3}, {Duration: 3, Points: 4}} {
		all := runMust(m.StepResponse(grid))
		require.GreaterOrEqual(t, slices.Max(all[0][0].Time), 3.0)
		for k, time := range all[0][0].Time {
			got := []float64{all[0][0].Value[k], all[0][1].Value[k], all[1][0].Value[k], all[1][1].Value[k]}
			require.InDeltaSlice(t, []float64{-math.Expm1(-time), 0, -math.Expm1(-time), 2 - math.Expm1(-100*time)}, got, 2e-15)
		}
	}
	_, err := m.StepResponse(lti.Grid{Duration: -1})
	require.ErrorContains(t, err, "Duration")
	m.A = matrix.Identity(3)
	all, err := m.StepResponse(lti.Grid{Duration: 1000})
	require.ErrorIs(t, err, lti.ErrOverflow)
	require.NotEmpty(t, all[1][1].Value)
}

func TestSampledStepResponsesAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.Any(poly.Z, 3).Draw(t, "m")
		var first [][]float64
		for _, row := range runMust(m.StepResponse(lti.Grid{Duration: 5})) {
			require.True(t, row[0].Discrete)
			require.Equal(t, []float64{0, 1, 2, 3, 4, 5}, row[len(row)-1].Time)
			first = append(first, row[0].Value)
		}
		requireExactSteps(t, m, first)
	})
}
