// Package poly is polynomials and fractions in one variable, with exact rational
// coefficients.
//
// # Values
//
// A [Poly], [Frac], [Quasi] or [Real] is immutable, and safe to share between
// goroutines. The zero value of each is 0. A *big.Rat is copied on the way in and
// on the way out. Compare values with Equal or Cmp, not with ==.
//
// # Variables
//
// A polynomial knows its variable: [S] for continuous time, [Z] or [ZInv] for
// discrete time, or any other name. A constant goes with every variable.
// Arithmetic on two different variables panics, as does division by zero; use
// [CommonVar] to check polynomials that come from outside the program.
//
// The roots of a polynomial in z^-1 are always meant in the z plane: 1 - 0.7z^-1
// has the root 0.7.
//
// # Numbers
//
// A float64 means the shortest decimal that prints as it does, so 0.1 is 1/10.
// For the exact binary value, pass new(big.Rat).SetFloat64(x). Where a *big.Rat is
// asked for, [Rat] and [MustRat] make one from the decimal, and [Constant] prints one as a decimal.
//
// # Roots and factors
//
// [Poly.Roots] encloses every complex root, to any number of digits, in a disc
// that is proved to hold it. [Poly.Complex128Roots] gives them as plain numbers.
// [Poly.Factors] splits a polynomial into its irreducible factors over the
// rationals.
//
// [Poly.RealRoots] finds every real root, however close or large, as a [Real]:
// an exact number that can be compared, put into another polynomial with
// [Poly.SignAt], and printed to any number of digits.
//
// # Dead time
//
// A [Quasi] is a sum of polynomials in s, each with a dead time, such as
// s + 1 + 2exp(-0.5s). [ParseQuasi] reads one, and package routh locates its roots.
//
// # Text
//
// [Parse] reads what people type and what String prints, so values go through
// text and JSON unchanged. With package fmt, %v is exact, and %g, %e and %f
// round each coefficient for reading: %.4g gives four digits.
package poly
