package gainset

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/multivar/qring"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/cad"
	"github.com/bezout/bezout/internal/stability/cover"
	"github.com/bezout/bezout/internal/stability/hurwitz"
)

// A Set is the parameters that stabilize each of some families. Its fields must not be
// modified. It is safe to use from several goroutines.
type Set struct {
	Ring     *qring.Ring // of the parameters
	Families []hurwitz.Family

	degree   int  // about that of the walls' product
	lazy     bool // it is large and its parameters enter linearly, so few questions need its bounds
	progress func(stage cad.Stage, done, total int)
	known    *knowledge
}

// Space returns the ring of some parameters.
func Space(names []string) (*qring.Ring, error) {
	return qring.NewRing(names, lexBlocks(len(names))...)
}

func lexBlocks(vars int) []mpoly.Block {
	if vars == 0 {
		return nil
	}
	return []mpoly.Block{{Kind: mpoly.Lex, Size: vars}}
}

// New returns the set on which all the families are stable. They are built over z, whose
// variables are the parameters.
func New(ctx context.Context, parameters []string, families func(z *mpoly.Ring) []hurwitz.Family) (*Set, error) {
	r, err := Space(parameters)
	if err != nil {
		return nil, err
	}
	s := &Set{Ring: r, known: newKnowledge()}
	err = s.compute(ctx, func(z *mpoly.Ring) {
		s.Families = families(z)
		s.degree = wallDegree(z, s.Families)
		// Forming the bounds later must not overflow, and a condition may be a square.
		s.lazy = s.large() && s.degree < mpoly.MaxDegree/2 && cover.Linear(z, s.Families)
		if !s.lazy {
			s.bounds(z)
		}
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}

// compute runs arithmetic that stops when ctx ends, or when a degree overflows.
func (s *Set) compute(ctx context.Context, arithmetic func(z *mpoly.Ring)) error {
	z := s.Ring.Z().With(ctx)
	return work.Guard(func() {
		z.Poll()
		arithmetic(z)
	})
}

// WithProgress returns the same set, whose long computations call report unless it is
// nil. The two share what they have computed.
func (s *Set) WithProgress(report func(stage cad.Stage, done, total int)) *Set {
	with := *s
	with.progress = report
	return &with
}

// derive is New for a set that reports its progress as s does.
func (s *Set) derive(ctx context.Context, parameters []string, families func(z *mpoly.Ring) []hurwitz.Family) (*Set, error) {
	derived, err := New(ctx, parameters, families)
	if err != nil {
		return nil, err
	}
	return derived.WithProgress(s.progress), nil
}

// Point lists the values of the parameters, of which none may be missing.
func (s *Set) Point(at map[string]*big.Rat) ([]*big.Rat, error) {
	return s.Ring.Point(at, upTo(len(s.Ring.Names())))
}

// Contains reports whether a point is in s, by counting roots.
func (s *Set) Contains(z *mpoly.Ring, point []*big.Rat) bool {
	return !slices.ContainsFunc(s.Families, func(f hurwitz.Family) bool { return !f.StableAt(z, point) })
}

// Slice returns the set of the parameters that are nil in point, where the others have
// their values.
func (s *Set) Slice(ctx context.Context, point []*big.Rat) (*Set, error) {
	var rest []string
	to := make([]int, len(point))
	for v, name := range s.Ring.Names() {
		to[v] = len(rest)
		if point[v] == nil {
			rest = append(rest, name)
		}
	}
	return s.derive(ctx, rest, func(z *mpoly.Ring) (families []hurwitz.Family) {
		own := s.Ring.Z()
		for _, f := range s.Families {
			families = append(families, f.Fix(s.Ring, own, point).Import(z, own, to))
		}
		return families
	})
}

// Intersect returns the points that are in s and in all the others. Parameters are
// matched by name, and come in the order of their first appearance.
func (s *Set) Intersect(ctx context.Context, others ...*Set) (*Set, error) {
	sets := append([]*Set{s}, others...)
	var names []string
	to := make([][]int, len(sets))
	for i, set := range sets {
		for _, name := range set.Ring.Names() {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
			to[i] = append(to[i], slices.Index(names, name))
		}
	}
	return s.derive(ctx, names, func(z *mpoly.Ring) (families []hurwitz.Family) {
		for i, set := range sets {
			for _, f := range set.Families {
				families = append(families, f.Import(z, set.Ring.Z(), to[i]))
			}
		}
		return families
	})
}

// Where returns the part of s on which each of some polynomials is positive.
func (s *Set) Where(ctx context.Context, positive []mpoly.Poly) (*Set, error) {
	return s.derive(ctx, s.Ring.Names(), func(z *mpoly.Ring) []hurwitz.Family {
		rootless := hurwitz.Family{Var: s.Families[0].Var, Coeffs: []mpoly.Poly{z.One()}, Require: positive}
		return append(slices.Clone(s.Families), rootless)
	})
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
