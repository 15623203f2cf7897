package riccati

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// enclose returns the feedback of a ball around at.x that is proved to hold the stabilizing solution, as the
// package's comment derives. at.x is symmetric, and has the radius 0 and this residual.
func (e equation) enclose(at feedback, residual ballmat.Matrix, c lyapunov.Certificate) (feedback, bool) {
	radius := radiusFor(residual, c)
	all, ok := e.feedbackAt(at.x.Widen(radius))
	if !ok {
		return feedback{}, false
	}
	h := product(e.b.Norm(), radius)
	if e.problem.Time == lyapunov.Discrete {
		h.Mul(h, at.closed.Norm())
	}
	mapsIntoItself := product(h, h, all.inverse.Norm()).Cmp(residual.Norm()) <= 0
	return all, mapsIntoItself && e.stabilizes(all.closed, c)
}

// radiusFor returns r = 2 p ‖F(X)‖.
func radiusFor(residual ballmat.Matrix, c lyapunov.Certificate) *big.Rat {
	return product(big.NewRat(2, 1), c.InverseNorm(), residual.Norm())
}

// stabilizes reports whether c proves every closed loop in the ball stable.
func (e equation) stabilizes(closed ballmat.Matrix, c lyapunov.Certificate) bool {
	return c.Unstable() == 0 && c.Covers(e.ar, closed)
}

func product(factors ...*big.Rat) *big.Rat {
	z := big.NewRat(1, 1)
	for _, x := range factors {
		z.Mul(z, x)
	}
	return z
}
