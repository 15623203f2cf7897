package windup

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

// pid is 1 + 0.1/s + s by backward differences at 0.1.
var pid = Law{
	R: []float64{1, -1}, S: []float64{11.01, -21, 10}, T: []float64{11.01, -21, 10},
	Integrators: 1, Rest: []float64{1},
}

func asItIs(ao []float64) []float64 { return ao }

func TestAPIDTracksBetweenItsDerivativeAndIntegralTimes(t *testing.T) {
	ao := Observer(pid, asItIs)
	require.Len(t, ao, 2)
	samples := 1 / sum(ao)
	require.Greater(t, samples, 10.0)
	require.Less(t, samples, 100.0)
}

func TestOnlyWhatCanBeHeldIsChosen(t *testing.T) {
	require.Equal(t, []float64{1}, Observer(pid, func([]float64) []float64 { return nil }))

	// A format of four fraction bits has one pole that is slow enough.
	coarse := func(ao []float64) []float64 {
		if ao = []float64{1, math.Round(ao[len(ao)-1]*16) / 16}; ao[1] <= -1 {
			return nil
		}
		return ao
	}
	require.Equal(t, []float64{1, -15.0 / 16}, Observer(pid, coarse))
}

func TestWrongCandidatesCost(t *testing.T) {
	b, never := newBench(pid), math.Inf(1)
	require.Equal(t, never, b.linearCost([]float64{1}, 0, never), "takes the kick back")
	require.Equal(t, never, b.limitedCost([]float64{1}, 0, never))
	require.Greater(t, b.linearCost([]float64{1, -0.999}, 0.999, never), 500.0, "winds up")
	require.Less(t, b.linearCost([]float64{1, -0.95}, 0.95, never), tie)
	require.Zero(t, b.limitedCost([]float64{1, -0.95}, 0.95, never))
	require.True(t, b.positive([]float64{1, -0.95}, 0.95))
	require.False(t, b.positive([]float64{1, 0.5}, 0.5))
}

func TestRadiusIsJustAboveTheRoots(t *testing.T) {
	for _, root := range []float64{0.3, -0.9, 0.9999, 1, 1.01, -40} {
		r := radius(timesLag([]float64{1, -0.1}, root))
		require.Greater(t, r, math.Abs(root))
		require.InDelta(t, math.Abs(root), r, math.Abs(1-math.Abs(root))+1e-6)
	}
	require.True(t, math.IsInf(radius([]float64{1, math.NaN()}), 1))
}

func TestLaggedTakesEachTermOnce(t *testing.T) {
	p, past := make([]float64, longFilter+7), []float64{}
	for i := range p {
		p[i] = float64(i * i)
	}
	for k := range 2 * len(p) {
		want := 0.0
		for i := 1; i < len(p) && i <= k; i++ {
			want += p[i] * past[k-i]
		}
		require.Equal(t, want, lagged(p, past))
		past = append(past, float64(k%11-5))
	}
}
