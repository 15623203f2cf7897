package tune_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

// number reads a decimal, and gives nil for the empty text.
func number(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

func peaks(ms, mt string, plants ...string) tune.Spec {
	spec := tune.Spec{Ms: number(ms), Mt: number(mt)}
	for _, text := range plants {
		spec.Plants = append(spec.Plants, lti.MustParse(text))
	}
	return spec
}

func withNoiseLimit(spec tune.Spec, most string) tune.Spec {
	spec.Limits = append(spec.Limits, tune.Limit{Path: lti.ControlPath, Max: number(most)})
	return spec
}

// requireOptimal checks every promise of a design, and returns its |Ki| and Bound.
func requireOptimal(t *testing.T, spec tune.Spec, d tune.Design, err error) (ki, bound float64) {
	t.Helper()
	require.NoError(t, err)
	report, err := tune.Check(spec, d.Controller)
	require.NoError(t, err)
	require.True(t, report.Met, report)
	at := map[string]*big.Rat{"kp": d.Gains.Kp, "ki": d.Gains.Ki}
	if _, has := d.Searched["kd"]; has {
		at["kd"] = d.Gains.Kd
	}
	require.True(t, d.Searched.Contains(at))
	ki, _ = new(big.Rat).Abs(d.Gains.Ki).Float64()
	bound, _ = d.Bound.Float64()
	require.LessOrEqual(t, ki, bound)
	require.LessOrEqual(t, bound, 1.005*ki)
	return ki, bound
}

// requireBrackets checks a design against an optimum that is known to five digits or so.
func requireBrackets(t *testing.T, want float64, spec tune.Spec, d tune.Design, err error) {
	t.Helper()
	ki, bound := requireOptimal(t, spec, d, err)
	require.LessOrEqual(t, ki, want*(1+2e-5), spec.Plants)
	require.GreaterOrEqual(t, bound, want*(1-2e-5), spec.Plants)
}

// The plants are those of Åström, Panagopoulos and Hägglund (1998).
func TestPIReachesTheKnownOptima(t *testing.T) {
	for plant, want := range map[string][2]float64{
		"1/(s+1)^3":                            {0.325317, 0.685190},
		"1/((s+1)(0.2s+1)(0.04s+1)(0.008s+1))": {2.58543, 6.99151},
		"exp(-15s)/(s+1)^3":                    {0.026624, 0.0482048},
		"1/(s(s+1)^2)":                         {1.0 / 84, 1.0 / 24},
		"(1-2s)/(s+1)^3":                       {0.100631, 0.184296},
		"9/((s+1)(s^2+2s+9))":                  {0.838806, 1.54095},
		"exp(-s)":                              {0.472408, 0.853869},
		"exp(-s)/s":                            {0.0418336, 0.130655},
		"-1e-6/(1000s+1)^3":                    {325.317, 685.190},
	} {
		for i, ms := range []string{"1.4", "2"} {
			spec := peaks(ms, "", plant)
			d, err := tune.PI(context.Background(), spec, nil)
			requireBrackets(t, want[i], spec, d, err)
		}
	}
	spec := peaks("1.4", "1.4", "1/((s-1)(0.1s+1))")
	d, err := tune.PI(context.Background(), spec, nil)
	requireBrackets(t, 1.76118, spec, d, err)

	spec = peaks("", "", "1/(s+1)^3") // by Routh's table, ki < (1 + kp)(8 - kp)/9
	d, err = tune.PI(context.Background(), spec, nil)
	requireBrackets(t, 2.25, spec, d, err)
}

func TestPIDReachesTheKnownOptima(t *testing.T) {
	for mt, want := range map[string]float64{"": 6.6187, "1.4": 4.5909} {
		spec := peaks("1.4", mt, "1/(s+1)^3")
		d, err := tune.PID(context.Background(), spec, nil)
		requireBrackets(t, want, spec, d, err)
	}
}

func TestPIDTakesEveryKindOfPlant(t *testing.T) {
	for _, c := range []struct {
		spec tune.Spec
		tf   string
	}{
		{peaks("1.4", "1.4", "exp(-s)/(5s+1)"), ""}, // the loop's gain does not fall off
		{peaks("2", "2", "exp(-0.2s)/(s-1)"), ""},
		{peaks("1.4", "1.4", "1/s^2"), "0.1"},
		{peaks("1.4", "1.4", "exp(-0.1s)/(s^2+0.002s+1)"), "0.02"},
		{peaks("1.4", "1.4", "(1-s)/(s+1)"), ""},
		{peaks("1.4", "1", "-3/(s+1)^3"), "0.1"}, // every loop reaches Mt at zero frequency
		{peaks("1.6", "", "0.1z^-3/(1-0.9z^-1), dt = 0.5"), "0.25"},
		{withNoiseLimit(peaks("1.6", "1.6", "1/(s+1)^3", "2exp(-0.2s)/(s+1)^2"), "20"), "0.05"},
	} {
		d, err := tune.PID(context.Background(), c.spec, &tune.Options{Tf: number(c.tf)})
		ki, _ := requireOptimal(t, c.spec, d, err)
		if pi, err := tune.PI(context.Background(), c.spec, nil); err == nil {
			less, _ := requireOptimal(t, c.spec, pi, err)
			require.GreaterOrEqual(t, 1.005*ki, less)
		}
	}
}

func TestADerivativeThatOutgrowsALimitIsLeftOut(t *testing.T) {
	for want, spec := range map[float64]tune.Spec{
		0.472408: peaks("1.4", "", "exp(-s)"),
		0.325317: withNoiseLimit(peaks("1.4", "", "1/(s+1)^3"), "5"),
	} {
		d, err := tune.PID(context.Background(), spec, nil)
		requireBrackets(t, want, spec, d, err)
		require.Zero(t, d.Gains.Kd.Sign())

		_, err = tune.PID(context.Background(), spec, &tune.Options{Within: routh.MustParseBox("kd = [0.1, 1]")})
		require.ErrorIs(t, err, tune.ErrInfeasible)
	}
}

func TestTheSameSampledPlantGetsTheSameGainsInZAndZInv(t *testing.T) {
	spec, err := peaks("1.4", "", "exp(-s)/(s+1)^3").Discretize(number("0.1"))
	require.NoError(t, err)
	inZ, err := tune.PI(context.Background(), spec, nil)
	requireOptimal(t, spec, inZ, err)
	spec.Plants[0] = spec.Plants[0].ToZInv()
	inZInv, err := tune.PI(context.Background(), spec, nil)
	requireOptimal(t, spec, inZInv, err)
	require.Equal(t, inZ.String(), inZInv.String())
}

func TestWithinHoldsTheGains(t *testing.T) {
	spec := peaks("1.4", "", "1/(s(s+1)^2)")
	d, err := tune.PI(context.Background(), spec, &tune.Options{Within: routh.MustParseBox("kp = [1/6, 1/6]")})
	requireBrackets(t, 1.0/84, spec, d, err)
	require.Equal(t, "1/6", d.Gains.Kp.RatString())

	within := routh.MustParseBox("ki = [0, 0.007]")
	d, err = tune.PI(context.Background(), spec, &tune.Options{Within: within})
	requireBrackets(t, 0.007, spec, d, err)
	require.Equal(t, "7/1000", d.Bound.RatString())
	d.Searched["ki"].Hi.SetInt64(5)
	require.Equal(t, routh.MustParseBox("ki = [0, 0.007]").String(), within.String())

	_, err = tune.PI(context.Background(), spec, &tune.Options{Within: routh.MustParseBox("ki = [0.012, 1]")})
	require.ErrorIs(t, err, tune.ErrInfeasible)
}

func TestTheDefaultBoxGrowsPastTheOptimum(t *testing.T) {
	spec := withNoiseLimit(peaks("1.4", "", "1/(s+1)"), "10000")
	d, err := tune.PI(context.Background(), spec, nil)
	ki, _ := requireOptimal(t, spec, d, err)
	edge, _ := d.Searched["ki"].Hi.Float64()
	require.Greater(t, ki, 1e7)
	require.Less(t, ki, edge/2)
}

func TestAnUnboundedGainNamesTheLimitThatStopsIt(t *testing.T) {
	_, err := tune.PI(context.Background(), peaks("1.4", "", "1/(s+1)"), nil)
	require.ErrorIs(t, err, lti.ErrUnbounded)
	require.ErrorContains(t, err, "ControlPath")
	_, err = tune.PID(context.Background(), peaks("1.4", "", "1/(s+1)^2"), nil)
	require.ErrorContains(t, err, "a filter Tf")

	spec := peaks("1.4", "", "(s+2)/(s+1)")
	_, err = tune.PI(context.Background(), spec, nil)
	require.ErrorContains(t, err, "ComplementaryPath")
	spec.Limits = []tune.Limit{{Path: lti.ComplementaryPath, Max: number("0.5"), Band: lti.Band{From: 10}}}
	d, err := tune.PI(context.Background(), spec, nil)
	requireOptimal(t, spec, d, err)
}

func TestAnImpossibleSpecIsProvedSoAndBlamed(t *testing.T) {
	tracking := peaks("1.4", "3", "1/(s+1)^3")
	tracking.Limits = []tune.Limit{{Path: lti.OutputPath, Max: number("2.5"), Weight: lti.MustParse("1/s")}} // ki ≥ 0.4
	for blame, spec := range map[string]tune.Spec{
		"Ms = 1.4 cannot be met with Plants[1],":               peaks("1.4", "5", "1/(s+1)", "exp(-s)/(s-0.5)"),
		"Ms = 1.4 and Limits[0] (2.5 on the Output path) toge": tracking,
		"none stabilizes Plants[0] and Plants[1] together":     peaks("2", "", "1/(s+1)^3", "-1/(s+1)"),
		"none stabilizes Plants[0], any":                       peaks("2", "", "exp(-s)/(s-2)"),
		"none stabilizes Plants[0],":                           peaks("2", "", "exp(-s)/s^2"),
		"none stabilizes Plants[0]":                            peaks("2", "", "(z+1)/(z-1)^2"),
		"Ms = 1 cannot be met with Plants[0]: by Bode":         peaks("1", "", "1/(s+1)^3"),
		"Ms = 0.9 cannot be met":                               peaks("0.9", "", "1/(s+1)"),
		"Mt = 0.99 cannot be met with Plants[0]: the integ":    peaks("2", "0.99", "1/(s+1)^3"),
		"two integrators":                                      peaks("", "1", "1/(s(s+1))"),
		"hidden mode s^2 + 1":                                  peaks("2", "", "(s^2+1)/((s^2+1)(s+1))"),
		"no static gain":                                       peaks("2", "", "s/(s+1)^2"),
	} {
		d, err := tune.PI(context.Background(), spec, nil)
		require.ErrorIs(t, err, tune.ErrInfeasible, blame)
		require.ErrorContains(t, err, blame)
		require.Len(t, d.Searched, 2)
		require.Nil(t, d.Gains.Ki)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	spec := peaks("1.4", "", "1/(s+1)^3")
	for text, opts := range map[string]tune.Options{
		`interval for "kd"`: {Within: routh.MustParseBox("kd = [0, 1]")},
		"nil end":           {Within: routh.Box{"kp": {}}},
		"inverted":          {Within: routh.Box{"kp": {Lo: number("1"), Hi: number("0")}}},
		"1e-50 to 1e50":     {Within: routh.MustParseBox("kp = [0, 1e51]")},
		"fixes ki at 0":     {Within: routh.MustParseBox("ki = [0, 0]")},
		"Tf is -1":          {Tf: number("-1")},
	} {
		_, err := tune.PI(context.Background(), spec, &opts)
		require.ErrorContains(t, err, text)
	}
	spec.Limits = []tune.Limit{{Max: number("2"), Band: lti.Band{To: math.MaxFloat64}}}
	for text, spec := range map[string]tune.Spec{
		"the band has an end": spec,
		"not causal":          peaks("2", "", "z^2/(z-0.5)"),
		"order 101":           peaks("2", "", "1/(s+1)^101"),
	} {
		_, err := tune.PI(context.Background(), spec, nil)
		require.ErrorContains(t, err, text)
	}
}

func TestWithinMayFixKiOrKeepItTiny(t *testing.T) {
	spec := peaks("1.4", "", "1/(s+1)^3")
	for within, want := range map[string]float64{
		"kp = [0.5, 0.5], ki = [0.1, 0.1]": 0.1,
		"kp = [0.4, 0.5], ki = [1/8, 1/8]": 0.125,
		"ki = [0.3, 0.3]":                  0.3,
		"ki = [0, 1e-30]":                  1e-30,
	} {
		d, err := tune.PI(context.Background(), spec, &tune.Options{Within: routh.MustParseBox(within)})
		require.NoError(t, err, within)
		requireBrackets(t, want, spec, d, err)
	}
}

// The highest boxes close in on such a corner without ever having their centres inside it.
func TestAnOptimumInACornerIsFound(t *testing.T) {
	for within, spec := range map[string]tune.Spec{
		"kp = [-1, 2], ki = [0, 1], kd = [0.01, 0.3]":     peaks("3", "1.4", "1.3exp(-s)/(4s+1)"),
		"kp = [0.01, 0.3], ki = [0.01, 0.3], kd = [0, 0]": peaks("1.5", "", "exp(-2s)", "1/(s(s+1))"),
		"kp = [-10, 10]": peaks("", "", "(1-s)/(s+1)^2"),
	} {
		d, err := tune.PID(context.Background(), spec, &tune.Options{Within: routh.MustParseBox(within), Tf: number("1/3")})
		requireOptimal(t, spec, d, err)
	}
}
