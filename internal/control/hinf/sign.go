package hinf

import "github.com/bezout/bezout/internal/linalg/lyapunov"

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
func sign[M rounded[M]](z M, tidy func(M) M) (M, bool) {
	n, _ := z.dims()
	last := z.bits()
	for range scalingSteps + z.bits()/2 {
		inverse, ok := z.inverse()
		if !ok {
			break
		}
		scale := (inverse.magnitude() - z.magnitude()) / 2
		next := tidy(z.shift(scale - 1).add(inverse.shift(-scale - 1)))
		step := next.sub(z).magnitude() - next.magnitude()
		converged := step < -2*z.bits()/3
		stalled := step < -z.bits()/4 && step >= last
		if (converged || stalled) && next.mul(next).sub(z.identity(n)).magnitude() < -involutionBits {
			return next, true
		}
		z, last = next, step
	}
	return z, false
}

// seemsStable reports whether the sign of a is -I. In discrete time it takes (a + I)⁻¹(a - I) instead.
func seemsStable[M rounded[M]](t lyapunov.Time, a M) bool {
	n, _ := a.dims()
	d, ok := a.dense()
	if !ok {
		return false
	}
	scale := lyapunov.Balance(d)
	a, one := a.scaled(scale.Inverse(), scale), a.identity(n)
	if t == lyapunov.Discrete {
		inverse, ok := a.add(one).inverse()
		if !ok {
			return false
		}
		a = inverse.mul(a.sub(one))
	}
	s, ok := sign(a, func(z M) M { return z })
	return ok && s.add(one).magnitude() < -involutionBits
}
