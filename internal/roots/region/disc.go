package region

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/roots/circle"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// windingDegree is the degree from which following the values around a circle is faster than
// Routh's table.
var windingDegree = 5

// countInDisc counts by the values on the disc's edge. Where that fails, it splits off the
// repeated roots and those on the edge, which are the usual causes, and tries again. Routh's table
// counts what is left.
func countInDisc(disc Part, p zpoly.Poly, meter work.Meter) Counts {
	zeros := p.Valuation()
	c := countOffOrigin(disc, p[zeros:], meter)
	if zeros > 0 {
		switch new(big.Rat).Abs(disc.A).Cmp(disc.B) {
		case -1:
			c.Inside += zeros
		case 0:
			c.Boundary += zeros
		}
	}
	return c
}

func countOffOrigin(disc Part, p zpoly.Poly, meter work.Meter) Counts {
	if p.Degree() < windingDegree {
		return countByFactors(disc, p, meter)
	}
	if c, ok := countByWinding(disc.toUnit(p, meter), meter); ok {
		return c
	}
	if p.Degree() < splitDegree {
		return countByMap(disc, p, meter)
	}
	return sumOverFactors(p, meter, func(factor zpoly.Poly) Counts {
		// A root on the unit circle is also one of the reversed polynomial.
		q := disc.toUnit(factor, meter)
		mirrored, rest, _ := zpoly.Poll(meter).GCD(q, q.Reverse(q.Degree()))
		c, ok := countByWinding(rest, meter)
		if !ok {
			return countByMap(disc, factor, meter)
		}
		return c.plus(1, countByMap(unitDisc[0], mirrored, meter))
	})
}

func countByWinding(p zpoly.Poly, meter work.Meter) (Counts, bool) {
	inside, on, ok := circle.Count(p, meter)
	return Counts{inside, on}, ok
}

// toUnit returns a multiple of q(A + B w), whose roots are to the unit disc as those of q are to
// the disc p.
func (p Part) toUnit(q zpoly.Poly, meter work.Meter) zpoly.Poly {
	if p.A.Sign() != 0 {
		line, den := nat.OverOne([]*big.Rat{p.A, p.B})
		meter.Spend(zpoly.SubstituteCost(q, line, zpoly.Poly{*den}))
		return q.Substitute(line, zpoly.Poly{*den})
	}
	num, den := p.B.Num(), p.B.Denom()
	if num.Cmp(den) == 0 {
		return q
	}
	// The k-th coefficient is multiplied by numᵏ denⁿ⁻ᵏ.
	step := work.Bits(max(num.BitLen(), den.BitLen()))
	n, size := float64(len(q)), float64(len(q))*step
	meter.Spend(work.Numbers(n, size) + work.Cost(n)*(work.Quotient(size, step)+work.Product(size, step+work.Bits(q.Bits()))))
	scaled := make(zpoly.Poly, len(q))
	factor := new(big.Int).Exp(den, big.NewInt(int64(q.Degree())), nil)
	for k := range q {
		scaled[k].Mul(&q[k], factor)
		factor.Mul(factor.Quo(factor, den), num)
	}
	return scaled
}
