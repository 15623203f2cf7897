package lagsum

import (
	"math"

	"github.com/bezout/bezout/internal/number/short"
)

// A Series is a signal in decimals: sample t is digits[t] × 10^(Exponent + shifts[t]), with |digits[t]| < 10^17.
type Series struct {
	// Exponent makes every sample a whole multiple of 10^Exponent, which is the unit of the series in a [Gram].
	Exponent int

	digits []int64
	shifts []int16 // from 0 to widest
	widest int
}

// NewSeries takes each of the finite x as the shortest decimal that prints it.
func NewSeries(x []float64) *Series {
	s := &Series{digits: make([]int64, len(x)), shifts: make([]int16, len(x))}
	low, high := math.MaxInt, math.MinInt
	for t, value := range x {
		if value == 0 {
			continue
		}
		digits, exponent := short.Decimal(math.Abs(value))
		sign := 1 - 2*int64(math.Float64bits(value)>>63) // without a branch, which noise would defeat
		s.digits[t], s.shifts[t] = sign*digits, int16(exponent)
		low, high = min(low, exponent), max(high, exponent)
	}
	if low > high { // all are 0
		return s
	}
	for t, digits := range s.digits {
		if digits != 0 {
			s.shifts[t] -= int16(low)
		}
	}
	s.Exponent, s.widest = low, high-low
	return s
}
