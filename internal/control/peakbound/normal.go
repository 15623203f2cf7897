package peakbound

import (
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// normalized returns s in states in which its Gramian of reachability is about I, or for an unstable s a diagonal
// of signs. It reports false if it finds none.
//
// The Hankel singular values are at most the peak. So in such states C is no larger than the peak makes it, and
// nothing cancels in the output, as nearly all does in the difference of two like models. An input of the gain √δ
// to every state keeps the Gramian nonsingular, and δ is so small that its effect on the output is at most about 1.
func (s scaled) normalized() (scaled, bool) {
	const spareBits = 112 // for the states that result
	if s.b.Magnitude() == ballmat.Nothing || s.c.Magnitude() == ballmat.Nothing {
		return s, false
	}
	slowest, reach := s.slowest(), 2*s.b.Magnitude()
	delta := min(reach, 2*(slowest-s.c.Magnitude()))
	spread := reach - delta + 2*max(0, s.a.Magnitude()-slowest) // about the Gramian's condition, in bits
	coarse := s.rounded(min(s.ar.Bits, spread+spareBits))
	gramian, ok := coarse.gramian(delta)
	if !ok {
		return s, false
	}
	return s.changed(coarse.ar.GuessRoot(gramian))
}

// gramian returns about the P with L(P) + B B' + 2^delta I = 0, where L is the Lyapunov operator of A'. Where a solver in
// float64 cannot find it, one in full precision still can for a stable A.
func (s scaled) gramian(delta int) (ballmat.Matrix, bool) {
	a := s.a.T().Mid()
	if solver, ok := lyapunov.NewSchur(s.time, a, s.ar.Meter); ok {
		if p, ok := s.gramianBy(solver, delta); ok {
			return p, true
		}
	}
	solver, ok := lyapunov.NewSmith(s.ar, s.time, a)
	if !ok {
		return ballmat.Matrix{}, false
	}
	return s.gramianBy(solver, delta)
}

// gramianBy corrects the Gramian for as long as each step gains some bits. The first need not, since its residual is
// that of rounding a P which may be far larger than B B'.
func (s scaled) gramianBy(solver lyapunov.Solver, delta int) (ballmat.Matrix, bool) {
	const (
		spareBits = 10 // by which the residual's entries end below δ
		leastGain = 4  // bits for each step
	)
	ar, a := s.ar, s.a.T().Mid()
	q := ar.Add(ar.Mul(s.b, s.b.T()), ballmat.Identity(s.states).Shift(delta)).Mid()
	p, residual := ballmat.Zero(s.states, s.states), q
	for last := -ballmat.Nothing; ; last = residual.Magnitude() {
		correction, ok := solver.Solve(residual)
		if !ok {
			return p, false
		}
		p = ar.Add(p, correction).Symmetric()
		residual = ar.Add(s.time.Apply(ar, a, p), q).Mid()
		if residual.Magnitude() <= delta-spareBits {
			return p, true
		}
		if residual.Magnitude() > last-leastGain {
			return p, false
		}
	}
}
