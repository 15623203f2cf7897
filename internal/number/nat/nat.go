// Package nat holds the integer operations that decide the cost of small
// problems: the greatest common divisor, and the removal of a common factor
// from many numbers. They work on the words of a big.Int, and on short numbers
// they allocate nothing. Long ones go to math/big. [Sum] and [Divisor] serve
// recurrences in long numbers with short multipliers.
//
// A slice of words is a natural number, least significant word first, and is
// normal when its last word is not zero.
package nat

import (
	"math/big"
	"math/bits"
)

const wordBits = bits.UintSize

// Slab returns n zeros, each with room for words words, in two allocations. A
// number that outgrows its room moves out, as any big.Int does.
func Slab(n, words int) []big.Int {
	xs := make([]big.Int, n)
	store := make([]big.Word, n*words)
	for i := range xs {
		xs[i].SetBits(store[i*words : i*words : (i+1)*words])
	}
	return xs
}

// WordsFor returns the number of words that hold n bits.
func WordsFor(n int) int { return (n + wordBits - 1) / wordBits }

// IsOne reports whether x = 1.
func IsOne(x *big.Int) bool {
	w := x.Bits()
	return len(w) == 1 && w[0] == 1 && x.Sign() > 0
}

// Share makes z the number x, or -x, in x's own storage. Neither may be
// modified afterwards.
func Share(z, x *big.Int, negate bool) {
	z.SetBits(x.Bits())
	if (x.Sign() < 0) != negate {
		z.Neg(z)
	}
}

// assign sets z to the number x with the given sign, in z's own storage.
func assign(z *big.Int, x []big.Word, negative bool) {
	z.SetBits(append(z.Bits()[:0], x...))
	if negative {
		z.Neg(z)
	}
}

func normal(x []big.Word) []big.Word {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// bitLen needs x normal and not zero.
func bitLen(x []big.Word) int {
	return (len(x)-1)*wordBits + bits.Len(uint(x[len(x)-1]))
}

// BitLen is x.BitLen(), without the steps that math/big adds to hide the time it takes.
func BitLen(x *big.Int) int {
	if words := x.Bits(); len(words) > 0 {
		return bitLen(words)
	}
	return 0
}

// trailingZeros needs x not zero.
func trailingZeros(x []big.Word) int {
	i := 0
	for x[i] == 0 {
		i++
	}
	return i*wordBits + bits.TrailingZeros(uint(x[i]))
}

// shiftDown divides x by 2ⁿ in place. The result is normal.
func shiftDown(x []big.Word, n int) []big.Word {
	skip, s := n/wordBits, uint(n)%wordBits
	from := x[skip:]
	x = x[:len(from)]
	if s == 0 {
		copy(x, from)
		return normal(x)
	}
	low := from[0] >> s
	for i, w := range from[1:] {
		x[i] = low | w<<((wordBits-s)%wordBits)
		low = w >> s
	}
	x[len(x)-1] = low
	return normal(x)
}

// shiftUp multiplies the normal x by 2ⁿ in place. It must have the room.
func shiftUp(x []big.Word, n int) []big.Word {
	skip, s := n/wordBits, uint(n)%wordBits
	var carry big.Word
	for i, w := range x {
		x[i], carry = w<<s|carry, w>>(wordBits-s)
	}
	if carry != 0 {
		x = append(x, carry)
	}
	if skip > 0 {
		x = x[:len(x)+skip]
		copy(x[skip:], x)
		clear(x[:skip])
	}
	return x
}

// oddPart divides x by its power of two, in place. Zero becomes empty.
func oddPart(x []big.Word) []big.Word {
	x = normal(x)
	if len(x) == 0 {
		return x
	}
	return shiftDown(x, trailingZeros(x))
}

// Negate replaces x by its two's complement.
func Negate(x []big.Word) { subtractFromZero(x, 0) }

// subtractFromZero replaces x by -x - borrow, and returns the borrow from the next word.
func subtractFromZero(x []big.Word, borrow uint) uint {
	for i := range x {
		var w uint
		w, borrow = bits.Sub(0, uint(x[i]), borrow)
		x[i] = big.Word(w)
	}
	return borrow
}

// SubMul subtracts q·y from the low len(y) words of x, and returns what the
// next word owes.
func SubMul(x, y []big.Word, q uint) (borrow uint) {
	x = x[:len(y)]
	for i, w := range y {
		hi, lo := bits.Mul(uint(w), q)
		lo, c := bits.Add(lo, borrow, 0)
		hi, _ = bits.Add(hi, 0, c)
		d, b := bits.Sub(uint(x[i]), lo, 0)
		x[i] = big.Word(d)
		borrow, _ = bits.Add(hi, 0, b)
	}
	return borrow
}

// BitsAt returns the 64 bits of x that start at the given one.
func BitsAt(x []big.Word, start int) uint64 {
	var v uint64
	i, skip := start/wordBits, start%wordBits
	for have := 0; have < 64 && i < len(x); i++ {
		v |= uint64(x[i]) >> skip << have
		have, skip = have+wordBits-skip, 0
	}
	return v
}

// Append64 appends 64 bits to words.
func Append64(words []big.Word, v uint64) []big.Word {
	if wordBits == 32 {
		return append(words, big.Word(v), big.Word(v>>32))
	}
	return append(words, big.Word(v))
}
