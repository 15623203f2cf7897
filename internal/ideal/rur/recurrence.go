package rur

import "github.com/bezout/bezout/internal/number/modular"

// recurrence returns the monic f of degree n for which the series of 2n values ℓ(Tᵏ) is N/f,
// and 1/N modulo f. They hold in the lanes in which no shorter recurrence turns up on the way.
// If one does in every lane, monic is that, and there is no inverse.
//
// This is Berlekamp and Massey's algorithm where each step raises the degree. Let Pₖ be the
// monic polynomial of degree k with ℓ(Pₖ Tʲ) = 0 for j < k, aₖ = ℓ(Pₖ Tᵏ) and bₖ = ℓ(Pₖ Tᵏ⁺¹). Then
//
//	Pₖ₊₁ = (T - bₖ/aₖ + bₖ₋₁/aₖ₋₁) Pₖ - aₖ/aₖ₋₁ Pₖ₋₁.
//
// The Pₖ are the denominators of a continued fraction, so f = Pₙ, and N Pₙ₋₁ ≡ aₙ₋₁ modulo f.
func recurrence(f *modular.Field, arena *modular.Arena, values vector, poll func()) (monic, inverse vector, lucky modular.Mask) {
	n := len(values) / 2
	// Each polynomial has a 0 before it, so that with that 0 it is T times itself.
	before, now := arena.Zeros(n+2), arena.Zeros(n+2)
	now[1], lucky = *f.One(), f.All()
	var a, b, reciprocal, ratio, shift, weight modular.Vec
	for k := range n {
		poll()
		a, b = modular.Vec{}, modular.Vec{}
		f.AddDot(&a, now[1:k+2], values[k:])
		f.AddDot(&b, now[1:k+2], values[k+1:])
		lucky &= a.Nonzero()
		if lucky == 0 {
			return now[1 : k+2], nil, 0
		}
		f.Mul(&weight, &a, &reciprocal)
		f.Neg(&weight, &weight)
		f.Inv(&reciprocal, &a)
		shift = ratio
		f.Mul(&ratio, &b, &reciprocal)
		f.MulAdd(&shift, f.One(), &shift, f.MinusOne(), &ratio)
		f.Combine3(before[1:k+3], &weight, &shift, now[1:], f.One(), now)
		before, now = now, before
	}
	inverse = before[1 : n+1]
	f.Scale(inverse, &reciprocal, inverse)
	return now[1:], inverse, lucky
}
