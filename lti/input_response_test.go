package lti_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

func TestInputResponseIsASumOfStepResponses(t *testing.T) {
	u := []float64{1, 1, -2, 0.5, 0.5, 3, 0, 0, 0, 1, 1, 1}
	for _, c := range [][2]string{
		{"(s+3)/(s+1)", "0"}, {"(s+3)/(s+1)", "0.5"}, {"2/(s(s^2+s+9))", "0.625"}, {"3", "0.3"}, {"3", "0"},
		{"1/(s+1)", "1e9"}, {"(s-900)/((s-900)(s+1))", "0"}, {"z^-2/(1-0.9z^-1)", "0"}, {"0/(s+1)", "0"},
	} {
		g, period := delayedBy(c[0], c[1]), exactly("0.25")
		got, err := g.InputResponse(u, period)
		require.NoError(t, err, c)
		if g.Var().Discrete() {
			g.Period = period
		}
		step, err := g.StepResponse(lti.Grid{Duration: 0.25 * float64(len(u)-1), Points: len(u)})
		require.NoError(t, err, c)
		want, last := make([]float64, len(u)), 0.0
		for k, x := range u {
			for i := range want[k:] {
				want[k+i] += (x - last) * step.Value[i]
			}
			last = x
		}
		require.InDeltaSlice(t, want, got.Value, 1e-14, c)
		require.InDeltaSlice(t, step.Time, got.Time, 1e-15, c)
		require.Equal(t, step.Discrete, got.Discrete, c)
	}
}

func TestInputResponseNamesTheCause(t *testing.T) {
	lag, one := lti.MustParse("1/(s+1)"), exactly("1")
	_, err := lag.InputResponse([]float64{0, math.NaN()}, one)
	require.ErrorContains(t, err, "sample 1 of the input is NaN")
	_, err = lag.InputResponse(nil, one)
	require.ErrorContains(t, err, "has 0 samples")
	_, err = lag.InputResponse([]float64{1}, nil)
	require.ErrorContains(t, err, "period of the input is missing")
	_, err = lti.MustParse("s").InputResponse([]float64{1}, one)
	require.ErrorIs(t, err, lti.ErrImproper)
	r, err := lti.MustParse("1/(z-1e200)").InputResponse([]float64{1, 0, 0, 0, 0}, nil)
	require.ErrorIs(t, err, lti.ErrOverflow)
	require.Equal(t, lti.Response{Time: []float64{0, 1, 2}, Value: []float64{0, 1, 1e200}, Discrete: true}, r)
}
