package region

import (
	"slices"

	"github.com/bezout/bezout/internal/roots/circle"
	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Counts is the number of roots inside a region and on its boundary, with multiplicity.
type Counts struct{ Inside, Boundary int }

// plus returns c + times d.
func (c Counts) plus(times int, d Counts) Counts {
	return Counts{c.Inside + times*d.Inside, c.Boundary + times*d.Boundary}
}

// Count counts the roots of p ≠ 0 against the intersection of parts.
func Count(parts []Part, p zpoly.Poly, meter work.Meter) (Counts, error) {
	switch {
	case len(parts) == 1 && parts[0].Kind == Disc:
		return countInDisc(parts[0], p, meter), nil
	case len(parts) == 1 && parts[0].Kind != Sector:
		return countByFactors(parts[0], p, meter), nil
	case Empty(parts):
		return Counts{}, nil
	case p.Degree() >= splitDegree && !slices.ContainsFunc(parts, Part.unbounded) && AllInside(parts, p, meter):
		return Counts{Inside: p.Degree()}, nil // for far less than enclosing the roots
	}
	return countByEnclosure(parts, p, meter)
}

// AllInside reports whether every root of p is inside each of parts. It is false for 0,
// and true for any other constant.
func AllInside(parts []Part, p zpoly.Poly, meter work.Meter) bool {
	if p.Degree() <= 0 {
		return len(p) > 0
	}
	for i, part := range parts {
		if part.Kind == Disc {
			if !allInDisc(part, p, meter) {
				return false
			}
			continue
		}
		c, err := Count(parts[i:i+1], p, meter)
		if err != nil || c.Inside < p.Degree() {
			return false
		}
	}
	return true
}

func (p Part) unbounded() bool { return p.Kind != Disc }

// Cost is that of AllInside, if its first try succeeds for each part.
func Cost(parts []Part, p zpoly.Poly) (cost work.Cost) {
	for _, part := range parts {
		if part.Kind == Disc {
			cost += part.toUnitCost(p) + circle.Cost(p.Degree())
		} else {
			cost += rootcount.TableCost(p.Degree())
		}
	}
	return cost
}

// splitDegree is the degree from which the square-free factors cost little beside
// Routh's table. They spare most of it for poles such as (s+1)^1000.
var splitDegree = 48

// countByFactors is countByMap, one square-free factor at a time where that pays.
func countByFactors(part Part, p zpoly.Poly, meter work.Meter) Counts {
	if p.Degree() < splitDegree {
		return countByMap(part, p, meter)
	}
	return sumOverFactors(p, meter, func(factor zpoly.Poly) Counts { return countByMap(part, factor, meter) })
}

// sumOverFactors adds up the counts of the square-free factors of p, with their multiplicities.
func sumOverFactors(p zpoly.Poly, meter work.Meter, count func(zpoly.Poly) Counts) (c Counts) {
	for i, factor := range zpoly.Poll(meter).SquareFree(p) {
		if factor.Degree() > 0 {
			c = c.plus(i+1, count(factor))
		}
	}
	return c
}

// countByMap carries a half-plane or a disc to the left half-plane. A root at the
// leftmost point of a disc goes to infinity, and lowers the degree.
func countByMap(part Part, p zpoly.Poly, meter work.Meter) Counts {
	mapped := p
	if !part.IsLeftHalfPlane() {
		u, v := part.Map()
		meter.Spend(zpoly.SubstituteCost(p, u, v))
		meter.Expect(rootcount.TableCost(p.Degree()))
		mapped = p.Substitute(u, v)
	}
	c := rootcount.HalfPlane(mapped, meter)
	return Counts{c.Left, c.Axis + p.Degree() - mapped.Degree()}
}

// onBoundary counts the roots of a square-free p on the boundary of one part.
//
// That of a sector is the origin and two conjugate rays. On the upper ray s = tω, a root is
// a common positive root t of the real and imaginary parts of p, and has its conjugate on
// the lower ray.
func onBoundary(part Part, p zpoly.Poly, meter work.Meter) int {
	if part.Kind != Sector {
		return countByMap(part, p, meter).Boundary
	}
	count := p.Valuation()
	p = p[count:]
	if p.Degree() == 0 {
		return count
	}
	meter.Spend(work.Numbers(float64(2*len(p)), float64(len(p))*work.Bits(part.A.Denom().BitLen())))
	re, im := part.Ray(p.Degree())
	for k := range p {
		re[k].Mul(&re[k], &p[k])
		im[k].Mul(&im[k], &p[k])
	}
	common := zpoly.Trim(re)
	if im := zpoly.Trim(im); len(im) > 0 {
		common, _, _ = zpoly.Poll(meter).GCD(common, im)
	}
	for _, t := range realroot.Isolate(common, meter) {
		if t.Sign() > 0 {
			count += 2
		}
	}
	return count
}

// firstDigits is the accuracy of the first enclosures, about that of a float64.
const firstDigits = 15

// countByEnclosure counts the roots inside an intersection, and on its boundary.
//
// Algebra gives the number of roots on the boundary of each part. The enclosures
// of the roots shrink until only that many touch it, which are then those roots.
func countByEnclosure(parts []Part, p zpoly.Poly, meter work.Meter) (c Counts, err error) {
	for i, factor := range zpoly.Poll(meter).SquareFree(p) {
		if factor.Degree() == 0 {
			continue
		}
		var sides []int
		// A root that is off a boundary is clear of it at some number of digits.
		for digits := firstDigits; sides == nil; digits *= 2 {
			roots, err := complexroot.Roots(factor, digits, meter)
			if err != nil {
				return Counts{}, err
			}
			sides = sidesOf(parts, factor, roots, meter)
		}
		for _, side := range sides {
			if side > 0 {
				c.Inside += i + 1
			} else if side == 0 {
				c.Boundary += i + 1
			}
		}
	}
	return c, nil
}

// sidesOf returns 1, 0 or -1 for each root of a square-free p that is inside all
// the parts, on their common boundary or outside. It returns nil if the
// enclosures are too wide to tell.
func sidesOf(parts []Part, p zpoly.Poly, roots []complexroot.Root, meter work.Meter) []int {
	sides := slices.Repeat([]int{1}, len(roots))
	for _, part := range parts {
		touching := 0
		for i, root := range roots {
			side := part.Side(root.Re, root.Im, root.Radius)
			sides[i] = min(sides[i], side)
			if side == 0 {
				touching++
			}
		}
		if touching > 0 && touching != onBoundary(part, p, meter) {
			return nil
		}
	}
	return sides
}
