package identify_test

import (
	"context"
	"encoding/json"
	"flag"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

// judgeLog returns the log of A y = B u + C e for a random binary u, by the plain recursion.
func judgeLog(rng *rand.Rand, rows int, a, b, c []float64) identify.Data {
	d, e := identify.Data{U: make([]float64, rows), Y: make([]float64, rows)}, make([]float64, rows)
	for t := range rows {
		d.U[t], e[t] = float64(2*rng.IntN(2)-1), 0.1*rng.NormFloat64()
		past := func(p, x []float64) (sum float64) {
			for i := range min(len(p), t+1) {
				sum += p[i] * x[t-i]
			}
			return sum
		}
		d.Y[t] = past(b, d.U) + past(c, e) - past(a, d.Y) // Y[t] is still 0
	}
	return d
}

// judgeStep returns a step of 2 at the time 5, at jittering times, with noise of the deviation 0.02 that has a pole.
func judgeStep(rng *rand.Rand, rows int, pole float64, response func(t float64) float64) identify.Data {
	var d identify.Data
	noise := 0.02 * rng.NormFloat64()
	for i := range rows {
		t, u := float64(i), 1.0
		if i >= 5 {
			u = 3
		}
		if i > 5 {
			t += 0.2 * rng.Float64()
		}
		d.Time, d.U, d.Y = append(d.Time, t), append(d.U, u), append(d.Y, 7+2*response(t-5)+noise)
		noise = pole*noise + 0.02*math.Sqrt(1-pole*pole)*rng.NormFloat64()
	}
	return d
}

func judgeLag(t float64) float64 { return 1.5 * (1 - math.Exp(-max(0, t-3.5)/12)) }

var judgeProcesses = map[string]struct {
	names    []string
	response func(t float64) float64
}{
	"1.5exp(-3.5s)/(12s+1)":  {[]string{"K", "T", "L"}, judgeLag},
	"-1/(10s+1)":             {[]string{"K", "T", "L"}, func(t float64) float64 { return math.Exp(-max(0, t)/10) - 1 }},
	"1/((10s+1)(5s+1))":      {[]string{"K", "T1", "T2", "L"}, func(t float64) float64 { return math.Pow(1-math.Exp(-max(0, t)/10), 2) }},
	"exp(-2s)/(8s+1)^2":      {[]string{"K", "T1", "T2", "L"}, func(t float64) float64 { return 1 - (1+max(0, t-2)/8)*math.Exp(-max(0, t-2)/8) }},
	"0.1exp(-2.5s)/s":        {[]string{"K", "L"}, func(t float64) float64 { return 0.1 * max(0, t-2.5) }},
	"0.2exp(-s)/(2s (4s+1))": {[]string{"K", "T", "L"}, func(t float64) float64 { return 0.1 * (max(0, t-1) - 4 + 4*math.Exp(-max(0, t-1)/4)) }},
}

func TestJudgeTakesEachKindOfProcess(t *testing.T) {
	for text, c := range judgeProcesses {
		d, m := judgeStep(rand.New(rand.NewPCG(1, 1)), 100, 0, c.response), identify.Model{Plant: lti.MustParse(text)}
		y, err := m.Simulate(d)
		require.NoError(t, err, text)
		for i, at := range d.Time {
			require.InDelta(t, d.Y[0]+2*c.response(at-5), y[i], 1e-9, text)
		}
		r, err := m.Judge(d)
		require.NoError(t, err, text)
		require.Len(t, r.Parameters, len(c.names), text)
		for i, p := range r.Parameters {
			assert.Equal(t, c.names[i], p.Name, text)
			assert.True(t, 0 < p.StandardError && p.StandardError < 2, "%s: %v", text, p)
		}
		require.InDelta(t, 1+2*min(3, len(c.names)), len(r.Plants), 1, text) // an end past L = 0 may fall on the first
		assert.True(t, r.Plants[0].Num.Mul(m.Plant.Den).Equal(m.Plant.Num.Mul(r.Plants[0].Den)), text)
		for _, g := range r.Plants { // each is a process, and explains the data nearly as well
			other, err := identify.Model{Plant: g}.Judge(d)
			require.NoError(t, err, "%v", g)
			assert.InDelta(t, r.Fit, other.Fit, 0.15, "%v", g)
			assert.Less(t, len(g.String()), 60, "%v", g)
		}
		_, err = tune.Spec{Plants: r.Plants}.Discretize(big.NewRat(1, 1))
		require.NoError(t, err, text)
	}
}

var judgeTrials = flag.Int("trials", 25, "fits of each kind, for the coverage of the standard errors")

func TestStandardErrorsCoverTheTruth(t *testing.T) {
	trials := *judgeTrials
	ctx, a, b := context.Background(), []float64{1, -0.8}, []float64{0, 0, 0.5}
	process := func(pole float64) func(*rand.Rand) (identify.Data, identify.Model, error) {
		return func(rng *rand.Rand) (identify.Data, identify.Model, error) {
			d := judgeStep(rng, 150, pole, judgeLag)
			m, err := identify.Process(ctx, d, 1)
			return d, m, err
		}
	}
	discrete := func(c []float64, degree int, fit func(context.Context, identify.Data, identify.Orders) (identify.Model, error),
	) func(*rand.Rand) (identify.Data, identify.Model, error) {
		return func(rng *rand.Rand) (identify.Data, identify.Model, error) {
			d := judgeLog(rng, 200, a, b, c)
			m, err := fit(ctx, d, identify.Orders{A: 1, Terms: 1, C: degree, Delay: 2})
			return d, m, err
		}
	}
	arx := func(_ context.Context, d identify.Data, o identify.Orders) (identify.Model, error) {
		return identify.ARX(d, o)
	}
	truth := map[string]float64{"K": 1.5, "T": 12, "L": 3.5, "a1": -0.8, "b2": 0.5, "c1": 0.6}
	for name, trial := range map[string]func(*rand.Rand) (identify.Data, identify.Model, error){
		"process, white noise": process(0), "process, slow noise": process(0.8),
		"ARX": discrete([]float64{1}, 0, arx), "ARMAX": discrete([]float64{1, 0.6}, 1, identify.ARMAX),
		"output error, slow noise": discrete([]float64{1}, 0, identify.OutputError),
	} {
		rng, within, squares := rand.New(rand.NewPCG(2, 3)), map[string]int{}, []float64(nil)
		for range trials {
			d, m, err := trial(rng)
			require.NoError(t, err, name)
			r, err := m.Judge(d)
			require.NoError(t, err, name)
			require.InDelta(t, m.Fit, r.Fit, 1e-9, name)
			for _, p := range r.Parameters {
				z := (p.Value - truth[p.Name]) / p.StandardError
				squares = append(squares, z*z)
				if math.Abs(z) <= 2 {
					within[p.Name]++
				}
			}
		}
		t.Logf("%s: within two errors %v of %d", name, within, trials)
		require.NotEmpty(t, squares, name)
		// The trials are few, so the parameters are judged together. Errors too small or too great by half would show.
		assert.InDelta(t, 1.1, math.Sqrt(stat.Mean(squares, nil)), 0.35, name)
	}
}

func TestCorrelationsTellWhatAModelLacks(t *testing.T) {
	d := judgeLog(rand.New(rand.NewPCG(4, 5)), 2000, []float64{1, -0.8}, []float64{0, 0.5, 0, 0.1}, []float64{1, 0.6})
	judge := func(plant, noise string) identify.Report {
		r, err := identify.Model{Plant: lti.MustParse(plant), Noise: poly.MustParse(noise)}.Judge(d)
		require.NoError(t, err)
		return r
	}
	right := judge("(0.5z^-1 + 0.1z^-3)/(1 - 0.8z^-1)", "1 + 0.6z^-1")
	assert.LessOrEqual(t, right.Residuals.Outside()+right.Input.Outside(), 2)
	assert.InDelta(t, 2.576/math.Sqrt(1997), right.Residuals.Limit, 1e-9)
	assert.Equal(t, right, judge("(z^2 + 0.2)/(2z^3 - 1.6z^2)", "z + 0.6"))

	noNoise := judge("(0.5z^-1 + 0.1z^-3)/(1 - 0.8z^-1)", "1")
	assert.InDelta(t, 0.6/1.36, noNoise.Residuals.Values[1-noNoise.Residuals.First], 0.05)
	assert.LessOrEqual(t, noNoise.Input.Outside(), 1)

	short := judge("0.5z^-1/(1 - 0.8z^-1)", "1 + 0.6z^-1").Input
	assert.Equal(t, 3, short.First+slices.Index(short.Values, slices.Max(short.Values)))
	assert.Greater(t, short.Values[3], 5*short.Limit)
}

// With one parameter the ellipsoid is the usual interval.
func TestPlantsEndTheConfidenceInterval(t *testing.T) {
	d := judgeLog(rand.New(rand.NewPCG(6, 7)), 400, []float64{1}, []float64{0, 2}, []float64{1})
	r, err := identify.Model{Plant: lti.MustParse("2z^-1, dt = 0.5")}.Judge(d)
	require.NoError(t, err)
	deviation := r.Parameters[0].StandardError
	assert.InEpsilon(t, 0.1/math.Sqrt(400), deviation, 0.2)
	require.Len(t, r.Plants, 3)
	for i, end := range []float64{0, 1.96, -1.96} {
		assert.InDelta(t, 2+end*deviation, r.Plants[i].Num.AscendingFloats()[1], deviation/4)
		assert.Equal(t, big.NewRat(1, 2), r.Plants[i].Period)
	}
}

func TestALagAtItsFloorIsLeftOutExactly(t *testing.T) {
	for seed := range uint64(20) {
		d := judgeStep(rand.New(rand.NewPCG(seed, 1)), 100, 0.5, judgeLag)
		r, err := identify.Model{Plant: lti.MustParse("1.5exp(-3.2s)/((12s + 1)(0.3s + 1))")}.Judge(d)
		require.NoError(t, err)
		require.True(t, slices.ContainsFunc(r.Plants, func(g lti.TF) bool { return g.Den.Degree() == 1 }), "%v", r.Plants)
		for _, g := range r.Plants {
			assert.Greater(t, g.Den.DescendingFloats()[0], 1e-6, "%v", g)
		}
	}
}

func TestJudgeSaysWhenTheDataDeterminesNothing(t *testing.T) {
	d := judgeLog(rand.New(rand.NewPCG(8, 9)), 100, []float64{1, -0.5}, []float64{0, 1}, []float64{1})
	still := identify.Data{U: make([]float64, 100), Y: d.Y}
	for text, d := range map[string]identify.Data{
		"(z^-1 + 0.2z^-2)/((1 - 0.5z^-1)(1 + 0.2z^-1))": d, "z^-1/(1 - 0.5z^-1)": still, "1/(s + 1)": still, "exp(-500s)/(s + 1)": d,
	} {
		d.Period = big.NewRat(1, 1)
		r, err := identify.Model{Plant: lti.MustParse(text)}.Judge(d)
		require.NoError(t, err, text)
		assert.Nil(t, r.Plants, text)
		assert.Contains(t, r.String(), "does not determine", text)
		_, err = json.Marshal(r)
		require.NoError(t, err, text)
	}
}

func TestJudgeTakesDataWithoutNoise(t *testing.T) {
	d := judgeLog(rand.New(rand.NewPCG(8, 9)), 40, []float64{1, -0.5}, []float64{0, 1}, nil)
	g := lti.MustParse("z^-1/(1 - 0.5z^-1)")
	r, err := identify.Model{Plant: g}.Judge(d)
	require.NoError(t, err)
	assert.InDelta(t, 1, r.Fit, 0)
	assert.Equal(t, []identify.Parameter{{Name: "a1", Value: -0.5}, {Name: "b1", Value: 1}}, r.Parameters)
	require.Len(t, r.Plants, 1)
	assert.True(t, g.Equal(r.Plants[0]))
}

func TestJudgeNamesWhatItCannotTake(t *testing.T) {
	d := judgeLog(rand.New(rand.NewPCG(8, 9)), 400, []float64{1, -0.5}, []float64{0, 1}, []float64{1})
	d.Period = big.NewRat(1, 1)
	for _, c := range [][3]string{
		{"0", "1", "is 0"}, {"1/(s^2 + s + 1)", "0", "Discretize"}, {"1/(s - 1)", "0", "Discretize"}, {"1/s^2", "0", "Discretize"},
		{"exp(-s)", "0", "Discretize"}, {"z", "1", "not causal"}, {"1/z", "s + 1", "Noise"}, {"1/z, dt = 2", "1", "period"},
		{"1/(z - 9)", "1", "unstable"}, {"1/z", "z - 9", "stable"}, {"z^-399", "z + 0.5", "predicts 1 of"}, {"1/(z^300 - 0.5)", "1", "limits"},
	} {
		_, err := identify.Model{Plant: lti.MustParse(c[0]), Noise: poly.MustParse(c[1])}.Judge(d)
		require.ErrorContains(t, err, c[2], c[0])
	}
	clear(d.Y)
	_, err := identify.Model{Plant: lti.MustParse("1/z")}.Judge(d)
	require.ErrorContains(t, err, "never changes")
}
