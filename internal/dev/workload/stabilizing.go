package workload

import (
	"context"
	"fmt"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A Loop is a characteristic polynomial as text. The first of its variables, which
// are parted by spaces, is that of the roots, and the others are gains.
type Loop struct{ Name, Vars, Char string }

// Loops returns stable plants under controllers of one to three gains.
func Loops() []Loop {
	var all []Loop
	for i, c := range []struct {
		name, gains, den, num string
		order                 int
	}{
		{"gain", "k", "1", "k", 8},
		{"PI", "kp ki", "s", "kp*s + ki", 8},
		{"first order", "a b c", "s + c", "a*s + b", 3},
		{"PID", "kp ki kd", "s", "kd*s^2 + kp*s + ki", 4},
		{"PID", "kp ki kd", "s", "kd*s^2 + kp*s + ki", 6},
	} {
		s := New(i, c.order)
		char := fmt.Sprintf("(%s)*(%v) + (%s)*(%v)", c.den, s.Hurwitz(c.order), c.num, s.Poly(poly.S, c.order/2, 2, false))
		all = append(all, Loop{fmt.Sprintf("%s, order %d", c.name, c.order), "s " + c.gains, char})
	}
	return all
}

// FlexibleTransmission returns the three loads of the benchmark of Landau, Rey, Karimi, Voda
// and Franco (European Journal of Control 1(2), 1995).
func FlexibleTransmission() []lti.TF {
	return []lti.TF{
		lti.MustParse("(0.28261z^-3 + 0.50666z^-4)/(1 - 1.41833z^-1 + 1.58939z^-2 - 1.31608z^-3 + 0.88642z^-4), dt = 0.05"),
		lti.MustParse("(0.10276z^-3 + 0.18123z^-4)/(1 - 1.99185z^-1 + 2.20265z^-2 - 1.84083z^-3 + 0.89413z^-4), dt = 0.05"),
		lti.MustParse("(0.06408z^-3 + 0.10407z^-4)/(1 - 2.09679z^-1 + 2.31962z^-2 - 1.93353z^-3 + 0.87129z^-4), dt = 0.05"),
	}
}

// A LargeSet is the gains of a controller that stabilize each of some plants, and keep some inequalities.
type LargeSet struct {
	Name       string
	Plants     []lti.TF
	Family     func(lti.TF) (routh.Family, error)
	Require    []string
	Components int
}

// LargeSets returns sets with a long dead time or with several plants.
func LargeSets() []LargeSet {
	delayed, loads := []lti.TF{SampledDeadTime(40)}, FlexibleTransmission()
	return []LargeSet{
		{"PI, dead time of 40", delayed, lti.PIFamily, nil, 1},
		{"PID, three loads", loads, lti.PIDFamily, nil, 1},
		{"PID, three loads, kp > 1", loads, lti.PIDFamily, []string{"kp > 1"}, 0},
	}
}

// Set returns l as a set of which nothing is known yet.
func (l LargeSet) Set(ctx context.Context) (*routh.Set, error) {
	var sets []*routh.Set
	for _, plant := range l.Plants {
		family, err := l.Family(plant)
		if err == nil {
			family, err = family.Restrict(l.Require...)
		}
		if err != nil {
			return nil, err
		}
		set, err := routh.Stabilizing(ctx, family)
		if err != nil {
			return nil, err
		}
		sets = append(sets, set)
	}
	return sets[0].Intersect(ctx, sets[1:]...)
}

// A Question is asked of a set. Ask reports whether the answer fits the number of its components.
type Question struct {
	Name string
	Ask  func(ctx context.Context, s *routh.Set, components int) (bool, error)
}

// Questions returns those that are timed on a [LargeSet].
func Questions() []Question {
	return []Question{
		{"Sample", func(ctx context.Context, s *routh.Set, components int) (bool, error) {
			at, ok, err := s.Sample(ctx)
			if !ok {
				return components == 0, err
			}
			return s.Contains(at)
		}},
		{"Components", func(ctx context.Context, s *routh.Set, components int) (bool, error) {
			all, err := s.Components(ctx)
			return len(all) == components, err
		}},
	}
}

// Answer forms the set and asks it a question. A wrong answer is an error.
func (l LargeSet) Answer(ctx context.Context, q Question) error {
	set, err := l.Set(ctx)
	if err != nil {
		return err
	}
	right, err := q.Ask(ctx, set, l.Components)
	if err == nil && !right {
		err = fmt.Errorf("%s: the answer of %s is wrong", l.Name, q.Name)
	}
	return err
}
