package decay

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/stability/gainsearch"
)

const (
	// decayStarts bounds the descents from afar, and those that polish one point. What
	// they miss, the exact questions find.
	decayStarts = 6
	// patience multiplies the generations of a descent. It must reach an optimum, often at
	// a multiple root, and not merely a stable point.
	patience = 3
	// sizeDiscount weighs the size of the gains: e times greater costs 1/200 of a step, so
	// that it only decides between gains that do about as well.
	sizeDiscount = 200
	// maxTidyDigits is the most digits that rounding tries. Gains that need more stay exact.
	maxTidyDigits = 40
)

// descend offers the point at which a descent ends.
func (b *bracket) descend(z *mpoly.Ring, l *gainsearch.Landscape, run gainsearch.Run) {
	floor, step := decimal.ToFloat(b.value(b.floor)), math.Pow10(b.exponent)
	cost := func(x []float64) float64 {
		excess := l.Excess(x)
		switch {
		case excess >= gainsearch.Broken:
			return gainsearch.Barrier * (1 + excess)
		case excess >= 0 && b.confined():
			return gainsearch.Barrier * excess / (1 + excess)
		}
		level := floor - step
		for _, s := range l.Roots(0) {
			if b.Var.Discrete() {
				level = max(level, cmplx.Abs(s))
			} else {
				level = max(level, real(s))
			}
		}
		for v, gain := range x { // of gains that do as well, the smaller
			level += step / sizeDiscount * math.Log1p(math.Abs(gain)/l.Scale(v))
		}
		return level
	}
	run.Generations *= patience
	run.Enough = floor
	x, level := run.Minimize(cost)
	// Rounding may use up half of what is left of the step.
	b.offer(z, gainsearch.Shorten(x, cost, (level+step*math.Ceil(level/step))/2))
}

// polish descends from the gains for as long as that helps.
func (b *bracket) polish(z *mpoly.Ring, l *gainsearch.Landscape) {
	var before *big.Int // each better point gives b.hi a new number
	for round := 0; round < decayStarts && b.hi != before && !b.closed(); round++ {
		before = b.hi
		b.descend(z, l, l.Near(l.Run(0, 0), gainsearch.Floats(b.gains)))
	}
}

// gainSize returns the sum of the absolute values.
func gainSize(point []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, x := range point {
		sum.Add(sum, new(big.Rat).Abs(x))
	}
	return sum
}

// tidy rounds the gains to the fewest digits that still reach their level.
func (b *bracket) tidy(z *mpoly.Ring) {
	m := b.below(b.hi)
	round := func(which ...int) {
		for digits := 1; digits <= maxTidyDigits; digits++ {
			z.Poll()
			// The nearest may be just past a limit, and then a neighbour may serve.
			for _, units := range []int64{0, -1, 1} {
				point := slices.Clone(b.gains)
				for _, v := range which {
					if x := point[v]; x.Sign() != 0 {
						point[v] = new(big.Rat).Add(decimal.Round(x, digits), decimal.Scaled(big.NewInt(units), decimal.Magnitude(x)-digits))
					}
				}
				if m.StableAt(z, point) {
					b.gains = point
					return
				}
			}
		}
	}
	all := make([]int, len(b.gains))
	for v := range all {
		all[v] = v
	}
	round(all...)
	for v := range b.gains {
		round(v)
	}
}

// placed returns parameters that put every root at 0 in z, or just past the floor
// in s, if linear equations give them. Otherwise it returns nil.
func (b *bracket) placed(z *mpoly.Ring) []*big.Rat {
	n := len(b.Coeffs) - 1
	if n == 0 || z.Vars() < n || slices.ContainsFunc(b.Coeffs, func(c mpoly.Poly) bool { return z.Degree(c) > 1 }) {
		return nil
	}
	origin := make([]*big.Rat, z.Vars())
	for v := range origin {
		origin[v] = new(big.Rat)
	}
	minusRoot := new(big.Int)
	if !b.Var.Discrete() {
		floor := b.value(b.floor)
		minusRoot.Sub(big.NewInt(1), minusRoot.Quo(floor.Num(), floor.Denom()))
	}
	left, right := make(mpoly.Matrix, n), make(mpoly.Matrix, n)
	for k := range n {
		target := new(big.Int).Exp(minusRoot, big.NewInt(int64(n-k)), nil)
		target.Mul(target, new(big.Int).Binomial(int64(n), int64(k)))
		equation := z.Sub(b.Coeffs[k], z.Mul(b.Coeffs[n], z.Constant(target)))
		for v := range origin {
			left[k] = append(left[k], z.Derivative(equation, v))
		}
		constant, _ := z.Fix(equation, origin)
		right[k] = []mpoly.Poly{constant.Neg()}
	}
	x, den, _ := z.Solve(left, right)
	if den.IsZero() {
		return nil
	}
	point := origin
	for v, row := range x {
		if !row[0].IsZero() {
			point[v].SetFrac(row[0].Lead(), den.Lead())
		}
	}
	return point
}
