package ballgpc

import (
	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/poly"
)

// countInside returns how many roots every polynomial in p has inside the unit circle, which in
// z^-1 are the unstable ones, and a ball whose least number is below its magnitude on that circle.
// The ball is nil if that is not proved.
//
// This is Schur and Cohn's test. Let P have the degree n, and P* be P reversed, which has the
// same magnitude on the circle. For κ near Pₙ/P₀, the next polynomial is Q = P - κ P* + E, where
// E is what it takes to make Q exact and of a lower degree. Suppose that on the circle
//
//	|Q| > (1 + |κ|) s + |E|,   for some s ≥ 0.
//
// Then |P| > s there. By Rouché's theorem Q has as many roots inside as P - κ P*, and that as
// many as P if |κ| < 1, or as P* if |κ| > 1. So a slack s that starts as the distance from P to
// the polynomials in p is carried forward, and compared with the constant that is left.
//
// A gap of zeros between the first terms and the last shrinks by one at each step, and costs no
// products.
func (c *calc) countInside(p series) (inside int, floor *ball.Ball) {
	p = c.negated(p)
	var slack, growth, one, kappa, margin, factor, low, ignored ball.Ball
	one.SetPower(0)
	growth.SetPower(0)
	for i := range p {
		p[i].Shed(&slack)
	}
	sign := 1 // the count for p is inside + sign times that for the latest polynomial
	for n := len(p) - 1; n > 0; n-- {
		if p[0].Sign() == 0 {
			return 0, nil
		}
		c.Quo(&kappa, &p[n], &p[0])
		kappa.Shed(&ignored)
		factor.Set(&kappa)
		if factor.Sign() < 0 {
			factor.Neg(&factor)
		}
		c.Sub(&margin, &one, &factor)
		switch margin.Sign() {
		case 0:
			return 0, nil
		case -1:
			inside, sign = inside+sign*n, -sign
		}
		c.Add(&factor, &factor, &one)
		c.Mul(&slack, &slack, &factor)
		c.Mul(&growth, &growth, &factor)
		for i, j := 0, n; i <= j; i, j = i+1, j-1 {
			if p[i].IsZero() && p[j].IsZero() {
				continue
			}
			low.Set(&p[i])
			c.subProduct(&p[i], &kappa, &p[j])
			if i < j {
				c.subProduct(&p[j], &kappa, &low)
			}
			p[i].Shed(&slack)
			p[j].Shed(&slack)
		}
		slack.Widen(&p[n])
	}
	floor = ball.Zero()
	c.Add(floor, &p[0], &slack)
	if floor.Sign() == 0 {
		return 0, nil
	}
	if floor.Sign() < 0 {
		floor.Neg(floor)
	}
	c.Quo(floor, floor, growth.Ceiling())
	return inside, floor
}

// isNear reports whether it proves that p and q differ on the unit circle by less than each
// number in floor. If floor holds a lower bound on |q| there, the two have as many roots inside,
// by Rouché's theorem.
func (c *calc) isNear(p, q series, floor *ball.Ball) bool {
	var minusOne, margin ball.Ball
	minusOne.SetPower(0)
	minusOne.Neg(&minusOne)
	c.Add(&margin, floor, c.plusScaled(p, &minusOne, q, 0).norm())
	return margin.Sign() > 0
}

// Covers reports whether it proves that closedLoop has as many unstable roots as the optimum's,
// and char as many as C times that, and that neither has any on the unit circle.
func (o *Optimum) Covers(closedLoop, char poly.Poly) bool {
	if o.closedLoopFloor == nil || o.noiseFloor == nil {
		return false
	}
	c := newCalc(o.precision)
	noise := c.poly(o.noise)
	var floor ball.Ball
	c.Mul(&floor, o.closedLoopFloor, o.noiseFloor)
	return c.isNear(c.poly(closedLoop), o.closedLoop, o.closedLoopFloor) &&
		c.isNear(c.poly(char), c.product(noise, o.closedLoop, len(noise)+len(o.closedLoop)-1), &floor)
}
