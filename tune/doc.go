// Package tune designs controllers of a fixed structure that are proved to meet a specification.
//
// # Specifications
//
// A [Spec] asks that the loop with each of several plants is stable, and that the gain of its paths stays
// within limits: the peaks Ms and Mt, or a [Limit] with a weight and a band. The plants are continuous,
// with or without dead times, or sampled.
//
// [Check] proves or refutes a spec for any controller, at every frequency and not on a grid. Each design
// here ends with it, on the very numbers that it returns.
//
// # PI and PID controllers
//
// [PI] and [PID] find the greatest integral gain that meets a spec, and prove that no gains do more than
// 0.5% better. [Pave] gives all the gains that meet it, or with no limits all that stabilize.
//
// To run a controller on a computer, design it on [Spec.Discretize], and prove it once more with its
// coefficients rounded by [Implement]. The standard and series forms, and set-point weights, are in package lti.
//
// # Other controllers
//
// [Shape] searches for a controller of a given order, with an internal model and a notch. What it finds is
// proved, but its failure proves nothing.
//
// # Errors
//
// [ErrInfeasible] is a proof that there are no such gains. [ErrNotFound] says only that a search gave up.
//
// # References
//
// K. J. Åström, H. Panagopoulos and T. Hägglund, "Design of PI controllers based on non-convex
// optimization", Automatica 34(5), 585-601, 1998, for the greatest integral gain as the aim.
package tune
