// Package diophantine solves the polynomial equation A X + B Y = C, and designs
// the controllers that reduce to it.
//
// # Designs
//
// [Place] gives a plant B/A the closed-loop poles that you ask for, with the
// control law R u = T r - S y. [Servo] gives it a response to the reference, and
// [LQG] the least cost. [Observer] estimates a signal, and [MISO] shares a feedback
// out over further measurements. [PlaceMIMO] is for several inputs and outputs:
// [Compensators.Optimize] chooses among its controllers, and [Compensators.Loop] hands
// one to package statespace.
//
// # Equations
//
// [Solve] is the equation itself, [SolveLeft] and [SolveRight] its matrix forms, and
// [Spectral] the factorization under the optimal designs.
//
// # Results and errors
//
// A design takes a plant in s, z or z^-1, and answers exactly in the same
// variable. It checks its own answer before it returns. If what was asked cannot
// work, the error names the cause: test it with [errors.Is] against the Err
// values, and get the details from a [*FactorError] or a [*DegreeError] with
// [errors.As].
package diophantine
