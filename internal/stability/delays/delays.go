package delays

import (
	"context"
	"math/big"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/gaps"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Stable returns, ascending and in new storage, the intervals of τ ≥ 0 within a range on which q ≠ 0 is
// stable, once its dead times are multiplied by τ. The first of those is 0. The ends are as in
// [gaps.Where]. It unwinds to [work.Guard] when ctx ends, or at a limit.
func Stable(ctx context.Context, q quasi.Sum, within gaps.Interval) []gaps.Interval {
	meter := work.Watch(ctx)
	meter.Poll()
	common, q := q.Cancel(meter)
	if !rootcount.Hurwitz(common, meter) || q.Taylor(0).Sign() == 0 { // these roots do not depend on τ
		return nil
	}
	atZero := within.Lo.Sign() == 0 && rootcount.Hurwitz(undelayed(q), meter)
	stretches := aboveZero(ctx, q, within)
	if len(stretches) == 0 && atZero {
		return []gaps.Interval{{Lo: new(big.Rat), Hi: new(big.Rat)}}
	}
	var found []gaps.Interval
	for _, stretch := range stretches {
		found = append(found, shortened(stretch, within, atZero))
	}
	return found
}

// aboveZero returns the stable stretches of τ > 0, for a q whose terms have no common factor. One that starts
// at 0 does not include it.
func aboveZero(ctx context.Context, q quasi.Sum, within gaps.Interval) []gaps.Interval {
	switch {
	case within.Hi.Sign() == 0 || q[0].P.Degree() < q.Degree():
		return nil
	case len(q) == 1 || !withinLimits(q) && stableForAny(q, work.Watch(ctx)):
		return []gaps.Interval{within}
	case within.Lo.Cmp(within.Hi) == 0 && !withinLimits(q):
		if quasi.Stable(stretched(q, within.Lo), work.Watch(ctx)) {
			return []gaps.Interval{within}
		}
		return nil
	}
	c := newCurve(mpoly.NewRing(mpoly.Block{Kind: mpoly.Lex, Size: 2}).With(ctx), q)
	if !c.finite() {
		return nil
	}
	return stableStretches(newSchedule(c), within)
}

// shortened moves the ends of a stretch inwards to short decimals, but for those of the range that are stable.
func shortened(stretch, within gaps.Interval, stableAtZero bool) gaps.Interval {
	keep := func(tau *big.Rat) bool {
		switch {
		case tau.Sign() == 0:
			return stableAtZero
		case tau.Cmp(within.Lo) == 0 || tau.Cmp(within.Hi) == 0:
			return true
		}
		return tau.Cmp(stretch.Lo) != 0 && tau.Cmp(stretch.Hi) != 0
	}
	inner := gaps.Where(stretch, nil, keep)
	if len(inner) == 1 && inner[0].Lo.Cmp(inner[0].Hi) < 0 {
		return inner[0]
	}
	// There is no room for short decimals.
	lo := new(big.Rat).Set(stretch.Lo)
	if lo.Sign() == 0 && !stableAtZero {
		lo.Quo(stretch.Hi, big.NewRat(2, 1))
	}
	return gaps.Interval{Lo: lo, Hi: new(big.Rat).Set(stretch.Hi)}
}

// undelayed returns q at τ = 0.
func undelayed(q quasi.Sum) (p zpoly.Poly) {
	for _, t := range q {
		p = zpoly.Add(p, t.P)
	}
	return p
}

// stretched returns q with its dead times multiplied by τ > 0.
func stretched(q quasi.Sum, tau *big.Rat) quasi.Sum {
	longer := make(quasi.Sum, len(q))
	for i, t := range q {
		longer[i] = quasi.Term{P: t.P, Delay: new(big.Rat).Mul(t.Delay, tau)}
	}
	return longer
}
