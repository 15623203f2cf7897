package gainset

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/internal/stability/cad"
	"github.com/bezout/bezout/internal/stability/cover"
	"github.com/bezout/bezout/internal/stability/gainsearch"
	"github.com/bezout/bezout/internal/stability/hurwitz"
	"github.com/bezout/bezout/internal/univar/rawpoly"
)

// fewParameters is the most for which a decomposition is usually quick.
const fewParameters = 3

// Sample returns a short rational point of s, or nil if it is proved that there is none.
func (s *Set) Sample(ctx context.Context) (point []*big.Rat, err error) {
	settled := false
	for _, shortcut := range s.shortcuts() {
		err = s.compute(ctx, func(z *mpoly.Ring) { point, settled = shortcut(z) })
		if err != nil || settled {
			return point, err
		}
	}
	err = s.decomposed(ctx, anyBase, func(_ *mpoly.Ring, d *decomposition) {
		point = d.shortest(func(int) bool { return true })
	})
	return point, err
}

// A shortcut returns a point of a set, or nil for an empty one, or reports that it cannot tell.
type shortcut func(z *mpoly.Ring) (point []*big.Rat, settled bool)

// shortcuts returns those that are worth trying before a decomposition, the likeliest first.
func (s *Set) shortcuts() []shortcut {
	boxes := func(z *mpoly.Ring) ([]*big.Rat, bool) { return cover.Sample(z, s.Families, s.boxes()) }
	search := func(z *mpoly.Ring) ([]*big.Rat, bool) {
		point := s.search(z)
		return point, point != nil
	}
	fixed := func(z *mpoly.Ring) ([]*big.Rat, bool) { return nil, s.hasFixedMode(z) }
	plain := func(z *mpoly.Ring) ([]*big.Rat, bool) { return nil, s.plainlyEmpty(z) }
	switch n := len(s.Ring.Names()); {
	case n > fewParameters:
		return []shortcut{fixed, search, boxes, plain}
	case n > 1 && s.large():
		return []shortcut{fixed, boxes, search}
	}
	return nil
}

// searchStarts bounds the descents of a search. An empty set pays for all of them.
const searchStarts = 24

// Search returns a short point that is proved to be in s, without a decomposition.
// Nil proves nothing: the effort is bounded, and ctx may have ended.
func (s *Set) Search(ctx context.Context) (found []*big.Rat) {
	_ = s.compute(ctx, func(z *mpoly.Ring) { found = s.search(z) })
	return found
}

func (s *Set) search(z *mpoly.Ring) (found []*big.Rat) {
	if !s.lazy && s.bounds(z).neverHold() {
		return nil
	}
	l := gainsearch.NewLandscape(z, s.Families)
	for number := 0; number < searchStarts && found == nil; number++ {
		x, excess := l.Run(number, 0).Minimize(l.Excess)
		if excess >= 0 {
			continue
		}
		// Rounding may use up half of the distance from the boundary.
		point := gainsearch.Shorten(x, l.Excess, excess/2)
		if point != nil && s.Contains(z, point) {
			found = point
		}
	}
	return found
}

// hasFixedMode reports whether a root that no parameter moves is outside its region.
func (s *Set) hasFixedMode(z *mpoly.Ring) bool {
	return slices.ContainsFunc(s.Families, func(f hurwitz.Family) bool {
		return !region.AllInside(f.Parts(), rawpoly.Num(f.FixedModes(z)), z.Meter)
	})
}

// plainlyEmpty looks for conditions in few parameters that cannot all hold.
// Besides the set's own conditions it uses that the
// coefficients of a polynomial with every root in the left half-plane have one sign.
func (s *Set) plainlyEmpty(z *mpoly.Ring) bool {
	necessary := slices.Clone(s.Conditions(z))
	for _, f := range s.Families {
		for _, part := range f.Parts() {
			a := f.Coeffs
			if part.Kind != region.Sector {
				a = hurwitz.InHalfPlane(z, a, part)
			}
			for _, c := range a {
				necessary = append(necessary, z.Mul(c, a[len(a)-1]))
			}
		}
	}
	tried := map[string]bool{}
	for _, p := range necessary {
		vars := z.Support(p)
		key := fmt.Sprint(vars)
		if len(vars) <= fewParameters && !tried[key] {
			tried[key] = true
			few, to := z.Sibling(lexBlocks(len(vars))...), make([]int, z.Vars())
			for level, v := range vars {
				to[v] = level
			}
			hasOthers := func(q mpoly.Poly) bool { return len(z.Support(p, q)) > len(vars) }
			subset := few.ImportAll(z, slices.DeleteFunc(slices.Clone(necessary), hasOthers), to)
			if len(cad.New(few, cad.Problem{Walls: subset, Positive: subset}).Cells) == 0 {
				return true
			}
		}
	}
	return false
}
