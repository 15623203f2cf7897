package lti_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

var inexactMethods = []lti.Method{lti.ZeroOrderHold, lti.FirstOrderHold, lti.Matched}

func thereAndBack(t *testing.T, g lti.TF, s lti.Sampling) lti.TF {
	d, err := g.Discretize(s)
	require.NoError(t, err, "%v by %v", g, s.Method)
	s.Period = nil
	back, err := d.Continuous(s)
	require.NoError(t, err, "%v by %v", g, s.Method)
	return back
}

func requireSamePlant(t *testing.T, want, got lti.TF, tolerance float64) {
	t.Logf("want %.20g, got %.20g", want, got)
	requireDigits(t, want.Num.Scale(new(big.Rat).Inv(want.Den.Lead())), got.Num, tolerance)
	requireDigits(t, want.Den.Monic(), got.Den, tolerance)
	require.True(t, lti.TF{Delay: want.Delay}.Equal(lti.TF{Delay: got.Delay}))
	require.Nil(t, got.Period)
}

func TestContinuousKnownPlants(t *testing.T) {
	const ln2 = "0.693147180559945309417232121458176568075500134360255"
	for _, c := range []struct {
		sampled, period string
		method          lti.Method
		plant, delay    string
		tolerance       float64
	}{
		{"(z+0.5)/((z+2)(z-5))", "0.1", lti.Tustin, "(s-20)(s+60)/(4(s-60)(3s-40))", "0", 0},
		{"(z+1)/(40z^3)", "0.1", lti.Tustin, "1/(s+20)", "0.2", 0},
		{"(3z^2-3z+1)/(z(z-1))", "1", lti.BackwardEuler, "(s^2+s+1)/s", "0", 0},
		{"0.1/z", "0.1", lti.ForwardEuler, "1/(s+10)", "0", 0},
		{"0.5z^-3/(1-0.5z^-1)", "1", lti.ZeroOrderHold, ln2 + "/(s+" + ln2 + ")", "2", 1e-45},
		{"(z+1)/(2(z-1)^2)", "1", lti.ZeroOrderHold, "1/s^2", "0", 0},
		{"(z^2+4z+1)/(6(z-1)^2)", "1", lti.FirstOrderHold, "1/s^2", "0", 0},
		{"1/(3z^2)", "2", lti.Matched, "1/3", "4", 0},
		{"z/(z^2-z)", "1", lti.ZeroOrderHold, "1/s", "0", 0},
		{"(z+1)/((z-2)(z-0.5))", "1", lti.ZeroOrderHold, "4*" + ln2 + "^2/(s^2-" + ln2 + "^2)", "0", 1e-45},
	} {
		got, err := lti.MustParse(c.sampled).Continuous(lti.Sampling{Period: exactly(c.period), Method: c.method, Digits: 45})
		require.NoError(t, err, c)
		requireSamePlant(t, delayedBy(c.plant, c.delay), got, c.tolerance)
	}
}

func TestContinuousUndoesEveryMethodOnSeededPlants(t *testing.T) {
	factors := []string{"s", "s+1", "s+1", "s+1.000001", "s-3", "s+17", "s+0.02", "s^2+7", "s^2+0.6s+11", "s^2-s/3+5"}
	rng := rand.New(rand.NewPCG(19, 6))
	product := func(n int) poly.Poly {
		p := poly.MustParse("1.7")
		for range n {
			p = p.Mul(poly.MustParse(factors[rng.IntN(len(factors))]))
		}
		return p
	}
	for range 25 {
		period := exactly([]string{"0.01", "0.25", "1/7"}[rng.IntN(3)])
		g := lti.TF{Num: product(rng.IntN(3)), Den: product(1 + rng.IntN(3))}
		if !g.Proper() {
			g.Num, g.Den = g.Den, g.Num
		}
		if g.StrictlyProper() {
			g.Delay = new(big.Rat).Mul(period, big.NewRat(rng.Int64N(4), 1))
		}
		for _, m := range inexactMethods {
			requireSamePlant(t, g, thereAndBack(t, g, lti.Sampling{Period: period, Method: m, Digits: 30}), 1e-20)
		}
		for _, s := range []lti.Sampling{
			{Method: lti.Tustin}, {Method: lti.Tustin, Prewarp: exactly("3")}, {Method: lti.ForwardEuler}, {Method: lti.BackwardEuler},
		} {
			s.Period = period
			requireSamePlant(t, g, thereAndBack(t, g, s), 0)
		}
	}
}

func TestContinuousGivesBackTheZerosOfAPlantAndNoOthers(t *testing.T) {
	for _, c := range [][2]string{
		{"1/(s+1)^5", "0.1"}, {"1/(s+1)^3", "1e-6"}, {"(s+2)^4/(s+1)^6", "1e-6"}, {"1/((s+1)(s+50)(s+300))", "1"},
		{"(s^2+4)/(s+1)^3", "0.1"}, {"s^3/(s+1)^4", "0.1"}, {"1/(s^2-2)", "0.1"}, {"1/(s^2+1)^2", "0.5"},
		{"1/(s^2+0.2s+9)", "1"}, {"1/(s^2+1e-20s+3)", "1"}, {"1/(s^2(s+1))", "3"}, {"0/(s+1)", "1"}, {"1/(s+2000)", "1"},
	} {
		for _, m := range inexactMethods {
			g := lti.MustParse(c[0])
			requireSamePlant(t, g, thereAndBack(t, g, lti.Sampling{Period: exactly(c[1]), Method: m}), 1e-12)
		}
	}
}

// Next to the Nyquist frequency the way back magnifies the rounding of g, so g needs more digits.
func TestContinuousFindsAPairNextToTheNyquistFrequency(t *testing.T) {
	g := lti.MustParse("1/((s+0.1)^2+3.14159265^2)")
	for _, m := range inexactMethods {
		d, err := g.Discretize(lti.Sampling{Period: exactly("1"), Method: m, Digits: 50})
		require.NoError(t, err)
		back, err := d.Continuous(lti.Sampling{Method: m})
		require.NoError(t, err)
		requireSamePlant(t, g, back, 1e-17)
	}
}

func TestContinuousKeepsItsPromisesForAnyPoles(t *testing.T) {
	one := big.NewRat(1, 1)
	for _, text := range []string{
		"(z-0.3)/(z^2+2z+1.00000000000000000001)", "(z-0.3)/(z^2+1.99999999z+1)", "(z-0.3)/(z^2+z+1)", "(z-0.3)^3/(z^4+0.0625)",
		"(z-0.3)^3/((z-0.5)^2(z-0.5-1e-25))", "(z-0.3)^3/(z^2(z-0.7)(z^2-z+1-1e-40))", "(z-0.3)(z-0.4)/((z-0.4)(z-1e-90))",
		"(z-0.3)^4/((z^2+1)(z-3)(z-1+1e-30))", "(z-0.3)^3/(z^4-2z^3+z^2-2z+1)",
	} {
		for _, m := range inexactMethods {
			g, s := lti.MustParse(text), lti.Sampling{Period: exactly("0.3"), Method: m}
			c, err := g.Continuous(s)
			require.NoError(t, err, text)
			require.Zero(t, g.Num.Eval(one).Quo(g.Num.Eval(one), g.Den.Eval(one)).Cmp(new(big.Rat).Quo(c.Num.Coeff(0), c.Den.Coeff(0))), text)
			require.Equal(t, poly.GCD(g.Num, g.Den).Degree(), poly.GCD(c.Num, c.Den).Degree(), text)
			before, _ := routh.Count(g.Den)
			after, _ := routh.Count(c.Den)
			require.Equal(t, [2]int{before.Boundary, before.Outside}, [2]int{after.Boundary, after.Outside}, text)

			s.Digits = 70
			fine, err := g.Continuous(s)
			require.NoError(t, err, text)
			requireSamePlant(t, fine, c, 1e-17)
			again, err := fine.Discretize(s)
			require.NoError(t, err, text)
			for _, miss := range append(again.Num.Sub(g.Num).AscendingFloats(), again.Den.Sub(g.Den).AscendingFloats()...) {
				require.InDelta(t, 0, miss, 1e-45, text)
			}
		}
	}
}

func TestContinuousRoundsAFractionalDeadTimeUpAndKeepsTheSamples(t *testing.T) {
	s := lti.Sampling{Period: exactly("1")}
	d, err := delayedBy("1/(s+1)", "1.5").Discretize(s)
	require.NoError(t, err)
	c, err := d.ToZInv().Continuous(lti.Sampling{})
	require.NoError(t, err)
	require.Equal(t, "2", c.Delay.RatString())
	again, err := c.Discretize(s)
	require.NoError(t, err)
	requireDigits(t, d.Num, again.Num, 1e-16)
	requireDigits(t, d.Den, again.Den, 1e-16)
}

func TestContinuousNamesTheCause(t *testing.T) {
	for _, c := range []struct {
		plant  string
		method lti.Method
		cause  string
	}{
		{"(z+0.5)/((z+2)(z-5))", lti.ZeroOrderHold, "no real pole is sampled to z = -2 "},
		{"1/(z+1)", lti.FirstOrderHold, "no real pole is sampled to z = -1 "},
		{"1/(z+1e-80)^2", lti.Matched, "no real pole is sampled to z = -1e-80 "},
		{"(z+0.5)/(z-0.5)", lti.Matched, "no real zero is sampled to z = -0.5 "},
		{"z/(z-0.5)", lti.Matched, "no real zero is sampled to z = 0 "},
		{"1/(z-0.5)^2", lti.Matched, "1 at z = -1, but this one has 0"},
		{"(z^-1+z^-2+z^-3)/(1-0.5z^-1)", lti.ZeroOrderHold, "2 zeros but only 1 poles"},
		{"z^2/(z-0.5)", lti.Tustin, "not causal"},
		{"1/(s+1)", lti.Tustin, "continuous already"},
		{"1/(z^201-0.5)", lti.ZeroOrderHold, "limit for sampling is 200"},
		{"1/z", lti.Method(9), "not a method"},
	} {
		_, err := lti.MustParse(c.plant).Continuous(lti.Sampling{Period: exactly("0.1"), Method: c.method})
		require.ErrorContains(t, err, c.cause)
	}
	g := lti.MustParse("1/(z-0.5)")
	_, err := g.Continuous(lti.Sampling{})
	require.ErrorContains(t, err, "period is missing")
	g.Period = exactly("2")
	_, err = g.Continuous(lti.Sampling{Period: exactly("1")})
	require.ErrorContains(t, err, "period 2, but 1 is given")
}

func TestAPlantOfHighOrderComesBackFromContinuousTime(t *testing.T) {
	var poles []complex128
	for k := range 30 {
		poles = append(poles, complex(float64(2*k+1)/64, 0))
	}
	g, err := lti.FromZPK(poly.Z, []complex128{0.5}, poles, 1.0)
	require.NoError(t, err)
	hold := lti.Sampling{Period: big.NewRat(1, 1)}
	c, err := g.Continuous(hold)
	require.NoError(t, err)
	back, err := c.Discretize(hold)
	require.NoError(t, err)
	want, err := g.FrequencyResponse(3)
	require.NoError(t, err)
	got, err := back.FrequencyResponse(3)
	require.NoError(t, err)
	require.InDelta(t, 1, real(got[0]/want[0]), 1e-11)
	require.InDelta(t, 0, imag(got[0]/want[0]), 1e-11)
}
