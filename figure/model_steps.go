package figure

import (
	"fmt"

	"gonum.org/v1/plot/vg"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// A Model is a state-space model with its name in the legend.
type Model struct {
	Name  string
	Model statespace.Model

	// Weight is for [SingularValues] alone. Unless it is zero, it is drawn as a bound: one over its greatest
	// singular value. Where the model stays under that, the weighted model's gain is below 1.
	Weight statespace.Model
}

const (
	// maxGridSide bounds the rows and the columns of a grid of panels, which then still fits a page.
	maxGridSide = 12
	// channelHeight is that of the axes of one channel among several.
	channelHeight = 95
)

// ModelSteps draws the responses of models to a unit step, with a row for each output and a column for each
// input. The models have the same numbers of those, at most 12 of each. The panels of a row share their scale,
// so that the inputs can be compared. The grid is as for [Step].
func ModelSteps(grid lti.Grid, models ...Model) (Figure, error) {
	seconds, err := checkStepModels(models)
	if err != nil {
		return Figure{}, err
	}
	_, inputs, outputs := models[0].Model.Dims()
	entries := inputs * outputs
	var all [][]lti.Response // of the model whose entries are being asked for
	respond := func(k int, grid lti.Grid) (lti.Response, error) {
		if k%entries == 0 {
			all, err = models[k/entries].Model.StepResponse(grid)
			if err != nil {
				return lti.Response{}, err
			}
		}
		return all[k%entries/inputs][k%inputs], nil
	}
	responses, err := together(grid, len(models)*entries, respond, func(k int) string { return fmt.Sprint("model ", k/entries+1) })
	if err != nil {
		return Figure{}, err
	}
	var f Figure
	for i := range outputs {
		panels, shared := make([]panel, inputs), span{}
		for j := range panels {
			overlaid := make([]lti.Response, len(models))
			for k := range overlaid {
				overlaid[k] = responses[k*entries+i*inputs+j]
			}
			p := stepPanel(overlaid, func(k int) string { return models[k].Name })
			if i == 0 {
				p.title = fmt.Sprint("From input ", j+1)
			}
			if i == outputs-1 {
				p.x.label = timeLabel(seconds)
			}
			panels[j] = p
			for _, r := range overlaid {
				shared = shared.with(r.Value...)
			}
		}
		for j := range panels {
			panels[j].y.span = shared.with(0).padded(usualPadding)
		}
		panels[0].y.label = fmt.Sprint("To output ", i+1)
		f.rows = append(f.rows, row{panels: panels, height: max(channelHeight, stepHeight/vg.Length(outputs))})
	}
	return f, nil
}

// checkStepModels reports whether models of one shape share seconds, or else samples, as the unit of time.
func checkStepModels(models []Model) (seconds bool, err error) {
	for i, m := range models {
		if err := m.Model.Validate(); err != nil {
			return false, badData("model %d: %w", i+1, err)
		}
		_, inputs, outputs := m.Model.Dims()
		_, firstInputs, firstOutputs := models[0].Model.Dims()
		timed := m.Model.Var != poly.Z || m.Model.Period != nil
		switch {
		case max(inputs, outputs) > maxGridSide:
			return false, badData("model %d has %d inputs and %d outputs, but may have %d of each; choose some with Select", i+1, inputs, outputs, maxGridSide)
		case inputs != firstInputs || outputs != firstOutputs:
			return false, badData("model %d has %d inputs and %d outputs, but model 1 has %d and %d", i+1, inputs, outputs, firstInputs, firstOutputs)
		case i > 0 && timed != seconds:
			return false, badData("models 1 and %d are in seconds and in samples; give each discrete one a Period", i+1)
		}
		seconds = timed
	}
	return seconds, checkCount("models", len(models))
}
