package nat

import "math/big"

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
	case len(d.words) == 1 && d.words[0] == 1:
		return x, true
	}
	q, r := d.divide(x)
	return q, len(r) == 0
}
