package riccati

import (
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
)

// Approximate returns about the stabilizing solution of
//
//	a'X + X a - X g X + h = 0,   or   a'X (I + g X)⁻¹ a - X + h = 0,
//
// symmetric and without a proof, or false. Up to [approx.FloatBits] it works in float64. Neither g nor h need be
// definite. In continuous time it loses the fewest digits if 1 lies midway between the fastest and the slowest mode,
// and it fails if 1 is itself a mode.
func Approximate(ar ballmat.Arithmetic, t lyapunov.Time, a, g, h ballmat.Matrix) (ballmat.Matrix, bool) {
	x, ok := doubleBalls(ar, method{time: t, aroundOne: true}, centred[ballmat.Matrix]{a, g, h})
	if !ok {
		return ballmat.Matrix{}, false
	}
	return x.Symmetric(), true
}

// GuessDiscrete returns about the stabilizing solution of X = h + a'X (I + g X)⁻¹ a, in float64 and
// without a proof, or false. gonum may panic in it, so it belongs in [guess.Try].
func GuessDiscrete(a, g, h *mat.Dense) (*mat.Dense, bool) {
	return doubleFloats(nil, method{time: lyapunov.Discrete}, centred[*mat.Dense]{a, g, h})
}

// guessFrom returns a symmetric candidate, by doubling around a start in so many bits. Up to
// [approx.FloatBits] that is in float64.
func (e equation) guessFrom(start ballmat.Matrix, bits int) (ballmat.Matrix, bool) {
	c, ok := e.around(start)
	if !ok {
		return start, false
	}
	difference, ok := doubleBalls(ballmat.Arithmetic{Bits: bits, Meter: e.ar.Meter}, method{time: e.problem.Time}, c)
	if !ok {
		return start, false
	}
	return e.ar.Add(start, difference).Symmetric(), true
}

// A method says how an equation is made discrete, if it is not.
type method struct {
	time      lyapunov.Time
	aroundOne bool // γ is 1, and not chosen from the equation's size
}

// doubleBalls is double in the precision of ar.
func doubleBalls(ar ballmat.Arithmetic, how method, c centred[ballmat.Matrix]) (x ballmat.Matrix, ok bool) {
	if ar.Bits > approx.FloatBits {
		wide := func(m ballmat.Matrix) approx.Wide { return approx.NewWide(ar.Round(m), ar) }
		solution, ok := double(how, centred[approx.Wide]{wide(c.a), wide(c.g), wide(c.h)})
		return solution.Ball(), ok
	}
	a, okA := c.a.Dense()
	g, okG := c.g.Dense()
	h, okH := c.h.Dense()
	var solution *mat.Dense
	ok = okA && okG && okH && guess.Try(func() (found bool) {
		solution, found = doubleFloats(ar.Meter, how, centred[*mat.Dense]{a, g, h})
		return found
	})
	if !ok {
		return x, false
	}
	return ballmat.FromDense(solution)
}

// doubleFloats is double in float64.
func doubleFloats(meter work.Meter, how method, c centred[*mat.Dense]) (*mat.Dense, bool) {
	narrow := func(m *mat.Dense) approx.Narrow { return approx.NewNarrow(m, meter) }
	solution, ok := double(how, centred[approx.Narrow]{narrow(c.a), narrow(c.g), narrow(c.h)})
	if !ok {
		return nil, false
	}
	return solution.Dense()
}

// maxGrowth, times the precision, is the magnitude of a² at which doubling counts as diverged.
const maxGrowth = 2

// double returns about the stabilizing solution of c, or false.
//
// In discrete time, h is the first step of the recursion E⁺ = h + a'E (I + g E)⁻¹ a from 0, and two steps of it
// are one step of a recursion of the same form (Anderson, 1978; Chu, Fan and Lin, 2005). After k such
// doublings a behaves as the power 2^k of the closed loop, and the error of h as its square.
func double[M approx.Matrix[M]](how method, c centred[M]) (solution M, ok bool) {
	if how.time == lyapunov.Continuous {
		c, ok = cayley(c, how.aroundOne)
		if !ok {
			return solution, false
		}
	}
	n, _ := c.a.Dims()
	identity, bits := c.a.Identity(n), c.a.Bits()
	// A mode that needs more doublings than there are bits is on the boundary to this precision.
	for range bits {
		size := 2 * c.a.Magnitude()
		if size < -bits {
			return c.h, true
		}
		v, ok := identity.Add(c.g.Mul(c.h)).Inverse()
		if !ok || size > maxGrowth*bits {
			break
		}
		va, at := v.Mul(c.a), c.a.T()
		c = centred[M]{
			a: c.a.Mul(va),
			g: c.g.Add(c.a.Mul(v.Mul(c.g)).Mul(at)),
			h: c.h.Add(at.Mul(c.h.Mul(va))),
		}
	}
	return solution, false
}

// cayley returns the discrete equation with the solutions of a continuous one, whose modes s become
// (s + γ)/(s - γ). With U = (a - γI)⁻¹ and W = (a' - γI + h U g)⁻¹, it has I + 2γ W', 2γ U g W and 2γ W h U. It
// reports false if an inverse does not exist.
//
// Unless it is to be 1, γ is about the size of the Hamiltonian matrix, and above it, so that both do.
func cayley[M approx.Matrix[M]](c centred[M], aroundOne bool) (centred[M], bool) {
	const above = 2 // bits
	gamma := 0      // its logarithm
	if !aroundOne {
		gamma = max(c.a.Magnitude(), (c.g.Magnitude()+c.h.Magnitude())/2) + above
	}
	if gamma < ballmat.Nothing/4 { // a is 0, and so is g or h
		return c, false
	}
	n, _ := c.a.Dims()
	identity := c.a.Identity(n)
	lowered := c.a.Sub(identity.Shift(gamma))
	u, ok := lowered.Inverse()
	if !ok {
		return c, false
	}
	ug := u.Mul(c.g)
	w, ok := lowered.T().Add(c.h.Mul(ug)).Inverse()
	if !ok {
		return c, false
	}
	w = w.Shift(gamma + 1)
	return centred[M]{identity.Add(w.T()), ug.Mul(w), w.Mul(c.h.Mul(u))}, true
}
