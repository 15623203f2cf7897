package statespace_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func diskLoop(t *testing.T, plant, controller string) statespace.Loop {
	p, err := statespace.Realize(lti.MustParseMatrix(plant))
	require.NoError(t, err)
	k, err := statespace.Realize(lti.MustParseMatrix(controller))
	require.NoError(t, err)
	k, err = statespace.OnError(k)
	require.NoError(t, err)
	return statespace.Loop{Plant: p, Controller: k}
}

func TestDiskMarginOfOneChannel(t *testing.T) {
	// The loop of Seiler, Packard and Gahinet, "An Introduction to Disk Margins" (2020), with python-control's values.
	l := diskLoop(t, "[25/(s^3+10s^2+10s+10)]", "[1]")
	for _, at := range []statespace.Channels{statespace.AtInputs, statespace.AtOutputs} {
		d, err := l.DiskMargin(at)
		require.NoError(t, err)
		require.InDeltaSlice(t, []float64{0.4580925, 4.0507985, 25.8017094}, []float64{d.Alpha, 20 * math.Log10(d.MaxGain), d.Phase}, 1e-6)
		require.InDelta(t, 1, d.MinGain*d.MaxGain, 1e-15)
	}
	for plant, want := range map[string]statespace.DiskMargin{
		"[1/s]":     {Alpha: 2, MaxGain: math.Inf(1), Phase: 90},
		"[1]":       {Alpha: math.Inf(1), MaxGain: math.Inf(1), Phase: 180},
		"[1/(z-1)]": {Alpha: 2.0 / 3, MinGain: 0.5, MaxGain: 2, Phase: 2 * math.Atan(1.0/3) * 180 / math.Pi, Frequency: math.Pi},
	} {
		d, err := diskLoop(t, plant, "[1]").DiskMargin(statespace.AtInputs)
		require.NoError(t, err)
		require.Equal(t, want.String(), d.String())
	}
}

func TestDiskMarginIgnoresCouplingOneWayAndUnits(t *testing.T) {
	want, err := diskLoop(t, "[4/(s+1)^3]", "[1]").DiskMargin(statespace.AtInputs)
	require.NoError(t, err)
	for plant, tolerance := range map[string]float64{
		"[1/s, 0; 0, 4/(s+1)^3]":                    1e-15,
		"[1/s, 1e9/(s+2); 0, 4/(s+1)^3]":            1e-3,
		"[1/s, 1e12/(s+2); 1e-24/(s+2), 4/(s+1)^3]": 1e-3,
	} {
		got, err := diskLoop(t, plant, "[1, 0; 0, 1]").DiskMargin(statespace.AtOutputs)
		require.NoError(t, err)
		require.InEpsilon(t, want.Alpha, got.Alpha, tolerance, plant)
	}
}

// diskMu returns μ of a 2×2 matrix less I/2. The best scaling makes the entries off the diagonal equally large.
func diskMu(s [][]complex128) float64 {
	a, d, cross := s[0][0]-0.5, s[1][1]-0.5, s[0][1]*s[1][0]
	sum, det := cmplx.Abs(a*a)+cmplx.Abs(d*d)+2*cmplx.Abs(cross), cmplx.Abs(a*d-cross)
	return math.Sqrt((sum + math.Sqrt(max(0, sum*sum-4*det*det))) / 2)
}

func TestDiskMarginOfTwoChannelsIsSafeAndSharp(t *testing.T) {
	loops := []statespace.Loop{
		diskLoop(t, "[(s-100)/(s^2+100), 10(s+1)/(s^2+100); -10(s+1)/(s^2+100), (s-100)/(s^2+100)]", "[1, -2; 0, 1]"),
		diskLoop(t, "[1/(s+1), 1e-7s/(s^2+1e-8s+49); 1e-3/(s+2), 1/s]", "[1, 0; 0, 1]"), // a narrow resonance
		diskLoop(t, "[2/(s+1)^2, 30/(s+1)^3; 0.01s/(s+1), 3/(s+1)^3]", "[1, 0; 0, 1]"),
	}
	for seed := range uint64(6) {
		plant := testmodel.Stable(seed, []poly.Var{poly.S, poly.Z}[seed%2], 4, 2, 2)
		peak, _, err := plant.Peak()
		require.NoError(t, err)
		k, err := statespace.OnError(statespace.Model{D: matrix.MustParseRat("[5, 3; 0, 5]").Scale(new(big.Rat).SetFloat64(0.14 / peak))})
		require.NoError(t, err)
		loops = append(loops, statespace.Loop{Plant: plant, Controller: k})
	}
	for i, l := range loops {
		for at, path := range []func(lti.Path) (statespace.Model, error){statespace.AtInputs: l.InputPath, statespace.AtOutputs: l.Path} {
			d, err := l.DiskMargin(statespace.Channels(at))
			require.NoError(t, err, i)
			s, err := path(lti.OutputPath)
			require.NoError(t, err)
			frequencies := []float64{d.Frequency, 0, 7}
			for w := 0.01; w < 100; w *= 1.02 {
				frequencies = append(frequencies, w)
			}
			responses, err := s.FrequencyResponse(frequencies...)
			require.NoError(t, err)
			require.Greater(t, d.Alpha*diskMu(responses[0]), 0.999, i)
			for _, response := range responses {
				require.Less(t, d.Alpha*diskMu(response), 1+1e-7, i) // the root in diskMu loses half of the digits
			}
		}
	}
}

func TestDiskMarginAtBothEndsSharesTheRoom(t *testing.T) {
	// The gain may double, so the two ends may each take √2 at the most. At the Nyquist frequency that decides.
	d, err := diskLoop(t, "[100/(z-1)]", "[0.01]").DiskMargin(statespace.AtBoth)
	require.NoError(t, err)
	require.InDelta(t, math.Sqrt2, d.MaxGain, 1e-4)
	require.Less(t, d.MaxGain, math.Sqrt2+1e-15)

	l := diskLoop(t, "[1/(s+1), 2/(s+2)^2]", "[1; 3/s]")
	both, err := l.DiskMargin(statespace.AtBoth)
	require.NoError(t, err)
	for _, at := range []statespace.Channels{statespace.AtInputs, statespace.AtOutputs} {
		one, err := l.DiskMargin(at)
		require.NoError(t, err)
		require.Less(t, both.Alpha, one.Alpha)
	}
}

func TestDiskMarginNeedsAStableLoopAndChannels(t *testing.T) {
	_, err := diskLoop(t, "[1/(s-1)]", "[(s-1)/(s+1)]").DiskMargin(statespace.AtInputs)
	require.ErrorIs(t, err, lti.ErrUnstable)
	_, err = diskLoop(t, "[-1]", "[1]").DiskMargin(statespace.AtInputs)
	require.ErrorIs(t, err, statespace.ErrIllPosed)
	_, err = diskLoop(t, "[1/s]", "[1]").DiskMargin(3)
	require.ErrorContains(t, err, "AtInputs")
}
