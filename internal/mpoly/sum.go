package mpoly

import (
	"math/big"
	"math/bits"
	"slices"
)

// A Sum collects terms in any order, and gives them back from the greatest down.
//
// A hash table finds the coefficient of a monomial, and a heap orders the
// distinct monomials. So a product or a long division pays the logarithm only
// once for each monomial, and not for each pair of terms.
type Sum struct {
	ring    *Ring
	terms   Poly    // in order of arrival
	table   []int32 // 1 + an index into terms, or 0; the length is a power of 2
	heap    []int32 // the terms not yet taken
	product big.Int
	scratch Monomial
}

// NewSum returns the sum 0.
func (r *Ring) NewSum() *Sum { return &Sum{ring: r, table: make([]int32, 16), scratch: r.Pack()} }

func (s *Sum) monomial(i int32) Monomial { return s.ring.Monomial(s.terms, int(i)) }

// slot returns the place in the table where m is, or else belongs.
func (s *Sum) slot(m Monomial) *int32 {
	var hash uint64
	for _, word := range m {
		high, low := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	for mask := uint64(len(s.table) - 1); ; hash++ {
		if slot := &s.table[hash&mask]; *slot == 0 || slices.Equal(s.monomial(*slot-1), m) {
			return slot
		}
	}
}

// coeff returns the place of the coefficient of m, until the next call.
func (s *Sum) coeff(m Monomial) *big.Int {
	slot := s.slot(m)
	if *slot != 0 {
		return &s.terms.Coeffs[*slot-1]
	}
	n := int32(s.terms.Len())
	s.terms.Append(new(big.Int), m)
	*slot = n + 1
	s.push(n)
	if 2*int(n) > len(s.table) {
		s.table = make([]int32, 4*len(s.table))
		for k, i := range s.heap {
			if *s.slot(s.monomial(i)) = i + 1; k%pollEvery == 0 {
				s.ring.Poll()
			}
		}
	}
	return &s.terms.Coeffs[n]
}

// pollEvery is how many terms pass between two looks at the context.
const pollEvery = 256

func (s *Sum) greater(i, j int32) bool { return s.ring.Compare(s.monomial(i), s.monomial(j)) > 0 }

func (s *Sum) push(term int32) {
	at := len(s.heap)
	s.heap = append(s.heap, term)
	for ; at > 0 && s.greater(term, s.heap[(at-1)/2]); at = (at - 1) / 2 {
		s.heap[at] = s.heap[(at-1)/2]
	}
	s.heap[at] = term
}

// pop moves the hole at the top to the bottom, where the last term fills it and
// seldom has far to rise.
func (s *Sum) pop() int32 {
	top, n, at := s.heap[0], len(s.heap)-1, 0
	for child := 1; child < n; child = 2*at + 1 {
		if child+1 < n && s.greater(s.heap[child+1], s.heap[child]) {
			child++
		}
		s.heap[at], at = s.heap[child], child
	}
	last := s.heap[n]
	s.heap = s.heap[:at]
	s.push(last)
	s.heap = s.heap[:n]
	return top
}

// AddTerm adds c m.
func (s *Sum) AddTerm(c *big.Int, m Monomial) {
	z := s.coeff(m)
	z.Add(z, c)
}

// AddMul adds c m p.
func (s *Sum) AddMul(c *big.Int, m Monomial, p Poly) {
	long := len(c.Bits()) > pollEvery
	for i := range p.Coeffs {
		if i%pollEvery == 0 || long {
			s.ring.Poll()
		}
		MulMonomials(s.scratch, m, s.ring.Monomial(p, i))
		s.AddTerm(s.product.Mul(c, &p.Coeffs[i]), s.scratch)
	}
}

// AddProduct adds p q.
func (s *Sum) AddProduct(p, q Poly) {
	if p.Len() > q.Len() {
		p, q = q, p
	}
	for i := range p.Coeffs {
		s.AddMul(&p.Coeffs[i], s.ring.Monomial(p, i), q)
	}
}

// Scale multiplies the terms not yet taken by c.
func (s *Sum) Scale(c *big.Int) {
	for _, i := range s.heap {
		s.terms.Coeffs[i].Mul(&s.terms.Coeffs[i], c)
	}
}

// Take removes the greatest term, and hands it over. It returns a nil c if the
// sum is 0. Only smaller terms may be added afterwards.
func (s *Sum) Take() (c *big.Int, m Monomial) {
	for len(s.heap) > 0 {
		if len(s.heap)%pollEvery == 0 {
			s.ring.Poll()
		}
		if i := s.pop(); s.terms.Coeffs[i].Sign() != 0 {
			return &s.terms.Coeffs[i], s.monomial(i)
		}
	}
	return nil, nil
}

// Poly takes all the terms.
func (s *Sum) Poly() Poly {
	p := Poly{make([]uint64, 0, len(s.heap)*s.ring.words), make([]big.Int, 0, len(s.heap))}
	for c, m := s.Take(); c != nil; c, m = s.Take() {
		p.Append(c, m)
	}
	return p
}
