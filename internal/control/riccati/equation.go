package riccati

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// A Problem is the data of an equation, with at least one state and one input. In continuous time R is nonsingular.
type Problem struct {
	Time          lyapunov.Time
	A, B, Q, R, N matrix.Rat
}

// An equation is a Problem in ball arithmetic, with its states and inputs in other units: the problem's
// are the scales times these.
type equation struct {
	problem        Problem
	states, inputs ballmat.Scale
	ar             ballmat.Arithmetic
	a, b, q, r, n  ballmat.Matrix
}

// in returns e in another arithmetic, or after a change of its scales.
func (e equation) in(ar ballmat.Arithmetic) equation {
	e.ar = ar
	e.a = ar.Scaled(e.states.Inverse(), e.problem.A, e.states)
	e.b = ar.Scaled(e.states.Inverse(), e.problem.B, e.inputs)
	e.q = ar.Scaled(e.states, e.problem.Q, e.states)
	e.r = ar.Scaled(e.inputs, e.problem.R, e.inputs)
	e.n = ar.Scaled(e.states, e.problem.N, e.inputs)
	return e
}

// A feedback holds M, S⁻¹, the gain and the closed loop, for every symmetric matrix in x.
type feedback struct {
	x, m, inverse, gain, closed ballmat.Matrix
}

// feedbackAt returns the feedback of x. It reports false unless S is proved nonsingular.
func (e equation) feedbackAt(x ballmat.Matrix) (feedback, bool) {
	ar := e.ar
	m, s := ar.Mul(x, e.b), e.r
	if e.problem.Time == lyapunov.Discrete {
		s = ar.Add(s, ar.Mul(e.b.T(), m))
		m = ar.Mul(e.a.T(), m)
	}
	m = ar.Add(m, e.n)
	inverse, ok := ar.Inverse(s)
	if !ok {
		return feedback{}, false
	}
	gain := ar.Mul(inverse, m.T())
	return feedback{x, m, inverse, gain, e.closedBy(gain)}, true
}

// closedBy returns A - B gain.
func (e equation) closedBy(gain ballmat.Matrix) ballmat.Matrix {
	return e.ar.Sub(e.a, e.ar.Mul(e.b, gain))
}

// residual returns F(X).
func (e equation) residual(f feedback) ballmat.Matrix {
	linear := e.problem.Time.Apply(e.ar, e.a, f.x)
	return e.ar.Add(linear, e.ar.Sub(e.q, e.ar.Mul(f.m, f.gain)))
}

// A centred is the equation for E around an X, without radii. With the closed loop a, g = B S⁻¹B' and h = F(X), it is
//
//	a'E + E a - E g E + h = 0,   or   a'E (I + g E)⁻¹ a - E + h = 0.
type centred[M any] struct{ a, g, h M }

// around returns the equation for the difference of the solution from x.
func (e equation) around(x ballmat.Matrix) (centred[ballmat.Matrix], bool) {
	f, ok := e.feedbackAt(x)
	if !ok {
		return centred[ballmat.Matrix]{}, false
	}
	g := e.ar.Mul(e.ar.Mul(e.b, f.inverse), e.b.T())
	return centred[ballmat.Matrix]{f.closed.Mid(), g.Mid(), e.residual(f).Mid()}, true
}

// balanced returns the equation of p in units that bring R's diagonal near 1, and balance the Hamiltonian
// matrix as well as a change of states can. Any units would be right.
func balanced(p Problem, ar ballmat.Arithmetic) equation {
	n, _ := p.A.Dims()
	e := equation{problem: p, inputs: unitDiagonal(p.R)}
	a, okA := guess.Dense(p.A)
	b, okB := guess.Dense(p.B)
	q, okQ := guess.Dense(p.Q)
	if !okA || !okB || !okQ {
		return e.in(ar)
	}
	b.Apply(func(_, j int, x float64) float64 { return math.Ldexp(x, e.inputs[j]) }, b)
	hamiltonian := mat.NewDense(2*n, 2*n, nil) // but for signs, N, and R off its diagonal
	block := func(i, j int) *mat.Dense { return hamiltonian.Slice(i, i+n, j, j+n).(*mat.Dense) }
	block(0, 0).Copy(a)
	block(0, n).Mul(b, b.T())
	block(n, 0).Copy(q)
	block(n, n).Copy(a.T())
	e.states = ballmat.BalanceHamiltonian(hamiltonian)
	return e.in(ar)
}
