package realroot

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Root is a real root and the number of times that it occurs.
type Root struct {
	Value        Number
	Multiplicity int
}

// Roots returns the real roots of p ≠ 0, ascending, in disjoint closed intervals.
func Roots(p zpoly.Poly, poll Poll) []Root {
	var roots []Root
	if v := p.Valuation(); v > 0 {
		roots = append(roots, Root{Multiplicity: v})
		p = p[v:]
	}
	if p.Degree() > 0 {
		for i, factor := range zpoly.Poll(poll).SquareFree(p) {
			for _, x := range simpleRoots(factor, poll) {
				roots = append(roots, Root{x, i + 1})
			}
		}
	}
	slices.SortFunc(roots, func(a, b Root) int { return a.Value.Cmp(b.Value, poll) })
	for i := 1; i < len(roots); i++ {
		roots[i-1].Value, roots[i].Value = Separate(roots[i-1].Value, roots[i].Value, poll)
	}
	return roots
}

// Isolate is Roots without the multiplicities.
func Isolate(p zpoly.Poly, poll Poll) []Number {
	roots := Roots(p, poll)
	values := make([]Number, len(roots))
	for i := range roots {
		values[i] = roots[i].Value
	}
	return values
}

// simpleRoots returns the real roots of a primitive, square-free p with p(0) ≠ 0,
// in any order.
func simpleRoots(p zpoly.Poly, poll Poll) []Number {
	switch {
	case p.Degree() < 1:
		return nil
	case p.Degree() == 1:
		return []Number{FromRat(nat.Rat(new(big.Int).Neg(&p[0]), &p[1]))}
	case p.Lead().Sign() < 0:
		p = p.Neg()
	}
	s := search{poll: poll}
	s.positive(p.Mirror())
	slices.Reverse(s.spans)
	for i, in := range s.spans {
		s.spans[i] = span{new(big.Int).Neg(in.hi), new(big.Int).Neg(in.lo), in.exp}
	}
	for _, r := range s.exact {
		r.Neg(r)
	}
	s.positive(p)
	var roots []Number
	for _, r := range s.exact {
		roots = append(roots, FromRat(r))
		p = without(p, r)
	}

	spans := s.spans
	number := func(i int) Number { return Number{p: p, in: spans[i], index: i} }
	possible := len(spans) > 0 && mayHaveRationalRoot(p)
	for i := len(spans) - 1; i >= 0 && possible; i-- {
		x := number(i).settle(poll)
		if x.p != nil {
			spans[i] = x.in
		} else {
			roots = append(roots, x)
			p = without(p, x.rat)
			spans = slices.Delete(spans, i, i+1)
			possible = i > 0 && mayHaveRationalRoot(p)
		}
	}
	for i := range spans {
		roots = append(roots, number(i))
	}
	return roots
}

// without divides the root r out of p.
func without(p zpoly.Poly, r *big.Rat) zpoly.Poly {
	q, _ := zpoly.Quo(p, linear(r))
	return q
}

// settle returns x as a rational if it is one. It is then a multiple of one over
// the leading coefficient, and a narrow interval holds at most one of those.
func (x Number) settle(poll Poll) Number {
	lead := x.p.Lead()
	x = x.narrow(-lead.BitLen(), poll)
	if x.p == nil {
		return x
	}
	num := shifted(new(big.Int).Mul(x.in.lo, lead), -x.in.exp)
	num.Add(num, one)
	if num.Sign() == 0 || shifted(num, x.in.exp).Cmp(new(big.Int).Mul(x.in.hi, lead)) >= 0 {
		return x
	}
	r := nat.Rat(num, lead)
	if new(big.Int).Rem(&x.p[0], r.Num()).Sign() == 0 {
		if _, divides := zpoly.Quo(x.p, linear(r)); divides {
			return FromRat(r)
		}
	}
	return x
}

// The primes of each group have a product below 2³².
var sievePrimes = [][]uint32{{2, 3, 5, 7, 11, 13, 17, 19, 23}, {29, 31, 37, 41, 43}, {47, 53, 59, 61, 67}, {71, 73, 79, 83, 89}}

// mayHaveRationalRoot reports false if p has no root modulo some small prime,
// as is so for most polynomials.
func mayHaveRationalRoot(p zpoly.Poly) bool {
	images, image := make([]uint32, len(p)), make([]uint32, len(p))
	var quo, rem big.Int
	// A long leading coefficient has many of the first primes as factors, and makes settle dear.
	const fewestGroups, bitsToGroup = 2, 64
	groups := min(fewestGroups+p.Lead().BitLen()/bitsToGroup, len(sievePrimes))
	for _, primes := range sievePrimes[:groups] {
		product := big.NewInt(1)
		for _, prime := range primes {
			product.SetUint64(product.Uint64() * uint64(prime))
		}
		for i := range p {
			quo.DivMod(&p[i], product, &rem)
			images[i] = uint32(rem.Uint64())
		}
		for _, prime := range primes {
			for i := range p {
				image[i] = images[i] % prime
			}
			if image[len(p)-1] != 0 && !hasRoot(image, prime) {
				return false
			}
		}
	}
	return true
}

func hasRoot(p []uint32, prime uint32) bool {
	for x := range prime {
		var sum uint32
		for i := len(p) - 1; i >= 0; i-- {
			sum = (sum*x + p[i]) % prime
		}
		if sum == 0 {
			return true
		}
	}
	return false
}
