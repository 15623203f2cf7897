package zpoly

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/number/nat"
)

// An int256 is an integer modulo 2²⁵⁶, least significant word first. A result
// that is known to be below 2²⁵⁵ in size is exact, whatever wrapped on the way.
// It is a struct, not an array, so that it can live in registers.
type int256 struct{ w0, w1, w2, w3 uint64 }

func toInt256(x *big.Int) int256 {
	words := x.Bits()
	var z int256
	if len(words) == 1 {
		z.w0 = uint64(words[0])
	} else {
		z = int256{nat.BitsAt(words, 0), nat.BitsAt(words, 64), nat.BitsAt(words, 128), nat.BitsAt(words, 192)}
	}
	if x.Sign() < 0 {
		return z.neg()
	}
	return z
}

func (z int256) neg() int256 {
	w0, b := bits.Sub64(0, z.w0, 0)
	w1, b := bits.Sub64(0, z.w1, b)
	w2, b := bits.Sub64(0, z.w2, b)
	return int256{w0, w1, w2, -z.w3 - b}
}

// store sets x to z.
func (z int256) store(x *big.Int) {
	negative := int64(z.w3) < 0
	if negative {
		z = z.neg()
	}
	words := nat.Append64(nat.Append64(x.Bits()[:0], z.w0), z.w1)
	if z.w2|z.w3 != 0 {
		words = nat.Append64(nat.Append64(words, z.w2), z.w3)
	}
	x.SetBits(words)
	if negative {
		x.Neg(x)
	}
}

// times returns z x.
func (z int256) times(x *big.Int) int256 {
	factor := toInt256(x)
	return int256{}.plus(&z, &factor)
}

// plus returns z + x y. It is quickest for a short y.
func (z int256) plus(x, y *int256) int256 {
	h0, l0 := bits.Mul64(x.w0, y.w0)
	h1, l1 := bits.Mul64(x.w1, y.w0)
	h2, l2 := bits.Mul64(x.w2, y.w0)
	z = z.add(l0, l1, l2, x.w3*y.w0).add(0, h0, h1, h2)
	if sign := y.w1; (y.w2^sign)|(y.w3^sign)|(sign+1)>>1 == 0 {
		// The rest of y is 0 or -2⁶⁴.
		w1, b := bits.Sub64(z.w1, x.w0&sign, 0)
		w2, b := bits.Sub64(z.w2, x.w1&sign, b)
		w3, _ := bits.Sub64(z.w3, x.w2&sign, b)
		return int256{z.w0, w1, w2, w3}
	}
	h0, l0 = bits.Mul64(x.w0, y.w1)
	h1, l1 = bits.Mul64(x.w1, y.w1)
	h2, l2 = bits.Mul64(x.w0, y.w2)
	return z.add(0, l0, l1, h1+h2).add(0, 0, h0, x.w2*y.w1+x.w1*y.w2+x.w0*y.w3).add(0, 0, l2, 0)
}

func (z int256) add(w0, w1, w2, w3 uint64) int256 {
	w0, c := bits.Add64(z.w0, w0, 0)
	w1, c = bits.Add64(z.w1, w1, c)
	w2, c = bits.Add64(z.w2, w2, c)
	w3, _ = bits.Add64(z.w3, w3, c)
	return int256{w0, w1, w2, w3}
}
