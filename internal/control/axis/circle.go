package axis

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/roots/wave"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Circle is a sampled transfer function in lowest terms, other than 0, that stays in z. It answers as
// a [Function] does, but from the zeros of trigonometric polynomials, which package wave finds.
type Circle struct {
	num, den           zpoly.Poly
	numScale, denScale *big.Int // positive factors of the two, which may be too long to multiply out
	period             *big.Rat
}

// newCircle returns num/den, which are in z and not 0.
func newCircle(num, den poly.Poly, period *big.Rat, meter work.Meter) Circle {
	c := Circle{period: period}
	_, c.num, c.den = zpoly.Poll(meter).GCD(rawpoly.Num(num), rawpoly.Num(den))
	meter.Spend(work.GCD(min(rawpoly.Den(num).BitLen(), rawpoly.Den(den).BitLen())))
	common := nat.GCD(new(big.Int), rawpoly.Den(num), rawpoly.Den(den))
	c.numScale, c.denScale = new(big.Int).Quo(rawpoly.Den(den), common), new(big.Int).Quo(rawpoly.Den(num), common)
	return c
}

// Short reports false: the work on a Circle is always metered.
func (c Circle) Short() bool { return false }

// roundedBits are the lengths to which long numbers are rounded, in turn. The first is enough for a plant of
// order 10 with a thousand samples to its time constants.
var roundedBits = []int{640, 2560}

// study calls look with the numerator and the denominator, both times one positive number. They are rounded
// at first if they are long, and look is called again if that hides its answer.
func (c Circle) study(meter work.Meter, look func(num, den wave.Sum)) {
	length := min(c.num.Bits()+c.numScale.BitLen(), c.den.Bits()+c.denScale.BitLen())
	for _, bits := range roundedBits {
		if length <= bits {
			break
		}
		num, den := wave.Rounded(c.num, c.numScale, length-bits), wave.Rounded(c.den, c.denScale, length-bits)
		if wave.Sharp(func() { look(num, den) }) {
			return
		}
	}
	look(wave.Exact(c.num, c.numScale, meter), wave.Exact(c.den, c.denScale, meter))
}

// atEnd returns the numerator and the denominator at z = 1 or -1. They are not both 0.
func (c Circle) atEnd(end zpoly.End) (num, den *big.Int) {
	num, den = c.num.AtEnds()[end], c.den.AtEnds()[end]
	return num.Mul(num, c.numScale), den.Mul(den, c.denScale)
}

// ratioAtEnd returns c at z = 1 or -1, which is infinite at a pole.
func (c Circle) ratioAtEnd(end zpoly.End) *big.Float {
	num, den := c.atEnd(end)
	return quotient(new(big.Float).SetInt(num), new(big.Float).SetInt(den))
}

// quotient returns x/y, with bits to spare beyond those that are asked of any value.
func quotient(x, y *big.Float) *big.Float { return floatOf(2*workingBits).Quo(x, y) }

// frequencyOfEnd returns 0 or the Nyquist frequency.
func (c Circle) frequencyOfEnd(end zpoly.End) *big.Float {
	if end == zpoly.AtOne {
		return new(big.Float)
	}
	return quotient(halfTurn(), floatOf(workingBits).SetRat(c.period))
}

// floatBits is the accuracy of a number that is only rounded to float64.
const floatBits = 64

// frequency returns that of a point, in rad/s.
func (c Circle) frequency(at *wave.Point) *big.Float {
	return quotient(at.Angle(floatBits), floatOf(workingBits).SetRat(c.period))
}

// radians returns the angle of z at a frequency.
func (c Circle) radians(frequency *big.Rat) *big.Rat { return new(big.Rat).Mul(frequency, c.period) }

// Response is [Function.Response] without a dead time, at finite frequencies.
func (c Circle) Response(frequencies []float64) []complex128 {
	values := make([]complex128, 0, len(frequencies))
	c.study(nil, func(num, den wave.Sum) {
		parts := [...]*wave.Wave{num.Re(), num.Im(), den.Re(), den.Im()}
		pointAt := wave.Angles(nil)
		for _, w := range frequencies[len(values):] {
			if w == 0 {
				values = append(values, c.staticGain())
				continue
			}
			exact, _ := decimal.FromFloat(math.Abs(w))
			value := responseAt(pointAt(c.radians(exact)), parts)
			if w < 0 {
				value = cmplx.Conj(value)
			}
			values = append(values, value)
		}
	})
	return values
}

func (c Circle) staticGain() complex128 {
	gain := c.ratioAtEnd(zpoly.AtOne)
	if gain.IsInf() {
		return cmplx.Inf()
	}
	if gain.Sign() == 0 { // which may have a sign
		return 0
	}
	return complex(nearestFloat(gain), 0)
}

// responseAt returns (a + jb)/(c + jd), for those four parts. At a rational angle z is transcendental,
// so neither is 0.
func responseAt(at *wave.Point, parts [4]*wave.Wave) complex128 {
	a, b := at.Pair(parts[0], parts[1], floatBits)
	c, d := at.Pair(parts[2], parts[3], floatBits)
	return nearestQuotient(a, b, c, d, workingBits)
}
