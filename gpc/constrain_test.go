package gpc_test

import (
	"encoding/json"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

type floats = []float64

var unlimited = math.Inf(1)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func whole(xs ...int64) (list []*big.Rat) {
	for _, x := range xs {
		list = append(list, big.NewRat(x, 1))
	}
	return list
}

var columnDesign = sync.OnceValue(func() *gpc.MIMODesign {
	plant := must(statespace.Sample(testmodel.WoodBerry(), lti.Sampling{Period: big.NewRat(1, 1)}))
	return must(gpc.NewMIMO(plant, gpc.MIMOTuning{N2: 30, Nu: 5, Weights: whole(1, 2), MoveWeights: whole(10, 20)}))
})

func modelOf(a, b, c string, delay int) gpc.Model {
	return gpc.Model{A: poly.MustParse(a), B: poly.MustParse(b), C: poly.MustParse(c), Delay: delay}
}

// lagDesign has a filter, and a dead time of two samples. Its plant has the static gain 1.
func lagDesign() *gpc.Design {
	return must(gpc.New(modelOf("1 - 0.8z^-1", "0.2", "1 - 0.5z^-1", 3), gpc.Tuning{N2: 12, Nu: 4, Lambda: big.NewRat(1, 10)}))
}

func plantOf(d *gpc.Design) statespace.Model { return must(statespace.FromTF(d.Model.Plant())) }

// stepOf steps a controller of one input and one output.
func stepOf(t *testing.T, c *gpc.Constrained, r, y float64) float64 {
	t.Helper()
	u := floats{math.NaN()}
	require.NoError(t, c.Step(floats{r}, floats{y}, u))
	return u[0]
}

func TestConstrainedColumnHasTheKnownInputs(t *testing.T) {
	d := columnDesign()
	for _, c := range []struct {
		limits gpc.Limits
		want   [2]floats
	}{
		{gpc.Limits{}, [2]floats{{0.222276, 0.295389, 0.296252}, {-0.013980, 0.001925, 0.027036}}},
		{
			gpc.Limits{Min: floats{-0.25, -0.25}, Max: floats{0.25, 0.25}, Rate: floats{0.15, 0.15}},
			[2]floats{{0.15, 0.25, 0.25}, {-0.025265, -0.010939, 0.015575}},
		},
	} {
		trace := must(must(d.Constrain(c.limits)).Simulate(d.Plant, statespace.Scenario{Samples: 3, Reference: []lti.Signal{lti.Step(1, 0), {}}}))
		require.InDeltaSlice(t, c.want[0], trace.Input[0], 1e-6)
		require.InDeltaSlice(t, c.want[1], trace.Input[1], 1e-6)
	}
}

// busy moves every signal of a loop.
func busy(inputs, outputs, samples int) statespace.Scenario {
	sc := statespace.Scenario{Samples: samples, InputDisturbance: slices.Repeat([]lti.Signal{lti.Step(0.1, samples/2)}, inputs)}
	for i := range outputs {
		sc.Reference = append(sc.Reference, lti.Step(1, 3*i))
		sc.MeasurementNoise = append(sc.MeasurementNoise, lti.UniformNoise(0.01, uint64(i)))
	}
	return sc
}

// requireLinear compares a constrained loop whose limits are far away, and one that has none, with the linear one.
func requireLinear(t *testing.T, constrain func(gpc.Limits) (*gpc.Constrained, error), loop statespace.Loop) {
	t.Helper()
	_, inputs, outputs := loop.Plant.Dims()
	sc := busy(inputs, outputs, 40)
	want := must(loop.Simulate(sc))
	far := func(x float64, n int) floats { return slices.Repeat(floats{x}, n) }
	for _, limits := range []gpc.Limits{{}, {far(-1e9, inputs), far(1e9, inputs), far(1e9, inputs), far(-1e9, outputs), far(1e9, outputs)}} {
		got := must(must(constrain(limits)).Simulate(loop.Plant, sc))
		for j, u := range want.Input {
			require.InDeltaSlice(t, u, got.Input[j], 1e-11*max(slices.Max(u), -slices.Min(u)))
		}
	}
}

func TestConstrainedIsTheLinearLawWhereNoLimitBinds(t *testing.T) {
	half := big.NewRat(1, 2)
	for name, c := range map[string]struct {
		model  gpc.Model
		tuning gpc.Tuning
	}{
		"a gain":            {modelOf("1", "2", "1", 1), gpc.Tuning{N2: 1}},
		"filter and delay":  {modelOf("1 + 0.6z^-1 + 0.7z^-2", "0.5 - 1.5z^-1", "1 - 0.5z^-1 + 0.1z^-2", 2), gpc.Tuning{N1: 2, N2: 6, Nu: 2, Lambda: half}},
		"Alpha and Lambdas": {modelOf("1 - 0.9z^-1", "0.1", "(1 - 0.7z^-1)^3", 4), gpc.Tuning{N1: 5, N2: 15, Nu: 3, Alpha: half, Lambdas: whole(1, 0, 3)}},
		"idle moves":        {modelOf("1 - 0.9z^-1", "0.1", "1", 4), gpc.Tuning{N2: 8, Lambda: half}},
		"unstable":          {modelOf("1 - 1.2z^-1", "1", "1", 2), gpc.Tuning{N2: 60, Nu: 6, Lambda: half}},
		"unstable and long": {modelOf("(1 - 2z^-1)(1 - 0.5z^-1)", "1 + 0.3z^-1", "1 - 0.5z^-1", 1), gpc.Tuning{N2: 200, Nu: 6, Lambda: half}},
		"Terminal":          {modelOf("(1 - 2z^-1)(1 - 0.5z^-1)", "1 - 1.5z^-1", "1", 1), gpc.Tuning{N2: 8, Nu: 6, Terminal: 3, Lambda: half, Alpha: half}},
		"a long Terminal":   {modelOf("1 - 1.5z^-1", "1", "1", 2), gpc.Tuning{N2: 8, Nu: 4, Terminal: 9, Lambda: half}},
		"Terminal alone":    {modelOf("1 - 0.5z^-1", "1", "1", 1), gpc.Tuning{N1: 3, N2: 3, Nu: 2, Terminal: 2}},
		"odd units":         {modelOf("1 - 0.8z^-1", "1e-30", "1", 1), gpc.Tuning{N2: 5, Nu: 2}},
		"an unstable loop":  {modelOf("1 - 0.5z^-1", "1 + 1.1z^-1", "1", 1), gpc.Tuning{N2: 1}},
	} {
		t.Run(name, func(t *testing.T) {
			d, err := gpc.New(c.model, c.tuning)
			require.NotNil(t, d, "%v", err)
			var loaded gpc.Design
			require.NoError(t, json.Unmarshal(must(json.Marshal(d)), &loaded))
			constrain := loaded.Constrain
			if name == "odd units" { // no limit is far
				constrain = func(gpc.Limits) (*gpc.Constrained, error) { return loaded.Constrain(gpc.Limits{}) }
			}
			requireLinear(t, constrain, statespace.Loop{Plant: plantOf(d), Controller: must(statespace.FromRST(d.Controller))})
		})
	}
}

func TestConstrainedIsTheLinearLawOfSeveralInputs(t *testing.T) {
	filter := []poly.Poly{poly.MustParse("(1 - 0.6z^-1)^2")}
	for name, c := range map[string]struct {
		plant  statespace.Model
		tuning gpc.MIMOTuning
	}{
		"spare inputs":  {testmodel.Stable(1, poly.Z, 3, 3, 2), gpc.MIMOTuning{N2: 8, Nu: 3, MoveWeights: whole(1, 2, 3), Filters: filter}},
		"spare outputs": {testmodel.Stable(2, poly.Z, 3, 1, 2), gpc.MIMOTuning{N1: 2, N2: 8, Nu: 3, MoveWeights: whole(1)}},
		"Terminal":      {testmodel.Random(3, poly.Z, 3, 2, 3), gpc.MIMOTuning{N2: 8, Nu: 6, Terminal: 4, Weights: whole(1, 0, 5), MoveWeights: whole(1, 1)}},
	} {
		t.Run(name, func(t *testing.T) {
			d := must(gpc.NewMIMO(c.plant, c.tuning))
			var loaded gpc.MIMODesign
			require.NoError(t, json.Unmarshal(must(json.Marshal(d)), &loaded))
			requireLinear(t, loaded.Constrain, d.Loop())
		})
	}
}

func TestConstrainedLeavesNoOffsetFarFromTheOrigin(t *testing.T) {
	c := must(lagDesign().Constrain(gpc.Limits{Rate: floats{1}}))
	const r, u = 1e12 + 0.1, -3e11 + 0.7
	require.NoError(t, c.Start(floats{r}, floats{r}, floats{u}))
	for range 1000 {
		require.Equal(t, u, stepOf(t, c, r, r)) //nolint:testifylint // to the last bit
	}
}

func TestInputLimitsHoldWhateverHappens(t *testing.T) {
	limits := gpc.Limits{Min: floats{0.1, -1}, Max: floats{0.7, 0}, Rate: floats{0.03, 0.1}, OutputMin: floats{-unlimited, -1}, OutputMax: floats{1, 1}}
	c := must(columnDesign().Constrain(limits))
	random := rand.New(rand.NewPCG(1, 2))
	wild := floats{math.NaN(), unlimited, -math.MaxFloat64, math.MaxFloat64, 1e300, -1e75, 1e74, 1e30, -1e9, 1e-320}
	draw := func(odds int) floats {
		x := floats{random.NormFloat64(), random.NormFloat64()}
		if random.IntN(odds) == 0 {
			x[random.IntN(2)] = wild[random.IntN(len(wild))]
		}
		return x
	}
	last, u := floats{0, 0}, floats{0, 0}
	for range 600 {
		err := c.Step(draw(20), draw(20), u)
		for j := range u {
			require.True(t, limits.Min[j] <= u[j] && u[j] <= limits.Max[j], u)
			if nearest := min(max(last[j], limits.Min[j]), limits.Max[j]); u[j] != nearest {
				require.NoError(t, err)
				require.LessOrEqual(t, math.Abs(u[j]-last[j]), limits.Rate[j])
			}
		}
		if err != nil {
			require.NoError(t, c.Start(u, u, u))
		}
		copy(last, u)
		applied := draw(3)
		if random.IntN(10) == 0 && c.Track(applied) == nil || random.IntN(30) == 0 && c.Start(draw(5), draw(5), applied) == nil {
			last = applied
		}
	}
}

func TestMinAndMaxPrevailOverRate(t *testing.T) {
	c := must(lagDesign().Constrain(gpc.Limits{Min: floats{2}, Max: floats{3}, Rate: floats{0.25}}))
	require.Equal(t, floats{2, 2.25, 2.5}, floats{stepOf(t, c, 99, 0), stepOf(t, c, 99, 0), stepOf(t, c, 99, 0)})
	require.NoError(t, c.Track(floats{10}))
	require.Equal(t, floats{3, 2.75}, floats{stepOf(t, c, -99, 0), stepOf(t, c, -99, 0)})

	pinned := must(lagDesign().Constrain(gpc.Limits{Min: floats{0}, Max: floats{0}}))
	require.Zero(t, stepOf(t, pinned, 1, 0))
}

func TestOutputLimitsGiveWayOnlyWhereTheyMust(t *testing.T) {
	d := lagDesign()
	c := must(d.Constrain(gpc.Limits{OutputMax: floats{1}}))
	require.NoError(t, c.Start(floats{2}, floats{2}, floats{2}))
	// The next two outputs stay at 2. The third is 2 + 0.2 Δu, which the move brings down to the limit.
	require.InDelta(t, -3, stepOf(t, c, 2, 2), 1e-12)
	report := c.Report()
	require.InDelta(t, 1, report.OutputExcess, 1e-12)
	require.False(t, report.Exhausted || report.Inexact)
	require.True(t, 0 < report.Iterations && report.Iterations <= c.MaxIterations())

	trace := must(c.Simulate(plantOf(d), statespace.Scenario{Reference: []lti.Signal{lti.Step(5, 0)}}))
	require.InDelta(t, 1, slices.Max(trace.Output[0]), 1e-12)
	require.Equal(t, report, c.Report())
	require.NoError(t, c.Start(floats{0}, floats{0}, floats{0}))
	for _, y := range trace.Output[0] {
		stepOf(t, c, 5, y)
		require.Zero(t, c.Report().OutputExcess)
	}
}

func TestTheTerminalConditionGivesWayToTheLimits(t *testing.T) {
	d := must(gpc.New(modelOf("1", "1", "1", 1), gpc.Tuning{N2: 2, Nu: 2, Terminal: 1, Lambda: big.NewRat(100, 1)}))
	c := must(d.Constrain(gpc.Limits{Rate: floats{0.25}}))
	require.InDelta(t, 0.25, stepOf(t, c, 2, 0), 1e-12)
	require.InDelta(t, 1.5, c.Report().TerminalExcess, 1e-12)
	require.Zero(t, c.Report().OutputExcess)
}

func TestConstrainedDropsBadSamples(t *testing.T) {
	limits := gpc.Limits{Min: floats{-1}, Max: floats{1.5}, Rate: floats{0.3}}
	c, twin := must(lagDesign().Constrain(limits)), must(lagDesign().Constrain(limits))
	for k, y := range (floats{0, 0.1, 0.5, 0.7, 1.3, 0.9}) {
		want := stepOf(t, twin, 1, y)
		require.Equal(t, want, stepOf(t, c, 1, y), k) //nolint:testifylint // to the last bit
		for _, bad := range []struct {
			r, y float64
			err  error
		}{{math.NaN(), 0, lti.ErrBadSample}, {0, -unlimited, lti.ErrBadSample}, {1e308, -1e308, lti.ErrOverflow}, {1e200, 1e200, lti.ErrOverflow}} {
			u := floats{9}
			require.ErrorIs(t, c.Step(floats{bad.r}, floats{bad.y}, u), bad.err)
			require.Equal(t, floats{want}, u)
			require.Zero(t, c.Report())
		}
		require.ErrorIs(t, c.Track(floats{unlimited}), lti.ErrBadSample)
		require.ErrorIs(t, c.Start(floats{0}, floats{0}, floats{math.NaN()}), lti.ErrBadSample)
		require.ErrorIs(t, c.Start(floats{1e308}, floats{-1e308}, floats{0}), lti.ErrOverflow)
	}
}

func TestAHugePastIsForgotten(t *testing.T) {
	for _, past := range []func(*gpc.Constrained) error{
		func(c *gpc.Constrained) error { return c.Track(floats{1e300}) },
		func(c *gpc.Constrained) error { return c.Start(floats{1e300}, floats{1e300}, floats{1}) },
		func(c *gpc.Constrained) error { return c.Start(floats{0}, floats{0}, floats{1e300}) },
	} {
		c := must(lagDesign().Constrain(gpc.Limits{Max: floats{1}}))
		require.NoError(t, past(c))
		require.ErrorIs(t, c.Step(floats{0.5}, floats{0.5}, floats{0}), lti.ErrOverflow)
		require.InDelta(t, 1, stepOf(t, c, 0.5, 0.5), 0)
	}
}

func TestConstrainedStartsAsARunnerDoes(t *testing.T) {
	d := must(gpc.New(modelOf("1 - 0.8z^-1", "0.2", "1", 2), gpc.Tuning{N2: 8, Nu: 2, Lambda: big.NewRat(1, 1)}))
	c, runner := must(d.Constrain(gpc.Limits{})), must(lti.NewRunner[float64](d.Controller, nil))
	require.NoError(t, c.Start(floats{5}, floats{3}, floats{7}))
	require.NoError(t, runner.Start(5, 3, 7))
	for _, y := range (floats{3, 3, 3.2, 4}) {
		require.InDelta(t, must(runner.Step(5, y)), stepOf(t, c, 5, y), 1e-12)
	}
}

// A plant that was driven by hand is predicted as well as one that the controller drove.
func TestManualModeFollowsThePlant(t *testing.T) {
	d := lagDesign()
	limits := gpc.Limits{Max: floats{1.2}, Rate: floats{0.2}}
	trace := must(must(d.Constrain(limits)).Simulate(plantOf(d), busy(1, 1, 12)))
	c := must(d.Constrain(limits))
	for k, y := range trace.Measurement[0][:11] {
		stepOf(t, c, -7, y)
		require.NoError(t, c.Track(trace.Input[0][k:k+1]))
	}
	require.InDelta(t, trace.Input[0][11], stepOf(t, c, 1, trace.Measurement[0][11]), 1e-12)
}

func TestConstrainedChecksItsSlicesAndKeepsNone(t *testing.T) {
	limits := gpc.Limits{Max: floats{0.1, 0.1}}
	c, twin := must(columnDesign().Constrain(limits)), must(columnDesign().Constrain(limits))
	limits.Max[0] = -5
	two, three := floats{1, 2}, floats{1, 2, 3}
	for _, err := range []error{c.Step(three, two, two), c.Step(two, nil, two), c.Step(two, two, three), c.Start(two, two, three), c.Track(three)} {
		require.ErrorContains(t, err, "wrong length")
	}
	require.Equal(t, floats{1, 2}, two)
	u := floats{0, 0}
	for range 3 {
		shared := floats{1, 0.2, 0.1}
		require.NoError(t, twin.Step(floats{1, 0.2}, floats{0.2, 0.1}, u))
		require.NoError(t, c.Step(shared[:2], shared[1:], shared[:2]))
		require.Equal(t, u, shared[:2])
		require.Greater(t, u[0], -5.0)
	}
	for _, zero := range []*gpc.Constrained{nil, {}} {
		_, err := zero.Simulate(columnDesign().Plant, statespace.Scenario{})
		for _, err := range []error{err, zero.Step(nil, nil, nil), zero.Start(nil, nil, nil), zero.Track(nil)} {
			require.ErrorContains(t, err, "has no controller")
		}
		require.Zero(t, zero.Report())
		require.Zero(t, zero.MaxIterations())
	}
}

func TestConstrainedNeverAllocates(t *testing.T) {
	c := must(columnDesign().Constrain(gpc.Limits{Min: floats{-1, -1}, Max: floats{1, 1}, Rate: floats{0.1, 0.1}, OutputMax: floats{0.5, 0.5}}))
	samples := []floats{{0, 0}, {1, 0}, {3, -2}, {math.NaN(), 0}, {1e300, 0}, {0}}
	u := floats{0, 0}
	require.Zero(t, testing.AllocsPerRun(10, func() {
		for _, r := range samples {
			for _, y := range samples {
				_ = c.Step(r, y, u)
				_ = c.Report()
				_ = c.Track(y)
			}
			_ = c.Start(r, r, r)
		}
	}))
}

func TestConstrainRefusesBadLimits(t *testing.T) {
	for want, limits := range map[string]gpc.Limits{
		"Min has 2 entries":       {Min: floats{0, 0}},
		"OutputMax has 2 entries": {OutputMax: floats{0, 0}},
		"Rate[0] is NaN":          {Rate: floats{math.NaN()}},
		"OutputMin[0] is NaN":     {OutputMin: floats{math.NaN()}},
		"Rate[0] is -1":           {Rate: floats{-1}},
		"Min[0] is 2 and Max":     {Min: floats{2}, Max: floats{1}},
		"Min[0] is +Inf":          {Min: floats{unlimited}},
		"OutputMax[0] is -Inf":    {OutputMax: floats{-unlimited}},
	} {
		_, err := lagDesign().Constrain(limits)
		require.ErrorIs(t, err, lti.ErrLimits)
		require.ErrorContains(t, err, want)
	}
	long, wide := *lagDesign(), *columnDesign()
	long.Tuning.N2, long.Tuning.Nu = 1000, 201
	wide.Plant, wide.Tuning = testmodel.Stable(1, poly.Z, 2, 1, 6), gpc.MIMOTuning{N2: 1000, Nu: 1}
	for _, constrain := range []func(gpc.Limits) (*gpc.Constrained, error){long.Constrain, wide.Constrain} {
		_, err := constrain(gpc.Limits{})
		require.ErrorIs(t, err, lti.ErrLimits)
		require.ErrorContains(t, err, "past the limit")
	}
	for _, constrain := range []func(gpc.Limits) (*gpc.Constrained, error){(*gpc.Design)(nil).Constrain, new(gpc.MIMODesign).Constrain} {
		_, err := constrain(gpc.Limits{})
		require.ErrorContains(t, err, "is empty")
	}
}

func TestConstrainRefusesAFilterThatRoundingMakesUnstable(t *testing.T) {
	d := must(gpc.New(modelOf("1 - 0.8z^-1", "1", "(1 - 0.999z^-1)^8", 1), gpc.Tuning{N2: 3, Nu: 1}))
	_, err := d.Constrain(gpc.Limits{})
	require.ErrorContains(t, err, "unstable once it is rounded")
}

func TestConstrainedSimulationTakesAnotherPlant(t *testing.T) {
	c := must(lagDesign().Constrain(gpc.Limits{Min: floats{-1}, Max: floats{1}}))
	of := func(text string) statespace.Model { return must(statespace.FromTF(lti.MustParse(text))) }
	sc := statespace.Scenario{Samples: 400, Reference: []lti.Signal{lti.Step(1, 0)}, InputDisturbance: []lti.Signal{lti.Step(0.1, 0)}}
	trace := must(c.Simulate(of("0.2/(z^2 (z - 0.85))"), sc))
	require.InDelta(t, 1, trace.Output[0][399], 1e-9)
	require.InDelta(t, 0.65, trace.Input[0][399], 1e-9)

	trace, err := c.Simulate(of("1/(z - 3)"), sc)
	require.ErrorIs(t, err, lti.ErrOverflow)
	require.Greater(t, len(trace.Output[0]), 100)
	require.Len(t, trace.Reference[0], len(trace.Input[0]))

	for want, plant := range map[string]statespace.Model{
		"is in s": of("1/(s + 1)"), "must delay": of("z/(z - 0.5)"), "2 inputs": columnDesign().Plant, "the plant:": {},
	} {
		_, err := c.Simulate(plant, sc)
		require.ErrorContains(t, err, want)
	}
	for want, sc := range map[string]statespace.Scenario{"Actuator": {Actuator: &statespace.RunOptions{}}, "Samples is -1": {Samples: -1}} {
		_, err := c.Simulate(of("1/z"), sc)
		require.ErrorContains(t, err, want)
	}
}
