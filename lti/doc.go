// Package lti holds linear time-invariant plants, controllers and loops.
//
// A [TF] is a transfer function B/A in s, z or z^-1. It is never reduced unless
// you ask: a factor common to B and A is a hidden mode, which decides whether a
// loop is internally stable.
//
// An [RST] is the control law
//
//	R u = T r - S y,
//
// and a [Loop] of the two has the characteristic polynomial A R + B S. These are
// Åström's letters; Landau's books swap R and S.
//
// From a data sheet to a running loop, the way is:
//
//   - [Parse], [FromZPK] or [FromStateSpace] for the plant, and [TF.Discretize] to sample it;
//   - a design from package diophantine or gpc, or [NewFamily] for a fixed structure;
//   - [TF.Margins], [TF.StepInfo] and [Loop.Simulate] to judge it;
//   - [Loop.Certify] to prove it stable once rounded, and [NewRunner] or [RST.CSource] to run it.
package lti
