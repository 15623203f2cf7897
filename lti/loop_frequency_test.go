package lti_test

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func peakOf(t require.TestingT, l lti.Loop, p lti.Path, b lti.Band) lti.Margin {
	magnitude, frequency, err := l.Peak(p, b)
	require.NoError(t, err)
	return lti.Margin{Value: magnitude, Frequency: frequency}
}

func drawContinuousLoop(t *rapid.T) lti.Loop {
	l := lti.Loop{Plant: drawDelayed(t), Controller: rapid.SampledFrom([]lti.RST{
		lawOf("1", "1", "1"), lawOf("s", "0.3s + 0.1", "0.1"), lawOf("s", "0.2s^2 + 0.5s + 0.2", "0.5s + 0.2"), lawOf("s + 2", "0", "s"),
	}).Draw(t, "controller")}
	if rapid.IntRange(0, 4).Draw(t, "rational") == 0 {
		l.Plant.Delay = new(big.Rat)
	}
	return l
}

// floatPath is the plain evaluation of a path.
func floatPath(l lti.Loop, p lti.Path) func(w float64) complex128 {
	c, now := l.Controller, new(big.Rat)
	plant, feedback, forward := floatResponse(l.Plant), floatResponse(lti.TF{Num: c.S, Den: c.R, Delay: now}), floatResponse(lti.TF{Num: c.T, Den: c.R, Delay: now})
	return func(w float64) complex128 {
		g, k, f := plant(w), feedback(w), forward(w)
		return [...]complex128{1, g * k, g, k, g * f, f}[p] / (1 + g*k)
	}
}

func TestEachPathHasThePlainResponse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, p := drawContinuousLoop(t), lti.Path(rapid.IntRange(0, 5).Draw(t, "path"))
		frequencies := []float64{0.013, 0.7, -2.3, 41}
		values, err := l.FrequencyResponse(p, frequencies...)
		require.NoError(t, err)
		for i, w := range frequencies {
			want := floatPath(l, p)(w)
			require.InDelta(t, 0, cmplx.Abs(values[i]-want), 1e-10*cmplx.Abs(want))
		}
	})
}

func TestThePeakOfABandIsAValueAndBoundsTheOthers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, p := drawContinuousLoop(t), lti.Path(rapid.IntRange(0, 5).Draw(t, "path"))
		band := rapid.SampledFrom([]lti.Band{{}, {}, {To: 0.7}, {From: 0.3, To: 11}, {From: 2.5}, {From: 1, To: 1}}).Draw(t, "band")
		peak, at := peakOf(t, l, p, band), floatPath(l, p)
		top := cmp.Or(band.To, math.Inf(1))
		require.True(t, band.From <= peak.Frequency && peak.Frequency <= top, "%v", peak)
		if !math.IsInf(peak.Frequency, 1) && peak.Value > 0 {
			values, err := l.FrequencyResponse(p, peak.Frequency)
			require.NoError(t, err)
			require.InDelta(t, 1/peak.Value, 1/cmplx.Abs(values[0]), 1e-11*max(1, 1/peak.Value))
		}
		for w := max(band.From, 1e-3) * (1 + 1e-7); w < min(top, 300); w += min(0.003*w, 0.03) {
			if cmplx.Abs(at(w)) > peak.Value*(1+1e-9) {
				t.Fatalf("the path is higher at %v than at %v", w, peak)
			}
		}
	})
}

func TestNoResonanceIsTooNarrowForPeak(t *testing.T) {
	for _, delay := range []string{"0.001", "1", "1000"} {
		// The controller is too weak to move the resonance, whose peak is 1/(2 ζ) times its gain.
		l := lti.Loop{Plant: lti.MustParse("exp(-" + delay + "s)*(1/(s+1) + 1e-12/(s^2 + 2e-15*137s + 137^2)*137^2)"), Controller: lawOf("1", "1e-30", "1")}
		requireNear(t, lti.Margin{Value: 500, Frequency: 137}, peakOf(t, l, lti.LoadPath, lti.Band{}), 1e-4)
		require.InDelta(t, 1, peakOf(t, l, lti.LoadPath, lti.Band{To: 136}).Value, 1e-9)
	}
	// A million turns of the dead time pass on a broad resonance, and one meets its top.
	l := lti.Loop{Plant: lti.MustParse("exp(-s)*0.5e6s/(s^2 + 1e6s + 1e14)"), Controller: lawOf("1", "1", "1")}
	requireNear(t, lti.Margin{Value: 2, Frequency: 1e7}, peakOf(t, l, lti.OutputPath, lti.Band{}), 1e-5)
}

func TestPeaksAtTheEdges(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		plant, feedback string
		path            lti.Path
		band            lti.Band
		want            lti.Margin
	}{
		{"exp(-s)/s", "0.1", lti.ComplementaryPath, lti.Band{}, lti.Margin{Value: 1}},
		{"exp(-s)/(s+1)", "-1", lti.OutputPath, lti.Band{}, lti.Margin{Value: inf}},
		{"exp(-s)(s^2+4)/((s^2+4)(s+1))", "0", lti.LoadPath, lti.Band{}, lti.Margin{Value: 1}},
		{"exp(-s)/(s^2+4)", "(s^2+4)/(s+3)^2", lti.LoadPath, lti.Band{From: 1}, lti.Margin{Value: inf, Frequency: 2}},
		{"exp(-s)/(s+1)^2", "0.5s", lti.ControlPath, lti.Band{}, lti.Margin{Value: inf, Frequency: inf}},
		{"exp(-s)", "1", lti.OutputPath, lti.Band{From: 4}, lti.Margin{Value: inf, Frequency: 3 * math.Pi}},
		{"exp(-s)", "1", lti.OutputPath, lti.Band{To: 2}, lti.Margin{Value: 0.5 / math.Cos(1), Frequency: 2}},
		{"1/(z-1), dt = 0.5", "0.5", lti.OutputPath, lti.Band{To: 100}, lti.Margin{Value: 4.0 / 3, Frequency: 2 * math.Pi}},
		{"z^-1/(1-z^-1)", "1", lti.OutputPath, lti.Band{To: 1}, lti.Margin{Value: 2 * math.Sin(0.5), Frequency: 1}},
		{"1/s^2", "4", lti.OutputPath, lti.Band{From: 1, To: 2}, lti.Margin{Value: inf, Frequency: 2}},
		{"1/s^2", "4", lti.OutputPath, lti.Band{From: 3}, lti.Margin{Value: 1.8, Frequency: 3}},
	} {
		requireNear(t, c.want, peakOf(t, lti.Loop{Plant: lti.MustParse(c.plant), Controller: controller(c.feedback)}, c.path, c.band), 1e-12)
	}
}

func TestPeakNamesBadInput(t *testing.T) {
	l := lti.Loop{Plant: lti.MustParse("1/(z-1)"), Controller: controller("0.5")}
	for cause, band := range map[string]lti.Band{"Nyquist": {From: 4}, "empty": {From: 2, To: 1}, "From is -1": {From: -1}, "NaN": {To: math.NaN()}} {
		_, _, err := l.Peak(lti.OutputPath, band)
		require.ErrorContains(t, err, cause)
	}
	_, _, err := l.Peak(lti.Path(6), lti.Band{})
	require.ErrorContains(t, err, "the path is 6")
	_, err = lti.Loop{Plant: lti.MustParse("exp(-s)"), Controller: controller("1/z")}.Stable()
	require.Error(t, err)
}

func TestSteadyStateErrorsWithADeadTime(t *testing.T) {
	for _, c := range []struct {
		law    lti.RST
		at     lti.Entry
		degree int
		want   string
	}{
		{lawOf("1", "0.5", "0.5"), lti.AtReference, 0, "1/2"},
		{lawOf("1", "0.5", "0.5"), lti.AtInput, 0, "-1"},
		{lawOf("s", "0.2s + 0.1", "0.2s + 0.1"), lti.AtReference, 1, "5"},
		{lawOf("s", "0.2s + 0.1", "0.1"), lti.AtReference, 1, "7"},
		{lawOf("s", "0.2s + 0.1", "0.1"), lti.AtOutput, 1, "-5"},
		// Without feedback the output lags a ramp by the time constant and the dead time.
		{lawOf("1", "0", "0.5"), lti.AtReference, 1, "13/2"},
	} {
		got, err := lti.Loop{Plant: lti.MustParse("2exp(-1.5s)/(5s+1)"), Controller: c.law}.SteadyStateError(c.at, c.degree)
		require.NoError(t, err)
		require.Equal(t, c.want, got.RatString())
	}
	_, err := lti.Loop{Plant: lti.MustParse("exp(-s)/s"), Controller: controller("1")}.SteadyStateError(lti.AtReference, 2)
	require.ErrorIs(t, err, lti.ErrUnbounded)
	_, err = lti.Loop{Plant: lti.MustParse("exp(-s)/s"), Controller: controller("2")}.SteadyStateError(lti.AtReference, 0)
	require.ErrorIs(t, err, lti.ErrUnstable)
}

// A turn of the exponential is here far below the precision of the frequencies.
func TestPeakBehindAnEnormousDeadTime(t *testing.T) {
	peak := func(plant string) float64 {
		one := poly.MustParse("1")
		return peakOf(t, lti.Loop{Plant: lti.MustParse(plant), Controller: lti.RST{R: one, S: one}}, lti.OutputPath, lti.Band{}).Value
	}
	// The greatest |L| is 1/√3, and some turn meets it.
	require.InEpsilon(t, 1/(1-1/math.Sqrt(3)), peak("0.5exp(-1e90s)/(s^2 + s + 1)"), 1e-8)
	if !testing.Short() { // |L| is about 1 - ω²/2 at the first half turn
		require.InEpsilon(t, 2e112/(math.Pi*math.Pi), peak("exp(-1e56s)/(s + 1)"), 1e-8)
	}
}
