package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Margin is a value at a frequency.
type Margin struct{ Value, Frequency float64 }

// Margins are those of an open loop, as lti.Margins defines them.
type Margins struct {
	Gain, Phase    []Margin
	Delay, Modulus Margin
}

// Margins takes a as the open loop. The modulus margin comes first, since it has the
// longest polynomial, and so is the first to show that the work is past its limit.
func (a Function) Margins(meter work.Meter) (m Margins) {
	a.announceSlope(meter)
	sensitivity, at := highest(a.den, zpoly.Add(a.num, a.den), meter)
	m.Modulus = a.Margin(floatOf(workingBits).Quo(big.NewFloat(1), sensitivity), at)
	c := newNyquistCurve(a, meter)
	m.Gain = c.gainMargins()
	m.Phase, m.Delay = c.phaseMargins()
	return m
}

// A nyquistCurve is the open loop L = (re + jν im)/square, with
// |L|² - 1 = surplus/square. All four are polynomials in x.
type nyquistCurve struct {
	Function
	re, im, square, surplus zpoly.Poly
	meter                   work.Meter
}

func newNyquistCurve(a Function, meter work.Meter) nyquistCurve {
	c := nyquistCurve{Function: a, square: zpoly.AxisSquare(a.den), meter: meter}
	c.re, c.im = zpoly.AxisProduct(a.num, a.den)
	c.surplus = zpoly.Sub(zpoly.AxisSquare(a.num), c.square)
	return c
}

// candidates returns the positive roots of p between the ends of the axis. It
// leaves out an end at which L is 0 or infinite; at any other, L is real.
func (c nyquistCurve) candidates(p zpoly.Poly) []*Point {
	if len(c.num) == 0 {
		return nil
	}
	var points []*Point
	if c.num[0].Sign() != 0 && c.den[0].Sign() != 0 {
		points = append(points, new(Point))
	}
	points = append(points, PositiveRoots(p, c.meter)...)
	if c.num.Degree() == c.den.Degree() && c.den.Degree() > 0 {
		points = append(points, Infinity())
	}
	return points
}

func (c nyquistCurve) gainMargins() []Margin {
	crossing := c.im
	if len(crossing) == 0 {
		crossing = zpoly.Mul(c.surplus, quotientSlope(c.re, c.square))
	}
	var margins []Margin
	for _, at := range c.candidates(crossing) {
		// Where L is real, re vanishes just at its poles and zeros.
		if at.interior() && at.value(c.re).Sign() >= 0 {
			continue
		}
		if inverse := at.ratio(c.square, c.re); inverse.Sign() < 0 {
			margins = append(margins, c.Margin(inverse.Neg(inverse), at))
		}
	}
	return margins
}

func (c nyquistCurve) phaseMargins() (margins []Margin, delay Margin) {
	crossing := c.surplus
	if len(crossing) == 0 {
		// The cosine of the phase is stationary where the phase is, and at ±1.
		crossing = quotientSlope(c.re, c.square)
	}
	var lags []lagAt
	for _, at := range c.candidates(crossing) {
		lag := floatOf(workingBits)
		switch {
		case at.interior():
			im, re := at.value(c.im), at.value(c.re)
			lag = angleOf(im.Neg(im.Mul(im, at.nu())), re.Neg(re))
		case at.ratio(c.surplus, c.square).Sign() != 0:
			continue
		case at.ratio(c.re, c.square).Sign() > 0:
			lag.Set(halfTurn())
		}
		lags = append(lags, lagAt{lag, c.frequency(at)})
	}
	margins, delay = marginsOfLags(lags)
	top := Infinity()
	if delay.Value > 0 && (len(c.surplus) == 0 || top.ratio(c.surplus, c.square).Sign() > 0) {
		delay = c.Margin(new(big.Float), top)
	}
	return margins, delay
}

// A lagAt is the argument of -L, from -π to π, at a frequency of unit gain.
type lagAt struct{ lag, frequency *big.Float }

// marginsOfLags returns each lag in degrees, and the least dead time that takes one away.
func marginsOfLags(lags []lagAt) (margins []Margin, delay Margin) {
	delay = Margin{Value: math.Inf(1)}
	pi := halfTurn()
	for _, l := range lags {
		degrees := floatOf(workingBits).Quo(l.lag, pi)
		degrees.Mul(degrees, big.NewFloat(180))
		// Rounding must not reach -180.
		margin := Margin{max(nearestFloat(degrees), math.Nextafter(-180, 0)), nearestFloat(l.frequency)}
		margins = append(margins, margin)

		time := new(big.Float).Copy(l.lag)
		if time.Sign() < 0 {
			time.Add(time, pi).Add(time, pi)
		}
		if time.Sign() != 0 {
			time.Quo(time, l.frequency)
		}
		if nearestFloat(time) < delay.Value {
			delay = Margin{nearestFloat(time), margin.Frequency}
		}
	}
	return margins, delay
}
