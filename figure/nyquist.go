package figure

import (
	"image/color"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/bezout/bezout/lti"
)

// Nyquist draws the frequency response of an open loop in the complex plane, with
// its direction, the point -1 and the margins.
//
// Where a pole on the stability boundary, such as an integrator, takes the curve to infinity,
// the view keeps to the unit circle and the crossings of the negative real axis. The contour
// passes such a pole on its unstable side, so the curve returns by a clockwise half turn for
// each. That arc is dotted and drawn within the view, and goes round -1 as the true one does.
// So the loop is stable if the curve encircles -1 anticlockwise once for each pole that is
// strictly unstable, and no unstable mode is hidden.
//
// A dead time makes a spiral without end. Its first 47 turns, 300 radians, are drawn, and the
// ring in which the rest lie is shaded. Its margins are as in [Bode].
func Nyquist(open lti.TF) (Figure, error) { return NyquistWithin(lti.Band{}, open) }

// NyquistWithin is [Nyquist] on a band of frequencies and their negatives, with only the margins and the arcs
// that lie among them. An end of 0 is left open, so the zero band is every frequency.
//
// Each value Ms in peaks adds the circle of radius 1/Ms about -1. The curve stays outside it where the
// sensitivity is below Ms. There may be 8 circles.
func NyquistWithin(band lti.Band, open lti.TF, peaks ...float64) (Figure, error) {
	if err := checkCircles(peaks); err != nil {
		return Figure{}, err
	}
	band, err := checkBand(band)
	if err != nil {
		return Figure{}, err
	}
	s, err := newSweep(open, band)
	if err != nil {
		return Figure{}, err
	}
	c, err := s.contour()
	if err != nil {
		return Figure{}, err
	}
	p := panel{x: axis{label: "Re L"}, y: axis{label: "Im L"}, square: true}
	c.addLaterTurns(&p)
	p.add("", rule{0, false, framePen})
	p.add("", rule{0, true, framePen})
	p.plot("unit circle", circle(0, 1), guidePen)
	c.addCurves(&p)
	for _, ms := range peaks {
		p.plot("Ms = "+number(ms, plainDigits), circle(-1, 1/ms), draw.LineStyle{Color: vermilion, Width: 1})
	}
	p.add("−1", marker{at: -1, shape: plus, color: vermilion})
	gainText, phaseText := s.gainText(""), s.phaseText("")
	for _, m := range s.margins.Gain {
		p.add(gainText, marker{at: complex(-1/m.Value, 0), shape: block, color: blue})
	}
	for _, m := range s.margins.Phase {
		p.add(phaseText, marker{at: -cmplx.Rect(1, m.Value*math.Pi/180), shape: dot, color: blue})
	}
	s.noteUnmeasured(&p, "")
	p.x.span, p.y.span = p.x.padded(usualPadding), p.y.padded(usualPadding)
	return single(p, planeHeight), nil
}

// addCurves draws the contour and its mirror image.
func (c contour) addCurves(p *panel) {
	line, arcs := c.drawnIn()
	for _, z := range line {
		if cmplx.Abs(z) <= c.reach {
			p.include(z, cmplx.Conj(z))
		}
	}
	faint := pen(1)
	faint.Color = sky
	p.add("ω < 0", curve{mirrored(line), faint, true})
	p.add("ω > 0", curve{line, pen(0), true})
	dotted := func(c color.Color) draw.LineStyle { return draw.LineStyle{Color: c, Width: 1.1, Dashes: dashes[2]} }
	for _, arc := range arcs {
		p.include(slices.Concat(arc, mirrored(arc))...)
		p.add("arc at infinity, drawn nearer", curve{arc, dotted(blue), true})
		p.add("", curve{mirrored(arc), dotted(sky), true})
	}
}

// mirrored returns the curve at the negative frequencies, in the order in which they rise.
func mirrored(points []complex128) (image []complex128) {
	for _, z := range slices.Backward(points) {
		image = append(image, cmplx.Conj(z))
	}
	return image
}

// addLaterTurns shades the ring that holds the rest of a spiral, unless it is too thin to see.
func (c contour) addLaterTurns(p *panel) {
	// A ring without an outer edge is drawn out to so many times the reach, which is off the frame.
	const offFrame = 100
	if c.later.width() < speck {
		return
	}
	if c.later.hi <= c.reach {
		p.include(circle(0, c.later.hi)...)
	}
	outer, inner := circle(0, min(c.later.hi, offFrame*c.reach)), circle(0, min(c.later.lo, offFrame*c.reach))
	slices.Reverse(inner)
	p.add("later turns", area{polygons: [][]complex128{slices.Concat(outer, inner)}, fill: paleSky})
}

// checkCircles refuses peaks of the sensitivity whose circles cannot be drawn.
func checkCircles(peaks []float64) error {
	const most = 8 // more could not be told apart
	if len(peaks) > most {
		return badData("there are %d values of Ms, past the limit of %d", len(peaks), most)
	}
	for _, ms := range peaks {
		if !(1/maxScale <= ms && ms <= maxScale) {
			return badData("Ms is %v, but must be a positive ratio such as 1.4", ms)
		}
	}
	return nil
}
