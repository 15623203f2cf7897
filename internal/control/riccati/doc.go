// Package riccati encloses the stabilizing solution of an algebraic Riccati equation.
//
// # The equation
//
// In either time it is F(X) = L(X) + Q - M S⁻¹ M' = 0, where L is the Lyapunov operator of A, and
//
//	M = X B + N,     S = R             in continuous time,
//	M = A'X B + N,   S = R + B'X B     in discrete time.
//
// The gain is K = S⁻¹M'. A solution is stabilizing if A - B K is stable, and at most one is. Q and R are
// symmetric. Neither the guess nor the proof needs them to be definite.
//
// # The proof
//
// Take a symmetric candidate X with the closed loop C = A - B K, and let L now be the operator of C. Then
//
//	F(X + E) = F(X) + L(E) - H'S(X + E)⁻¹H,   with H = B'E, or B'E C in discrete time.
//
// So X + E is a solution if E = L⁻¹(H'S⁻¹H - F(X)). A Lyapunov certificate gives p ≥ ‖L⁻¹‖. With
// r = 2 p ‖F(X)‖, that map takes the symmetric E with ‖E‖ ≤ r to themselves if ‖H'S⁻¹H‖ ≤ ‖F(X)‖ for all of
// them, and by Brouwer's theorem it then has a fixed point there. If the certificate also covers the closed
// loop of every X + E, that solution is the stabilizing one. All of this is in prove.go and equation.go.
//
// # The guess
//
// The same expansion is a Riccati equation for E, which doubling solves from almost any X, with products
// and inverses alone. Newton's method then corrects the result, from residuals in high precision. [Quick] does
// both in float64, and [Solve] in rising precision. See doubling.go and newton.go.
package riccati
