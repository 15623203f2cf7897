package trig

import "math"

// MaxAngle is the greatest angle that SinCos takes. Up to there, two floats
// of π/2 reduce the angle to within 1e-30.
const MaxAngle = 512

// SinCos returns sin x and cos x, each within three roundings of itself, plus
// 1e-30. It sums Taylor's series about the nearest multiple of π/2, by operations whose results IEEE 754 fixes.
func SinCos(x float64) (sin, cos float64) {
	const (
		quarter     = 0x1.921fb54442d18p0 // π/2, as float64 holds it
		quarterRest = math.Pi/2 - quarter
		lastPower   = 18 // (π/4)^20/20! is below 1e-20
	)
	quarters := math.Round(x / quarter)
	r := math.FMA(-quarters, quarterRest, math.FMA(-quarters, quarter, x))
	square := float64(r * r)
	sin, cos = 1, 1
	for k := lastPower; k > 0; k -= 2 {
		sin = 1 - sin*square/float64(k*(k+1))
		cos = 1 - cos*square/float64(k*(k-1))
	}
	sin = float64(sin * r)
	for range int(quarters) & 3 {
		sin, cos = cos, -sin
	}
	return sin, cos
}

// HalfTurns returns the cosine and the sine of π num/den, each within 16u, for num ≥ 0
// and 0 < den < 2⁵⁰.
//
// The nearest quarter turn is taken off exactly. What is left is at most π/4, and has three roundings.
// Horner's rule adds at most three to each step, and a step passes on less than a third of the error before it.
func HalfTurns(num, den int64) (cos, sin float64) {
	num %= 2 * den
	quarters := (4*num + den) / (2 * den)
	r := math.Pi * (float64(2*num-quarters*den) / float64(2*den))
	square := r * r
	cos, sin = 1, 1
	for k := len(inverses) - 2; k > 0; k -= 2 {
		sin = 1 - sin*(square*inverses[k+1])
		cos = 1 - cos*(square*inverses[k])
	}
	sin *= r
	for range quarters {
		cos, sin = -sin, cos
	}
	return cos, sin
}

// inverses has 1/(k (k-1)), as far as the series need: (π/4)¹⁸/18! is below 2^-58.
var inverses = func() (all [18]float64) {
	for k := 2; k < len(all); k++ {
		all[k] = 1 / float64(k*(k-1))
	}
	return all
}()

// Chord returns exp(jφ) - 1 within 7u|φ|, for φ = πx and |x| ≤ 1/4.
//
// It is jφ g₂, where gₖ = 1 + (jφ/k) gₖ₊₁, and |gₖ| ≤ 1. With φ within 2u, the error of gₖ is
// eₖ ≤ (|φ|/k)(eₖ₊₁ + 4u) + u, which keeps it under 4u. The last product adds 3u. Starting from
// g₂₁ = 1 leaves out less than |φ|²¹/21!, which is under u|φ|/1000.
func Chord(x float64) complex128 {
	const lastPower = 20.0
	angle, g := math.Pi*x, complex(1, 0)
	for k := lastPower; k >= 2; k-- {
		step := angle / k
		g = complex(1-imag(g)*step, real(g)*step)
	}
	return complex(-imag(g)*angle, real(g)*angle)
}

// Exp returns exp(w), with a relative error below (8 + 88 |w|) u, where that is small and the result in range.
//
// With y = w/2ᵏ and |y| < 1/4, the series to the power 13 leaves less than the unit, and Horner's
// rule is within 8 units, since each step damps the errors before it. Each of the k squarings
// doubles the relative error and adds 3. With 2ᵏ ≤ 8 |w| that makes at most 88 |w| units.
func Exp(w complex128) complex128 {
	const lastPower = 13
	if w == 0 {
		return 1
	}
	_, exponent := math.Frexp(Abs(w))
	halvings := max(0, exponent+2)
	y := w * complex(math.Ldexp(1, -halvings), 0)
	sum := complex(1, 0)
	for k := float64(lastPower); k > 0; k-- {
		sum *= y
		sum = complex(1+real(sum)/k, imag(sum)/k)
	}
	for range halvings {
		sum *= sum
	}
	return sum
}

// Abs returns |z| to within two roundings, for a z whose square is in range or negligible. It is
// cmplx.Abs without the care for overflow, which costs more than the rest.
func Abs(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }
