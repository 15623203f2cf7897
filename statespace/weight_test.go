package statespace_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/statespace"
)

// weightNumber reads a number. The empty text is nil.
func weightNumber(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

func weightSpec(c [4]string) statespace.WeightSpec {
	return statespace.WeightSpec{Low: weightNumber(c[0]), Crossover: weightNumber(c[1]), High: weightNumber(c[2]), Period: weightNumber(c[3])}
}

func TestWeightHasItsThreeMagnitudes(t *testing.T) {
	for _, c := range [][4]string{
		{"100", "2", "0.5"}, {"0.1", "30", "10"}, {"1e9", "1e-6", "0"}, {"0", "1", "2"}, {"1.001", "5", "0.999"},
		{"100", "2", "0.5", "0.1"}, {"0", "31.4", "1e6", "0.1"}, {"1e6", "1e-20", "0", "1e-20"}, {"0.5", "3", "1e40", "1"}, {"2", "1e-9", "0.1", "1"},
	} {
		spec := weightSpec(c)
		w, err := statespace.Weight(spec)
		require.NoError(t, err)
		require.Equal(t, weightSpec(c), spec)
		stable, err := w.Stable()
		require.NoError(t, err)
		require.True(t, stable, "%v", c)

		crossover, _ := spec.Crossover.Float64()
		values, err := w.FrequencyResponse(crossover)
		require.NoError(t, err)
		require.InDelta(t, 1, cmplx.Abs(values[0][0][0]), 1e-12, "%v", c)
		g, err := w.TF()
		require.NoError(t, err)
		at := func(x int64) *big.Rat {
			return new(big.Rat).Quo(g.Num.Eval(big.NewRat(x, 1)), g.Den.Eval(big.NewRat(x, 1)))
		}
		if spec.Period == nil {
			require.Zero(t, spec.Low.Cmp(at(0)))
			require.Zero(t, spec.High.Cmp(w.D.At(0, 0)))
			continue
		}
		require.Zero(t, spec.Low.Cmp(at(1)))
		require.Zero(t, spec.High.Cmp(at(-1)))
		require.Zero(t, spec.Period.Cmp(w.Period))
	}
}

func TestWeightKeepsARationalPoleExact(t *testing.T) {
	w, err := statespace.Weight(weightSpec([4]string{"1.25", "3", "0"}))
	require.NoError(t, err)
	require.Equal(t, "-4", w.A.At(0, 0).RatString())
}

func TestWeightNamesWhatIsWrong(t *testing.T) {
	for c, want := range map[[4]string]string{
		{"2", "", "0.5"}:          "needs all of",
		{"40", "1", "-6"}:         "not decibels",
		{"2", "1", "3"}:           "never crosses 1",
		{"1", "1", "0.5"}:         "never crosses 1",
		{"2", "0", "0.5"}:         "Crossover is 0",
		{"2", "1", "0.5", "0"}:    "Period is 0",
		{"2", "32", "0.5", "0.1"}: "below π/Period, which is 31.4159",
		{"2", "1e99", "0.5", "1"}: "below π/Period",
	} {
		_, err := statespace.Weight(weightSpec(c))
		require.ErrorContains(t, err, want)
	}
	spec := weightSpec([4]string{"2", "", "0.5", "1"})
	spec.Crossover = new(big.Rat).SetFloat64(math.Pi) // which is below π
	_, err := statespace.Weight(spec)
	require.NoError(t, err)
}
