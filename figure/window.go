package figure

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

const (
	// runOff is how many times its size an unbounded set is followed, to show that it goes on.
	runOff = 1.5
	// headroom is the most by which that enlarges an end: its size is at most twice the
	// greater end.
	headroom = 1 + 2*runOff
)

// A reach is the values that a parameter takes in some sets: a span with the finite
// ends and a point of each component, and the sides on which it goes on for ever.
type reach struct {
	span
	below, above bool
}

func (r *reach) include(ctx context.Context, set *routh.Set, name string) error {
	components, err := set.Components(ctx)
	if err != nil || len(components) == 0 {
		return err
	}
	ends, _, err := set.Range(ctx, name)
	if err != nil {
		return err
	}
	r.below, r.above = r.below || ends.Lo == nil, r.above || ends.Hi == nil
	var values []float64
	for _, c := range components {
		values = append(values, decimal.ToFloat(c.Sample[name]))
	}
	// Every gap between intervals is worth seeing.
	spans := []routh.Span{ends}
	if len(set.Parameters()) == 1 {
		spans, err = set.Intervals(ctx)
		if err != nil {
			return err
		}
	}
	for _, s := range spans {
		for _, end := range []*poly.Real{s.Lo, s.Hi} {
			if end != nil {
				values = append(values, end.Float64())
			}
		}
	}
	for _, x := range values {
		if !drawable(headroom * x) {
			return badData("the range of %s is beyond float64; give it a window", name)
		}
	}
	r.span = r.with(values...)
	return nil
}

// extent returns the span, carried on where it is unbounded by its own size or its
// distance from 0.
func (r reach) extent() span {
	s, more := r.span, max(r.width(), math.Abs(r.lo), math.Abs(r.hi))
	if more == 0 {
		more = 1
	}
	if r.below {
		s = s.with(r.lo - runOff*more)
	}
	if r.above {
		s = s.with(r.hi + runOff*more)
	}
	return s.padded(0)
}

func intervalOf(s span) routh.Interval {
	return routh.Interval{Lo: new(big.Rat).SetFloat64(s.lo), Hi: new(big.Rat).SetFloat64(s.hi)}
}

// frame returns the axes that the sections share.
func frame(ctx context.Context, sections []section, window routh.Box) (routh.Box, error) {
	whole := routh.Box{}
	for _, name := range []string{sections[0].x, sections[0].y} {
		if side, given := window[name]; given || name == "" {
			whole[name] = side
			continue
		}
		var r reach
		for _, s := range sections {
			if err := r.include(ctx, s.set, name); err != nil {
				return nil, err
			}
		}
		whole[name] = intervalOf(r.extent().padded(usualPadding))
	}
	return whole, nil
}
