package tune_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

func lawOf(r, s, t string) lti.RST {
	return lti.RST{R: poly.MustParse(r), S: poly.MustParse(s), T: poly.MustParse(t)}
}

func lagSpec(limits ...tune.Limit) tune.Spec {
	return tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-0.25s)/(s + 1)^2")}, Ms: big.NewRat(2, 1), Limits: limits}
}

func TestImplementSamplesWithoutRinging(t *testing.T) {
	// At the period 1/2, Tustin's s is 4 (z - 1)/(z + 1), and the backward difference 2 (z - 1)/z.
	for _, c := range []struct{ given, want lti.RST }{
		{lawOf("s", "s + 1", "1"), lawOf("z - 1", "1.25z - 0.75", "0.25z + 0.25")},
		{lawOf("s", "s + 1", "0"), lawOf("z - 1", "1.25z - 0.75", "0")},
		{lawOf("s", "s^2 + s + 1", "1"), lawOf("z^2 - z", "3.5z^2 - 5z + 2", "0.5z^2")},
		{lawOf("1", "1", "s"), lawOf("z", "z", "2z - 2")},
		{lawOf("s + 14", "8s", "8"), lawOf("z - 0.125", "z - 1", "0.5z")},
		{lawOf("2", "1", "1"), lawOf("1", "0.5", "0.5")},
		{lawOf("2 - 2z^-1", "1", "z^-1"), lawOf("z - 1", "0.5z", "0.5")},
	} {
		got, _, err := tune.Implement(lagSpec(), c.given, big.NewRat(1, 2), lti.Float32())
		require.NoError(t, err, "%v", c.given)
		assert.Equal(t, c.want.String(), got.String(), "%v", c.given)
	}
}

func TestImplementJudgesTheRoundedCoefficients(t *testing.T) {
	// The sensitivity z/(z + k) has the peak 1/(1 - k), so k = 0.2 is on the limit. Its float32 is
	// above it, and its nearest sixteenth below.
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("z^-1")}, Ms: big.NewRat(5, 4)}
	gain := lawOf("1", "0.2", "0.2")
	exact, err := tune.Check(spec, gain)
	require.NoError(t, err)
	require.True(t, exact.Met)

	c, report, err := tune.Implement(spec, gain, nil, lti.Float32())
	require.NoError(t, err)
	assert.Zero(t, c.S.Coeff(0).Cmp(new(big.Rat).SetFloat64(float64(float32(0.2)))))
	assert.False(t, report.Met)

	_, report, err = tune.Implement(spec, gain, nil, lti.FixedPoint(8, 4))
	require.NoError(t, err)
	assert.True(t, report.Met)
}

func TestAShortPeriodGivesTheContinuousPeaks(t *testing.T) {
	ten := big.NewRat(10, 1)
	spec := lagSpec(
		tune.Limit{Path: lti.LoadPath, Max: ten, Weight: lti.MustParse("1/s")},
		tune.Limit{Path: lti.ComplementaryPath, Max: ten, Weight: lti.MustParse("exp(-0.003s) * (2s + 1)")},
		tune.Limit{Path: lti.ReferencePath, Max: ten, Band: lti.Band{From: 1, To: 1e6}},
	)
	c := lawOf("s", "s + 0.7", "0.5s + 0.7")
	want, err := tune.Check(spec, c)
	require.NoError(t, err)
	_, got, err := tune.Implement(spec, c, big.NewRat(1, 50), lti.Float32())
	require.NoError(t, err)
	assert.True(t, got.Met)
	for i, l := range want.Plants[0].Limits {
		assert.InEpsilon(t, l.Peak, got.Plants[0].Limits[i].Peak, 0.02, l.Name)
	}
}

func TestSampledWeightsKeepTheirMagnitudeAsStated(t *testing.T) {
	const nyquist = 10 * math.Pi
	for _, text := range []string{"-3", "1/s", "s^2", "(s + 2)/(s + 0.01)", "(s - 3)^2", "1/(s + 20)", "(s + 1e6)/(s + 1)", "s/s"} {
		weight := lti.MustParse(text)
		sampled, err := lagSpec(tune.Limit{Max: big.NewRat(1, 1), Weight: weight}).Discretize(big.NewRat(1, 10))
		require.NoError(t, err, text)
		for frequency, factor := range map[float64]float64{nyquist / 1e4: 1 + 1e-8, nyquist / 10: 1.005, nyquist / 2: 1.12, nyquist: 1.571} {
			before, err := weight.FrequencyResponse(frequency)
			require.NoError(t, err)
			after, err := sampled.Limits[0].Weight.FrequencyResponse(frequency)
			require.NoError(t, err)
			change := cmplx.Abs(after[0] / before[0])
			assert.LessOrEqual(t, change, math.Pow(factor, float64(weight.Den.Degree()))+1e-12, "%s at %g", text, frequency)
			assert.GreaterOrEqual(t, change, math.Pow(factor, -float64(weight.Num.Degree()))-1e-12, "%s at %g", text, frequency)
		}
	}
}

func TestASampledWeightKeepsItsResonanceInPlace(t *testing.T) {
	limit := tune.Limit{Max: big.NewRat(1, 1), Weight: lti.MustParse("1/(s^2 + 0.01s + 400)")}
	sampled, err := lagSpec(limit).Discretize(big.NewRat(1, 10))
	require.NoError(t, err)
	_, frequency, err := sampled.Limits[0].Weight.Peak()
	require.NoError(t, err)
	assert.InDelta(t, 20, frequency, 1e-4)
}

func TestSamplingNamesWhatIsWrong(t *testing.T) {
	one, tenth, pi := big.NewRat(1, 1), big.NewRat(1, 10), lawOf("s", "s + 1", "s + 1")
	plant := func(text string) tune.Spec { return tune.Spec{Plants: []lti.TF{lti.MustParse(text)}} }
	for _, c := range []struct {
		cause  string
		spec   tune.Spec
		law    lti.RST
		period *big.Rat
	}{
		{"no plant", tune.Spec{}, pi, tenth},
		{"period is missing", lagSpec(), pi, nil},
		{"period is missing", plant("1/z"), pi, nil},
		{"must be positive", lagSpec(), pi, new(big.Rat)},
		{"mixed periods", plant("1/z, dt = 1"), pi, tenth},
		{"Plants[0]: lti: the plant is improper", plant("s"), pi, tenth},
		{"R is zero", lagSpec(), lti.RST{}, tenth},
		{"not causal", lagSpec(), lawOf("1", "z", "z"), tenth},
		{"starts at 40, above the Nyquist", lagSpec(tune.Limit{Max: one, Band: lti.Band{From: 40}}), pi, tenth},
		{"frequency 50 is above the Nyquist", lagSpec(tune.Limit{Max: one, Weight: lti.MustParse("1/(s^2 + 2500)")}), pi, tenth},
	} {
		_, _, err := tune.Implement(c.spec, c.law, c.period, lti.Float32())
		assert.ErrorContains(t, err, c.cause)
	}
	_, _, err := tune.Implement(lagSpec(), pi, tenth, lti.FixedPoint(8, 7))
	require.ErrorIs(t, err, lti.ErrCoefficientRange)
	_, err = plant("1/z").Discretize(tenth)
	require.ErrorContains(t, err, "sampled already")
}
