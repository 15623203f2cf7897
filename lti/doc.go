// Package lti holds linear time-invariant plants, controllers and loops. It samples
// them, analyses them, simulates them and runs them.
//
// # Plants
//
// A [TF] is a transfer function B/A in s, z or z^-1, with its sampling period or its dead
// time. [Parse] reads one from text, also as other tools print it. [FromZPK] and
// [FromStateSpace] make one from numbers.
//
// A TF is never reduced unless you call [TF.Minimal]. A factor common to B and A is a
// hidden mode: it does not show at the output, but it decides whether a loop is stable.
//
// [TF.Discretize] samples a continuous plant, to a stated number of digits.
// [TF.Continuous] undoes that.
//
// A [TFMatrix] is a plant with several inputs and outputs, which [ParseMatrix] reads. Package
// statespace realizes or samples it, and designs for it.
//
// # Controllers and loops
//
// An [RST] is the control law
//
//	R u = T r - S y,
//
// where r is the reference, y the measurement and u the plant's input. These are Åström's
// letters; Landau's books swap R and S. Packages diophantine, tune and gpc design such laws.
//
// [PID.RST] makes one from the gains of a [PID], and [RST.PID] is the way back. [StandardPID]
// and [SeriesPID] are the forms that industrial controllers take, and [RST.WeightSetPoint]
// softens the response to the reference.
//
// A [Loop] is a plant under a controller. Its poles are the roots of A R + B S.
// [Loop.Stable] is an exact verdict on them, and is the same for a loop in z and in z^-1.
// [MIMOLoop] is the same for several inputs and outputs.
//
// To find the gains of a fixed structure, such as a PID controller, make a family with
// [PIDFamily] or [NewFamily] and give it to package routh. Package tune finds the best
// gains for a specification.
//
// # Analysis
//
// [TF.Margins] and [TF.Peak] locate crossovers and resonances as exact roots, so they miss
// none. [TF.StaticGain], [Loop.SteadyStateError] and [TF.Variance] are exact fractions.
//
// [TF.StepResponse], [TF.StepInfo] and [Loop.Simulate] compute in floating point, with as
// many bits as their estimate of the error asks for. [Loop.SimulateExact] gives fractions.
//
// A [Path] names one transfer function of a closed loop, for [Loop.Peak],
// [Loop.FrequencyResponse], [Loop.StepResponse] and [Loop.StepInfo]. [TF.StableGains] finds
// every gain that makes a loop stable.
//
// # Dead time
//
// With a continuous dead time the loop's poles are the roots of [Loop.Quasi]. [Loop.Stable],
// [TF.Margins], [TF.StableGains], [Loop.SteadyStateError] and the methods that take a Path work on
// that function, with no approximant. What needs a rational plant returns [ErrDeadTime]. Give it
// the result of [TF.Discretize] or [TF.Pade]. A Padé model's verdict is not the plant's, so
// prove the controller with the plant itself afterwards.
//
// # Running a controller
//
// A design is exact, and a computer holds binary numbers. [RST.Round] rounds the
// coefficients to a [Precision], and keeps integrators exact. [Loop.Certify] proves the
// loop stable with those very coefficients. [NewRunner] runs them in Go, and [RST.CSource]
// in C, within the actuator's limits and without windup.
//
// # Values and errors
//
// Values may be shared between goroutines, since only unmarshalling changes one. The
// exception is a [Runner], which has state. A float64
// stands for the shortest decimal that prints it, so 0.1 is 1/10.
//
// An error names its cause, and wraps one of this package's Err variables where a program
// may want to test for it.
package lti
