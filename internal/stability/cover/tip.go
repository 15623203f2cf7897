package cover

import (
	"slices"

	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A set of PID gains often has a sharp edge, on which two pairs of roots are on the axis. Only tiny
// boxes on it see an anchor, and none at all about a tip where the two pairs meet. It is enough
// to know that no component hides in those boxes, and a property of PID gains shows that.
//
// Let Q be the term of the derivative gain, and F(ω², k) ω = Im P(jω, k) conj Q(jω). F vanishes
// wherever jω is a root, and depends on only one combination of the three gains. In a plane on
// which that is constant, the walls are therefore straight: there is at most a line for each root
// of F. If the boxes may have roots on two stretches of frequencies on which F is monotone, or on
// one on which it is convex or concave, at most two lines cross each such slice of them. Two
// lines bound no finite region.

// levelGain returns the gain whose term serves as Q, or anyGain if there is none.
func (c pencil) levelGain() int {
	const gains = 3
	if len(c.terms) != 1+gains {
		return anyGain
	}
	for v := gains - 1; v >= 0; v-- {
		_, f := zpoly.AxisProduct(c.terms[1+(v+1)%gains], c.terms[1+v])
		_, g := zpoly.AxisProduct(c.terms[1+(v+2)%gains], c.terms[1+v])
		if len(f) == 0 || len(g) == 0 || f.Scale(g.Lead()).Equal(g.Scale(f.Lead())) {
			return v
		}
	}
	return anyGain
}

// levelTable returns F on the whole axis, as the table of im without the pairs that lack Q. Its
// root at 0 is divided out, since that would put an inflection just below every other root.
func (c pencil) levelTable(level int) table {
	const leastDegree = 2 // for a second difference
	ims, shift := make([][]zpoly.Poly, len(c.terms)), max(0, c.degree()-1-leastDegree)
	for i, term := range c.terms {
		ims[i] = make([]zpoly.Poly, i+1)
		for j := range ims[i] {
			if i == 1+level || j == 1+level {
				_, ims[i][j] = zpoly.AxisProduct(term, c.terms[j])
			}
			if len(ims[i][j]) > 0 {
				shift = min(shift, ims[i][j].Valuation())
			}
		}
	}
	t := make(table, len(ims))
	for i, row := range ims {
		for _, im := range row {
			t[i] = append(t[i], bernstein(im[min(shift, len(im)):], c.degree()-1-shift))
		}
	}
	return t
}

// derivativesOf returns the first and second differences of F. They ignore the anchor.
func derivativesOf(f table, level int) [2][]bilinear {
	slopes := f.mapped(differences)
	both := [2][]bilinear{slopes.rounded(-1), slopes.mapped(differences).rounded(-1)}
	for _, fs := range both {
		for k := range fs {
			for i, row := range fs[k] {
				fs[k][i] = [len(row)]float64{row[1+level]}
			}
		}
	}
	return both
}

// maxLines is the most lines that bound no finite region of a plane.
const maxLines = 2

// fewLines reports whether it can prove that the derivative of F of the given order keeps a sign,
// throughout the box, wherever on b one of the tiles in that box may have a root. It counts those
// stretches in runs, of which each goes on for as long as the sign does. F has at most order roots
// on each, and it gives up if that makes more than maxLines.
func (s *sweep) fewLines(b *band, tiles []*tile, order, halvings int) bool {
	derivative := b.derivatives[order-1]
	signed := len(derivative) > 0 && (s.all(derivative, 1) || s.all(derivative, -1))
	if signed && s.inRun {
		return true
	}
	own := func(t *tile) *sweep { return &sweep{box: t.box, anchor: s.anchor} }
	tiles = slices.DeleteFunc(slices.Clone(tiles), func(t *tile) bool { return own(t).clear(b) })
	if len(tiles) == 0 {
		s.inRun = false
		return true
	}
	doubt := slices.ContainsFunc(tiles, func(t *tile) bool {
		doubt, _ := own(t).atEnds(b)
		return doubt
	})
	switch {
	case doubt && signed:
		s.extendRun()
		return s.runs*order <= maxLines
	case len(derivative) == 0 || halvings == maxHalvings || doubt && s.ends(derivative) == [2]int{}:
		return false
	}
	lower, upper := b.halves(s.poll)
	return s.fewLines(lower, tiles, order, halvings+1) && s.fewLines(upper, tiles, order, halvings+1)
}

// hidesNothing reports whether it can prove that no component lies wholly in some tiles, which
// the hull holds. Any point serves as the anchor. Only one pencil may have walls there, since
// another may be straight in other planes.
func (p *problem) hidesNothing(hull box, tiles []*tile, anchor []float64) bool {
	if len(p.meeting(p.flats, hull)) > 0 {
		return false
	}
	walled := 0
	for i := range p.pencils {
		s := sweep{box: hull, anchor: anchor, poll: p.z.Poll}
		again := s
		if !s.fewLines(p.band(i), tiles, 1, 0) && !again.fewLines(p.band(i), tiles, 2, 0) {
			return false
		}
		if s.runs+again.runs > 0 {
			walled++
		}
	}
	return walled <= 1
}

// touching returns the tiles that touch b.
func touching(tiles []*tile, b box) []*tile {
	return slices.DeleteFunc(slices.Clone(tiles), func(t *tile) bool { return t.meet(b) == nil })
}

// hulls returns boxes that hold the tiles, and do not touch one another.
func hulls(tiles []*tile) (all []box) {
	for _, t := range tiles {
		hull := slices.Clone(t.box)
		touches := func(b box) bool { return b.meet(hull) != nil }
		for i := slices.IndexFunc(all, touches); i >= 0; i = slices.IndexFunc(all, touches) {
			for v, s := range all[i] {
				hull[v] = side{min(hull[v].lo, s.lo), max(hull[v].hi, s.hi)}
			}
			all = slices.Delete(all, i, i+1)
		}
		all = append(all, hull)
	}
	return all
}

// closeTips gives anchors to all the tiles that have none, if they lie about edges and tips, and
// otherwise returns them with any others that need halving.
//
// A component that has a point in those of one hull leaves them, through a tile that touches the
// hull and sees its anchor. So if all such tiles are of one class, that is the component's.
func (s *survey) closeTips(open []*tile) []*tile {
	if len(s.whole) != 3 || len(s.anchors) == 0 {
		return open
	}
	around := hulls(open)
	if slices.ContainsFunc(around, func(b box) bool { return !s.hidesNothing(b, touching(open, b), s.anchors[0]) }) {
		return open
	}
	if doubted := s.unjoined(); len(doubted) > 0 {
		return append(open, doubted...)
	}
	var closed []*tile
	for _, hull := range around {
		ways := touching(s.tiles, hull)
		if len(ways) == 0 {
			continue // it has no point of the set
		}
		if slices.ContainsFunc(ways, func(t *tile) bool { return s.class(t.anchor) != s.class(ways[0].anchor) }) {
			return open
		}
		for _, t := range touching(open, hull) {
			t.anchor, closed = ways[0].anchor, append(closed, t)
		}
	}
	s.tiles = append(s.tiles, closed...)
	s.joinToHolders()
	return nil
}
