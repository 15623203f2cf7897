// Package singular studies a transfer matrix on the boundary of stability: its singular values, their
// peak, and its H₂ norm. One [axis.Line] serves both kinds of time.
//
// The squared singular values of a [Matrix] are the roots λ of one polynomial Φ(λ, x) with integer
// coefficients (values.go), which is found modulo primes (gram.go). So real roots give the values
// at a frequency, and also the frequencies of a value, from which the peak follows (peak.go).
// The H₂ norm comes from Routh's table, in energy.go.
package singular
