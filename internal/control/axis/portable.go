package axis

import "math"

// A frequency response has the same bits on every processor. Go may fuse a product with a
// sum unless the product is converted, and does so in complex arithmetic and in package
// math. The functions here use only operations whose results IEEE 754 fixes.

// complexProduct returns x y.
func complexProduct(x, y complex128) complex128 {
	a, b, c, d := real(x), imag(x), real(y), imag(y)
	return complex(float64(a*c)-float64(b*d), float64(a*d)+float64(b*c))
}

// squaredSize returns |x|².
func squaredSize(x complex128) float64 {
	return float64(real(x)*real(x)) + float64(imag(x)*imag(x))
}

// complexQuotient returns x/y, where products of their parts are within range.
func complexQuotient(x, y complex128) complex128 {
	top, square := complexProduct(x, complex(real(y), -imag(y))), squaredSize(y)
	return complex(real(top)/square, imag(top)/square)
}

// log2Above returns a bound at most 2^-20 above log₂ x, for x > 0. Each squaring doubles
// the logarithm, and so brings one more of its bits into the exponent.
func log2Above(x float64) float64 {
	const places = 20
	x, exponent := math.Frexp(x)
	for range places {
		mantissa, shift := math.Frexp(x * x)
		x, exponent = mantissa, 2*exponent+shift
	}
	return math.Ldexp(float64(exponent), -places)
}
