package ball

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// Mid returns the midpoint of x.
func (x *Ball) Mid() *big.Rat { return scaled(&x.mid, x.exp) }

// Exponent returns an e, nearly the least, with 2^e at or above the magnitude of
// every number in x. It is far below any other if x is exactly 0.
func (x *Ball) Exponent() int { return x.size().add(x.rad).exponent() }

// Accuracy returns a b with a radius of at most 2^-b times the midpoint. It is 0
// if x may include 0.
func (x *Ball) Accuracy() int {
	if x.Sign() == 0 {
		return 0
	}
	return x.mid.BitLen() - 1 + x.exp - x.rad.exponent()
}

// zeroExponent stands for the exponent of 0. A few of them add up within 32 bits.
const zeroExponent = math.MinInt32 / 4

func (b bound) exponent() int {
	if b.m == 0 {
		return zeroExponent
	}
	return b.exp + boundBits
}

// Widen adds to the radius of x the greatest magnitude in y.
func (x *Ball) Widen(y *Ball) { x.rad = x.rad.add(y.size()).add(y.rad) }

// Set sets x to y.
func (x *Ball) Set(y *Ball) {
	x.mid.Set(&y.mid)
	x.exp, x.rad = y.exp, y.rad
}

// Neg sets x to -y.
func (x *Ball) Neg(y *Ball) {
	x.mid.Neg(&y.mid)
	x.exp, x.rad = y.exp, y.rad
}

// halved returns x/2ⁿ.
func (x *Ball) halved(n int) *Ball {
	z := &Ball{exp: x.exp - n, rad: bound{x.rad.m, x.rad.exp - n}}
	z.mid.Set(&x.mid)
	return z
}

// Ceiling returns an exact ball at or above the magnitude of every number in x.
func (x *Ball) Ceiling() *Ball {
	top := x.size().add(x.rad)
	z := &Ball{exp: top.exp}
	z.mid.SetUint64(top.m)
	return z
}

// Floats returns a float64 near x/2^exp, and a bound on its distance from every such number.
func (x *Ball) Floats(exp int) (mid, rad float64) {
	const kept = 53
	drop := max(0, x.mid.BitLen()-kept)
	mid = float64(x.mid.Sign()) * math.Ldexp(float64(nat.BitsAt(x.mid.Bits(), drop)), x.exp+drop-exp)
	lost := x.rad
	if drop > 0 {
		lost = lost.add(newBound(1, x.exp+drop))
	}
	// Either number may underflow, and so lose less than the least float.
	return mid, math.Ldexp(float64(lost.m), lost.exp-exp) + 2*math.SmallestNonzeroFloat64
}

// Mantissa returns the m and exp for which the midpoint of x is m·2^exp. m must not be modified.
func (x *Ball) Mantissa() (m *big.Int, exp int) { return &x.mid, x.exp }

// SetPower sets x to exactly 2^exp.
func (x *Ball) SetPower(exp int) {
	x.mid.SetInt64(1)
	x.exp, x.rad = exp, bound{}
}

// Shed shrinks x to its midpoint, and adds the radius that it had to that of lost. It is for
// a recurrence whose errors are bounded afterwards, where balls would grow at every step.
func (x *Ball) Shed(lost *Ball) {
	lost.rad = lost.rad.add(x.rad)
	x.rad = bound{}
}
