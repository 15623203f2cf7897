package axis

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Function is a transfer function num/den in lowest terms, in the variable w of its Line.
type Function struct {
	Line
	num, den zpoly.Poly
}

// Ratio returns num/den, which are in w. den must not be 0.
func (l Line) Ratio(num, den zpoly.Poly, meter work.Meter) Function {
	if len(num) == 0 {
		return Function{l, nil, zpoly.Of(1)}
	}
	_, num, den = zpoly.Poll(meter).GCD(num, den)
	return Function{l, num, den}
}

// New returns num/den, which are in s, or in z if period is not nil. den must not be 0.
func New(num, den poly.Poly, period *big.Rat, meter work.Meter) Function {
	scale := new(big.Rat).SetFrac(rawpoly.Den(den), rawpoly.Den(num))
	a := Line{period}.Ratio(rawpoly.Num(num).Scale(scale.Num()), rawpoly.Num(den).Scale(scale.Denom()), meter)
	order := a.Order()
	a.num, a.den = a.Mapped(a.num, order, meter), a.Mapped(a.den, order, meter)
	return a
}

// Order returns the higher of the two degrees.
func (a Function) Order() int { return max(a.num.Degree(), a.den.Degree()) }

// Short reports whether the degrees and the numbers are too small for work on a to near
// the limit.
func (a Function) Short() bool { return a.num.Short() && a.den.Short() }

// announceSlope tells the meter the cost of the slope of a ratio of squares, which is
// the longest polynomial that margins are read from. It has two products of squares,
// and its numbers, four times as long as those of a, are bound to meet in a gcd.
func (a Function) announceSlope(meter work.Meter) {
	const doubled = 4 // the cost of a product whose factors are twice as long
	meter.Spend(2 * doubled * max(zpoly.MulCost(a.num, a.den), zpoly.MulCost(a.den, a.den)))
	meter.Expect(work.GCD(4 * max(a.num.Bits(), a.den.Bits())))
}

// quotientSlope returns the numerator of the derivative of p/q.
func quotientSlope(p, q zpoly.Poly) zpoly.Poly {
	return zpoly.Sub(zpoly.Mul(p.Derivative(), q), zpoly.Mul(p, q.Derivative()))
}
