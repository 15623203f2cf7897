package statespace_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

func TestTheColumnDoesNotWindUpWithOneInputAtItsLimit(t *testing.T) {
	plant := runMust(statespace.Sample(testmodel.WoodBerry(), lti.Sampling{Period: big.NewRat(1, 1)}))
	loop := runMust(statespace.LQG(statespace.LQGSpec{Plant: plant, R: matrix.MustParseRat("[10 0; 0 10]"), Integral: matrix.MustParseRat("[0.01 0; 0 0.01]")}))
	require.True(t, runMust(loop.Certify(lti.Float32(), routh.Region{})).Stable)
	trace := runMust(loop.Simulate(statespace.Scenario{
		Samples: 400, Reference: []lti.Signal{lti.Step(1, 0).Add(lti.Step(-0.7, 300)), {}}, Actuator: runWithin(0.1, 0),
	}))
	require.Equal(t, slices.Repeat([]float64{0.1}, 280), trace.Input[0][20:300])
	require.Less(t, trace.Input[0][301], 0.095)
	require.Less(t, slices.Max(trace.Output[1]), 0.1)
	require.Greater(t, slices.Min(trace.Output[0][300:]), 0.295)
	require.InDeltaSlice(t, []float64{0.3, 0}, sampleOf(trace.Output, 399), 1e-3)

	// Taken over in that state, it stays there.
	c := runMust(statespace.NewRunner[float64](loop.Controller, nil))
	u := sampleOf(trace.Input, 299)
	y := sampleOf(trace.Output, 299)
	require.NoError(t, c.Start(y, y, u))
	for _, got := range runSteps(t, c, 50, 2, y, y) {
		require.InDeltaSlice(t, u, got, 1e-6)
	}
}

func TestThePendulumStaysUpAtItsLimit(t *testing.T) {
	plant := runMust(testmodel.Pendulum().Discretize(lti.Sampling{Period: big.NewRat(1, 50)}))
	loop := runMust(statespace.LQG(statespace.LQGSpec{Plant: plant, R: matrix.MustParseRat("1e-4"), V: matrix.MustParseRat("[1e-5 0; 0 1e-5]")}))
	sc := statespace.Scenario{Samples: 400, Initial: []float64{0, 0, 0.03, 0}}
	require.Greater(t, slices.Max(runMust(loop.Simulate(sc)).Input[0]), 2.0)
	sc.Actuator = runWithin(1)
	require.InDeltaSlice(t, []float64{0, 0}, sampleOf(runMust(loop.Simulate(sc)).Output, 399), 1e-6)
}

func TestThePlantsOfTheLiteratureRun(t *testing.T) {
	for _, p := range testmodel.Plants(t) {
		_, inputs, outputs := p.Model.Dims()
		require.Len(t, runMust(p.Model.StepResponse(lti.Grid{Points: 20})), outputs, p.Name)
		loop := runMust(statespace.LQG(statespace.LQGSpec{Plant: runMust(p.Model.Discretize(lti.Sampling{Period: big.NewRat(1, 20)}))}))
		require.True(t, runMust(loop.Certify(lti.Float64(), routh.Region{})).Stable, p.Name)
		opts := &statespace.RunOptions{Rate: slices.Repeat([]float64{0.01}, inputs)}
		trace := runMust(loop.Simulate(statespace.Scenario{Samples: 20, Reference: firstSteps(outputs), Actuator: opts}))
		c := runMust(statespace.NewRunner[float64](loop.Controller, opts))
		for k := range 20 {
			require.InDeltaSlice(t, sampleOf(trace.Input, k), runSteps(t, c, 1, inputs, sampleOf(trace.Reference, k), sampleOf(trace.Output, k))[0], 1e-6, p.Name)
		}
	}
}
