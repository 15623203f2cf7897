package peakbound

import (
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// proves reports whether the symmetric x shows that the peak of s is below 1. Without states x is not used.
//
// The form of the package's comment is minus that of [P, -M; -M', S], with
//
//	P = -L(X) - C'C,   M = X B + C'D,     S = I - D'D           in continuous time,
//	P = -L(X) - C'C,   M = A'X B + C'D,   S = I - D'D - B'X B   in discrete time.
//
// That is positive definite if S and P - M S⁻¹M' are.
func (s scaled) proves(x ballmat.Matrix) bool {
	ar := s.ar
	room := s.room()
	if s.states == 0 {
		return ar.PositiveDefinite(room)
	}
	m := ar.Mul(x, s.b)
	if s.time == lyapunov.Discrete {
		room = ar.Sub(room, ar.Mul(s.b.T(), m))
		m = ar.Mul(s.a.T(), m)
	}
	m = ar.Add(m, ar.Mul(s.c.T(), s.d))
	inverse, ok := ar.Inverse(room)
	if !ok || !ar.PositiveDefinite(room) {
		return false
	}
	p := ar.Add(s.time.Apply(ar, s.a, x), ar.Mul(s.c.T(), s.c)).Neg()
	return ar.PositiveDefinite(ar.Sub(p, ar.Mul(ar.Mul(m, inverse), m.T())))
}

// room returns I - D'D.
func (s scaled) room() ballmat.Matrix {
	_, inputs := s.d.Dims()
	return s.ar.Sub(ballmat.Identity(inputs), s.ar.Mul(s.d.T(), s.d))
}
