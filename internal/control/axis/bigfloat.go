package axis

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// workingBits is the precision of a margin before it is rounded to float64.
const workingBits = 96

func floatOf(precision int) *big.Float { return new(big.Float).SetPrec(uint(precision)) }

func nearestFloat(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

// HornerWithNoise returns p(x) at the precision of x ≥ 0, and a power of two that
// bounds its error if x is a few units off in the last place. Each term is then
// off by a few units for each power of x, and none is larger than 2^largest.
func HornerWithNoise(p zpoly.Poly, x *big.Float) (value *big.Float, noise int) {
	const unitsBits = 6 // of the few units
	precision := int(x.Prec())
	if x.Sign() == 0 {
		p = p[:min(1, len(p))]
	}
	value, product, term := floatOf(precision), floatOf(precision), floatOf(precision)
	exponent := x.MantExp(term)
	size, largest := float64(exponent)+log2Above(max(0.5, nearestFloat(term))), float64(math.MinInt32/2)
	for i := len(p) - 1; i >= 0; i-- {
		value.Add(product.Mul(value, x), term.SetInt(&p[i]))
		if p[i].Sign() != 0 {
			largest = max(largest, float64(p[i].BitLen())+float64(float64(i)*size))
		}
	}
	return value, int(largest) + 2*bits.Len(uint(len(p))) + unitsBits - precision
}

// angleOf returns the argument of x + jy ≠ 0, in (-π, π]. Turning the point back
// by a float64 guess leaves an angle so small that it equals its tangent.
func angleOf(y, x *big.Float) *big.Float {
	const precision = workingBits + 32
	guess := 0.0
	if y.Sign() != 0 {
		slope := nearestFloat(floatOf(precision).Quo(x, y))
		guess = float64(y.Sign()) * math.Atan2(1, float64(y.Sign())*slope)
	} else if x.Sign() < 0 {
		guess = math.Pi
	}
	sin, cos := trig.Long(new(big.Rat).SetFloat64(guess), precision)
	times := func(a, b *big.Float) *big.Float { return floatOf(precision).Mul(a, b) }
	across := floatOf(precision).Sub(times(y, cos), times(x, sin))
	along := floatOf(precision).Add(times(x, cos), times(y, sin))
	return across.Add(across.Quo(across, along), big.NewFloat(guess))
}

// halfTurn returns π, which must not be modified.
var halfTurn = sync.OnceValue(func() *big.Float { return angleOf(new(big.Float), big.NewFloat(-1)) })
