// Package leastnorm proves a lower bound on the H∞ norm that any stabilizing controller can reach.
//
// Divide z by the level, so that the level is 1, and call s = |z|² - |w|² the supply. The controllers are
// all that are linear, time-invariant and proper, of any order, and make the loop internally stable. One
// whose norm is below 1 keeps the total supply of every disturbance of finite energy at or below 0. So a
// disturbance whose total is positive against every controller is a proof. There are three kinds. None
// needs an assumption on the plant beyond D21 = I, nor the exact solution of an equation.
//
// For a quadratic form V, write ΔV for its derivative along a trajectory, or in discrete time for its
// step. A total is an integral, or a sum.
//
// # One frequency
//
// At a point of the axis or the circle that is not a pole, the supply is a Hermitian form in (w, u). A
// controller ties u to w, and if its norm is below 1 the form is negative on that subspace, whose
// codimension is the number of controls. So the form cannot have more positive eigenvalues than that.
//
// # A pole on the boundary
//
// Under w = -C2 x the controller sees y = 0, and so it sets u = 0. The plant then drifts, by x⁺ = Ã x with
// Ã = A - B1 C2. An eigenvector of Ã gives a motion of every closed loop. If its eigenvalue is on the
// boundary, its supply must not be positive. This is the constraint S = 0 at an integrator.
//
// # A game
//
// Before time 0 the disturbance hides in this way, and lets the plant drift from rest to any x₀ in the
// unstable subspace E of Ã. From then on it is w = F ξ, with ξ⁺ = M ξ from any ξ₀, whatever the controller
// does. The certificate is F, M and four symmetric matrices, for which
//
//  1. ΔH < 0 along ξ⁺ = M ξ, and H is positive definite. So w decays, and with it x in a stable loop.
//  2. ΔV + s > 0 for all x, ξ and u, where V is a form in (x, ξ). So the total after 0 is at least V(x₀, ξ₀).
//  3. ΔP < 0 along the drift, and P has k negative eigenvalues. So E has the dimension k (Ostrowski and
//     Schneider, 1962; Taussky, 1964).
//  4. ΔU < s along the drift. So the total before 0 is at least U(x₀).
//  5. U + V has more than n - k positive eigenvalues, for n states. The pairs with x₀ in E have the
//     codimension n - k, so U + V is positive at one of them.
//
// With x₀ = 0 there is no need of 3 and 4, and 5 asks that V(0, ξ₀) be positive somewhere. Each inequality
// is strict, so ball arithmetic can check it, and the subspace E is never computed.
//
// # Damping
//
// Poles on the boundary defeat 3 and 4, and zeros there defeat 2. So the game may be played on the plant
// with s + δ in place of s, or z/(1 - δ) in place of z. The same change in a controller leaves the loop
// stable, and by the maximum principle does not raise its norm. So a bound for the damped plant holds for the true
// one. As δ falls, all that is lost is the constraint at those poles, which has its own proof above.
//
// # The guess
//
// The three proofs are in prove.go and poles.go. The rest guesses, and follows the two Riccati equations
// of Glover and Doyle (1988), each with a little slack. A level is too low if the first has no stabilizing
// solution X, and then one frequency shows it; or if X is not semidefinite, and then the game does with
// x₀ = 0; or if X and the second solution break the coupling condition, and then it does with a past.
package leastnorm
