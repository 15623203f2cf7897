// Package trig has sines, cosines and exponentials whose errors are proved, which those of package math are not.
//
// Each sums Taylor's series at a small argument. They differ in how the argument is given, since
// that decides what can be promised:
//
//   - [SinCos] takes radians, and gives the same bits on every processor.
//   - [HalfTurns] takes a fraction of π, so that a large angle is reduced exactly.
//   - [Chord] gives exp(jφ) - 1, with an error that is small beside it.
//   - [Exp] takes a complex number.
//   - [Fixed] and [Long] work to any precision, for less than package ball costs.
//
// In float64, errors are counted in units of u = 2⁻⁵³, the relative error of one rounding. A complex
// product counts as 3. Fusing a product with a sum only leaves a rounding out.
package trig
