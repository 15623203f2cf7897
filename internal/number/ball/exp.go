package ball

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// reducedBits says that the series of Exp is summed where both parts of the argument are
// at most 2^-reducedBits. Each further bit costs a squaring, and shortens the series.
const reducedBits = 8

// Exp returns e^x. It is real if x is.
//
// Let a + ib = x/2^k, with k so large that both parts are at most 2^-reducedBits. Then e^x is
// e^a (cos b + i sin b), squared k times. Each of the three is a real series.
//
// Each squaring doubles the relative radius. A narrow result therefore needs a precision
// well above the exponent of x. The real part of x must be below 2^24 in size, so
// that exponents fit in 32 bits.
func (c *Calc) Exp(x Complex) Complex {
	halvings := max(0, x.Exponent()+reducedBits)
	a, b := x.Re.halved(halvings), x.Im.halved(halvings)
	z := Real(c.series(a, func(n int64) int64 { return n }))
	if !b.IsZero() {
		u := Neg(c.Mul(b, b))
		cos := c.series(u, func(n int64) int64 { return 2 * n * (2*n - 1) })
		sin := c.Mul(b, c.series(u, func(n int64) int64 { return 2 * n * (2*n + 1) }))
		z = c.Scale(Complex{cos, sin}, z.Re)
	}
	for range halvings {
		c.SetTimes(z, z, z)
	}
	return z
}

// series returns the sum of the terms t₀ = 1 and tₙ = tₙ₋₁ u/divisor(n), for divisor(n) ≥ n and
// |u| ≤ 2^-reducedBits.
//
// It is summed at the midpoint of u, in fixed point. A term is cut twice, and inherits a small part
// of the error of the one before, so it is off by less than 3 units. The terms shrink to 0, and the
// true ones from there on add up to less than 4 units. Across u, the slope of the sum is at most
// e^|u|, which is below 1 + 2^(1-reducedBits).
func (c *Calc) series(u *Ball, divisor func(n int64) int64) *Ball {
	if u.IsZero() {
		return c.Small(1)
	}
	const spareBits = 16 // for the errors of the terms
	point := c.Precision() + spareBits
	ints := nat.Slab(6, 2*nat.WordsFor(point)+2)
	size, sum, term, product, by, rest := &ints[0], &ints[1], &ints[2], &ints[3], &ints[4], &ints[5]
	moved := u.rad.add(align(size, &u.mid, u.exp, -point))
	size.Abs(size)
	term.SetBit(term, point, 1)
	n := int64(0)
	for term.Sign() != 0 {
		if u.mid.Sign() < 0 && n%2 == 1 {
			sum.Sub(sum, term)
		} else {
			sum.Add(sum, term)
		}
		n++
		c.meter.Spend(ProductCost(term.BitLen(), size.BitLen()))
		product.Rsh(product.Mul(term, size), uint(point))
		term.QuoRem(product, by.SetInt64(divisor(n)), rest)
	}
	slope := newBound(1<<(reducedBits-1)+1, 1-reducedBits)
	z := Zero()
	c.arith.round(z, sum, -point, moved.mul(slope).add(newBound(uint64(3*n+4), -point)))
	return z
}

// SinCos returns the sine and the cosine of x, which are the parts of e^(ix).
func (c *Calc) SinCos(x *Ball) (sin, cos *Ball) {
	turn := c.Exp(Complex{Zero(), x})
	return turn.Im, turn.Re
}

// HalfPi returns π/2.
//
// At x = π/2 - δ the cosine is sin δ, so the step to x + cos x leaves δ - sin δ, which
// is at most |δ|³/6. The steps start at 3/2, and end when δ is lost in the radius of the
// cosine, whose sign is then unknown. For |δ| ≤ π/2, |δ| ≤ 2 |sin δ| bounds what is left.
func (c *Calc) HalfPi() *Ball {
	x := c.Rat(big.NewRat(3, 2))
	for {
		_, cos := c.SinCos(x)
		if cos.Sign() == 0 {
			x.Widen(c.Add(cos, cos))
			return x
		}
		x = c.Rat(c.Add(x, cos).Mid())
	}
}
