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
package lti
