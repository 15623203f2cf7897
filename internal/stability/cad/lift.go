package cad

import (
	"math/big"
	"slices"
	"sync"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Rough costs in nanoseconds. They decide only whether work is shared among threads.
const (
	isolateCost = 1000    // of a polynomial's roots, for each pair of its terms
	liftCost    = 100_000 // of the cells above one of level 0, for each later level
	projectCost = 10_000  // of a resultant, for each term of one polynomial
	crossCost   = 50_000  // of trying one section
)

// A Problem is an open set that is a union of components of the walls' complement.
type Problem struct {
	Walls []mpoly.Poly
	// Positive lists polynomials that are all positive just on the set.
	Positive []mpoly.Poly
	// Inside, unless nil, reports whether a point is in the set. Positive then need only
	// hold on it. Several goroutines may call it at once.
	Inside func(point []*big.Rat) bool
	// Progress, which may be nil, is called with the share of a stage that is done,
	// by one goroutine at a time.
	Progress func(stage Stage, done, total int)
}

// A Stage is a part of the work.
type Stage int

// The stages come in this order.
const (
	Projecting Stage = iota
	Lifting
	Joining
)

// A Decomposition is the open cells of a Problem. It is not modified once built.
type Decomposition struct {
	Levels [][]mpoly.Poly
	Root   *Cell   // the space of no variables
	Cells  []*Cell // those of full dimension that are in the set, in order
	walls  []mpoly.Poly
}

// A Cell is an open cell in the first few variables.
type Cell struct {
	Sample []*big.Rat
	Parent *Cell
	// Lo and Hi bound the last variable. Nil is infinity.
	Lo, Hi *Section

	children    []*Cell // nil where the set has no point above
	inside      bool    // it is of full dimension and in the set
	first, last int     // Cells[first:last] lie above it
}

// A Section is a real root of a polynomial, as a function on the cell below.
type Section struct {
	Poly  mpoly.Poly
	Index int             // among the distinct real roots, from 0
	Value realroot.Number // above that cell's sample
}

// New decomposes the space of z's variables.
func New(z *mpoly.Ring, p Problem) *Decomposition {
	l := lifter{z: z, Problem: p}
	pr := projection{z, make([][]mpoly.Poly, z.Vars())}
	for _, wall := range p.Walls {
		pr.add(wall)
	}
	d := &Decomposition{Levels: pr.levels, Root: &Cell{}, walls: slices.Concat(pr.levels...)}
	for level := z.Vars() - 1; level > 0; level-- {
		l.report(Projecting, z.Vars()-1-level, z.Vars()-1)
		pr.project(level)
	}
	l.levels = pr.levels
	conditions := necessary(z, p.Positive)
	if !slices.ContainsFunc(conditions[0], func(c mpoly.Poly) bool { return c.IsZero() || c.Lead().Sign() < 0 }) {
		d.Root.inside = z.Vars() == 0
		if !d.Root.inside {
			l.lift(d.Root, pr.levels, conditions[1:])
		}
	}
	d.collect(d.Root)
	return d
}

type lifter struct {
	Problem
	z      *mpoly.Ring
	levels [][]mpoly.Poly
	mu     sync.Mutex
}

func (p Problem) report(stage Stage, done, total int) {
	if p.Progress != nil {
		p.Progress(stage, done, total)
	}
}

// padded returns a point with no value for the variables after it.
func padded(z *mpoly.Ring, point []*big.Rat) []*big.Rat {
	return append(slices.Clip(point), make([]*big.Rat, z.Vars()-len(point))...)
}

// along returns p on the line in the direction v through a point that fixes its
// other variables.
func along(z *mpoly.Ring, p mpoly.Poly, point []*big.Rat, v int) zpoly.Poly {
	at := slices.Clone(padded(z, point))
	at[v] = nil
	fixed, _ := z.Fix(p, at)
	return z.Univariate(fixed, v)
}

// sections returns the roots of a level's polynomials above a point of an open cell,
// in order. They are ps there.
func (l *lifter) sections(level int, ps []mpoly.Poly) []*Section {
	z := l.z
	var all []*Section
	roots := make([][]realroot.Number, len(ps))
	var cost int64
	for _, p := range ps {
		if level == 0 {
			cost += isolateCost * int64(p.Len()) * int64(p.Len())
		}
	}
	parallel.For(len(ps), cost, func(k int) { roots[k] = realroot.Isolate(z.Univariate(ps[k], level), z.Meter) })
	for k, p := range l.levels[level] {
		for i, root := range roots[k] {
			all = append(all, &Section{p, i, root})
		}
	}
	slices.SortFunc(all, func(a, b *Section) int { return realroot.Order(&a.Value, &b.Value, z.Meter) })
	return all
}

func (s *Section) number() *realroot.Number {
	if s == nil {
		return nil
	}
	return &s.Value
}

// lift builds the cells above c. If the set has no point above the sample, it has
// none above the whole cell.
//
// The polynomials and the conditions are those of the levels to come, with c's
// sample put in.
func (l *lifter) lift(c *Cell, levels, conditions [][]mpoly.Poly) {
	l.z.Poll()
	level := len(c.Sample)
	cuts := l.sections(level, levels[0])
	var tests []zpoly.Poly
	for _, p := range conditions[0] {
		tests = append(tests, l.z.Univariate(p, level))
	}
	children := make([]*Cell, len(cuts)+1)
	first, last := 0, len(cuts)
	if l.Inside != nil {
		first, last = l.allowed(cuts, tests)
	}
	var cost int64
	if level == 0 {
		cost = liftCost * int64(len(children)) * int64(l.z.Vars()-1)
	}
	done := 0
	count := max(0, last-first+1)
	parallel.For(count, cost, func(i int) {
		i += first
		child := &Cell{Parent: c}
		if i > 0 {
			child.Lo = cuts[i-1]
		}
		if i < len(cuts) {
			child.Hi = cuts[i]
		}
		x := realroot.Between(child.Lo.number(), child.Hi.number(), l.z.Meter)
		child.Sample = append(slices.Clip(c.Sample), x)
		switch {
		case slices.ContainsFunc(tests, func(p zpoly.Poly) bool { return len(p) == 0 || p.Eval(x.Num(), x.Denom()).Sign() <= 0 }):
		case len(levels) == 1:
			child.inside = l.Inside == nil || l.Inside(child.Sample)
		default:
			l.lift(child, fixed(l.z, levels[1:], level, x), fixed(l.z, conditions[1:], level, x))
		}
		if child.inside || child.children != nil {
			children[i] = child
		}
		if level == 0 {
			l.mu.Lock()
			defer l.mu.Unlock()
			done++
			l.report(Lifting, done, count)
		}
	})
	if slices.ContainsFunc(children, func(child *Cell) bool { return child != nil }) {
		c.children = children
	}
}

// allowed returns the first and the last of the gaps about the cuts in which the tests of
// degree 1 may all be positive. At a high degree, that spares most of the samples.
func (l *lifter) allowed(cuts []*Section, tests []zpoly.Poly) (first, last int) {
	last = len(cuts)
	for _, p := range tests {
		if p.Degree() != 1 {
			continue
		}
		fails := func(cut int) bool { return cuts[cut].Value.SignOf(p, l.z.Meter) <= 0 }
		for p.Lead().Sign() > 0 && first < len(cuts) && fails(first) {
			first++
		}
		for p.Lead().Sign() < 0 && last > 0 && fails(last-1) {
			last--
		}
	}
	return first, last
}

func (d *Decomposition) collect(c *Cell) {
	c.first = len(d.Cells)
	if c.inside {
		d.Cells = append(d.Cells, c)
	}
	for _, child := range c.children {
		if child != nil {
			d.collect(child)
		}
	}
	c.last = len(d.Cells)
}

// locate returns the index in Cells of the cell that holds a point, or -1. The
// point must be above c, and no polynomial of a later level may vanish there.
func (d *Decomposition) locate(z *mpoly.Ring, c *Cell, point []*big.Rat) int {
	for c != nil && c.children != nil {
		c = d.child(z, c, point)
	}
	if c == nil || !c.inside {
		return -1
	}
	return c.first
}

// child is one step of locate. It returns nil for a cell with no point of the set above it.
func (d *Decomposition) child(z *mpoly.Ring, c *Cell, point []*big.Rat) *Cell {
	level := len(c.Sample)
	below := 0
	for _, p := range d.Levels[level] {
		below += realroot.CountBelow(along(z, p, point, level), point[level], z.Meter)
	}
	return c.children[below]
}

// Near returns the index in Cells of a cell in the same component as a point of the
// set. The point may lie between cells, so each coordinate in turn moves a little,
// and no wall is crossed.
func (d *Decomposition) Near(z *mpoly.Ring, point []*big.Rat) int {
	point = slices.Clone(point)
	for v := range point {
		var lines []zpoly.Poly
		for _, p := range slices.Concat(d.walls, d.Levels[v]) {
			lines = append(lines, along(z, p, point, v))
		}
		x := realroot.FromRat(point[v])
		point[v] = realroot.Between(&x, nextRoot(z, lines, x), z.Meter)
	}
	return d.locate(z, d.Root, point)
}

// nextRoot returns the least root of ps above x, or nil.
func nextRoot(z *mpoly.Ring, ps []zpoly.Poly, x realroot.Number) (next *realroot.Number) {
	for _, p := range ps {
		for _, root := range realroot.Isolate(p, z.Meter) {
			if realroot.Order(&root, &x, z.Meter) > 0 && (next == nil || realroot.Order(&root, next, z.Meter) < 0) {
				next = &root
			}
		}
	}
	return next
}
