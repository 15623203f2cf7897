package nat

import (
	"math"
	"math/big"
)

// Leading returns m and exp for which m·2^exp is |x|, rounded to the nearest number of 53 bits.
// If x fits in an int64, exp is 0.
func Leading(x *big.Int) (m float64, exp int) {
	const keptBits = 63 // what an int64 holds, which converts faster than a uint64
	exp = max(0, BitLen(x)-keptBits)
	top := BitsAt(x.Bits(), exp)
	if exp > 0 && trailingZeros(x.Bits()) < exp {
		top |= 1 // what was dropped breaks a tie
	}
	return float64(int64(top)), exp
}

// Float returns the float64 nearest to x/2^exp, which may be infinite. An underflow loses less than 2⁻¹⁰⁷⁴.
func Float(x *big.Int, exp int) float64 {
	m, dropped := Leading(x)
	if dropped != exp {
		m = math.Ldexp(m, dropped-exp)
	}
	return float64(x.Sign()) * m
}
