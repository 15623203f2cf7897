package tune

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/routh"
)

// blameVisits bounds the searches for a culprit together, to a few seconds. One that runs out proves
// nothing, so its suspect stays on the list.
const blameVisits = searchVisits / 4

// blame returns the error for a box in which no gains meet the spec. It drops each limit, and then each
// plant, without which there still are none. What is left cannot be met together.
func (s search) blame(box routh.Box) error {
	visits := blameVisits / int64(len(s.limits)+len(s.plants))
	infeasible := func(p problem) bool {
		reduced, vanishing := p.structure(s.present, s.opts.Tf).reduced()
		plan := s.plan("blaming", gainspace.Point{}, 0)
		plan.Visits = visits
		found, err := s.maximize(reduced.space(s.meter), box, vanishing, plan)
		return err == nil && found.Bound == 0
	}

	culprits := s.problem
	for i := len(culprits.limits) - 1; i >= 0; i-- {
		fewer := culprits
		fewer.limits = slices.Delete(slices.Clone(culprits.limits), i, i+1)
		if infeasible(fewer) {
			culprits = fewer
		}
	}
	var plants []string
	for i := len(culprits.plants) - 1; i >= 0; i-- {
		fewer := culprits
		fewer.plants = slices.Delete(slices.Clone(culprits.plants), i, i+1)
		if len(fewer.plants) > 0 && infeasible(fewer) {
			culprits = fewer
		} else {
			plants = slices.Insert(plants, 0, fmt.Sprintf("Plants[%d]", i))
		}
	}

	var limits []string
	for _, l := range culprits.limits {
		limits = append(limits, l.brief())
	}
	reason := "none stabilizes " + together(plants)
	if len(limits) > 0 {
		reason = fmt.Sprintf("%s cannot be met with %s", together(limits), together(plants))
	}
	return fmt.Errorf("tune: %w: %s, anywhere in the box searched", ErrInfeasible, reason)
}

// brief names a limit for an error.
func (l limit) brief() string {
	if l.name == "Ms" || l.name == "Mt" {
		return fmt.Sprintf("%s = %s", l.name, decimal.Brief(l.Max))
	}
	return fmt.Sprintf("%s (%s on the %v path)", l.name, decimal.Brief(l.Max), l.Path)
}

// together joins one or more names.
func together(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return fmt.Sprintf("%s and %s together", strings.Join(names[:last], ", "), names[last])
}
