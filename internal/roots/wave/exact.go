package wave

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// polynomial returns a constant times z^degree w, for an exact w ≠ 0.
func (w *Wave) polynomial() zpoly.Poly {
	p := make(zpoly.Poly, 2*w.degree+1)
	for _, t := range w.terms {
		p[w.degree+t.k].Set(t.a)
		if mirror := &p[w.degree-t.k]; w.sine {
			mirror.Sub(mirror, t.a)
		} else {
			mirror.Add(mirror, t.a)
		}
	}
	return p
}

// withRoots returns a wave whose zeros inside are those of p, whose roots are their own reciprocals as a set, with
// multiplicity. Without the roots ±1 such a p has an even degree 2n and reads the same backwards, so p/zⁿ is real.
func withRoots(p zpoly.Poly, meter work.Meter) *Wave {
	p, _ = zpoly.Poll(meter).WithoutEnds(p)
	return Sum{p, -p.Degree() / 2, new(big.Int)}.Re()
}

// squareFree returns a wave with the same zeros inside as an exact w ≠ 0, all simple.
func (w *Wave) squareFree(meter work.Meter) *Wave {
	p, _ := zpoly.Poll(meter).WithoutEnds(w.polynomial())
	if p.Degree() > 0 {
		_, p, _ = zpoly.Poll(meter).GCD(p, p.Derivative())
	}
	return withRoots(p, meter)
}

// OnCircle returns a wave whose zeros inside are the roots of p ≠ 0 on the circle. Each is also a root of p reversed.
func OnCircle(p zpoly.Poly, meter work.Meter) *Wave {
	p = p[p.Valuation():]
	common, _, _ := zpoly.Poll(meter).GCD(p, p.Reverse(p.Degree()))
	return withRoots(common, meter).squareFree(meter)
}

// A split has the zeros of a search's wave that another wave shares, and the rest.
type split struct{ shared, rest *Wave }

func (s *search) hasSplit(w *Wave) bool {
	_, known := s.splits[w]
	return known
}

// vanishes reports whether an exact w ≠ 0 is 0 at a root of an exact wave. The root is simple, so just one
// part of the split is 0 there, and the other outgrows its noise.
func (at *Point) vanishes(w *Wave) bool {
	s := at.root.of
	if !s.hasSplit(w) {
		shared, rest, _ := zpoly.Poll(s.meter).GCD(s.polynomial(), w.polynomial())
		s.splits[w] = split{withRoots(shared, s.meter), withRoots(rest, s.meter)}
	}
	for parts := s.splits[w]; ; at.improve() {
		if outgrows(at.enclose(parts.shared)) {
			return false
		}
		if outgrows(at.enclose(parts.rest)) {
			return true
		}
	}
}
