package figure

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A plane set is traced on upright lines, on each of which its intervals are exact.
// Lines are added wherever the intervals change in number or their ends bend.
const (
	firstTransects = 32         // at least, evenly spaced
	finestStep     = 1.0 / 4096 // as a share of the width, well under a pixel
	flatness       = 1.0 / 1500 // as a share of the height, about half a pixel
)

// A band is an interval of one piece of a section.
type band struct {
	lo, hi float64
	piece  int
}

// A transect is the bands on an upright line, from the bottom up.
type transect struct {
	at    *big.Rat
	x     float64
	bands []band
}

// matches reports whether the bands of two transects pair off.
func (c transect) matches(d transect) bool {
	return slices.EqualFunc(c.bands, d.bands, func(a, b band) bool { return a.piece == b.piece })
}

// An outline is the shape of a piece.
type outline struct {
	polygons [][]complex128
	edges    []complex128 // lines, parted by gaps
	x, y     span         // of what is in view
}

// outlines returns those of the pieces of s, on the axes x and y.
func (s section) outlines(ctx context.Context, x, y span) ([]outline, error) {
	all := make([]outline, len(s.pieces))
	if s.y == "" {
		bands, err := s.bands(ctx, s.set, s.x, map[string]*big.Rat{}, x)
		for _, b := range bands {
			if b.hi >= x.lo && b.lo <= x.hi {
				corners := rectangle(spanOf(b.lo, b.hi), spanOf(0.25, 0.75))
				all[b.piece] = outline{[][]complex128{corners}, append(corners, corners[0]), spanOf(b.lo, b.hi), y}
			}
		}
		return all, err
	}
	// A transect passes through the sample of each piece, so that the smallest is found.
	var samples []*big.Rat
	for _, piece := range s.pieces {
		samples = append(samples, piece.Sample[s.x])
	}
	transects, err := trace(x, y, samples, func(at *big.Rat) (transect, error) { return s.transect(ctx, at, y) })
	if err != nil {
		return nil, err
	}
	return joined(transects, len(s.pieces), y), nil
}

// joined returns the outline of each piece that transects pass through.
func joined(transects []transect, pieces int, y span) []outline {
	all := make([]outline, pieces)
	for _, c := range transects {
		for _, b := range c.bands {
			if o := &all[b.piece]; b.hi >= y.lo && b.lo <= y.hi {
				o.x, o.y = o.x.with(c.x), o.y.with(b.lo, b.hi)
			}
		}
	}
	for len(transects) > 0 {
		n := 1
		for n < len(transects) && transects[n].matches(transects[0]) {
			n++
		}
		strip, last := transects[:n:n], transects[n-1]
		transects = transects[n:]
		if len(transects) > 0 {
			// The strip is carried over the last tiny step, to meet the next.
			last.x = transects[0].x
			strip = append(strip, last)
			addUprights(all, last, transects[0])
		}
		addStrip(all, strip)
	}
	return all
}

// addStrip joins the bands of transects that match.
func addStrip(all []outline, strip []transect) {
	for i, b := range strip[0].bands {
		var lower, upper []complex128
		for _, c := range strip {
			lower, upper = append(lower, complex(c.x, c.bands[i].lo)), append(upper, complex(c.x, c.bands[i].hi))
		}
		slices.Reverse(upper)
		o := &all[b.piece]
		o.polygons = append(o.polygons, slices.Concat(lower, upper))
		o.edges = slices.Concat(o.edges, lower, []complex128{gap}, upper, []complex128{gap})
	}
}

// addUprights adds the edges where two strips meet: what is in one, and not in both.
func addUprights(all []outline, left, right transect) {
	ends := make([][]float64, len(all))
	for _, b := range slices.Concat(left.bands, right.bands) {
		ends[b.piece] = append(ends[b.piece], b.lo, b.hi)
	}
	for piece, ys := range ends {
		slices.Sort(ys)
		for pair := range slices.Chunk(ys, 2) {
			all[piece].edges = append(all[piece].edges, complex(right.x, pair[0]), complex(right.x, pair[1]), gap)
		}
	}
}

// trace returns the transects that across makes, from left to right. They reach a little past x,
// and include those of the seeds that lie in it.
func trace(x, y span, seeds []*big.Rat, across func(at *big.Rat) (transect, error)) (transects []transect, err error) {
	var places []*big.Rat
	// Short multiples of a power of two keep the arithmetic cheap.
	step := math.Exp2(math.Floor(math.Log2(x.width() / firstTransects)))
	// A padded span is wider than 1e-13 of its ends, so i stays below 2⁵³ and i++ counts.
	for i := math.Floor(x.lo / step); (i-1)*step < x.hi; i++ {
		places = append(places, new(big.Rat).SetFloat64(i*step))
	}
	for _, at := range seeds {
		if holds(intervalOf(x), at) {
			places = append(places, at)
		}
	}
	slices.SortFunc(places, (*big.Rat).Cmp)

	// extend adds the transects after the last one, up to right.
	var extend func(right transect) error
	extend = func(right transect) error {
		left := transects[len(transects)-1]
		if right.x-left.x <= finestStep*x.width() || !(left.x < (left.x+right.x)/2 && (left.x+right.x)/2 < right.x) {
			transects = append(transects, right)
			return nil
		}
		middle, err := across(halfway(left.at, right.at))
		if err != nil {
			return err
		}
		if straight(left, middle, right, flatness*y.width()) {
			transects = append(transects, middle, right)
			return nil
		}
		if err := extend(middle); err != nil {
			return err
		}
		return extend(right)
	}
	for i, at := range places {
		c, err := across(at)
		if err == nil && i > 0 {
			err = extend(c)
		} else {
			transects = append(transects, c)
		}
		if err != nil {
			return nil, err
		}
	}
	return transects, nil
}

// straight reports whether the ends of three evenly spaced transects lie on lines.
func straight(left, middle, right transect, tolerance float64) bool {
	if !left.matches(middle) || !middle.matches(right) {
		return false
	}
	for i, m := range middle.bands {
		l, r := left.bands[i], right.bands[i]
		if max(math.Abs((l.lo+r.lo)/2-m.lo), math.Abs((l.hi+r.hi)/2-m.hi)) > tolerance {
			return false
		}
	}
	return true
}

func (s section) transect(ctx context.Context, x *big.Rat, y span) (transect, error) {
	at := map[string]*big.Rat{s.x: x}
	line, err := s.set.Slice(ctx, at)
	if err != nil {
		return transect{}, err
	}
	bands, err := s.bands(ctx, line, s.y, at, y)
	return transect{x, decimal.ToFloat(x), bands}, err
}

// bands returns the intervals of the line through s at which only the named parameter
// varies. They are cut off a little beyond the axis, where the cut is not seen.
func (s section) bands(ctx context.Context, line *routh.Set, name string, at map[string]*big.Rat, axis span) (bands []band, err error) {
	intervals, err := line.Intervals(ctx)
	if err != nil {
		return nil, err
	}
	limit := axis.padded(hiddenPadding)
	place := func(end *poly.Real, infinite float64) float64 {
		if end == nil {
			return infinite
		}
		return max(limit.lo, min(limit.hi, end.Float64()))
	}
	for _, interval := range intervals {
		b := band{lo: place(interval.Lo, limit.lo), hi: place(interval.Hi, limit.hi)}
		if len(s.pieces) > 1 {
			at[name] = within(interval)
			b.piece, err = s.set.ComponentOf(ctx, at)
			if err != nil {
				return nil, err
			}
		}
		bands = append(bands, b)
	}
	return bands, nil
}

// within returns a rational point of an open interval.
func within(s routh.Span) *big.Rat {
	one := big.NewRat(1, 1)
	switch {
	case s.Lo == nil && s.Hi == nil:
		return one
	case s.Lo == nil:
		lo, _ := s.Hi.Bounds()
		return one.Sub(lo, one)
	case s.Hi == nil:
		_, hi := s.Lo.Bounds()
		return one.Add(hi, one)
	}
	// The ends differ, so their bounds come apart.
	for digits := 2; ; digits *= 2 {
		_, lo := s.Lo.Refine(digits).Bounds()
		if hi, _ := s.Hi.Refine(digits).Bounds(); lo.Cmp(hi) < 0 {
			return halfway(lo, hi)
		}
	}
}

func halfway(a, b *big.Rat) *big.Rat {
	sum := new(big.Rat).Add(a, b)
	return sum.Quo(sum, big.NewRat(2, 1))
}
