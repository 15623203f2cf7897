package rounding

import (
	"math/big"
	"slices"
)

// plainRound is Exact.Round in fractions in lowest terms.
func (l Law) plainRound(p Format) Law {
	s, t := p.plainST(l.S, l.T)
	return Law{p.plainR(l.R), s, t}
}

func (p Format) plainR(r []*big.Rat) []*big.Rat {
	m := integratorCount(r)
	if m == 0 {
		return p.Monic(r)
	}
	if p.holds(r[1:]) {
		return r
	}
	for _, e := range p.grids(r) {
		// The leading 1 must be on the grid.
		if out := plainSums(r, m, min(e, 0)); p.holds(out[1:]) {
			return out
		}
	}
	return nil
}

func (p Format) plainST(s, t []*big.Rat) (_, _ []*big.Rat) {
	// Rounding to nearest is best, and will do unless it breaks T(1) = S(1).
	nearS, nearT := p.roundEach(s), p.roundEach(t)
	if nearS == nil || nearT == nil || !sameSum(s, t) || sameSum(nearS, nearT) {
		return nearS, nearT
	}
	for _, e := range p.grids(slices.Concat(s, t)) {
		if s, t := plainSums(s, 1, e), plainSums(t, 1, e); p.holds(s) && p.holds(t) {
			return s, t
		}
	}
	return nil, nil
}

func plainSums(xs []*big.Rat, m, e int) []*big.Rat {
	for range m {
		xs = runningSums(xs)
	}
	out := make([]*big.Rat, len(xs))
	for i, x := range xs {
		out[i] = timesPow2(new(big.Rat).SetInt(GridSteps(x, e)), e)
	}
	for range m {
		for i := len(out) - 1; i > 0; i-- {
			out[i].Sub(out[i], out[i-1])
		}
	}
	return out
}
