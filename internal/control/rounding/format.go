package rounding

import (
	"fmt"
	"math"
	"math/big"
	"sort"

	"github.com/bezout/bezout/internal/number/decimal"
)

// A Format is a binary format for coefficients. The zero value is float64.
type Format struct {
	Single, Fixed  bool
	Word, Fraction int // of a fixed-point format
}

// MaxFixedBits bounds the word and the fraction of a fixed-point format.
const MaxFixedBits = 2048

// FixedPoint returns the format of the numbers k/2^fraction, where k is a two's
// complement integer of word bits.
func FixedPoint(word, fraction int) Format {
	return Format{Fixed: true, Word: word, Fraction: fraction}
}

// Check refuses a fixed-point format whose word or fraction is out of range.
func (p Format) Check() error {
	if p.Fixed && (p.Word < 2 || p.Fraction < 0 || max(p.Word, p.Fraction) > MaxFixedBits) {
		return fmt.Errorf("FixedPoint(%d, %d): the word must have 2 to %d bits, and the fraction 0 to %[3]d", p.Word, p.Fraction, MaxFixedBits)
	}
	return nil
}

// FormatOf returns the format of a floating-point type.
func FormatOf[T float32 | float64]() Format {
	odd := 1<<24 + 1 // the first integer that float32 lacks
	return Format{Single: int(T(odd)) != odd}
}

// Bits returns the length of a word, and how many of its bits are the fraction.
func (p Format) Bits() (word, fraction int) {
	switch {
	case p.Fixed:
		return p.Word, p.Fraction
	case p.Single:
		return 32, 23
	}
	return 64, 52
}

// String names the format.
func (p Format) String() string {
	word, fraction := p.Bits()
	if p.Fixed {
		return fmt.Sprintf("%d-bit fixed point with %d fraction bits", word, fraction)
	}
	return fmt.Sprintf("float%d", word)
}

// nearest returns the number of the format nearest to x, or nil if that overflows.
func (p Format) nearest(x *big.Rat) *big.Rat {
	switch {
	case p.Fixed:
		if k := GridSteps(x, -p.Fraction); signedBits(k) <= p.Word {
			return timesPow2(new(big.Rat).SetInt(k), -p.Fraction)
		}
		return nil
	case p.Single:
		f, _ := x.Float32()
		return new(big.Rat).SetFloat64(float64(f))
	}
	f, _ := x.Float64()
	return new(big.Rat).SetFloat64(f)
}

// holds reports whether all the numbers belong to the format.
func (p Format) holds(xs []*big.Rat) bool {
	for _, x := range xs {
		if y := p.nearest(x); y == nil || y.Cmp(x) != 0 {
			return false
		}
	}
	return true
}

// grids returns the exponents, finest first, of the even grids that are worth
// trying for numbers as large as xs. A float's spacing depends on the binade, which
// bit lengths give to within one, and which rounding may raise.
func (p Format) grids(xs []*big.Rat) []int {
	magnitude := noMagnitude
	for _, x := range xs {
		if x.Sign() != 0 {
			magnitude = max(magnitude, magnitudeOf(x))
		}
	}
	return p.gridsAt(magnitude)
}

// magnitudeOf returns an m with 2^(m-1) < |x| < 2^(m+1), for x ≠ 0.
func magnitudeOf(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }

// noMagnitude stands for that of 0, and is below every format's range.
const noMagnitude = math.MinInt32 / 2

// gridsAt is grids, given the greatest magnitude.
func (p Format) gridsAt(magnitude int) []int {
	if p.Fixed {
		return []int{-p.Fraction}
	}
	_, fraction := p.Bits()
	e, _ := p.exponents()
	e = max(e, magnitude-1-fraction)
	return []int{e, e + 1, e + 2}
}

// exponents returns those of a floating-point format's finest spacing, and of the first power of 2
// that overflows it.
func (p Format) exponents() (finest, overflow int) {
	if p.Single {
		return -149, 128
	}
	return -1074, 1024
}

func timesPow2(x *big.Rat, e int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(e, -e))))
	if e < 0 {
		return power.Quo(x, power)
	}
	return power.Mul(x, power)
}

// GridSteps returns the integer nearest to x/2^e.
func GridSteps(x *big.Rat, e int) *big.Int {
	num := new(big.Int).Lsh(x.Num(), uint(max(-e, 0)))
	den := new(big.Int).Lsh(x.Denom(), uint(max(e, 0)))
	return decimal.Nearest(num, den)
}

// signedBits returns the length of k in two's complement.
func signedBits(k *big.Int) int {
	if k.Sign() < 0 {
		k = new(big.Int).Not(k)
	}
	return k.BitLen() + 1
}

// signalBelow returns the greatest value of a signal that is at most x. The signals
// of a fixed-point controller are integers.
func (p Format) signalBelow(x float64) float64 {
	switch {
	case p.Fixed:
		return math.Floor(x)
	case !p.Single || math.IsInf(x, 0):
		return x
	}
	f := float32(max(-math.MaxFloat32, min(x, math.MaxFloat32)))
	if float64(f) > x {
		f = math.Nextafter32(f, float32(math.Inf(-1)))
	}
	return float64(f)
}

// Limits rounds the bounds on an input and on its change inwards. Two bounds of 0, or a change
// of 0, are no limit, and come back infinite. It is an error if no input keeps to them.
func (p Format) Limits(least, most, change float64) (lo, hi, rate float64, err error) {
	if !(least <= most) {
		return 0, 0, 0, fmt.Errorf("Min is %v and Max is %v; they must be numbers with Min ≤ Max", least, most) //nolint:staticcheck // a field's name
	}
	if !(change >= 0) {
		return 0, 0, 0, fmt.Errorf("Rate is %v; it must be positive, or 0 for none", change) //nolint:staticcheck // a field's name
	}
	lo, hi, rate = math.Inf(-1), math.Inf(1), math.Inf(1)
	if least != 0 || most != 0 {
		lo, hi = -p.signalBelow(-least), p.signalBelow(most)
	}
	if change != 0 {
		rate = p.signalBelow(change)
	}
	if lo > hi || math.IsInf(lo, 1) || math.IsInf(hi, -1) || rate == 0 {
		return 0, 0, 0, fmt.Errorf("in %v, no input keeps to Min = %v, Max = %v and Rate = %v", p, least, most, change)
	}
	return lo, hi, rate, nil
}

// Wider returns the formats nearest to p, with more range, for which fits is true: in
// fixed point one with a shorter fraction and one with a longer word.
func (p Format) Wider(fits func(Format) bool) (formats []Format) {
	if !p.Fixed {
		if fits(Format{}) {
			return []Format{{}}
		}
		return nil
	}
	// Each bit that is taken from the fraction, or added to the word, doubles the range.
	taken := sort.Search(p.Fraction+1, func(bits int) bool { return fits(FixedPoint(p.Word, p.Fraction-bits)) })
	if taken <= p.Fraction {
		formats = append(formats, FixedPoint(p.Word, p.Fraction-taken))
	}
	word := sort.Search(MaxFixedBits+1, func(word int) bool { return fits(FixedPoint(word, p.Fraction)) })
	if word <= MaxFixedBits {
		formats = append(formats, FixedPoint(word, p.Fraction))
	}
	return formats
}

// roundEach rounds to nearest. It returns nil on overflow.
func (p Format) roundEach(xs []*big.Rat) []*big.Rat {
	out := make([]*big.Rat, len(xs))
	for i, x := range xs {
		out[i] = p.nearest(x)
		if out[i] == nil {
			return nil
		}
	}
	return out
}

// Monic rounds all but the leading 1 to nearest.
func (p Format) Monic(xs []*big.Rat) []*big.Rat {
	if rest := p.roundEach(xs[1:]); rest != nil {
		return append(xs[:1:1], rest...)
	}
	return nil
}
