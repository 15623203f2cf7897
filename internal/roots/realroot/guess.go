package realroot

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// guessCell guesses in float64 which of 2^k equal cells of its interval holds x, for as great a k as float64 can
// tell, up to most. It returns a k of 0 if that is not worth a try. No product is fused with a sum, so the
// work that follows is the same on every processor.
func (x Number) guessCell(most int) (first *big.Int, k int) {
	const (
		leastBits = 12 // which the secants reach in two or three steps
		spareBits = 5  // make it unlikely that the noise reaches into the next cell
		floatBits = 53
		maxSteps  = 40
	)
	size := max(x.in.lo.BitLen(), x.in.hi.BitLen())
	if min(most, floatBits-spareBits-(size-x.in.width().BitLen())) < leastBits {
		return nil, 0
	}
	coeffs := x.scaledCoeffs(size - x.in.exp)
	start, end := nat.Float(x.in.lo, size), nat.Float(x.in.hi, size)
	rising := (x.p.Degree()+x.index)%2 == 1

	// Newton's method, with a bisection for each step that would leave the bracket.
	lo, hi, u := start, end, (start+end)/2
	for range maxSteps {
		var value, slope, terms float64
		for i := len(coeffs) - 1; i >= 0; i-- {
			slope = float64(slope*u) + value
			value = float64(value*u) + coeffs[i]
			terms = float64(terms*math.Abs(u)) + math.Abs(coeffs[i])
		}
		noise := math.Ldexp(terms, 1-floatBits)
		if math.Abs(value) <= noise {
			_, k = math.Frexp((end - start) * math.Abs(slope) / noise)
			k = min(k-spareBits, floatBits-spareBits, most)
			share := (u - start) / (end - start)
			if k < leastBits || !(0 <= share && share < 1) {
				return nil, 0
			}
			return big.NewInt(int64(math.Ldexp(share, k))), k
		}
		if (value > 0) == rising {
			hi = u
		} else {
			lo = u
		}
		u -= value / slope
		if !(lo < u && u < hi) {
			u = (lo + hi) / 2
		}
	}
	return nil, 0
}

// scaledCoeffs returns about those of p(2^exp u), over a power of 2 that leaves them below 1.
func (x Number) scaledCoeffs(exp int) []float64 {
	top := math.MinInt
	for i := range x.p {
		if x.p[i].Sign() != 0 {
			top = max(top, x.p[i].BitLen()+i*exp)
		}
	}
	coeffs := make([]float64, len(x.p))
	for i := range x.p {
		coeffs[i] = nat.Float(&x.p[i], top-i*exp)
	}
	return coeffs
}
