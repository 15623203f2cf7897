package nat

import (
	"math/big"
	"math/bits"
	"slices"
)

// A Sum adds up products of integers. Where one factor is short, it passes over the
// other once for each word, and forms no product on the way. The zero value is 0.
type Sum struct {
	// The positive terms and the negative ones. Each part is a word longer than its
	// longest term, which holds the carries of more terms than memory does.
	parts [2][]big.Word
	long  big.Int
}

// longFactor is the length in words from which math/big multiplies faster, by Karatsuba's method.
var longFactor = 48

// Reset makes s 0, and keeps its storage.
func (s *Sum) Reset() { s.parts[0], s.parts[1] = s.parts[0][:0], s.parts[1][:0] }

// Words returns the room that [Sum.Int] needs.
func (s *Sum) Words() int { return max(len(s.parts[0]), len(s.parts[1])) }

// Int sets z to the sum, and returns it.
func (s *Sum) Int(z *big.Int) *big.Int {
	var positive, negative big.Int
	return z.Sub(positive.SetBits(s.parts[0]), negative.SetBits(s.parts[1]))
}

// IsZero reports whether the sum is 0.
func (s *Sum) IsZero() bool { return slices.Equal(normal(s.parts[0]), normal(s.parts[1])) }

// Add adds x y.
func (s *Sum) Add(x, y *big.Int) { s.add(x.Bits(), y.Bits(), x.Sign() != y.Sign()) }

// Sub subtracts x y.
func (s *Sum) Sub(x, y *big.Int) { s.add(x.Bits(), y.Bits(), x.Sign() == y.Sign()) }

var unit = []big.Word{1}

func (s *Sum) add(x, y []big.Word, negative bool) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		return
	}
	if len(y) >= longFactor {
		var u, v big.Int
		x, y = s.long.Mul(u.SetBits(x), v.SetBits(y)).Bits(), unit
	}
	part := &s.parts[0]
	if negative {
		part = &s.parts[1]
	}
	if missing := len(x) + len(y) + 1 - len(*part); missing > 0 {
		*part = append(*part, make([]big.Word, missing)...)
	}
	z := *part
	for i, word := range y {
		carry := addMul(z[i:], x, uint(word))
		for j := i + len(x); carry != 0; j++ {
			var sum uint
			sum, carry = bits.Add(uint(z[j]), carry, 0)
			z[j] = big.Word(sum)
		}
	}
}

// addMulGo adds y·x to the low len(x) words of z, and returns the carry.
func addMulGo(z, x []big.Word, y uint) (carry uint) {
	z = z[:len(x)]
	for i, w := range x {
		hi, lo := bits.Mul(uint(w), y)
		lo, c := bits.Add(lo, uint(z[i]), 0)
		hi, _ = bits.Add(hi, 0, c)
		lo, c = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		z[i] = big.Word(lo)
	}
	return carry
}
