package testqp

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
)

func row(level int, lower, upper float64, coeffs ...float64) Row {
	bounds := Rats([]float64{lower, upper})
	return Row{Rats(coeffs), bounds[0], bounds[1], level}
}

func candidate(x []float64, multipliers ...[]float64) Solution {
	s := Solution{X: Rats(x)}
	for _, stage := range multipliers {
		s.Multipliers = append(s.Multipliers, Rats(stage))
	}
	return s
}

func TestSolveFindsTheOptimumFromAnyGuess(t *testing.T) {
	inf := math.Inf(1)
	p := Problem{matrix.MustParseRat("[2 1 0; 1 2 1; 0 1 2]"), zeros(3), []Row{
		row(0, -1, 1, 1, 0, 0), row(0, -2, 2, 2, 0, 0),
		row(1, 6, inf, 1, 1, 0), row(1, -inf, 0, 0, 2, 0), row(1, 100, inf, 0, 0, 0),
		row(2, 3, 3, 0, 1, 0),
	}}
	for _, guess := range [][]float64{nil, {9, -9, 9}, {1, 1, -0.5}} {
		s, err := p.Solve(guess)
		require.NoError(t, err)
		require.Equal(t, []float64{1, 1, -0.5}, Floats(s.X))
		require.Equal(t, "-4/1", p.Rows[2].Excess(s.X).String())
	}
}

func TestCheckRefusesWrongCandidates(t *testing.T) {
	type v = []float64
	// x is in [0, 1], would rather be at least 3, and y would be 5 but for y ≤ 2.
	p := Problem{matrix.Identity(2), Rats(v{0, 5}), []Row{row(0, 0, 1, 1, 0), row(1, 3, 9, 1, 0), row(0, -9, 2, 0, 1)}}
	none := v{0, 0, 0}
	require.NoError(t, p.Check(candidate(v{1, 2}, none, v{-2, 0, 0}, v{0, 1, -3})))
	for name, wrong := range map[string]Solution{
		"a hard row is violated":     candidate(v{3, 2}, none, none, v{0, 3, -3}),
		"the level could do better":  candidate(v{0.5, 2}, none, none, v{0, 0.5, -3}),
		"a slack row binds":          candidate(v{0.5, 2}, none, v{-2.5, 0, 0}, v{0, 0.5, -3}),
		"the wrong bound binds":      candidate(v{0, 2}, none, v{-3, 0, 0}, v{0, 0, -3}),
		"an upper bound pulls":       candidate(v{1, 2}, none, v{-2, 0, 0}, v{1, 0, -3}),
		"a level excuses itself":     candidate(v{0, 2}, none, v{0, -3, 0}, v{0, 0, -3}),
		"a lower level prevails":     candidate(v{3, 2}, v{0, 2, 0}, none, v{0, 3, -3}),
		"the cost could be less":     candidate(v{1, 1}, none, v{-2, 0, 0}, v{0, 1, 0}),
		"a multiplier is a bit off":  candidate(v{1, 2}, none, v{-2, 0, 0}, v{0, 1 + 0x1p-52, -3}),
		"the cost is left unchecked": candidate(v{1, 1}, none, v{-2, 0, 0}),
	} {
		require.Error(t, p.Check(wrong), name)
	}
}
