package nat

import "math/big"

// Rat returns num/den, for den ≠ 0, in new storage.
func Rat(num, den *big.Int) *big.Rat {
	if IsOne(den) {
		return new(big.Rat).SetInt(num)
	}
	var (
		room   [16]big.Word
		common big.Int
		pair   [2]big.Int
	)
	if GCD(common.SetBits(room[:0]), den, num); den.Sign() < 0 {
		common.Neg(&common)
	}
	pair[0].Set(num)
	pair[1].Set(den)
	DivExact(pair[:], &common)

	// Num and Denom are references into an initialized Rat. Setting them spares
	// a second gcd.
	r := new(big.Rat).SetInt64(0)
	if r.Num().SetBits(pair[0].Bits()); pair[0].Sign() < 0 {
		r.Num().Neg(r.Num())
	}
	r.Denom().SetBits(pair[1].Bits())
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
