package qp

import "math"

// The dual method finds the point within the bounds that is nearest to where x starts.
//
// It keeps the move z from the start equal to a combination of the working rows, with multipliers
// of the right signs. Each working row has a gap to its bound. The shortest move that closes the
// gaps changes the multipliers in proportion, and is followed until the gaps are closed, or until
// a multiplier reaches 0 and its row leaves. With the gaps closed, x is optimal for the working
// rows, and the row that is furthest from holding joins them. The distance grows each time, so in
// exact arithmetic no working set recurs, however degenerate the vertex.
//
// The multipliers start at 0, so any independent rows will do as the first working set. The gaps
// are measured anew in x after each move, which refines away the errors of the factors.

const (
	// refinements bounds the moves in a row that only correct rounding errors. Each gains several digits.
	refinements = 4
	// vanished is the share of its largest value below which x is as good as 0. Without it, an
	// answer of 0 would be refined for ever.
	vanished = 0x1p-40
)

// nearest moves x to the nearest point, in b's space, that keeps the rows down to a level. It
// returns Optimal, Inexact if it finds that there is none, or Exhausted.
func (s *Solver) nearest(b *basis, lowest Level) Status {
	clear(s.multiplier)
	clear(s.passed)
	s.peak = largest(s.x)
	size, open, refined := s.peak, s.measureGaps(b) > 0, 0
	for range s.runLimit {
		if open {
			s.iterations++
			if !s.closeGaps(b) {
				continue
			}
			size = largest(s.x)
			s.peak = greater(s.peak, size)
		}
		slack := tolerance * (size + float64(vanished*s.peak))
		open = s.measureGaps(b) > slack/4 && refined < refinements
		if open {
			refined++
			continue
		}
		refined = 0
		i, at, gap := s.mostViolated(b, lowest, slack)
		if i < 0 {
			return Optimal
		}
		if !s.admit(b, i, at, gap, slack) {
			return Inexact
		}
		open = b.side[i] != 0
	}
	s.applyMove(b)
	return Exhausted
}

func (s *Solver) bound(i int, at side) float64 {
	if at == atLower {
		return s.lower[i]
	}
	return s.upper[i]
}

// measureGaps sets the working rows' gaps, and returns the largest.
func (s *Solver) measureGaps(b *basis) float64 {
	most := 0.0
	for j, i := range b.member[:b.k] {
		gap := s.bound(i, b.side[i]) - s.value[i]
		s.gap[j], most = gap, greater(most, math.Abs(gap))
	}
	return most
}

// mostViolated returns the row furthest from holding, or -1 if all are within slack of their bounds.
func (s *Solver) mostViolated(b *basis, lowest Level, slack float64) (row int, at side, gap float64) {
	row = -1
	furthest := 0.0
	lower, upper := s.lower[:len(s.value)], s.upper[:len(s.value)]
	for i, v := range s.value {
		excess, beyond := lower[i]-v, atLower
		if v-upper[i] > slack {
			excess, beyond = v-upper[i], atUpper
		}
		if !(excess > slack) || b.side[i] != 0 || s.passed[i] || s.level[i] > lowest {
			continue
		}
		if excess*b.reach[i] > furthest {
			row, at, gap, furthest = i, beyond, float64(beyond)*excess, excess*b.reach[i]
		}
	}
	return row, at, gap
}

// closeGaps moves towards the working rows' bounds. It reports whether it got there, and
// otherwise has dropped a row. Only in the first case is x up to date.
func (s *Solver) closeGaps(b *basis) bool {
	along, change := s.along[:b.k], s.change[:b.k]
	copy(along, s.gap)
	b.forward(along)
	copy(change, along)
	b.backward(change)
	leaving, step := s.firstToVanish(b, change, 1)
	if step > 0 {
		for j, c := range along {
			if c != 0 {
				addTimes(s.move, step*c, rowOf(b.q, j, s.n))
			}
			s.gap[j] *= 1 - step
		}
		s.shiftMultipliers(b, step, change)
	}
	if leaving >= 0 {
		s.dismiss(b, leaving)
		return false
	}
	s.applyMove(b)
	return true
}

// firstToVanish returns the member whose multiplier reaches 0 first as change is added, and the
// step at which it does, or -1 and limit. Of several, it takes the one that falls fastest.
func (s *Solver) firstToVanish(b *basis, change []float64, limit float64) (leaving int, step float64) {
	leaving, step = -1, limit
	fastest := 0.0
	for j, i := range b.member[:b.k] {
		fall := -float64(b.side[i]) * change[j]
		if !(fall > 0) || s.lower[i] == s.upper[i] {
			continue
		}
		t := math.Abs(s.multiplier[j]) / fall
		if t < step || t == step && leaving >= 0 && fall > fastest {
			leaving, step, fastest = j, t, fall
		}
	}
	return leaving, step
}

// shiftMultipliers adds step times change. An equality takes the side that suits its multiplier.
func (s *Solver) shiftMultipliers(b *basis, step float64, change []float64) {
	for j, i := range b.member[:b.k] {
		s.multiplier[j] += float64(step * change[j])
		if float64(b.side[i])*s.multiplier[j] >= 0 {
			continue
		}
		if s.lower[i] == s.upper[i] {
			b.side[i] = -b.side[i]
		} else {
			s.multiplier[j] = 0
		}
	}
}

// dismiss drops member j. The rows that were passed over may have depended on it.
func (s *Solver) dismiss(b *basis, j int) {
	copy(s.multiplier[j:], s.multiplier[j+1:b.k])
	copy(s.gap[j:], s.gap[j+1:b.k])
	b.drop(j)
	clear(s.passed)
}

// applyMove adds the move in z to x.
func (s *Solver) applyMove(b *basis) {
	move := s.move
	if b.toX != nil {
		move = s.change
		b.toX.Apply(move, s.move)
	}
	addTimes(s.x, 1, move)
	clear(s.move)
	s.evaluate()
}

// admit brings a violated row into the working set, and reports false if the bounds contradict
// each other. A row that depends on the members takes over their multipliers, with x at rest,
// until one of them leaves. If none ever would, the dependence is the contradiction.
func (s *Solver) admit(b *basis, i int, at side, gap, slack float64) bool {
	taken := 0.0
	for !b.add(i, at) { // a member leaves each time
		if taken == 0 && float64(at)*(gap-dot(b.alpha[:b.k], s.gap)) <= slack {
			// The row holds wherever the members do: its violation is their rounding error.
			s.passed[i] = true
			return true
		}
		leaving, step := s.exchange(b, i, at)
		if leaving < 0 {
			return false
		}
		s.shiftMultipliers(b, step, s.change)
		taken += float64(float64(at) * step)
		s.dismiss(b, leaving)
	}
	clear(s.gap)
	s.gap[b.k-1], s.multiplier[b.k-1] = gap, taken
	return true
}

// exchange chooses the member that makes room for the dependent row i, or -1, and sets the change
// of the multipliers. A member counts only if the row would be independent without it.
func (s *Solver) exchange(b *basis, i int, at side) (leaving int, step float64) {
	noise := b.express(b.noise[i])
	for j, member := range b.member[:b.k] {
		s.change[j] = -float64(at) * b.alpha[j]
		if math.Abs(b.alpha[j]) <= noise*b.reach[member] {
			s.change[j] = 0
		}
	}
	for { // an entry of change becomes 0 each time
		leaving, step = s.firstToVanish(b, s.change, math.MaxFloat64)
		if leaving < 0 || b.alpha[leaving]*b.alpha[leaving]*b.apartSq(leaving) > noise*noise {
			return leaving, step
		}
		s.change[leaving] = 0
	}
}
