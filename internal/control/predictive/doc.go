// Package predictive finds the exact gains of a predictive controller with any numbers of inputs and
// outputs, and with or without a terminal condition.
//
// # The prediction
//
// The plant is an [ARX] model, with polynomial matrices in z^-1 and a diagonal C:
//
//	A Δy = B Δu + C e.
//
// All that the past adds to that equation after the time t is a polynomial in z^-1 for each row. Its
// coefficients are the state x(t) of an [Observer]. With the future e at 0, the output is then
//
//	y(t+j) = y(t) + Σ Ψ(j-l) xₗ(t) + Σ G(j-a) Δu(t+a),
//
// where G is the step response of A⁻¹ B, Ψ that of A⁻¹, and xₗ the coefficients of z^-l. These are a
// [Forecast].
//
// # The gains
//
// Let v be the moves, and ε the errors predicted without any. A [Cost] asks for the least
// (ε - G v)' W (ε - G v) + v' Λ v over the costed samples, given Gₜ v = εₜ over the terminal ones. So
//
//	[G'W G + Λ  Gₜ'] [v]   [G'W ε]
//	[Gₜ          0 ] [μ] = [ εₜ  ].
//
// Only the first move is applied, and the matrix is symmetric, so the first few columns of its inverse
// give the [Gains].
//
// # The controller
//
// The move is Δu = Kᵣ (r - y) - Kₓ x. To sum it input by input would take an integrator for each, of
// which a loop can steady no more than the rank of Kᵣ. But the observer is linear and starts at rest,
// so fed with u and y in place of their increments it gives the sum of x. Only Kᵣ (r - y) is then left
// to integrate.
//
// Functions here abort if their meter refuses a step.
//
// See D. W. Clarke, C. Mohtadi and P. S. Tuffs, "Generalized predictive control", 1987, and D. W.
// Clarke and R. Scattolini, "Constrained receding-horizon predictive control", 1991.
package predictive
