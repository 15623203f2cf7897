// Package statespace holds models with any number of inputs and outputs. It samples them, designs
// controllers for them, analyses the loops, and runs the controllers.
//
// # Models
//
// A [Model] is Var x = A x + B u, y = C x + D u, with exact entries. [Realize] and [Sample] make one from
// an [lti.TFMatrix], and [Model.Discretize] samples one. A model is never reduced unless you call
// [Model.Minimal]: a hidden mode does not show at the outputs, but it decides whether a loop is stable.
// [Model.Reduce] goes further: it drops weak stable modes, and proves a bound on the error.
//
// [FromTF], [FromFrac] and [FromRST] make a model from the values of the polynomial packages, and [Model.TF],
// [Model.Frac] and [Model.RST] are the ways back. [Model.Series], [Model.Parallel], [Model.Feedback] and
// [Model.Append] connect models.
//
// # Loops
//
// A [Loop] is a plant under u = Controller [r; y], and [OnError] gives those inputs to a controller that acts on
// r - y. [Loop.Stable] is a proved verdict. [Loop.Path] gives the sensitivities as models, for [Model.Peak],
// [Model.H2Norm] and [Model.StepResponse], and [Loop.DiskMargin] gives a margin for all channels at once.
//
// # Designs
//
// [Place] and [PlaceObserver] give a state feedback and an observer exactly the poles asked for, and
// [ObserverLoop] joins them.
//
// [LQR], [Kalman] and [LQG] solve Riccati equations. The solution is guessed in floating point and then enclosed
// with a proof, and the loop is proved stable with the gains as they are returned.
//
// [Mixed] and [LoopShape] are H∞ designs, which prove a bound on the norm of their loop and one on that of every
// other. [Weight] makes their usual weights, and [Model.Reduce] lowers the order of the result.
// [MixedSpec.Weighted] gives the weighted loop of any controller, by which a reduced one is proved.
//
// # Running a controller
//
// [Loop.Certify] proves a loop stable with its controller's coefficients rounded. [NewRunner] runs those
// coefficients in Go and [Model.CSource] in C, within the actuators' limits and without windup.
// [Loop.Simulate] follows the same law.
//
// # Values and errors
//
// Values may be shared between goroutines, except a [Runner], which has state. An error names the matrix or the
// mode that is its cause, and wraps one of the Err variables here or in package lti where a program may want
// to test for it. A call that would take more than about half a minute is refused.
//
// # References
//
// K. Zhou, J. C. Doyle and K. Glover, "Robust and Optimal Control", Prentice Hall, 1996, for the Riccati
// equations, balanced reduction and H∞ design.
//
// D. McFarlane and K. Glover, "A loop shaping design procedure using H∞ synthesis", IEEE Transactions on Automatic
// Control 37(6), 759-769, 1992, for [LoopShape].
package statespace
