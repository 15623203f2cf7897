package quasi

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
)

// The search for the roots to the right of a line.
//
// A square that holds those of the upper half-plane is cut into quarters, and so on, until each box
// is proved to hold no new root. Where a box fails the test, its series suggests a root. If
// Pellet's test counts m roots in a disc about that guess, Newton's method gives ever smaller
// discs in it, and the test must count m in each. The outer disc is then known to have all its roots
// in the inner one, which disposes of the boxes between them.
//
// A disc that is centred on the real axis and holds one root holds a real one.

const (
	// rootBits is the accuracy of each part of a root: 2^-104 is below 10^-31.
	rootBits = 104
	// clusterBits is that of a disc with several roots, which are not told apart: below 10^-100.
	clusterBits = 336
	// lineBits is how closely a root is compared with the line: below 10^-300.
	lineBits = 1000
	// zoomBits is the most that one step shrinks a disc. It is within the accuracy of a series.
	zoomBits = 30
	// leastZoomBits is the least. Roots that do not fit in such a disc are left to the boxes.
	leastZoomBits = 3
	// maxBoxes bounds a search: some seconds. A turn along a chain of roots takes about a hundred.
	maxBoxes = 300_000
	// maxRings is how many are kept. Boxes in a row are near each other, and a ring can be found again.
	maxRings = 32
)

// A cluster is a disc, and how many roots it has.
type cluster struct {
	Disc
	count       int
	bottom, top *big.Float // of the disc, so that most comparisons need no arithmetic
}

func newCluster(d Disc, count int) cluster {
	return cluster{d, count, minus(d.Im, d.Radius), exactSum(d.Im, d.Radius)}
}

// A ring says that all the roots in the outer disc are in the inner one.
type ring struct {
	outer cluster
	inner Disc
	done  bool // those roots are found, or are left of the line
}

type search struct {
	f, common *Function // the roots are those of f, and their discs keep clear of those of common
	line      *big.Rat
	wanted    int // the roots on the right, if that is known, and otherwise -1

	found []cluster // in the upper half-plane; the root at 0 comes first, whatever the line
	total int       // the roots found, with their conjugates, and without that at 0
	rings []ring
	boxes int
}

// run finds the roots that are within a distance of 0. It works outwards from where the line meets the real axis.
func (s *search) run(distance *big.Float) {
	corner := new(big.Float).SetPrec(64).SetMode(big.ToNegativeInf).SetRat(s.line)
	width := upwards().Add(distance, new(big.Float).Abs(corner))
	last := width.MantExp(nil) - 1
	square := func(exp int) box { return box{exactSum(corner, Scaled(1, exp)), Scaled(1, exp), exp} }
	first := min(last, -s.f.longest.MantExp(nil))
	s.visit(square(first))
	for exp := first + 1; exp <= last; exp++ {
		s.visit(square(exp).quarters()[1:]...)
	}
}

func (s *search) visit(boxes ...box) {
	for stack := boxes; len(stack) > 0 && s.total != s.wanted; {
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		s.boxes++
		if s.boxes > maxBoxes {
			work.Abort(errLongSearch)
		}
		if !s.settles(b) {
			parts := b.quarters()
			slices.Reverse(parts)
			stack = append(stack, parts...)
		}
	}
}

// settles reports whether b is proved to hold no root on the right but those that are found by then.
func (s *search) settles(b box) bool {
	s.f.meter.Poll()
	d := b.disc()
	if 2*s.f.Turn(d.Radius) > MaxTurn { // a disc about a guess is twice as wide
		half := Scaled(1, b.exp)
		return s.f.outweighed(d, ratOf(minus(b.re, half)), ratOf(exactSum(b.re, half)))
	}
	if empty, known := s.recall(d); known {
		return empty
	}
	series := s.f.Expand(d, Part{}, windingBits)
	if series.holdsExactly(0) {
		return true
	}
	t, ok := series.nearest()
	if !ok {
		return false
	}
	s.explore(d.about(t, 1))
	empty, _ := s.recall(d)
	return empty
}

// recall reports what the rings know: that d has no new root, or that it is too wide for those it may have.
func (s *search) recall(d Disc) (empty, known bool) {
	for _, r := range slices.Backward(s.rings) {
		switch {
		case d.Im.Cmp(r.outer.bottom) < 0 || d.Im.Cmp(r.outer.top) > 0 || !r.outer.holds(d):
		case r.done || !r.inner.meets(d):
			return true, true
		case d.Radius.Cmp(r.inner.Radius) > 0:
			known = true
		}
	}
	return false, known
}

func (s *search) remember(outer cluster, inner Disc, done bool) {
	s.rings = append(s.rings[max(0, len(s.rings)-maxRings):], ring{outer, inner, done})
}

// addOrigin records the root at 0. A small enough disc about it has no other.
func (s *search) addOrigin(multiplicity int) {
	zero := new(big.Float)
	origin, outer := Disc{zero, zero, zero}, Disc{zero, zero, Scaled(1, -s.f.longest.MantExp(nil))}
	for !s.f.Expand(outer, Part{}, windingBits).holdsExactly(multiplicity) {
		outer = outer.about(0, -1)
	}
	s.found = append(s.found, newCluster(origin, multiplicity))
	s.remember(newCluster(outer, multiplicity), origin, true)
}

// explore learns what it can about the roots in a disc.
func (s *search) explore(d Disc) {
	series := s.f.Expand(d, Part{}, windingBits)
	m := series.heaviest()
	if m == 0 || !series.holdsExactly(m) {
		return
	}
	outer := newCluster(d, m)
	// The loop ends since the discs shrink, and of the roots that are not left of the line only 0 is on the axis.
	inner := outer
	for {
		old, meets := s.foundIn(inner)
		if s.isLeft(inner.Disc) || meets && old.count == m && inner.holds(old.Disc) {
			s.remember(outer, inner.Disc, true)
			return
		}
		if s.isSharp(inner) {
			if !meets { // so the discs that are found are disjoint
				s.remember(outer, inner.Disc, true)
				s.add(inner)
			}
			return
		}
		smaller, itsSeries, ok := s.zoom(inner, series)
		if !ok {
			s.remember(outer, inner.Disc, false)
			return
		}
		inner, series = newCluster(smaller, m), itsSeries
	}
}

func (s *search) add(c cluster) {
	s.found = append(s.found, c)
	s.total += c.count * (1 + c.Im.Sign())
	if s.total > maxRoots {
		work.Abort(errManyRoots)
	}
}

// foundIn returns a disc that is found and meets d, if there is one.
func (s *search) foundIn(d cluster) (cluster, bool) {
	for _, r := range slices.Backward(s.found) {
		if d.bottom.Cmp(r.top) <= 0 && d.top.Cmp(r.bottom) >= 0 && d.meets(r.Disc) {
			return r, true
		}
	}
	return cluster{}, false
}

// zoom returns a smaller disc with the roots of c, and its series.
func (s *search) zoom(c cluster, series Series) (Disc, Series, bool) {
	t, ok := series.middle(c.count)
	for bits := zoomBits; ok && bits >= leastZoomBits; bits /= 2 {
		d := c.about(t, -bits)
		if next, proved := s.f.keeps(c, d); proved {
			return d, next, true
		}
	}
	return Disc{}, Series{}, false
}

// keeps reports whether d is proved to have all the roots of c and no other, and returns its series.
func (f *Function) keeps(c cluster, d Disc) (Series, bool) {
	series := f.Expand(d, Part{}, MaxBits)
	return series, c.holds(d) && series.holdsExactly(c.count)
}

func (s *search) isLeft(d Disc) bool { return ratOf(d.right()).Cmp(s.line) < 0 }

// isSharp reports whether c, which is not left of the line, is fit to be returned.
func (s *search) isSharp(c cluster) bool {
	below := func(bits int, x *big.Float) bool {
		return x.Sign() != 0 && c.Radius.MantExp(nil)+bits < x.MantExp(nil)
	}
	bits := rootBits
	if c.count > 1 {
		bits = clusterBits
	}
	if !below(bits, c.Re) || c.Im.Sign() != 0 && !below(bits, c.Im) {
		return false
	}
	if ratOf(c.left()).Cmp(s.line) < 0 {
		if below(lineBits, c.Re) {
			work.Abort(ErrUndecided)
		}
		return false
	}
	return s.common.Expand(c.Disc, Part{}, windingBits).holdsExactly(0)
}
