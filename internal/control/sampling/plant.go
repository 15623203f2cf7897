package sampling

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A Plant is Num/Den in s, to be sampled, with the digits wanted of the result.
type Plant struct {
	Num, Den poly.Poly
	Period   *big.Rat
	Digits   int
	Meter    work.Meter // of a greater task that Hold is a part of; nil if it is to keep to the limit by itself
}

// DefaultDigits are enough for float64.
const DefaultDigits = 17

// SplitDelay writes a dead time as lag - advance samples, with advance in [0, 1). The lag must fit an int.
func SplitDelay(delay, period *big.Rat) (lag int, advance *big.Rat) {
	samples := new(big.Rat).Quo(delay, period)
	lag = int(new(big.Int).Quo(samples.Num(), samples.Denom()).Int64())
	if !samples.IsInt() {
		lag++
	}
	return lag, samples.Sub(big.NewRat(int64(lag), 1), samples)
}

// A Ratio is Num/Den in z, or on the way back in s, with Den monic.
type Ratio struct{ Num, Den poly.Poly }

// parts is a plant other than 0, with time in samples: b/(s^integrators a) in
// lowest terms, with a(0) and b(0) not 0, and with hidden modes beside it.
type parts struct {
	a, b, hidden      poly.Poly
	integrators       int // negative for zeros at s = 0
	hiddenIntegrators int
	digits            int
}

func (g Plant) parts() parts {
	common, b, a := rawpoly.Cofactors(inSamples(g.Num, g.Period), inSamples(g.Den, g.Period))
	p := parts{digits: g.Digits}
	var zeros int
	p.hidden, p.hiddenIntegrators = rawpoly.SplitOrigin(common)
	p.a, p.integrators = rawpoly.SplitOrigin(a)
	p.b, zeros = rawpoly.SplitOrigin(b)
	p.integrators -= zeros
	return p
}

// gain is the static gain, or that of the integrators.
func (p parts) gain() *big.Rat { return new(big.Rat).Quo(p.b.Coeff(0), p.a.Coeff(0)) }

// A draft is a polynomial in decimals, with the intervals that it stands for.
type draft struct {
	rounded poly.Poly
	want    series
	// mirrored says that the true polynomial is its own reverse, up to the sign.
	mirrored bool
}

// sample maps g. form returns the numerator and the denominator without the hidden
// modes and the factors z - 1, of which the numerator keeps at most maxZeros.
func (g Plant) sample(maxZeros int, form func(c *calc, p parts, working int) (num, den draft, err error)) (Ratio, error) {
	if g.Num.IsZero() {
		den, err := Poles(g.Den, g.Period, g.Digits)
		return Ratio{Den: den}, err
	}
	p := g.parts()
	ones := [2]int{min(max(-p.integrators, 0), maxZeros), max(p.integrators, 0)}
	attempt := func(c *calc, working int) (Ratio, error) {
		num, den, err := form(c, p, working)
		if err != nil {
			return Ratio{}, err
		}
		if p.hidden.Degree() > 0 {
			im, err := c.image(p.hidden)
			if err != nil {
				return Ratio{}, err
			}
			hidden, err := c.roundImage(im, working, big.NewRat(1, 1))
			if err != nil {
				return Ratio{}, err
			}
			for _, d := range []*draft{&num, &den} {
				*d = draft{d.rounded.Mul(hidden), c.product(d.want, im.whole), d.mirrored && even(p.hidden)}
			}
		}
		var out [2]poly.Poly
		for i, d := range []draft{num, den} {
			out[i], err = c.finished(d, zMinus(1, ones[i]+p.hiddenIntegrators), p.digits)
			if err != nil {
				return Ratio{}, err
			}
		}
		return Ratio{out[0], out[1]}, nil
	}
	return refineFrom(p.leanBits(), g.Den.Degree(), g.Digits, attempt, g.Meter)
}

// maxLean is the highest order for which leanBits is known to be enough for most plants. Tests lower it.
var maxLean = 32

// leanBits returns a precision that mostly serves, or 0. A pole p near 0 costs the bits of 1/|p|, and
// together those are about as many as the longest coefficient has more than the constant one.
func (p parts) leanBits() int {
	const spare, perPole = 40, 8 // fitted to lags and resonances of order 3 to 20
	a := rawpoly.Num(p.a)
	poles := a.Degree() + max(p.integrators, 0)
	if poles > maxLean {
		return 0
	}
	return bitsFor(p.digits) + spare + perPole*poles + a.Bits() - a[0].BitLen()
}
