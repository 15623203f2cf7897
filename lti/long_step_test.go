package lti_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func TestStepMeasuresBehindAThousandSamplesAreThoseOfTheSimulation(t *testing.T) {
	plant, err := lti.MustParse("exp(-1.1s)(1-0.2s)/(0.5s+1)^2").Discretize(lti.Sampling{Period: big.NewRat(1, 1000)})
	require.NoError(t, err)
	s := poly.MustParse("0.5005z - 0.5")
	loop := lti.Loop{Plant: plant, Controller: lti.RST{R: poly.MustParse("z-1"), S: s, T: s}}
	for _, path := range []lti.Path{lti.ReferencePath, lti.LoadPath} {
		info, err := loop.StepInfo(path)
		require.NoError(t, err)
		r, err := loop.StepResponse(path, lti.Grid{})
		require.NoError(t, err)
		require.Less(t, len(r.Value), 40_000)
		require.InEpsilon(t, slices.Max(r.Value), info.Peak, 1e-15)
		require.InDelta(t, r.Time[slices.Index(r.Value, slices.Max(r.Value))], info.PeakTime, 0)
		final, _ := info.Final.Float64()
		band := 0.02 * final
		if final == 0 {
			band = 0.02 * info.Peak
		}
		last := len(r.Value) - 1
		require.InDelta(t, final, r.Value[last], band/20)
		for math.Abs(r.Value[last]-final) <= band {
			last--
		}
		require.InDelta(t, r.Time[last+1], info.SettlingTime, 0)
	}
	paths, err := loop.Sensitivities()
	require.NoError(t, err)
	impulse, err := paths.Reference.ImpulseResponse(lti.Grid{})
	require.NoError(t, err)
	require.InDelta(t, 0, impulse.Value[len(impulse.Value)-1], slices.Max(impulse.Value)/2000)
}

func TestVeryLongCoefficientsRespondAsShortOnesDo(t *testing.T) {
	short := lti.MustParse("(0.3z-0.1)/(z^3(z-0.9)(z+0.3))")
	long := lti.MustParse("(0.3z-0.1+7^-5000)/(z^3(z-0.9+3^-9000)(z+0.3))")
	want, err := short.StepResponse(lti.Grid{Points: 60})
	require.NoError(t, err)
	got, err := long.StepResponse(lti.Grid{Points: 60})
	require.NoError(t, err)
	require.InDeltaSlice(t, want.Value, got.Value, 1e-15)

	wantInfo, err := short.StepInfo()
	require.NoError(t, err)
	info, err := long.StepInfo()
	require.NoError(t, err)
	info.Final = wantInfo.Final
	require.Equal(t, wantInfo, info)
}
