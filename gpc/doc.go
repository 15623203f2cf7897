// Package gpc designs generalized predictive controllers, and extends them to
// ones that are stable themselves.
//
// [New] minimizes a quadratic cost over a horizon, and gives the result as a
// fixed control law R u = T r - S y. That law has an integrator, so its output
// drifts if the sensor fails. The extension of Inoue and Deng keeps the response
// to the reference and moves the controller's own poles:
//
//   - [Design.StronglyStable] finds a stable controller, or proves that there is none.
//   - [Design.WithControllerPoles] gives the controller the poles you choose.
//   - [Design.Extend] applies a Youla parameter of your own.
//
// A stable controller has no integrator, so a constant disturbance leaves an
// offset, which [Extended] reports.
//
// A design is exact, or with [Tuning.Digits] rounded and proved, which suits long
// horizons and dead times.
//
// [NewMIMO] is New for any numbers of inputs and outputs, and gives the law as a
// state-space model. For either, a terminal condition ([Tuning.Terminal]) makes
// the loop stable at horizons that are known beforehand.
//
// [Design.Constrain] and [MIMODesign.Constrain] give a controller that minimizes the
// same cost within [Limits] on the inputs, their rates and the outputs, at every
// sample. It runs in Go or as C. Its linear loop is proved stable; nothing is proved
// while a limit binds. See [Constrained].
//
// Every polynomial is in z^-1, unless its comment says otherwise. Δ is 1 - z^-1,
// and B' is z^-(Delay-1) B.
package gpc
