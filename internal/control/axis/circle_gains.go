package axis

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/roots/wave"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Which gains are worth a verdict.
//
// A sampled dead time of n samples gives n limits, and a verdict for each gap would cost n³ in all. But by the
// argument principle, the roots of den + k num inside the circle number a constant plus the turns of L about -1/k.
// Those are the crossings of the real axis to the right of -1/k, upwards less downwards. So as k rises past a
// limit, the count falls by one for each upward crossing there. A crossing inside counts twice, for its mirror
// image. Poles and zeros on the circle change the constant at k = 0 alone. A gain can be stable only if no other
// of its sign has more roots inside.

// A gainLimit is a gain at which roots cross the circle, and how many more are inside above it than below.
type gainLimit struct {
	Enclosure
	entering int
}

func (c Circle) gainLimits(meter work.Meter) (limits []Enclosure, hopeless func(k *big.Rat) bool) {
	var found []gainLimit
	flat := c.flatness(meter)
	c.study(meter, func(num, den wave.Sum) { found = newCircleCurve(c, num, den, flat, meter).crossings() })
	limits = []Enclosure{exactly(new(big.Rat))}
	var positive, negative []gainLimit
	var atEnds []*big.Rat // the exact limits, which put a root at 1 or -1
	for _, l := range found {
		if l.Exact() {
			atEnds = append(atEnds, l.Lo)
		}
		limits = append(limits, l.Enclosure)
		if l.Lo.Sign() > 0 {
			positive = append(positive, l)
		} else {
			negative = append(negative, l)
		}
	}
	poor := slices.Concat(poorGaps(negative), poorGaps(positive))
	return limits, func(k *big.Rat) bool {
		next, _ := slices.BinarySearchFunc(poor, k, func(gap Enclosure, k *big.Rat) int { return gap.Hi.Cmp(k) })
		if next < len(poor) && poor[next].Lo.Cmp(k) < 0 && k.Cmp(poor[next].Hi) < 0 {
			return true
		}
		return slices.ContainsFunc(atEnds, func(limit *big.Rat) bool { return limit.Cmp(k) == 0 })
	}
}

func (c circleCurve) crossings() (limits []gainLimit) {
	for _, end := range zpoly.Ends {
		num, den := c.atEnd(end)
		if num.Sign() == 0 || den.Sign() == 0 {
			continue
		}
		upwards := 0
		if !c.im.IsZero() {
			upwards = c.im.Beside(end, c.meter)
		}
		if end == zpoly.AtMinusOne {
			upwards = -upwards
		}
		limits = append(limits, gainLimit{exactly(new(big.Rat).SetFrac(den, num)).neg(), -upwards})
	}
	const accuracy = limitBits + 4
	for _, at := range c.zeros(c.im) {
		if at.Value(c.re, 0).Sign() == 0 { // at a pole or a zero
			continue
		}
		inverse := floatOf(accuracy).Set(c.inverseAt(at.Point, accuracy))
		radius := new(big.Float).SetMantExp(inverse, -limitBits)
		radius.Abs(radius)
		lo, _ := floatOf(2*accuracy).Sub(inverse, radius).Rat(nil)
		hi, _ := floatOf(2*accuracy).Add(inverse, radius).Rat(nil)
		limits = append(limits, gainLimit{Enclosure{lo, hi}.neg(), at.Before - at.After})
	}
	return limits
}

// poorGaps returns, ascending, the open gaps between limits of one sign in which fewer roots are inside than
// in another gap, or than beyond the limits.
func poorGaps(limits []gainLimit) (poor []Enclosure) {
	slices.SortFunc(limits, func(a, b gainLimit) int { return a.Lo.Cmp(b.Lo) })
	var gaps []Enclosure
	var counts []int
	var top *big.Rat // of the limits so far
	count := 0
	for _, l := range limits {
		if top != nil && top.Cmp(l.Lo) < 0 {
			gaps, counts = append(gaps, Enclosure{top, l.Lo}), append(counts, count)
		}
		if top == nil || top.Cmp(l.Hi) < 0 {
			top = l.Hi
		}
		count += l.entering
	}
	most := slices.Max(append(counts, 0, count))
	for i, gap := range gaps {
		if counts[i] < most {
			poor = append(poor, gap)
		}
	}
	return poor
}
