package riccati

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A Solution is proved: the stabilizing solution exists, each of its entries is within Error of that of X, Error is
// at most 1e-30 of the largest, and A - B Gain is stable. Gain is as accurate, or is 0 to 100 digits of X.
type Solution struct {
	Gain, X matrix.Rat
	Error   *big.Rat
}

// The precisions are multiples of the 56 bits that ballmat multiplies at a time.
const (
	residualBits = 224 // of the first residuals: 30 digits, and as many for the condition of the problem
	firstBits    = 112 // of the first guess beyond float64
)

// Quick returns the solution, if a guess in float64 leads to it. Its failure proves nothing. It fails if the
// solution is 0, since no error is small beside that.
func Quick(p Problem, meter work.Meter) (Solution, bool) {
	e := balanced(p, ballmat.Arithmetic{Bits: residualBits, Meter: meter})
	n, _ := p.A.Dims()
	// 0 is the more accurate start, but leads to the least solution, which leaves alone what the cost does not see.
	for _, start := range []ballmat.Matrix{ballmat.Zero(n, n), e.definiteStart()} {
		x, ok := e.guessFrom(start, approx.FloatBits)
		if !ok {
			continue
		}
		if s, ok := e.refine(x, e.schur); ok {
			return s, true
		}
	}
	return Solution{}, false
}

// schur is the solverFor in float64.
func (e equation) schur(closed ballmat.Matrix) (lyapunov.Solver, bool) {
	solver, ok := lyapunov.NewSchur(e.problem.Time, closed, e.ar.Meter)
	return solver, ok && solver.Excess() < 0
}

// Solve returns the solution, which must exist and not be 0. It doubles the precision until it has a proof, and so
// ends unless the meter ends it first. For weights that are not semidefinite only the meter is sure to.
func Solve(p Problem, meter work.Meter) Solution {
	e := balanced(p, ballmat.Arithmetic{Bits: residualBits, Meter: meter})
	for bits := firstBits; ; bits *= 2 {
		if s, ok := e.solveWith(bits); ok {
			return s
		}
	}
}

// solveWith is one round of Solve.
func (e equation) solveWith(bits int) (Solution, bool) {
	ar := ballmat.Arithmetic{Bits: bits, Meter: e.ar.Meter}
	e = e.in(ballmat.Arithmetic{Bits: bits + residualBits, Meter: ar.Meter})
	x, ok := e.guessFrom(e.definiteStart(), bits)
	if !ok {
		return Solution{}, false
	}
	// float64 can often correct a guess that it could not make, at a small part of the cost.
	if s, ok := e.refine(x, e.schur); ok {
		return s, true
	}
	return e.refine(x, func(closed ballmat.Matrix) (lyapunov.Solver, bool) {
		return lyapunov.NewSmith(ar, e.problem.Time, closed)
	})
}

// definiteStart returns a multiple of I, about as large as the solution for one state would be. For
// semidefinite weights, the recursion converges to the stabilizing solution from every positive definite start.
func (e equation) definiteStart() ballmat.Matrix {
	n, _ := e.a.Dims()
	a, q := e.a.Magnitude(), e.q.Magnitude()
	effort := e.r.Magnitude() - 2*e.b.Magnitude() // of R/B²
	size := max(q, effort)
	if e.problem.Time == lyapunov.Continuous {
		size = max(a+effort, (q+effort)/2)
	}
	if max(size, -size) > -ballmat.Nothing/4 { // it comes from a matrix of zeros
		size = 0
	}
	return ballmat.Identity(n).Shift(size)
}
