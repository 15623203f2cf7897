// Package axis studies a rational transfer function on the boundary of stability: its
// values, its peak, and the margins of the loop that it is.
//
// # One axis for s and z
//
// The map z = (1+w)/(1-w) takes the unit circle to the imaginary axis w = jν, with
// ν = tan(θ/2) at z = exp(jθ). It is exact on polynomials with integer coefficients, so
// one set of algorithms serves both kinds of time. That is a [Line], on which package singular works too.
//
// # From frequencies to real roots
//
// A real polynomial splits as p(jν) = even(x) + jν odd(x), with x = ν². So for a function
// N/D, each of these is a polynomial in x with integer coefficients:
//
//	the real part, and the imaginary part over ν, of N(jν) D(-jν)
//	|N|² - |D|², which is 0 where the gain is 1
//	the numerator of the derivative of |N|²/|D|², which is 0 at a peak
//
// Their positive roots are isolated exactly, so no crossover or resonance can be missed.
// The ends of the axis, x = 0 and x = ∞, are looked at as well.
//
// # From roots to numbers
//
// A root is an algebraic number, and the value of a polynomial there is computed with a
// bound on its error. The precision doubles until 96 bits are right. That ends, because an
// exact test finds a value that is 0, and any other outgrows the error. Only then is the
// result rounded to float64.
//
// # Sampled loops of high order
//
// The map to w fills a delay of n samples with n long coefficients. So from a modest order on, or with long
// numbers, a sampled function is a [Circle] instead, and stays in z. The same real parts, differences and slopes are then
// trigonometric polynomials in θ, whose zeros package wave isolates. See the files that start with circle.
// rational.go chooses between the two.
//
// # Dead time
//
// A dead time leaves the magnitude a ratio of polynomials, so algebra still says where it is 1, or above
// any level. Whatever depends on the phase is left to package quasi, on the frequencies that the algebra has
// not ruled out. See the files that start with delay.
//
// # Limits
//
// A rounded peak cannot say whether it is above a level that it touches. So Within takes no peak, and decides the
// sign of level² |D|² - |N|² exactly: within.go for a rational function, and delay_within.go with a dead time.
package axis
