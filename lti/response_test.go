package lti_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// erlang is the step response of (s+1)^-n, as a sum of positive terms.
func erlang(n int) func(float64) float64 {
	return func(t float64) (y float64) {
		for k, term := 0, math.Exp(-t); k < 400; k++ {
			if k >= n {
				y += term
			}
			term *= t / float64(k+1)
		}
		return y
	}
}

func TestStepResponseMatchesClosedForms(t *testing.T) {
	if testing.Short() {
		t.Skip("has plants of order 30 with clustered poles")
	}
	lags := "1"
	for k := 1; k <= 30; k++ {
		lags += fmt.Sprintf("*%d/(s+%d)", k, k)
	}
	for text, want := range map[string]func(float64) float64{
		"3":                                 func(float64) float64 { return 3 },
		"0/(s+1)":                           func(float64) float64 { return 0 },
		"1/s^2":                             func(t float64) float64 { return t * t / 2 },
		"1/(s-1)":                           math.Expm1,
		"s/(s^2+1)":                         math.Sin,
		"2s^2/(s^2+1)^2":                    func(t float64) float64 { return t * math.Sin(t) },
		"(s-1)/((s-1)(s+1))":                erlang(1),
		"1/(s+1)^30":                        erlang(30),
		"1/((s+1)^8 + 1e-200)":              erlang(8),
		"1/((s+1)^3(s+1+1e-40)^2)":          erlang(5),
		"((s+1)^12+1e-70)/((s+1)^12+2e-70)": func(float64) float64 { return 1 },
		"((3s+1)^12+1e-70)/(((3s+1)^12+2e-70)(s+1))": erlang(1),
		lags:                    func(t float64) float64 { return math.Pow(-math.Expm1(-t), 30) },
		"1/((1e-9s+1)(1e9s+1))": func(t float64) float64 { return 1e-18*math.Expm1(-1e9*t) - math.Expm1(-t/1e9) },
		"exp(-0.3s)*(s+2)/(s+1)": func(t float64) float64 {
			if t < 0.3 {
				return 0
			}
			return 2 - math.Exp(0.3-t)
		},
		"1/(z-0.5), dt = 0.25": func(t float64) float64 { return 2 - 2*math.Pow(0.5, 4*t) },
		"z^-1/(1-z^-1)":        func(t float64) float64 { return t },
	} {
		for _, grid := range []lti.Grid{{}, {Points: 37}, {Duration: 7}, {Duration: 3, Points: 11}} {
			r, err := lti.MustParse(text).StepResponse(grid)
			require.NoError(t, err, text)
			require.True(t, slices.IsSorted(r.Time) && r.Time[0] == 0 && len(r.Time) == len(r.Value) && len(r.Time) > 3, text)
			peak := 0.0
			for i, time := range r.Time {
				peak = max(peak, math.Abs(want(time)))
				require.InDelta(t, want(time), r.Value[i], 2e-14*peak, "%s at %v", text, time)
			}
		}
	}
}

func TestChosenGridShowsFastAndSlowModes(t *testing.T) {
	r, err := lti.MustParse("1e6/(s^2+200s+1e6) + 1/(1000s+1)").StepResponse(lti.Grid{})
	require.NoError(t, err)
	require.Less(t, len(r.Time), 2000)
	early, _ := slices.BinarySearch(r.Time, 0.01)
	require.InDelta(t, 1.729, slices.Max(r.Value[:early]), 0.01)
	require.InDelta(t, 2, r.Value[len(r.Value)-1], 0.002)
}

func TestImpulseResponseReportsTheDirectTerm(t *testing.T) {
	r, err := lti.MustParse("(6s+2)/(2s+2)").ImpulseResponse(lti.Grid{Duration: 1, Points: 2})
	require.NoError(t, err)
	require.Equal(t, 3.0, r.Impulse)
	require.InDeltaSlice(t, []float64{-2, -2 / math.E}, r.Value, 1e-15)
	r, err = lti.MustParse("1 + 2z^-1 - z^-3").ImpulseResponse(lti.Grid{Points: 5})
	require.NoError(t, err)
	require.Equal(t, lti.Response{Time: []float64{0, 1, 2, 3, 4}, Value: []float64{1, 2, 0, -1, 0}, Discrete: true}, r)
}

func TestResponsesNameTheirFaults(t *testing.T) {
	for _, text := range []string{"1/(s-1)", "1/(s^2-s+9)", "1/(z-3)"} {
		r, err := lti.MustParse(text).StepResponse(lti.Grid{Duration: 1e6, Points: 1e4})
		require.ErrorIs(t, err, lti.ErrOverflow)
		require.NotEmpty(t, r.Value)
		require.Len(t, r.Time, len(r.Value))
	}
	for _, grid := range []lti.Grid{{Duration: -1}, {Duration: math.NaN()}, {Duration: 1e300}, {Points: -1}, {Points: 1e9}} {
		_, err := lti.MustParse("1/z").StepResponse(grid)
		require.Error(t, err)
	}
	for cause, g := range map[string]lti.TF{"denominator": {}, "improper": lti.MustParse("s"), "causal": lti.MustParse("z"), "unit of time": lti.MustParse("1/(s+1e-200)")} {
		_, err := g.ImpulseResponse(lti.Grid{})
		require.ErrorContains(t, err, cause)
		_, err = g.StepInfo()
		require.ErrorContains(t, err, cause)
	}
	for text, want := range map[string]error{"1/s": lti.ErrUnstable, "1/(z+1)": lti.ErrUnstable, "(s-1)/(s^2-1)": lti.ErrUnstable, "s/(s+1)": lti.ErrZeroGain} {
		_, err := lti.MustParse(text).StepInfo()
		require.ErrorIs(t, err, want)
	}
	for _, band := range []float64{0, 5, math.NaN()} {
		_, err := lti.MustParse("1/(s+1)").StepInfoWithin(band)
		require.ErrorContains(t, err, "band")
	}
}

func stepInfoOf(t require.TestingT, text string) lti.StepInfo {
	info, err := lti.MustParse(text).StepInfo()
	require.NoError(t, err, text)
	return info
}

func TestStepInfoOfSecondOrder(t *testing.T) {
	for _, damping := range []float64{1e-9, 1e-4, 0.1, 0.7, 0.99} {
		info := stepInfoOf(t, fmt.Sprintf("-3/(s^2 + 2*%v*s + 1)", damping))
		w := math.Sqrt(1 - damping*damping)
		require.InEpsilon(t, math.Exp(-math.Pi*damping/w), info.Overshoot, 1e-10)
		require.InEpsilon(t, math.Pi/w, info.PeakTime, 1e-10)
		require.InEpsilon(t, -3*(1+info.Overshoot), info.Peak, 1e-15)
		require.Zero(t, info.Undershoot)
		if damping < 0.2 { // the last excursion is within half a turn of the envelope's entry
			require.InDelta(t, -math.Log(0.02*w)/damping, info.SettlingTime, math.Pi/w)
		}
	}
}

func TestStepInfoMatchesClosedForms(t *testing.T) {
	if testing.Short() {
		t.Skip("has plants of order 30 with clustered poles")
	}
	never := math.Inf(1)
	for text, want := range map[string][5]float64{ // overshoot, undershoot, and the times of peak, rise and settling
		"exp(-2s)*5":                 {0, 0, 2, 0, 2},
		"exp(-2s)/(s+1)":             {0, 0, never, math.Log(9), 2 + math.Log(50)},
		"(1-s)/(1+s)":                {0, 1, never, math.Log(9), math.Log(100)},
		"(3s+1)/(s+1)":               {2, 0, 0, 0, math.Log(100)},
		"1/((1e-9s+1)(1e9s+1))":      {0, 0, never, 1e9 * math.Log(9), 1e9 * math.Log(50)},
		"1/(z-0.5), dt = 0.1":        {0, 0, never, 0.3, 0.6},
		"0.1 + 0.8z^-2 + 0.1z^-3":    {0, 0, 3, 2, 3},
		"-1 + 2z^-1 + z^-90 - z^-91": {1, 1, 90, 0, 91},
		"1.02 - 0.02z^-1":            {0.02, 0, 0, 0, 0},
		"z/z":                        {0, 0, 0, 0, 0},
		"1 + 1e-3s/(s+1e-3)^2":       {1 / math.E, 0, 1000, 0, 5642.317974976495},
	} {
		info := stepInfoOf(t, text)
		for i, got := range []float64{info.Overshoot, info.Undershoot, info.PeakTime, info.RiseTime, info.SettlingTime} {
			if got != want[i] {
				require.InEpsilon(t, want[i], got, 1e-13, "%s, measure %d", text, i)
			}
		}
	}
	for _, text := range []string{"1/(s+1)^30", "1/((s+1)^30 + 1e-60)"} {
		info := stepInfoOf(t, text)
		require.Zero(t, info.Overshoot+info.Undershoot)
		require.InDelta(t, 0.98, erlang(30)(info.SettlingTime), 1e-14)
	}
}

// The numerator's value at a pole can be far smaller than its terms.
func TestStepInfoSurvivesZerosInsideACluster(t *testing.T) {
	info := stepInfoOf(t, "((3s+1)^12+1e-70)/(((3s+1)^12+2e-70)(s+1))")
	require.Zero(t, info.Overshoot+info.Undershoot)
	require.InEpsilon(t, math.Log(50), info.SettlingTime, 1e-13)
}

func TestStepInfoFindsANarrowPeakOnASlowResponse(t *testing.T) {
	info := stepInfoOf(t, "1/(1000s+1) + 4e6s/(s+1e6)^2")
	require.InEpsilon(t, 4/math.E-1, info.Overshoot, 1e-8)
	require.InEpsilon(t, 1e-6, info.PeakTime, 1e-8)
	// A fast ripple that outlasts the rise peaks where the two envelopes balance.
	info = stepInfoOf(t, "1/(s+1) + 100s/((s+0.01)^2+1e6)")
	require.InDelta(t, math.Log(1000)/0.99, info.PeakTime, 0.01)
}

func TestStepInfoAgreesWithTheResponse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v, den := "s", "1"
		if rapid.Bool().Draw(t, "discrete") {
			v = "z"
		}
		for range rapid.IntRange(1, 3).Draw(t, "pairs") {
			den += fmt.Sprintf("*((%s+%d/10)^2+%d/30)", v, rapid.IntRange(1, 7).Draw(t, "re"), rapid.IntRange(0, 12).Draw(t, "im"))
		}
		text := fmt.Sprintf("(%d*%s^2+0.5)/(%s)", rapid.IntRange(-5, 5).Draw(t, "zero"), v, den)
		info := stepInfoOf(t, text)
		r, err := lti.MustParse(text).StepResponse(lti.Grid{Duration: 2*info.SettlingTime + 1})
		require.NoError(t, err)
		final, _ := info.Final.Float64()
		for i, y := range r.Value {
			require.LessOrEqual(t, y/final, (1+info.Overshoot)*(1+1e-12))
			require.LessOrEqual(t, -y/final, info.Undershoot*(1+1e-12)+1e-12)
			require.True(t, r.Time[i] < info.SettlingTime || math.Abs(y/final-1) < 0.02+1e-12)
		}
		at := func(time float64) float64 {
			r, err := lti.MustParse(text).StepResponse(lti.Grid{Duration: time + 1e-300, Points: 2 * int(time+1)})
			require.NoError(t, err)
			return r.Value[len(r.Value)-1]
		}
		if info.Overshoot > 0 {
			require.InEpsilon(t, info.Peak, at(info.PeakTime), 1e-12)
		}
		if v == "s" && info.SettlingTime > 0 {
			require.InDelta(t, 0.02, math.Abs(at(info.SettlingTime)/final-1), 1e-12)
		}
	})
}

func TestStaticGainCancelsIntegrators(t *testing.T) {
	for text, want := range map[string]string{"exp(-s)*2s/(s^2+3s)": "2/3", "(1-z^-3)/(1-z^-1)": "3", "0/s": "0", "1/(s-2)": "-1/2", "7": "7"} {
		gain, err := lti.MustParse(text).StaticGain()
		require.NoError(t, err)
		require.Equal(t, want, gain.RatString())
	}
	_, err := lti.MustParse("1/(z-1)").StaticGain()
	require.ErrorIs(t, err, lti.ErrUnbounded)
}

func TestSteadyStateErrorIsTheEndOfASimulation(t *testing.T) {
	s := poly.MustParse("0.5 - 0.2z^-1")
	loop := lti.Loop{Plant: lti.MustParse("z^-1/(1-0.5z^-1), dt = 0.1"), Controller: lti.RST{R: poly.MustParse("1-z^-1"), S: s, T: s}}
	for degree, signal := range []lti.Signal{lti.Step(1, 0), lti.Ramp(big.NewRat(1, 10), 0)} {
		for at, sc := range map[lti.Entry]lti.Scenario{lti.AtReference: {Reference: signal}, lti.AtInput: {InputDisturbance: signal}, lti.AtOutput: {OutputDisturbance: signal}} {
			e, err := loop.SteadyStateError(at, degree)
			require.NoError(t, err)
			trace, err := loop.Simulate(sc)
			require.NoError(t, err)
			want, _ := e.Float64()
			require.InDelta(t, want, trace.Reference[99]-trace.Output[99], 1e-12)
			_, err = loop.SteadyStateError(at, 2)
			require.ErrorIs(t, err, lti.ErrUnbounded)
		}
	}
	_, err := loop.SteadyStateError(3, 0)
	require.ErrorContains(t, err, "entry")
	_, err = loop.SteadyStateError(lti.AtInput, -1)
	require.ErrorContains(t, err, "degree")
	loop.Controller.S = s.Neg()
	_, err = loop.SteadyStateError(lti.AtInput, 0)
	require.ErrorIs(t, err, lti.ErrUnstable)
}
