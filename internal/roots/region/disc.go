package region

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/roots/circle"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// windingDegree is the degree from which following the values around a circle is faster than
// Routh's table. It is at least 1.
var windingDegree = 5

// countInDisc counts by the values on the disc's edge. Where that fails, it splits off the
// repeated roots and those on the edge, which are the usual causes, and tries again. Routh's table
// counts what is left.
func countInDisc(disc Part, p zpoly.Poly, meter work.Meter) Counts {
	zeros := p.Valuation()
	return countOffOrigin(disc, p[zeros:], meter).plus(zeros, disc.origin())
}

// origin counts a root at 0 against the disc p.
func (p Part) origin() Counts {
	if p.A.Sign() == 0 {
		return Counts{Inside: 1}
	}
	switch new(big.Rat).Abs(p.A).Cmp(p.B) {
	case -1:
		return Counts{Inside: 1}
	case 0:
		return Counts{Boundary: 1}
	}
	return Counts{}
}

// allInDisc reports whether countInDisc would find every root inside. It refutes that without
// Routh's table where roots are on the edge.
func allInDisc(disc Part, p zpoly.Poly, meter work.Meter) bool {
	zeros := p.Valuation()
	if zeros > 0 && disc.origin().Inside == 0 {
		return false
	}
	p = p[zeros:]
	if p.Degree() < windingDegree {
		return countByMap(disc, p, meter).Inside == p.Degree()
	}
	if disc.isUnitDisc() && p[0].CmpAbs(p.Lead()) >= 0 { // their ratio is the product of the roots
		return false
	}
	if c, ok := tryWinding(disc, p, meter); ok {
		return c.Inside == p.Degree()
	}
	// Of a root and its reciprocal, one is not inside.
	if mirrored, _ := splitMirrored(disc.toUnit(p, meter), meter); mirrored.Degree() > 0 {
		return false
	}
	return countAwkward(disc, p, meter).Inside == p.Degree()
}

// splitMirrored splits off the roots of q whose reciprocals are roots too, as those on the unit
// circle are.
func splitMirrored(q zpoly.Poly, meter work.Meter) (mirrored, rest zpoly.Poly) {
	mirrored, rest, _ = zpoly.Poll(meter).GCD(q, q.Reverse(q.Degree()))
	return mirrored, rest
}

func countOffOrigin(disc Part, p zpoly.Poly, meter work.Meter) Counts {
	if p.Degree() < windingDegree {
		return countByMap(disc, p, meter)
	}
	if c, ok := tryWinding(disc, p, meter); ok {
		return c
	}
	return countAwkward(disc, p, meter)
}

// countAwkward counts the roots of a p on which countByWinding has failed.
func countAwkward(disc Part, p zpoly.Poly, meter work.Meter) Counts {
	if p.Degree() < splitDegree {
		return countByMap(disc, p, meter)
	}
	return sumOverFactors(p, meter, func(factor zpoly.Poly) Counts {
		mirrored, rest := splitMirrored(disc.toUnit(factor, meter), meter)
		c, ok := countByWinding(rest, meter)
		if !ok {
			return countByMap(disc, factor, meter)
		}
		return c.plus(1, countMirrored(mirrored, meter))
	})
}

// countMirrored counts against the unit disc the roots of a q that is its own reverse, up to sign.
//
// It has as many inside as outside. By a theorem of Cohn (1922), its derivative has as many outside
// too. The degree falls, so the recursion ends.
func countMirrored(q zpoly.Poly, meter work.Meter) Counts {
	if q.Degree() == 0 {
		return Counts{}
	}
	c := countInDisc(unitDisc[0], q.Derivative(), meter)
	pairs := q.Degree() - 1 - c.Inside - c.Boundary
	return Counts{pairs, q.Degree() - 2*pairs}
}

// countByWinding counts against the unit disc, for less than Routh's table would cost.
func countByWinding(p zpoly.Poly, meter work.Meter) (Counts, bool) {
	inside, on, ok := circle.Count(p, rootcount.TableCost(p.Degree()), meter)
	return Counts{inside, on}, ok
}

// shortBits is the length to which long coefficients are cut before a disc is mapped.
const shortBits = 4096

// tryWinding counts by the values on the disc's edge, if it can.
func tryWinding(disc Part, p zpoly.Poly, meter work.Meter) (Counts, bool) {
	if p.Bits() > 2*shortBits && !disc.isUnitDisc() {
		if c, ok := countShortened(disc, p, meter); ok {
			return c, true
		}
	}
	return countByWinding(disc.toUnit(p, meter), meter)
}

// countShortened counts from the first bits of the coefficients, if they decide.
//
// Cutting the coefficients short changes each by less than 1, in the new scale. With
// A + B w = (a + b w)/d, that changes dⁿ p(A + B w) by less than (n+1) max(|a| + b, d)ⁿ on the unit
// circle. Where the values stay above that, the count is the same, by Rouché's theorem.
func countShortened(disc Part, p zpoly.Poly, meter work.Meter) (Counts, bool) {
	short, cut := make(zpoly.Poly, len(p)), uint(p.Bits()-shortBits)
	for k := range p {
		short[k].Rsh(&p[k], cut)
	}
	if short.Lead().Sign() == 0 {
		return Counts{}, false
	}
	q := disc.toUnit(short, meter)
	if q.Bits()-circle.Clearance < disc.changeBits(p.Degree()) {
		return Counts{}, false
	}
	c, ok := countByWinding(q, meter)
	return c, ok && c.Boundary == 0
}

// changeBits is the length of the bound in [countShortened].
func (p Part) changeBits(n int) int {
	num, den := p.line()
	base := new(big.Int).Abs(&num[0])
	if base.Add(base, &num[1]).Cmp(&den[0]) < 0 {
		base.Set(&den[0])
	}
	return base.Exp(base, big.NewInt(int64(n)), nil).BitLen() + bits.Len(uint(n+1))
}

// toUnit returns a multiple of q(A + B w), whose roots are to the unit disc as those of q are to
// the disc p.
func (p Part) toUnit(q zpoly.Poly, meter work.Meter) zpoly.Poly {
	if p.isUnitDisc() {
		return q
	}
	meter.Spend(p.toUnitCost(q))
	if p.A.Sign() != 0 {
		return q.Substitute(p.line())
	}
	// The k-th coefficient is multiplied by numᵏ denⁿ⁻ᵏ.
	num, den := p.B.Num(), p.B.Denom()
	scaled := make(zpoly.Poly, len(q))
	factor := new(big.Int).Exp(den, big.NewInt(int64(q.Degree())), nil)
	for k := range q {
		scaled[k].Mul(&q[k], factor)
		factor.Mul(factor.Quo(factor, den), num)
	}
	return scaled
}

func (p Part) isUnitDisc() bool { return p.A.Sign() == 0 && p.B.IsInt() && nat.IsOne(p.B.Num()) }

// line returns A + B w as a fraction.
func (p Part) line() (num, den zpoly.Poly) {
	num, common := nat.OverOne([]*big.Rat{p.A, p.B})
	return num, zpoly.Poly{*common}
}

func (p Part) toUnitCost(q zpoly.Poly) work.Cost {
	switch {
	case p.isUnitDisc():
		return 0
	case p.A.Sign() != 0:
		num, den := p.line()
		return zpoly.SubstituteCost(q, num, den)
	}
	step := work.Bits(max(p.B.Num().BitLen(), p.B.Denom().BitLen()))
	n, size := float64(len(q)), float64(len(q))*step
	return work.Numbers(n, size) + work.Cost(n)*(work.Quotient(size, step)+work.Product(size, step+work.Bits(q.Bits())))
}
