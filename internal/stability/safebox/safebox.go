package safebox

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/gainsearch"
	"github.com/bezout/bezout/internal/stability/gainset"
)

const (
	// safeSeeds is the most cells from which a box is grown, besides one for each
	// component. The time of the search is in proportion to its seeds.
	safeSeeds = 8
	// safeExact is the most parameters for which every component is visited.
	// That takes a decomposition, which is seldom quick for more.
	safeExact = 3

	// A parameter without an interval is kept within nearDigits powers of 10 above its
	// size. If the box reaches so far, farDigits tell whether it would ever stop.
	nearDigits, farDigits = 1, 7
	// logSlack keeps a size that is a power of 10, but for rounding, from counting as the next.
	logSlack = 1e-9
)

// Largest returns a large box that is proved to lie in s, in the order of the parameters.
// It keeps within the given intervals, of which those that name a parameter must have a
// width. If s has no point in their interior, ok is false. The numbers must not be modified.
func Largest(ctx context.Context, s *gainset.Set, within map[string]Interval) (box []Interval, ok bool, err error) {
	seeds, err := seedsOf(ctx, s, within)
	if err != nil || len(seeds) == 0 {
		return nil, false, err
	}
	z := s.Ring.Z().With(ctx)
	err = work.Guard(func() {
		z.Poll()
		box = largestBox(ctx, z, s, within, seeds)
	})
	return box, err == nil, err
}

// seedsOf returns points of s in the interior of within, and none only if there are none.
func seedsOf(ctx context.Context, s *gainset.Set, within map[string]Interval) (seeds [][]*big.Rat, err error) {
	z := s.Ring.Z()
	var limits []mpoly.Poly
	for v, name := range s.Ring.Names() {
		if i, given := within[name]; given {
			past := func(x *big.Rat) mpoly.Poly { return z.Sub(z.Power(v, 1).Scale(x.Denom()), z.Constant(x.Num())) }
			limits = append(limits, past(i.Lo), past(i.Hi).Neg())
		}
	}
	if len(limits) > 0 {
		s, err = s.Where(ctx, limits)
		if err != nil {
			return nil, err
		}
	}
	point := s.Search(ctx)
	if point != nil {
		seeds = append(seeds, point)
		if z.Vars() > safeExact {
			return seeds, nil
		}
	}
	return s.Scatter(ctx, seeds, safeSeeds)
}

// largestBox grows a box from each seed. If the best meets a limit that the caller did
// not set, far wider limits tell a large set from one without end.
func largestBox(ctx context.Context, z *mpoly.Ring, s *gainset.Set, within map[string]Interval, seeds [][]*big.Rat) sides {
	l := gainsearch.NewLandscape(z, s.Families)
	attempt := func(wider int) (best sides, cramped bool) {
		g := newGrower(ctx, z, s.Conditions(z))
		for v, name := range s.Ring.Names() {
			limit, given := within[name]
			if !given {
				digits := int(math.Ceil(math.Log10(l.Scale(v)) - logSlack))
				for _, seed := range seeds {
					if seed[v].Sign() != 0 {
						digits = max(digits, decimal.Magnitude(seed[v]))
					}
				}
				limit = Interval{decimal.Scaled(big.NewInt(-1), digits+wider), decimal.Scaled(big.NewInt(1), digits+wider)}
			}
			g.limits = append(g.limits, limit)
		}
		for _, seed := range seeds {
			box := g.from(seed, best)
			if best == nil || box.volume().Cmp(best.volume()) > 0 {
				best = box
			}
		}
		for v, name := range s.Ring.Names() {
			_, given := within[name]
			half := new(big.Rat).Mul(g.limits[v].Hi, big.NewRat(1, 2))
			cramped = cramped || !given && (best[v].Hi.Cmp(half) > 0 || best[v].Lo.Cmp(half.Neg(half)) < 0)
		}
		return g.rounded(best), cramped
	}
	box, cramped := attempt(nearDigits)
	if cramped {
		far, stillCramped := attempt(farDigits)
		if !stillCramped && far.volume().Cmp(box.volume()) > 0 {
			return far
		}
	}
	return box
}
