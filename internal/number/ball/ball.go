package ball

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// A Ball is the numbers within rad of mid·2^exp. The zero value is exactly 0.
// Like a big.Int, it must not be copied.
type Ball struct {
	mid big.Int
	exp int
	rad bound
}

// Sign returns the sign of all numbers in x, or 0 if they may include 0.
func (x *Ball) Sign() int {
	if x.least().m == 0 {
		return 0
	}
	return x.mid.Sign()
}

// IsZero reports whether x holds 0 and nothing else.
func (x *Ball) IsZero() bool { return x.mid.Sign() == 0 && x.rad.m == 0 }

// isOne reports whether x is 1 as SetInt gives it.
func (x *Ball) isOne() bool { return x.exp == 0 && x.rad.m == 0 && nat.IsOne(&x.mid) }

// Bits returns the length of the midpoint, on which the cost of arithmetic depends.
func (x *Ball) Bits() int { return x.mid.BitLen() }

// least is at or below the magnitude of every number in x.
func (x *Ball) least() bound { return below(&x.mid, x.exp).minus(x.rad) }

func (x *Ball) size() bound { return above(&x.mid, x.exp) }

// Bounds returns the ends of x.
func (x *Ball) Bounds() (low, high *big.Rat) {
	mid, rad := scaled(&x.mid, x.exp), scaled(new(big.Int).SetUint64(x.rad.m), x.rad.exp)
	return new(big.Rat).Sub(mid, rad), mid.Add(mid, rad)
}

func scaled(m *big.Int, exp int) *big.Rat {
	if exp >= 0 || m.Sign() == 0 {
		return new(big.Rat).SetInt(new(big.Int).Lsh(m, uint(max(exp, 0))))
	}
	// Only twos can cancel. Num and Denom are references into r, which spares a gcd.
	twos := min(m.TrailingZeroBits(), uint(-exp))
	r := new(big.Rat).SetInt(m)
	r.Num().Rsh(m, twos)
	r.Denom().Lsh(r.Denom(), uint(-exp)-twos)
	return r
}

// guardBits are carried beyond those that a result keeps, so that cutting an operand
// adds less to the radius than rounding the result does.
const guardBits = 2

// An Arith computes with midpoints of up to Precision bits, and drops those
// that lie far below the radius. It serves one goroutine. A destination may be
// one of the operands.
type Arith struct {
	Precision int
	s, t, u   big.Int
}

// round sets z to the ball with this midpoint and radius, shortened.
func (a *Arith) round(z *Ball, mid *big.Int, exp int, rad bound) {
	drop := mid.BitLen() - a.Precision
	if rad.m != 0 {
		drop = max(drop, rad.exp-exp)
	}
	z.exp = exp + max(drop, 0)
	z.rad = rad.add(align(&z.mid, mid, exp, z.exp))
}

// align sets z·2^to to x·2^from, cut towards 0, and returns the error.
func align(z, x *big.Int, from, to int) bound {
	if from >= to || x.Sign() == 0 {
		z.Lsh(x, uint(max(0, from-to)))
		return bound{}
	}
	// Rsh on a negative number takes two more passes.
	negative := x.Sign() < 0
	var size big.Int
	z.Rsh(size.SetBits(x.Bits()), uint(to-from))
	if negative {
		z.Neg(z)
	}
	return newBound(1, to)
}

// SetInt sets z to a ball around x.
func (a *Arith) SetInt(z *Ball, x *big.Int) { a.round(z, x, 0, bound{}) }

// Mul sets z to x y. With midpoints m, n and radii r, s, any product is within
// (|m| + r) s + |n| r of m n.
func (a *Arith) Mul(z, x, y *Ball) {
	rad := x.size().add(x.rad).mul(y.rad).add(y.size().mul(x.rad))
	a.round(z, a.s.Mul(&x.mid, &y.mid), x.exp+y.exp, rad)
}

// Add sets z to x + y.
func (a *Arith) Add(z, x, y *Ball) {
	exp, rad := a.lineUp(x, y)
	a.round(z, a.s.Add(&a.s, &a.t), exp, rad)
}

// Sub sets z to x - y.
func (a *Arith) Sub(z, x, y *Ball) {
	exp, rad := a.lineUp(x, y)
	a.round(z, a.s.Sub(&a.s, &a.t), exp, rad)
}

// lineUp sets a.s and a.t to the midpoints of x and y in units of 2^exp, and returns
// the radius of their sum. It drops the bits that a sum could not keep.
func (a *Arith) lineUp(x, y *Ball) (exp int, rad bound) {
	top := max(x.exp+x.mid.BitLen(), y.exp+y.mid.BitLen())
	exp = max(min(x.exp, y.exp), top-a.Precision-guardBits)
	switch {
	case x.mid.Sign() == 0:
		exp = y.exp
	case y.mid.Sign() == 0:
		exp = x.exp
	}
	cutX := align(&a.s, &x.mid, x.exp, exp)
	cutY := align(&a.t, &y.mid, y.exp, exp)
	return exp, x.rad.add(y.rad).add(cutX).add(cutY)
}

// Quo sets z to x/y, where y.Sign() must not be 0. With q the quotient of the
// midpoints, any other quotient is within (x.rad + |q| y.rad)/min |y| of it.
func (a *Arith) Quo(z, x, y *Ball) {
	precision := a.Precision
	if y.rad.m != 0 {
		precision = min(precision, y.mid.BitLen()+guardBits)
	}
	shift := max(0, precision+y.mid.BitLen()-x.mid.BitLen())
	a.s.QuoRem(a.t.Lsh(&x.mid, uint(shift)), &y.mid, &a.u)
	exp := x.exp - y.exp - shift
	var cut bound
	if a.u.Sign() != 0 {
		cut = newBound(1, exp)
	}
	rad := above(&a.s, exp).add(cut).mul(y.rad).add(x.rad).quo(y.least())
	a.round(z, &a.s, exp, rad.add(cut))
}

// SetRat sets z to a ball around x.
func (a *Arith) SetRat(z *Ball, x *big.Rat) {
	var den Ball
	a.SetInt(z, x.Num())
	a.SetInt(&den, x.Denom())
	a.Quo(z, z, &den)
}

// SetRange sets z to a ball around all the numbers from lo to hi.
func (a *Arith) SetRange(z *Ball, lo, hi *big.Rat) {
	var width Ball
	a.SetRat(z, lo)
	a.SetRat(&width, new(big.Rat).Sub(hi, lo))
	z.rad = z.rad.add(width.size()).add(width.rad)
}
