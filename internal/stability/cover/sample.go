package cover

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/stability/hurwitz"
)

// A tile is a box that may have points of the set.
type tile struct {
	box
	longest int     // the gain to halve it across
	excess  float64 // a guess, which is negative if the center is in the set
	anchor  int     // once it is known to see one
}

// examine returns b as a tile, or nil if it proves that b has no point of the set.
func (p *problem) examine(b box) *tile {
	corners := b.corners()
	if p.beyondFlat(corners) {
		return nil
	}
	excess := p.excessAt(b)
	roots := p.guide.worst()
	for _, r := range roots[:min(len(roots), probes)] {
		if r.excess > 0 && p.pencils[r.pencil].unstableBetween(corners, r.probe()) {
			return nil
		}
	}
	return &tile{box: b, longest: p.guide.longest(b, roots), excess: excess}
}

// first returns the tiles to start from.
func (p *problem) first() []*tile {
	t := p.examine(p.whole)
	if t == nil || p.contradictory() {
		return nil
	}
	return []*tile{t}
}

// halved returns the halves of some tiles that may have points of the set. It reports false
// if the budget or the precision has run out.
func (p *problem) halved(tiles []*tile) (halves []*tile, ok bool) {
	for _, t := range tiles {
		low, high, ok := t.halves(t.longest)
		for _, b := range [...]box{low, high} {
			if !ok || !p.spend() {
				return nil, false
			}
			if half := p.examine(b); half != nil {
				half.anchor, halves = t.anchor, append(halves, half)
			}
		}
	}
	return halves, true
}

func (p *problem) hasCenter(b box) bool { return p.contains(p.frame.gains(b.center())) }

// deepest returns the tile whose center seems the most stable, if that is proved to be in
// the set, and otherwise nil.
func (p *problem) deepest(tiles []*tile) box {
	t := slices.MinFunc(tiles, func(a, b *tile) int { return cmp.Compare(a.excess, b.excess) })
	if t.excess < 0 && p.hasCenter(t.box) {
		return t.box
	}
	return nil
}

// Sample returns a short point at which all the families are stable, or nil if it proves
// that there is none. It reports false if so many boxes decide neither, or if the set is
// not of a kind that the package serves.
func Sample(z *mpoly.Ring, families []hurwitz.Family, boxes int) (k []*big.Rat, ok bool) {
	p := newProblem(z, families, anyGain, boxes)
	if p == nil {
		return nil, false
	}
	tiles, ok := p.first(), true
	for ; len(tiles) > 0; tiles, ok = p.halved(tiles) {
		b := p.deepest(tiles)
		if b == nil {
			continue
		}
		x := b.center()
		k = p.guide.shortened(p.frame.gains(x))
		if k == nil || !p.contains(k) {
			k = p.frame.gains(x)
		}
		return k, true
	}
	return nil, ok
}
