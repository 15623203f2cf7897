package qp

import "math"

// A Status says what the x of a step is.
type Status int

const (
	// Optimal is the lexicographic optimum, up to rounding.
	Optimal Status = iota
	// Inexact has the least violations, but rounding errors kept the cost from being minimized.
	Inexact
	// Exhausted is where a run stood when it reached its limit on iterations. It keeps the hard
	// rows, unless the Result says that they gave way.
	Exhausted
	// BadData is zero: a number was NaN or too large, or a lower bound was above its upper one.
	BadData
)

// A Result describes a step.
type Result struct {
	Status     Status
	Iterations int             // at most Program.MaxIterations; 0 if no row binds
	GaveWay    [Levels]float64 // the largest violation in each level, in its row's units; 0 if the level holds
}

const (
	// attempts is how often the cost is minimized after the bounds have moved. They then leave no
	// interior, and rounding may leave no point at all, so each failure widens them by a margin.
	attempts = 5
	// marginGrowth is the ratio of one margin to the last. The first is the tolerance.
	marginGrowth = 64
	// stale is how many times larger than the answer a warm start may be, before the digits that it
	// costs are worth a cold one.
	stale = 1024
)

// A Solver solves one Program step after step, each from where the last ended. It never
// allocates, and is not safe for concurrent use.
type Solver struct {
	*Program
	active  basis     // the working set of the cost
	held    basis     // the working set of the violations
	anchor  []float64 // the last point of least violations
	relaxed bool      // whether the last step had to move a bound

	// What follows lasts for one step. All but excess and gaveWay is scaled.
	x, lower, upper []float64
	value           []float64 // by row: A x
	excess          []float64
	gaveWay         [Levels]float64
	iterations      int
	passed          []bool // by row: it depends on the working set, and holds

	// For the dual method. All but move are by member of the working set.
	gap, multiplier, change, along []float64
	move                           []float64 // in z, and not yet added to x
	peak                           float64   // the largest variable of the last run

	// For the primal method.
	pull      []side // by row
	tried     []bool // by row: it was released in vain at this x
	direction []float64
	speed     []float64 // by row: A direction
	size      float64   // the largest variable so far, to which rounding errors are proportional
	squares   squares
}

// NewSolver returns a solver with an empty working set.
func (p *Program) NewSolver() *Solver {
	n, m := p.n, p.m
	vector := func(length int) []float64 { return make([]float64, length) }
	return &Solver{
		Program: p, active: newBasis(&p.metric, n, m), held: newBasis(&p.plain, n, m), anchor: vector(n),
		x: vector(n), value: vector(m), lower: vector(m), upper: vector(m), excess: vector(m), passed: make([]bool, m),
		gap: vector(n), multiplier: vector(n), change: vector(n), along: vector(n), move: vector(n),
		pull: make([]side, m), tried: make([]bool, m), direction: vector(n), speed: vector(m), squares: newSquares(n, m),
	}
}

// Reset forgets the last step.
func (s *Solver) Reset() {
	s.active.empty()
	s.held.empty()
	s.relaxed = false
}

// Excess returns how far each row gave way at the last step: positive above its upper bound,
// negative below its lower one. The slice is the solver's, and the next step overwrites it.
func (s *Solver) Excess() []float64 { return s.excess }

// Solve fills x with the optimum, given the minimum without bounds, and a lower and an upper bound
// for each row. Bounds may be equal or infinite. x may be free itself.
func (s *Solver) Solve(free, lower, upper, x []float64) Result {
	s.iterations = 0
	status := s.solve(free, lower, upper)
	for j, v := range s.x {
		if !(math.Abs(v) <= huge) {
			status = BadData
		}
		x[j] = v * s.unit[j]
	}
	if status == BadData {
		s.Reset()
		clear(x[:s.n])
		clear(s.excess)
		s.gaveWay = [Levels]float64{}
	}
	return Result{Status: status, Iterations: s.iterations, GaveWay: s.gaveWay}
}

func (s *Solver) solve(free, lower, upper []float64) Status {
	if !s.loadPoint(free) || !s.loadBounds(lower, upper) {
		return BadData
	}
	if !s.relaxed {
		if s.leastCost() == Optimal {
			return Optimal
		}
		return s.relax(free, false)
	}
	freeSize := largest(s.x)
	status := s.relax(free, true)
	if status == Optimal && s.size <= stale*(freeSize+largest(s.x)) {
		return Optimal
	}
	s.loadBounds(lower, upper)
	return s.relax(free, false)
}

// evaluate brings the rows' values up to date with x.
func (s *Solver) evaluate() { s.all.Apply(s.value, s.x) }

// loadPoint sets x, and reports whether it is in range.
func (s *Solver) loadPoint(free []float64) bool {
	for j, perUnit := range s.perUnit {
		s.x[j] = free[j] * perUnit
		if !(math.Abs(s.x[j]) <= huge) {
			return false
		}
	}
	return true
}

// loadBounds scales the bounds, and reports whether they are in range. A zero row gives way at once.
func (s *Solver) loadBounds(lower, upper []float64) bool {
	m := len(s.rowScale)
	lower, upper = lower[:m], upper[:m]
	scaledLower, scaledUpper := s.lower[:m], s.upper[:m]
	for i, scale := range s.rowScale {
		lo, hi := lower[i]*scale, upper[i]*scale
		if !(lo <= hi && lo <= huge && hi >= -huge) {
			return false
		}
		scaledLower[i], scaledUpper[i] = lo, hi
	}
	clear(s.excess)
	s.gaveWay = [Levels]float64{}
	for _, i := range s.zeroRows {
		if lower[i] > 0 {
			s.record(i, -lower[i])
		} else if upper[i] < 0 {
			s.record(i, -upper[i])
		}
		s.lower[i], s.upper[i] = 0, 0
	}
	return true
}

// record notes that a row gives way.
func (s *Solver) record(i int, excess float64) {
	s.excess[i] = excess
	s.gaveWay[s.level[i]] = greater(s.gaveWay[s.level[i]], math.Abs(excess))
}

// prune readies a working set of the last step: it drops the rows below a level, and those whose bound is gone.
func (s *Solver) prune(b *basis, lowest Level) {
	for j := b.k - 1; j >= 0; j-- {
		if i := b.member[j]; s.level[i] > lowest || math.Abs(s.bound(i, b.side[i])) > huge {
			b.drop(j)
		}
	}
	b.renew()
}

// leastCost minimizes the cost within the bounds as they stand, from x at the minimum without
// them. The last working set is kept only if x violates one of its rows.
func (s *Solver) leastCost() Status {
	b := &s.active
	s.evaluate()
	binds := false
	for j := 0; j < b.k && !binds; j++ {
		i := b.member[j]
		v := s.value[i]
		binds = v < s.lower[i] || v > s.upper[i]
	}
	if !binds {
		b.empty()
	}
	s.prune(b, Second)
	return s.nearest(b, Second)
}

// relax solves a step whose rows may not all hold: it lets each level give way, and then minimizes the cost.
func (s *Solver) relax(free []float64, warm bool) Status {
	s.loadPoint(free)
	first := First
	s.size, s.relaxed = vanished*largest(s.x), false
	if !s.startWithinHard(warm) {
		s.held.empty()
		clear(s.x)
		s.evaluate()
		first = Hard
	}
	status := Optimal
	for level := first; level < Levels; level++ {
		if !s.leastViolation(level) {
			status = Exhausted
		}
		s.giveWay(level)
	}
	copy(s.anchor, s.x)
	last, margin := Inexact, tolerance*s.size
	for range attempts {
		s.loadPoint(free)
		last = s.leastCost()
		if last == Optimal {
			return status
		}
		for i := range s.m {
			s.lower[i] -= margin
			s.upper[i] += margin
		}
		margin *= marginGrowth
	}
	copy(s.x, s.anchor)
	if status == Exhausted {
		return Exhausted
	}
	return last
}

// startWithinHard moves x to a point that keeps the hard rows, and reports whether it found one.
// A warm start is the last point of least violations, moved with the hard rows that held it.
func (s *Solver) startWithinHard(warm bool) bool {
	b := &s.held
	if warm {
		s.prune(b, Hard)
		copy(s.x, s.anchor)
		s.evaluate()
		s.measureGaps(b)
		b.forward(s.gap)
		for j := range b.k {
			addTimes(s.x, s.gap[j], rowOf(b.q, j, s.n))
		}
		s.size = greater(s.size, largest(s.anchor))
	} else {
		b.empty()
		clear(s.x)
	}
	s.evaluate()
	s.size = greater(s.size, largest(s.x))
	clear(s.passed)
	violated, _, _ := s.mostViolated(b, Hard, tolerance*s.size)
	if violated < 0 {
		return true
	}
	status := s.nearest(b, Hard)
	s.size = greater(s.size, s.peak)
	return status == Optimal
}
