package trig

import "math/big"

// Fixed sets cos + j sin to exp(jθ), within 2 units. All are integers in units of 2^-places, and θ ≥ 0.
// It overwrites the scratch.
//
// It sums the series at θ/2ʰ < 2^-smallBits, and squares h times, with h + guardBits more places. Each term is off
// by at most 2 of those units, and has smallBits fewer bits than the one before. A squaring doubles the error and
// adds less than 2. So the guard bits hold it all up to 2²⁸ places, and only the last cut, of at most √2, is seen.
func Fixed(cos, sin, theta *big.Int, places int, scratch *[3]big.Int) {
	const smallBits, guardBits = 6, 30
	halvings := max(0, theta.BitLen()-places+smallBits)
	working := uint(places + halvings + guardBits)
	small := new(big.Int).Lsh(theta, guardBits)
	term := new(big.Int).Lsh(big.NewInt(1), working)
	product, x, y := &scratch[0], &scratch[1], &scratch[2]
	sums := [2]*big.Int{cos.SetInt64(0), sin.SetInt64(0)}
	for k := 0; term.Sign() != 0; k++ {
		if sum := sums[k%2]; k%4 < 2 {
			sum.Add(sum, term)
		} else {
			sum.Sub(sum, term)
		}
		product.Rsh(product.Mul(term, small), working)
		term.QuoRem(product, x.SetInt64(int64(k+1)), y)
	}
	for range halvings {
		product.Mul(x.Add(cos, sin), y.Sub(cos, sin))
		sin.Rsh(x.Mul(sin, cos), working-1)
		cos.Rsh(product, working)
	}
	cos.Rsh(cos, working-uint(places))
	sin.Rsh(sin, working-uint(places))
}

// Long returns sin x and cos x at a precision, each with a relative error below 2^(1-precision).
func Long(x *big.Rat, precision int) (sin, cos *big.Float) {
	const (
		errorBits = 2  // Fixed is off by 2 units, and the angle by 1
		spareBits = 12 // so that the first try serves, but near a multiple of π/2
	)
	sin, cos = new(big.Float).SetPrec(uint(precision)), new(big.Float).SetPrec(uint(precision))
	if x.Sign() == 0 {
		return sin, cos.SetInt64(1)
	}
	var theta, s, c big.Int
	var scratch [3]big.Int
	leadingZeros := max(0, x.Denom().BitLen()-x.Num().BitLen())
	// Neither is 0 at a rational x, so some number of places is enough.
	for places := precision + spareBits + leadingZeros; min(s.BitLen(), c.BitLen()) <= precision+errorBits; places *= 2 {
		theta.Lsh(theta.Abs(x.Num()), uint(places))
		Fixed(&c, &s, theta.Quo(&theta, x.Denom()), places, &scratch)
		sin.SetMantExp(sin.SetInt(&s), -places)
		cos.SetMantExp(cos.SetInt(&c), -places)
	}
	if x.Sign() < 0 {
		sin.Neg(sin)
	}
	return sin, cos
}
