package figure

import (
	"fmt"
	"image/color"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/tune"
)

// Levels on the axis of magnitude, in dB.
const (
	// A path falls without end at one side or both. The axis follows it for levelsBelow under the lowest
	// mark or limit, and for levelsAbove over the highest.
	levelsBelow, levelsAbove = 25, 40
	// forbiddenShare shows the forbidden side of the highest limit. It is a share of the axis.
	forbiddenShare = 0.12
	// offScale is beyond the level of any float64.
	offScale = 1e4
)

// A limit that is kept is grey, and one that is broken is red. The shades let others show through.
var (
	keptShade, keptPen     = color.NRGBA{A: 34}, draw.LineStyle{Color: ink, Width: 0.9}
	brokenShade, brokenPen = color.NRGBA{213, 40, 0, 48}, draw.LineStyle{Color: color.RGBA{170, 20, 0, 255}, Width: 0.9}
)

var pathNames = map[lti.Path]string{
	lti.OutputPath:        "Sensitivity",
	lti.ComplementaryPath: "Complementary sensitivity",
	lti.LoadPath:          "From a disturbance at the input to the output",
	lti.ControlPath:       "From measurement noise to the input",
	lti.ReferencePath:     "From the reference to the output",
	lti.CommandPath:       "From the reference to the input",
}

// Sensitivities draws the closed loops of a controller against the limits of a spec. Each path
// that is limited has a panel, with a curve for each plant. A spec without limits gets the
// sensitivity and the complementary sensitivity. names are those of the plants, and may be
// left out.
//
// A limit is drawn as Max/|Weight| over its band, and the side above it is shaded: grey if the
// limit is kept, and red if it is broken. Each curve is marked where it comes nearest to a limit,
// or is furthest past it, however narrow the peak. The marks, the legend's line for each limit
// and the verdict above the panels are those of [tune.Check], whose errors are wrapped.
//
// A loop that is not stable is drawn without marks, since its peaks mean nothing. After 47 turns
// of a dead time, a curve fills the space within which it swings.
func Sensitivities(spec tune.Spec, c lti.RST, names ...string) (Figure, error) {
	return SensitivitiesWithin(lti.Band{}, spec, c, names...)
}

// SensitivitiesWithin is [Sensitivities] on a band of frequencies. An end of 0 is chosen to suit
// the loops and the limits. The verdict and the legend are still those of the whole spec.
func SensitivitiesWithin(band lti.Band, spec tune.Spec, c lti.RST, names ...string) (Figure, error) {
	band, err := checkBand(band)
	if err != nil {
		return Figure{}, err
	}
	v, err := judge(spec, c, names)
	if err != nil {
		return Figure{}, err
	}
	sweeps, across, err := v.sweeps(band)
	if err != nil {
		return Figure{}, err
	}
	var f Figure
	paths := v.paths()
	for _, path := range paths {
		p, err := v.panel(path, sweeps, across, band)
		if err != nil {
			return Figure{}, err
		}
		f.rows = append(f.rows, row{panels: []panel{p}, height: max(phaseHeight, stepHeight/vg.Length(len(paths)))})
	}
	f.rows[0].heading = v.heading()
	last := &f.rows[len(paths)-1].panels[0]
	last.x.label = "Frequency (" + sweeps[0].unit() + ")"
	v.explain(last, sweeps[0].sweep)
	return f, nil
}

// sweeps returns those of the loops, and the logarithms of the frequencies that they cover.
func (v verdict) sweeps(asked lti.Band) (sweeps []closedSweep, across span, err error) {
	discrete := slices.ContainsFunc(v.loops, func(l judgedLoop) bool { return l.discrete() })
	for i, l := range v.loops {
		s, err := newClosedSweep(l.Loop, discrete, asked)
		if err != nil {
			return nil, across, fmt.Errorf("%w (plant %d)", err, i+1)
		}
		own := s.band(v.frequencies(i)...)
		sweeps, across = append(sweeps, s), across.with(own.lo, own.hi)
	}
	across = limited(across, asked)
	for i := range sweeps {
		if err := sweeps[i].cover(across, v.frequencies(i)); err != nil {
			return nil, across, err
		}
	}
	return sweeps, across, nil
}

// panel draws one path of every loop, over the limits on it.
func (v verdict) panel(path lti.Path, sweeps []closedSweep, across span, asked lti.Band) (panel, error) {
	p := panel{title: pathNames[path], x: axis{"", across.padded(frequencyPadding), decades}, y: axis{label: "Magnitude (dB)"}}
	var curves, marks []entry
	var reached, wanted span // the levels of the curves, and those that must be in view
	for i, s := range sweeps {
		points, err := s.magnitudes(path)
		if err != nil {
			return panel{}, fmt.Errorf("%w (plant %d)", err, i+1)
		}
		curves = append(curves, entry{v.loops[i].label(), curve{points: points, pen: pen(i)}})
		for _, z := range points {
			reached = reached.with(imag(z))
		}
		for _, l := range v.limitsOn(path) {
			if peak := l.peaks[i]; v.loops[i].stable && s.holds(peak.frequency) {
				at := nearestTo(points, math.Log10(peak.frequency))
				marks, wanted = append(marks, peak.mark(at, pen(i).Color)), wanted.with(imag(at))
			}
		}
	}
	for _, l := range v.limitsOn(path) {
		if l.Max == nil {
			continue
		}
		level, err := l.level(sweeps[0].sweep, across, asked)
		if err != nil {
			return panel{}, fmt.Errorf("%w (%s)", err, l.name)
		}
		if len(level) > 0 {
			l.shade(&p, level, across)
			wanted = wanted.with(l.tightest(level)...)
		}
	}
	p.add("", rule{0, false, framePen})
	p.layers = slices.Concat(p.layers, curves, marks)
	if s := sweeps[0]; s.discrete && s.holds(s.top()) {
		p.add("Nyquist frequency", rule{math.Log10(s.top()), true, guidePen})
	}
	p.y.span = levels(reached, wanted)
	return p, nil
}

// levels returns the axis of magnitude: what is wanted, and as much of what is reached as is near it.
func levels(reached, wanted span) span {
	if !wanted.filled {
		wanted = spanOf(reached.hi)
	}
	if reached.filled {
		wanted = wanted.with(max(reached.lo, wanted.lo-levelsBelow), min(reached.hi, wanted.hi+levelsAbove))
	}
	wanted = wanted.with(wanted.middle()-1, wanted.middle()+1)
	return wanted.with(wanted.hi + forbiddenShare*wanted.width()).padded(hiddenPadding)
}

// nearestTo returns the point of a curve that is nearest to x, which may be infinite. Of two at one
// x it is the later.
func nearestTo(points []complex128, x float64) complex128 {
	x = max(real(points[0]), min(x, real(points[len(points)-1])))
	nearest, least := gap, math.Inf(1)
	for _, z := range points {
		if d := math.Abs(real(z) - x); !isGap(z) && d <= least {
			nearest, least = z, d
		}
	}
	return nearest
}

func (p peak) mark(at complex128, c color.Color) entry {
	if p.broken {
		return entry{"", marker{at: at, shape: cross, color: brokenPen.Color}}
	}
	return entry{"", marker{at: at, shape: dot, color: c}}
}

// level returns Max/|Weight| in dB, over the part of the limit's band that is across the axis. It
// takes the kind of time from like.
func (l judgedLimit) level(like sweep, across span, asked lti.Band) (points []complex128, err error) {
	from, to := min(l.Band.From, like.top()), like.top()
	if l.Band.To > 0 {
		to = min(to, l.Band.To)
	}
	lo, hi := max(across.lo, math.Log10(from)), min(across.hi, math.Log10(to))
	if to == 0 || lo > hi {
		return nil, nil
	}
	weight := l.Weight
	if weight.Equal(lti.TF{}) {
		weight = lti.MustParse("1")
	}
	weight.Period, weight.Delay = like.Period, nil
	s, err := bareSweep(weight, like.discrete, asked)
	if err != nil {
		return nil, err
	}
	grid := s.frequencies(spanOf(lo, hi), l.frequencies())
	if len(grid) == 0 { // the band is one frequency, which rounding has lost
		grid = []float64{to}
	}
	values, err := s.FrequencyResponse(grid...)
	if err != nil {
		return nil, badData("%w", err)
	}
	for i, w := range grid {
		level := decibels(decimal.ToFloat(l.Max)) - decibels(cmplx.Abs(values[i]))
		points = append(points, complex(math.Log10(w), max(-offScale, min(level, offScale))))
	}
	return slices.DeleteFunc(points, isGap), nil
}

// tightest returns the levels of the limit at its peaks, or as near to them as the axis goes.
// If it has none, it returns one from the middle.
func (l judgedLimit) tightest(level []complex128) (levels []float64) {
	for _, w := range l.frequencies() {
		if y := imag(nearestTo(level, math.Log10(w))); math.Abs(y) < offScale {
			levels = append(levels, y)
		}
	}
	if len(levels) == 0 {
		return []float64{imag(level[len(level)/2])}
	}
	return levels
}

// forbidden returns the style of what is above the limit.
func (l judgedLimit) forbidden() area {
	if l.broken() {
		return area{fill: brokenShade, edge: brokenPen}
	}
	return area{fill: keptShade, edge: keptPen}
}

// shade draws what is above a level. Where that runs to the end of the axis it goes on under the frame.
func (l judgedLimit) shade(p *panel, level []complex128, across span) {
	first, last := level[0], level[len(level)-1]
	if l.Band.From < math.Pow(10, across.lo) {
		first = complex(p.x.lo, imag(first))
	}
	if l.Band.To == 0 || l.Band.To > math.Pow(10, across.hi) {
		last = complex(p.x.hi, imag(last))
	}
	outline := slices.Concat([]complex128{complex(real(first), offScale), first}, level, []complex128{last, complex(real(last), offScale)})
	style := l.forbidden()
	p.add("", area{polygons: [][]complex128{outline}, fill: style.fill})
	p.add("", curve{points: outline, pen: style.edge})
}
