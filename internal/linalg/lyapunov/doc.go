// Package lyapunov proves where a matrix's eigenvalues lie, and bounds the solutions of its Lyapunov equation.
//
// The Lyapunov operator of A, on symmetric matrices, is
//
//	L(X) = A'X + X A   in continuous time,
//	L(X) = A'X A - X   in discrete time.
//
// If L(P) is negative definite, A has no eigenvalue on the boundary of stability, and as many beyond
// it as P has negative ones (Ostrowski and Schneider, 1962; Taussky, 1964). A [Solver] guesses the P with
// L(P) = -I, in float64 or in any precision, and a [Certificate] checks it in ball arithmetic.
//
// For a stable A, the solution of L(X) = -Q is an integral or a sum of terms M'Q M, and so rises with Q.
// Let L(P) ≼ -I/2. Since -‖Q‖ I ≼ Q ≼ ‖Q‖ I, the solution lies between ±2 ‖Q‖ P, and so ‖L⁻¹‖ ≤ 2 ‖P‖.
package lyapunov
