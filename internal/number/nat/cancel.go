package nat

import "math/big"

// Cancel divides xs, which are not all 0, by their gcd. Its prime factors must all divide
// the short number seed, which it overwrites.
//
// The gcd of two long numbers takes time as the square of their length, but that of a short
// and a long one does not. A prime that is still common after a round divides what that
// round took out. Squaring that keeps the rounds few, and each makes xs smaller.
func Cancel(xs []big.Int, seed *big.Int) {
	for !IsOne(Content(seed, seed, xs)) {
		DivExact(xs, seed)
		seed.Mul(seed, seed)
	}
}

// RatOfPrimes is [Rat], given a short number that every prime factor of den divides. It
// overwrites that number.
func RatOfPrimes(num, den, primes *big.Int) *big.Rat {
	pair := make([]big.Int, 2)
	pair[0].Set(num)
	pair[1].Set(den)
	if num.Sign() != 0 {
		Cancel(pair, primes)
	}
	return ratWithin(&pair[0], &pair[1], big.NewInt(1))
}
