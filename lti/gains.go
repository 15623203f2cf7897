package lti

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/gaps"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// StableGains returns, ascending, the k within an interval for which k g is stable under
// negative feedback, in the sense of [Loop.Stable]. g may be discrete, or have a dead time.
// It finds every stable interval, of either sign, and returns none if there is none.
//
// Every point returned is stable. An end that is irrational, or not itself stable, moves inwards
// by under 1e-30 of its size, or by 1e-30 at 0. An interval narrower than that may be left out.
//
// The verdict can change only at a gain that puts a root on the boundary or at infinity. Those
// gains are enclosed, and one gain in each gap between them is judged.
func (g TF) StableGains(ctx context.Context, within routh.Interval) ([]routh.Interval, error) {
	switch {
	case ctx == nil:
		return nil, errors.New("lti: the context is nil; pass context.Background()")
	case within.Lo == nil || within.Hi == nil || within.Lo.Cmp(within.Hi) > 0:
		return nil, fmt.Errorf("lti: the gains %.6g are no interval; give both ends, with Lo ≤ Hi", within)
	}
	a, err := g.forMargins()
	if err != nil {
		return nil, err
	}
	reach := new(big.Rat).Neg(within.Lo)
	if reach.Cmp(within.Hi) < 0 {
		reach = within.Hi
	}
	var stable []gaps.Interval
	err = work.Guard(func() {
		work.Poll(ctx)
		var limits []gaps.Interval
		enclosures, hopeless := axis.GainLimits(a, g.Delay, reach, work.Watch(ctx))
		for _, limit := range enclosures {
			limits = append(limits, gaps.Interval(limit))
		}
		stable = gaps.Where(gaps.Interval(within), limits, func(k *big.Rat) bool {
			work.Poll(ctx)
			if hopeless(k) {
				return false
			}
			isStable, err := g.stableUnder(k)
			if err != nil {
				work.Abort(err)
			}
			return isStable
		})
	})
	if err != nil {
		return nil, fmt.Errorf("lti: finding the stable gains: %w", err)
	}
	var intervals []routh.Interval
	for _, i := range stable {
		intervals = append(intervals, routh.Interval(i))
	}
	return intervals, nil
}

// stableUnder is the verdict on k g under negative feedback.
func (g TF) stableUnder(k *big.Rat) (bool, error) {
	gain := poly.Constant(k)
	return Loop{g, RST{rawpoly.One(), gain, gain}}.Stable()
}
