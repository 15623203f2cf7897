package ballgpc

import (
	"math"
	"math/big"
	"strconv"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Law has the numbers of a design. Gains start at the sample 1 ahead, and Preview is in z.
type Law struct {
	Gains                             []*big.Rat
	ClosedLoop, R, S, Fp, Sp, Preview poly.Poly
	Static                            *big.Rat // Preview(1), which is S(1)/C(1) and T/C
}

// Around returns balls around an exact law, whose model has this C.
func Around(l Law, noise poly.Poly, precision int) *Optimum {
	c := newCalc(precision)
	o := &Optimum{
		precision: precision, noise: noise, gains: c.zeros(len(l.Gains)), preview: c.poly(l.Preview),
		closedLoop: c.poly(l.ClosedLoop), r: c.poly(l.R), s: c.poly(l.S), fp: c.poly(l.Fp), sp: c.poly(l.Sp),
	}
	for j, gain := range l.Gains {
		c.SetRat(&o.gains[j], gain)
	}
	c.SetRat(&o.static, l.Static)
	return o
}

// Round returns a law whose numbers each differ from the optimum's by at most 10^-digits/2 of
// themselves, and in which R(0) = 1, R(1) = 0 and S(1) = C(1) Preview(1) hold exactly. It fails
// if a ball is too wide for that.
//
// A midpoint that is within 10^-d of its number, and is rounded to d digits or more, is off by
// under 6·10^-d of it. To meet a sum, the greatest of n coefficients takes up the errors of the
// others and that of the sum, which is under 12 n 10^-d of it. So d has the digits of 24 n to spare.
func (o *Optimum) Round(digits int) (Law, bool) {
	const errorsPerTerm = 24
	longest := max(len(o.r), len(o.s), len(o.preview))
	r := rounder{digits: digits + len(strconv.Itoa(errorsPerTerm*longest)), powers: map[int]*big.Int{}}
	l := Law{Gains: make([]*big.Rat, len(o.gains)), Static: r.rat(&o.static)}
	for j := range o.gains {
		l.Gains[j] = r.rat(&o.gains[j])
	}
	l.ClosedLoop, l.Fp, l.Sp = r.poly(o.closedLoop), r.poly(o.fp), r.poly(o.sp)
	l.R = r.polyWithSum(o.r, new(big.Rat), 1)
	l.S = r.polyWithSum(o.s, new(big.Rat).Mul(l.Static, o.noise.Eval(big.NewRat(1, 1))), 0)
	l.Preview = rawpoly.Named(r.polyWithSum(o.preview, l.Static, 0), poly.Z)
	return l, !r.failed
}

// A rounder rounds balls to so many digits, or one more, and notes if any was too wide.
type rounder struct {
	digits int
	failed bool
	powers map[int]*big.Int // of 10
}

func (r *rounder) power(n int) *big.Int {
	if r.powers[n] == nil {
		r.powers[n] = decimal.Pow10(n)
	}
	return r.powers[n]
}

// decimal sets z to x·10^places rounded, for the places that it returns. They are not negative.
func (r *rounder) decimal(z *big.Int, x *ball.Ball) (places int) {
	if x.IsZero() {
		return 0
	}
	if r.failed || x.Accuracy() <= decimal.BitsFor(r.digits)+1 {
		r.failed = true
		return 0
	}
	m, exp := x.Mantissa()
	// The midpoint is at least 10^magnitude. The slack is far above the error of the product.
	const slack = 1e-3
	magnitude := int(math.Floor(float64(m.BitLen()-1+exp)*(math.Ln2/math.Ln10) - slack))
	places = r.digits - 1 - magnitude
	if places < 0 {
		unit := r.power(-places)
		num := new(big.Int).Lsh(m, uint(max(exp, 0)))
		z.Mul(decimal.Nearest(num, new(big.Int).Lsh(unit, uint(max(-exp, 0)))), unit)
		return 0
	}
	z.Mul(m, r.power(places))
	if exp >= 0 {
		z.Lsh(z, uint(exp))
		return places
	}
	z.Rsh(z, uint(-exp-1)) // in halves, rounded down
	z.Rsh(z.Add(z, r.power(0)), 1)
	return places
}

func (r *rounder) rat(x *ball.Ball) *big.Rat {
	var num big.Int
	places := r.decimal(&num, x)
	return nat.Rat(&num, r.power(places))
}

// overOne returns s rounded, over a power of 10.
func (r *rounder) overOne(s series) (nums []big.Int, den *big.Int) {
	nums = make([]big.Int, len(s))
	places, most := make([]int, len(s)), 0
	for i := range s {
		places[i] = r.decimal(&nums[i], &s[i])
		most = max(most, places[i])
	}
	for i := range nums {
		if places[i] < most && nums[i].Sign() != 0 {
			nums[i].Mul(&nums[i], r.power(most-places[i]))
		}
	}
	return nums, new(big.Int).Set(r.power(most))
}

func (r *rounder) poly(s series) poly.Poly {
	nums, den := r.overOne(s)
	return inLowestTerms(nums, den)
}

// polyWithSum returns s rounded, with the value sum at 1. That is met by the greatest
// coefficient from the given one on.
func (r *rounder) polyWithSum(s series, sum *big.Rat, from int) poly.Poly {
	nums, den := r.overOne(s)
	if len(nums) <= from {
		return inLowestTerms(nums, den)
	}
	if scale := nat.Rat(den, sum.Denom()).Denom(); !nat.IsOne(scale) {
		for i := range nums {
			nums[i].Mul(&nums[i], scale)
		}
		den.Mul(den, scale)
	}
	lacking, greatest := nat.Quo(new(big.Int).Mul(sum.Num(), den), sum.Denom()), from
	for i := range nums {
		lacking.Sub(lacking, &nums[i])
		if i > from && nums[i].CmpAbs(&nums[greatest]) > 0 {
			greatest = i
		}
	}
	nums[greatest].Add(&nums[greatest], lacking)
	return inLowestTerms(nums, den)
}

// inLowestTerms returns nums/den in z^-1. Where the numbers span many powers of ten, neighbours
// share long factors with den, but the shortest shares few. So the search starts there.
func inLowestTerms(nums []big.Int, den *big.Int) poly.Poly {
	shortest := den
	for i := range nums {
		if nums[i].Sign() != 0 && nums[i].BitLen() < shortest.BitLen() {
			shortest = &nums[i]
		}
	}
	nat.Reduce(nums, den, nat.GCD(new(big.Int), shortest, den))
	return rawpoly.Reduced(poly.ZInv, zpoly.Trim(nums), den)
}
