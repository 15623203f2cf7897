package figure_test

import (
	"fmt"
	"io"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func ExampleModelSteps() {
	m := matrix.MustParseRat
	rooms := statespace.Model{A: m("[-2 1; 1 -2]"), B: m("[1 0; 0 1]"), C: m("[1 0; 0 1]"), Var: poly.S}
	f, err := figure.ModelSteps(lti.Grid{}, figure.Model{Name: "two rooms", Model: rooms})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Encode(io.Discard, figure.SVG)) // or f.Save("rooms.svg")
	// Output: <nil>
}

func ExampleTraces() {
	m := matrix.MustParseRat
	loop := statespace.Loop{
		Plant:      statespace.Model{A: m("0.9"), B: m("[0.1 0.2]"), C: m("1"), Var: poly.Z},
		Controller: statespace.Model{D: m("[3 -3; 1 -1]")},
	}
	limits := statespace.RunOptions{Max: []float64{1, 1}}
	trace, err := loop.Simulate(statespace.Scenario{Reference: []lti.Signal{lti.Step(1, 0)}, Actuator: &limits})
	if err != nil {
		log.Fatal(err)
	}
	f, err := figure.Traces(figure.Trace{Trace: trace, Max: limits.Max})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Encode(io.Discard, figure.SVG)) // or f.Save("run.svg")
	// Output: <nil>
}

// channelsText returns the SVG of a figure that must have been drawn.
func channelsText(f figure.Figure, err error) string {
	var text strings.Builder
	if err == nil {
		err = f.Encode(&text, figure.SVG)
	}
	if err != nil {
		panic(err)
	}
	return text.String()
}

func TestModelStepsHasAPanelForEachEntry(t *testing.T) {
	wide := figure.Model{Name: "wide", Model: testmodel.Stable(1, poly.S, 2, 3, 2)}
	gain := figure.Model{Name: "gain", Model: statespace.Model{D: matrix.MustParseRat("[1 0 2; 0 0 0]")}}
	text := channelsText(figure.ModelSteps(lti.Grid{Points: 20}, wide, gain))
	for _, want := range []string{"From input 3", "To output 2", "wide", "gain"} {
		require.Equal(t, 1, strings.Count(text, want), want)
	}
	require.Equal(t, 3, strings.Count(text, "Time (s)"))
	for want, models := range map[string][]figure.Model{
		"0 models": nil, "model 2: ": {wide, {}}, "model 1 has 3 and 2": {wide, {Model: testmodel.Tank()}},
		"in samples": {wide, {Model: testmodel.Stable(1, poly.Z, 2, 3, 2)}}, "Select": {{Model: statespace.Model{D: matrix.Identity(13)}}},
	} {
		_, err := figure.ModelSteps(lti.Grid{}, models...)
		require.ErrorIs(t, err, figure.ErrData)
		require.ErrorContains(t, err, want)
	}
}

func TestTracesDrawTheLimitsThatAreNear(t *testing.T) {
	ramp := []float64{0, 1, 2}
	trace := statespace.Trace{Output: [][]float64{ramp, ramp}, Input: [][]float64{ramp}}
	require.Contains(t, channelsText(figure.Traces(figure.Trace{Trace: trace, Max: []float64{2}})), "limit")
	require.Contains(t, channelsText(figure.Traces(figure.Trace{Trace: trace, OutputMin: []float64{math.Inf(-1), -1}})), "limit")
	require.NotContains(t, channelsText(figure.Traces(figure.Trace{Trace: trace, Max: []float64{1e6}})), "limit")
	require.NotContains(t, channelsText(figure.Traces(figure.Trace{Trace: trace, Min: []float64{0}, Max: []float64{0}})), "limit")
	for _, bad := range []figure.Trace{
		{}, {Trace: trace, Max: ramp}, {Trace: trace, Min: []float64{math.NaN()}},
		{Trace: statespace.Trace{Output: [][]float64{ramp, ramp[:1]}, Input: trace.Input}},
		{Trace: statespace.Trace{Output: [][]float64{ramp, {0, 1, math.NaN()}}, Input: trace.Input}},
	} {
		_, err := figure.Traces(figure.Trace{Trace: trace}, bad)
		require.ErrorIs(t, err, figure.ErrData)
	}
}
