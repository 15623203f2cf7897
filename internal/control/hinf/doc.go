// Package hinf guesses the least norm of a mixed-sensitivity problem, and controllers that come near it. It proves
// nothing: packages peakbound and leastnorm judge what it finds.
//
// # The problem
//
// With λ for s or z, the generalized plant is
//
//	λx = A x  + B₁ w  + B₂ u,
//	 z = C₁ x + D₁₁ w + D₁₂ u,
//	 y = C₂ x + w      + D₂₂ u,
//
// and a controller u = K y is to make the loop stable, with a norm from w to z below the level γ. The controller
// knows u, so D₂₂ matters only when its equations are solved for u, at the end.
//
// # Two games
//
// The derivation is that of Green and Limebeer (Linear Robust Control, 1995, chapters 6 to 8 and appendix B), and is
// the same in both times. First let u know x and w, and play against w for the cost |z|² - γ²|w|². If the Riccati
// equation of that game has a stabilizing solution X ≽ 0, then completing the squares gives, over all time,
//
//	‖z‖² - γ²‖w‖² = ‖v‖²_U - ‖r‖²_W,   r = w - F₁ x,   v = u - F₂ x + L r,
//
// with positive definite weights U and W. So the task is to keep v smaller than r, in a plant that r drives: u is to
// estimate F₂ x - L r from y. That is the same game for the transposed plant, with y as the friend and v as the foe.
// The level can be reached if and only if both games can be won, and the second gives the gains of an observer.
//
// # The boundary
//
// A pole of the plant on the boundary of stability is an eigenvalue of the second game's Hamiltonian matrix at every
// level, since w does not drive it. One that z does not show is an eigenvalue of the first. So the search adds a
// disturbance ε at the plant's input, and ε y to z. The problem as asked is a block of that one, so a controller for
// that serves for this, and the least norm falls to this one's as ε shrinks. The loop's slowest poles shrink with ε,
// so the greatest ε that does not raise the norm is the best.
package hinf
