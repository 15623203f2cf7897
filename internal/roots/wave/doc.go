// Package wave finds the zeros of real trigonometric polynomials, and the values of others there.
//
// On the unit circle z = exp(jθ), a polynomial in z and 1/z with integer coefficients is a [Sum]. Its real
// and imaginary parts are each a [Wave]: Σ aₖ cos kθ or Σ aₖ sin kθ. A sampled dead time of n samples makes the
// degree n, but leaves most aₖ at 0, and the others no longer than they were. Both advantages are lost in the
// map to the imaginary axis, so this package stays on the circle.
//
// # Isolating
//
// The angles from 0 to π are cut into a few cells for each zero that the degree allows. On a cell the wave is
// a short Taylor series with a bound on its error (series.go). That shows it to have no zero there, or to be
// monotonic, or else the cell is cut in three (zeros.go). A series is summed in float64 where that leaves
// enough digits, and otherwise in integers, as near θ = 0 when the period is short.
//
// # Polishing
//
// Newton's method then moves an angle towards the zero, in integers. The residual, over the least slope
// on the cell, bounds the distance that is left, and so the error of any wave's value there (point.go).
//
// # Exact questions
//
// No precision shows that a zero is multiple, or that a value is 0. Where the precision has risen in vain,
// a gcd decides (exact.go).
//
// # Long numbers
//
// A Sum may be rounded, and then carries a bound on what was lost. All that is returned holds for the true
// wave. If the rounding hides the answer, the work unwinds to [Sharp], and the caller rounds less.
//
// The cost is in proportion to the degree times the number of terms.
package wave
