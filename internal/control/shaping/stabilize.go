package shaping

import (
	"math"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
)

// This file finds a controller that stabilizes several plants at once, from any controller.
//
// Take a frequency as the unit of w, and put w = (v + tanh u)/(1 + v tanh u). The left half-plane of v is
// all of the w-plane but a disc about w = 1. At u = 0 that disc is the right half-plane, and as the shift u
// grows it shrinks to a point. So almost every controller is stable in v for some u. The method of
// centres then takes turns: move the controller to where the poles are furthest from the boundary, by
// minimizing a barrier, and lower u most of the way to the nearest pole. Unlike a shifted line, the disc
// lets poles pass through infinity.

const (
	maxShift    = 8    // tanh u is then within 1e-6 of 1
	maxCentres  = 80   // turns of the method
	keptShare   = 0.15 // of the distance from the boundary to the nearest pole
	bisections  = 14   // in finding that distance
	hopeless    = 2e-4 // the method gives up when that distance is this share of u
	padeOrder   = 5    // follows a dead time to about 7 radians
	mostSamples = 16   // a longer delay in z is replaced by Padé's approximant too
)

// shifted returns f as a form in v. It is scaled so that one shift after another is their sum.
func (f form) shifted(u float64) form {
	sinh, cosh := math.Sinh(u), math.Cosh(u)
	out, power := form{f[f.degree()]}, form{1}
	for k := f.degree() - 1; k >= 0; k-- {
		power = power.times(form{cosh, sinh})
		out = out.times(form{sinh, cosh}).plus(f[k], power)
	}
	return out
}

// rational returns a and b with the delay in them, or an approximant of it.
func (g *plant) rational() (a, b form) {
	den, deadTime := form{1}, g.deadTime
	if g.samples <= mostSamples {
		den = form{1, g.unit}.power(g.samples)
	} else {
		deadTime = 2 * g.unit * float64(g.samples)
	}
	for k := 0; k < padeOrder && deadTime > 0; k++ {
		den = append(den, den[k]*deadTime*float64(padeOrder-k)/float64((2*padeOrder-k)*(k+1)))
	}
	return g.a.times(den), g.b.times(den.stretched(-1))
}

// A pencil gives the characteristic polynomial a r + b s of one plant.
type pencil struct{ a, b form }

func (p pencil) of(c controller) form { return p.a.times(c.r).plus(1, p.b.times(c.s)) }

// stabilize returns a controller, of the order of c, whose poles gather about the given frequency.
// It has stabilized the plants' rational models if the shift that is left is 0.
func (m *model) stabilize(meter work.Meter, c controller, frequency float64) (_ controller, shift float64) {
	pencils := make([]pencil, len(m.plants))
	for i := range m.plants {
		a, b := m.plants[i].rational()
		pencils[i] = pencil{a.times(m.inR).stretched(frequency), b.times(m.inS).stretched(frequency)}
	}
	now := controller{c.r.stretched(frequency), c.s.stretched(frequency)}
	u, ok := firstShift(pencils, now)
	if !ok {
		return c, maxShift
	}
	now = now.shifted(u)
	for range maxCentres {
		inV := make([]pencil, len(pencils))
		for i, p := range pencils {
			inV[i] = pencil{p.a.shifted(u), p.b.shifted(u)}
		}
		now = centre(meter, inV, now)
		if u == 0 {
			break
		}
		room := clearance(meter, inV, now, 2*u)
		if room < hopeless*u {
			break
		}
		drop := min(u, (1-keptShare)*room)
		now, u = now.shifted(-drop), u-drop
	}
	now = now.shifted(-u)
	return controller{now.r.stretched(1 / frequency), now.s.stretched(1 / frequency)}.normalized(), u
}

func (c controller) shifted(u float64) controller {
	return controller{c.r.shifted(u), c.s.shifted(u)}.normalized()
}

// firstShift returns a u, among 0 and some powers of 2, at which every loop is stable.
func firstShift(pencils []pencil, c controller) (u float64, ok bool) {
	const least = 1.0 / 16
	for ; u <= maxShift; u = max(2*u, least) {
		if allStable(pencils, c, u) {
			return u, true
		}
	}
	return 0, false
}

func allStable(pencils []pencil, c controller, u float64) bool {
	return !slices.ContainsFunc(pencils, func(p pencil) bool { return !routhColumn(p.of(c).shifted(u)) })
}

// clearance returns by how much, up to most, the shift can fall with every loop still stable.
func clearance(meter work.Meter, pencils []pencil, c controller, most float64) float64 {
	low, high := 0.0, most
	for range bisections {
		meter.Spend(10 * barrierCost(pencils, c))
		middle := (low + high) / 2
		if allStable(pencils, c, -middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
