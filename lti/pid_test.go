package lti_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// drawPID draws gains of either sign, each 0 one time in three, and a Tf that is not negative.
func drawPID(t *rapid.T) lti.PID {
	gain := func(name string, least int64) *big.Rat {
		if rapid.IntRange(0, 2).Draw(t, name+" absent") == 0 {
			return new(big.Rat)
		}
		return big.NewRat(rapid.Int64Range(least, 30).Draw(t, name), rapid.Int64Range(1, 9).Draw(t, name+" over"))
	}
	return lti.PID{Kp: gain("Kp", -30), Ki: gain("Ki", -30), Kd: gain("Kd", -30), Tf: gain("Tf", 0)}
}

// drawTime draws a variable, and a period that suits it.
func drawTime(t *rapid.T) (poly.Var, *big.Rat) {
	v := rapid.SampledFrom([]poly.Var{poly.S, poly.Z, poly.ZInv}).Draw(t, "variable")
	if v == poly.S || rapid.Bool().Draw(t, "per sample") {
		return v, nil
	}
	return v, big.NewRat(rapid.Int64Range(1, 20).Draw(t, "period"), 10)
}

func TestPIDGainsSurviveTheirController(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := drawPID(t)
		v, period := drawTime(t)
		c, err := k.RST(v, period)
		require.NoError(t, err)
		assert.Equal(t, v, c.R.Var())
		assert.True(t, c.T.Equal(c.S))
		assert.Equal(t, c.R.Degree(), lti.TF{Num: c.S, Den: c.R}.Minimal().Den.Degree(), "a hidden mode")
		back, err := c.PID(period)
		require.NoError(t, err)
		if k.Kd.Sign() == 0 {
			k.Tf = nil
		}
		assert.Equal(t, k.String(), back.String())
	})
}

func TestPIDControllerRefusesWhatHasNoLaw(t *testing.T) {
	one := big.NewRat(1, 1)
	k := lti.PID{Kd: one, Tf: big.NewRat(-1, 1)}
	for cause, c := range map[string]struct {
		v      poly.Var
		period *big.Rat
	}{
		"no sampling period": {poly.S, one},
		"must be positive":   {poly.Z, new(big.Rat)},
		`not in "x"`:         {"x", nil},
		"at infinity":        {poly.ZInv, one},
	} {
		_, err := k.RST(c.v, c.period)
		assert.ErrorContains(t, err, cause)
	}
}

// The tests below compare transfer functions at one s, which is no pole of a drawn controller.
var pidProbe = big.NewRat(1009, 997)

func sumOf(terms ...*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, x := range terms {
		sum.Add(sum, x)
	}
	return sum
}

// quotientAt returns num/den at the probe.
func quotientAt(num, den poly.Poly) *big.Rat {
	return new(big.Rat).Quo(num.Eval(pidProbe), den.Eval(pidProbe))
}

// pidAt returns b Kp + Ki/s + d Kd s/(Tf s + 1).
func pidAt(k lti.PID, s, b, d *big.Rat) *big.Rat {
	derivative := new(big.Rat).Mul(d, k.Kd)
	derivative.Quo(derivative, sumOf(k.Tf, new(big.Rat).Inv(s)))
	return sumOf(new(big.Rat).Mul(b, k.Kp), new(big.Rat).Quo(k.Ki, s), derivative)
}

// settingsAt returns 1/(Ti s), Td s and Tf s + 1 at the probe.
func settingsAt(ti, td, tf *big.Rat) (integral, lead, lag *big.Rat) {
	integral, lead, lag = new(big.Rat), new(big.Rat), big.NewRat(1, 1)
	if ti != nil {
		integral.Inv(integral.Mul(ti, pidProbe))
	}
	if td != nil {
		lead.Mul(td, pidProbe)
	}
	if tf != nil {
		lag.Add(lag, new(big.Rat).Mul(tf, pidProbe))
	}
	return integral, lead, lag
}

func TestSetPointWeightsChangeOnlyTheirTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, one := drawPID(t), big.NewRat(1, 1)
		v, period := drawTime(t)
		b, d := big.NewRat(rapid.Int64Range(0, 4).Draw(t, "b"), 3), big.NewRat(rapid.Int64Range(0, 4).Draw(t, "d"), 3)
		c, err := k.RST(v, period)
		require.NoError(t, err)
		hidden := poly.MustParse("3 + 2" + string(v))
		c = lti.RST{R: c.R.Mul(hidden), S: c.S.Mul(hidden)}

		weighted, err := c.WeightSetPoint(b, d)
		require.NoError(t, err)
		assert.True(t, weighted.R.Equal(c.R) && weighted.S.Equal(c.S))
		s := new(big.Rat).Set(pidProbe)
		if v == poly.Z {
			s.Inv(s)
		}
		if v != poly.S {
			s.Sub(one, s)
		}
		if period != nil {
			s.Quo(s, period)
		}
		assert.Equal(t, pidAt(k, s, one, one).String(), quotientAt(weighted.S, weighted.R).String())
		assert.Equal(t, pidAt(k, s, b, d).String(), quotientAt(weighted.T, weighted.R).String())
	})
}

func TestSetPointWeightsNeedAPIDAndBothWeights(t *testing.T) {
	half := big.NewRat(1, 2)
	gain := lti.RST{R: poly.MustParse("2"), S: poly.MustParse("6")}
	weighted, err := gain.WeightSetPoint(half, half)
	require.NoError(t, err)
	assert.Equal(t, "R = 2, S = 6, T = 3", weighted.String())
	_, err = gain.WeightSetPoint(half, nil)
	require.ErrorContains(t, err, "weight is nil")
	_, err = lti.RST{R: poly.MustParse("s^2"), S: poly.MustParse("1")}.WeightSetPoint(half, half)
	require.ErrorIs(t, err, lti.ErrNotPID)
}

func TestStandardFormIsTheSameFunction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, one := drawPID(t), big.NewRat(1, 1)
		f, err := k.Standard()
		if k.Kp.Sign() == 0 && (k.Ki.Sign() != 0 || k.Kd.Sign() != 0) {
			require.ErrorIs(t, err, lti.ErrNoSuchForm)
			return
		}
		require.NoError(t, err)
		assert.NotSame(t, k.Kp, f.K)
		integral, lead, lag := settingsAt(f.Ti, f.Td, f.Tf)
		value := sumOf(one, integral, lead.Quo(lead, lag))
		assert.Equal(t, pidAt(k, pidProbe, one, one).String(), value.Mul(value, f.K).String())

		if k.Kd.Sign() == 0 {
			k.Tf = nil
		}
		for _, given := range []lti.StandardPID{f, {K: f.K, Ti: f.Ti, Td: f.Td, Tf: f.Tf}, {K: f.K, Ti: f.Ti, Td: f.Td, N: f.N}} {
			back, err := given.Parallel()
			require.NoError(t, err)
			assert.Equal(t, k.String(), back.String())
		}
	})
}

func TestSeriesFormIsTheSameFunction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, one := drawPID(t), big.NewRat(1, 1)
		c, err := k.RST(poly.S, nil)
		require.NoError(t, err)
		f, err := k.Series()
		if err != nil {
			require.ErrorIs(t, err, lti.ErrNoSuchForm)
			zeros, err := c.S.RealRoots()
			require.NoError(t, err)
			assert.True(t, len(zeros) == 0 || c.S.Coeff(0).Sign() == 0, "%v has a series form", k)
			return
		}
		integral, lead, lag := settingsAt(f.Ti, f.Td, f.Tf)
		value := new(big.Rat).Mul(sumOf(one, integral), sumOf(one, lead))
		value.Mul(value, f.K).Quo(value, lag)
		back, err := f.Parallel()
		require.NoError(t, err)
		assert.Equal(t, value.String(), pidAt(back, pidProbe, one, one).String())

		miss, _ := value.Sub(value, pidAt(k, pidProbe, one, one)).Float64()
		assert.Equal(t, f.Rounded, miss != 0)
		assert.InDelta(t, 0, miss, 1e-26)
	})
}

func TestSeriesSettingsComeBack(t *testing.T) {
	r := big.NewRat
	for want, f := range map[string]lti.SeriesPID{
		"K = -2 (series)":                                    {K: r(-2, 1), Ti: r(0, 1), N: r(10, 1)},
		"K = 2, Ti = 3 (series)":                             {K: r(2, 1), Ti: r(3, 1)},
		"K = 2, Ti = 3, Tf = 1 (series)":                     {K: r(2, 1), Ti: r(3, 1), Tf: r(1, 1)},
		"K = 2, Td = 1/3, Tf = 1/30, N = 10 (series)":        {K: r(2, 1), Td: r(1, 3), N: r(10, 1)},
		"K = -1/7, Ti = 1/3, Td = 1/3 (series)":              {K: r(-1, 7), Ti: r(1, 3), Td: r(1, 3)},
		"K = 8, Ti = 4, Td = 1 (series)":                     {K: r(2, 1), Ti: r(1, 1), Td: r(4, 1)},
		"K = 1, Ti = -4, Td = -1, Tf = 0.5, N = -2 (series)": {K: r(1, 1), Ti: r(-4, 1), Td: r(-1, 1), Tf: r(1, 2)},
	} {
		k, err := f.Parallel()
		require.NoError(t, err)
		back, err := k.Series()
		require.NoError(t, err)
		assert.Equal(t, want, back.String())
	}
}

func TestSeriesFormKeepsThirtyDigitsOfATinyTime(t *testing.T) {
	// Ti + Td = 1 and Ti Td = e, so Td = e + e² + 2e³ + …
	one, e := big.NewRat(1, 1), big.NewRat(1, 1e12)
	f, err := lti.PID{Kp: one, Ki: one, Kd: e}.Series()
	require.NoError(t, err)
	assert.Equal(t, "1.00000000000100000000000200000e-12", new(big.Float).SetPrec(200).SetRat(f.Td).Text('e', 29))
	assert.True(t, f.Rounded)
}

func TestFormsNameWhatIsWrong(t *testing.T) {
	one := big.NewRat(1, 1)
	_, err := lti.PID{Kp: one, Ki: one, Kd: one}.Series()
	require.ErrorContains(t, err, "zeros are complex")
	_, err = lti.PID{Ki: one, Tf: one}.Series()
	require.ErrorContains(t, err, "K of the series form would be 0")
	_, err = lti.StandardPID{K: one, Td: one, Tf: one, N: big.NewRat(10, 1)}.Parallel()
	require.ErrorContains(t, err, "Tf = 1 and as Td/N = 0.1")
	_, err = lti.SeriesPID{K: one, Tf: one, N: one}.Parallel()
	require.ErrorContains(t, err, "given twice")
}
