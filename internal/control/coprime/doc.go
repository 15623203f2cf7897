// Package coprime is the H∞ design of McFarlane and Glover (IEEE Transactions on Automatic Control 37, 1992): the K with
// the least peak of [I; K] (I + G K)⁻¹ [I, G], which best withstands errors in the normalized coprime factors of G.
//
// # The least norm
//
// Let X be the stabilizing solution of the regulator's Riccati equation for the cost |y|² + |u|². Let Z be that of the
// estimator's, for unit noises on u and y, and H its gain. In either time the least norm is γ₀, with
//
//	γ₀² = 1 + λ,   where λ is the greatest eigenvalue of X Z
//
// (Glover and McFarlane, 1989; Walker, 1990). X and Z are semidefinite, so λ is also the greatest eigenvalue of
// √Z X √Z. Its Rayleigh quotient at √Z v shows that for any v
//
//	λ ≥ (Z v)'X (Z v) / v'Z v.
//
// That is bounded from below over the enclosures of X and Z, in lower.go.
//
// # The controller
//
// The estimator Var x = A x + B u + H (y - C x - D u) recovers the whole disturbance of the left coprime factors. So
// the problem is one of full information, whose solution for a level γ > γ₀ is
//
//	W = γ² X ((γ² - 1) I - Z X)⁻¹.
//
// The central controller minimizes |y|² + |u|² and the rate or the next value of x'W x:
//
//	u + D'y + B'W x = 0 in continuous time,   u + D'y + B'W x⁺ = 0 in discrete time.
//
// It is only a guess, in controller.go, which the caller proves once it is rounded.
package coprime
