package boxes

import "slices"

// cachedDepths is how many ancestors' tensors a judge keeps.
const cachedDepths = 16

// A judge gives cells their verdicts, on one goroutine.
//
// Cells hold no tensors, which would take most of the memory. A judge derives
// them along the path from the root, and keeps those of the last path, which
// the next cell in the order of the tree mostly shares. A tensor depends on its
// cell alone, and not on what was kept.
type judge struct {
	*Problem
	levels         []int // how often each side may be halved
	poll           func()
	cache          [][cachedDepths]cached // by condition and depth
	scores, slopes []float64
	open           []pending
}

type cached struct {
	cell *Cell
	tensor
}

func (p *Problem) newJudge(levels []int, poll func()) *judge {
	return &judge{
		Problem: p, levels: levels, poll: poll, cache: make([][cachedDepths]cached, len(p.conditions)),
		scores: make([]float64, len(p.sides)), slopes: make([]float64, len(p.sides)),
	}
}

// decide judges a cell by the conditions that its parent left open, and chooses
// the side to halve if it stays undecided.
func (j *judge) decide(cell *Cell, inherited []pending) {
	cell.split, j.open = -1, j.open[:0]
	for _, p := range inherited {
		j.poll()
		switch v, exact := j.test(cell, p.index); v {
		case Outside:
			cell.Verdict = Outside
			return
		case Undecided:
			j.open = append(j.open, pending{p.index, exact})
		}
	}
	if len(j.open) == 0 {
		cell.Verdict = Inside
		return
	}
	if cell.open = inherited; !slices.Equal(inherited, j.open) {
		cell.open = slices.Clone(j.open)
	}
	cell.split = j.choose(cell)
}

// test judges one condition, and reports whether that took exact coefficients.
func (j *judge) test(cell *Cell, index int32) (v Verdict, exact bool) {
	c := j.conditions[index]
	if c.size == 0 {
		return c.cornerVerdict(cell.Sides, j.poll), false
	}
	var t *tensor
	sure := false
	if cell.parent == nil {
		t = j.claim(cell, index)
	} else if t = j.tensor(cell, index); t.steps <= maxSteps {
		v, sure = c.roundedVerdict(t.bounds())
	}
	if !sure {
		v = c.verdict(t.round(c.exactBernstein(cell.Sides, j.poll)))
	}
	// Only across zero can the corners be the tighter: they know that x² ≥ 0.
	if v == Undecided && c.hasSquare && c.straddles(cell.Sides) {
		v = c.cornerVerdict(cell.Sides, j.poll)
	}
	return v, !sure
}

// claim returns the storage for the tensor of a condition on a cell.
func (j *judge) claim(cell *Cell, index int32) *tensor {
	slot := &j.cache[index][cell.depth%cachedDepths]
	slot.cell = cell
	return &slot.tensor
}

// tensor returns that of a condition on a cell. It is valid until the next call.
func (j *judge) tensor(cell *Cell, index int32) *tensor {
	if slot := &j.cache[index][cell.depth%cachedDepths]; slot.cell == cell {
		return &slot.tensor
	}
	c := j.conditions[index]
	if cell.isExact(index) {
		t := j.claim(cell, index)
		t.round(c.exactBernstein(cell.Sides, j.poll))
		return t
	}
	whole := j.tensor(cell.parent, index)
	j.poll()
	t := j.claim(cell, index)
	if axis := slices.Index(c.vars, cell.parent.split); axis >= 0 {
		t.halve(whole, c.degrees, axis, cell.which)
	} else {
		t.entries, t.steps = append(t.entries[:0], whole.entries...), whole.steps
	}
	return t
}

// choose returns the variable with the greatest share in the variation of the
// open conditions, among those that occur in one and may still be halved. It is
// -1 if there is none.
func (j *judge) choose(cell *Cell) int {
	clear(j.scores)
	best := -1
	for _, p := range cell.open {
		c := j.conditions[p.index]
		if !slices.ContainsFunc(c.vars, func(v int) bool { return cell.Sides[v].Level < j.levels[v] }) {
			continue
		}
		j.poll()
		slopes := j.slopes[:len(c.vars)]
		if c.size == 0 {
			c.cornerSlopes(cell.Sides, slopes)
		} else {
			j.tensor(cell, p.index).slopes(c.degrees, slopes)
		}
		total := 0x1p-1022
		for _, s := range slopes {
			total += s
		}
		for axis, v := range c.vars {
			level := cell.Sides[v].Level
			if level >= j.levels[v] {
				continue
			}
			// The second term favours the longer side where the slopes say nothing.
			j.scores[v] += slopes[axis]/total + 0x1p-30/float64(level+1)
			if best < 0 || j.scores[v] > j.scores[best] {
				best = v
			}
		}
	}
	return best
}
