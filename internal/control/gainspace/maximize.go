package gainspace

import "math"

// A Search says what [Space.Maximize] is to do.
type Search struct {
	Within Box
	// Gap ends the search, once the bound is within this fraction of the best |ki|.
	Gap float64
	// Enough ends the search at the first point with at least this |ki|. It may be +Inf.
	Enough float64
	// Floor gives the search up, once no box reaches above it and no point is found.
	Floor float64
	// Best is a point that is already admitted, or the zero Point.
	Best Point
	// Visits bounds the work, in visits to a cell. Each takes from 150 ns with two gains to 400 ns with three.
	Visits int64
	// Progress, unless nil, is told the visits so far.
	Progress func(visits int64)
}

// An Optimum is what a search has reached.
type Optimum struct {
	// Best is the admitted point of the greatest |ki|; see [Space.Admits]. Its ki is 0 if there is none.
	Best Point
	// Bound is proved: no point of the box that is stable and keeps the limits has a greater |ki|.
	// It is 0 only if the box has no such point.
	Bound float64
}

// endsAt reports whether an optimum is as good as the search asks.
func (s Search) endsAt(o Optimum) bool {
	size := math.Abs(o.Best[Ki])
	return size > 0 && (o.Bound <= size*(1+s.Gap) || size >= s.Enough)
}

const (
	// maxCandidates bounds the frontier, to some hundred megabytes.
	maxCandidates = 1 << 20
	// visitsPerBox is what judging a box costs beside its visits.
	visitsPerBox = 20
	// maxIdle is the most cuts in a row that leave ki alone. A point that no test can decide
	// then does not keep the search from the boxes below it.
	maxIdle = 16
	// boxesPerReport spaces the reports of progress by some milliseconds.
	boxesPerReport = 512
)

// Maximize finds the greatest |ki| by branch and bound. The loops must be unstable where ki is 0.
//
// The candidates cover every point that is not ruled out, so their greatest |ki| is the bound. One is
// judged, and cut in two unless it is ruled out. Its centre is tried as the best point.
//
// The highest candidate and the oldest take turns. The highest lowers the bound. But where the optimum
// is a corner of the admitted gains, the highest boxes close in on that corner, and their centres all
// miss. The oldest are wide, and find the points just below it.
//
// A box that is too small to cut is set aside, and holds the bound up. If that keeps the gap open, or the
// work runs out, the error is [errGaveUp], and the optimum is valid as far as it goes.
func (s *Space) Maximize(search Search) (Optimum, error) {
	best, start := search.Best, s.visits
	aside := 0.0 // the greatest |ki| of a box that is set aside
	var open frontier
	open.add(&candidate{box: search.Within, doubts: s.allDoubts()})
	for judged := 0; ; judged++ { // each turn uses up some of the visits
		reached := Optimum{best, max(open.reach(), aside, math.Abs(best[Ki]))}
		if reached.Bound == 0 || search.endsAt(reached) {
			return reached, nil
		}
		if search.Progress != nil && judged%boxesPerReport == 0 {
			search.Progress(min(s.visits-start, search.Visits))
		}
		level := search.worthwhile(best)
		exhausted := s.visits-start > search.Visits || s.cells >= maxCells || len(open.byReach) >= maxCandidates
		if exhausted || open.reach() <= level {
			return reached, errGaveUp
		}

		var c candidate
		if judged%2 == 0 && open.reach() > aside { // otherwise the bound cannot fall
			c = open.highest()
		} else {
			c = open.oldest(level)
		}
		s.visits += visitsPerBox
		t := s.newTrial(c.box)
		verdict := t.judge(c.doubts)
		if verdict == Outside {
			continue
		}
		best = t.improve(best)
		gain, ok := t.branch(verdict, best, c.idle)
		if !ok {
			aside = max(aside, c.reach())
			continue
		}
		for _, half := range c.halves(gain, t.left) {
			open.add(half)
		}
	}
}

// worthwhile returns the |ki| above which a box is worth judging.
func (s Search) worthwhile(best Point) float64 {
	if best[Ki] == 0 {
		return s.Floor
	}
	return math.Abs(best[Ki]) * (1 + s.Gap)
}

// improve returns the best of a point and some of the box. Beside the centre it tries kp and kd at
// 0, since a limit at infinite frequency may admit nothing near that.
func (t *trial) improve(best Point) Point {
	centre := t.box.centre()
	if math.Abs(centre[Ki]) <= math.Abs(best[Ki]) {
		return best
	}
	if t.nearest == nil && t.admits(centre, t.left) {
		return centre
	}
	for _, gain := range [...]int{Kd, Kp} {
		if centre[gain] != 0 && t.box[gain].holdsZero() {
			centre[gain] = 0
			if t.admits(centre, t.left) {
				return centre
			}
		}
	}
	return best
}

// branch returns the gain whose side is to be cut, or false if none can be.
func (t *trial) branch(verdict Verdict, best Point, idle int) (gain int, ok bool) {
	var allowed [Gains]bool
	for i, side := range t.box {
		_, allowed[i] = side.cut()
	}
	ki := t.box[Ki]
	lowerHalfIsBeaten := math.Abs(ki.middle()) <= math.Abs(best[Ki])
	if verdict == Inside || allowed[Ki] && (lowerHalfIsBeaten || idle >= maxIdle) {
		return Ki, allowed[Ki]
	}
	return t.sideToCut(allowed)
}

func (c *candidate) halves(gain int, d doubts) [2]*candidate {
	lower := candidate{box: c.box, doubts: d, idle: c.idle + 1}
	if gain == Ki {
		lower.idle = 0
	}
	upper := lower
	at, _ := c.box[gain].cut()
	lower.box[gain].Hi, upper.box[gain].Lo = at, at
	return [2]*candidate{&lower, &upper}
}
