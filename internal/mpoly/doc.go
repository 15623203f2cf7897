// Package mpoly is arithmetic in Z[x1..xn], on sparse polynomials with packed
// monomials. Variables are numbered from 0, the greatest first.
//
// Polynomials are immutable, and share storage freely.
//
// Two things end a computation early: a degree past [MaxDegree], and the end of
// the context given to [Ring.With]. Both unwind by a panic, which [Guard] turns
// into an error, so that the algorithms read as plain arithmetic.
package mpoly
