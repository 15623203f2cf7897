// Package variance sums the squares of a discrete impulse response h = N/D exactly, where D is
// short and N, or the number of terms, is long. Polynomials are read in powers of the delay,
// whatever their variable is called, and D(0) is not 0.
//
// # The series in integers
//
// The terms obey D₀ hₖ = Nₖ - Σ Dᵢ hₖ₋ᵢ. Let λ be an integer for which each wᵢ = λⁱ Dᵢ/D₀ is
// one too. Then so is gₖ = D₀ λᵏ hₖ, because
//
//	gₖ = λᵏ Nₖ - Σ wᵢ gₖ₋ᵢ.
//
// A term costs deg D products of a long number with a short one, and no division. Sums over the
// terms are gathered by Horner's rule in λ, and reduced once.
//
// # The whole sum
//
// For a stable D, split 1/(D D*) into its causal half K/D and the conjugate of that, with the
// term at lag 0 shared equally. The variance is the term at lag 0 of N N*/(D D*). The two
// halves give the same, so it is
//
//	2 Σ Nₖ (N K/D)ₖ,
//
// a sum that ends at deg N. K comes from an equation of the degree of D alone.
//
// # The first terms
//
// If N = D F + xᵏ H, the squares of F add up to the whole sum for N less that for H. Both sides
// are rational functions of the coefficients, and equal for every stable D. So they are equal
// wherever K exists, though the series diverge. It does not exist if D has a root on the unit
// circle, or two that mirror each other, and then the terms are squared one by one.
package variance
