package quasi

import (
	"math"
	"slices"

	"github.com/bezout/bezout/internal/number/trig"
)

// unit is the relative error of one rounding to float64.
const unit = 0x1p-53

// A Series encloses a function f on a disc with the centre c and the radius r. For every
// complex t with |t| ≤ 1,
//
//	|f(c + j r t)/2^Exp - Σ Coeffs[i] tⁱ| ≤ Err.
//
// So a real t runs along the imaginary axis. The sizes of the coefficients add up to between
// 1/2 and 2, unless all are 0. Err also covers the rounding of one pass of Horner's rule
// over them, or of one sum, so what is read from a Series in float64 needs no more care.
type Series struct {
	Coeffs []complex128
	Err    float64
	Exp    int
}

// newSeries scales the coefficients in place, and adds the room for rounding.
func newSeries(coeffs []complex128, err float64, exp int) Series {
	size := 0.0
	for _, c := range coeffs {
		size += math.Abs(real(c)) + math.Abs(imag(c))
	}
	_, shift := math.Frexp(size)
	shift--
	for i, c := range coeffs {
		coeffs[i] = complex(math.Ldexp(real(c), -shift), math.Ldexp(imag(c), -shift))
	}
	// Each coefficient meets a few roundings, on sizes that add up to at most 2.
	const roundingsEach = 16
	return Series{coeffs, math.Ldexp(err, -shift) + roundingsEach*unit*float64(len(coeffs)+1), exp + shift}
}

// At returns the polynomial at a real t.
func (s Series) At(t float64) (value complex128) {
	for _, c := range slices.Backward(s.Coeffs) {
		value = complex(real(value)*t, imag(value)*t) + c
	}
	return value
}

// Centre returns the size of the constant term.
func (s Series) Centre() float64 { return trig.Abs(s.Coeffs[0]) }

// Spread bounds how far the function is from the constant term, on the whole disc.
func (s Series) Spread() float64 {
	spread := s.Err
	for _, c := range s.Coeffs[1:] {
		spread += trig.Abs(c)
	}
	return spread
}

// A Part says which function of t a series is to enclose.
type Part struct {
	// Imag takes the function whose Taylor coefficients are the imaginary parts. For a real
	// t that is the imaginary part.
	Imag bool
	// Zeros is the multiplicity of a known root at the centre, which is divided out.
	Zeros int
}

// of returns that part of a polynomial which is within err of a function, with its own error.
//
// The imaginary parts belong to (f(t) - conj f(conj t))/2j, which keeps the bound. Where the
// first m coefficients are known to be 0, leaving them out adds their sizes to the bound. The
// error then has a root of multiplicity m, and by Schwarz's lemma it keeps the bound when it is
// divided by tᵐ.
func (p Part) of(coeffs []complex128, err float64) ([]complex128, float64) {
	if p.Imag {
		for i, c := range coeffs {
			coeffs[i] = complex(imag(c), 0)
		}
	}
	known := min(p.Zeros, len(coeffs))
	for _, c := range coeffs[:known] {
		err += math.Abs(real(c)) + math.Abs(imag(c))
	}
	if known == len(coeffs) {
		return []complex128{0}, err
	}
	return coeffs[known:], err
}
