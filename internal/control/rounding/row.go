package rounding

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// A row is the numbers nums[k] mul/den, where den > 0. They are never brought to lowest terms: an
// exact design can have thousands, of 50,000 digits each, and rounding needs only their first bits.
type row struct {
	nums     []big.Int
	mul, den *big.Int
}

// sums returns the running sums of r.
func (r row) sums() row {
	sums, last := make([]big.Int, len(r.nums)), new(big.Int)
	for k := range r.nums {
		if r.nums[k].Sign() == 0 {
			nat.Share(&sums[k], last, false)
		} else {
			last = sums[k].Add(last, &r.nums[k])
		}
	}
	return row{sums, r.mul, r.den}
}

func total(xs []big.Int) *big.Int {
	sum := new(big.Int)
	for k := range xs {
		if xs[k].Sign() != 0 {
			sum.Add(sum, &xs[k])
		}
	}
	return sum
}

// size returns an s with 2^(s-2) < |x mul/den| < 2^(s+1), for x ≠ 0.
func (r row) size(x *big.Int) int { return x.BitLen() + r.mul.BitLen() - r.den.BitLen() }

// guardBits is how many bits beyond a quotient's own are read from long operands. It is then in
// doubt about once in 2^60 times, unless it is exact.
var guardBits = 64

// odd sets z to x mul/(den 2^e) if that is an integer, and otherwise to the odd one of the two
// integers around it. Rounding z by two bits or more gives what rounding the true quotient would.
//
// The rule is monotone. So where bounds from the operands' first bits give the same z, it is right.
func (r row) odd(z, x *big.Int, e int) *big.Int {
	keep := max(r.size(x)-e, 0) + guardBits
	const worthCutting = 4 // times the bits kept
	if max(x.BitLen(), r.mul.BitLen(), r.den.BitLen()) > worthCutting*keep {
		xLow, xHigh, xCut := firstBits(x, keep)
		mulLow, mulHigh, mulCut := firstBits(r.mul, keep)
		denLow, denHigh, denCut := firstBits(r.den, keep)
		shift := xCut + mulCut - denCut - e
		oddQuotient(z, xLow.Mul(xLow, mulLow), denHigh, shift)
		if z.Cmp(oddQuotient(mulLow, xHigh.Mul(xHigh, mulHigh), denLow, shift)) == 0 {
			if x.Sign() != r.mul.Sign() {
				z.Neg(z)
			}
			return z
		}
	}
	return oddQuotient(z, z.Mul(x, r.mul), r.den, -e)
}

// firstBits returns bounds on |x|/2^cut that have at most keep bits.
func firstBits(x *big.Int, keep int) (low, high *big.Int, cut int) {
	cut = max(x.BitLen()-keep, 0)
	low = new(big.Int).Rsh(new(big.Int).SetBits(x.Bits()), uint(cut))
	high = new(big.Int).Set(low)
	if cut > 0 {
		high.Add(high, one)
	}
	return low, high, cut
}

var one = big.NewInt(1)

// oddQuotient sets z to num 2^shift/den, rounded as by [row.odd]. It overwrites num, which may be z.
func oddQuotient(z, num, den *big.Int, shift int) *big.Int {
	if shift < 0 {
		den = new(big.Int).Lsh(den, uint(-shift))
	}
	var rest big.Int
	z.QuoRem(num.Lsh(num, uint(max(shift, 0))), den, &rest)
	switch {
	case z.Bit(0) == 1 || rest.Sign() == 0:
		return z
	case rest.Sign() > 0:
		return z.Add(z, one)
	}
	return z.Sub(z, one)
}

// roundOff divides z by 2^bits, to the nearest integer and at a tie the even one. It reports
// whether that was exact.
func roundOff(z *big.Int, bits int) (exact bool) {
	if z.Sign() == 0 {
		return true
	}
	zeros := int(z.TrailingZeroBits())
	half := z.Rsh(z, uint(bits-1)).Bit(0) == 1
	z.Rsh(z, 1) // the floor
	if half && (zeros < bits-1 || z.Bit(0) == 1) {
		z.Add(z, one)
	}
	return zeros >= bits
}

// spareBits is what [row.odd] needs beyond the bits that are kept.
const spareBits = 2

// onGrid rounds each number to the nearest multiple of 2^e.
func (r row) onGrid(e int) (b Binary, exact bool) {
	b, exact = Binary{make([]big.Int, len(r.nums)), e}, true
	for k := range r.nums {
		if x := &r.nums[k]; x.Sign() != 0 {
			exact = roundOff(r.odd(&b.nums[k], x, e-spareBits), spareBits) && exact
		}
	}
	return b, exact
}

// nearest rounds each number to the nearest of the format, as if that could not overflow.
func (r row) nearest(p Format) (b Binary, exact bool) {
	if p.Fixed {
		return r.onGrid(-p.Fraction)
	}
	_, fraction := p.Bits()
	finest, _ := p.exponents()
	// The spacing at x is at least 2^least(x), by the bound of size.
	least := func(x *big.Int) int { return max(r.size(x)-2-fraction, finest) }
	b, exact = Binary{nums: make([]big.Int, len(r.nums))}, true
	for k := range r.nums {
		if x := &r.nums[k]; x.Sign() != 0 {
			b.exp = min(b.exp, least(x))
		}
	}
	for k := range r.nums {
		if x := &r.nums[k]; x.Sign() != 0 {
			e := least(x) - spareBits
			z := r.odd(&b.nums[k], x, e)
			excess := max(z.BitLen()-(fraction+1), spareBits)
			exact = roundOff(z, excess) && exact
			z.Lsh(z, uint(e+excess-b.exp))
		}
	}
	return b, exact
}

// shortBits is the length up to which a gcd costs little.
const shortBits = 4096

// magnitude is the greatest [magnitudeOf] the numbers. That depends on their lowest terms. For long
// numbers it takes the higher of the two values that it can have, so that the first grid tried is
// the spacing of the largest.
func (r row) magnitude() int {
	largest := new(big.Int)
	for k := range r.nums {
		if r.nums[k].CmpAbs(largest) > 0 {
			largest = &r.nums[k]
		}
	}
	if largest.Sign() == 0 {
		return noMagnitude
	}
	e := r.size(largest) - 3 // which leaves the quotient above 2
	higher := r.odd(new(big.Int), largest, e).BitLen() + e
	if r.den.BitLen() > shortBits {
		return higher
	}
	for k := range r.nums {
		x := &r.nums[k]
		if x.Sign() != 0 && x.BitLen()+1 >= largest.BitLen() && magnitudeOf(nat.Rat(new(big.Int).Mul(x, r.mul), r.den)) == higher {
			return higher
		}
	}
	return higher - 1
}
