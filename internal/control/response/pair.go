package response

import (
	"math"
	"math/big"
)

// A pair is the number hi + lo. A sum or a product of pairs is right to about 2^-104 of its
// operands. Conversions keep products from being fused, so every platform gives the same bits.
type pair struct{ hi, lo float64 }

func pairOf(x *big.Float) pair {
	hi := nearest(x)
	if math.IsInf(hi, 0) {
		return pair{hi: hi}
	}
	return pair{hi, nearest(new(big.Float).Sub(x, big.NewFloat(hi)))}
}

// joined returns a + b exactly.
func joined(a, b float64) pair {
	sum := a + b
	part := sum - a
	return pair{sum, (a - (sum - part)) + (b - part)}
}

func (x pair) add(y pair) pair {
	sum := joined(x.hi, y.hi)
	return joined(sum.hi, sum.lo+(x.lo+y.lo))
}

func (x pair) mul(y pair) pair {
	product := float64(x.hi * y.hi)
	return joined(product, math.FMA(x.hi, y.hi, -product)+(float64(x.hi*y.lo)+float64(x.lo*y.hi)))
}

func (x pair) over(n float64) pair {
	quotient := x.hi / n
	return joined(quotient, (math.FMA(-quotient, n, x.hi)+x.lo)/n)
}

// A complexPair is a complex number in pairs.
type complexPair struct{ re, im pair }

func complexPairOf(x number) complexPair { return complexPair{pairOf(x.Re), pairOf(x.Im)} }

// size is between |x| and √2 |x|.
func (x complexPair) size() float64 { return math.Abs(x.re.hi) + math.Abs(x.im.hi) }

func (x complexPair) add(y complexPair) complexPair {
	return complexPair{x.re.add(y.re), x.im.add(y.im)}
}

func (x complexPair) scale(k pair) complexPair { return complexPair{x.re.mul(k), x.im.mul(k)} }

func (x complexPair) over(n int) complexPair {
	return complexPair{x.re.over(float64(n)), x.im.over(float64(n))}
}

func (x complexPair) mul(y complexPair) complexPair {
	return x.scale(y.re).add(complexPair{pair{-x.im.hi, -x.im.lo}, x.re}.scale(y.im))
}

// exp returns e^x, for a finite x. It sums the series at x/2^k and squares k times, which
// loses k bits.
func (x complexPair) exp() complexPair {
	const (
		reducedBits = 3
		terms       = 17 // 2^-(3·18)/18! is below 2^-106
	)
	_, size := math.Frexp(x.size())
	halvings := max(0, size+reducedBits)
	x = x.scale(pair{hi: math.Ldexp(1, -halvings)})
	sum := complexPair{re: pair{hi: 1}}
	for n := terms; n > 0; n-- {
		sum = sum.mul(x.over(n))
		sum.re = sum.re.add(pair{hi: 1})
	}
	for range halvings {
		sum = sum.mul(sum)
	}
	return sum
}
