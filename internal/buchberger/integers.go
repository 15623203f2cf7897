package buchberger

import (
	"math/big"

	"github.com/bezout/bezout/internal/mpoly"
	"github.com/bezout/bezout/internal/nat"
)

// integers is the domain that stands for Q.
type integers struct {
	ring  *mpoly.Ring
	meter *Meter
}

func overIntegers(r *mpoly.Ring, meter *Meter) *run {
	return &run{ring: r, domain: &integers{ring: r, meter: meter}, meter: meter, bySugar: true}
}

func (z *integers) element(p mpoly.Poly) *element {
	p = p.Normal()
	return &element{poly: p, lead: z.ring.Monomial(p, 0), sugar: z.ring.Degree(p), weight: p.Len() * (1 + p.Bits()/64)}
}

func (z *integers) reduce(f *element, m mpoly.Monomial, by func(mpoly.Monomial) *element) *element {
	r := z.ring
	sugar, shift := f.sugar+r.MonomialDegree(m), r.Pack()
	s := r.NewSum()
	s.AddMul(big.NewInt(1), m, f.poly)
	var rem mpoly.Poly
	var d, factor big.Int
	for c, m := s.Take(); c != nil; c, m = s.Take() {
		g := by(m)
		if g == nil {
			rem.Append(c, m)
			continue
		}
		mpoly.QuoMonomials(shift, m, g.lead)
		sugar = max(sugar, g.sugar+r.MonomialDegree(shift))
		nat.GCD(&d, c, g.poly.Lead())
		if factor.Quo(g.poly.Lead(), &d); !nat.IsOne(&factor) {
			s.Scale(&factor)
			rem = rem.Scale(&factor)
		}
		s.AddMul(factor.Neg(factor.Quo(c, &d)), shift, r.Tail(g.poly))
	}
	if rem.IsZero() {
		return nil
	}
	h := z.element(rem)
	h.sugar = sugar
	return h
}
