// Package response evaluates and measures the time responses of rational
// transforms, as sums of modes q(t) exp(p t).
//
// # Modes
//
// By partial fractions, a pole p of multiplicity m adds a mode whose q has degree below m
// (modes.go). A value at any time is thus a formula, and no error builds up from step to
// step as it does in integrating a differential equation.
//
// The partial fractions are those of the denominator whose roots are exactly the
// computed poles. An error in a pole is thus a small change of the system, and is
// not magnified by a cluster. What a cluster does cause, large residues that
// cancel, is met with as many bits as the cancellation takes. Each mode carries the size that
// it would have if nothing cancelled. That estimates the bits lost, and the precision doubles
// until spareBits are left, or until maxBits, which is an error.
//
// # Measures
//
// A peak or a crossing could hide between the points of any grid. So the time until the modes
// have died out is searched by windows (window.go, search.go). In a window the slow modes are
// a polynomial, whose turning points are found, and the fast ones are bounded by their size. A
// window whose bounds rule out what is sought is dropped, and any other is halved. In a short
// enough window every mode is slow, and the polynomial answers. The number of windows is
// bounded by maxWindows. Where the modes cancel little, a window is computed in pairs of float64
// (pair.go, quick.go).
//
// In discrete time the modes only say how many samples matter, and those are scanned.
//
// # Samples without modes
//
// A sampled response N/D, in q = z^-1, can be followed to its end without the roots of D
// (recurrence.go, tail.go). That suits a long dead time, with its hundreds of poles.
//
// Write |x|₁ for the sum of the sizes of the terms of a series, and |x|∞ for the largest. Then
// |x y|₁ ≤ |x|₁ |y|₁ and |x y|∞ ≤ |x|₁ |y|∞.
//
// First 1/D is bounded. Any polynomial h, such as its first samples as computed, has D h = 1 - r
// for some r. If |r|₁ ≤ 1/2, then 1/D = h (1 + r + r² + …), so in either norm 1/D is at most twice h.
//
// Then let y be the first samples of N/D as computed. N - D y has two parts: a residual ρ from
// rounding, up to the last sample, and after it the state s. As N/D - y = (ρ + s)/D,
//
//   - each computed sample is within |ρ|∞ |1/D|₁ of the true one, and
//   - no later sample is larger than |ρ|∞ |1/D|₁ + |s|₁ |1/D|∞.
//
// The second bound is loose by a constant factor, which a few more time constants make up for. With
// many poles near z = 1 they would be dozens, since D magnifies the jump at which y ends far more
// than anything smooth. So the same bounds are also tried on a y that fades out (fading.go). Its
// state is all of N - D y from where the fading starts, and is summed term by term.
//
// The bounds are sums and products of positive float64s, fewer than 2^24 in a row, each off by at
// most 2^-53 of itself, fused or not. A factor of 2 covers that. A product that underflows is far
// below the residual, and one that overflows fails every test.
package response
