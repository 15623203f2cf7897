package gain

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
	spread := reach - delta + max(0, s.a.Magnitude()-slowest) // about the Gramian's condition, in bits
	coarse := s.rounded(min(s.ar.Bits, spread+spareBits))
	gramian, ok := coarse.gramian(delta)
	if !ok {
		return s, false
	}
	return s.changed(coarse.ar.GuessRoot(gramian))
}

// gramian returns about the P with L(P) + B B' + 2^delta I = 0, where L is the Lyapunov operator of A'. A solver
// in float64 corrects it for as long as each step halves the residual.
func (s scaled) gramian(delta int) (ballmat.Matrix, bool) {
	const spareBits = 10 // by which the residual's entries end below δ
	ar, a := s.ar, s.a.T().Mid()
	q := ar.Add(ar.Mul(s.b, s.b.T()), ballmat.Identity(s.states).Shift(delta)).Mid()
	p, residual := ballmat.Zero(s.states, s.states), q
	solver, ok := lyapunov.NewSchur(s.time, a, ar.Meter)
	for ok && residual.Magnitude() > delta-spareBits {
		var correction ballmat.Matrix
		if correction, ok = solver.Solve(residual); !ok {
			break
		}
		last := residual.Magnitude()
		p = ar.Add(p, correction).Symmetric()
		residual = ar.Add(s.time.Apply(ar, a, p), q).Mid()
		ok = residual.Magnitude() < last
	}
	return p, ok
}
