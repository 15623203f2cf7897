package balance

import (
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// A system is a model without its D, in approximate numbers. In place of A it has the drift F, which is A in s and
// A - I in z. So frequency 0 is where F x + B u = 0 in either time, and the poles of a fast sampling keep their digits.
type system struct{ f, b, c ballmat.Matrix }

// A calculator computes with the centres of balls, in one precision and for one time.
type calculator struct {
	ballmat.Arithmetic
	time lyapunov.Time
}

// product returns about the product of its arguments.
func (k calculator) product(first ballmat.Matrix, rest ...ballmat.Matrix) ballmat.Matrix {
	for _, next := range rest {
		first = k.Mul(first.Mid(), next.Mid())
	}
	return first.Mid()
}

func identityLike(m ballmat.Matrix) ballmat.Matrix {
	n, _ := m.Dims()
	return ballmat.Identity(n)
}

// stateMatrix returns the A of a drift.
func (k calculator) stateMatrix(f ballmat.Matrix) ballmat.Matrix {
	if k.time == lyapunov.Continuous {
		return f
	}
	return k.Add(f, identityLike(f)).Mid()
}

// project returns s on the range of v, along the kernel of w'. That is (W F v, W B, C v) for W = (w'v)⁻¹ w'.
func (k calculator) project(s system, w, v ballmat.Matrix) (system, bool) {
	inverse, ok := k.GuessInverse(k.product(w.T(), v))
	if !ok {
		return system{}, false
	}
	left := k.product(inverse, w.T())
	return system{k.product(left, s.f, v), k.product(left, s.b), k.product(s.c, v)}, true
}

// reciprocal returns (F⁻¹, F⁻¹B, C F⁻¹), and so undoes itself. It trades frequency 0 for infinity: at 1/x its transfer
// matrix is G(0) - G(x), where G(x) = C (x I - F)⁻¹ B. Residualization is the truncation of the reciprocal.
func (k calculator) reciprocal(s system) (system, bool) {
	inverse, ok := k.GuessInverse(s.f)
	if !ok {
		return system{}, false
	}
	return system{inverse, k.product(inverse, s.b), k.product(s.c, inverse)}, true
}

// mirror returns a system whose poles are the images of those of s in the boundary, and whose states have the same gains
// from the inputs and to the outputs on it. In z, the new drift is A⁻¹ - I = -A⁻¹ F.
func (k calculator) mirror(s system) (system, bool) {
	if k.time == lyapunov.Continuous {
		return system{s.f.Neg(), s.b, s.c}, true
	}
	inverse, ok := k.GuessInverse(k.stateMatrix(s.f))
	if !ok {
		return system{}, false
	}
	return system{k.product(inverse, s.f).Neg(), k.product(inverse, s.b), k.product(s.c, inverse)}, true
}

// A gramian solves the Lyapunov equation of one stable matrix.
type gramian struct {
	a      ballmat.Matrix
	solver *lyapunov.Smith
	value  ballmat.Matrix // the solution for the right side
	right  ballmat.Matrix
}

// gramians returns P and Q, or false if s does not seem stable.
func (k calculator) gramians(s system) (p, q gramian, ok bool) {
	a := k.stateMatrix(s.f)
	p, okP := k.gramian(a.T(), s.b.T())
	q, okQ := k.gramian(a, s.c)
	return p, q, okP && okQ
}

func (k calculator) gramian(a, c ballmat.Matrix) (gramian, bool) {
	solver, ok := lyapunov.NewSmith(k.Arithmetic, k.time, a)
	if !ok {
		return gramian{}, false
	}
	right := k.product(c.T(), c)
	value, ok := solver.Solve(right)
	return gramian{a, solver, value, right}, ok
}

// noise returns the magnitude of the error in a Gramian's entries, as the correction for its residual shows it.
func (k calculator) noise(g gramian) int {
	correction, _ := g.solver.Solve(k.Add(k.time.Apply(k.Arithmetic, g.a, g.value), g.right))
	return max(correction.Magnitude(), g.value.Magnitude()-k.Bits)
}
