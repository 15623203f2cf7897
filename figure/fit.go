package figure

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
)

// An Estimate is an identified model with its name in the legend.
type Estimate struct {
	Name  string
	Model identify.Model
}

var measuredPen = draw.LineStyle{Color: color.Gray{150}, Width: 1}

// Fit draws the measured output of a log with what each model simulates from its input, and beneath them the input, as
// stairs. Without a model it draws the log alone. Time is the log's own, or in seconds if it has only a period, and
// else in samples. The simulation is that of [identify.Model.Simulate].
func Fit(d identify.Data, models ...Estimate) (Figure, error) {
	if len(models) > maxCurves {
		return Figure{}, badData("there are %d models, but must be at most %d", len(models), maxCurves)
	}
	log := Run{Trace: lti.Trace[float64]{Output: d.Y, Input: d.U, Period: d.Period}}
	period, err := log.check(log)
	if err != nil {
		return Figure{}, badData("the log: %w", err)
	}
	points := func(signal []float64) []complex128 { return series(signal, period) }
	if len(d.Time) > 0 {
		if len(d.Time) != len(d.Y) || !slices.IsSorted(d.Time) || !drawable(d.Time[0]) || !drawable(d.Time[len(d.Time)-1]) {
			return Figure{}, badData("the log needs a finite time for each of its %d rows, which never goes back, or none", len(d.Y))
		}
		points = func(signal []float64) []complex128 {
			return envelope(len(signal), func(i int) complex128 { return complex(d.Time[i], signal[i]) })
		}
	}
	output, input := panel{y: axis{label: "Output y"}}, panel{y: axis{label: "Input u"}}
	output.plot("measured", points(d.Y), measuredPen)
	input.plot("measured", stairs(points(d.U)), measuredPen)
	for i, m := range models {
		simulated, err := m.Model.Simulate(d)
		if err != nil {
			return Figure{}, badData("model %d: %w", i+1, err)
		}
		output.plot(cmp.Or(nameOf(m.Name, i, len(models)), "simulated"), points(simulated), pen(i))
	}
	input.x.label = timeLabel(d.Period != nil || len(d.Time) > 0)
	input.x.span = input.x.padded(frequencyPadding) // so that a step in the first row is clear of the frame
	output.x.span, output.y.span, input.y.span = input.x.span, output.y.padded(usualPadding), input.y.padded(usualPadding)
	return column(output, upperHeight, input, inputHeight), nil
}
