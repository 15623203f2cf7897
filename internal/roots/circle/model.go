package circle

import "math"

const (
	u = 0x1p-53 // the relative error of one rounding

	// terms is the length of a full model. It leaves 2²⁴/24! < u of exp(2it).
	terms = 24
)

// up returns a number above the exact value of a bound that was computed as x, by under 2²⁰
// roundings of positive numbers in a row. It also covers the underflows in the values that the
// bound is for: each loses 2⁻¹⁰⁷⁵, and fewer than 2⁴⁰ of them, each grown by less than 2³⁰, reach
// one model.
func up(x float64) float64 { return x*(1+0x1p-30) + 0x1p-1000 }

// abs is at least the modulus of z.
func abs(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func scale(z complex128, x float64) complex128 { return complex(real(z)*x, imag(z)*x) }

// timesI returns i x z.
func timesI(z complex128, x float64) complex128 { return complex(-imag(z)*x, real(z)*x) }

// A model holds a function f of t: for -1 ≤ t ≤ 1, |f(t) - Σ coeffs[j] tʲ| ≤ err. Only the first
// length coefficients, at least one, can be other than 0.
type model struct {
	coeffs [terms]complex128
	length int
	err    float64
}

// variation bounds how far the real and the imaginary part of the polynomial move from t = 0.
func (m *model) variation() (re, im float64) {
	for _, c := range m.coeffs[1:m.length] {
		re += math.Abs(real(c))
		im += math.Abs(imag(c))
	}
	return re, im
}

// size is the sum of the coefficients' sizes, which bounds the polynomial.
func (m *model) size() float64 {
	re, im := m.variation()
	return abs(m.coeffs[0]) + re + im
}

// halve makes m the model of f((t + side)/2), where side is -1 or 1.
//
// The coefficients are divided by 2ʲ, and then shifted by Horner's rule. On its way to any new
// coefficient, an old one passes at most 2 length sums. The same steps on the coefficients' sizes would
// keep their total, so the sums err by at most 2 length u of it.
func (m *model) halve(side float64) {
	err := m.err + (2*terms+2)*u*m.size()
	c, power := m.coeffs[:m.length], 1.0
	for j := range c {
		c[j] = scale(c[j], power)
		power /= 2
	}
	// A last term that is small beside the error is not worth shifting. As |t + side| ≤ 2, it
	// is at most 2ʲ times its coefficient.
	const negligible = 1.0 / 16
	for limit := negligible * err; len(c) > 1; c = c[:len(c)-1] {
		power *= 2
		last := abs(c[len(c)-1]) / power
		if last > limit {
			break
		}
		err += last
		c[len(c)-1] = 0
	}
	for low := range len(c) - 1 {
		sum := c[len(c)-1]
		for j := len(c) - 2; j >= low; j-- {
			sum = c[j] + scale(sum, side)
			c[j] = sum
		}
	}
	// Underflow in the division by 2ʲ is grown by at most 2ʲ.
	m.length, m.err = len(c), up(err)
}

// mulAdd returns the model of f g + x, where x stands for any number within 2u|x| of it.
//
// A coefficient of the product is a sum of at most 24 products, and x is added to the first.
func mulAdd(f, g *model, x float64) model {
	h := model{length: min(f.length+g.length-1, terms)}
	dropped := 0.0
	for i, a := range f.coeffs[:f.length] {
		for j, b := range g.coeffs[:g.length] {
			if i+j < terms {
				h.coeffs[i+j] += a * b
			} else {
				dropped += abs(a) * abs(b)
			}
		}
	}
	h.coeffs[0] += complex(x, 0)
	sizeF, sizeG := f.size(), g.size()
	rounding := (terms+8)*u*sizeF*sizeG + 4*u*math.Abs(x)
	h.err = up(f.err*(sizeG+g.err) + sizeF*g.err + dropped + rounding)
	return h
}
