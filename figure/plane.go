package figure

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

// A System is a transfer function with its name in the legend.
type System struct {
	Name string
	TF   lti.TF
}

const (
	// maxScale bounds a root, a period and a dead time, so that their products are drawable.
	maxScale = 1e100
	// maxAspect is how much wider than high, or higher than wide, the view of some roots may be.
	maxAspect = 4
	// circleSides makes a polygon that looks round at the size of a page.
	circleSides = 180
)

// A factored is a transfer function in s or z, with its roots.
type factored struct {
	lti.TF
	discrete     bool
	zeros, poles []complex128
}

func factor(g lti.TF) (f factored, err error) {
	if err := g.Validate(); err != nil {
		return f, badData("%w", err)
	}
	f = factored{TF: g.ToZ(), discrete: g.Var().Discrete() || g.Period != nil}
	f.poles, err = f.Den.Complex128Roots()
	if err == nil && !f.Num.IsZero() {
		f.zeros, err = f.Num.Complex128Roots()
	}
	if err != nil {
		return f, badData("%w", err)
	}
	if slices.ContainsFunc(f.roots(), func(z complex128) bool { return cmplx.Abs(z) > maxScale }) {
		return f, badData("a pole or zero is beyond 1e100; rescale the variable")
	}
	return f, nil
}

func (f factored) roots() []complex128 { return slices.Concat(f.zeros, f.poles) }

// PoleZero draws the poles and zeros of g, with a number beside each that is
// repeated, over the region in which the poles are wanted. The zero region is that
// of stability. Nothing is cancelled, and a g in z^-1 is drawn in the z plane.
func PoleZero(g lti.TF, wanted routh.Region) (Figure, error) {
	f, err := factor(g)
	if err != nil {
		return Figure{}, err
	}
	p := f.plane(wanted)
	f.markRoots(&p)
	p.x.span, p.y.span = p.x.padded(rootPadding), p.y.padded(rootPadding)
	return single(p, planeHeight), nil
}

// plane returns the s or z plane with the region shaded, and room for the roots.
func (f factored) plane(wanted routh.Region) panel {
	p := panel{x: axis{label: "Re s"}, y: axis{label: "Im s"}, square: true}
	name := "wanted region"
	if region.Region(wanted).IsStable() {
		name = "stable region"
	}
	parts := region.Region(wanted).Parts(f.discrete)
	p.add(name, shading(parts))
	p.add("", rule{0, false, framePen})
	p.add("", rule{0, true, framePen})
	if f.discrete {
		p.x.label, p.y.label = "Re z", "Im z"
		p.plot("unit circle", circle(0, 1), guidePen)
	}
	p.include(0)
	p.include(f.roots()...)
	for _, part := range parts {
		switch part.Kind {
		case region.HalfPlane:
			p.include(complex(decimal.ToFloat(part.A), 0))
		case region.Disc:
			p.include(circle(decimal.ToFloat(part.A), decimal.ToFloat(part.B))...)
		}
	}
	p.x.span = p.x.with(p.x.middle()-p.y.width()/(2*maxAspect), p.x.middle()+p.y.width()/(2*maxAspect))
	p.y.span = p.y.with(-p.x.width()/(2*maxAspect), p.x.width()/(2*maxAspect))
	return p
}

func (f factored) markRoots(p *panel) {
	mark := func(name string, roots []complex128, m marker) {
		counts := map[complex128]int{}
		for _, z := range roots {
			counts[z]++
		}
		for _, z := range roots {
			m.at, m.note = z, ""
			if counts[z] > 1 {
				m.note = fmt.Sprint(counts[z])
			}
			if counts[z] > 0 {
				p.add(name, m)
			}
			counts[z] = 0
		}
	}
	mark("pole", f.poles, marker{shape: cross, color: ink})
	mark("zero", f.zeros, marker{shape: ring, color: vermilion})
}

func circle(center, radius float64) []complex128 {
	points := make([]complex128, circleSides+1)
	for i := range points {
		points[i] = complex(center, 0) + cmplx.Rect(radius, float64(i)*math.Pi/(circleSides/2))
	}
	return points
}

// A shading is the intersection of convex parts.
type shading []region.Part

var shade = area{fill: paleSky, edge: draw.LineStyle{Color: sky, Width: 0.8}}

func (shading) swatch(c draw.Canvas) { shade.swatch(c) }

func (l shading) draw(v view) {
	filled := shade
	filled.polygons = [][]complex128{l.within(rectangle(v.x, v.y))}
	filled.draw(v)
}

// within cuts a convex polygon down to the region.
func (l shading) within(polygon []complex128) []complex128 {
	for _, part := range l {
		switch a := decimal.ToFloat(part.A); part.Kind {
		case region.HalfPlane:
			polygon = cut(polygon, 1, a)
		case region.Sector:
			normal := complex(math.Sqrt(1-a*a), a)
			polygon = cut(cut(polygon, normal, 0), cmplx.Conj(normal), 0)
		case region.Disc:
			radius := decimal.ToFloat(part.B)
			for _, normal := range circle(0, 1) {
				polygon = cut(polygon, normal, a*real(normal)+radius)
			}
		}
	}
	return polygon
}

// cut keeps the part of a polygon whose inner product with normal is at most limit.
func cut(polygon []complex128, normal complex128, limit float64) (kept []complex128) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		a, b := real(p*cmplx.Conj(normal))-limit, real(q*cmplx.Conj(normal))-limit
		if a <= 0 {
			kept = append(kept, p)
		}
		if (a <= 0) != (b <= 0) {
			kept = append(kept, p+(q-p)*complex(a/(a-b), 0))
		}
	}
	return kept
}
