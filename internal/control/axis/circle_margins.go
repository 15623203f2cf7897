package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/roots/wave"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Margins is [Function.Margins], for a c that is not constant.
func (c Circle) Margins(meter work.Meter) (m Margins) {
	peak := c.sensitivity(meter).highest(wholeBand(), meter)
	m.Modulus = Margin{nearestFloat(quotient(big.NewFloat(1), peak.value)), nearestFloat(peak.frequency)}
	flat := c.flatness(meter)
	c.study(meter, func(num, den wave.Sum) {
		curve := newCircleCurve(c, num, den, flat, meter)
		m.Gain = curve.gainMargins()
		m.Phase, m.Delay = curve.phaseMargins()
	})
	return m
}

// sensitivity returns 1/(1 + c), which is in lowest terms too.
func (c Circle) sensitivity(meter work.Meter) Circle {
	meter.Spend(scalingCost(c.num, c.numScale) + scalingCost(c.den, c.denScale))
	sum := zpoly.Combine(c.numScale, c.num, c.denScale, c.den)
	return Circle{num: c.den, den: sum, numScale: c.denScale, denScale: big.NewInt(1), period: c.period}
}

func scalingCost(p zpoly.Poly, factor *big.Int) (cost work.Cost) {
	for k := range p {
		cost += work.Product(p[k].BitLen(), factor.BitLen())
	}
	return cost
}

// flatness returns the number of poles and zeros at z = 1, and at z = -1.
func (c Circle) flatness(meter work.Meter) [2]int {
	_, zeros := zpoly.Poll(meter).WithoutEnds(c.num)
	_, poles := zpoly.Poll(meter).WithoutEnds(c.den)
	return [...]int{zeros[0] + poles[0], zeros[1] + poles[1]}
}

// A circleCurve is a [nyquistCurve] in θ: L = (re + j im)/square, with |L|² - 1 = surplus/square.
type circleCurve struct {
	Circle
	num, cross, denSquare wave.Sum // cross is num times the conjugate of den
	re, im, square        *wave.Wave
	meter                 work.Meter
}

func newCircleCurve(c Circle, num, den wave.Sum, flat [2]int, meter work.Meter) circleCurve {
	cross, square := num.Mul(den.Conj(), meter), squared(den, meter)
	return circleCurve{c, num, cross, square, cross.Re(), cross.Im().Flat(flat), square.Re(), meter}
}

// squared returns |s|².
func squared(s wave.Sum, meter work.Meter) wave.Sum { return s.Mul(s.Conj(), meter) }

// slopeOf returns a Sum whose imaginary part is q² times the derivative of p/q by θ, for real p and q. That
// is j (p.Turned q - p q.Turned).
func slopeOf(p, q wave.Sum, meter work.Meter) wave.Sum {
	return p.Mul(q.Turned(), meter).Sub(p.Turned().Mul(q, meter))
}

func (c circleCurve) surplus() wave.Sum { return squared(c.num, c.meter).Sub(c.denSquare) }

// realSlope is slopeOf the real part of L, doubled.
func (c circleCurve) realSlope() wave.Sum {
	return slopeOf(c.cross.Sub(c.cross.Conj().Scale(big.NewInt(-1))), c.denSquare, c.meter)
}

// zeros returns all those of w inside, and none for w = 0.
func (c circleCurve) zeros(w *wave.Wave) []wave.Zero {
	if w.IsZero() {
		return nil
	}
	return w.Zeros([]wave.Span{{Lo: 0, Hi: 1}}, c.meter)
}

// inverseAt returns 1/L at a point where that is real and finite, with a relative error below 2^(2-accuracy).
func (c circleCurve) inverseAt(at *wave.Point, accuracy int) *big.Float {
	return quotient(at.Value(c.square, accuracy), at.Value(c.re, accuracy))
}

func (c circleCurve) gainMargins() (margins []Margin) {
	add := func(inverse, frequency *big.Float) {
		margins = append(margins, Margin{math.Abs(nearestFloat(inverse)), nearestFloat(frequency)})
	}
	addEnd := func(end zpoly.End) {
		if num, den := c.atEnd(end); num.Sign()*den.Sign() < 0 {
			add(quotient(big.NewFloat(1), c.ratioAtEnd(end)), c.frequencyOfEnd(end))
		}
	}
	crossing := c.im
	if crossing.IsZero() {
		crossing = c.surplus().Mul(c.realSlope(), c.meter).Im()
	}
	addEnd(zpoly.AtOne)
	for _, at := range c.zeros(crossing) {
		// Where L is real, re vanishes just at its poles and zeros.
		if at.Value(c.re, 0).Sign() < 0 {
			add(c.inverseAt(at.Point, floatBits), c.frequency(at.Point))
		}
	}
	addEnd(zpoly.AtMinusOne)
	return margins
}

func (c circleCurve) phaseMargins() (margins []Margin, delay Margin) {
	var lags []lagAt
	addEnd := func(end zpoly.End) {
		switch num, den := c.atEnd(end); {
		case num.CmpAbs(den) != 0:
		case num.Sign() == den.Sign():
			lags = append(lags, lagAt{halfTurn(), c.frequencyOfEnd(end)})
		default:
			lags = append(lags, lagAt{floatOf(workingBits), c.frequencyOfEnd(end)})
		}
	}
	crossing := c.surplus().Re()
	allPass := crossing.IsZero()
	if allPass {
		crossing = c.realSlope().Im()
	}
	addEnd(zpoly.AtOne)
	for _, at := range c.zeros(crossing) {
		re, _ := at.Pair(c.re, c.im, floatBits)
		im := at.Value(c.im, floatBits)
		lags = append(lags, lagAt{angleOf(im.Neg(im), re.Neg(re)), c.frequency(at.Point)})
	}
	addEnd(zpoly.AtMinusOne)

	margins, delay = marginsOfLags(lags)
	if num, den := c.atEnd(zpoly.AtMinusOne); delay.Value > 0 && (allPass || num.CmpAbs(den) > 0) {
		delay = Margin{0, nearestFloat(c.frequencyOfEnd(zpoly.AtMinusOne))}
	}
	return margins, delay
}
