package tune

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

const (
	// searchGap is where branch and bound stops. It leaves most of the 0.5% that is promised for rounding.
	searchGap = 0.001

	// maxGrowths is how often the default box may grow.
	maxGrowths = 3
	// nearEdge is the fraction of the default box beyond which a gain touches its edge. The optimum is flat
	// in kp and kd, so gains that the edge holds back may be found some way inside it.
	nearEdge = 0.5

	// searchVisits bounds one search to between ten seconds and half a minute.
	searchVisits = 60_000_000
)

// growthDecades is how much the default box grows at a time. In a faster loop ki rises most, and kd least.
var growthDecades = [gainspace.Gains]int{gainspace.Kp: 3, gainspace.Ki: 4, gainspace.Kd: 2}

// A search is one call of PI or PID.
type search struct {
	structure
	names []string // of the gains that Searched has
	opts  *Options
	meter work.Meter
}

// run searches boxes of rising size, until the optimum is inside one.
func (s search) run() (Design, error) {
	reach := s.reach()
	searched := s.box(reach)
	reduced, vanishing := s.reduced()
	if reason := reduced.obstacle(); reason != "" {
		return Design{Searched: searched}, fmt.Errorf("tune: %w: %s", ErrInfeasible, reason)
	}

	space := reduced.space(s.meter)
	var found gainspace.Optimum
	for growth := 0; ; growth++ { // ends at maxGrowths
		box := s.box(reach)
		next, err := s.maximize(space, box, vanishing, s.plan("searching", found.Best, s.edge(reach, gainspace.Ki)))
		switch {
		case err != nil && growth > 0 && found.Bound == 0 && next.Best[gainspace.Ki] == 0: // the smaller box has its proof
			return Design{Searched: searched}, s.blame(searched)
		case err != nil:
			return s.unfinished(space, box, next)
		}
		found, searched = next, box
		empty, atEdge := found.Bound == 0, s.touches(found.Best, reach)
		mayGrow := growth < maxGrowths && len(s.opts.Within) < len(s.names)
		switch {
		case !empty && !atEdge:
			return s.finish(space, searched, found)
		case empty && !mayGrow:
			return Design{Searched: searched}, s.blame(searched)
		case !mayGrow:
			return Design{Searched: searched}, s.unbounded(found.Best)
		}
		for gain := range reach {
			reach[gain] = min(reach[gain]+growthDecades[gain], widestDecades)
		}
	}
}

// box returns Within, with ±10^reach for the gains that it leaves out. It has numbers of its own.
func (s search) box(reach [gainspace.Gains]int) routh.Box {
	box := routh.Box{}
	for gain, name := range s.names {
		side, given := s.opts.Within[name]
		if !given {
			side = routh.Interval{Lo: decimal.Scaled(big.NewInt(-1), reach[gain]), Hi: decimal.Scaled(big.NewInt(1), reach[gain])}
		}
		box[name] = routh.Interval{Lo: new(big.Rat).Set(side.Lo), Hi: new(big.Rat).Set(side.Hi)}
	}
	return box
}

// edge returns the size from which a gain touches the edge of the default box. It is +Inf for a gain of Within.
func (s search) edge(reach [gainspace.Gains]int, gain int) float64 {
	if _, given := s.opts.Within[gainNames[gain]]; given {
		return math.Inf(1)
	}
	return nearEdge * math.Pow10(reach[gain])
}

// touches reports whether a wider default box could hold a better point.
func (s search) touches(best gainspace.Point, reach [gainspace.Gains]int) bool {
	if side, given := s.opts.Within[gainNames[gainspace.Ki]]; given {
		if math.Abs(best[gainspace.Ki])*(1+searchGap) >= gainspace.Enclose(side.Lo, side.Hi).Reach() {
			return false
		}
	}
	for gain, k := range best {
		if math.Abs(k) >= s.edge(reach, gain) {
			return true
		}
	}
	return false
}

func (s search) plan(stage string, best gainspace.Point, enough float64) gainspace.Search {
	plan := gainspace.Search{Gap: searchGap, Enough: enough, Best: best, Visits: searchVisits}
	if s.opts.Progress != nil {
		plan.Progress = func(visits int64) {
			s.opts.Progress(routh.Progress{Stage: stage, Done: int(visits * work.Whole / searchVisits), Total: work.Whole})
		}
	}
	return plan
}

// maximize searches the part of a box in which the vanishing gains are 0.
func (s search) maximize(space *gainspace.Space, box routh.Box, vanishing [gainspace.Gains]bool, plan gainspace.Search) (gainspace.Optimum, error) {
	for gain, name := range s.names {
		side := box[name]
		if !vanishing[gain] {
			plan.Within[gain] = gainspace.Enclose(side.Lo, side.Hi)
		} else if gain == gainspace.Ki || !holdsZero(side) {
			return gainspace.Optimum{}, nil
		}
	}
	plan.Floor = s.floor(plan.Within[gainspace.Ki])
	return space.Maximize(plan)
}

func holdsZero(side routh.Interval) bool { return side.Lo.Sign() <= 0 && side.Hi.Sign() >= 0 }

// finish rounds the optimum, and holds it to the promise on Bound.
func (s search) finish(space *gainspace.Space, searched routh.Box, found gainspace.Optimum) (Design, error) {
	design, err := s.rounded(space, searched, found, true)
	if err != nil || design.Gains.Ki != nil {
		return design, err
	}
	return s.unfinished(space, searched, found)
}

// unfinished returns what a search has that could not bring its two bounds together.
func (s search) unfinished(space *gainspace.Space, searched routh.Box, found gainspace.Optimum) (Design, error) {
	design, err := s.rounded(space, searched, found, false)
	switch {
	case err != nil:
		return design, err
	case design.Gains.Ki == nil:
		return design, fmt.Errorf("tune: %w: no gains were found that meet the spec, and any that do have |ki| ≤ %s; "+
			"loosen a limit, or narrow Within", ErrNotFound, decimal.Brief(design.Bound))
	}
	return design, fmt.Errorf("tune: %w: the gains meet the spec with ki = %s, but better ones are ruled out only above %s; %s",
		ErrNotFound, decimal.Brief(design.Gains.Ki), decimal.Brief(design.Bound), s.remedy())
}

// remedy says how to close the gap between the best gains and their bound. Only a limit on the sensitivity
// or its complement is sure to keep the optimum off the edge of stability, where it may lie in a cusp.
func (p problem) remedy() string {
	keepsMargin := func(l limit) bool {
		return l.Band == lti.Band{} && (l.Path == lti.OutputPath || l.Path == lti.ComplementaryPath || l.Path == lti.ReferencePath)
	}
	if slices.ContainsFunc(p.limits, keepsMargin) {
		return "narrow Within"
	}
	return "give Ms and Mt, such as 1.6 each, since without them the greatest ki may leave the loop barely stable"
}

// unbounded says what would stop the gains. High gain shows in the control signal, unless the plant has a
// direct term: its loop then has a gain above 1 at all frequencies, and only the bandwidth shows that.
func (s search) unbounded(best gainspace.Point) error {
	advice := "a limit on lti.ControlPath, which bounds the noise"
	switch {
	case !s.plants[0].StrictlyProper():
		advice = "a limit below 1 on lti.ComplementaryPath from some frequency up, which bounds the bandwidth"
	case s.present[gainspace.Kd] && s.tf.Sign() == 0 && !s.variable.Discrete():
		advice = "a filter Tf and " + advice
	}
	return fmt.Errorf("tune: no limit stops ki, which reaches %.3g at the edge of the widest box; add %s%.0w", best[gainspace.Ki], advice, lti.ErrUnbounded)
}
