// Package sampling maps continuous plants and poles to z, and back, with proved digits.
//
// Time is counted in samples, so that a pole p goes to exp(p). The coefficients in z are
// then mostly irrational. What is returned are decimals, each within 10^-digits of the true
// coefficient, relative to that coefficient. They are found in three stages.
//
// # Enclosing
//
// The first stage encloses each true coefficient in an interval (image.go, hold.go).
// Package complexroot gives each distinct pole as a disc that is proved to hold it, with its
// exact multiplicity, and says exactly whether it is real or imaginary. Short fractions are first
// guessed and divided out exactly (guess.go, roots.go). Everything after that
// is a formula in the poles, evaluated in the interval arithmetic of package ball. The true
// poles are among the numbers that go in, so the true coefficients are among those that come
// out. No error analysis is needed: close poles make large residues that cancel, and that
// only makes the intervals wide.
//
// The denominator is the product of z - exp(p) over the poles. [Plant.Hold] derives the
// numerator. What is known exactly never enters an interval: poles and zeros at s = 0 are
// split off first and come back as factors z - 1. A factor that numerator and denominator
// share is mapped once and put into both, so that a hidden mode stays hidden.
//
// # Rounding
//
// The second stage picks decimals (round.go). Rounding each midpoint alone could move a pole
// across the unit circle, or spoil the static gain. So the poles on the circle are rounded
// pair by pair, as z² + b z + 1 with |b| ≤ 2, which keeps them there. The others are rounded
// together, and Rouché's theorem or an exact count
// confirms that as many as before are inside. One coefficient of
// the numerator is then adjusted so that the gain is exact.
//
// # Checking
//
// The third stage does not trust the second. For each decimal x and its interval w, checked
// proves in interval arithmetic that 10^digits |x - w| < |w|.
//
// Two things are taken as 0 without a proof, since no interval can tell 0 from a number that
// is small enough: exp(p) for a pole that decays faster than MaxDecay, and a coefficient more
// than negligibleBits below the leading one. Both are below 1e-5000.
//
// # The way back
//
// A [Sampled] plant goes back to s by the same three stages, with logarithms in place of
// exponentials (logarithm.go, undo.go, undo_hold.go). The unit circle becomes the imaginary
// axis, and the gain is kept by the constant term. One more thing is taken as 0 on the way
// back: a term that is too small to show at any frequency of the plant (undo_round.go).
//
// # Why it ends
//
// An attempt can fail in two ways. With errVague the intervals were too wide to decide, and
// the next attempt has twice the bits, or after a lean first one the usual number.
// With errCoarse the decimals failed a check, and the
// next has more than twice the guard digits. Both are bounded by maxBits, and the work by its
// meter. Past either limit the result is an error.
package sampling
