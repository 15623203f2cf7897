package gainspace

import (
	"math"
	"slices"
)

// A Verdict says what is proved of a box.
type Verdict int

// The verdicts.
const (
	Undecided Verdict = iota
	Inside            // every loop is stable and keeps its limits, at every point
	Outside           // that holds at no point
)

// doubts are what is left to prove of a box. They hold for each part of it too.
type doubts struct {
	cells    []*cell // on which a condition is not proved
	unproved []int   // the loops that are not proved stable
}

// allDoubts returns those of a box of which nothing is known.
func (s *Space) allDoubts() doubts {
	d := doubts{cells: s.roots}
	for n := range s.loops {
		d.unproved = append(d.unproved, n)
	}
	return d
}

// A test is positive on a box only if it proves something of that box.
type test func(*hull) float64

// A trial is the judging of one box.
type trial struct {
	*Space
	box         Box
	whole, only hull // the box, and its centre alone
	turnsLeft   int  // none while probing, since the probes beside a cell do not depend on its turns

	left doubts

	// Of the tests that rule out the centre, the one that comes nearest to ruling out the box.
	nearest     test
	nearestPart float64
	// Of the cells that are left, the one that is furthest from being proved.
	worst     *cell
	worstPart float64
}

const (
	// finest is the least loss, as a fraction of the terms, for which a cell is cut. It ends the
	// cutting where a limit is exactly reached.
	finest = 0x1p-24
	// turnsPerTrial bounds the cuts that one box makes only to follow a dead time's turns. A wide
	// box could ask for millions, and its halves go on where it has stopped.
	turnsPerTrial = 24
	// turnsPerPoint is the same for a point, which has no halves.
	turnsPerPoint = 4096
)

func (s *Space) newTrial(b Box) *trial {
	s.meter.Poll()
	return &trial{Space: s, box: b, whole: b.hull(), only: b.centre().box().hull(), worstPart: math.Inf(1)}
}

// judge gives the verdict on a box that has at most these doubts.
func (t *trial) judge(d doubts) Verdict {
	if t.showsUnstable(d.unproved) {
		return Outside
	}
	t.turnsLeft = turnsPerTrial
	if t.sweep(d.cells) {
		return Outside
	}
	for _, n := range d.unproved {
		mayCross := func(c *cell) bool { return c.of == t.loops[n].onAxis }
		if slices.ContainsFunc(t.left.cells, mayCross) {
			t.left.unproved = append(t.left.unproved, n)
		} else if !t.isStable(n, t.box.centre()) {
			return Outside
		}
	}
	if len(t.left.cells) == 0 {
		return Inside
	}
	return Undecided
}

// isStable gives the exact verdict on a loop at one point, and counts its work.
func (s *Space) isStable(loop int, p Point) bool {
	const visitsPerVerdict = 1000 // about its cost in a loop of low order with a dead time
	s.visits += visitsPerVerdict
	return s.loops[loop].stable(p)
}

// showsUnstable reports whether signs or a probe prove one of the loops unstable throughout the box.
func (t *trial) showsUnstable(loops []int) bool {
	bySigns := func(n int) bool { return t.loops[n].signs.ruleOut(t.box) }
	byMirror := func(n int) bool { return t.probe(t.loops[n].mirror, t.loops[n].onAxis.roots) }
	return slices.ContainsFunc(loops, bySigns) || slices.ContainsFunc(loops, byMirror)
}

// sweep strikes off the cells on which the box keeps its condition, and reports whether one rules
// the box out. It ends because a cell is cut only down to a least width.
func (t *trial) sweep(cells []*cell) (ruledOut bool) {
	for _, c := range cells {
		if c.tooWide() {
			if t.sweep(c.cut()) {
				return true
			}
			continue
		}
		t.visit(c)
		kept := c.kept(&t.whole)
		if kept > 0 {
			continue
		}
		if t.tryTest(c) {
			return true
		}
		if !t.worthCutting(c) {
			t.leave(c, kept)
		} else if t.sweep(c.cut()) {
			return true
		}
	}
	return false
}

// probe reports whether a probe beside the cells, or beside their parts, rules the box out.
func (t *trial) probe(m mirror, cells []*cell) (ruledOut bool) {
	for _, c := range cells {
		for _, p := range m.probesOf(c) {
			if t.tryTest(p) {
				return true
			}
		}
		holdsTypical := c.lo == 0 && c.hi > t.typical.Lo
		if !c.tooWide() && !holdsTypical {
			t.visit(c)
			if c.kept(&t.only) > 0 || !t.worthCutting(c) {
				continue
			}
		}
		if t.probe(m, c.cut()) {
			return true
		}
	}
	return false
}

func (t *trial) visit(c *cell) {
	t.visits++
	if c.enclose() {
		t.cells++
	}
}

// A witness is a cell or a probe.
type witness interface{ broken(*hull) float64 }

// tryTest reports whether w rules the box out, and otherwise remembers how near it comes.
func (t *trial) tryTest(w witness) bool {
	atCentre := w.broken(&t.only)
	if atCentre <= 0 {
		return false
	}
	onBox := w.broken(&t.whole)
	if onBox > 0 {
		return true
	}
	part := atCentre / (atCentre - onBox) // about the share of the box's width that it rules out
	if part > t.nearestPart {
		t.nearest, t.nearestPart = w.broken, part
	}
	return false
}

// leave keeps c among the doubts.
func (t *trial) leave(c *cell, kept float64) {
	t.left.cells = append(t.left.cells, c)
	atCentre := c.keptAtMiddle(&t.only)
	part := max(0, atCentre) / (math.Abs(atCentre) - kept + underflowRoom)
	if t.worst == nil || part < t.worstPart {
		t.worst, t.worstPart = c, part
	}
}
