// Package ballgpc finds a predictive design for one input and one output in ball
// arithmetic, without forming the exact one, and rounds it to decimals.
//
// Write q for z^-1. The plant is a y = q^(Lag+1) b Δu + C e, where a = Δ A has the degree m,
// and b(0) is not 0. Outputs are counted from 0 at the first that a move reaches, so that the
// dead time plays no part in the gains.
//
// # The gains
//
// With the step response g = b/a, the moves x give the outputs G x = g x. The gains are p = G x
// for the x with (G'G + Λ) x = e₀, the first unit vector. That matrix is dense. But let x = a ξ,
// cut off after the last move. Then an entry of ξ gives the outputs b, unless it is among the
// last m, where the cut shows. So in ξ the equations M ξ = e₀ are banded.
//
// A terminal condition adds rows Y ξ = 0. Their multipliers μ are their gains:
//
//	M ξ + Y'μ = e₀,   (Y M⁻¹ Y') μ = Y M⁻¹ e₀.
//
// Those outputs are 0, so to cost them as well changes nothing, and makes M regular whenever
// the problem is.
//
// # The law
//
// Let P = Σ pₖ z^(Lag+k+1). The predictors' sum Fp is a times the causal part of P C/a, which
// is P C less a times the rest. So with e = C/a,
//
//	Fpₙ = Σ pₖ C(n+Lag+k+1) - Σ a(n+1+i) φᵢ,   φᵢ = Σ pₖ e(Lag+k-i).
//
// The same steps for b in place of C give the closed loop, before Alpha changes it:
//
//	ClosedLoopₙ = Σ pₖ b(n+k) + Σ a(n+i) uᵢ,   uᵢ = e₀ᵢ - Σ pₖ g(k-i).
//
// For a free move the equations say that uᵢ = λᵢ xᵢ, which keeps the zeros that a weight of 0
// brings. R then follows from A R + q^(Lag+1) b S = C·ClosedLoop, by long division.
//
// # The errors
//
// Balls that pass through a recurrence grow by some bits at each step, even where the true errors
// die out. So the long divisions, the eliminations and the count of the poles run on midpoints.
// What each step sheds is a change to the problem's data, whose effect is bounded once, at the
// end. The precision needed then follows the problem's condition and not its horizon.
//
// A number is known to be 0 only if the formulas make it so. Any other 0, like a singular problem
// or a pole on the unit circle, fails at every precision, and is left to exact arithmetic.
package ballgpc
