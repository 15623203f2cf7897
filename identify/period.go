package identify

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
)

// medianStep returns the lower median of the steps that are not 0, or nil if most are. The times are finite and ascend.
func medianStep(time []float64) *big.Rat {
	steps := make([]uint64, 0, len(time)) // positive floats are in the order of their bits
	for i := 1; i < len(time); i++ {
		if time[i] > time[i-1] {
			steps = append(steps, math.Float64bits(time[i]-time[i-1]))
		}
	}
	if len(steps) == 0 || 2*len(steps) < len(time)-1 {
		return nil
	}
	median := math.Float64frombits(kthLeast(steps, (len(steps)-1)/2))
	i := 1
	for time[i]-time[i-1] != median { // it is one of them
		i++
	}
	return shortStep(time[i-1], time[i])
}

// kthLeast returns the key that sorting would put at k, and overwrites the keys. Its time is linear: each pass finds
// the next digit of the answer by counting, and keeps the keys that have it.
func kthLeast(keys []uint64, k int) uint64 {
	const digitBits = 11 // so that the counts stay in the nearest cache
	const mask = 1<<digitBits - 1
	for shift := 63 / digitBits * digitBits; shift >= 0; shift -= digitBits {
		var counts [mask + 1]int
		for _, key := range keys {
			counts[key>>shift&mask]++
		}
		var digit uint64
		for ; k >= counts[digit]; digit++ {
			k -= counts[digit]
		}
		if counts[digit] == len(keys) {
			continue
		}
		kept := keys[:0]
		for _, key := range keys {
			if key>>shift&mask == digit {
				kept = append(kept, key)
			}
		}
		keys = kept
	}
	return keys[0]
}

// floatDigits are enough to tell any two float64 apart.
const floatDigits = 17

// shortStep returns the shortest decimal that is to - from but for the rounding of floats. A program that logs 3 × 0.1
// writes 0.30000000000000004, and its step is 0.1 all the same.
func shortStep(from, to float64) *big.Rat {
	step := new(big.Rat).Sub(printedValue(to), printedValue(from))
	slack := new(big.Rat).SetFloat64(timeSlack(max(math.Abs(from), math.Abs(to))))
	for digits := 1; digits <= floatDigits; digits++ {
		short := decimal.Round(step, digits)
		off := new(big.Rat).Sub(short, step)
		if off.Abs(off).Cmp(slack) <= 0 {
			return short
		}
	}
	return step
}

// timeSlack is how far two times near t may differ by rounding alone: two units in the last place. Decimals of up to 15
// digits are further apart than that.
func timeSlack(t float64) float64 {
	t = math.Abs(t)
	return 2 * (t - math.Nextafter(t, 0))
}

// printedValue returns the decimal that prints x, which is finite.
func printedValue(x float64) *big.Rat {
	r, _ := decimal.FromFloat(x)
	return r
}
