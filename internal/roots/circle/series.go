package circle

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// reach is the most that a power turns, in radians, from the middle of an arc on which it is
	// followed. A cell's radius times the degree is at most 1.99, clear of it.
	reach = 2
	// growth is above exp(reach), which bounds the Taylor coefficients of one power, in sum.
	growth = 8
	// wideTerms is the length of a model on an arc wider than a cell. Few serve, since an arc
	// that they do not settle is halved.
	wideTerms = 6

	termCost      = 1.5 // of one Taylor term of one power
	butterflyCost = 3
)

// A term is coeff z^power. tail is the sum of |coeff| over this term and the higher ones.
type term struct {
	power       int
	coeff, tail float64
}

// A series is a polynomial in float64. Each coefficient is within 2u of the true one.
type series struct {
	grid
	terms []term         // those that are not 0, by rising power
	norm  float64        // the sum of their sizes
	spent work.Cost      // on summing models one by one
	table [][]complex128 // table[j][k] is coeffs[j]/iʲ on the k-th cell; nil until it pays
}

// A grid cuts the whole circle into 2^bits cells.
type grid struct {
	bits  int
	width float64      // of a cell
	roots []complex128 // of unity, at the cells' ends and middles
	meter work.Meter
}

func gridFor(degree int, meter work.Meter) grid {
	const (
		cellsPerDegree = 1.58 // π/1.99
		fewestBits     = 3    // which make a cell an eighth of a turn
	)
	k := max(bits.Len(uint(cellsPerDegree*float64(degree))), fewestBits)
	return grid{k, 2 / float64(int(1)<<k), unitRoots[k+1](), meter}
}

// newSeries rounds p/2^exp.
func newSeries(p []big.Int, exp int, g grid) *series {
	count := 0
	for k := range p {
		count += p[k].Sign() & 1
	}
	s := &series{grid: g, terms: make([]term, count)}
	for k := len(p) - 1; k >= 0; k-- {
		if p[k].Sign() != 0 {
			coeff := nat.Float(&p[k], exp)
			s.norm += math.Abs(coeff)
			count--
			s.terms[count] = term{k, coeff, s.norm}
		}
	}
	return s
}

// on returns the model on any arc.
func (s *series) on(a arc) model {
	switch {
	case a.width < s.width:
		whole, side := a.parent()
		m := s.on(whole)
		m.halve(side)
		return m
	case s.table == nil && s.spent > s.tableCost():
		s.tabulate()
	}
	switch {
	case a.width > s.width && s.table != nil: // its cells are cheaper
		return model{length: 1, err: up(s.norm * (1 + 2*u))}
	case a.width > s.width:
		return s.sum(a, wideTerms)
	case s.table != nil:
		return s.lookUp(a)
	}
	return s.sum(a, terms)
}

// inverses[j] is 1/(j+1).
var inverses = func() (x [terms]float64) {
	for j := range x {
		x[j] = 1 / float64(j+1)
	}
	return x
}()

// termRoundings counts the errors in the Taylor terms of one power, before they are summed.
//
// With ω the middle of the arc, ρ its radius and x = kρ, the term a zᵏ is a ωᵏ exp(ixt). Its j-th
// Taylor term, a ωᵏ (ix)ʲ/j!, has 2u from a, 7u from ωᵏ, u from their product, and 6u from each
// factor x/j. Weighted by xʲ/j!, the mean of j is x ≤ 2. That makes 22u of |a| exp(x).
const termRoundings = 32

// sum returns a model of the given length on a cell or a wider arc.
//
// As x and t are real, the series of exp(ixt) is left with less than its first omitted term. Each
// power summed adds one rounding to the others.
func (s *series) sum(a arc, length int) model {
	m := model{length: length}
	c := m.coeffs[:length]
	radius, middle := a.radius(), uint(a.middle()/s.width*2)
	followed := 0
	for _, t := range s.terms {
		x := float64(t.power) * radius
		if x > reach {
			m.err += t.tail
			break
		}
		followed++
		// The product may wrap around, which the mask would do to it anyway.
		root, weight := s.roots[uint(t.power)*middle&uint(len(s.roots)-1)], t.coeff
		for j := range c {
			c[j] += scale(root, weight)
			weight *= x * inverses[j]
		}
		m.err += math.Abs(weight)
	}
	cost := termCost * work.Cost(followed*length)
	s.spent += cost
	s.meter.Spend(cost)
	m.turn()
	m.err = up(m.err + float64(termRoundings+followed)*u*growth*s.norm)
	return m
}

// turn multiplies the j-th coefficient by iʲ, which is exact.
func (m *model) turn() {
	power := complex(1, 0)
	for j := range m.coeffs[:m.length] {
		m.coeffs[j] *= power
		power = complex(-imag(power), real(power))
	}
}
