package figure_test

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

// drawsOrRefuses checks that a figure is refused with an error of the library, or can be written.
func drawsOrRefuses(t *testing.T, name string, draw func() (figure.Figure, error)) {
	assert.NotPanics(t, func() {
		f, err := draw()
		if err == nil {
			err = f.Encode(io.Discard, figure.SVG)
		}
		if err != nil {
			assert.Regexp(t, "^(figure|routh|lti): ", err.Error(), name)
		}
	}, name)
}

func TestAwkwardSystemsCauseNoPanic(t *testing.T) {
	systems := []lti.TF{{}}
	for _, text := range []string{"0", "2", "s", "z^2", "1/s^2", "(s - 1)/(s - 1)", "z^-1", "1e400/(s + 1)", "1/(s + 1e-400)", "1/(s + 1e400)", "exp(-s)",
		"s exp(-s)", "1e400exp(-s)/s", "1e-400exp(-s)/s", "exp(-1e90s)/(s+1)", "exp(-1e-90s)/s^2"} {
		systems = append(systems, lti.MustParse(text))
	}
	for _, g := range systems {
		drawsOrRefuses(t, fmt.Sprint("Bode ", g), func() (figure.Figure, error) { return figure.Bode(figure.System{TF: g}) })
		drawsOrRefuses(t, fmt.Sprint("Step ", g), func() (figure.Figure, error) { return figure.Step(lti.Grid{Points: 5}, figure.System{TF: g}) })
		drawsOrRefuses(t, fmt.Sprint("Nyquist ", g), func() (figure.Figure, error) { return figure.Nyquist(g) })
		drawsOrRefuses(t, fmt.Sprint("LoopSteps ", g), func() (figure.Figure, error) {
			return figure.LoopSteps(lti.Grid{Points: 5}, []figure.Loop{{Loop: lti.Loop{Plant: g, Controller: lti.RST{R: g.Den, S: g.Den, T: g.Den}}}})
		})
		drawsOrRefuses(t, fmt.Sprint("PoleZero ", g), func() (figure.Figure, error) { return figure.PoleZero(g, routh.Region{}) })
		drawsOrRefuses(t, fmt.Sprint("RootLocus ", g), func() (figure.Figure, error) { return figure.RootLocus(g, routh.Region{}) })
	}
}

func TestAwkwardSpecsCauseNoPanic(t *testing.T) {
	for _, text := range []string{"0", "2", "-1", "s", "z^2", "1/s^2", "(s - 1)/(s - 1)", "z^-1", "1e400/(s + 1)", "1/(s + 1e-400)", "1/(s + 1e400)",
		"s exp(-s)", "1e400exp(-s)/s", "1e-400exp(-s)/s"} {
		g := lti.MustParse(text)
		asPlant := tune.Spec{Plants: []lti.TF{g}}
		asWeight := tune.Spec{Plants: []lti.TF{lti.MustParse("1/(s+1)")}, Limits: []tune.Limit{{Max: big.NewRat(2, 1), Weight: g}}}
		for _, spec := range []tune.Spec{asPlant, asWeight} {
			drawsOrRefuses(t, text, func() (figure.Figure, error) { return figure.Sensitivities(spec, lti.RST{R: g.Den, S: g.Den}) })
		}
	}
}

func TestAwkwardChartsCauseNoPanic(t *testing.T) {
	side := routh.Interval{Lo: new(big.Rat), Hi: big.NewRat(2, 1)}
	for _, text := range []string{"0", "2", "s", "(s - 1)/(s - 1)", "exp(-1e400s)/(s + 1)"} {
		for _, ctx := range []context.Context{nil, context.Background()} {
			drawsOrRefuses(t, text, func() (figure.Figure, error) { return figure.GainAndDelay(ctx, lti.MustParse(text), side, side) })
		}
	}
}

func TestAwkwardTracesCauseNoPanic(t *testing.T) {
	signals := [][]float64{nil, {1}, {math.NaN(), math.Inf(1)}, {math.MaxFloat64, -math.MaxFloat64}, {0, 5e-324}}
	for _, y := range signals {
		for _, u := range [][]float64{nil, y} {
			for _, period := range []*big.Rat{nil, new(big.Rat), big.NewRat(-1, 1)} {
				run := figure.Run{Trace: lti.Trace[float64]{Reference: u, Output: y, Measurement: u, Input: u, Period: period}}
				drawsOrRefuses(t, fmt.Sprint(y, u, period), func() (figure.Figure, error) { return figure.Runs([]figure.Run{run}) })
				drawsOrRefuses(t, fmt.Sprint(y, u, period), func() (figure.Figure, error) {
					return figure.Runs([]figure.Run{run}, figure.Event{Sample: math.MaxInt}, figure.Event{Sample: -1})
				})
			}
		}
	}
}

func TestAwkwardSetsCauseNoPanic(t *testing.T) {
	family, err := lti.PIFamily(lti.MustParse("1/(s + 1)"))
	require.NoError(t, err)
	set, err := routh.Stabilizing(context.Background(), family)
	require.NoError(t, err)
	boxes := []routh.Box{nil, {"kp": {}, "ki": {}}, routh.MustParseBox("kp = [0, 0], ki = [0, 1e400]"), routh.MustParseBox("kp = [0, 1], ki = [0, 1]")}
	for _, view := range []figure.View{{}, {X: "kp", Y: "kp"}, {X: "kp", Y: "ki"}, {X: "kp", Y: "ki", Slices: []*big.Rat{nil}}} {
		drawsOrRefuses(t, "zero paving", func() (figure.Figure, error) { return figure.Paving(view, routh.Paving{}) })
		for _, box := range boxes {
			for _, s := range []*routh.Set{nil, {}, set} {
				for _, ctx := range []context.Context{nil, context.Background()} {
					drawsOrRefuses(t, fmt.Sprint(view, box), func() (figure.Figure, error) { return figure.Set(ctx, s, view, box) })
				}
			}
		}
	}
}

func TestZeroAndMissizedFiguresAreRefused(t *testing.T) {
	var zero figure.Figure
	assert.NotContains(t, fmt.Sprint(zero), "PANIC")
	assert.Error(t, zero.WithTitle("a").Encode(io.Discard, figure.SVG))
	assert.Error(t, zero.Save(""))
	drawsOrRefuses(t, "stack", func() (figure.Figure, error) { return figure.Stack(zero) })
	f, err := figure.PoleZero(lti.MustParse("1/s"), routh.Region{})
	require.NoError(t, err)
	assert.Error(t, f.Encode(nil, figure.SVG))
	assert.Error(t, f.WithSize(-1, math.MaxInt).Encode(io.Discard, figure.PNG))
}
