package gainspace

import "math"

// Where to look next, and which points are worth a verdict. Nothing here is proved.

// worthCutting reports whether the width of c loses more than that of the box does.
func (t *trial) worthCutting(c *cell) bool {
	if t.cells >= maxCells {
		return false
	}
	atCentre := c.keptAtMiddle(&t.only)
	boxLoss := max(atCentre-c.keptAtMiddle(&t.whole), finest*c.size(&t.only))
	if atCentre-c.kept(&t.only) > boxLoss {
		return c.cut() != nil
	}
	// Where the angle of the late part is left open, that loses up to its size.
	if t.turnsLeft > 0 && atCentre < 0 && !c.isFar() && c.late.atMiddle().size(&t.only.centre) > boxLoss {
		t.turnsLeft--
		return c.cut() != nil
	}
	return false
}

// sideToCut returns the gain, of those allowed, whose width loses most in the test that is most
// likely to decide the parts of an undecided box. It reports false if none is allowed.
func (t *trial) sideToCut(allowed [Gains]bool) (gain int, ok bool) {
	decide := t.nearest
	if decide == nil {
		decide = t.worst.kept
	}
	least := math.Inf(1)
	for i := range t.box {
		if !allowed[i] {
			continue
		}
		segment := t.box.centre().box()
		segment[i] = t.box[i]
		h := segment.hull()
		if value := decide(&h); !ok || value < least {
			gain, least, ok = i, value, true
		}
	}
	return gain, ok
}

// Admits reports whether a point is stable, and breaks no limit by more than the enclosures can
// tell. It is a guess: a point that exactly reaches a limit passes, and so may one just beyond.
func (s *Space) Admits(p Point) bool { return s.admits(p, s.allDoubts()) }

func (s *Space) admits(p Point, d doubts) bool {
	t := s.newTrial(p.box())
	if t.showsUnstable(d.unproved) {
		return false
	}
	t.turnsLeft = turnsPerPoint
	if t.sweep(d.cells) {
		return false
	}
	for _, n := range d.unproved {
		if !s.isStable(n, p) {
			return false
		}
	}
	return true
}
