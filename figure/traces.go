package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/statespace"
)

// A Trace is a simulation with several inputs and outputs, with its name in the legend.
type Trace struct {
	Name  string
	Trace statespace.Trace

	// The limits to draw on the inputs and on the outputs. As in [statespace.RunOptions], each has an entry for
	// each channel or none, and an infinite entry, or 0 in both, is no limit.
	Min, Max             []float64
	OutputMin, OutputMax []float64
}

var limitPen = draw.LineStyle{Color: ink, Width: 0.8, Dashes: []vg.Length{1, 2}}

// Traces draws simulations on one axis of time: a panel for each output with its reference, and beneath them one
// for each input, as stairs. A limit is drawn where the signal comes near enough for both to be seen. The traces have
// the same channels, at most 24 in all. In other ways they are as for [Runs].
func Traces(traces ...Trace) (Figure, error) {
	if err := checkCount("traces", len(traces)); err != nil {
		return Figure{}, err
	}
	first := traces[0].Trace
	outputs, inputs := len(first.Output), len(first.Input)
	if outputs == 0 || inputs == 0 || outputs+inputs > maxPanels {
		return Figure{}, badData("trace 1 has %d outputs and %d inputs, but needs some of each, and at most %d in all", outputs, inputs, maxPanels)
	}
	channels := make([]channel, outputs+inputs)
	for k, t := range traces {
		period, err := t.check(first)
		if err != nil {
			return Figure{}, badData("trace %d: %w", k+1, err)
		}
		name := nameOf(t.Name, k, len(traces))
		for i, y := range t.Trace.Output {
			if len(t.Trace.Reference) > 0 {
				channels[i].plotReference(stairs(series(t.Trace.Reference[i], period)))
			}
			channels[i].plot(name, series(y, period), pen(k))
			channels[i].noteLimits(t.OutputMin, t.OutputMax, i)
			channels[i].y.label = fmt.Sprint("Output ", i+1)
		}
		for j, u := range t.Trace.Input {
			channels[outputs+j].plot(name, stairs(series(u, period)), pen(k))
			channels[outputs+j].noteLimits(t.Min, t.Max, j)
			channels[outputs+j].y.label = fmt.Sprint("Input ", j+1)
		}
	}
	channels[len(channels)-1].x.label = timeLabel(first.Period != nil)
	var f Figure
	for _, c := range channels {
		c.drawLimits()
		c.x.span, c.y.span = c.x.padded(0), c.y.padded(usualPadding)
		f.rows = append(f.rows, row{panels: []panel{c.panel}, height: channelHeight})
	}
	return f, nil
}

// A channel is the panel of one output or input.
type channel struct {
	panel
	references [][]complex128
	limits     []float64
}

func (c *channel) plotReference(points []complex128) {
	if !slices.ContainsFunc(c.references, func(shown []complex128) bool { return slices.Equal(shown, points) }) {
		c.references = append(c.references, points)
		c.plot("reference", points, guidePen)
	}
}

// noteLimits keeps entry i of the limits, where there is one.
func (c *channel) noteLimits(lo, hi []float64, i int) {
	if len(lo) > 0 && len(hi) > 0 && lo[i] == 0 && hi[i] == 0 {
		return
	}
	for _, list := range [][]float64{lo, hi} {
		if len(list) > 0 && !slices.Contains(c.limits, list[i]) {
			c.limits = append(c.limits, list[i])
		}
	}
}

// drawLimits leaves out those so far away that they would flatten the signal.
func (c *channel) drawLimits() {
	const reach = 3 // heights of the signal
	near := c.y.padded(reach)
	for _, limit := range c.limits {
		if near.lo <= limit && limit <= near.hi {
			c.y.span = c.y.with(limit)
			c.add("limit", rule{at: limit, pen: limitPen})
		}
	}
}

// check returns the time from one sample to the next.
func (t Trace) check(first statespace.Trace) (period float64, err error) {
	s, outputs, inputs := t.Trace, len(first.Output), len(first.Input)
	if len(s.Output) != outputs || len(s.Input) != inputs {
		return 0, fmt.Errorf("it has %d outputs and %d inputs, but trace 1 has %d and %d", len(s.Output), len(s.Input), outputs, inputs)
	}
	fits := func(entries, channels int) bool { return entries == 0 || entries == channels }
	if !fits(len(s.Reference), outputs) || !fits(len(t.OutputMin), outputs) || !fits(len(t.OutputMax), outputs) || !fits(len(t.Min), inputs) || !fits(len(t.Max), inputs) {
		return 0, fmt.Errorf("the references and the limits need an entry for each of its %d outputs or %d inputs, or none", outputs, inputs)
	}
	if slices.ContainsFunc(slices.Concat(t.Min, t.Max, t.OutputMin, t.OutputMax), math.IsNaN) {
		return 0, errors.New("a limit is NaN")
	}
	// The channels are checked in pairs, as runs.
	for i := range max(outputs, inputs) {
		run := lti.Trace[float64]{Output: s.Output[min(i, outputs-1)], Input: s.Input[min(i, inputs-1)], Period: s.Period}
		if i < len(s.Reference) {
			run.Reference = s.Reference[i]
		}
		if len(run.Output) != len(s.Output[0]) {
			return 0, fmt.Errorf("output %d has %d samples, but output 1 has %d", i+1, len(run.Output), len(s.Output[0]))
		}
		period, err = Run{Trace: run}.check(Run{Trace: lti.Trace[float64]{Period: first.Period}})
		if err != nil {
			return 0, fmt.Errorf("channel %d: %w", i+1, err)
		}
	}
	return period, nil
}
