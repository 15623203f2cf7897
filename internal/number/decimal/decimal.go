// Package decimal converts between rational numbers and decimal notation.
package decimal

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"sync"

	"github.com/bezout/bezout/internal/number/nat"
)

// shortPowers are those that rounding to the usual digits asks for again and again.
var shortPowers = sync.OnceValue(func() []big.Int {
	powers, ten := make([]big.Int, 256), big.NewInt(10)
	powers[0].SetInt64(1)
	for n := 1; n < len(powers); n++ {
		powers[n].Mul(&powers[n-1], ten)
	}
	return powers
})

// Pow10 returns 10ⁿ, for n ≥ 0.
func Pow10(n int) *big.Int {
	if powers := shortPowers(); 0 <= n && n < len(powers) {
		return new(big.Int).Set(&powers[n])
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// Scaled returns mantissa × 10^exponent.
func Scaled(mantissa *big.Int, exponent int) *big.Rat {
	if exponent < 0 {
		return nat.Rat(mantissa, Pow10(-exponent))
	}
	scale := Pow10(exponent)
	return new(big.Rat).SetInt(scale.Mul(scale, mantissa))
}

// FromFloat returns the shortest decimal that prints as x.
func FromFloat(x float64) (*big.Rat, error) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil, fmt.Errorf("%v is not a finite number", x)
	}
	digits, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	whole, fraction, _ := strings.Cut(digits, ".")
	mantissa, _ := new(big.Int).SetString(whole+fraction, 10)
	exponent, _ := strconv.Atoi(power)
	return Scaled(mantissa, exponent-len(fraction)), nil
}

// ToFloat returns the float64 nearest to x, which is ±Inf if x is too large for one.
func ToFloat(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

// Exact prints x as a decimal if it has one of reasonable length, and otherwise
// as a fraction.
func Exact(x *big.Rat) string {
	fraction := x.RatString()
	if x.IsInt() {
		return fraction
	}
	const extraLength = 4 // by which the places may outnumber the characters of the fraction
	if places, finite := x.FloatPrec(); finite && places <= len(fraction)+extraLength {
		return x.FloatString(places)
	}
	return fraction
}

// Nearest returns the integer nearest to num/den, and the even one at a tie.
// den must be positive.
func Nearest(num, den *big.Int) *big.Int {
	q, r := new(big.Int).DivMod(num, den, new(big.Int))
	c := r.Lsh(r, 1).Cmp(den)
	if c > 0 || c == 0 && q.Bit(0) == 1 {
		q.Add(q, big.NewInt(1))
	}
	return q
}

// RoundPlaces returns x rounded to so many decimal places, which may be negative.
func RoundPlaces(x *big.Rat, places int) *big.Rat {
	num, den := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
	if places >= 0 {
		num.Mul(num, Pow10(places))
	} else {
		den.Mul(den, Pow10(-places))
	}
	return Scaled(Nearest(num, den), -places)
}

// Magnitude returns the e for which 10^(e-1) ≤ |x| < 10^e, for x ≠ 0.
func Magnitude(x *big.Rat) int {
	// Start just below, from log₁₀ 2 ≈ 0.30103.
	e := int(int64(x.Num().BitLen()-x.Denom().BitLen()-1)*30103/100000) - 2
	size, power, ten := x.Num(), Pow10(max(e, 0)), big.NewInt(10)
	if e < 0 {
		size = new(big.Int).Mul(size, Pow10(-e))
	}
	for power.Mul(power, x.Denom()); size.CmpAbs(power) >= 0; e++ {
		power.Mul(power, ten)
	}
	return e
}

// Round returns x rounded to so many significant digits.
func Round(x *big.Rat, digits int) *big.Rat {
	if x.Sign() == 0 {
		return new(big.Rat)
	}
	return RoundPlaces(x, digits-Magnitude(x))
}
