package gainset

import (
	"context"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/stability/cad"
	"github.com/bezout/bezout/internal/stability/cover"
	"github.com/bezout/bezout/internal/univar/factor"
	"github.com/bezout/bezout/poly"
)

// A Span is an open interval with exact ends. A nil end is infinite.
type Span struct{ Lo, Hi *poly.Real }

// Intervals returns a set of one parameter as its intervals, in order.
func (s *Set) Intervals(ctx context.Context) (all []Span, err error) {
	err = s.decomposed(ctx, anyBase, func(z *mpoly.Ring, d *decomposition) {
		for _, c := range d.Cells {
			all = append(all, Span{endOf(z, c.Lo), endOf(z, c.Hi)})
		}
	})
	if err != nil {
		return nil, err
	}
	return all, nil
}

// Range returns the least open interval that holds every value of the parameter v in s.
// If s is empty, ok is false.
//
// A cover is asked first. Otherwise, with v as the base of the decomposition, the cells come
// in the order of its values. So the ends are those of the intervals beneath the first cell
// and the last.
func (s *Set) Range(ctx context.Context, v int) (span Span, ok bool, err error) {
	c, err := s.covered(ctx)
	if err != nil || c != nil && len(c.Samples) == 0 {
		return span, false, err
	}
	if c != nil {
		span, err = s.coveredRange(ctx, c, v)
		if err != nil || span.Lo != nil {
			return span, err == nil, err
		}
	}
	err = s.decomposed(ctx, v, func(z *mpoly.Ring, d *decomposition) {
		base := func(c *cad.Cell) *cad.Cell {
			for c.Parent != d.Root {
				c = c.Parent
			}
			return c
		}
		if len(d.Cells) > 0 {
			span, ok = Span{endOf(z, base(d.Cells[0]).Lo), endOf(z, base(d.Cells[len(d.Cells)-1]).Hi)}, true
		}
	})
	return span, ok, err
}

// coveredRange returns the range of the parameter v, or the whole line if c cannot settle it.
func (s *Set) coveredRange(ctx context.Context, c *cover.Cover, v int) (span Span, err error) {
	err = s.inTurn(ctx, func(z *mpoly.Ring) {
		known, tried := s.known.ranges[v]
		if !tried {
			if ends, ok := c.Range(z, v, s.boxes()); ok {
				known = Span{minimal(z, ends[0]), minimal(z, ends[1])}
			}
			s.known.ranges[v] = known
		}
		if known.Lo != nil {
			lo, hi := *known.Lo, *known.Hi
			span = Span{&lo, &hi}
		}
	})
	return span, err
}

// endOf returns a root of the first level.
func endOf(z *mpoly.Ring, s *cad.Section) *poly.Real {
	if s == nil {
		return nil
	}
	return minimal(z, s.Value)
}

// minimal returns x with its minimal polynomial.
func minimal(z *mpoly.Ring, x realroot.Number) *poly.Real {
	factors := factor.Of(x.Poly(), z.Poll)
	if len(factors) == 1 {
		return (*poly.Real)(&x)
	}
	for _, f := range factors {
		for _, root := range realroot.Isolate(f.Poly, z.Meter) {
			if root.Cmp(x, z.Meter) == 0 {
				return (*poly.Real)(&root)
			}
		}
	}
	return (*poly.Real)(&x)
}
