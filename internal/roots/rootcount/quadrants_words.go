package rootcount

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// An inWords evaluates p for a [tour] in fixed point, where float64 is too short or too narrow.
type inWords struct {
	p zpoly.Poly
	// The terms (-1)^⌊k/2⌋ |pₖ| 2^⌊k·exp/2⌋, all scaled by one power of 2 and cut to
	// integers. Each has so many words, in two's complement.
	terms []uint64
	words int
	exp   int
	sums  [2][]uint64
}

func newInWords(p zpoly.Poly, words int) *inWords {
	room := make([]uint64, (len(p)+2)*words)
	return &inWords{
		p: p, words: words, exp: math.MinInt,
		terms: room[2*words:], sums: [2][]uint64{room[:words], room[words : 2*words]},
	}
}

// at returns about a positive multiple of E(x) and ω O(x). Each has its true sign, or is 0.
//
// With x = m·2^exp and 1/2 ≤ m < 1, the even terms are the coefficients of a positive
// multiple of E as a polynomial in m, and the odd terms those of O. Cutting a term loses less
// than a unit, and so does each product in Horner's rule. Later products only shrink those
// errors, so each sum is within len(p) + 1 units of the truth.
func (t *inWords) at(x float64) (re, im float64) {
	fraction, exp := math.Frexp(x)
	if exp != t.exp {
		t.scale(exp)
	}
	const mantissaBits = 53
	m := uint64(int64(fraction*(1<<mantissaBits))) << (64 - mantissaBits) // exactly
	clear(t.sums[0])
	clear(t.sums[1])
	for k := len(t.p) - 1; k >= 0; k-- {
		hornerStep(t.sums[k%2], m, t.terms[k*t.words:])
	}
	margin := uint64(len(t.p)) + 1
	return beyond(t.sums[0], margin), beyond(t.sums[1], margin) * math.Sqrt(fraction*float64(1+exp&1))
}

// scale sets the terms for an exponent of x. It leaves room for their sum and its sign.
func (t *inWords) scale(exp int) {
	t.exp = exp
	longest := math.MinInt
	for k := range t.p {
		longest = max(longest, nat.BitLen(&t.p[k])+k*exp>>1)
	}
	drop := longest + bits.Len(uint(len(t.p))) + 1 - 64*t.words
	for k := range t.p {
		cut(t.terms[k*t.words:][:t.words], t.p[k].Bits(), drop-k*exp>>1, k%4 >= 2)
	}
}

// cut sets z to ±⌊x/2^drop⌋, which must fit. drop may be negative.
func cut(z []uint64, x []big.Word, drop int, negate bool) {
	var borrow uint64
	for i := range z {
		var word uint64
		switch start := drop + 64*i; {
		case start >= 0:
			word = nat.BitsAt(x, start)
		case start > -64:
			word = nat.BitsAt(x, 0) << -start
		}
		if negate {
			word, borrow = bits.Sub64(0, word, borrow)
		}
		z[i] = word
	}
}

// hornerStep sets sum = ⌊sum·m/2⁶⁴⌋ + term, in two's complement.
func hornerStep(sum []uint64, m uint64, term []uint64) {
	top := len(sum) - 1
	// Read without its sign, a negative sum makes the product's top word too large by m.
	excess := m & uint64(int64(sum[top])>>63)
	high, _ := bits.Mul64(sum[0], m)
	for i, word := range sum[1:] {
		hi, lo := bits.Mul64(word, m)
		lo, carry := bits.Add64(lo, term[i], 0)
		hi, _ = bits.Add64(hi, 0, carry)
		sum[i], carry = bits.Add64(lo, high, 0)
		high, _ = bits.Add64(hi, 0, carry)
	}
	sum[top] = high - excess + term[top]
}

// beyond returns roughly the number x, in two's complement, over 2^(64 (len(x) - 1)). Its
// sign is right, and it is 0 unless |x| > margin. x has at most mostWords words.
func beyond(x []uint64, margin uint64) float64 {
	sign := uint64(int64(x[len(x)-1]) >> 63) // x ^ sign is |x|, or 1 less
	var size float64
	var upper uint64
	for _, word := range x[1:] {
		size = size*0x1p-64 + float64(word^sign)
		upper |= word ^ sign
	}
	if upper == 0 {
		if x[0]^sign <= margin {
			return 0
		}
		size = math.Ldexp(float64(x[0]^sign), -64*(len(x)-1))
	}
	return size * float64(1|int64(sign))
}

// mostWords keeps the results of beyond within the range of a float64.
const mostWords = 16
