package rootcount

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// floatDegree is the highest degree at which Routh's table is tried in float64. Its
// intervals widen by about two bits a row.
const floatDegree = 20

// quicklyStable tries to prove that every root of p ≠ 0 is on the left, in a small part of
// the time that counting them takes. False proves nothing.
func quicklyStable(p zpoly.Poly, meter work.Meter) bool {
	for i := range p {
		if p[i].Sign() != p.Lead().Sign() {
			return false
		}
	}
	return p.Degree() <= 2 || p.Degree() <= floatDegree && stableByFloats(p) || stableByTour(p, meter)
}

// stableByFloats tries to prove that all of Routh's table is positive, for a p of at most
// floatDegree whose coefficients have one sign. The table is that of [routhIntervals], and
// each entry lies between a low and a high float64.
//
// Every bound that is kept lies between 1/span and span. So a product of one and a quotient
// of two is a normal number, and each operation, fused or not, errs by a factor within
// 1 ± 2⁻⁵³. A difference that underflows is exact. No bound takes more than three roundings
// before a factor of 1 ± 2⁻⁵⁰ moves it outwards.
func stableByFloats(p zpoly.Poly) bool {
	const (
		down, up = 1 - 0x1p-50, 1 + 0x1p-50
		spanBits = 330
		span     = 1 << spanBits
	)
	var low, high [floatDegree + 1]float64
	for i := range p {
		m, exp := leading(&p[i])
		if p[i].BitLen() >= spanBits {
			return false
		}
		size := math.Ldexp(m, exp)
		low[i], high[i] = size*down, size*up
	}
	for top := p.Degree(); top >= 3; top-- {
		least, most := low[top]/high[top-1]*down, high[top]/low[top-1]*up
		for i := top - 2; i > 0; i -= 2 {
			low[i] = (low[i] - most*high[i-1]) * down
			high[i] = (high[i] - least*low[i-1]) * up
			if low[i] < 1.0/span {
				return false
			}
		}
	}
	return true
}

// leading returns m and exp with |x| = m·2^exp, to within a factor of 1 ± 2⁻⁵².
func leading(x *big.Int) (m float64, exp int) {
	exp = max(0, x.BitLen()-63)
	return float64(int64(nat.BitsAt(x.Bits(), exp))), exp
}
