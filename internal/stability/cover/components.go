package cover

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/stability/hurwitz"
)

// A Cover is tiles that hold a whole set, and of which each meets one component at most.
// It is not modified once built.
type Cover struct {
	Samples [][]*big.Rat // a short point of each component, in ascending order

	families   []hurwitz.Family
	tiles      []*tile
	frame      frame
	anchors    [][]float64
	components []int // of each anchor
}

// A survey is a cover in the making.
type survey struct {
	*problem
	tiles   []*tile     // each sees its anchor
	anchors [][]float64 // points of the set
	leader  []int       // a forest over the anchors, with a tree for each class that is known to be connected
}

// tilesPerAnchor is the number of tiles without an anchor that earn a new one in each round.
// Each costs a root count.
const tilesPerAnchor = 16

// New covers the set on which all the families are stable. It returns nil if so many boxes
// do not settle the components, or if the set is not of a kind that the package serves.
func New(z *mpoly.Ring, families []hurwitz.Family, boxes int) *Cover {
	return newProblem(z, families, anyGain, boxes).covered()
}

func (p *problem) covered() *Cover {
	s := survey{problem: p}
	if p == nil || s.curved {
		return nil
	}
	for open, ok := s.first(), true; ok; open, ok = s.halved(open) {
		open = s.anchored(open)
		if len(open) == 0 {
			open = s.unjoined()
		} else {
			open = s.closeTips(open)
		}
		if len(open) == 0 {
			return s.cover()
		}
	}
	return nil
}

// anchored keeps the tiles that see an anchor, and returns the others.
func (s *survey) anchored(open []*tile) []*tile {
	open = slices.DeleteFunc(open, func(t *tile) bool {
		for _, i := range likeliest(t.box, s.anchors) {
			if _, ok := s.sees(t.box, s.anchors[i], false); ok {
				t.anchor, s.tiles = i, append(s.tiles, t)
				return true
			}
		}
		return false
	})
	for some := range slices.Chunk(open, tilesPerAnchor) {
		if b := s.deepest(some); b != nil {
			s.addAnchor(b)
		}
	}
	return open
}

// addAnchor adds the center of b, and joins it to the first of its neighbours that it sees.
func (s *survey) addAnchor(b box) {
	x, neighbours := b.center(), likeliest(b, s.anchors)
	s.anchors, s.leader = append(s.anchors, x), append(s.leader, len(s.leader))
	var alone box
	for _, coordinate := range x {
		alone = append(alone, side{coordinate, coordinate})
	}
	for _, i := range neighbours {
		if _, ok := s.sees(alone, s.anchors[i], false); ok {
			s.join(i, len(s.anchors)-1)
			return
		}
	}
}

// joinToHolders joins each anchor to that of a tile that holds it.
func (s *survey) joinToHolders() {
	for i, a := range s.anchors {
		if t := holder(s.tiles, rationals(a)); t != nil {
			s.join(i, t.anchor)
		}
	}
}

// class returns the first anchor that i is known to be connected to.
func (s *survey) class(i int) int {
	for s.leader[i] != i {
		i = s.leader[i]
	}
	return i
}

func (s *survey) join(i, j int) {
	i, j = s.class(i), s.class(j)
	s.leader[max(i, j)] = min(i, j)
}

// unjoined joins the anchors that it can. It takes out and returns the tiles that still touch
// one of another class.
func (s *survey) unjoined() (open []*tile) {
	s.joinToHolders()
	var doubts [][2]*tile
	for i, t := range s.tiles {
		s.z.Poll()
		for _, u := range s.tiles[:i] {
			if s.class(t.anchor) == s.class(u.anchor) {
				continue
			}
			switch both := t.meet(u.box); {
			case both == nil:
			case s.excessAt(both) < 0 && s.hasCenter(both):
				s.join(t.anchor, u.anchor)
			default:
				doubts = append(doubts, [2]*tile{t, u})
			}
		}
	}
	doubted := map[*tile]bool{}
	for _, pair := range doubts {
		if s.class(pair[0].anchor) != s.class(pair[1].anchor) {
			doubted[pair[0]], doubted[pair[1]] = true, true
		}
	}
	s.tiles = slices.DeleteFunc(s.tiles, func(t *tile) bool {
		if doubted[t] {
			open = append(open, t)
		}
		return doubted[t]
	})
	return open
}

// holder returns a tile that holds a point, or nil.
func holder(tiles []*tile, k []*big.Rat) *tile {
	// Rounding keeps the order of numbers, so a tile that holds k holds it rounded.
	var near box
	for _, x := range k {
		rounded, _ := x.Float64()
		near = append(near, side{rounded, rounded})
	}
	for _, t := range tiles {
		if t.meet(near) != nil && t.holds(k) {
			return t
		}
	}
	return nil
}

// cover numbers the classes in the order of their samples.
func (s *survey) cover() *Cover {
	c := &Cover{families: s.families, tiles: s.tiles, frame: s.frame, anchors: s.anchors}
	samples := map[int][]*big.Rat{}
	for i, a := range s.anchors {
		if s.class(i) != i {
			continue
		}
		k := s.guide.shortened(s.frame.gains(a))
		if k == nil || !s.contains(k) || s.class(holder(s.tiles, s.frame.place(k)).anchor) != i {
			k = s.frame.gains(a)
		}
		samples[i], c.Samples = k, append(c.Samples, k)
	}
	order := func(a, b []*big.Rat) int { return slices.CompareFunc(a, b, (*big.Rat).Cmp) }
	slices.SortFunc(c.Samples, order)
	for i := range s.anchors {
		number, _ := slices.BinarySearchFunc(c.Samples, samples[s.class(i)], order)
		c.components = append(c.components, number)
	}
	return c
}

// ComponentOf returns the index in Samples of the component that holds a point of the set.
func (c *Cover) ComponentOf(k []*big.Rat) int {
	return c.components[holder(c.tiles, c.frame.place(k)).anchor]
}

// Anchors returns up to so many points of the set, which are spread over it.
func (c *Cover) Anchors(most int) (points [][]*big.Rat) {
	for _, place := range c.anchors[:min(most, len(c.anchors))] {
		points = append(points, c.frame.gains(place))
	}
	return points
}
