package sampling

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// Butterworth returns the monic Butterworth polynomial of order n ≥ 1 and
// bandwidth 1. With γ = π/2n, its k-th coefficient is the one before times
// cos((k-1)γ)/sin(kγ).
func Butterworth(n, digits int) (poly.Poly, error) {
	return refine(n, digits, func(c *calc, working int) (poly.Poly, error) {
		step := c.Exp(ball.Complex{Re: ball.Zero(), Im: c.Quo(c.HalfPi(), c.Small(n))})
		p, turn := series{c.Small(1)}, ball.Real(c.Small(1))
		for k := range n {
			next := c.Times(turn, step)
			p = append(p, c.Quo(c.Mul(p[k], turn.Re), next.Im))
			turn = next
		}
		return c.roundStable(p, working)
	})
}

// powerBits are the bisections beyond the digits wanted. They cover the width of the first
// interval, and the growth of the error in w^n, which each take log₂ n.
const powerBits = 24

// Bessel returns the monic Bessel polynomial of order n ≥ 1, scaled so that the
// power gain of p(0)/p(s) is 1/2 at the frequency 1.
func Bessel(n, digits int) (poly.Poly, error) {
	// The coefficient of s^(n-k) is (n+k)!/((n-k)! k! 2^k).
	coeffs := []*big.Rat{big.NewRat(1, 1)}
	for k := range int64(n) {
		coeffs = append(coeffs, new(big.Rat).Mul(coeffs[k], big.NewRat((int64(n)+k+1)*(int64(n)-k), 2*(k+1))))
	}
	return refine(n, digits, func(c *calc, working int) (poly.Poly, error) {
		p := c.series(descending(poly.S, coeffs))
		w, power := c.halfPower(p, bitsFor(working)+powerBits), c.Small(1)
		for k := range p {
			p[k], power = c.Quo(p[k], power), c.Mul(power, w)
		}
		return c.roundStable(p, working)
	})
}

// halfPower bisects for the w with |p(iw)|² = 2 p(0)². For a Bessel polynomial the
// left side rises with w, and w lies between 1/2 and the order plus 1.
func (c *calc) halfPower(p series, steps int) number {
	constant := p[len(p)-1]
	level := c.Mul(c.Small(2), c.Mul(constant, constant))
	radius := c.Small(len(p))
	w := c.Add(radius, c.Rat(big.NewRat(1, 3))) // no midpoint is then the rational w of order 1
	for range steps {
		side := c.Sub(c.Norm(c.taylor(p, ball.Complex{Re: ball.Zero(), Im: w}, 1)[0]), level).Sign()
		if side == 0 {
			break
		}
		radius = c.Quo(radius, c.Small(2))
		w = c.Sub(w, c.Mul(c.Small(side), radius))
	}
	w.Widen(radius)
	return w
}

func (c *calc) roundStable(p series, digits int) (poly.Poly, error) {
	coeffs, err := c.decimals(p, digits)
	if err != nil {
		return poly.Poly{}, err
	}
	rounded := descending(poly.S, coeffs)
	if rootcount.HalfPlane(rawpoly.Num(rounded), nil).Left != rounded.Degree() {
		return poly.Poly{}, errCoarse
	}
	return rounded, nil
}
