package gainspace

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
)

// Instability, shown at one point.
//
// Let τ be the longest delay in P, and P*(s) = P(-s) exp(-τ s) its mirror image. If the loop is
// stable, P*/P has no pole in the right half-plane and is bounded there, and on the axis its
// size is 1. By the principle of Phragmén and Lindelöf,
//
//	|P*(s)| ≤ |P(s)| wherever Re s ≥ 0.
//
// So one point at which |P*| > |P| throughout a box proves the box unstable. It does so
// however many roots cross the axis within the box. Such points lie around each unstable root,
// and with a dead time wherever the loop's gain is well above 1.

// A mirror is a characteristic function and its mirror image.
type mirror struct {
	plain, image function
	longest      float64 // about τ
}

func newMirror(p sums, meter work.Meter) mirror {
	longest := p.longest()
	var image sums
	for i, sum := range p {
		for _, t := range slices.Backward(sum) {
			image[i] = append(image[i], quasi.Term{P: t.P.Mirror(), Delay: new(big.Rat).Sub(longest, t.Delay)})
		}
	}
	m := mirror{plain: p.function(meter), image: image.function(meter)}
	m.longest, _ = longest.Float64()
	return m
}

// A probe is P and P* at one point of the right half-plane.
type probe struct{ plain, image *line }

// broken is positive only if the whole box is unstable.
func (p *probe) broken(h *hull) float64 { return excessAtMiddle(p.image, p.plain, nil, h) }

// probeAt returns the probe at re + j im, for re > 0.
func (m mirror) probeAt(re, im float64) *probe {
	// Further out than so many time constants of the delay, its term is lost in P.
	const deepest = 4
	if m.longest > 0 {
		re = min(re, deepest/m.longest)
	}
	// A disc, since a function may be 0 at a point. It is small, so that its series are short.
	const smallDisc = 0x1p-30
	lines := enclose(disc{re, im, smallDisc * re}, 0, m.plain, m.image)
	return &probe{lines[0], lines[1]}
}

// probesOf returns points beside a cell, about as far from the axis as it is wide. A root near
// the axis makes the cells beside it narrow, so one of their probes is near that root.
func (m mirror) probesOf(c *cell) []*probe {
	if c.probes != nil || c.isFar() {
		return c.probes
	}
	d := c.disc()
	c.probes = []*probe{m.probeAt(d.radius, d.im)}
	const wideCell = 4 // its frequency over its radius is less; an octave has 3
	if c.lo > 0 && d.im < wideCell*d.radius {
		c.probes = append(c.probes, m.probeAt(d.im, d.im), m.probeAt(d.im, 0))
	}
	return c.probes
}
