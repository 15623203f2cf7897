package cad

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/mpoly"
	"github.com/bezout/bezout/internal/realroot"
	"github.com/bezout/bezout/internal/zpoly"
)

// A joiner merges the cells into components.
type joiner struct {
	*Decomposition
	z      *mpoly.Ring
	leader []int    // a forest over Cells, with a tree for each class
	signs  []string // of the walls' factors on each cell; they are constant on a component
	chains chains
}

// A crossing is a section, with the cells on its two sides.
type crossing struct{ left, right *Cell }

func (c crossing) level() int             { return len(c.left.Sample) - 1 }
func (c crossing) alpha() realroot.Number { return c.left.Hi.Value }

// Components returns the number of the component of each of Cells. They are
// numbered in the order of their first cells. progress may be nil.
//
// The cells' own samples are tried first, across every section, and usually join
// all that can be joined. Only the sections that still part two classes need the
// full search.
func (d *Decomposition) Components(z *mpoly.Ring, progress func(stage Stage, done, total int)) []int {
	j := joiner{Decomposition: d, z: z, chains: chains{z: z}}
	for i, c := range d.Cells {
		signs := make([]byte, len(d.walls))
		for k, wall := range d.walls {
			signs[k] = byte(1 + z.Sign(wall, c.Sample))
		}
		j.leader, j.signs = append(j.leader, i), append(j.signs, string(signs))
	}
	crossings := j.crossings(d.Root)
	for pass, try := range [...]func(crossing){j.trySamples, j.tryAll} {
		for i, c := range crossings {
			if z.Poll(); j.parts(c) {
				try(c)
			}
			Problem{Progress: progress}.report(Joining, pass*len(crossings)+i+1, 2*len(crossings))
		}
	}
	numbers, count := make([]int, len(d.Cells)), 0
	for i := range numbers {
		if first := j.class(i); first == i {
			numbers[i], count = count, count+1
		} else {
			numbers[i] = numbers[first]
		}
	}
	return numbers
}

// crossings lists the sections that have cells of the set on both sides, the inner
// ones first.
func (j *joiner) crossings(c *Cell) []crossing {
	var inner, own []crossing
	for i, child := range c.children {
		if child == nil {
			continue
		}
		if inner = append(inner, j.crossings(child)...); i > 0 && c.children[i-1] != nil && !child.inside {
			own = append(own, crossing{c.children[i-1], child})
		}
	}
	return append(inner, own...)
}

// class returns the first cell that i is known to be connected to.
func (j *joiner) class(i int) int {
	for j.leader[i] != i {
		j.leader[i] = j.leader[j.leader[i]]
		i = j.leader[i]
	}
	return i
}

// apart reports whether cell i may be connected to one above c, but is not known to be.
func (j *joiner) apart(i int, c *Cell) bool {
	for k := c.first; k < c.last; k++ {
		if j.signs[k] == j.signs[i] && j.class(k) != j.class(i) {
			return true
		}
	}
	return false
}

// parts reports whether crossing c could still join two classes.
func (j *joiner) parts(c crossing) bool {
	for i := c.left.first; i < c.left.last; i++ {
		if j.apart(i, c.right) {
			return true
		}
	}
	return false
}

func (j *joiner) trySamples(c crossing) {
	for _, sides := range [...][2]*Cell{{c.left, c.right}, {c.right, c.left}} {
		for i := sides[0].first; i < sides[0].last; i++ {
			if j.apart(i, sides[1]) {
				j.cross(c, j.Cells[i].Sample)
			}
		}
	}
}

// tryAll tries a point in every open cell above the section.
func (j *joiner) tryAll(c crossing) {
	level := c.level()
	var extend func(point []*big.Rat)
	extend = func(point []*big.Rat) {
		next := len(point)
		if next == j.z.Vars() {
			j.cross(c, point)
			return
		}
		at := slices.Clone(padded(j.z, point))
		at[level] = nil
		var curves []mpoly.Poly
		for _, p := range j.Levels[next] {
			fixed, _ := j.z.Fix(p, at)
			curves = append(curves, fixed)
		}
		for _, y := range j.chains.gaps(c.alpha(), curves, level, next) {
			if j.parts(c) {
				extend(append(slices.Clip(point), y))
			}
		}
	}
	if !j.onWall(c, c.left.Sample, level) {
		extend(c.left.Sample)
	}
}

// onWall reports whether a wall in the variables up to the given one vanishes where
// the line through a point meets the section.
func (j *joiner) onWall(c crossing, point []*big.Rat, last int) bool {
	return slices.ContainsFunc(j.walls, func(wall mpoly.Poly) bool {
		return slices.Max(j.z.Support(wall)) <= last && c.alpha().SignOf(along(j.z, wall, point, c.level()), j.z.Poll) == 0
	})
}

// cross joins the cells on the two sides of the section along the line through a
// point, if that meets no wall there.
func (j *joiner) cross(c crossing, point []*big.Rat) {
	level, alpha := c.level(), c.alpha()
	var lines []zpoly.Poly
	for _, p := range slices.Concat(j.Levels[level+1:]...) {
		line := along(j.z, p, point, level)
		if len(line) == 0 {
			return // the line runs between cells
		}
		lines = append(lines, line)
	}
	if j.onWall(c, point, j.z.Vars()) {
		return
	}
	below, above := nearest(j.z, lines, alpha, c.left.Lo.number(), c.right.Hi.number())
	point = slices.Clone(point)
	point[level] = realroot.Between(below, &alpha, j.z.Poll)
	left := j.locate(j.z, c.left, point)
	if left < 0 {
		return
	}
	point[level] = realroot.Between(&alpha, above, j.z.Poll)
	a, b := j.class(left), j.class(j.locate(j.z, c.right, point))
	j.leader[max(a, b)] = min(a, b)
}
