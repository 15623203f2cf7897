package lti_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

// samplesOf returns the first samples of s, having checked that the float64 run
// sees the nearest numbers.
func samplesOf(t require.TestingT, s lti.Signal, n int) []*big.Rat {
	l, sc := errorFeedback(ratio("0", "1"), "0", "1"), lti.Scenario{Samples: n, Reference: s}
	exact, err := l.SimulateExact(sc)
	require.NoError(t, err)
	float, err := l.Simulate(sc)
	require.NoError(t, err)
	for k, x := range exact.Reference {
		f, _ := x.Float64()
		require.Equal(t, f, float.Reference[k])
	}
	return exact.Reference
}

func TestSignalsHaveTheirSamples(t *testing.T) {
	third := big.NewRat(1, 3)
	signals := map[string]lti.Signal{
		"[0/1 0/1 0/1 0/1]":   {},
		"[0/1 0/1 1/10 1/10]": lti.Step(0.1, 2),
		"[0/1 1/10 1/5 3/10]": lti.Ramp(0.1, 0),
		"[2/1 2/1 -2/1 2/1]":  lti.SquareWave(2, 3),
		"[1/3 1/3 1/3 1/3]":   lti.Sequence(third),
		"[0/1 1/1 4/1 9/1]":   lti.SignalFunc(func(t int) int { return t * t }),
		"[1/1 1/1 -1/1 -3/1]": lti.Step(1, 0).Add(lti.Ramp(-2, 1)),

		// A seed gives these samples for good.
		"[24189/625000 332361/5000000 400611/5000000 -623277/10000000]": lti.UniformNoise(0.1, 1),
		"[-344503/1000000 23199/20000 51757/31250 -1070031/1000000]":    lti.GaussianNoise(1, 1),
	}
	third.SetInt64(7)
	for want, s := range signals {
		require.Equal(t, want, fmt.Sprint(samplesOf(t, s, 4)))
	}
}

func TestNoiseIsWhiteWithItsMoments(t *testing.T) {
	const n = 40_000
	for _, c := range []struct {
		noise              func(size float64, seed uint64) lti.Signal
		variance, kurtosis float64
	}{{lti.UniformNoise[float64], 0.03, 1.8}, {lti.GaussianNoise[float64], 0.09, 3}} {
		samplesOf(t, c.noise(0.3, 1), 500)
		trace, err := errorFeedback(ratio("0", "1"), "0", "1").Simulate(lti.Scenario{Samples: n + 1, Reference: c.noise(0.3, 1), OutputDisturbance: c.noise(0.3, 2)})
		require.NoError(t, err)
		var mean, second, fourth, lagged, crossed float64
		for k, x := range trace.Reference[:n] {
			mean += x / n
			second += x * x / n
			fourth += x * x * x * x / n
			lagged += x * trace.Reference[k+1] / n
			crossed += x * trace.Output[k] / n
		}
		require.InEpsilon(t, c.variance, second, 0.03)
		require.InDelta(t, c.kurtosis, fourth/(second*second), 0.1)
		for _, correlation := range []float64{mean / math.Sqrt(second), lagged / second, crossed / second} {
			require.InDelta(t, 0, correlation, 4/math.Sqrt(n))
		}
	}
}

func TestSignalGivesItsSamples(t *testing.T) {
	values, err := lti.Ramp(0.1, 1).Samples(5)
	require.NoError(t, err)
	require.Equal(t, []float64{0, 0, 0.1, 0.2, 0.3}, values)
	_, err = lti.Signal{}.Samples(-1)
	require.Error(t, err)
}
