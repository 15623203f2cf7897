package hinf

import (
	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

const (
	// scalingSteps is the steps that sign allows for bringing the eigenvalues near the unit circle. After that each
	// step doubles their distance from the imaginary axis, and one within half the precision counts as on it.
	scalingSteps = 16
	// involutionBits is how near to I the square of a sign must be. A small step alone may hide an eigenvalue that
	// has not converged, in a matrix with a large norm.
	involutionBits = 8
)

// sign returns the matrix with the invariant subspaces of z, and the eigenvalues ±1 by the half plane of those of z. It
// is Newton's iteration for Z² = I, scaled by norms (Higham, Functions of Matrices, 2008, chapter 5). tidy restores a
// structure that rounding would lose. It reports false if an eigenvalue seems to be on the imaginary axis.
func sign[M approx.Matrix[M]](z M, tidy func(M) M) (M, bool) {
	n, _ := z.Dims()
	last := z.Bits()
	for range scalingSteps + z.Bits()/2 {
		inverse, ok := z.Inverse()
		if !ok {
			break
		}
		scale := (inverse.Magnitude() - z.Magnitude()) / 2
		next := tidy(z.Shift(scale - 1).Add(inverse.Shift(-scale - 1)))
		step := next.Sub(z).Magnitude() - next.Magnitude()
		converged := step < -2*z.Bits()/3
		stalled := step < -z.Bits()/4 && step >= last
		if (converged || stalled) && next.Mul(next).Sub(z.Identity(n)).Magnitude() < -involutionBits {
			return next, true
		}
		z, last = next, step
	}
	return z, false
}

// seemsStable reports whether the sign of a is -I. In discrete time it takes (a + I)⁻¹(a - I) instead.
func seemsStable[M approx.Matrix[M]](t lyapunov.Time, a M) bool {
	n, _ := a.Dims()
	d, ok := a.Dense()
	if !ok {
		return false
	}
	scale := ballmat.Balance(d)
	a, one := a.Scaled(scale.Inverse(), scale), a.Identity(n)
	if t == lyapunov.Discrete {
		inverse, ok := a.Add(one).Inverse()
		if !ok {
			return false
		}
		a = inverse.Mul(a.Sub(one))
	}
	s, ok := sign(a, func(z M) M { return z })
	return ok && s.Add(one).Magnitude() < -involutionBits
}
