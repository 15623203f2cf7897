package gainspace

import "container/heap"

// A candidate is a box that has not been ruled out.
type candidate struct {
	box    Box
	doubts doubts
	order  int // of its making
	idle   int // the cuts since ki was last cut
	place  int // in the queue, or -1 once it has left
}

func (c *candidate) reach() float64 { return c.box[Ki].Reach() }

// A frontier holds candidates, and hands out either the highest or the oldest.
type frontier struct {
	byReach queue
	byAge   []*candidate // some have left the queue
	made    int
}

func (f *frontier) add(c *candidate) {
	c.order = f.made
	f.made++
	heap.Push(&f.byReach, c)
	f.byAge = append(f.byAge, c)
}

// reach returns the greatest |ki| of any candidate, or 0 if there is none.
func (f *frontier) reach() float64 {
	if len(f.byReach) == 0 {
		return 0
	}
	return f.byReach[0].reach()
}

// highest takes out the candidate of the greatest |ki|. There must be one.
func (f *frontier) highest() candidate { return f.take(f.byReach[0]) }

// oldest takes out the oldest candidate that reaches above a level, or else the highest. Those that
// it passes over are left to highest.
func (f *frontier) oldest(level float64) candidate {
	for len(f.byAge) > 0 {
		c := f.byAge[0]
		f.byAge = f.byAge[1:]
		if c.place >= 0 && c.reach() > level {
			return f.take(c)
		}
	}
	return f.highest()
}

func (f *frontier) take(c *candidate) candidate {
	heap.Remove(&f.byReach, c.place)
	taken := *c
	c.place, c.doubts = -1, doubts{} // byAge may still hold c
	return taken
}

// A queue is a heap of candidates. The first has the greatest |ki|, and among equals is the oldest.
type queue []*candidate

func (q queue) Len() int { return len(q) }

func (q queue) Less(i, j int) bool {
	a, b := q[i].reach(), q[j].reach()
	return a > b || a == b && q[i].order < q[j].order
}

func (q queue) Swap(i, j int) {
	q[i], q[j] = q[j], q[i]
	q[i].place, q[j].place = i, j
}

func (q *queue) Push(x any) {
	c := x.(*candidate) //nolint:forcetypeassert // only candidates are pushed
	c.place = len(*q)
	*q = append(*q, c)
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
