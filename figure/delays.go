package figure

import (
	"context"
	"errors"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// levelLines is the number of gains at which a chart looks for narrow windows of delay.
const levelLines = 16

// GainAndDelay draws the gains k and dead times τ for which k·open is stable under negative
// feedback, once the dead time of open is replaced by τ. The loop as it is, with k = 1 and its own
// dead time, is marked. It must be continuous, and the dead times cannot be negative.
//
// The region is exact on upright lines, from [lti.TF.StableGains], and its edge is drawn between
// them. They are at most 1/64 of the width apart, and closer where the edge bends. One also passes
// through each interval that [routh.StableDelays] finds at 16 gains, however narrow. A piece that
// none of these lines meets is missed.
func GainAndDelay(ctx context.Context, open lti.TF, gains, delays routh.Interval) (Figure, error) {
	if err := open.Validate(); err != nil {
		return Figure{}, badData("%w", err)
	}
	if open.Period != nil || open.Var().Discrete() {
		return Figure{}, badData("the loop is discrete, but a chart of gain and dead time needs one in s")
	}
	y, err := sideOf("gains", gains)
	if err != nil {
		return Figure{}, err
	}
	x, err := sideOf("dead times", delays)
	if err != nil {
		return Figure{}, err
	}
	if delays.Lo.Sign() < 0 {
		return Figure{}, badData("the dead times are %.6g, but cannot be negative", delays)
	}
	region, err := delayChart{open, x, y}.outline(ctx)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return Figure{}, err
	}
	if err != nil {
		return Figure{}, badData("%w", err)
	}
	p := panel{x: axis{label: "Dead time (s)", span: x}, y: axis{label: "Gain", span: y}}
	if region.x.filled {
		p.add("", area{polygons: region.polygons, fill: tint(0)})
		p.add("", curve{points: region.edges, pen: edgePen(0)})
		p.add("stable", area{fill: tint(0), edge: edgePen(0)})
	} else {
		p.add("", notice("none in this window"))
	}
	own := new(big.Rat)
	if open.Delay != nil {
		own = open.Delay
	}
	if holds(delays, own) && holds(gains, big.NewRat(1, 1)) {
		p.add("the loop as given", marker{at: complex(decimal.ToFloat(own), 1), shape: plus, color: vermilion})
	}
	return single(p, planeHeight), nil
}

// sideOf returns an interval as the span of an axis.
func sideOf(name string, i routh.Interval) (span, error) {
	if i.Lo == nil || i.Hi == nil || i.Lo.Cmp(i.Hi) >= 0 {
		return span{}, badData("the %s are %.6g, but need a Lo and a greater Hi", name, i)
	}
	lo, hi := decimal.ToFloat(i.Lo), decimal.ToFloat(i.Hi)
	if size := max(-lo, hi); size > maxScale || size < 1/maxScale || hi-lo <= narrowest*size {
		return span{}, badData("the %s are %.6g, which is too narrow to draw, or beyond 1e±100", name, i)
	}
	return spanOf(lo, hi), nil
}

// A delayChart is an open loop with the dead times across and the gains up.
type delayChart struct {
	open lti.TF
	x, y span
}

func (c delayChart) outline(ctx context.Context) (outline, error) {
	seeds, err := c.windows(ctx)
	if err != nil {
		return outline{}, err
	}
	transects, err := trace(c.x, c.y, seeds, func(at *big.Rat) (transect, error) { return c.transect(ctx, at) })
	if err != nil {
		return outline{}, err
	}
	return joined(transects, 1, c.y)[0], nil
}

// windows returns the middle of each interval of stable dead times, on some level lines.
func (c delayChart) windows(ctx context.Context) (middles []*big.Rat, err error) {
	for i := range levelLines {
		gain := new(big.Rat).SetFloat64(c.y.lo + c.y.width()*(float64(i)+0.5)/levelLines)
		q, err := poly.NewQuasi(poly.QuasiTerm{Poly: c.open.Den}, poly.QuasiTerm{Poly: c.open.Num.Scale(gain), Delay: big.NewRat(1, 1)})
		if err != nil {
			return nil, err
		}
		intervals, err := routh.StableDelays(ctx, q, intervalOf(c.x))
		if err != nil {
			return nil, err
		}
		for _, w := range intervals {
			middles = append(middles, new(big.Rat).SetFloat64(decimal.ToFloat(halfway(w.Lo, w.Hi))))
		}
	}
	return middles, nil
}

// transect returns the stable gains at one dead time. They are cut off a little beyond the
// axis, where the cut is not seen.
func (c delayChart) transect(ctx context.Context, delay *big.Rat) (transect, error) {
	g := c.open
	g.Delay = delay
	intervals, err := g.StableGains(ctx, intervalOf(c.y.padded(hiddenPadding)))
	line := transect{at: delay, x: decimal.ToFloat(delay)}
	for _, k := range intervals {
		line.bands = append(line.bands, band{lo: decimal.ToFloat(k.Lo), hi: decimal.ToFloat(k.Hi)})
	}
	return line, err
}
