package riccati

import (
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

const (
	// A step that shrinks the correction by fewer than so many bits is slow, and the next gets a new solver.
	fastBits = 8
	// So does the step after a correction within so many bits of X, which moves the closed loop.
	settledBits = 44
	// After so many slow steps, or so many in all, a better guess is the cheaper way.
	maxSlowSteps, maxSteps = 10, 100
	// A residual that is within so many bits of its radius is noise, and gets moreBits of precision.
	noiseBits, moreBits = 8, 112
)

// A solverFor returns a solver for the Lyapunov operator of a closed loop, or false if that seems unstable.
type solverFor func(closed ballmat.Matrix) (lyapunov.Solver, bool)

// A newton corrects a candidate X by the solution E of L(E) + F(X) = 0. It keeps the solver of an earlier
// closed loop for as long as that serves.
type newton struct {
	equation
	solverFor   solverFor
	solver      lyapunov.Solver       // nil if the next step is to make one
	certificate *lyapunov.Certificate // nil until one is needed
	last        int                   // the magnitude of the last correction
	slowSteps   int
}

// unknown is a magnitude above all others.
const unknown = -ballmat.Nothing

// refine corrects the symmetric x until it has a proof. It reports false if the corrections do not converge.
func (e equation) refine(x ballmat.Matrix, solverFor solverFor) (Solution, bool) {
	w := newton{equation: e, solverFor: solverFor, last: unknown}
	for step := 0; step < maxSteps && w.slowSteps < maxSlowSteps; step++ {
		at, ok := w.feedbackAt(x)
		if !ok {
			break
		}
		residual := w.residual(at)
		correction, ok := w.correction(at, residual)
		if !ok {
			break
		}
		if correction.Magnitude() < x.Magnitude()-sharpBits {
			if s, ok := w.prove(at, residual); ok {
				return s, true
			}
		}
		w.adapt(x, residual, correction)
		x = w.ar.Add(x, correction).Mid()
	}
	return Solution{}, false
}

func (w *newton) correction(at feedback, residual ballmat.Matrix) (ballmat.Matrix, bool) {
	if w.solver == nil {
		solver, ok := w.solverFor(at.closed)
		if !ok {
			return ballmat.Matrix{}, false
		}
		w.solver, w.certificate = solver, nil
	}
	return w.solver.Solve(residual.Mid())
}

// prove returns the solution, if the candidate is near enough.
func (w *newton) prove(at feedback, residual ballmat.Matrix) (Solution, bool) {
	if w.certificate == nil {
		c, ok := lyapunov.Certify(w.ar, w.problem.Time, at.closed.Mid(), w.solver)
		if !ok {
			w.solver = nil
			w.slowSteps += maxSlowSteps / 2 // a second solver is worth trying, and a third is not
			return Solution{}, false
		}
		w.certificate = &c
	}
	c := *w.certificate
	if w.unscaled(at.x.Widen(radiusFor(residual, c))).sharpness() < sharpBits {
		return Solution{}, false
	}
	if all, ok := w.enclose(at, residual, c); ok {
		return w.solution(all, c)
	}
	if !c.Covers(w.ar, at.closed.Mid()) { // the closed loop has moved since
		w.certificate = nil
	}
	return Solution{}, false
}

// adapt raises the precision, or drops the solver, if that is what holds the steps back.
func (w *newton) adapt(x, residual, correction ballmat.Matrix) {
	size := correction.Magnitude()
	switch {
	case residual.Magnitude() <= residual.RadiusMagnitude()+noiseBits:
		w.equation = w.in(ballmat.Arithmetic{Bits: w.ar.Bits + moreBits, Meter: w.ar.Meter})
		size = unknown
	case size > w.last-fastBits:
		w.solver = nil
		w.slowSteps++
	case size > x.Magnitude()-settledBits:
		w.solver = nil
	}
	w.last = size
}
