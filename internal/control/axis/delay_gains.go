package axis

import (
	"math/big"
	"slices"
)

// With a dead time there are infinitely many crossovers, but few matter. As |k| passes one, a pair of
// roots crosses to the right if the phase falls there, and to the left if it rises. Let n be the number
// of poles and zeros. The slope of the phase changes its sign at most n times, and the phase rises by at most
// n quarter turns in all. So at most n + 1 crossovers bring roots back. Once |k| is past 2n + 5 of
// them, more have gone than can return, and the loop stays unstable.

// leastMargins returns the values of 1/|L| up to reach at the crossovers where L has the given sign,
// or enough of the least of them that the loop is unstable beyond. The limit of 1/|L| is at least reach.
func (l delayedLoop) leastMargins(sign int, reach *big.Rat) (least []Enclosure) {
	if reach.Sign() == 0 {
		return nil
	}
	enough := 2*(l.num.Degree()+l.den.Degree()) + 5
	var kept []crossover // by the upper ends of their values
	bound := func(c crossover) *big.Rat { return c.value(marginBits).Hi }
	horizon := l.weakerFrom(reach)
	for c := range l.crossovers(func(from *big.Float) bool { return horizon == nil || from.Cmp(horizon) < 0 }) {
		if c.sign != sign || compare(c.value, reach) > 0 {
			continue
		}
		i, _ := slices.BinarySearchFunc(kept, bound(c), func(k crossover, x *big.Rat) int { return bound(k).Cmp(x) })
		kept = slices.Insert(kept, i, c)
		if len(kept) >= enough && bound(kept[enough-1]).Cmp(reach) < 0 {
			reach = bound(kept[enough-1])
			horizon = l.weakerFrom(reach)
		}
	}
	for _, c := range kept {
		if c.value(marginBits).Lo.Cmp(reach) <= 0 {
			least = append(least, c.value(limitBits))
		}
	}
	return least
}

// weakerFrom returns a frequency beyond which 1/|L| is at least margin, or nil if there is none.
func (l delayedLoop) weakerFrom(margin *big.Rat) *big.Float {
	excess := excessOver(l.square, l.numSquare, margin)
	switch {
	case len(excess) == 0:
		return new(big.Float)
	case excess.Lead().Sign() < 0:
		return nil
	}
	return lastRoot(excess, l.meter)
}
