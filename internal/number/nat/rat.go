package nat

import (
	"math/big"
	"unsafe"
)

// ShortWords is the length up to which a gcd costs less than the products that would spare it.
const ShortWords = 4

// Rat returns num/den, for den ≠ 0, in new storage.
func Rat(num, den *big.Int) *big.Rat { return ratWithin(num, den, den) }

// CloneRat returns a copy of x, or nil for nil.
func CloneRat(x *big.Rat) *big.Rat {
	if x == nil {
		return nil
	}
	return new(big.Rat).Set(x)
}

// ratWithin is Rat, given a divisor of den that the common factor divides.
func ratWithin(num, den, bound *big.Int) *big.Rat {
	if IsOne(den) || num.Sign() == 0 {
		return new(big.Rat).SetInt(num)
	}
	// Num and Denom are references into an initialized Rat. Working on them
	// spares the gcd of SetFrac.
	r := new(big.Rat).SetInt(num)
	Reduce(unsafe.Slice(r.Num(), 1), r.Denom().Set(den), bound)
	return r
}

// OverOne writes xs as integers over their least common denominator.
func OverOne(xs []*big.Rat) (nums []big.Int, den *big.Int) {
	den = big.NewInt(1)
	for _, x := range xs {
		if !x.IsInt() {
			LCM(den, den, x.Denom())
		}
	}
	nums = make([]big.Int, len(xs))
	var scale, rest big.Int
	for i, x := range xs {
		if x.IsInt() {
			nums[i].Mul(x.Num(), den)
			continue
		}
		scale.QuoRem(den, x.Denom(), &rest)
		nums[i].Mul(x.Num(), &scale)
	}
	return nums, den
}

// Rats returns each of nums over den ≠ 0, and overwrites all of them.
//
// A long gcd costs several products, so it takes only two. One removes what is
// common to all. What still cancels in any fraction divides the gcd of den and
// the product of the numerators.
func Rats(nums []big.Int, den *big.Int) []*big.Rat {
	bound := den
	if len(nums) > 2 && len(den.Bits()) > ShortWords {
		Reduce(nums, den, den)
		var product, quotient big.Int
		bound = big.NewInt(1)
		for i := range nums {
			if nums[i].Sign() != 0 {
				quotient.QuoRem(product.Mul(bound, &nums[i]), den, bound)
			}
		}
		GCD(bound, bound, den)
	}
	rats := make([]*big.Rat, len(nums))
	for i := range nums {
		rats[i] = ratWithin(&nums[i], den, bound)
	}
	return rats
}
