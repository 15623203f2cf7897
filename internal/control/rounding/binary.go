package rounding

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Binary is rounded coefficients by rising delay: the numbers nums[k] 2^exp. The zero value
// stands for coefficients that overflow.
type Binary struct {
	nums []big.Int
	exp  int
}

// Overflows reports whether b is the zero value.
func (b Binary) Overflows() bool { return b.nums == nil }

// within returns b if its numbers from the given one on are in the format, and otherwise the zero
// value. They are multiples of the format's finest spacing.
func (b Binary) within(p Format, from int) Binary {
	_, fraction := p.Bits()
	_, overflow := p.exponents()
	for k := from; k < len(b.nums); k++ {
		switch x := &b.nums[k]; {
		case x.Sign() == 0:
		case p.Fixed:
			if signedBits(x) > p.Word {
				return Binary{}
			}
		case x.BitLen()+b.exp > overflow || x.BitLen()-int(x.TrailingZeroBits()) > fraction+1:
			return Binary{}
		}
	}
	return b
}

// sumEquals reports whether b and c have the same sum.
func (b Binary) sumEquals(c Binary) bool {
	x, y, e := total(b.nums), total(c.nums), min(b.exp, c.exp)
	return x.Lsh(x, uint(b.exp-e)).Cmp(y.Lsh(y, uint(c.exp-e))) == 0
}

// Poly returns the polynomial in z^-1.
func (b Binary) Poly() poly.Poly {
	twos := max(-b.exp, 0) // that cancel
	from := zpoly.Trim(b.nums)
	for k := range from {
		if from[k].Sign() != 0 {
			twos = min(twos, int(from[k].TrailingZeroBits()))
		}
	}
	nums := nat.Slab(len(from), nat.WordsFor(from.Bits()))
	for k := range from {
		if b.exp > 0 {
			nums[k].Lsh(&from[k], uint(b.exp))
		} else {
			nums[k].Rsh(&from[k], uint(twos))
		}
	}
	return rawpoly.Reduced(poly.ZInv, nums, new(big.Int).Lsh(one, uint(max(-b.exp, 0)-twos)))
}

func (b Binary) rats() []*big.Rat {
	p, xs := b.Poly(), make([]*big.Rat, len(b.nums))
	for k := range xs {
		xs[k] = p.Coeff(k)
	}
	return xs
}

// Rounded is a law in a format. Its three parts have one length.
type Rounded struct{ R, S, T Binary }

// Law returns the coefficients as fractions.
func (l Rounded) Law() Law { return Law{l.R.rats(), l.S.rats(), l.T.rats()} }

// Word returns the length of the shortest word for a law in fixed point.
func (l Rounded) Word() int {
	word := 2
	for _, xs := range [...][]big.Int{l.R.nums[1:], l.S.nums, l.T.nums} {
		for k := range xs {
			word = max(word, signedBits(&xs[k]))
		}
	}
	return word
}
