package gainspace

import (
	"container/heap"
	"math"
)

// A Search says what [Space.Maximize] is to do.
type Search struct {
	Within Box
	// Gap ends the search, once the bound is within this fraction of the best |ki|.
	Gap float64
	// Enough ends the search at the first point with at least this |ki|. It may be +Inf.
	Enough float64
	// Floor gives the search up, once the bound is below it and no point is found.
	Floor float64
	// Best is a point that is already admitted, or the zero Point.
	Best Point
	// Visits bounds the work, in visits to a cell. Each takes about 150 ns.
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

// A candidate is a box that has not been ruled out.
type candidate struct {
	box    Box
	doubts doubts
	order  int // of its making
	idle   int // the cuts since ki was last cut
}

// A queue is a heap of candidates. The first has the greatest |ki|, and among equals is the oldest.
type queue []*candidate

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)   { *q = append(*q, x.(*candidate)) } //nolint:forcetypeassert // only candidates are pushed

func (q queue) Less(i, j int) bool {
	a, b := q[i].box[Ki].Reach(), q[j].box[Ki].Reach()
	return a > b || a == b && q[i].order < q[j].order
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

const (
	// maxCandidates bounds the queue, to some hundred megabytes.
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
// The boxes in the queue cover every point that is not ruled out, so the first one's |ki| is the
// bound. That box is judged, and cut in two unless it is ruled out. Its centre is tried as the
// best point. If the work runs out, or a box is too small to cut, the error is [ErrGaveUp], and
// the optimum is valid as far as it goes.
func (s *Space) Maximize(search Search) (Optimum, error) {
	best, start := search.Best, s.visits
	q, made := queue{{box: search.Within, doubts: s.allDoubts()}}, 1
	for judged := 0; len(q) > 0; judged++ {
		reached := Optimum{best, q[0].box[Ki].Reach()}
		if search.endsAt(reached) {
			return reached, nil
		}
		if search.Progress != nil && judged%boxesPerReport == 0 {
			search.Progress(min(s.visits-start, search.Visits))
		}
		exhausted := s.visits-start > search.Visits || s.cells >= maxCells || len(q) >= maxCandidates
		if exhausted || best[Ki] == 0 && reached.Bound < search.Floor {
			return reached, ErrGaveUp
		}

		c := q[0]
		heap.Pop(&q)
		s.visits += visitsPerBox
		t := s.newTrial(c.box)
		verdict := t.judge(c.doubts)
		if verdict == Outside {
			continue
		}
		best = t.improve(best)
		reached.Best = best
		gain, ok := t.branch(verdict, best, c.idle)
		switch {
		case !ok && search.endsAt(reached): // as where ki is fixed
			return reached, nil
		case !ok:
			return reached, ErrGaveUp
		}
		for _, half := range c.halves(gain, t.left) {
			half.order = made
			made++
			heap.Push(&q, half)
		}
	}
	return Optimum{Best: best, Bound: math.Abs(best[Ki])}, nil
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
