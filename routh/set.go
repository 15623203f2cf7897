package routh

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/stability/cad"
	"github.com/bezout/bezout/internal/stability/gainset"
	"github.com/bezout/bezout/internal/stability/hurwitz"
)

// A Set is the parameters for which a family's Char keeps its degree and has every
// root in its Region, and each polynomial of Require is positive. It is open.
//
// Questions about a point are answered by counting roots there. Those about the
// whole set need its cylindrical decomposition, which is computed on first need, and
// kept. Its cost is doubly exponential in the number of parameters: milliseconds for
// two, up to seconds for three, and often out of reach for more than four. It grows
// steeply with the order too. So a bounded set of up to four gains that enter linearly,
// with a high order or several plants, is covered by boxes instead where that settles
// the question. The answers are exact and proved either way.
//
// A Set is safe to use from several goroutines.
type Set struct{ set gainset.Set }

// Progress says how far a long computation has come.
type Progress struct {
	Stage       string // for a Set "projecting", "lifting", "joining"; for Robust "subdividing", "solving"
	Done, Total int    // steps of that stage, which may differ greatly in cost
}

var errNoSet = errors.New("routh: the Set is not made; get one from Stabilizing")

// Stabilizing returns the exact set of the parameters that stabilize f.
//
// A root can enter or leave the region only through its boundary or through
// infinity. So the set is bounded by few polynomials: the leading coefficient, the
// conditions for a real root and for a pair of roots on the boundary, and those of
// Require. One point of each cell between them decides for the whole cell.
func Stabilizing(ctx context.Context, f Family) (*Set, error) {
	c, err := f.checked()
	if err != nil {
		return nil, err
	}
	return newSet(gainset.New(ctx, f.Parameters(), func(z *mpoly.Ring) []hurwitz.Family {
		return []hurwitz.Family{c.over(z)}
	}))
}

func newSet(set *gainset.Set, err error) (*Set, error) {
	if err != nil {
		return nil, prefixed(err)
	}
	return &Set{*set}, nil
}

// names returns the parameters, which must not be modified.
func (s *Set) names() []string { return s.set.Ring.Names() }

func (s *Set) check() error {
	if s == nil || s.set.Ring == nil {
		return errNoSet
	}
	return nil
}

// Parameters returns the names of the parameters.
func (s *Set) Parameters() []string {
	if s.check() != nil {
		return nil
	}
	return slices.Clone(s.names())
}

// Conditions returns inequalities that hold exactly on s, as [Family.Conditions] does.
// At a high order they may be formed only now, which can take long; that method takes a context.
func (s *Set) Conditions() System {
	if s.check() != nil {
		return System{Positive: public(nil, []mpoly.Poly{mpoly.NewRing().One().Neg()})}
	}
	return System{Positive: public(s.set.Ring, s.set.Conditions(s.set.Ring.Z()))}
}

// WithProgress returns the same set, whose long computations call report, from one
// goroutine at a time. The two share what they have computed.
func (s *Set) WithProgress(report func(Progress)) *Set {
	if s.check() != nil {
		return s
	}
	if report == nil {
		return &Set{*s.set.WithProgress(nil)}
	}
	stages := [...]string{cad.Projecting: "projecting", cad.Lifting: "lifting", cad.Joining: "joining"}
	return &Set{*s.set.WithProgress(func(stage cad.Stage, done, total int) { report(Progress{stages[stage], done, total}) })}
}

func (s *Set) point(at map[string]*big.Rat) ([]*big.Rat, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	point, err := s.set.Point(at)
	return point, prefixed(err)
}

// Contains reports whether a point, which must give every parameter, is in s.
func (s *Set) Contains(at map[string]*big.Rat) (bool, error) {
	point, err := s.point(at)
	return err == nil && s.set.Contains(s.set.Ring.Z(), point), err
}

// Slice returns the set of the other parameters, where some have the given values.
func (s *Set) Slice(ctx context.Context, at map[string]*big.Rat) (*Set, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	if err := checkNames("the slice", slices.Sorted(maps.Keys(at)), s.names()); err != nil {
		return nil, err
	}
	point := make([]*big.Rat, len(s.names()))
	for v, name := range s.names() {
		x, given := at[name]
		if given && x == nil {
			return nil, fmt.Errorf("routh: the slice has no value for %s", name)
		}
		point[v] = x
	}
	return newSet(s.set.Slice(ctx, point))
}

// Intersect returns the parameters that are in s and in all the others: the gains
// that stabilize several plants at once, say. Parameters are matched by name.
func (s *Set) Intersect(ctx context.Context, others ...*Set) (*Set, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	var sets []*gainset.Set
	for _, other := range others {
		if err := other.check(); err != nil {
			return nil, err
		}
		sets = append(sets, &other.set)
	}
	return newSet(s.set.Intersect(ctx, sets...))
}

// MarshalJSON implements [encoding/json.Marshaler] by refusing, since the set would be lost
// without a word. Store its [Family], or its Conditions.
func (*Set) MarshalJSON() ([]byte, error) {
	return nil, errors.New("routh: a Set cannot be stored; store its Family, or its Conditions")
}
