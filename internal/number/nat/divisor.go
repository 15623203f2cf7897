package nat

import (
	"math/big"
	"math/bits"
)

// A Divisor is an integer other than 0, prepared for many divisions that should be exact.
type Divisor struct {
	odd  odd
	twos int
	sign int
}

// NewDivisor prepares d ≠ 0.
func NewDivisor(d *big.Int) Divisor {
	return Divisor{newOdd(oddPart(load(nil, d.Bits()))), trailingZeros(d.Bits()), d.Sign()}
}

// Words returns the length of d's odd part, which decides the cost of a division.
func (d *Divisor) Words() int { return len(d.odd.words) }

// Divide replaces x by x/d, in x's storage, and reports whether the remainder is 0. If it
// is not, x is left with some other value.
func (d *Divisor) Divide(x *big.Int) bool {
	words, negative := x.Bits(), x.Sign() != d.sign
	if len(words) == 0 {
		return true
	}
	if trailingZeros(words) < d.twos {
		return false
	}
	quotient, exact := d.odd.quotient(shiftDown(words, d.twos))
	x.SetBits(quotient)
	if negative {
		x.Neg(x)
	}
	return exact
}

// quotient overwrites the normal x ≠ 0 with x/d, and reports whether d divides it.
func (d odd) quotient(x []big.Word) (q []big.Word, exact bool) {
	switch {
	case len(x) < len(d.words):
		return nil, false
	case len(d.words) > 2:
		q, r := d.divide(x)
		return q, len(r) == 0
	case len(d.words) == 2:
		return x, divideByTwoWords(x, uint(d.words[0]), uint(d.words[1]), d.inverse)
	}
	return x, d.words[0] == 1 || divideByTwoWords(x, uint(d.words[0]), 0, d.inverse)
}

// divideByTwoWords is Hensel's division by d = d0 + d1 β, with what is owed in registers.
// After i words, the quotient so far times d is the low i words of x, plus owed·βⁱ. So at
// the end nothing is owed just if the division is exact.
func divideByTwoWords(x []big.Word, d0, d1, inverse uint) (exact bool) {
	var owed0, owed1 uint
	for i, w := range x {
		digit, borrow := bits.Sub(uint(w), owed0, 0)
		digit *= inverse
		x[i] = big.Word(digit)
		high, middle := bits.Mul(digit, d1)
		middle, carry := bits.Add(middle, owed1, borrow)
		high, _ = bits.Add(high, 0, carry)
		low, _ := bits.Mul(digit, d0)
		owed0, carry = bits.Add(middle, low, 0)
		owed1, _ = bits.Add(high, 0, carry)
	}
	return owed0|owed1 == 0
}
