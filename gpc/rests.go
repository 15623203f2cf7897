package gpc

import (
	"math/big"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// weightedRests returns Σ pⱼ Xⱼ, where pⱼ is gains[j-1]/den, and Xⱼ is what is left of x after
// j steps of its division by a. a(0) is 1.
func weightedRests(x, a poly.Poly, gains []big.Int, den *big.Int) poly.Poly {
	sum, scale := restsOf(rawpoly.Num(x), rawpoly.Num(a), gains)
	return quotient(sum, den, rawpoly.Den(x), scale)
}

// restsOf is weightedRests in integers. The sum is over scale, which is a₀ to the number of gains.
//
// A step of the division is linear, so the sum over the later half of the gains is found as if
// they came first, and then takes the steps of the earlier half. Halving keeps short most of the
// powers of a₀ by which the long gains are multiplied.
func restsOf(x, a zpoly.Poly, gains []big.Int) (sum zpoly.Poly, scale *big.Int) {
	const run = 16 // gains that are summed by Horner's rule, since their powers are short anyway
	if len(gains) <= run {
		scale = big.NewInt(1)
		var weight big.Int
		for j := len(gains) - 1; j >= 0; j-- {
			if gains[j].Sign() != 0 {
				sum = zpoly.Add(sum, x.Scale(weight.Mul(&gains[j], scale)))
			}
			sum = divisionStep(sum, a)
			scale.Mul(scale, &a[0])
		}
		return sum, scale
	}
	half := len(gains) / 2
	early, earlyScale := restsOf(x, a, gains[:half])
	late, lateScale := restsOf(x, a, gains[half:])
	for range half {
		late = divisionStep(late, a)
	}
	return zpoly.Add(early.Scale(lateScale), late), earlyScale.Mul(earlyScale, lateScale)
}

// divisionStep returns (a₀ x - x₀ a) z.
func divisionStep(x, a zpoly.Poly) zpoly.Poly {
	if len(x) == 0 {
		return nil
	}
	return zpoly.Combine(&a[0], zpoly.Trim(x[1:]), new(big.Int).Neg(&x[0]), a[1:])
}
