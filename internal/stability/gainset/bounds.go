package gainset

import (
	"math/big"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/stability/cad"
	"github.com/bezout/bezout/internal/stability/hurwitz"
)

// bounds are the polynomials that describe a set.
type bounds struct {
	conditions []mpoly.Poly // all are positive exactly on the set
	walls      []mpoly.Poly // the set is a union of components of their complement
}

// neverHold reports whether the conditions have come down to -1 > 0.
func (b *bounds) neverHold() bool { return len(b.conditions) == 1 && b.conditions[0].IsConstant() }

// bounds forms them on first need. Goroutines that ask at once may each do so, which
// spares them from waiting for one another's contexts.
func (s *Set) bounds(z *mpoly.Ring) *bounds {
	if b := s.known.bounds.Load(); b != nil {
		return b
	}
	b := &bounds{}
	for _, f := range s.Families {
		conditions, walls := f.Bounds(z)
		b.conditions, b.walls = append(b.conditions, conditions...), append(b.walls, walls...)
	}
	b.conditions = hurwitz.Simplified(z, b.conditions)
	if b.neverHold() {
		b.walls = nil
	}
	s.known.bounds.Store(b)
	return b
}

// Conditions returns polynomials that are all positive exactly on s. They must not be
// modified. z is that of s.Ring, or a copy that can be stopped.
func (s *Set) Conditions(z *mpoly.Ring) []mpoly.Poly { return s.bounds(z).conditions }

// problem returns s as package cad takes it. On a line there are few cells, so for a large
// set a root count in each costs less than the conditions.
func (s *Set) problem(z *mpoly.Ring) cad.Problem {
	if !s.lazy || z.Vars() != 1 {
		b := s.bounds(z)
		return cad.Problem{Walls: b.walls, Positive: b.conditions, Progress: s.progress}
	}
	p := cad.Problem{Inside: func(point []*big.Rat) bool { return s.Contains(z, point) }, Progress: s.progress}
	for _, f := range s.Families {
		necessary, walls := f.Walls(z)
		p.Positive, p.Walls = append(p.Positive, necessary...), append(p.Walls, walls...)
	}
	return p
}
