package axis

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Within reports whether |a| ≤ level throughout a band, exactly. The level is positive.
//
// That is so just where the room, level² |den|² - |num|², is not negative: at a pole it is -|num|², and the
// two are coprime. The room is a polynomial in x, so a peak that touches the level is only a double root.
func (a Function) Within(b Band, level *big.Rat, meter work.Meter) bool {
	meter.Spend(zpoly.MulCost(a.num, a.num) + zpoly.MulCost(a.den, a.den))
	square := new(big.Rat).Mul(level, level)
	room := zpoly.Combine(square.Num(), zpoly.AxisSquare(a.den), new(big.Int).Neg(square.Denom()), zpoly.AxisSquare(a.num))
	if a.Discrete() && a.pastNyquist(b.From, meter) {
		// The band is x = ∞ alone, where |num|² and |den|² are their coefficients of x^Order.
		return room.Degree() < a.Order() || room.Lead().Sign() > 0
	}
	return a.nowhereNegative(room, b, meter)
}

// nowhereNegative reports whether p(x) ≥ 0 throughout a band, which starts below the Nyquist
// frequency and is not 0 alone. The positive roots cut the axis into open gaps, in each of which p has one sign.
func (l Line) nowhereNegative(p zpoly.Poly, b Band, meter work.Meter) bool {
	if len(p) == 0 {
		return true
	}
	negative := p[p.Valuation()].Sign() < 0 // in the gap that ends at the next root
	for _, root := range realroot.Positive(p, meter) {
		if negative && l.compare(root.Value, b.From, meter) > 0 {
			return false
		}
		if b.To != nil && l.compare(root.Value, b.To, meter) >= 0 {
			return true // the gaps that are left lie above the band
		}
		if root.Multiplicity%2 == 1 {
			negative = !negative
		}
	}
	return !negative
}

// firstEndBits is the precision at which an end of a discrete band is first tried.
const firstEndBits = 64

// compare returns the sign of the frequency of x > 0 less another, which is below the Nyquist frequency.
func (l Line) compare(x realroot.Number, frequency *big.Rat, meter work.Meter) int {
	if frequency.Sign() == 0 {
		return 1
	}
	if !l.Discrete() {
		return compareRoot(x, frequency, meter)
	}
	// This ends, because x is algebraic, and by Lindemann's theorem the tangent of a rational angle is not.
	for bits := firstEndBits; ; bits *= 2 {
		c := ball.NewCalc(bits, meter)
		x = x.Refine(bits, meter)
		sin, cos := c.SinCos(c.Rat(l.halfAngle(frequency)))
		difference := c.Sub(c.Mul(c.Range(x.Bounds()), c.Mul(cos, cos)), c.Mul(sin, sin))
		if difference.Sign() != 0 {
			return difference.Sign()
		}
	}
}

// halfAngle returns θ/2, whose tangent is ν.
func (l Line) halfAngle(frequency *big.Rat) *big.Rat {
	angle := new(big.Rat).Mul(frequency, l.Period)
	return angle.Quo(angle, big.NewRat(2, 1))
}

// pastNyquist reports whether a frequency is above π/period, as a rounded Nyquist frequency may be.
func (l Line) pastNyquist(frequency *big.Rat, meter work.Meter) bool {
	half := l.halfAngle(frequency)
	if half.Cmp(big.NewRat(3, 2)) < 0 { // which is less than π/2
		return false
	}
	// This ends, because π is irrational.
	for bits := firstEndBits; ; bits *= 2 {
		c := ball.NewCalc(bits, meter)
		if side := c.Sub(c.Rat(half), c.HalfPi()).Sign(); side != 0 {
			return side > 0
		}
	}
}
