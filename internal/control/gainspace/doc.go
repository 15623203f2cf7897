// Package gainspace proves, for whole boxes of PID gains, that loops are stable and keep their
// limits, or that they do not. [Space.Maximize] and [Space.Pave] are built on that.
//
// # The conditions
//
// The characteristic function P is affine in the gains k, and so is the numerator of each
// path. So every limit has the form
//
//	|L(jω, k)| ≥ |M(jω, k)| for each ω of a band,
//
// with L and M affine in k. A sampled loop is a function of z = exp(s), and needs nothing more.
// The same form, with M = 0 and a strict inequality, says that no root is on the axis.
//
// # Ruling a box out
//
// One frequency at which |M| > |L| throughout the box rules it out. So does any of three proofs
// that it is unstable: coefficients of the wrong sign (signs.go), a point of the right
// half-plane at which P is smaller than its mirror image (mirror.go), or one unstable point in a
// box in which no root can reach the axis.
//
// # Ruling a box in
//
// Each band is a tree of cells, and on a cell L and M are enclosed by straight lines in ω
// (cell.go). A box starts with the roots of these trees. A cell on which the condition is proved
// for the whole box is struck off. One on which it is not is halved, as long as its own width
// costs more than that of the box. What is left is handed down to the halves of the box, so that
// a small box looks only at the few frequencies where a limit is nearly reached. A box with no
// cell left has one verdict on stability throughout, and one exact test gives it.
//
// # What is trusted
//
// The enclosures come from package quasi. All that is read from them goes through [excess],
// which works in float64 with a bound on its own rounding. So do the signs. judge.go draws the verdicts
// from those two, and guess.go only chooses where to look.
package gainspace
