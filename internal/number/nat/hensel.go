package nat

import (
	"math/big"
	"math/bits"
)

// WordInverse returns 1/x modulo 2⁶⁴, for odd x. Each Newton step doubles the
// number of correct bits, from 5.
func WordInverse(x uint64) uint64 {
	y := 3*x ^ 2
	e := 1 - x*y
	y, e = y*(1+e), e*e
	y, e = y*(1+e), e*e
	y, e = y*(1+e), e*e
	return y * (1 + e)
}

// An odd is an odd divisor, prepared for division from the low end.
type odd struct {
	words   []big.Word
	inverse uint // of the lowest word
}

func newOdd(words []big.Word) odd {
	return odd{words, uint(WordInverse(uint64(words[0])))}
}

// divide is Hensel's division, which needs no trial quotients. With
// k = len(x) - len(d) + 1 ≥ 1 and the word base β, it finds q < βᵏ and r with
//
//	x = q d ± r βᵏ,  r ≤ d.
//
// Since d is odd, gcd(x, d) = gcd(r, d), and d divides x exactly when r = 0.
// The results overwrite x, which must have room for one more word.
func (d odd) divide(x []big.Word) (q, r []big.Word) {
	m := len(d.words)
	k := len(x) - m + 1
	x = append(x, 0)
	if m <= 2 {
		return x[:k], d.divideShort(x, k)
	}
	var borrow, w uint
	for i := range k {
		digit := uint(x[i]) * d.inverse
		w, borrow = bits.Sub(uint(x[i+m]), SubMul(x[i:], d.words, digit), borrow)
		x[i], x[i+m] = big.Word(digit), big.Word(w)
	}
	if borrow != 0 {
		Negate(x[k:])
	}
	return x[:k], normal(x[k:])
}

// divideShort is the loop of divide for one or two words, and returns r. It keeps in
// registers what the quotient so far, times d, has beyond the words of x that it matches.
func (d odd) divideShort(x []big.Word, k int) (r []big.Word) {
	d0, d1 := uint(d.words[0]), uint(0)
	if len(d.words) == 2 {
		d1 = uint(d.words[1])
	}
	var owed0, owed1 uint
	for i, w := range x[:k] {
		digit, borrow := bits.Sub(uint(w), owed0, 0)
		digit *= d.inverse
		x[i] = big.Word(digit)
		high, middle := bits.Mul(digit, d1)
		middle, carry := bits.Add(middle, owed1, borrow)
		high, _ = bits.Add(high, 0, carry)
		low, _ := bits.Mul(digit, d0)
		owed0, carry = bits.Add(middle, low, 0)
		owed1, _ = bits.Add(high, 0, carry)
	}
	r = x[k:]
	low, borrow := bits.Sub(uint(r[0]), owed0, 0)
	r[0] = big.Word(low)
	if len(r) == 2 {
		low, borrow = bits.Sub(uint(r[1]), owed1, borrow)
		r[1] = big.Word(low)
	}
	if borrow != 0 {
		Negate(r)
	}
	return normal(r)
}
