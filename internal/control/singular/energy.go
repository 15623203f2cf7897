package singular

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// H2Norm returns the H₂ norm, right to float64 precision. d must be stable, and a continuous g strictly proper.
//
// On the unit circle dθ = 2 dν/(1 + ν²), so the norm of a discrete g is that of the continuous g √2/(1 + w).
func (g Matrix) H2Norm(meter work.Meter) float64 {
	den, factor := g.den, new(big.Rat).Mul(g.scale, g.scale)
	if g.line.Discrete() {
		den = zpoly.Mul(den, zpoly.Of(1, 1))
		factor.Add(factor, factor)
	}
	// This ends, because no pivot of a stable den is 0, and a sum that is 0 is so without a radius.
	for precision := 2 * workingBits; ; precision *= 2 {
		sum, ok := energy(ball.NewCalc(precision, meter), g.nums, den)
		if ok && (sum.IsZero() || sum.Accuracy() > knownBits) {
			square := floatOf(workingBits).SetRat(factor.Mul(factor, sum.Mid()))
			norm, _ := square.Sqrt(square).Float64()
			return norm
		}
	}
}

// energy encloses the sum of the squared H₂ norms of the strictly proper nums/den. It reports false if a pivot is lost
// in its radius.
//
// This is Åström's recursion (Introduction to Stochastic Control Theory, 1970, chapter 5). Let a have degree k, and let
// t be its terms of degrees k - 1, k - 3 and so on. A step of Routh's table takes a to a - α w t, of lower degree.
// The function t/a has the squared norm 1/(2α), and is orthogonal to every b/a with deg b < k - 1, whose norm the step
// keeps. So with the β that lowers the degree of b - β t,
//
//	‖b/a‖² = β²/(2α) + ‖(b - β t)/(a - α w t)‖².
func energy(c *ball.Calc, nums []zpoly.Poly, den zpoly.Poly) (sum *ball.Ball, ok bool) {
	enclose := func(p zpoly.Poly) []*ball.Ball {
		balls := make([]*ball.Ball, len(den))
		for i := range balls {
			balls[i] = ball.Zero()
			if i < len(p) {
				balls[i] = c.Int(&p[i])
			}
		}
		return balls
	}
	a, bs := enclose(den), make([][]*ball.Ball, len(nums))
	for i, num := range nums {
		bs[i] = enclose(num)
	}
	sum = ball.Zero()
	for k := den.Degree(); k > 0; k-- {
		pivot := a[k-1]
		if pivot.Sign() == 0 {
			return nil, false
		}
		alpha := c.Quo(a[k], pivot)
		if alpha.Sign() == 0 {
			return nil, false
		}
		for _, b := range bs {
			minusBeta := ball.Neg(c.Quo(b[k-1], pivot))
			c.AddTo(sum, c.Quo(c.Mul(minusBeta, minusBeta), c.Add(alpha, alpha)))
			for i := k - 3; i >= 0; i -= 2 {
				c.AddProductTo(b[i], minusBeta, a[i])
			}
		}
		minusAlpha := ball.Neg(alpha)
		for i := k - 3; i >= 0; i -= 2 {
			c.AddProductTo(a[i+1], minusAlpha, a[i])
		}
	}
	return sum, true
}
