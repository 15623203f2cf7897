// Package ring is exact arithmetic on polynomials in several variables with
// rational coefficients, and on their fractions.
//
// A [Ring] names the variables and orders the monomials. Its polynomials are
// sparse, immutable, and safe to share between goroutines. Two rings with the
// same variables and order are the same ring, and a constant goes with any ring.
//
// Arithmetic that returns no error panics on polynomials of different rings, as
// math/big does on division by zero; [CommonRing] checks beforehand. It also
// panics rather than pass degree 32,767 in a variable, or in total under a
// graded order. A function that returns an error reports both as errors.
//
// String gives the text that [Ring.Parse] reads. The stored form, in JSON too,
// has the ring in front, so that it stands alone:
//
//	lex(x, y): x^2*y - 1/3
package ring
