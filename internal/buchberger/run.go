package buchberger

import (
	"slices"

	"github.com/bezout/bezout/internal/mpoly"
)

// An element is a primitive polynomial other than 0, with what the strategy asks
// about it.
type element struct {
	poly    mpoly.Poly
	lead    mpoly.Monomial // without the symbols
	sugar   int            // its degree, had the generators been homogeneous
	weight  int            // the cost of reducing by it
	divided []*mpoly.Poly  // the polynomials in the symbols divided out on the way to it
}

// A domain is the arithmetic of one kind of coefficient.
type domain interface {
	// element wraps p ≠ 0.
	element(p mpoly.Poly) *element
	// reduce returns the remainder of m f up to a coefficient, or nil for 0. Each
	// monomial, from the greatest down, is cancelled by the element that by
	// returns for it, and stays if that is nil.
	reduce(f *element, m mpoly.Monomial, by func(mpoly.Monomial) *element) *element
}

// A run is one computation of a basis in one order.
type run struct {
	ring *mpoly.Ring
	domain
	meter    *Meter
	basis    []*element // no leading monomial divides another
	reducers []*element // the lightest first
	pairs    []pair     // the next is last
	bySugar  bool
}

// complete returns the reduced basis of the ideal of gens.
func (b *run) complete(gens []mpoly.Poly) []*element {
	for _, p := range gens {
		if !p.IsZero() {
			f := b.element(p)
			b.pairs = append(b.pairs, pair{f: f, lcm: f.lead, sugar: f.sugar})
		}
	}
	slices.SortStableFunc(b.pairs, b.later)
	for len(b.pairs) > 0 {
		next := b.pairs[len(b.pairs)-1]
		b.pairs = b.pairs[:len(b.pairs)-1]
		if h := b.remainder(next); h != nil {
			if mpoly.IsUnit(h.lead) {
				return []*element{h}
			}
			b.update(h)
		}
		b.meter.step(len(b.pairs), len(b.basis))
	}
	return b.interreduce(b.basis)
}

// remainder reduces the S-polynomial of a pair, which is what the first step
// leaves of f's multiple when it is taken with g.
func (b *run) remainder(p pair) *element {
	m := b.ring.Pack()
	mpoly.QuoMonomials(m, p.lcm, p.f.lead)
	return b.reduceAfter(p.g != nil, p.g, p.f, m)
}

// reduceAfter reduces m f. If forced, the leading term is cancelled by first, or
// kept if that is nil.
func (b *run) reduceAfter(forced bool, first, f *element, m mpoly.Monomial) *element {
	return b.reduce(f, m, func(m mpoly.Monomial) *element {
		if forced {
			forced = false
			return first
		}
		return b.reducer(m)
	})
}

// reducer returns the lightest element that can cancel m, or nil.
func (b *run) reducer(m mpoly.Monomial) *element {
	for _, g := range b.reducers {
		if mpoly.Divides(g.lead, m) {
			return g
		}
	}
	return nil
}

func (b *run) addReducer(h *element) {
	at, _ := slices.BinarySearchFunc(b.reducers, h, func(f, g *element) int { return f.weight - g.weight })
	b.reducers = slices.Insert(b.reducers, at, h)
}

// interreduce returns the reduced basis, given any Gröbner basis. Only a smaller
// leading monomial can divide a term, so one pass upwards is enough.
func (b *run) interreduce(basis []*element) (reduced []*element) {
	slices.SortStableFunc(basis, func(f, g *element) int { return b.ring.Compare(f.lead, g.lead) })
	b.reducers = nil
	for _, f := range basis {
		if b.reducer(f.lead) == nil {
			f = b.reduceAfter(true, nil, f, b.ring.Pack())
			reduced = append(reduced, f)
			b.addReducer(f)
		}
	}
	slices.Reverse(reduced)
	return reduced
}

func polys(elements []*element) []mpoly.Poly {
	ps := make([]mpoly.Poly, len(elements))
	for i, f := range elements {
		ps[i] = f.poly
	}
	return ps
}

// IsBasis reports whether set is a Gröbner basis of the ideal that it generates.
func IsBasis(r *mpoly.Ring, set []mpoly.Poly) bool {
	b := overIntegers(r, new(Meter))
	var members []*element
	for _, p := range set {
		if !p.IsZero() {
			members = append(members, b.element(p))
		}
	}
	// The members with minimal leading monomials must be a basis, and generate the rest.
	slices.SortStableFunc(members, func(f, g *element) int { return r.Compare(f.lead, g.lead) })
	var rest []pair
	for _, f := range members {
		if b.reducer(f.lead) == nil {
			b.update(f)
		} else {
			rest = append(rest, pair{f: f, lcm: f.lead})
		}
	}
	slices.Reverse(b.pairs)
	return !slices.ContainsFunc(append(rest, b.pairs...), func(p pair) bool { return b.remainder(p) != nil })
}
