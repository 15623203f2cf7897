package circle

import (
	"math"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Clearance comes from the least error of a model, as [up] leaves it.
const Clearance = 1000

// Count returns the number of roots of p ≠ 0 inside the unit circle and on it, with multiplicity.
// It fails if a root other than 1 and -1 is on the circle, or if more than the budget would have
// to be spent on arcs where float64 is too short.
//
// If it succeeds and no root is on the circle, |p| is above 2^(p.Bits()-[Clearance]) there.
func Count(p zpoly.Poly, budget work.Cost, meter work.Meter) (inside, on int, ok bool) {
	if p.Degree() > maxDegree {
		return 0, 0, false
	}
	zeros := p.Valuation()
	rest, _ := zpoly.Poll(meter).WithoutEnds(p[zeros:])
	n := rest.Degree()
	on = p.Degree() - zeros - n
	if !topHeavy(rest) {
		inside, ok = winding(rest, budget, meter)
		return zeros + inside, on, ok
	}
	outside, ok := winding(rest.Reverse(n), budget, meter) // its roots are the reciprocals
	return zeros + n - outside, on, ok
}

// Cost is about that of Count on a dense polynomial with short coefficients.
func Cost(degree int) work.Cost {
	const perDegree = 4000
	return perDegree * work.Cost(degree)
}

// topHeavy reports whether the longest coefficient is in the upper half.
func topHeavy(p zpoly.Poly) bool { return p[len(p)/2:].Bits() > p[:len(p)/2].Bits() }

// A heading is one of the open half-planes Re > 0, Im > 0, Re < 0 and Im < 0, numbered from 0.
type heading int

// heading returns a half-plane that holds all the values of m, if one is proved to.
func (m *model) heading() (h heading, ok bool) {
	re, im := m.variation()
	x, y := real(m.coeffs[0]), imag(m.coeffs[0])
	switch {
	case math.Abs(x) > up(re+m.err):
		h = 0
	case math.Abs(y) > up(im+m.err):
		h, x = 1, y
	default:
		return 0, false
	}
	if x < 0 {
		h += 2
	}
	return h, true
}

// A walk follows the values of a polynomial from z = 1 to z = -1.
type walk struct {
	curve    *curve
	precise  *precise  // nil until needed
	budget   work.Cost // what is left for precise models
	meter    work.Meter
	started  bool
	last     heading
	quarters int // the turns of the heading so far, anticlockwise
}

// winding returns how often p goes around 0 as z goes around the circle, which is the number of
// its roots inside.
//
// The upper half of the circle is covered by arcs on each of which p keeps to a half-plane. Two
// neighbours share a point, so their half-planes are the same or a quarter of a turn apart, and the
// argument of p stays within a quarter turn of the heading. At both ends p is real, and the two
// agree. So the heading turns just as p does. The lower half mirrors the upper, and turns as much.
func winding(p zpoly.Poly, budget work.Cost, meter work.Meter) (turns int, ok bool) {
	w := walk{curve: newCurve(p, meter), budget: budget, meter: meter}
	ok = w.alongWide(arc{0, 1})
	return w.quarters / 2, ok
}

// alongWide follows a cell or a wider arc.
func (w *walk) alongWide(a arc) bool {
	m := w.curve.on(a)
	if a.width == w.curve.whole.width {
		return w.along(a, &m)
	}
	return w.pass(&m) || w.alongWide(a.half(-1)) && w.alongWide(a.half(1))
}

// along follows an arc within a cell, on which m is the model. It overwrites m.
//
// Halving shrinks the variation, and does nothing for the error. So once the error is the greater,
// it takes a much sharper model to go on.
func (w *walk) along(a arc, m *model) bool {
	if w.pass(m) {
		return true
	}
	if !a.divisible() {
		return w.alongFine(a.fine(), m)
	}
	if m.blurred() {
		sharp := w.curve.sharp(a)
		if sharp.err > m.err/2 {
			return w.alongFine(a.fine(), m)
		}
		*m = sharp
	}
	first := w.split(m)
	return w.along(a.half(-1), &first) && w.along(a.half(1), m)
}

// alongFine is along with precise models, as long as the budget lasts.
func (w *walk) alongFine(a fineArc, m *model) bool {
	if w.pass(m) {
		return true
	}
	if m.blurred() {
		w.budget -= w.curve.whole.preciseCost()
		if w.budget < 0 || m.err < preciseFloor {
			return false
		}
		if w.precise == nil {
			w.precise = newPrecise(w.curve.p, w.curve.whole)
		}
		*m = w.precise.on(a)
	}
	first := w.split(m)
	return w.alongFine(a.half(-1), &first) && w.alongFine(a.half(1), m)
}

// blurred reports whether m's error is above its variation.
func (m *model) blurred() bool {
	re, im := m.variation()
	return re+im < m.err
}

// split returns the model on the first half of m's arc, and leaves in m that on the second.
func (w *walk) split(m *model) model {
	w.meter.Spend(termCost * work.Cost(m.length*m.length))
	first := *m
	first.halve(-1)
	m.halve(1)
	return first
}

// pass moves over the next arc, if its model m keeps to a half-plane.
func (w *walk) pass(m *model) bool {
	h, ok := m.heading()
	if !ok {
		return false
	}
	if w.started {
		w.quarters += int(h-w.last+5)%4 - 1 // -1, 0 or 1
	}
	w.started, w.last = true, h
	return true
}
