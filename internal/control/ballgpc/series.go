package ballgpc

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A series lists coefficients from the constant term up. Those past its end are 0.
type series []ball.Ball

// A calc computes on series at one precision. It skips terms that are exactly 0.
type calc struct {
	ball.Arith
	term ball.Ball
	zero ball.Ball
}

func newCalc(precision int) *calc { return &calc{Arith: ball.Arith{Precision: precision}} }

func (c *calc) zeros(n int) series { return c.Zeros(n) }

func (c *calc) addProduct(sum, x, y *ball.Ball) {
	if !x.IsZero() && !y.IsZero() {
		c.Mul(&c.term, x, y)
		c.Add(sum, sum, &c.term)
	}
}

func (c *calc) subProduct(sum, x, y *ball.Ball) {
	if !x.IsZero() && !y.IsZero() {
		c.Mul(&c.term, x, y)
		c.Sub(sum, sum, &c.term)
	}
}

// fractions returns balls around nums/den.
func (c *calc) fractions(nums []big.Int, den *big.Int) series {
	s := c.zeros(len(nums))
	var divisor ball.Ball
	c.SetInt(&divisor, den)
	for i := range nums {
		if nums[i].Sign() != 0 {
			c.SetInt(&s[i], &nums[i])
			c.Quo(&s[i], &s[i], &divisor)
		}
	}
	return s
}

func (c *calc) poly(p poly.Poly) series { return c.fractions(rawpoly.Num(p), rawpoly.Den(p)) }

// addScaled adds k x to sum, as far as both reach.
func (c *calc) addScaled(sum series, k *ball.Ball, x series) {
	for i := range min(len(sum), len(x)) {
		c.addProduct(&sum[i], k, &x[i])
	}
}

// addConvolution adds x y to sum, as far as that reaches. x is best the shorter.
func (c *calc) addConvolution(sum, x, y series) {
	x = c.reversed(x)
	for k := range min(len(sum), len(x)+len(y)-1) {
		c.addCorrelation(&sum[k], x, y, k+1-len(x))
	}
}

func (c *calc) reversed(x series) series {
	back := c.zeros(len(x))
	for i := range x {
		back[len(x)-1-i].Set(&x[i])
	}
	return back
}

// product returns the first n terms of x y.
func (c *calc) product(x, y series, n int) series {
	sum := c.zeros(n)
	c.addConvolution(sum, x, y)
	return sum
}

// addCorrelation adds Σ x[k] y[k+offset] to sum.
func (c *calc) addCorrelation(sum *ball.Ball, x, y series, offset int) {
	if -len(x) < offset && offset < len(y) {
		c.AddDot(sum, x[max(0, -offset):], y[max(0, offset):])
	}
}

func (c *calc) negated(s series) series {
	minus := c.zeros(len(s))
	for i := range s {
		minus[i].Neg(&s[i])
	}
	return minus
}

// trimmed returns s without the exact zeros at its end.
func (s series) trimmed() series {
	for len(s) > 0 && s[len(s)-1].IsZero() {
		s = s[:len(s)-1]
	}
	return s
}

// norm returns a ball around 0 whose radius is at least Σ |s[i]|.
func (s series) norm() *ball.Ball {
	sum := ball.Zero()
	for i := range s {
		sum.Widen(&s[i])
	}
	return sum
}

// divideMidpoints replaces y by an x of exact numbers that is near y/a, where a(0) = 1. It
// returns a ball that holds Σ |rₖ|, for the residual r = a x - y. So x - y/a is r/a.
func (c *calc) divideMidpoints(y, a series) (residual *ball.Ball) {
	residual = ball.Zero()
	taps := c.reversed(c.negated(a[1:]))
	for k := range y {
		c.addCorrelation(&y[k], taps, y, k-len(taps))
		y[k].Shed(residual)
	}
	return residual
}

// divide replaces y by y/a, where a(0) = 1. No term of 1/a, up to the length of y, may exceed 2^exp.
func (c *calc) divide(y, a series, exp int) {
	if len(a) > 1 {
		residual := c.divideMidpoints(y, a)
		c.widen(y, residual, exp)
	}
}

// widen adds 2^exp times the greatest magnitude in by to each radius.
func (c *calc) widen(s series, by *ball.Ball, exp int) {
	c.term.SetPower(exp)
	c.Mul(&c.term, &c.term, by)
	for k := range s {
		s[k].Widen(&c.term)
	}
}

// reciprocal returns n terms of 1/a, where a(0) = 1, and an exp such that none exceeds 2^exp.
// It fails if the precision is too low.
//
// Let H be the greatest true term, and ρ the residual's sum. The computed terms h are within
// ρ H of the true ones, so H ≤ Σ |h| + ρ H. If ρ ≤ 1/2, then H ≤ 2 Σ |h|.
func (c *calc) reciprocal(a series, n int) (h series, exp int, ok bool) {
	h = c.zeros(n)
	h[0].SetPower(0)
	residual := c.divideMidpoints(h, a)
	exp = h.norm().Exponent() + 1
	c.widen(h, residual, exp)
	return h, exp, residual.Exponent() < 0
}
