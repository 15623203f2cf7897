package gainspace

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A condition asks that |free + late exp(-delay s)| > |right| on a band. Only late depends on
// the gains on the left.
type condition struct {
	sampled bool

	free, late, right terms
	delay             *big.Rat

	turnRate float64 // about the delay
	lagRate  float64 // about the degree of sampled terms, which turn too; otherwise 0

	resolved [2]function // the left side with its exponential, and right
	envelope [3]function // free, late and right
	far      [3]function // the envelope in 1/s, times one power of it

	roots []*cell // they cover the band
}

// newCondition returns the condition |factor P| > |right|, for the characteristic function P of a loop.
func newCondition(l Loop, sampled bool, factor poly.Poly, right Affine, meter work.Meter) *condition {
	all := []poly.Poly{factor.Mul(l.Free)}
	for _, p := range l.Late {
		all = append(all, factor.Mul(p))
	}
	all = append(all, right[:]...)
	nums, _ := rawpoly.OverOne(all)

	c := &condition{sampled: sampled, delay: new(big.Rat)}
	c.free[Gains] = nums[0]
	copy(c.late[:], nums[1:1+Gains])
	copy(c.right[:], nums[1+Gains:])
	if l.Delay != nil {
		c.delay.Set(l.Delay)
	}
	if sampled {
		c.delay.SetInt64(int64(c.late.takeShift()))
		c.right.takeShift()
		c.lagRate = float64(c.degree())
	}
	c.turnRate, _ = c.delay.Float64()

	none := new(big.Rat)
	c.resolved[0] = c.left().function(meter)
	for i, t := range [...]terms{c.free, c.late, c.right} {
		c.envelope[i] = t.sums(sampled, none).function(meter)
		if !sampled {
			c.far[i] = t.reversed(c.degree()).sums(false, none).function(meter)
		}
	}
	c.resolved[1] = c.envelope[2]
	return c
}

// left returns free + late exp(-delay s).
func (c *condition) left() sums {
	left := c.late.sums(c.sampled, c.delay)
	left[Gains] = c.free.sums(c.sampled, new(big.Rat))[Gains]
	return left
}

func (c *condition) degree() int { return max(c.free.degree(), c.late.degree(), c.right.degree()) }

// takeShift divides t by the highest power of its variable that divides it, and returns that power.
func (t *terms) takeShift() int {
	shift := max(0, t.degree())
	for _, p := range t {
		if len(p) > 0 {
			shift = min(shift, p.Valuation())
		}
	}
	for i, p := range t {
		if len(p) > 0 {
			t[i] = p[shift:]
		}
	}
	return shift
}

// bandRoom moves the ends of a band outwards, by more than their rounding to float64.
const bandRoom = 0x1p-50

// cover plants the roots of the cells on the band from one frequency to another, or to the top if
// that is nil. The pivot is any frequency, at best a typical one.
func (c *condition) cover(from, to *big.Rat, pivot float64) {
	lo, _ := from.Float64()
	hi := math.Inf(1)
	if to != nil {
		hi, _ = to.Float64()
	}
	if c.sampled { // the response beyond π is the mirror image of that before it
		lo, hi = min(lo, math.Pi), min(hi, math.Pi)
	}
	lo, hi = lo*(1-bandRoom), hi*(1+bandRoom)
	if lo == 0 && math.IsInf(hi, 1) {
		c.roots = []*cell{{of: c, lo: 0, hi: pivot}, {of: c, lo: pivot, hi: hi}}
		return
	}
	c.roots = []*cell{{of: c, lo: lo, hi: hi}}
}
