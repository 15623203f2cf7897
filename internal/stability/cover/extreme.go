package cover

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
)

// The shares of the range's width to which an end is bracketed before its polynomials are
// formed. Where several pairs of roots are near the axis those are far dearer, so it pays to
// look closer first.
const (
	closeShare  = 0x1p-4
	closerShare = 0x1p-14
)

// mostTiles ends the closer look early. They multiply where a wall is level with the end.
const mostTiles = 2000

// A climb is the search for the greatest value of sign times the gain v.
type climb struct {
	*problem
	anchors [][]float64
	v       int
	sign    float64
	best    float64 // of a point of the set, which is open, so the end is above it
	tiles   []*tile // they hold all of the set's closure that is above best
	known   *criticals
}

// Range returns the least and the greatest value of the gain v on the closure of a set that
// is not empty. It reports false if so many boxes do not settle them.
func (c *Cover) Range(z *mpoly.Ring, v, boxes int) (ends [2]realroot.Number, ok bool) {
	keep := anyGain
	if c.frame.moves(v) {
		keep = v
	}
	p, known := newProblem(z, c.families, keep, boxes), &criticals{z: z, v: v}
	if keep == v {
		c = p.covered()
	}
	if c == nil {
		return ends, false
	}
	var climbs []*climb
	width := 0.0
	for _, sign := range [...]float64{-1, 1} {
		up := &climb{p, c.anchors, v, sign, sign * c.anchors[0][v], slices.Clone(c.tiles), known}
		climbs, width = append(climbs, up), width+up.ceiling()
	}
	for i, up := range climbs {
		ends[i], ok = up.end(width)
		if !ok {
			break
		}
	}
	return ends, ok
}

func (c *climb) top(t *tile) float64 { return max(c.sign*t.box[c.v].lo, c.sign*t.box[c.v].hi) }

// ceiling returns a bound above the end.
func (c *climb) ceiling() float64 {
	most := math.Inf(-1)
	for _, t := range c.tiles {
		most = max(most, c.top(t))
	}
	return most
}

// narrow raises best, and halves the tiles that reach above it.
func (c *climb) narrow() (ok bool) {
	height := func(t *tile) float64 { return c.sign * t.center()[c.v] }
	stable := slices.DeleteFunc(slices.Clone(c.tiles), func(t *tile) bool { return t.excess >= 0 || height(t) <= c.best })
	if len(stable) > 0 {
		t := slices.MaxFunc(stable, func(a, b *tile) int { return cmp.Compare(height(a), height(b)) })
		if c.hasCenter(t.box) {
			c.best = height(t)
		}
	}
	c.tiles, ok = c.halved(slices.DeleteFunc(c.tiles, func(t *tile) bool { return c.top(t) <= c.best }))
	c.tiles = slices.DeleteFunc(c.tiles, func(t *tile) bool { return c.top(t) <= c.best })
	return ok
}

// end returns the value of the gain at which the climb ends.
func (c *climb) end(width float64) (realroot.Number, bool) {
	var candidates []realroot.Number
	for c.narrow() { // each round spends some of the budget
		gap := c.ceiling() - c.best
		if candidates == nil && gap <= closeShare*width {
			sites, flat := c.sites()
			if flat != nil {
				return realroot.FromRat(flat), true
			}
			crowded := slices.ContainsFunc(sites, func(s site) bool { return s.pairs() > 1 })
			if (sites == nil || crowded) && gap > closerShare*width && len(c.tiles) < min(mostTiles, c.budget/2) {
				continue
			}
			candidates = c.known.at(c.problem, sites)
			if candidates == nil {
				break
			}
		}
		candidates = slices.DeleteFunc(candidates, c.outOfReach)
		differs := func(x realroot.Number) bool { return x.Cmp(candidates[0], c.z.Meter) != 0 }
		if len(candidates) > 0 && !slices.ContainsFunc(candidates[1:], differs) {
			return candidates[0], true
		}
	}
	return realroot.Number{}, false
}

// outOfReach reports whether x is not the end, since it is not above best or is above the tiles.
func (c *climb) outOfReach(x realroot.Number) bool {
	above := func(height float64) bool {
		return c.sign*float64(x.Cmp(realroot.FromRat(new(big.Rat).SetFloat64(c.sign*height)), c.z.Meter)) > 0
	}
	return !above(c.best) || above(c.ceiling())
}

// sites returns the walls that may pass through each tile, without repeats, or nil if some
// tile's are not known. If it proves instead that the set ends on a flat wall on which the
// gain is constant, it returns that constant.
func (c *climb) sites() (sites []site, flat *big.Rat) {
	known := true
	for _, t := range c.tiles {
		s, ok := c.siteOf(t)
		known = known && ok
		if !ok {
			continue
		}
		// The part of t on the right side of its only wall is convex, and has one verdict.
		if s.pairs() == 0 && len(s.flats) == 1 && t.excess < 0 && slices.Equal(c.z.Support(s.flats[0]), []int{c.v}) {
			f := formOf(c.z, s.flats[0])
			if c.sign*float64(f[1+c.v].Sign()) < 0 && c.hasCenter(t.box) {
				return nil, new(big.Rat).SetFrac(f[0].Neg(&f[0]), &f[1+c.v])
			}
		}
		if !slices.ContainsFunc(sites, s.equal) {
			sites = append(sites, s)
		}
	}
	if !known {
		return nil, nil
	}
	return sites, nil
}

// siteOf returns the walls that may pass through t. Where a pair of roots may reach 0 or
// infinity, the coefficient next to the end counts as a flat wall.
func (c *climb) siteOf(t *tile) (s site, ok bool) {
	s.runs, ok = c.sees(t.box, c.anchors[t.anchor], true)
	walls := slices.Clone(c.flats)
	for i, runs := range s.runs {
		if a := c.pencils[i].coeffs; runs > 0 {
			walls = append(walls, a[1], a[len(a)-2])
		}
	}
	s.flats = c.meeting(walls, t.box)
	return s, ok
}
