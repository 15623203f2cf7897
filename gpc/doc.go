// Package gpc designs generalized predictive controllers, runs them within limits, and
// extends them to ones that are stable themselves.
//
// # Designs
//
// [New] minimizes a quadratic cost over a horizon, and gives the result as a fixed control
// law R u = T r - S y. It takes a [Model], which [NewModel] makes from a sampled plant, and a
// [Tuning]. A design is exact, or with [Tuning.Digits] rounded and proved, which suits long
// horizons and dead times.
//
// [NewMIMO] is New for any numbers of inputs and outputs, and gives the law as a state-space
// model. For either, a terminal condition ([Tuning.Terminal]) makes the loop stable at
// horizons that are known beforehand.
//
// # Limits
//
// [Design.Constrain] and [MIMODesign.Constrain] give a [Constrained], which minimizes the same
// cost within [Limits] on the inputs, their rates and the outputs, at every sample. It runs in
// Go or as C. Its linear loop is proved stable; nothing is proved while a limit binds.
//
// # Stable controllers
//
// The law of New has an integrator, so its output drifts if the sensor fails. The extension
// of Inoue and Deng keeps the response to the reference and moves the controller's own poles:
//
//   - [Design.StronglyStable] finds a stable controller, or proves that there is none.
//   - [Design.WithControllerPoles] gives the controller the poles you choose.
//   - [Design.Extend] applies a Youla parameter of your own.
//
// A stable controller has no integrator, so a constant disturbance leaves an offset, which
// [Extended] reports.
//
// # Notation
//
// Every polynomial is in z^-1, unless its comment says otherwise. Δ is 1 - z^-1, and B' is
// z^-(Delay-1) B.
//
// # References
//
// D. W. Clarke, C. Mohtadi and P. S. Tuffs, "Generalized predictive control", Automatica
// 23(2), 137-160, 1987, for the model and the cost.
package gpc
