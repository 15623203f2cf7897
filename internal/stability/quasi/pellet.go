package quasi

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/trig"
)

// How many roots a disc holds. Both tests are Rouché's theorem: a function has as many roots as
// a part of it that outweighs the rest on the circle, and none on the circle itself.

// holdsExactly is Pellet's test. It reports whether the power tᵐ outweighs the others, which
// proves that the disc has m roots.
func (s Series) holdsExactly(m int) bool {
	if m >= len(s.Coeffs) {
		return false
	}
	rest := s.Err
	for i, c := range s.Coeffs {
		if i != m {
			rest += trig.Abs(c)
		}
	}
	return trig.Abs(s.Coeffs[m]) > rest
}

// heaviest returns the only m for which holdsExactly may be true.
func (s Series) heaviest() (m int) {
	for i, c := range s.Coeffs {
		if trig.Abs(c) > trig.Abs(s.Coeffs[m]) {
			m = i
		}
	}
	return m
}

// outweighed reports whether one term outweighs the others where the real part is from left to
// right, in a disc of any size. Then f has no root there.
//
// The ratio of two exponentials is greatest at one of those two ends.
func (f *Function) outweighed(d Disc, left, right *big.Rat) bool {
	var series []Series
	for _, p := range f.polynomials() {
		series = append(series, p.Expand(d, Part{}, windingBits))
	}
	for k, main := range series {
		room := main.Centre() - main.Spread()
		for i := 0; i < len(series) && room > 0; i++ {
			if i == k {
				continue
			}
			end := left
			if i < k {
				end = right
			}
			lag := new(big.Rat).Sub(f.sum[k].Delay, f.sum[i].Delay)
			room -= (series[i].Centre() + series[i].Spread()) * expAbove(lag.Mul(lag, end), series[i].Exp-main.Exp)
		}
		if room > 0 {
			return true
		}
	}
	return false
}

// expAbove returns a close bound above 2^shift exp(x), which may be +Inf.
func expAbove(x *big.Rat, shift int) float64 {
	// Within maxGrowth the roundings of x and of the sum move the result by less than 2^-26.
	const slack = 1 + 0x1p-20
	y, _ := x.Float64()
	if y > maxGrowth {
		return math.Inf(1)
	}
	y = max(y, -maxGrowth)
	twos := math.Round(y / math.Ln2)
	return math.Ldexp(slack*real(trig.Exp(complex(y-twos*math.Ln2, 0))), int(twos)+shift) + unit*unit
}
