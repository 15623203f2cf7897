package diophantine_test

import (
	"context"
	"encoding/json"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// optimizeFamily places the poles that the plant needs and some more, by taking the roots in turn.
func optimizeFamily(t *testing.T, plant, model string, extra int, roots ...complex128) diophantine.Compensators {
	t.Helper()
	spec := diophantine.MIMOSpec{Plant: matrix.MustParseFrac(plant), InternalModel: poly.MustParse(model)}
	needed, err := spec.PolesNeeded()
	require.NoError(t, err)
	spec.Roots = slices.Repeat(roots, needed+extra)[:needed+extra]
	family, err := diophantine.PlaceMIMO(spec)
	require.NoError(t, err)
	return family
}

func optimizePath(t *testing.T, c diophantine.Compensators, params []*big.Rat, path lti.Path) statespace.Model {
	t.Helper()
	loop, err := c.Loop(nil, params...)
	require.NoError(t, err)
	m, err := loop.Path(path)
	require.NoError(t, err)
	return m
}

// optimizeCost measures a member in state space, with none of the code that chose it.
func optimizeCost(t *testing.T, c diophantine.Compensators, params []*big.Rat, goal diophantine.Goal) float64 {
	t.Helper()
	if goal == diophantine.LeastPeak {
		peak, _, err := optimizePath(t, c, params, lti.OutputPath).Peak()
		require.NoError(t, err)
		return peak
	}
	loop, err := c.Loop(nil, params...)
	require.NoError(t, err)
	atInput, err := loop.InputPath(lti.ComplementaryPath)
	require.NoError(t, err)
	paths := []statespace.Model{atInput, optimizePath(t, c, params, lti.LoadPath), optimizePath(t, c, params, lti.ComplementaryPath)}
	if atInput.Var == poly.Z {
		paths = append(paths, optimizePath(t, c, params, lti.ControlPath))
	}
	total := 0.0
	for _, path := range paths {
		norm, err := path.H2Norm()
		require.NoError(t, err)
		total = math.Hypot(total, norm)
	}
	return total
}

var optimizeCases = []struct {
	plant, model string
	extra        int
	roots        []complex128
	tracks       bool
}{
	{"[1/(s-1), 1/(s-3); 1/(s-1), 0]", "1", 0, []complex128{-1, -2}, true},
	{"[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]", "s", 1, []complex128{-1}, true},
	{"[1/(s-1), 1/(s+2)]", "s^2+1", 0, []complex128{-1, -2, -3}, true},
	{"[1/(s^2-1); 1/(s+1)]", "1", 1, []complex128{-2}, false},
	{"[1/(z-0.9), 1/z^2; 0, 2/(z-1)]", "1", 1, []complex128{0.5, 0}, true},
	{"[z^-1/(1-0.5z^-1), z^-2; z^-1, -z^-1]", "1-z^-1", 2, []complex128{0, 0.3}, true},
	{"[1/(s^2+1), 1/(s+1); 1/(s-1), 1/(s^2+s)]", "1", 0, []complex128{-1 + 1i, -1 - 1i}, true},
	{"[1/s, 0; 0, 0]", "1", 0, []complex128{-1}, false},
}

func TestOptimizeKeepsThePolesAndLoopSetsTheStaticGain(t *testing.T) {
	for i, c := range optimizeCases {
		goal := diophantine.Goal(i % 2)
		family := optimizeFamily(t, c.plant, c.model, c.extra, c.roots...)
		best, params, err := family.Optimize(context.Background(), goal)
		require.NoError(t, err, c.plant)
		require.LessOrEqual(t, optimizeCost(t, best, params, goal), 1.02*optimizeCost(t, family, family.LeastNorm(), goal), c.plant)

		path := optimizePath(t, best, params, lti.ReferencePath)
		states, _, outputs := path.Dims()
		have, err := path.Poles()
		require.NoError(t, err)
		want, err := poly.FromRoots(path.Var, slices.Repeat(c.roots, states)[:states]...)
		require.NoError(t, err)
		require.True(t, have.Equal(want), "%s: %v", c.plant, have)

		rest := matrix.Zero(states, states)
		if path.Var == poly.Z {
			rest = matrix.Identity(states)
		}
		steady, err := rest.Sub(path.A).Solve(path.B)
		require.NoError(t, err)
		static := path.C.Mul(steady).Add(path.D)
		require.Equal(t, c.tracks, static.Equal(matrix.Identity(outputs)), c.plant)
		require.True(t, static.Equal(static.Transpose()) && static.Mul(static).Equal(static), "%s: not an orthogonal projection", c.plant)

		stored, err := json.Marshal(best)
		require.NoError(t, err)
		var read diophantine.Compensators
		require.NoError(t, json.Unmarshal(stored, &read))
		require.Equal(t, best.String(), read.String())
	}
}

// The costs are convex, so a member is best if no neighbour is better.
func TestOptimizeKeepsGivenPolesAndFindsTheBestMember(t *testing.T) {
	for goal, slack := range map[diophantine.Goal]float64{diophantine.LeastH2: 1.002, diophantine.LeastPeak: 1.02} {
		for _, spec := range []diophantine.MIMOSpec{
			{Plant: matrix.MustParseFrac("[1/(s-1), 1/(s-3); 1/(s-1), 0]"), Poles: matrix.MustParsePoly("[(s+1)^2, s; 0, s^2+s+4]")},
			{Plant: matrix.MustParseFrac("[1/(z-2)]"), Poles: matrix.MustParsePoly("[(z-0.5)(z^2-z+0.9)]")},
		} {
			family, err := diophantine.PlaceMIMO(spec)
			require.NoError(t, err)
			best, params, err := family.Optimize(context.Background(), goal)
			require.NoError(t, err)
			require.Equal(t, family.String(), best.String())
			least := optimizeCost(t, best, params, goal)
			for k := range params {
				for _, step := range []int64{-1, 1} {
					near := slices.Clone(params)
					near[k] = new(big.Rat).Add(near[k], big.NewRat(step, 4))
					require.Less(t, least, slack*optimizeCost(t, best, near, goal))
				}
			}
		}
	}
}

func TestOptimizeTamesThePendulum(t *testing.T) {
	m := testmodel.Pendulum()
	plant, err := lti.TransferMatrix(m.Var, m.A, m.B, m.C, m.D)
	require.NoError(t, err)
	family := optimizeFamily(t, plant.String(), "1", 3, -1, -4, -7, -10, -13, -16, -19, -22)
	require.Greater(t, optimizeCost(t, family, family.LeastNorm(), diophantine.LeastPeak), 80.0)
	best, params, err := family.Optimize(context.Background(), diophantine.LeastPeak)
	require.NoError(t, err)
	require.Less(t, optimizeCost(t, best, params, diophantine.LeastPeak), 3.5)
}

func TestLoopTracksTheInternalModel(t *testing.T) {
	family := optimizeFamily(t, "[1/(s-1), 1/(s+2)]", "s^2+1", 0, -1, -2, -3)
	response, err := optimizePath(t, family, nil, lti.ReferencePath).FrequencyResponse(1)
	require.NoError(t, err)
	require.InDelta(t, 1, real(response[0][0][0]), 1e-12)
	require.InDelta(t, 0, imag(response[0][0][0]), 1e-12)
}

func TestOptimizeAndLoopRefuse(t *testing.T) {
	family := optimizeFamily(t, "[1/s]", "1", 1, -1)
	_, _, err := diophantine.Compensators{}.Optimize(context.Background(), diophantine.LeastH2)
	require.ErrorContains(t, err, "empty")
	_, _, err = family.Optimize(context.Background(), 7)
	require.ErrorContains(t, err, "the goal is 7")
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	_, _, err = family.Optimize(ended, diophantine.LeastH2)
	require.ErrorIs(t, err, context.Canceled)
	_, err = family.Loop(big.NewRat(1, 10))
	require.ErrorContains(t, err, "is in s and has a period")
	loop, err := optimizeFamily(t, "[1/z]", "1", 0, 0.5).Loop(big.NewRat(1, 10))
	require.NoError(t, err)
	require.Equal(t, big.NewRat(1, 10), loop.Controller.Period)
}
