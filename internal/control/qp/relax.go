package qp

import "math"

// The primal method finds the least sum of squared violations of one level, from a point that
// keeps the levels above, and never leaves them.
//
// Rows of the levels above are held at a bound or free. Rows of the level itself pull towards a
// bound or are free. x moves towards the least-squares point of the pulling rows that keeps the
// held ones. A free row that meets its bound on the way stops the move, and is held or pulls from
// then on. At the least-squares point, the rows that have come inside their bounds stop pulling.
// If there are none, a row whose multiplier has the wrong sign is released. If there is none of
// those either, x is optimal. The sum falls from one least-squares point to the next, unless x
// stalls at a degenerate vertex; Bland's rule of the least index then prevents a cycle.
//
// Where the weights differ widely, the rounding errors of heavy rows hide the signs that light
// rows give to the multipliers. So a row whose sign is in doubt is released on trial, and is put
// back unless the next move takes it inwards.

const (
	// doubt is the share of the gradient's terms below which a multiplier's sign is not trusted.
	doubt = 0x1p-30
	// noticed is the relative violation above which a row is said to give way.
	noticed = 16 * tolerance
	// certain is the relative violation above which a row is taken to give way at every optimum.
	certain = 0x1p-20
)

// leastViolation moves x to a point where the level's sum of squares is least, and reports
// whether it got there within the limit on iterations.
func (s *Solver) leastViolation(level Level) bool {
	clear(s.pull)
	clear(s.passed)
	clear(s.tried)
	if _, violated := s.classify(level); !violated {
		return true
	}
	released, from, stalls := -1, side(0), 0
	for range s.runLimit {
		s.iterations++
		moves := s.aim()
		if moves && released >= 0 && !(float64(from)*s.speed[released] > 0) {
			s.engage(released, from, level)
			s.tried[released] = true
			moves = false
		}
		released = -1
		bland := stalls > s.n
		if moves {
			clear(s.tried)
			step, blocked := s.advance(level, bland)
			stalls++
			if step > 0 {
				stalls = 0
			}
			if blocked {
				continue
			}
		}
		changed, violated := s.classify(level)
		if !violated {
			return true
		}
		if changed {
			continue
		}
		released, from = s.release(bland)
		if released < 0 {
			return true
		}
	}
	return false
}

// classify makes the level's violated rows pull, and frees those inside their bounds. It reports
// whether that changed any, and whether any is violated.
func (s *Solver) classify(level Level) (changed, violated bool) {
	slack := tolerance * s.size
	for i, old := range s.pull {
		if s.level[i] != level {
			continue
		}
		v, at := s.value[i], side(0)
		switch {
		case s.lower[i]-v > slack:
			at, violated = atLower, true
		case v-s.upper[i] > slack:
			at, violated = atUpper, true
		case old != 0 && math.Abs(v-s.bound(i, old)) <= slack:
			at = old
		}
		changed = changed || at != old
		s.pull[i] = at
	}
	return changed, violated
}

// engage makes a row pull if it is of this level, and otherwise holds it. A row that depends on
// the held ones cannot move, and is passed over.
func (s *Solver) engage(i int, at side, level Level) {
	if s.level[i] == level {
		s.pull[i] = at
	} else if !s.held.add(i, at) {
		s.passed[i] = true
	}
}

// advance follows the direction to its end, or to the first free row in the way, which it engages.
// Of several at once it takes the one met most squarely, or under Bland's rule the first.
func (s *Solver) advance(level Level, bland bool) (step float64, blocked bool) {
	row, at, fastest := -1, side(0), 0.0
	still := tolerance * largest(s.direction)
	step = 1
	for i := range s.m {
		if s.level[i] > level || s.pull[i] != 0 || s.held.side[i] != 0 || s.passed[i] {
			continue
		}
		speed, towards := s.speed[i], atUpper
		if speed < 0 {
			speed, towards = -speed, atLower
		}
		if !(speed > still) {
			continue
		}
		room := float64(towards) * (s.value[i] - s.bound(i, towards))
		if room <= tolerance*s.size/4 {
			room = 0
		}
		if t := room / speed; t < step || t == step && row >= 0 && !bland && speed > fastest {
			row, at, step, fastest = i, towards, t, speed
		}
	}
	addTimes(s.x, step, s.direction)
	s.evaluate()
	s.size = greater(s.size, largest(s.x))
	if row >= 0 {
		s.engage(row, at, level)
	}
	return step, row >= 0
}

// release frees the row whose multiplier is the most wrong, or failing that one in doubt. It
// returns the row and its side, or -1 at an optimum.
func (s *Solver) release(bland bool) (row int, from side) {
	b, gradient := &s.held, s.direction
	clear(gradient)
	terms, idle := 0.0, -1
	for i, at := range s.pull {
		if at == 0 {
			continue
		}
		excess := s.value[i] - s.bound(i, at)
		addTimes(gradient, s.weight[i]*excess, rowOf(b.rows, i, s.n))
		terms += float64(s.weight[i] * (math.Abs(excess) + s.size))
		if idle < 0 && math.Abs(excess) <= tolerance*s.size && s.mayLeave(i) {
			idle = i
		}
	}
	b.project(gradient)
	b.express(0)
	leaving, least := -1, doubt*terms
	for j, i := range b.member[:b.k] {
		multiplier := float64(b.side[i]) * b.alpha[j]
		better := multiplier < least
		if bland && leaving >= 0 && least < -doubt*terms {
			better = multiplier < -doubt*terms && i < b.member[leaving]
		}
		if better && s.mayLeave(i) {
			leaving, least = j, multiplier
		}
	}
	switch {
	case leaving >= 0:
		row = b.member[leaving]
		from = b.side[row]
		b.drop(leaving)
		clear(s.passed)
		return row, from
	case idle >= 0:
		from, s.pull[idle] = s.pull[idle], 0
	}
	return idle, from
}

func (s *Solver) mayLeave(i int) bool { return !s.tried[i] && s.lower[i] != s.upper[i] }

// giveWay moves the level's bounds to take in x, and records by how much. A row that certainly
// gives way has the same value at every optimum, so it becomes an equality.
func (s *Solver) giveWay(level Level) {
	for i := range s.m {
		if s.level[i] != level {
			continue
		}
		v, excess := s.value[i], 0.0
		if v < s.lower[i] {
			excess, s.lower[i] = v-s.lower[i], v
		} else if v > s.upper[i] {
			excess, s.upper[i] = v-s.upper[i], v
		}
		if math.Abs(excess) > noticed*s.size {
			s.record(i, excess/s.rowScale[i])
			s.relaxed = true
		}
		if math.Abs(excess) > certain*s.size {
			s.lower[i], s.upper[i] = v, v
		}
	}
}
