package sampled

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A shift is a time t, and the rounded number that stands for exp(t s) at one pole.
type shift struct {
	time  *big.Rat
	value poly.Poly
}

// then returns the shift by the sum of two times.
func (r ring) then(a, b shift) shift {
	return shift{new(big.Rat).Add(a.time, b.time), r.mul(a.value, b.value)}
}

// back returns the shift by the opposite time, for a value that has an inverse.
func (r ring) back(a shift) shift {
	return shift{new(big.Rat).Neg(a.time), r.quo(rawpoly.One(), a.value)}
}

// advances returns, for each share, the number that stands for exp(Advance s). step stands for exp(s).
//
// The order of the sampled matrix depends on the rank of the residues times these numbers. If the dead
// times are one for each row plus one for each column, they only scale the rows and the columns, and the
// rank is as in s. Numbers that were rounded apart would not keep that. So the shares are taken as edges
// between their rows and columns. Along a spanning forest they are rounded freely, and each row and column
// gets a potential. Any other edge closes a cycle. If the time around it is whole, or differs by whole
// samples from that around an earlier cycle, the edge's number follows exactly from the others. The
// shares without an advance come first, so that theirs is 1.
func (p pole) advances(entries []Entry, r ring, step poly.Poly, digits int) ([]poly.Poly, error) {
	values, order := make([]poly.Poly, len(p.shares)), make([]int, len(p.shares))
	_, related := r.inverse(step) // a mode that has decayed to 0 has no relations to keep
	for k, s := range p.shares {
		values[k], order[k] = rawpoly.One(), k
		if advance := entries[s.entry].Advance; advance.Sign() != 0 {
			var err error
			values[k], err = p.exp(advance, digits, r.meter)
			if err != nil {
				return nil, err
			}
			_, invertible := r.inverse(values[k])
			related = related && invertible
		}
	}
	if !related || p.q.Equal(variable) {
		return values, nil
	}
	entry := func(k int) Entry { return entries[p.shares[k].entry] }
	slices.SortStableFunc(order, func(a, b int) int { return entry(a).Advance.Sign() - entry(b).Advance.Sign() })
	f, cycles := forest{r, map[end]*node{}}, []shift{{new(big.Rat), rawpoly.One()}}
	for _, k := range order {
		edge := shift{entry(k).Advance, values[k]}
		path, closed := f.join(end{entry(k).Row, false}, end{entry(k).Column, true}, edge)
		if !closed {
			continue
		}
		around := r.then(edge, r.back(path))
		known := slices.IndexFunc(cycles, func(c shift) bool { return new(big.Rat).Sub(around.time, c.time).IsInt() })
		if known < 0 {
			cycles = append(cycles, around, r.back(around))
			continue
		}
		values[k] = r.whole(r.then(path, cycles[known]), edge.time, step)
	}
	return values, nil
}

// whole returns the value of a at a time that is a few whole samples from its own.
func (r ring) whole(a shift, time *big.Rat, step poly.Poly) poly.Poly {
	by := shift{big.NewRat(1, 1), step}
	if a.time.Cmp(time) > 0 {
		by = r.back(by)
	}
	for a.time.Cmp(time) != 0 {
		a = r.then(a, by)
	}
	return a.value
}

// An end is a row or a column.
type end struct {
	index  int
	column bool
}

// A node is an end in a forest. Within a tree, the shift from a row to a column is the difference of
// their potentials.
type node struct {
	tree      end
	potential shift
}

type forest struct {
	ring
	nodes map[end]*node
}

// join adds an edge between two trees. If its ends are in one tree already, it returns the shift along
// the path between them instead, and true.
func (f forest) join(row, column end, edge shift) (shift, bool) {
	for _, e := range []end{row, column} {
		if f.nodes[e] == nil {
			f.nodes[e] = &node{e, shift{new(big.Rat), rawpoly.One()}}
		}
	}
	from, to := *f.nodes[row], *f.nodes[column]
	path := f.then(to.potential, f.back(from.potential))
	if from.tree == to.tree {
		return path, true
	}
	correction := f.then(edge, f.back(path))
	for _, n := range f.nodes {
		if n.tree == to.tree {
			*n = node{from.tree, f.then(n.potential, correction)}
		}
	}
	return shift{}, false
}
