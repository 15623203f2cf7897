package lti_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func ratio(num, den string) lti.TF {
	return lti.TF{Num: poly.MustParse(num), Den: poly.MustParse(den)}
}

func errorFeedback(plant lti.TF, s, r string) lti.Loop {
	c := ratio(s, r)
	return lti.Loop{Plant: plant, Controller: lti.RST{R: c.Den, S: c.Num, T: c.Num}}
}

func drawRats(t *rapid.T, n int) []*big.Rat {
	xs := make([]*big.Rat, n)
	for i := range xs {
		xs[i] = big.NewRat(rapid.Int64Range(-9, 9).Draw(t, "num"), rapid.Int64Range(1, 12).Draw(t, "den"))
	}
	return xs
}

// drawLags returns a polynomial in z^-1, with a constant term if it is to divide.
func drawLags(t *rapid.T, divides bool) poly.Poly {
	coeffs := drawRats(t, rapid.IntRange(1, 4).Draw(t, "terms"))
	if divides && coeffs[0].Sign() == 0 {
		coeffs[0].SetInt64(1)
	}
	p, err := poly.Ascending(poly.ZInv, coeffs...)
	require.NoError(t, err)
	return p
}

func drawLoop(t *rapid.T) lti.Loop {
	l := lti.Loop{
		Plant:      lti.TF{Num: drawLags(t, false), Den: drawLags(t, true)},
		Controller: lti.RST{R: drawLags(t, true), S: drawLags(t, false), T: drawLags(t, false)},
	}
	if char, _ := l.Characteristic(); char.Coeff(0).Sign() == 0 {
		t.Skip("ill-posed")
	}
	return l
}

// convolved returns sample k of p x.
func convolved(p poly.Poly, x []*big.Rat, k int) *big.Rat {
	sum := new(big.Rat)
	for lag := 0; lag <= min(k, p.Degree()); lag++ {
		sum.Add(sum, new(big.Rat).Mul(p.Coeff(lag), x[k-lag]))
	}
	return sum
}

// filtered is the plain recurrence for g x.
func filtered(g lti.TF, x []*big.Rat) []*big.Rat {
	g = g.ToZInv()
	y := make([]*big.Rat, len(x))
	for k := range y {
		y[k] = new(big.Rat)
		rest := convolved(g.Den, y, k)
		y[k].Quo(rest.Sub(convolved(g.Num, x, k), rest), g.Den.Coeff(0))
	}
	return y
}

// plus returns x + sign y.
func plus(x []*big.Rat, sign int64, y []*big.Rat) []*big.Rat {
	sum := make([]*big.Rat, len(x))
	for k := range sum {
		sum[k] = big.NewRat(sign, 1)
		sum[k].Add(x[k], sum[k].Mul(sum[k], y[k]))
	}
	return sum
}

// requireSamples compares texts, and so checks lowest terms as well.
func requireSamples(t require.TestingT, want, got []*big.Rat) {
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}

func requireFloatFollowsExact(t require.TestingT, l lti.Loop, sc lti.Scenario, tolerance float64) {
	exact, err := l.SimulateExact(sc)
	require.NoError(t, err)
	float, err := l.Simulate(sc)
	require.NoError(t, err)
	got := [][]float64{float.Reference, float.Output, float.Measurement, float.Input}
	for i, want := range [][]*big.Rat{exact.Reference, exact.Output, exact.Measurement, exact.Input} {
		require.Len(t, got[i], len(want))
		peak := 1.0
		for k, x := range want {
			f, _ := x.Float64()
			peak = max(peak, math.Abs(f))
			require.InDelta(t, f, got[i][k], tolerance*peak, "signal %d, sample %d", i, k)
		}
	}
}

func TestSimulationFollowsTheSensitivities(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 12
		l := drawLoop(t)
		if rapid.Bool().Draw(t, "in z") {
			l = lti.Loop{Plant: l.Plant.ToZ(), Controller: l.Controller.ToZ()}
		}
		r, d, v, noise, e := drawRats(t, n), drawRats(t, n), drawRats(t, n), drawRats(t, n), drawRats(t, n)
		got, err := l.SimulateExact(lti.Scenario{
			Samples: n, Reference: lti.Sequence(r...), InputDisturbance: lti.Sequence(d...),
			OutputDisturbance: lti.Sequence(v...), MeasurementNoise: lti.Sequence(noise...), ProcessNoise: lti.Sequence(e...),
		})
		require.NoError(t, err)
		s, err := l.Sensitivities()
		require.NoError(t, err)
		v = plus(v, 1, filtered(lti.TF{Num: poly.MustParse("1"), Den: l.Plant.Den}, e))
		y := plus(plus(filtered(s.Reference, r), 1, filtered(s.Load, d)), 1, filtered(s.Output, v))
		requireSamples(t, plus(y, -1, filtered(s.Complementary, noise)), got.Output)
		u := plus(filtered(s.Command, r), -1, filtered(s.Complementary, d))
		requireSamples(t, plus(u, -1, filtered(s.Control, plus(v, 1, noise))), got.Input)
		requireSamples(t, r, got.Reference)
	})
}

func TestSimulationObeysItsEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 12
		l, cut := drawLoop(t), rapid.IntRange(0, n+1).Draw(t, "cut")
		r, d, v, noise, e := drawRats(t, n+3), drawRats(t, n), drawRats(t, n), drawRats(t, n), drawRats(t, n)
		sc := lti.Scenario{
			Samples: n, Reference: lti.Sequence(r...), InputDisturbance: lti.Sequence(d...),
			OutputDisturbance: lti.Sequence(v...), MeasurementNoise: lti.Sequence(noise...), ProcessNoise: lti.Sequence(e...),
			NoiseFilter: lti.TF{Num: drawLags(t, false), Den: drawLags(t, true)},
			Cut:         lti.CutAt(cut), Preview: poly.MustParse("z + 3z^3"),
		}
		got, err := l.SimulateExact(sc)
		require.NoError(t, err)
		requireSamples(t, r[:n], got.Reference)

		x := plus(filtered(l.Plant, plus(got.Input, 1, d)), 1, filtered(lti.TF{Num: sc.NoiseFilter.Num, Den: sc.NoiseFilter.Den.Mul(l.Plant.Den)}, e))
		requireSamples(t, plus(x, 1, v), got.Output)
		m := plus(got.Output, 1, noise)
		for k := cut; k < n; k++ {
			m[k].SetInt64(0)
		}
		requireSamples(t, m, got.Measurement)
		c, target := l.Controller, filtered(ratio("3 + z^-2", "4"), r)[3:]
		requireSamples(t, plus(filtered(lti.TF{Num: c.T, Den: c.R}, target), -1, filtered(lti.TF{Num: c.S, Den: c.R}, m)), got.Input)
	})
}

func TestFloatRunFollowsExactRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// The signals are binary fractions, so both runs get the very same ones.
		requireFloatFollowsExact(t, drawLoop(t), lti.Scenario{
			Samples: 40, Reference: lti.SquareWave(1, 7), InputDisturbance: lti.Ramp(0.25, 3),
			OutputDisturbance: lti.Step(2, 5), MeasurementNoise: lti.UniformNoise(1e6, 1), ProcessNoise: lti.GaussianNoise(1e6, 2),
			NoiseFilter: ratio("z", "z - 1"), Preview: poly.MustParse("z + z^2"), Cut: lti.CutAt(rapid.IntRange(0, 50).Draw(t, "cut")),
		}, 1e-14)
	})
}

func TestFloatRunKeepsClustersOfPoles(t *testing.T) {
	for _, plant := range []lti.TF{
		ratio("0.01^6", "(z - 0.99)^6"),
		ratio("0.01^20", "(z - 0.99)^20"),
		ratio("0.1^30", "(z^2 - z + 0.99)^30"),
		ratio("1e-300", "z + 0.9"),
		ratio("1", "(z - 1)^4 (z - 0.3)"),
	} {
		sc := lti.Scenario{Samples: 600, Reference: lti.Step(1, 0), InputDisturbance: lti.Step(1, 0), Cut: lti.CutAt(20)}
		requireFloatFollowsExact(t, errorFeedback(plant, "0.0001", "(z - 1)(z - 0.1)"), sc, 1e-15)
	}
}

func TestLongRunKeepsItsIntegrator(t *testing.T) {
	if testing.Short() {
		t.Skip("runs for very many samples")
	}
	l := errorFeedback(ratio("0.001^5", "(z - 0.999)^5"), "0.0001", "z - 1")
	sc := lti.Scenario{Samples: 500_000, Reference: lti.Step(1, 0), InputDisturbance: lti.Step(0.25, 1000)}
	trace, err := l.Simulate(sc)
	require.NoError(t, err)
	require.InDelta(t, 1, trace.Output[sc.Samples-1], 1e-15)
	require.InDelta(t, 0.75, trace.Input[sc.Samples-1], 1e-15)
}

func TestFloatRunDoesNotAllocatePerSample(t *testing.T) {
	sc := lti.Scenario{Samples: 20_000, Reference: lti.Sequence(0.1, 0.2), ProcessNoise: lti.GaussianNoise(0.1, 1).Add(lti.Step(1, 9))}
	clustered := errorFeedback(ratio("0.01^12", "(z - 0.99)^12"), "0.0001", "z - 1")
	for _, l := range []lti.Loop{integralLoop(), clustered} {
		require.Less(t, testing.AllocsPerRun(1, func() {
			_, err := l.Simulate(sc)
			require.NoError(t, err)
		}), 5000.0)
	}
}

func TestOverflowComesWithTheSamplesBeforeIt(t *testing.T) {
	l := errorFeedback(ratio("1", "z - 2"), "1.5", "1")
	trace, err := l.Simulate(lti.Scenario{Samples: 2000, InputDisturbance: lti.Sequence(1, 0), Cut: lti.CutAt(0)})
	require.ErrorIs(t, err, lti.ErrOverflow)
	require.ErrorContains(t, err, "sample 1025")
	require.Len(t, trace.Input, 1025)
	require.Equal(t, 0x1p1023, trace.Output[1024])
}

func TestCancelledUnstablePoleIsFollowedOrRefused(t *testing.T) {
	l := errorFeedback(ratio("1", "z - 3.3"), "0.1(z - 3.3)", "z - 1")
	requireFloatFollowsExact(t, l, lti.Scenario{Samples: 300, Reference: lti.Step(1, 0)}, 1e-15)
	_, err := l.Simulate(lti.Scenario{Samples: 100_000, Reference: lti.Step(1, 0)})
	require.ErrorContains(t, err, "rounding errors swamp")
}

func TestCommonDelayIsDividedOut(t *testing.T) {
	sc := lti.Scenario{Reference: lti.Step(1, 0)}
	want, err := integralLoop().SimulateExact(sc)
	require.NoError(t, err)
	l := errorFeedback(ratio("z^-2", "2z^-1 - z^-2"), "z^-2", "2z^-2 - 2z^-3")
	l.Plant.Period = big.NewRat(1, 10)
	got, err := l.SimulateExact(sc)
	require.NoError(t, err)
	require.Len(t, got.Output, 100)
	requireSamples(t, want.Output, got.Output)
	require.Equal(t, l.Plant.Period, got.Period)
	require.NotSame(t, l.Plant.Period, got.Period)
}

func TestLongExactRunIsRefused(t *testing.T) {
	for _, samples := range []int{300_000, 20_000_000} {
		_, err := integralLoop().SimulateExact(lti.Scenario{Samples: samples, Reference: lti.Step(1, 0)})
		require.ErrorContains(t, err, "use Simulate")
	}
}

func TestSimulationNamesBadInput(t *testing.T) {
	refused := func(cause string, l lti.Loop, sc lti.Scenario) {
		_, err := l.Simulate(sc)
		require.ErrorContains(t, err, cause)
		_, err = l.SimulateExact(sc)
		require.ErrorContains(t, err, cause)
	}
	for cause, l := range map[string]lti.Loop{
		"denominator is zero":      {},
		"R is zero":                {Plant: ratio("1", "z")},
		"sample it first":          errorFeedback(ratio("1", "s + 1"), "1", "z - 1"),
		"controller is in s":       errorFeedback(ratio("1", "2"), "1", "s"),
		"plant is not causal":      errorFeedback(ratio("z^2", "z - 1"), "1", "1"),
		"controller is not causal": errorFeedback(ratio("z^-1", "1"), "1", "z^-1"),
		"ill-posed":                errorFeedback(ratio("2z", "z - 1"), "-1", "2"),
	} {
		refused(cause, l, lti.Scenario{})
	}
	for cause, sc := range map[string]lti.Scenario{
		"Samples is -1":             {Samples: -1},
		"Samples is 20000001":       {Samples: 20_000_001},
		"cut at sample -1":          {Cut: lti.CutAt(-1)},
		"must be in z,":             {Preview: poly.MustParse("z^-1")},
		"add up to 0":               {Preview: poly.MustParse("z - 1")},
		"NoiseFilter is continuous": {NoiseFilter: ratio("1", "s")},
		"NoiseFilter: the denom":    {NoiseFilter: ratio("1", "0")},
		"NoiseFilter/A":             {NoiseFilter: ratio("z", "1"), ProcessNoise: lti.Step(1, 0)},
		"Reference: ":               {Reference: lti.Step(1, 0).Add(lti.Step(math.NaN(), 0))},
		"starts at sample -2":       {Reference: lti.Ramp(1, -2)},
		"at least 2 samples":        {Reference: lti.SquareWave(1, 0)},
		"at least one value":        {Reference: lti.Sequence[int]()},
		"function is nil":           {Reference: lti.SignalFunc[int](nil)},
		"sample 1 of ProcessNoise":  {ProcessNoise: lti.Sequence(0, math.Inf(1))},
		"sample 0 of Reference":     {Reference: lti.Sequence[*big.Rat](nil)},
	} {
		refused(cause, integralLoop(), sc)
	}
}

func BenchmarkSimulate(b *testing.B) {
	l := errorFeedback(ratio("0.1234z + 0.0567", "z^4 - 1.2345z^3 + 0.5432z^2 - 0.1111z + 0.0123"), "0.2z - 0.1", "z - 1")
	sc := lti.Scenario{Samples: 1000, Reference: lti.Step(1, 0)}
	b.Run("exact", func(b *testing.B) {
		for range b.N {
			_, err := l.SimulateExact(sc)
			require.NoError(b, err)
		}
	})
	b.Run("big.Rat", func(b *testing.B) {
		s, err := l.Sensitivities()
		require.NoError(b, err)
		r := samplesOf(b, sc.Reference, sc.Samples)
		for range b.N {
			filtered(s.Reference, r)
			filtered(s.Command, r)
		}
	})
	b.Run("float/million", func(b *testing.B) {
		for range b.N {
			_, err := l.Simulate(lti.Scenario{Samples: 1e6, Reference: sc.Reference, MeasurementNoise: lti.UniformNoise(0.1, 1)})
			require.NoError(b, err)
		}
	})
}
