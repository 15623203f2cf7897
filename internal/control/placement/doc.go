// Package placement finds a gain K that gives A - B K a characteristic polynomial exactly, and spends
// what freedom there is on a small K and well-conditioned eigenvectors.
//
// # The exact part
//
// Take the vectors of B, A B, A²B and so on in that order, and keep those that are independent of the
// earlier ones. Input j keeps a chain of kⱼ vectors, and the first that it loses gives a relation
// Σ Aˡ B Dₗ = 0. These relations are the columns of a polynomial matrix D(s), with the column degrees kⱼ
// and the leading coefficients H. Dividing by sI - A gives an N(s) with
//
//	(sI - A) N(s) = B D(s).
//
// Under u = -K x the denominator D becomes D + K N, and its determinant has the poles that K can move.
// Let row j of Q be 1 on the last vector of chain j, and 0 on the other vectors kept. For any
// P(s) = diag(s^kⱼ) + lower terms in each column,
//
//	K = H Σ Pₗ Q Aˡ   gives   D + K N = H P,
//
// which for one input is Ackermann's formula. It remains to choose a P with the right determinant. If λ
// is a pole and P(λ) w = 0, then N(λ) w is its eigenvector. So for each elementary divisor φ of the loop,
// a power of an irreducible polynomial, choose a vector w(s) and ask that
//
//	P(s) w(s) = 0 modulo φ.
//
// That is a square linear system over the rationals, even where the poles are irrational. Whatever the
// w are, if it is nonsingular then the poles are exact. It is nonsingular for almost all w, if the
// divisors meet Rosenbrock's condition.
//
// # The guess
//
// So floating point only chooses the w, and they can be rounded to a few digits. At each pole an
// orthonormal basis of the possible eigenvectors is computed, in as many bits as that takes. In those
// coordinates a descent in float64 lowers the product of the condition of the eigenvectors and a power
// of the norm of K.
//
// # The check
//
// [Holds] confirms the answer from A, B and K alone.
//
// See T. Kailath, "Linear Systems", 1980, sections 6.4 and 7.2; and for the measure of the condition
// J. Kautsky, N. K. Nichols and P. Van Dooren, "Robust pole assignment in linear state feedback", 1985.
package placement
