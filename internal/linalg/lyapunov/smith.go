package lyapunov

import "github.com/bezout/bezout/internal/linalg/ballmat"

// A Smith is a [Solver] in any precision, for a stable A (Smith, 1968). In discrete time the solution is
// the sum of A'ᵏ Q Aᵏ, and each of the powers A, A², A⁴, … doubles the number of its terms.
// In continuous time, with M = (γI - A)⁻¹, it is that sum for 2γ M - I and 2γ M'Q M.
type Smith struct {
	ar     ballmat.Arithmetic
	time   Time
	m      ballmat.Matrix
	gamma  int // its logarithm
	powers []ballmat.Matrix
}

// NewSmith returns the solver for the operator of a, or false if a does not seem stable at this precision.
func NewSmith(ar ballmat.Arithmetic, t Time, a ballmat.Matrix) (*Smith, bool) {
	s := &Smith{ar: ar, time: t}
	power := ar.Round(a).Mid()
	if t == Continuous {
		inverse, ok := ar.GuessInverse(power)
		if !ok {
			return nil, false
		}
		n, _ := a.Dims()
		s.gamma = (power.Magnitude() - inverse.Magnitude()) / 2 // midway between the fastest and the slowest mode
		s.m, ok = ar.GuessInverse(ar.Sub(ballmat.Identity(n).Shift(s.gamma), power))
		if !ok {
			return nil, false
		}
		power = ar.Sub(s.m.Shift(s.gamma+1), ballmat.Identity(n)).Mid()
	}
	// A term has the square of the power's size. Past these bounds it is lost in the first, or the first in it.
	// Each squaring doubles the error, so there is no use in more of them than bits.
	for range ar.Bits {
		size := 2 * power.Magnitude()
		switch {
		case size < -ar.Bits:
			return s, true
		case size > ar.Bits:
			return nil, false
		}
		s.powers = append(s.powers, power)
		power = ar.Mul(power, power).Mid()
	}
	return nil, false
}

// Solve implements [Solver].
func (s *Smith) Solve(q ballmat.Matrix) (ballmat.Matrix, bool) {
	x := s.ar.Round(q.Mid()).Mid()
	if s.time == Continuous {
		x = s.congruent(x, s.m).Shift(s.gamma + 1)
	}
	for _, power := range s.powers {
		x = s.ar.Add(x, s.congruent(x, power)).Mid()
	}
	return x.Symmetric(), true
}

// congruent returns about v' x v.
func (s *Smith) congruent(x, v ballmat.Matrix) ballmat.Matrix {
	return s.ar.Mul(v.T(), s.ar.Mul(x, v).Mid()).Mid()
}
