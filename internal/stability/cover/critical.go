package cover

import (
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/stability/cad"
	"github.com/bezout/bezout/internal/stability/hurwitz"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Of the points of the set's closure at which the gain v is greatest, take one that is not
// between two others. It lies on some flat walls, and some pairs of roots are on the axis
// there. The points nearby of which the same is true are in the closure too, since the way
// from each to its tile's anchor leads inwards through all of these walls. So among them, v is
// greatest at that point. Solving each flat wall for another gain, either v is fixed, or m
// gains are left, v among them, and there must be a pair of roots.
//
//   - With m = 1, v is a root of a Hurwitz determinant.
//   - With m = 2, two pairs are on the axis, or the curve of one pair turns back.
//   - With m = 3 there are two pairs at least, since the gains that put one pair at a given
//     frequency form a line. The projection of package cad then has v among its roots.

// A site is the walls that may pass through a tile.
type site struct {
	flats []mpoly.Poly
	runs  []int // for each pencil, the most pairs of roots on the axis at one point
}

func (s site) pairs() (sum int) {
	for _, runs := range s.runs {
		sum += runs
	}
	return sum
}

func (s site) equal(t site) bool {
	return slices.Equal(s.runs, t.runs) && slices.EqualFunc(s.flats, t.flats, mpoly.Poly.Equal)
}

// An arc is a pencil that may have roots on the axis, with some gains eliminated.
type arc struct {
	coeffs []mpoly.Poly
	pairs  int
}

// criticals finds the values of the gain v at which a set may end.
type criticals struct {
	z *mpoly.Ring
	v int
	// What has been found so far, since sites have most of their arcs in common.
	done   [][]arc
	values []realroot.Number
	failed bool // a polynomial that should have given some was 0
}

// at returns numbers that include each end that lies in one of the sites, or nil if it cannot.
// No sites means that they are not known, and what was found for others then proves nothing.
func (c *criticals) at(p *problem, sites []site) []realroot.Number {
	if len(sites) == 0 {
		return nil
	}
	for _, s := range sites {
		var arcs []arc
		for i, runs := range s.runs {
			if runs > 0 {
				arcs = append(arcs, arc{p.pencils[i].coeffs, runs})
			}
		}
		c.onFlats(s.flats, arcs, c.z.Vars())
	}
	if c.failed {
		return nil
	}
	return slices.Clone(c.values)
}

// add takes in the roots of a polynomial in v.
func (c *criticals) add(p zpoly.Poly) {
	c.failed = c.failed || len(p) == 0
	if !c.failed {
		c.values = append(c.values, realroot.Isolate(p, c.z.Meter)...)
	}
}

// onFlats adds the values for each choice among flats, with so many gains left.
func (c *criticals) onFlats(flats []mpoly.Poly, arcs []arc, gains int) {
	z := c.z
	c.onArcs(arcs, gains)
	for i, flat := range flats {
		others := c.others(flat)
		if len(others) == 0 {
			if !flat.IsConstant() {
				c.add(z.Univariate(flat, c.v))
			}
			continue
		}
		u := others[0]
		eliminated := func(ps []mpoly.Poly) (rest []mpoly.Poly) {
			for _, p := range ps {
				rest = append(rest, z.Cross(z.LeadIn(flat, u), p, z.Derivative(p, u), flat))
			}
			return rest
		}
		var inner []arc
		for _, a := range arcs {
			inner = append(inner, arc{withoutEnds(eliminated(a.coeffs)), a.pairs})
		}
		c.onFlats(eliminated(flats[i+1:]), inner, gains-1)
	}
}

// others returns the gains in ps other than v.
func (c *criticals) others(ps ...mpoly.Poly) []int {
	return slices.DeleteFunc(c.z.Support(ps...), func(u int) bool { return u == c.v })
}

// withoutEnds drops the roots that stay at 0 or at infinity.
func withoutEnds(coeffs []mpoly.Poly) []mpoly.Poly {
	for len(coeffs) > 1 && coeffs[0].IsZero() {
		coeffs = coeffs[1:]
	}
	for len(coeffs) > 1 && coeffs[len(coeffs)-1].IsZero() {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return coeffs
}

// onArcs adds the values at which no further flat wall takes part.
func (c *criticals) onArcs(arcs []arc, gains int) {
	same := func(a, b arc) bool {
		return a.pairs == b.pairs && slices.EqualFunc(a.coeffs, b.coeffs, mpoly.Poly.Equal)
	}
	single := len(arcs) == 1 && arcs[0].pairs == 1
	if len(arcs) == 0 || single && gains > 2 || c.failed ||
		slices.ContainsFunc(c.done, func(done []arc) bool { return slices.EqualFunc(done, arcs, same) }) {
		return
	}
	c.done = append(c.done, arcs)
	z := c.z
	var all, walls []mpoly.Poly
	for _, a := range arcs {
		all = append(all, a.coeffs...)
		if !single || gains == 1 {
			walls = append(walls, hurwitz.PairWall(z, a.coeffs))
		}
	}
	switch others := c.others(all...); {
	case len(others) > 2 || slices.ContainsFunc(walls, mpoly.Poly.IsZero) || len(others) < gains-1:
		c.failed = true
	case gains == 1:
		for _, wall := range walls {
			c.add(z.Univariate(wall, c.v))
		}
	case single:
		c.add(c.turns(arcs[0].coeffs, others[0]))
	case gains == 2:
		u := others[0]
		for i, a := range arcs {
			c.onArcs([]arc{{a.coeffs, 1}}, gains)
			if a.pairs > 1 {
				c.add(z.Univariate(z.Discriminant(walls[i], u), c.v))
			}
			for _, other := range walls[:i] {
				c.add(z.Univariate(z.Resultant(walls[i], other, u), c.v))
			}
		}
	default:
		levels := make([]int, z.Vars())
		levels[others[0]], levels[others[1]] = 1, 2
		for _, p := range cad.Base(z, z.ImportAll(z, walls, levels)) {
			c.add(z.Univariate(p, 0))
		}
	}
}

// turns returns a polynomial in v that vanishes where the curve of a pair of roots ±jω is
// parallel to the axis of the other gain u, or 0 if it finds none.
//
// On the curve, (P₀ + v Pᵥ)/Pᵤ is the real number -u. So the imaginary part of (P₀ + v Pᵥ)
// conj Pᵤ vanishes, which is ω (f + v g) for polynomials f and g in ω². Where v turns back,
// that root is double. The discriminant has about twice the pencil's degree, where that of
// the Hurwitz determinant has its square.
func (c *criticals) turns(coeffs []mpoly.Poly, u int) zpoly.Poly {
	terms := termsOf(c.z, coeffs)
	_, f := zpoly.AxisProduct(terms[0], terms[1+u])
	_, g := zpoly.AxisProduct(terms[1+c.v], terms[1+u])
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	// At a frequency that f and g share, the curve may be a whole line.
	common, f, g := zpoly.Poll(c.z.Meter).GCD(f, g)
	if len(realroot.Positive(common, c.z.Meter)) > 0 {
		return nil
	}
	const x, v = 0, 1
	plane := c.z.Sibling(mpoly.Block{Kind: mpoly.Lex, Size: 2})
	p := plane.Add(plane.FromUnivariate(f, x), plane.Mul(plane.Power(v, 1), plane.FromUnivariate(g, x)))
	return plane.Univariate(plane.Discriminant(p, x), v)
}
