// Package groebner computes Gröbner bases of polynomial ideals over the
// rationals, and answers questions with them.
//
// An ideal is given by generators, which are polynomials of one [ring.Ring]. The
// ring's order is the order of the basis. [Basis] is the reduced basis, and
// [NormalForm] a remainder by it. [Contains], [Eliminate] and [Dimension] take any
// generators, and choose the order that suits the question. [GenericBasis]
// treats some variables as symbolic coefficients. Where the solutions are finitely
// many, [ChangeOrder] converts a basis and [RealSolutions] finds the real ones.
//
// Every result is exact and, unless [Options] waives that, proved. The cost can grow
// doubly exponentially with the number of variables, so each call takes a context,
// and returns an error that wraps the context's soon after it ends. Other errors
// wrap [ring.ErrMixedRings], [ring.ErrUnknownVariable] or [ring.ErrOverflow] where
// those are the cause.
package groebner
