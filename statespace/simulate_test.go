package statespace_test

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

func sampleOf(channels [][]float64, k int) (values []float64) {
	for _, c := range channels {
		values = append(values, c[k])
	}
	return values
}

// requireExactSteps compares signals with the exact response of a model in z to a step in its first input.
func requireExactSteps(t require.TestingT, m statespace.Model, got [][]float64) {
	states, inputs, outputs := m.Dims()
	x, u, peaks := matrix.Zero(states, 1), matrix.Identity(inputs).Slice(0, inputs, 0, 1), make([]float64, outputs)
	for k := range got[0] {
		y := m.D.Mul(u)
		if states > 0 {
			y, x = y.Add(m.C.Mul(x)), m.A.Mul(x).Add(m.B.Mul(u))
		}
		for i, want := range slices.Concat(y.Floats()...) {
			peaks[i] = max(peaks[i], math.Abs(want))
			require.InDelta(t, want, got[i][k], cmp.Or(1e-15*peaks[i], 1e-21), "output %d at sample %d", i, k)
		}
	}
}

func firstSteps(channels int) []lti.Signal {
	return append([]lti.Signal{lti.Step(1, 0)}, make([]lti.Signal, channels-1)...)
}

func TestSimulateFollowsEveryPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plant := testmodel.Any(poly.Z, 3).Draw(t, "plant")
		_, inputs, outputs := plant.Dims()
		k := testmodel.Random(1, poly.Z, 2, 2*outputs, inputs)
		k.D = testmodel.Random(2, poly.Z, inputs, 2*outputs, 1).B
		loop := statespace.Loop{Plant: plant, Controller: k}
		run := func(sc statespace.Scenario) statespace.Trace {
			sc.Samples = 5
			return runMust(loop.Simulate(sc))
		}
		followed := run(statespace.Scenario{Reference: firstSteps(outputs)})
		requireExactSteps(t, runMust(loop.Path(lti.ReferencePath)), followed.Output)
		requireExactSteps(t, runMust(loop.Path(lti.CommandPath)), followed.Input)
		requireExactSteps(t, runMust(loop.Path(lti.LoadPath)), run(statespace.Scenario{InputDisturbance: firstSteps(inputs)}).Output)
		sensitivity := runMust(loop.Path(lti.OutputPath))
		requireExactSteps(t, sensitivity, run(statespace.Scenario{OutputDisturbance: firstSteps(outputs)}).Output)
		requireExactSteps(t, sensitivity, run(statespace.Scenario{MeasurementNoise: firstSteps(outputs)}).Measurement)
	})
}

func TestSimulateIsAccurateWhereFloat64IsNot(t *testing.T) {
	for _, plant := range []statespace.Model{
		runModel("[0.9 0; 0 0.900000000000000000000000000001]", "[1e-12; 1e-12]", "[1 -1]", "0"), // 1e-42 is left of the difference
		runModel("[0.1 0; 0 0.1]", "[0.3; 0.7]", "[7 -3]", "0"),                                  // nothing is
		runModel("[0.5 1e300; 0 0.3]", "[0; 1e-300]", "[1e-12 0]", "0"),
		runModel("[10.1 -9.8; 9.7 -9.4]", "[1; 1]", "[1 0]", "0"),
		runModel("[5.3 -5; 0 0.3]", "[0.1; 0.1]", "[1 0]", "0"), // an unstable mode that only rounding excites
	} {
		loop := statespace.Loop{Plant: plant, Controller: statespace.Model{D: matrix.MustParseRat("[1 0]")}}
		requireExactSteps(t, plant, runMust(loop.Simulate(statespace.Scenario{Samples: 60, Reference: firstSteps(1)})).Output)
	}
}

func TestSimulateKeepsLimitsAsARunnerDoes(t *testing.T) {
	opts := &statespace.RunOptions{Min: []float64{-0.3, 0.1}, Max: []float64{0.7, math.Inf(1)}, Rate: []float64{0, 0.2}}
	for _, direct := range []string{"[0 0; 0 0]", "[0.5 -0.6; 0.7 0.4]"} {
		plant := runModel("[0.9 0.1; 0 0.8]", "[0.2 0.1; -0.1 0.3]", "[1 0; 0 1]", direct)
		trace := runMust(statespace.Loop{Plant: plant, Controller: runPI()}.Simulate(statespace.Scenario{
			Reference: []lti.Signal{lti.SquareWave(2, 40), lti.SquareWave(1, 26)}, Initial: []float64{1, -2},
			MeasurementNoise: []lti.Signal{lti.UniformNoise(0.1, 1), {}}, Actuator: opts,
		}))
		c := runMust(statespace.NewRunner[float64](runPI(), opts))
		x := matrix.MustParseRat("[1; -2]")
		for k := range 100 {
			u := sampleOf(trace.Input, k)
			require.InDeltaSlice(t, runSteps(t, c, 1, 2, sampleOf(trace.Reference, k), sampleOf(trace.Measurement, k))[0], u, 1e-12)
			column := runMust(matrix.NewRat(u)).Transpose()
			require.InDeltaSlice(t, slices.Concat(x.Add(plant.D.Mul(column)).Floats()...), sampleOf(trace.Output, k), 1e-12)
			x = plant.A.Mul(x).Add(plant.B.Mul(column))
		}
		require.Equal(t, []float64{-0.3, 0.7, 0.1}, []float64{slices.Min(trace.Input[0]), slices.Max(trace.Input[0]), slices.Min(trace.Input[1])})
	}
}

func TestSimulateNamesWhatIsWrong(t *testing.T) {
	gain := func(d string) statespace.Model { return statespace.Model{D: matrix.MustParseRat(d)} }
	loop := statespace.Loop{Plant: runModel("1e10", "1", "1", "1"), Controller: gain("[1 0]")}
	for want, sc := range map[string]statespace.Scenario{
		"Samples is -1": {Samples: -1}, "Initial has 2": {Initial: []float64{1, 2}}, "NaN": {Initial: []float64{math.NaN()}},
		"Reference has 2": {Reference: firstSteps(2)}, "InputDisturbance[0]": {InputDisturbance: []lti.Signal{lti.Step(1, -1)}},
		"sample 0":  {MeasurementNoise: []lti.Signal{lti.Sequence(math.Inf(1))}},
		"Min has 2": {Actuator: runWithin(1, 1)},
	} {
		_, err := loop.Simulate(sc)
		require.ErrorContains(t, err, want)
	}
	trace, err := loop.Simulate(statespace.Scenario{Initial: []float64{1}})
	require.ErrorIs(t, err, lti.ErrOverflow)
	require.Equal(t, []int{31, 31}, []int{len(trace.Output[0]), len(trace.Reference[0])})
	loop.Controller = gain("[0 1]")
	_, err = loop.Simulate(statespace.Scenario{})
	require.ErrorIs(t, err, statespace.ErrIllPosed)
	loop.Controller = gain("[0 2]")
	_, err = loop.Simulate(statespace.Scenario{Actuator: runWithin(1)})
	require.ErrorIs(t, err, statespace.ErrIllPosed)
	loop.Plant = testmodel.Tank()
	_, err = loop.Simulate(statespace.Scenario{})
	require.ErrorIs(t, err, lti.ErrNotSampled)
}

func TestCertifyJudgesTheRoundedController(t *testing.T) {
	// The loop's pole is 2 - 1.00000001, and 1 in float32.
	loop := statespace.Loop{Plant: runModel("2", "1", "1", "0"), Controller: statespace.Model{D: matrix.MustParseRat("[0 -1.00000001]")}}
	require.True(t, runMust(loop.Certify(lti.Float64(), routh.Region{})).Stable)
	require.False(t, runMust(loop.Certify(lti.Float64(), runMust(routh.Disc(new(big.Rat), big.NewRat(9, 10))))).Stable)
	refuted := runMust(loop.Certify(lti.Float32(), routh.Region{}))
	require.Contains(t, refuted.String(), "not stable with coefficients in float32")
	require.True(t, refuted.Controller.D.Equal(matrix.MustParseRat("[0 -1]")))
	_, err := loop.Certify(lti.FixedPoint(1, 1), routh.Region{})
	require.ErrorContains(t, err, "the word")
}
