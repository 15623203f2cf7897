package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

const (
	// lesserWidth is that of the curves under a model's greatest singular value, and of its bound.
	lesserWidth = 0.7
	// lesserDepth is how far the axis follows the lesser values under all of the greatest, in dB.
	lesserDepth = 120
)

// SingularValues draws the singular values of models against the frequency, a discrete one up to its Nyquist
// frequency. A model's curves share a pen, which is heavier for the greatest. Its peak is marked and given in the
// legend, as [statespace.Model.Peak] finds it, and the curves close in on every resonance, however narrow.
// A peak at frequency 0 or +Inf is marked at the edge. A singular value that is 0 throughout has no curve.
// A [Model.Weight] is drawn as a bound.
func SingularValues(models ...Model) (Figure, error) {
	return SingularValuesWithin(lti.Band{}, models...)
}

// SingularValuesWithin is [SingularValues] on a band of frequencies, with only the peaks that lie in it. An end
// of 0 is chosen to suit the models.
func SingularValuesWithin(band lti.Band, models ...Model) (Figure, error) {
	if err := checkCount("models", len(models)); err != nil {
		return Figure{}, err
	}
	band, err := checkBand(band)
	if err != nil {
		return Figure{}, err
	}
	sweeps := make([]gainSweep, len(models))
	var across span
	for i, g := range models {
		sweeps[i], err = newGainSweep(g, band)
		if err != nil {
			return Figure{}, fmt.Errorf("%w (model %d)", err, i+1)
		}
		if sweeps[i].unit() != sweeps[0].unit() {
			return Figure{}, badData("models 1 and %d are in seconds and in samples; give each discrete one a Period", i+1)
		}
		own := sweeps[i].band(sweeps[i].peak.Frequency)
		across = across.with(own.lo, own.hi)
	}
	across = limited(across, band)
	p := panel{x: axis{"Frequency (" + sweeps[0].unit() + ")", across, decades}, y: axis{label: "Singular values (dB)"}}
	p.add("", rule{0, false, framePen})
	for i, s := range sweeps {
		if err := s.draw(&p, nameOf(models[i].Name, i, len(models)), pen(i)); err != nil {
			return Figure{}, fmt.Errorf("%w (model %d)", err, i+1)
		}
	}
	p.x.span, p.y.span = across.padded(frequencyPadding), p.y.with(p.y.middle()-1, p.y.middle()+1).padded(bodePadding)
	return single(p, stepHeight), nil
}

// A gainSweep has the poles and the zeros of a model and of its weight.
type gainSweep struct {
	sweep
	model, weight statespace.Model
	weighted      bool
	peak          lti.Margin
}

func newGainSweep(g Model, asked lti.Band) (s gainSweep, err error) {
	s.model, s.weight = g.Model, g.Weight
	states, inputs, outputs := g.Weight.Dims()
	s.weighted = states+inputs+outputs > 0
	s.peak.Value, s.peak.Frequency, err = g.Model.Peak()
	if err != nil {
		return s, badData("%w", err)
	}
	if s.peak.Value == 0 {
		return s, badData("the transfer matrix is 0 in float64, which has no level in dB")
	}
	if s.weighted {
		both, err := g.Model.Append(g.Weight)
		if err != nil {
			return s, badData("the weight: %w", err)
		}
		s.model.Var, s.model.Period, s.weight.Var, s.weight.Period = both.Var, both.Period, both.Var, both.Period
		g.Model = both
	}
	poles, err := g.Model.Poles()
	if err != nil {
		return s, badData("%w", err)
	}
	zeros, err := g.Model.Zeros()
	if err != nil { // They are past the limit on work, and would only sharpen the notches.
		zeros = poly.MustParse("1")
	}
	s.sweep, err = bareSweep(lti.TF{Num: zeros, Den: poles, Period: g.Model.Period}, g.Model.Var == poly.Z, asked)
	return s, err
}

func (s gainSweep) draw(p *panel, name string, pen draw.LineStyle) error {
	grid := s.frequencies(p.x.span, []float64{s.peak.Frequency})
	if len(grid) == 0 {
		return errNoFrequencies
	}
	curves, err := singularCurves(s.model, grid, +1)
	if err != nil {
		return err
	}
	var reached span
	for _, z := range curves[0] {
		reached = reached.with(imag(z))
	}
	if s.weighted {
		if err := s.drawBound(p, grid, reached, name, pen); err != nil {
			return err
		}
	}
	thin := pen
	thin.Width = lesserWidth
	for _, points := range curves[1:] {
		p.add("", curve{points: points, pen: thin})
		for _, z := range slices.DeleteFunc(slices.Clone(points), isGap) {
			p.include(complex(real(z), max(imag(z), reached.lo-lesserDepth)))
		}
	}
	p.plot(name, curves[0], pen)
	if s.holds(s.peak.Frequency) && drawable(s.peak.Value) {
		at := complex(real(nearestTo(curves[0], math.Log10(s.peak.Frequency))), decibels(s.peak.Value))
		p.include(at)
		p.add(of(name, "peak ")+number(imag(at), 3)+" dB"+s.at(s.peak.Frequency), marker{at: at, shape: dot, color: pen.Color})
	}
	if s.discrete && s.holds(s.top()) {
		p.add("Nyquist frequency", rule{math.Log10(s.top()), true, guidePen})
	}
	return nil
}

// drawBound draws the inverse of the weight, and shades what is above it. The axis follows it as far as it is near the
// levels that the model reaches.
func (s gainSweep) drawBound(p *panel, grid []float64, reached span, name string, pen draw.LineStyle) error {
	curves, err := singularCurves(s.weight, grid, -1)
	if err != nil {
		return err
	}
	level := slices.DeleteFunc(curves[0], isGap)
	if len(level) == 0 { // the weight is 0, and bounds nothing
		return nil
	}
	for _, z := range level {
		p.include(complex(real(z), min(imag(z), reached.hi+levelsAbove)))
	}
	r, g, b, _ := pen.Color.RGBA()
	shade := keptShade
	shade.R, shade.G, shade.B = uint8(r>>8), uint8(g>>8), uint8(b>>8)
	outline := slices.Concat([]complex128{complex(real(level[0]), offScale)}, level, []complex128{complex(real(level[len(level)-1]), offScale)})
	p.add(of(name, "above the bound 1/|weight|"), area{polygons: [][]complex128{outline}, fill: shade})
	p.add("", curve{points: level, pen: draw.LineStyle{Color: pen.Color, Width: lesserWidth / 2}})
	return nil
}

// singularCurves returns a curve in dB for each singular value, or with the power -1 for its inverse.
func singularCurves(m statespace.Model, grid []float64, power float64) ([][]complex128, error) {
	values, err := m.SingularValues(grid...)
	if err != nil {
		return nil, badData("%w", err)
	}
	curves := make([][]complex128, len(values[0]))
	for k, w := range grid {
		for i, value := range values[k] {
			curves[i] = append(curves[i], complex(math.Log10(w), power*decibels(value)))
		}
	}
	return curves, nil
}
