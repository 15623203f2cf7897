// Package sampled takes state-space models and transfer matrices from s to z. Package sampling does
// that for one transfer function.
//
// Time is counted in samples, so the matrix is M = A Period. With φ₀(x) = eˣ, φ₁ = (φ₀ - 1)/x and
// φ₂ = (φ₁ - 1)/x, all taken at M, and with b = B Period, the sampled model is
//
//	φ₀,  φ₁ b,   C,  D           behind a zero-order hold,
//	φ₀,  φ₁² b,  C,  D + C φ₂ b  behind the triangle hold, whose states are x - φ₂ b u.
//
// These are irrational. To round each entry by itself would move integrators off z = 1, spoil the
// static gain and bring hidden modes to light. So as little as possible is rounded, the rest follows
// from it exactly, and the outcome is checked.
//
// # Models
//
// [Hold.Model] rounds only the last φ that the hold needs, and gets the others from φₖ = I + φₖ₊₁ M.
// Then φ₀ - I is φ₁ M, so a state is at rest in z just if M x + b u = 0, and the static gain is exact.
//
// Some modes are delicate: those on the imaginary axis, those that repeat, and hidden ones (modes.go).
// Let g be their part of M's minimal polynomial, G = g(M), and f a polynomial that is close to φ on
// them. The candidate is
//
//	f(M) + G X G,
//
// where X is a matrix of short decimals. Whatever X is, this equals f(M) on the null space of G, and
// maps the range of G into itself. The two spaces span all, so the delicate modes keep their
// eigenvectors and their chains, and go where f sends them. f is exact at 0, and sends imaginary roots
// to the unit circle (residue.go). Most models have no delicate mode: G is I, and X is φ rounded.
//
// The checks do not trust the rounding (check.go). Each entry is compared with an enclosure of the true
// one (exponential.go), and an exact count shows each mode to be on its own side of the unit circle.
//
// # Transfer matrices
//
// [Hold.Entries] splits each entry into partial fractions over the rationals. For each irreducible
// factor q it rounds exp(s) once, as a polynomial modulo a power of q, and all entries use that one. So
// their poles are shared as in s, and an entry has no pole that it did not have. Fractions of a sample
// need more care, which advances.go describes. The residues stay exact, and with them the static gain.
// Each entry is then compared with the proved result of package sampling.
//
// # Why it ends
//
// A candidate that fails a check is followed by one with twice the guard digits, up to maxGuard. All
// work is charged to a meter.
package sampled
