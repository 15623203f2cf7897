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
func (s *Sum) Add(x, y *big.Int) { s.add(x.Bits(), y.Bits(), 0, x.Sign() != y.Sign()) }

// AddShifted adds x y, shifted up by so many words.
func (s *Sum) AddShifted(x, y *big.Int, words int) {
	s.add(x.Bits(), y.Bits(), words, x.Sign() != y.Sign())
}

// Sub subtracts x y.
func (s *Sum) Sub(x, y *big.Int) { s.add(x.Bits(), y.Bits(), 0, x.Sign() == y.Sign()) }

var unit = []big.Word{1}

func (s *Sum) add(x, y []big.Word, shift int, negative bool) {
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
	if missing := shift + len(x) + len(y) + 1 - len(*part); missing > 0 {
		*part = append(*part, make([]big.Word, missing)...)
	}
	z := (*part)[shift:]
	for i, word := range y {
		carry := addMul(z[i:], x, uint(word))
		for j := i + len(x); carry != 0; j++ {
			var sum uint
			sum, carry = bits.Add(uint(z[j]), carry, 0)
			z[j] = big.Word(sum)
		}
	}
}

// Pack sets z to the sum of the xs[i], each shifted up by i·width words. None may be longer
// than width words.
func Pack(z *big.Int, xs []big.Int, width int) {
	words := slices.Grow(z.Bits()[:0], len(xs)*width)[:len(xs)*width]
	var borrow uint // the sum so far is in two's complement
	for i := range xs {
		x, negative := xs[i].Bits(), xs[i].Sign() < 0
		slot := words[i*width:][:width]
		clear(slot[copy(slot, x):])
		if negative {
			borrow = subtractFromZero(slot, borrow)
			continue
		}
		for j := 0; borrow != 0 && j < width; j++ {
			var w uint
			w, borrow = bits.Sub(uint(slot[j]), 0, borrow)
			slot[j] = big.Word(w)
		}
	}
	if borrow != 0 {
		Negate(words)
	}
	z.SetBits(words)
	if borrow != 0 {
		z.Neg(z)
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
