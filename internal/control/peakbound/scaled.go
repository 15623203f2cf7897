package peakbound

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// A scaled is a model in ball arithmetic, with its states in other units and its transfer matrix divided by
// the level. Without states it has d alone.
type scaled struct {
	time       lyapunov.Time
	ar         ballmat.Arithmetic
	states     int
	a, b, c, d ballmat.Matrix
}

// newScaled returns m over a positive level, in balanced states. m has at least one input and one output.
func newScaled(ar ballmat.Arithmetic, m realization.Model, level *big.Rat) scaled {
	states, _ := m.A.Dims()
	outputs, _ := m.D.Dims()
	over := ar.From(matrix.Identity(outputs).Scale(new(big.Rat).Inv(level)))
	z := scaled{time: lyapunov.TimeOf(m.Var), ar: ar, states: states, d: ar.Mul(over, ar.From(m.D))}
	if states == 0 {
		return z
	}
	units, _ := ballmat.BalanceSystem(m.A, m.B, m.C)
	z.a = ar.Scaled(units.Inverse(), m.A, units)
	z.b = ar.Scaled(units.Inverse(), m.B, nil)
	z.c = ar.Mul(over, ar.Scaled(nil, m.C, units))
	if z.b.Magnitude() != ballmat.Nothing && z.c.Magnitude() != ballmat.Nothing {
		excess := (z.c.Magnitude() - z.b.Magnitude()) / 2
		z.b, z.c = z.b.Shift(excess), z.c.Shift(-excess)
	}
	return z
}

// rounded returns a system with states in a lower precision.
func (s scaled) rounded(bits int) scaled {
	s.ar.Bits = bits
	s.a, s.b, s.c, s.d = s.ar.Round(s.a), s.ar.Round(s.b), s.ar.Round(s.c), s.ar.Round(s.d)
	return s
}

// changed returns s in the states z, where x = t z. It reports false unless t is proved nonsingular.
func (s scaled) changed(t ballmat.Matrix) (scaled, bool) {
	inverse, ok := s.ar.Inverse(t)
	if ok {
		s.a, s.b, s.c = s.ar.Mul(inverse, s.ar.Mul(s.a, t)), s.ar.Mul(inverse, s.b), s.ar.Mul(s.c, t)
	}
	return s, ok
}
