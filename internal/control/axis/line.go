package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Line is the imaginary axis w = jν that stands for the boundary of stability. In continuous time w is s. In
// discrete time z = (1+w)/(1-w), so that ν is tan(θ/2) at z = exp(jθ), and the Nyquist frequency is ν = ∞.
// Polynomials in x = ν² then serve both. The zero Line is continuous.
type Line struct {
	Period *big.Rat // nil in continuous time
}

// Discrete reports whether time is.
func (l Line) Discrete() bool { return l.Period != nil }

// Mapped returns p in the variable w. In discrete time that is (1-w)^order p((1+w)/(1-w)).
func (l Line) Mapped(p zpoly.Poly, order int, meter work.Meter) zpoly.Poly {
	if !l.Discrete() || len(p) == 0 {
		return p
	}
	plus, minus := zpoly.Of(1, 1), zpoly.Of(1, -1)
	meter.Spend(zpoly.SubstituteCost(p, plus, minus))
	return zpoly.Poll(meter).Mul(p.Substitute(plus, minus), minus.Pow(order-p.Degree()))
}

// NuAt returns ν at the frequency w.
func (l Line) NuAt(w *big.Rat, bits int) *big.Float {
	if !l.Discrete() {
		return floatOf(bits).SetRat(w)
	}
	const spareBits = 4 // for the errors of the sine and the cosine
	sin, cos := trig.Long(l.halfAngle(w), bits+spareBits)
	return floatOf(bits).Quo(sin, cos)
}

// frequency returns the frequency of a point, in rad/s.
func (l Line) frequency(at *Point) *big.Float {
	nu, one := big.NewFloat(math.Inf(1)), big.NewFloat(1)
	if !at.infinite {
		nu = at.nu()
	}
	if !l.Discrete() {
		return nu
	}
	if at.infinite {
		nu, one = one, new(big.Float)
	}
	half := angleOf(nu, one)
	return half.Quo(half.SetMantExp(half, 1), floatOf(workingBits).SetRat(l.Period))
}

// Margin rounds a value and the frequency of its point.
func (l Line) Margin(value *big.Float, at *Point) Margin {
	return Margin{nearestFloat(value), l.Frequency(at)}
}

// Top returns the highest frequency, which is +Inf or the Nyquist frequency.
func (l Line) Top() float64 { return l.Frequency(Infinity()) }

// Frequency returns that of a point, rounded.
func (l Line) Frequency(at *Point) float64 { return nearestFloat(l.frequency(at)) }
