package singular

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
)

// The peak of the greatest singular value is found by the level sets of Boyd and Balakrishnan, and of Bruinsma and
// Steinbuch (Systems & Control Letters 15 and 14, 1990), with exact real roots in the place of eigenvalues.
//
// Take a level λ above the values at both ends of the axis. If Φ(λ, ·) has no positive root, no singular value
// ever reaches the level, and that is the proof. Otherwise its roots cut the axis into gaps, and the greatest value
// is above the level throughout some of them. The next level is just above the best value at their middles.
// The middle misses a peak by about the square of the gap's width, so the levels converge quadratically.

const (
	// tieBits is how many bits of two peaks must agree for the one of lower frequency to be taken, as in package axis.
	tieBits = workingBits - 6
	// levelBits is how near a level is to the best value known.
	levelBits = workingBits
	// squareBits is the precision of a value, which has to be finer than the step to the next level.
	squareBits = levelBits + 8
	// middleBits is how finely the middle of a gap is found, relative to its width.
	middleBits = 64
)

// Peak returns the greatest singular value over all frequencies, and the lowest frequency at which it occurs.
func (s Values) Peak(meter work.Meter) axis.Margin {
	if pole := s.firstPole(meter); pole != nil {
		return s.line.Margin(big.NewFloat(math.Inf(1)), pole)
	}
	best := s.firstValue(meter)
	if best.Sign() == 0 {
		return axis.Margin{}
	}
	// Each round raises best by a fixed share or more, and the values are bounded.
	for {
		level := nudged(best, +1, levelBits)
		roots := realroot.Positive(s.atLevel(level), meter)
		if len(roots) == 0 {
			break
		}
		best = level // which some singular value has at a root
		for i := 1; i < len(roots); i++ {
			best = greater(best, s.greatest(middle(roots[i-1].Value, roots[i].Value, meter), meter))
		}
	}
	value := s.magnitude(floatOf(workingBits).SetRat(best))
	return s.line.Margin(value, s.firstAbove(nudged(best, -1, tieBits), meter))
}

// Below reports whether every singular value is less than a positive level at every frequency, and in the
// limit at the top of the axis. The verdict is exact.
func (s Values) Below(level *big.Rat, meter work.Meter) bool {
	lambda := s.root(level)
	// A value that starts below the level cannot reach it, or a pole, without a root.
	return s.belowAt(new(big.Rat), lambda, meter) && s.belowAt(nil, lambda, meter) && len(realroot.Positive(s.atLevel(lambda), meter)) == 0
}

// An Interval is the frequencies From to To, both included.
type Interval struct{ From, To float64 }

// Above returns disjoint, ascending intervals that hold every frequency at which a singular value exceeds a positive level.
// Their ends are rounded outwards, as far as 0 and the top of the axis.
func (s Values) Above(level *big.Rat, meter work.Meter) (above []Interval) {
	lambda, top := s.root(level), s.line.Top()
	// If one singular value is the level throughout, no roots are listed, and the whole axis is one gap that is not below.
	roots, from := axis.PositiveRoots(s.atLevel(lambda), meter), 0.0
	for i := 0; i <= len(roots); i++ {
		// Within a gap no singular value has the level, so one point of it decides, and so does an end of the axis
		// at which all are below.
		var x *big.Rat
		to := top
		if i < len(roots) {
			to = s.line.Frequency(roots[i])
		}
		switch {
		case i == 0:
			x = new(big.Rat)
		case i < len(roots):
			x = middle(roots[i-1].X(), roots[i].X(), meter)
		}
		if !s.belowAt(x, lambda, meter) {
			above = joined(above, Interval{math.Nextafter(from, 0), math.Nextafter(to, top)})
		}
		from = to
	}
	return above
}

// joined appends a later interval, or lengthens the last if the two meet.
func joined(intervals []Interval, next Interval) []Interval {
	if last := len(intervals) - 1; last >= 0 && next.From <= intervals[last].To {
		intervals[last].To = next.To
		return intervals
	}
	return append(intervals, next)
}

// root returns the λ that stands for a singular value.
func (s Values) root(value *big.Rat) *big.Rat {
	lambda := new(big.Rat).Quo(value, s.scale)
	return lambda.Mul(lambda, lambda)
}

// belowAt reports whether x is no pole, and every root of Φ(·, x) is less than λ. A nil x is ∞.
func (s Values) belowAt(x, lambda *big.Rat, meter work.Meter) bool {
	p := s.atPlace(x, meter)
	if len(p) < len(s.coeffs) {
		return false
	}
	roots := realroot.Positive(p, meter)
	return len(roots) == 0 || roots[len(roots)-1].Value.Cmp(realroot.FromRat(lambda), meter) < 0
}

// firstPole returns the lowest pole on the axis, or nil.
func (s Values) firstPole(meter work.Meter) *axis.Point {
	for _, at := range axis.Roots(s.den, meter) {
		if at.X().SignOf(s.lead(), meter) == 0 {
			return at
		}
	}
	if s.lead().Degree() < s.order {
		return axis.Infinity()
	}
	return nil
}

// firstValue returns a value to start from, which is not below those at the ends. It is 0 only if all are.
func (s Values) firstValue(meter work.Meter) *big.Rat {
	best := greater(s.greatest(new(big.Rat), meter), s.greatest(nil, meter))
	// The sum of the squares has no more roots than this, unless it is 0.
	for x := int64(1); best.Sign() == 0 && x <= int64(s.order); x++ {
		best = s.greatest(big.NewRat(x, 1), meter)
	}
	return best
}

// greatest returns the greatest root of Φ(·, x), rounded down to squareBits. x is no pole, and nil is ∞.
func (s Values) greatest(x *big.Rat, meter work.Meter) *big.Rat {
	roots := realroot.Positive(s.atPlace(x, meter), meter)
	if len(roots) == 0 {
		return new(big.Rat)
	}
	low, _ := roots[len(roots)-1].Value.Refine(squareBits, meter).Bounds()
	short, _ := floatOf(squareBits).SetMode(big.ToZero).SetRat(low).Rat(nil)
	return short
}

// firstAbove returns the middle of the lowest gap in which the greatest value is above a level, or the end of the axis
// if that gap has one. The level is below the peak.
func (s Values) firstAbove(level *big.Rat, meter work.Meter) *axis.Point {
	if !s.belowAt(new(big.Rat), level, meter) {
		return new(axis.Point)
	}
	roots := realroot.Positive(s.atLevel(level), meter)
	for i := 1; i < len(roots); i++ {
		x := middle(roots[i-1].Value, roots[i].Value, meter)
		if !s.belowAt(x, level, meter) {
			return axis.PointAt(realroot.FromRat(x), meter)
		}
	}
	return axis.Infinity()
}

// middle returns a short number near the geometric mean of two positive roots a < b, and between them.
func middle(a, b realroot.Number, meter work.Meter) *big.Rat {
	a, b = realroot.Separate(a, b, meter)
	_, from := a.Bounds()
	to, top := b.Bounds()
	width := floatOf(middleBits).SetRat(to.Sub(to, from))
	bits := middleBits + floatOf(middleBits).SetRat(top).MantExp(nil) - width.MantExp(nil)
	mean := floatOf(bits).Mul(axis.PointAt(a, meter).Near(bits), axis.PointAt(b, meter).Near(bits))
	x, _ := mean.Sqrt(mean).Rat(nil)
	return x
}

// nudged returns x (1 ± 2^-bits), rounded to squareBits.
func nudged(x *big.Rat, sign int64, bits int) *big.Rat {
	y := floatOf(squareBits).SetRat(x)
	step := floatOf(squareBits).SetMantExp(y, -bits)
	moved, _ := y.Add(y, step.Mul(step, new(big.Float).SetInt64(sign))).Rat(nil)
	return moved
}

func greater(x, y *big.Rat) *big.Rat {
	if x.Cmp(y) < 0 {
		return y
	}
	return x
}
