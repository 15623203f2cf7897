package gainspace

import (
	"math"

	"github.com/bezout/bezout/internal/stability/quasi"
)

const (
	// resolvedTurn is the most that the exponential turns, in radians from a cell's middle, where
	// it is still followed. A straight line then misses it by about an eighth.
	resolvedTurn = 0.5

	// middleRoom is how far a cell's middle may be from its band, as a fraction of its frequency.
	// It is well above bandRoom and the rounding of the middle.
	middleRoom = 0x1p-47

	// narrowestCell is the least width that is halved, as a fraction of the frequency.
	narrowestCell = 0x1p-40
	// maxFrequency and its reciprocal bound the frequencies at which a cell is cut.
	maxFrequency = 0x1p200
)

// A cell is the frequencies from lo to hi, where hi may be infinite, with the enclosures of a
// condition there. They are made when they are first needed, and serve every box.
//
// Where the exponential turns little, left is the whole left side, and late is nil. Where it
// turns much, left and late are the two parts, and what is proved holds for any angle between them.
type cell struct {
	of     *condition
	lo, hi float64

	enclosed          bool
	left, late, right *line

	halves []*cell
	probes []*probe
}

func (c *cell) isFar() bool { return math.IsInf(c.hi, 1) }

// disc returns a disc whose upright diameter covers c. A cell that starts at 0 has its middle
// there, and so has one that reaches infinity, as a function of 1/s.
func (c *cell) disc() disc {
	switch {
	case c.isFar():
		return disc{radius: (1 + middleRoom) / c.lo}
	case c.lo == 0:
		return disc{radius: c.hi}
	}
	middle := c.lo/2 + c.hi/2
	return disc{im: middle, radius: (c.hi-c.lo)/2 + 2*middleRoom*middle}
}

// tooWide reports whether c must be cut before it can be enclosed. Such a cell can always be cut: it
// spans two octaves within the range of a band, or more than 1/lagRate below π.
func (c *cell) tooWide() bool {
	const widestRatio = 4 // of the ends; a line says little about more than two octaves
	if !c.isFar() && c.lo > 0 && c.hi > widestRatio*c.lo {
		return true
	}
	return c.of.lagRate*c.disc().radius > quasi.MaxTurn-2*resolvedTurn
}

// enclose makes the enclosures of a cell that is not too wide, and reports whether they are new.
func (c *cell) enclose() bool {
	if c.enclosed {
		return false
	}
	c.enclosed = true
	of, d := c.of, c.disc()
	blur := middleRoom * d.im / d.radius
	if !c.isFar() && of.turnRate*d.radius <= resolvedTurn {
		lines := enclose(d, blur, of.resolved[:]...)
		c.left, c.right = lines[0], lines[1]
		return true
	}
	parts := of.envelope
	if c.isFar() {
		parts = of.far
	}
	if of.delay.Sign() == 0 { // the parts keep their angle, and have no term in common
		parts[1][Gains] = parts[0][Gains]
		parts[0], parts[1] = parts[1], function{}
	}
	lines := enclose(d, blur, parts[:]...)
	c.left, c.late, c.right = lines[0], lines[1], lines[2]
	return true
}

// cut returns two cells that cover c, or none if it is at the end of the range or too narrow.
func (c *cell) cut() []*cell {
	if c.halves != nil {
		return c.halves
	}
	at := c.lo/2 + c.hi/2
	switch {
	case c.isFar():
		at = 2 * c.lo
	case c.lo > 0 && c.hi > 2*c.lo:
		at = math.Sqrt(c.lo) * math.Sqrt(c.hi)
	}
	if at > maxFrequency || at < 1/maxFrequency || c.hi-c.lo < narrowestCell*c.lo {
		return nil
	}
	c.halves = []*cell{{of: c.of, lo: c.lo, hi: at}, {of: c.of, lo: at, hi: c.hi}}
	return c.halves
}

// sides returns the parts of the left side, with the one first that is greater at the box's centre.
func (c *cell) sides(h *hull) (greater, lesser *line) {
	if c.late != nil && c.late.middle.size(&h.centre) > c.left.atMiddle().size(&h.centre) {
		return c.late, c.left
	}
	return c.left, c.late
}

// kept is positive only if the condition holds on the whole cell and the whole box.
func (c *cell) kept(h *hull) float64 {
	greater, lesser := c.sides(h)
	return excessThroughout(greater, lesser, c.right, h)
}

// keptAtMiddle is kept for the middle of the cell alone.
func (c *cell) keptAtMiddle(h *hull) float64 {
	greater, lesser := c.sides(h)
	return excessAtMiddle(greater, lesser, c.right, h)
}

// broken is positive only if the whole box breaks the limit at one frequency of the band. If
// that is infinity, it breaks it at every frequency that is high enough.
func (c *cell) broken(h *hull) float64 { return excessAtMiddle(c.right, c.left, c.late, h) }

// size returns about that of the terms that the tests add up.
func (c *cell) size(h *hull) float64 {
	return c.left.atMiddle().size(&h.centre) + c.late.atMiddle().size(&h.centre) + c.right.atMiddle().size(&h.centre)
}
