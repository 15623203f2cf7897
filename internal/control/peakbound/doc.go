// Package peakbound estimates the peak of a state-space model's greatest singular value, and proves bounds above it.
//
// # The proof
//
// Let L be the Lyapunov operator of A. Suppose that for some symmetric X, of any inertia, the quadratic form
//
//	V(x, u) + |C x + D u|² - γ²|u|²
//
// is negative definite, where V is the rate or the step of x'X x along the model:
//
//	V = 2 x'X (A x + B u)   in continuous time,
//	V = (A x + B u)'X (A x + B u) - x'X x   in discrete time.
//
// Take λ on the boundary of stability, and complex x and u, not both 0, with λ x = A x + B u. Then V is 0, and
// so |C x + D u| < γ |u|. With u = 0 that shows that λ is no mode, and then that the greatest singular value at λ
// is below γ. In continuous time x = 0 shows the same of D, the limit at infinity. This is the easy half of the
// lemma of Kalman, Yakubovich and Popov, and by the other half there is an X whenever the claim is true
// (Rantzer, Systems & Control Letters 28, 1996). The form is checked in ball arithmetic, in prove.go.
//
// # The guesses
//
// X is the stabilizing solution of the form's Riccati equation, for a model in which a further input reaches
// every state, and a further output shows it, each with the small gain √ε. That leaves no mode hidden, and
// gives the inequality room for the errors of X. See candidate.go. Where float64 fails in the model's own states,
// it is tried in better ones, from normal.go, before the precision rises.
//
// The peak is estimated by a sweep of frequencies that is dense around each mode. See sweep.go and response.go.
package peakbound
