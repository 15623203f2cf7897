package statespace_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func runMust[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func runModel(a, b, c, d string) statespace.Model {
	m := matrix.MustParseRat
	return statespace.Model{A: m(a), B: m(b), C: m(c), D: m(d), Var: poly.Z}
}

// runOnError returns the controller of r - y with a transfer function in z.
func runOnError(text string) statespace.Model {
	return runMust(statespace.OnError(runMust(statespace.Realize(lti.TFMatrix{{lti.MustParse(text)}}))))
}

func runPI() statespace.Model {
	return runMust(statespace.OnError(runModel("[1 0; 0 1]", "[0.1 0.02; -0.03 0.2]", "[1 0; 0 1]", "[1 0.5; -0.4 2]")))
}

func runWithin(limits ...float64) *statespace.RunOptions {
	opts := &statespace.RunOptions{Max: limits}
	for _, x := range limits {
		opts.Min = append(opts.Min, -x)
	}
	return opts
}

// runSteps returns the inputs at each of n samples with the same r and y.
func runSteps(t require.TestingT, c *statespace.Runner[float64], n, inputs int, r, y []float64) (all [][]float64) {
	for range n {
		u := make([]float64, inputs)
		require.NoError(t, c.Step(r, y, u))
		all = append(all, u)
	}
	return all
}

func TestRunnerFollowsTheRoundedLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := runMust(statespace.OnError(testmodel.Any(poly.Z, 4).Draw(t, "k")))
		states, reads, inputs := k.Dims()
		c := runMust(statespace.NewRunner[float64](k, nil))
		x := matrix.Zero(states, 1)
		for range 4 {
			w := rapid.SliceOfN(rapid.SampledFrom([]float64{-1, 0, 0.5, 2}), reads, reads).Draw(t, "w")
			column := runMust(matrix.NewRat(w)).Transpose()
			want := k.D.Mul(column)
			if states > 0 {
				want, x = want.Add(k.C.Mul(x)), k.A.Mul(x).Add(k.B.Mul(column))
			}
			require.InDeltaSlice(t, want.Transpose().Floats()[0], runSteps(t, c, 1, inputs, w[:reads/2], w[reads/2:])[0], 1e-6)
		}
	})
}

func TestRunnerOfAPIControllerIsThatOfLTI(t *testing.T) {
	p := poly.MustParse
	scalar := runMust(lti.NewRunner[float64](lti.RST{R: p("z - 1"), S: p("2z - 1.8"), T: p("2z - 1.8")}, &lti.RunOptions{Min: -1, Max: 2, Rate: 0.4}))
	c := runMust(statespace.NewRunner[float64](runOnError("(2z - 1.8)/(z - 1)"), &statespace.RunOptions{Min: []float64{-1}, Max: []float64{2}, Rate: []float64{0.4}}))
	for k := range 200 {
		y := 3 * math.Sin(float64(k)/9)
		require.InDelta(t, runMust(scalar.Step(1, y)), runSteps(t, c, 1, 1, []float64{1}, []float64{y})[0][0], 1e-12)
	}
}

func TestRunnerLeavesALimitWhenTheErrorTurns(t *testing.T) {
	for _, text := range []string{
		"(2z - 1.9)/(z - 1)", "0.1/(z - 1)", "(z + 1)/(z - 1)", "(z - 0.9)(z - 0.8)/((z - 1)(z - 0.2))", "1e9 (z - 0.99)(z - 0.9)/(z (z - 1))",
		"(z - 0.9)(z - 0.95)/(z - 1)^2", "(z - 0.9)/(z - 0.9999)", "(z + 1)(z - 0.9)/((z - 1)(z - 0.5))", "(z - 0.9)(z^2 - z + 1)/((z - 1)(z^2 - 0.8z + 0.64))",
	} {
		c := runMust(statespace.NewRunner[float64](runOnError(text), runWithin(0.1)))
		for k, u := range runSteps(t, c, 2000, 1, []float64{1}, []float64{0}) {
			require.True(t, u[0] >= 0 && u[0] <= 0.1 && (k < 100 || u[0] == 0.1), "%s: u(%d) = %v", text, k, u)
		}
		after := runSteps(t, c, 3, 1, []float64{1}, []float64{1.05})
		require.Less(t, after[2][0], 0.1, text)
	}
}

func TestALimitOnOneInputOfAPIControllerLeavesTheOther(t *testing.T) {
	limited := runMust(statespace.NewRunner[float64](runPI(), runWithin(0.5, 0)))
	free := runMust(statespace.NewRunner[float64](runPI(), nil))
	r, y := []float64{3, 1}, []float64{0, 0}
	want := runSteps(t, free, 50, 2, r, y)
	for k, u := range runSteps(t, limited, 50, 2, r, y) {
		require.InDeltaSlice(t, []float64{0.5, want[k][1]}, u, 1e-12)
	}
}

func TestAHiddenUnstableModeForbidsOnlyLimitsAndTracking(t *testing.T) {
	k := runModel("[1 0; 0 1.5]", "[1 -1; 1 0]", "[1 0]", "[0 0]")
	_, err := statespace.NewRunner[float64](k, runWithin(1))
	require.ErrorIs(t, err, lti.ErrAntiWindup)
	require.ErrorContains(t, err, "z - 1.5")
	c := runMust(statespace.NewRunner[float64](k, nil))
	require.Equal(t, [][]float64{{0}, {1}}, runSteps(t, c, 2, 1, []float64{1}, []float64{0}))
	require.ErrorIs(t, c.Track([]float64{0}), lti.ErrAntiWindup)
}

func TestEveryDetectableControllerTakesLimitsAndStartsWithoutABump(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := runMust(testmodel.Any(poly.Z, 4).Draw(t, "k").Minimal())
		k = runMust(runMust(statespace.OnError(k)).Round(lti.Float64()))
		_, reads, inputs := k.Dims()
		c, err := statespace.NewRunner[float64](k, runWithin(slices.Repeat([]float64{9}, inputs)...))
		require.NoError(t, err)
		r, y, u := []float64{1, 2, 3}[:reads/2], []float64{0.5, 2, -1}[:reads/2], []float64{4, -5, 6}[:inputs]
		require.NoError(t, c.Start(r, y, u))
		require.InDeltaSlice(t, u, runSteps(t, c, 1, inputs, r, y)[0], 1e-9)
	})
}

func TestStartHandsOverSmoothly(t *testing.T) {
	started := func(text string, e float64) (us []float64) {
		c := runMust(statespace.NewRunner[float64](runOnError(text), nil))
		require.NoError(t, c.Start([]float64{7 + e}, []float64{7}, []float64{5}))
		return slices.Concat(runSteps(t, c, 40, 1, []float64{7 + e}, []float64{7})...)
	}
	for k, u := range started("(2z - 1.9)/(z - 1)", 1) {
		require.InDelta(t, 5+0.1*float64(k), u, 1e-12)
	}
	require.InDeltaSlice(t, slices.Repeat([]float64{5}, 40), started("(z - 0.9)(z - 0.8)/((z - 1)(z - 0.2))", 0), 1e-12)
	require.InDelta(t, 5, started("(z - 0.9)/(z - 0.9999)", 0)[39], 0.03)
	for _, text := range []string{"10(z - 0.95)/(z - 0.5)", "1"} {
		us := started(text, 1)
		for k := 1; k < len(us); k++ {
			require.True(t, us[k] <= us[k-1]+1e-12 && us[k] > us[k-1]-1, "%s: %v", text, us)
		}
		require.InDelta(t, 1, us[39], 1e-9)
	}
}

func TestTrackFollowsManualMode(t *testing.T) {
	c := runMust(statespace.NewRunner[float64](runPI(), nil))
	r, y, manual := []float64{1, 0}, []float64{0, 0}, []float64{3, -4}
	for range 20 {
		runSteps(t, c, 1, 2, r, y)
		require.NoError(t, c.Track(manual))
	}
	require.InDeltaSlice(t, []float64{3.1, -4.03}, runSteps(t, c, 1, 2, r, y)[0], 1e-12)
}

func TestRunnerDropsBadSamplesWithoutAllocating(t *testing.T) {
	c, twin := runMust(statespace.NewRunner[float64](runPI(), runWithin(5, 5))), runMust(statespace.NewRunner[float64](runPI(), runWithin(5, 5)))
	r, y, u := []float64{1, 2}, []float64{0.5, 0}, make([]float64, 2)
	held := runSteps(t, c, 3, 2, r, y)[2]
	runSteps(t, twin, 3, 2, r, y)
	for want, bad := range map[error][]float64{lti.ErrBadSample: {0, math.NaN()}, lti.ErrOverflow: {0, math.MaxFloat64}} {
		require.ErrorIs(t, c.Step(r, bad, u), want)
		require.Equal(t, held, u)
		require.ErrorIs(t, c.Start(r, bad, u), want)
		require.Zero(t, testing.AllocsPerRun(3, func() { _, _ = c.Step(r, bad, u), c.Step(r, bad[:1], u) }))
	}
	require.ErrorIs(t, c.Track([]float64{math.Inf(1), 0}), lti.ErrBadSample)
	require.ErrorContains(t, c.Step(r, y, u[:1]), "u needs 2")
	require.Error(t, c.Track(nil))
	require.Error(t, new(statespace.Runner[float32]).Step(nil, nil, nil))
	aliased := slices.Clone(y)
	require.NoError(t, c.Step(r, aliased, aliased))
	require.Equal(t, runSteps(t, twin, 1, 2, r, y)[0], aliased)
	require.Zero(t, testing.AllocsPerRun(3, func() { _, _, _ = c.Step(r, y, u), c.Track(u), c.Start(r, y, u) }))
}

func TestRunnerRecoversFromAHugeEarlierSample(t *testing.T) {
	c := runMust(statespace.NewRunner[float64](runModel("0.5", "[1 -1]", "1e10", "[0 0]"), nil))
	u := []float64{7}
	require.NoError(t, c.Step([]float64{1e300}, []float64{0}, u))
	require.ErrorIs(t, c.Step([]float64{0}, []float64{0}, u), lti.ErrOverflow)
	require.Equal(t, [][]float64{{0}}, runSteps(t, c, 1, 1, []float64{0}, []float64{0}))
}

func TestNewRunnerNamesWhatIsWrong(t *testing.T) {
	for _, opts := range []statespace.RunOptions{{Min: []float64{1}}, {Min: []float64{0, 2}, Max: []float64{1, 1}}, {Rate: []float64{0, -1}}, {Max: []float64{0, math.NaN()}}} {
		_, err := statespace.NewRunner[float64](runPI(), &opts)
		require.ErrorIs(t, err, lti.ErrLimits)
	}
	_, err := statespace.NewRunner[float64](testmodel.Tank(), nil)
	require.ErrorIs(t, err, lti.ErrNotSampled)
	_, err = statespace.NewRunner[float64](runModel("1", "1", "1", "0"), nil)
	require.ErrorContains(t, err, "OnError")
	_, err = statespace.NewRunner[float32](runModel("1", "[1 1]", "1e50", "[0 0]"), nil)
	require.ErrorIs(t, err, lti.ErrCoefficientRange)
}

func TestRoundKeepsIntegratorsInCompanionForms(t *testing.T) {
	// The poles are those of (z - 1)² (z - 0.3), and the last has different paths from r and y.
	for _, k := range []statespace.Model{
		runModel("[0 1 0; 0 0 1; 0.3 -1.6 2.3]", "[0 0; 0 0; 1 -1]", "[0.1 0.2 0.3]", "[0 0]"),
		runModel("[2.3 1 0; -1.6 0 1; 0.3 0 0]", "[0.1 -0.7; 0.2 0.9; 0.3 -0.8]", "[1 0 0]", "[0 0]"),
	} {
		for _, p := range []lti.Precision{lti.Float64(), lti.Float32(), lti.FixedPoint(16, 10)} {
			rounded := runMust(k.Round(p))
			_, rest := runMust(rounded.Poles()).QuoRem(poly.MustParse("(z - 1)^2"))
			require.True(t, rest.IsZero(), "%v in %v", rounded, p)
			require.Zero(t, matrix.MustParseRat("[1 1 1]").Mul(rounded.B).Mul(matrix.MustParseRat("[1; 1]")).At(0, 0).Sign())
			require.Equal(t, rounded.String(), runMust(rounded.Round(p)).String())
			require.InDeltaSlice(t, slices.Concat(k.A.Floats()...), slices.Concat(rounded.A.Floats()...), 0.004)
		}
	}
}

// plainRun is the law without limits or checks, as one would write it by hand.
type plainRun struct {
	a, b, c, d [][]float64
	x, next    []float64
}

func (p *plainRun) step(r, y, u []float64) {
	apply := func(out []float64, fromX, fromW [][]float64) {
		for i := range out {
			sum, w := 0.0, fromW[i]
			for j, k := range fromX[i] {
				sum += k * p.x[j]
			}
			for j := range r {
				sum += w[j]*r[j] + w[len(r)+j]*y[j]
			}
			out[i] = sum
		}
	}
	apply(u, p.c, p.d)
	apply(p.next, p.a, p.b)
	p.x, p.next = p.next, p.x
}

func BenchmarkRunnerStep(b *testing.B) {
	for _, size := range [][2]int{{1, 1}, {4, 2}, {16, 2}, {55, 3}} {
		states, channels := size[0], size[1]
		k := testmodel.Stable(1, poly.Z, states, 2*channels, channels)
		r, y, u := slices.Repeat([]float64{1}, channels), make([]float64, channels), make([]float64, channels)
		b.Run(fmt.Sprintf("states=%d/plain", states), func(b *testing.B) {
			p := &plainRun{k.A.Floats(), k.B.Floats(), k.C.Floats(), matrix.Zero(channels, 2*channels).Floats(), make([]float64, states), make([]float64, states)}
			b.ResetTimer()
			for range b.N {
				p.step(r, y, u)
			}
		})
		for _, limit := range []float64{1e9, 1e-9} {
			c := runMust(statespace.NewRunner[float64](k, runWithin(slices.Repeat([]float64{limit}, channels)...)))
			b.Run(fmt.Sprintf("states=%d/limit=%g", states, limit), func(b *testing.B) {
				for range b.N {
					_ = c.Step(r, y, u)
				}
			})
		}
	}
}
