package short

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"
)

// printed returns the shortest decimal of x > 0, as digits × 10^exponent, by reading what strconv prints.
func printed(x float64) (digits int64, exponent int) {
	var room [32]byte
	mantissa, power, _ := bytes.Cut(strconv.AppendFloat(room[:0], x, 'e', -1, 64), []byte("e"))
	exponent, _ = strconv.Atoi(string(power))
	for _, c := range mantissa {
		if c != '.' {
			digits = 10*digits + int64(c-'0')
			exponent--
		}
	}
	return digits, exponent + 1 // the first digit stands before the point
}

// The layout of a float64: a normal one is (2^52 + fraction) / 2^(wholeExponent - its stored exponent).
const (
	fractionBits  = 52
	wholeExponent = 1023 + fractionBits
)

// A scaling multiplies a multiple of 2^-q by the least 10^k that is at least 2^q. That is a product by 5^k and a shift by q - k.
type scaling struct {
	five   uint64 // 5^k
	places int    // k
}

// scalings is indexed by q. Its end keeps q - k at most 58, so that 20 × 2^(q-k) fits a word.
var scalings = func() (table [84]scaling) {
	s := scaling{five: 1}
	for q := range table {
		if s.five < 1<<(q-s.places) {
			s = scaling{5 * s.five, s.places + 1}
		}
		table[q] = s
	}
	return table
}()

// Decimal returns the shortest decimal that prints a finite x > 0, as digits × 10^exponent. The digits are below 10^17,
// and may end in zeros. For nearly all x from 5e-10 to 9e15, it is ten times as fast as printing.
//
// Let x = f / 2^q, with f of 53 bits, and scale it to v = x × 10^k so that the gap between floats becomes at least 1 and
// less than 10. The decimals that print x lie within half a gap of v, and the ends of that range are not integers.
// It holds at most one multiple of 10. If it holds one, that is the shortest decimal; otherwise the shortest are
// the integers, of which the one nearest to v is printed. Giulietti's Schubfach (2020) rests on the same observation.
func Decimal(x float64) (digits int64, exponent int) {
	stored := math.Float64bits(x)
	q := wholeExponent - int(stored>>fractionBits)
	if q < 0 || q >= len(scalings) {
		return printed(x)
	}
	fraction := stored & (1<<fractionBits - 1)
	s := scalings[q]
	shift := uint(q - s.places)

	// v is whole + rest/one, and the gap is s.five/one.
	one := uint64(1) << shift
	hi, lo := bits.Mul64(1<<fractionBits|fraction, s.five)
	whole, rest := hi<<(64-shift)|lo>>shift, lo&(one-1)

	last := whole % 10
	below := last*one + rest // the distances to the multiples of 10
	above := 10*one - below
	gapBelow := s.five
	if fraction == 0 { // under a power of 2 the floats are twice as dense
		gapBelow /= 2
	}
	switch {
	case 2*below <= gapBelow:
		whole -= last
	case 2*above <= s.five:
		whole += 10 - last
	case fraction == 0 || 2*rest == one: // the nearest integer may be out of range, or there are two
		return printed(x)
	case 2*rest > one:
		whole++
	}
	return int64(whole), -s.places
}
