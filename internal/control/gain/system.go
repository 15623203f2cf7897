package gain

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// A System is a model with at least one input and one output. D has its full size. A may be empty.
type System struct {
	Time       lyapunov.Time
	A, B, C, D matrix.Rat
}

func (s System) states() int {
	n, _ := s.A.Dims()
	return n
}

// A scaled is a System in ball arithmetic, with its states in other units and its transfer matrix divided by
// the level. Without states it has d alone.
type scaled struct {
	time       lyapunov.Time
	ar         ballmat.Arithmetic
	states     int
	a, b, c, d ballmat.Matrix
}

// scaled returns s over a positive level. Its states are the units times those of the result.
func (s System) scaled(ar ballmat.Arithmetic, units ballmat.Scale, level *big.Rat) scaled {
	outputs, _ := s.D.Dims()
	over := ar.From(matrix.Identity(outputs).Scale(new(big.Rat).Inv(level)))
	z := scaled{time: s.Time, ar: ar, states: s.states(), d: ar.Mul(over, ar.From(s.D))}
	if z.states == 0 {
		return z
	}
	z.a = ar.Scaled(units.Inverse(), s.A, units)
	z.b = ar.Scaled(units.Inverse(), s.B, nil)
	z.c = ar.Mul(over, ar.Scaled(nil, s.C, units))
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

// Units returns those of the states in which what enters each is about as large as what leaves it. Any would be right.
func (s System) Units() ballmat.Scale {
	a, okA := guess.Dense(s.A)
	b, okB := guess.Dense(s.B)
	c, okC := guess.Dense(s.C.Transpose())
	if !okA || !okB || !okC {
		return nil
	}
	// The inputs and outputs together count as one more state. No units change the diagonal, so it is left out.
	n := s.states()
	links := mat.NewDense(n+1, n+1, nil)
	links.Copy(a)
	for i := range n {
		links.Set(i, i, 0)
		links.Set(i, n, floats.Norm(b.RawRowView(i), math.Inf(1)))
		links.Set(n, i, floats.Norm(c.RawRowView(i), math.Inf(1)))
	}
	return lyapunov.Balance(links)[:n]
}
