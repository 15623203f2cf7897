package lti_test

import (
	"encoding/json"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func marginsOf(t *testing.T, text string) lti.Margins {
	t.Helper()
	m, err := lti.MustParse(text).Margins()
	require.NoError(t, err, text)
	return m
}

// marginList pairs up values and frequencies.
func marginList(numbers ...float64) (list []lti.Margin) {
	for pair := range slices.Chunk(numbers, 2) {
		list = append(list, lti.Margin{Value: pair[0], Frequency: pair[1]})
	}
	return list
}

func TestMarginsAreTheNearestFloats(t *testing.T) {
	inf, at := math.Inf(1), marginList
	for text, want := range map[string][2][]lti.Margin{
		"1/(s+1)^3":                {at(8, math.Sqrt(3)), at(180, 0)},
		"8/(s+1)^3":                {at(1, math.Sqrt(3)), at(0, math.Sqrt(3))},
		"1e-200/s":                 {nil, at(90, 1e-200)},
		"2/(s-1)":                  {at(0.5, 0), at(60, math.Sqrt(3))},
		"1/(z-1), dt = 1e-9":       {at(2, math.Pi*1e9), at(60, math.Pi/3*1e9)},
		"z^-1/(1-z^-1)":            {at(2, math.Pi), at(60, math.Pi/3)},
		"0.5z^-3":                  {at(2, math.Pi/3, 2, math.Pi), nil},
		"-(s+2)/(4s+4)":            {at(2, 0, 4, inf), nil},
		"2s/(s+1)^2":               {nil, at(180, 1)}, // it touches the circle
		"(s^2+2)/(4(s+1)^3)":       {nil, nil},        // it passes through 0
		"(s^2+2)/((s^2+2)(s+1)^3)": {at(8, math.Sqrt(3)), at(180, 0)},
		"1/s^2":                    {at(1, 1), at(0, 1)},
		"1/(s^2+1)":                {at(1, math.Sqrt2), at(180, 0, 0, math.Sqrt2)},
		"-1/(s^4+s^2+2)":           {at(2, 0, 1.75, math.Sqrt2/2), nil},
		"(1-s)/(1+s)":              {at(1, inf), at(180, 0, 0, inf)},
		"-0.5":                     {at(2, 0), nil},
		"-1":                       {at(1, 0), at(0, 0)},
		"0":                        {nil, nil},
	} {
		m := marginsOf(t, text)
		require.Equal(t, want, [2][]lti.Margin{m.Gain, m.Phase}, text)
	}
}

func TestMarginsOfAnUnstableLoopAreNegative(t *testing.T) {
	m := marginsOf(t, "50/(5s^3+10.25s^2+6.25s+1)")
	require.Equal(t, marginList(189.0/800, math.Sqrt(5)/2), m.Gain)
	require.InDelta(t, -35.06198054, m.LeastPhase().Value, 1e-8)
	require.InDelta(t, 2.022472636, m.LeastPhase().Frequency, 1e-9)
	require.Equal(t, m.Gain[0], m.GainFall())
	require.Equal(t, lti.Margin{Value: math.Inf(1)}, m.GainRise())
	require.False(t, m.Stable)
}

func TestMarginsOfASampledPlant(t *testing.T) {
	// The zero-order hold of 2/(s^3+3s^2+2s), term by term.
	g := lti.MustParse("0.05/(z-1) - 0.09754115099857198/(z-0.95122942450071401) + " +
		"0.047581290982020215/(z-0.90483741803595957), dt = 0.05")
	m := marginsOf(t, g.String())
	got := slices.Concat(m.Gain, m.Phase)
	require.Len(t, got, 2)
	for i, want := range marginList(2.7927862, 1.36397014, 31.5415753, 0.749338711) {
		require.InEpsilon(t, want.Value, got[i].Value, 1e-6)
		require.InEpsilon(t, want.Frequency, got[i].Frequency, 1e-8)
	}
	// At z = -1 the loop is positive, so only its negative has a margin there.
	g.Num = g.Num.Neg()
	nyquist := marginsOf(t, g.String()).GainRise()
	require.InEpsilon(t, 96168.1, nyquist.Value, 1e-6)
	require.Equal(t, 20*math.Pi, nyquist.Frequency)
}

func TestMarginsSkipPolesOnTheBoundaryAndKeepTangents(t *testing.T) {
	for _, text := range []string{"1/((s^2+2)(s+1))", "1/(s(s+1))", "1/(z+1)"} {
		require.Empty(t, marginsOf(t, text).Gain, text)
	}
	// The imaginary part of the denominator is ω (ω² - 2)².
	require.Equal(t, marginList(3, 0, 3, math.Sqrt2), marginsOf(t, "-1/(s(s^2+2)^2 + 3)").Gain)
	require.False(t, marginsOf(t, "(s-1)/((s-1)(s+2))").Stable)
}

func TestDelayAndModulusMargins(t *testing.T) {
	inf := math.Inf(1)
	for text, want := range map[string][]lti.Margin{
		"2/s":               marginList(math.Pi/4, 2, 1, inf),
		"1/(z-1), dt = 0.5": marginList(0.5, 2*math.Pi/3, 0.5, 2*math.Pi),
		"1/(s+1)":           marginList(inf, 0, 1, inf),
		"(2s+1)/(s+2)":      marginList(0, inf, 1.5, 0),
		"8/(s+1)^3":         marginList(0, math.Sqrt(3), 0, math.Sqrt(3)),
	} {
		m := marginsOf(t, text)
		require.Equal(t, want, []lti.Margin{m.Delay, m.Modulus}, text)
	}
	// A lead of 90° takes a lag of 270°.
	require.Equal(t, marginList(-90, 1), marginsOf(t, "-1/s").Phase)
	require.Equal(t, 3*math.Pi/2, marginsOf(t, "-1/s").Delay.Value)
}

func drawOpenLoop(t *rapid.T) lti.TF {
	v := rapid.SampledFrom([]poly.Var{poly.S, poly.Z, poly.ZInv}).Draw(t, "variable")
	draw := func() poly.Poly {
		if testgen.Degenerate(t) {
			return testpoly.Factored(v, 5).Draw(t, "factored")
		}
		p, err := poly.Ascending(v, rapid.SliceOfN(rapid.IntRange(-9, 9), 1, 7).Draw(t, "coefficients")...)
		require.NoError(t, err)
		if p.IsZero() {
			t.Skip()
		}
		return p
	}
	return lti.TF{Num: draw(), Den: draw()}
}

func TestMarginsAndPeakAgreeWithTheResponse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawOpenLoop(t)
		at := func(w float64) complex128 {
			values, err := g.FrequencyResponse(w)
			require.NoError(t, err)
			return values[0]
		}
		m, err := g.Margins()
		require.NoError(t, err)
		for _, gain := range m.Gain {
			require.Less(t, cmplx.Abs(1+complex(gain.Value, 0)*at(gain.Frequency)), 1e-8)
		}
		for _, phase := range m.Phase {
			require.Less(t, cmplx.Abs(at(phase.Frequency)+cmplx.Rect(1, phase.Value*math.Pi/180)), 1e-8)
		}
		require.InDelta(t, m.Modulus.Value, cmplx.Abs(1+at(m.Modulus.Frequency)), 1e-8)
		peak, where, err := g.Peak()
		require.NoError(t, err)
		require.InDelta(t, 1/peak, 1/cmplx.Abs(at(where)), 1e-8)

		const step = 0.0311
		for w := step; w < 3; w += step {
			here, next := at(w), at(w+step)
			require.LessOrEqual(t, cmplx.Abs(here), peak*(1+1e-11))
			require.GreaterOrEqual(t, cmplx.Abs(1+here), m.Modulus.Value-1e-11)
			if a, b := cmplx.Abs(here)-1, cmplx.Abs(next)-1; a*b < -1e-20 {
				require.True(t, slices.ContainsFunc(m.Phase, func(p lti.Margin) bool { return w < p.Frequency && p.Frequency < w+step }))
			}
		}
	})
}

// Between two neighbouring gain margins the closed loop keeps its verdict.
func TestGainMarginsBoundTheStableGains(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawOpenLoop(t)
		m, err := g.Margins()
		require.NoError(t, err)
		fall, rise := m.GainFall().Value, min(m.GainRise().Value, 1e6)
		if !g.Proper() || !m.Stable {
			return
		}
		for _, k := range []float64{fall + (1-fall)/1e3, rise - (rise-1)/1e3} {
			scaled, err := lti.TF{Num: g.Num.Scale(new(big.Rat).SetFloat64(k)), Den: g.Den}.Margins()
			require.NoError(t, err)
			require.True(t, scaled.Stable)
		}
	})
}

func TestPeakIsLocatedExactly(t *testing.T) {
	inf := math.Inf(1)
	for text, want := range map[string][2]float64{
		"1/(s^2+s+1)":             {1.154700538379251529018, math.Sqrt2 / 2},
		"s/(s^2+1e-40s+2)":        {1e40, math.Sqrt2},
		"exp(-3s) * 2/(s+1)":      {2, 0},
		"(3s+1)/(s+1)":            {3, inf},
		"s":                       {inf, inf},
		"1/((s^2+2)(s^2+9)(s+1))": {inf, math.Sqrt2},
		"1/(z^2+1), dt = 0.5":     {inf, math.Pi},
		"1/(z+1)":                 {inf, math.Pi},
		"1/(z^2-0.5)":             {2, 0}, // and at π
		"s/(s(s+1))":              {1, 0},
		"0":                       {0, 0},
	} {
		magnitude, frequency, err := lti.MustParse(text).Peak()
		require.NoError(t, err)
		require.Equal(t, want, [2]float64{magnitude, frequency}, text)
	}
}

func TestMarginsSurviveJSON(t *testing.T) {
	m := marginsOf(t, "-(s+2)/(4s+4)")
	data, err := json.Marshal(m)
	require.NoError(t, err)
	require.Contains(t, string(data), `{"Value":4,"Frequency":"+Inf"}`)
	var back lti.Margins
	require.NoError(t, json.Unmarshal(data, &back))
	require.Equal(t, m, back)
	require.Error(t, json.Unmarshal([]byte(`{"Value":1,"Frequency":"fast"}`), &back.Modulus))
	require.Equal(t, m, back)
}

func TestMarginsRefuseBadInput(t *testing.T) {
	_, err := lti.TF{}.Margins()
	require.ErrorContains(t, err, "denominator is zero")
	_, _, err = lti.MustParse("1/(s^301 + 1)").Peak()
	require.ErrorContains(t, err, "limit is 300")
	_, _, err = lti.MustParse("z^-5001").Peak()
	require.ErrorContains(t, err, "limit is 5000")
}

func TestGainCanNeitherRiseNorFallOnTheBoundary(t *testing.T) {
	m := marginsOf(t, "8/(s+1)^3")
	require.Equal(t, marginList(1, math.Sqrt(3), 1, math.Sqrt(3)), []lti.Margin{m.GainRise(), m.GainFall()})
}

// The loop is 1 at z = -1 and smaller elsewhere, so it takes a whole sample to reach -1.
func TestUnitGainAtTheNyquistFrequencyLeavesADelayMargin(t *testing.T) {
	require.Equal(t, lti.Margin{Value: 1, Frequency: math.Pi}, marginsOf(t, "0.5/(z+1.5)").Delay)
}
