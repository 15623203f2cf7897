package axis

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Function is a transfer function num/den in lowest terms, in a variable w whose
// imaginary axis w = jν is the stability boundary. In continuous time w is s. In
// discrete time z = (1+w)/(1-w), so that ν is tan(θ/2) at z = exp(jθ), and the
// Nyquist frequency is ν = ∞. Polynomials in x = ν² then serve both.
type Function struct {
	num, den zpoly.Poly
	discrete bool
	period   *big.Rat // 1 in continuous time
}

// New returns num/den, which are in s, or in z if period is not nil. den must not be 0.
func New(num, den poly.Poly, period *big.Rat, meter work.Meter) Function {
	a := Function{den: zpoly.Of(1), period: period, discrete: period != nil}
	if period == nil {
		a.period = big.NewRat(1, 1)
	}
	if num.IsZero() {
		return a
	}
	poll, scale := zpoly.Poll(meter), new(big.Rat).SetFrac(rawpoly.Den(den), rawpoly.Den(num))
	_, a.num, a.den = poll.GCD(rawpoly.Num(num).Scale(scale.Num()), rawpoly.Num(den).Scale(scale.Denom()))
	order := a.Order()
	a.num, a.den = a.mapped(a.num, order, meter), a.mapped(a.den, order, meter)
	return a
}

// mapped returns p in the variable w. In discrete time that is (1-w)^order p((1+w)/(1-w)).
func (a Function) mapped(p zpoly.Poly, order int, meter work.Meter) zpoly.Poly {
	if !a.discrete || len(p) == 0 {
		return p
	}
	plus, minus := zpoly.Of(1, 1), zpoly.Of(1, -1)
	meter.Spend(zpoly.SubstituteCost(p, plus, minus))
	return zpoly.Poll(meter).Mul(p.Substitute(plus, minus), minus.Pow(order-p.Degree()))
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
