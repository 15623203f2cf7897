package balance

import (
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// unstableProjector returns the projector on the unstable modes of a drift, along the stable ones. It is (I + Z)/2,
// where Z has the eigenvectors of F and the eigenvalues ±1 by their side of the axis. Newton's iteration
// Z ← (Z + Z⁻¹)/2 tends to it from F (Roberts, 1980). In z it starts from (A + I)⁻¹ (A - I), which takes the circle
// to the axis.
func (k calculator) unstableProjector(f ballmat.Matrix) (ballmat.Matrix, bool) {
	identity, z := identityLike(f), f
	if k.time == lyapunov.Discrete {
		inverse, ok := k.GuessInverse(k.Add(f, identity.Shift(1)))
		if !ok {
			return z, false
		}
		z = k.product(inverse, f)
	}
	// Each step doubles a mode's distance from the axis, so there is no use in more steps than bits.
	for range k.Bits {
		inverse, ok := k.GuessInverse(z)
		if !ok {
			return z, false
		}
		// The error after a step is the square of that before it.
		converged := k.Sub(z, inverse).Magnitude() < -k.Bits/2
		scale := (inverse.Magnitude() - z.Magnitude()) / 2 // brings the modes about the unit circle
		z = k.Add(z.Shift(scale), inverse.Shift(-scale)).Shift(-1).Mid()
		if converged {
			return k.Add(identity, z).Shift(-1).Mid(), true
		}
	}
	return z, false
}

// restrict returns s on the range of a projector of the given rank, in states that are nearly orthonormal.
func (k calculator) restrict(s system, projector ballmat.Matrix, rank int) (system, bool) {
	var basis ballmat.Matrix
	found := guess.Try(func() bool {
		var svd mat.SVD
		dense, ok := projector.Dense()
		if !ok || !svd.Factorize(dense, mat.SVDThinU) {
			return false
		}
		var u mat.Dense
		svd.UTo(&u)
		basis, ok = ballmat.FromDense(&u)
		return ok
	})
	if !found {
		return system{}, false
	}
	// The basis is right only to float64, but its images lie in the two ranges to all their bits.
	basis = basis.Columns(rank)
	return k.project(s, k.product(projector.T(), basis), k.product(projector, basis))
}

// without returns s with the modes of a projector made stable and hidden, so that their Hankel singular values are 0.
func (k calculator) without(s system, projector ballmat.Matrix) system {
	others := k.Sub(identityLike(projector), projector)
	rate := 0 // which puts them at z = 0
	if k.time == lyapunov.Continuous {
		rate = s.f.Magnitude()
	}
	f := k.Sub(k.product(s.f, others), projector.Shift(rate)).Mid()
	return system{f, k.product(others, s.b), k.product(s.c, others)}
}
