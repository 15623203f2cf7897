package cover

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/internal/stability/hurwitz"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// maxGains is the most gains. The cost of a test grows with the square of a box's corners.
const maxGains = 4

// A form is an affine function of the gains: its constant, and then the weight of each.
type form []big.Int

// formOf returns p, which must have a degree of at most 1.
func formOf(z *mpoly.Ring, p mpoly.Poly) form {
	f := make(form, 1+z.Vars())
	for i := range p.Len() {
		f[1+slices.Index(z.Exponents(z.Monomial(p, i)), 1)].Set(&p.Coeffs[i])
	}
	return f
}

// at returns a positive multiple of the value of f.
func (f form) at(k point) *big.Int {
	var sum, product big.Int
	for i := range f {
		sum.Add(&sum, product.Mul(&f[i], &k[i]))
	}
	return &sum
}

// A pencil is a family in one part of its region, carried to the left half-plane. Its sign
// is such that every coefficient is positive wherever it is stable.
type pencil struct {
	coeffs []mpoly.Poly // from the constant term up
	terms  []zpoly.Poly // P₀, P₁, …
	family int
	part   region.Part
}

// pencilOf reports false if the sign of the stable members is not known beforehand. It is
// that of any coefficient, and of their sum, so one of these must be constant.
func pencilOf(z *mpoly.Ring, coeffs []mpoly.Poly) (p pencil, ok bool) {
	known := append([]mpoly.Poly{sumOf(z, coeffs)}, coeffs...)
	i := slices.IndexFunc(known, func(c mpoly.Poly) bool { return c.IsConstant() && !c.IsZero() })
	if i < 0 {
		return p, false
	}
	for _, c := range coeffs {
		if known[i].Lead().Sign() < 0 {
			c = c.Neg()
		}
		p.coeffs = append(p.coeffs, c)
	}
	p.terms = termsOf(z, p.coeffs)
	return p, true
}

func sumOf(z *mpoly.Ring, ps []mpoly.Poly) (sum mpoly.Poly) {
	for _, p := range ps {
		sum = z.Add(sum, p)
	}
	return sum
}

// termsOf returns P₀, P₁, … for coefficients that are affine in the gains.
func termsOf(z *mpoly.Ring, coeffs []mpoly.Poly) []zpoly.Poly {
	terms := make([]zpoly.Poly, 1+z.Vars())
	for _, c := range coeffs {
		for i, weight := range formOf(z, c) {
			terms[i] = append(terms[i], weight)
		}
	}
	for i := range terms {
		terms[i] = zpoly.Trim(terms[i])
	}
	return terms
}

func (p pencil) degree() int { return len(p.coeffs) - 1 }

// A problem is a set of gains, with a box that holds it. But for the families, all of it is
// in the coordinates of its frame.
type problem struct {
	z        *mpoly.Ring
	families []hurwitz.Family
	frame    frame
	pencils  []pencil
	bands    []*band      // of each pencil, once they are needed
	flats    []mpoly.Poly // the walls of degree 1; each is positive on the set
	curved   bool         // some requirement has a higher degree, and is not among them
	whole    box
	guide    *guide
	budget   int // the boxes that may still be examined
}

// Linear reports whether the gains enter the families' coefficients linearly, and the
// regions are made of half-planes and discs.
func Linear(z *mpoly.Ring, families []hurwitz.Family) bool {
	for _, f := range families {
		if slices.ContainsFunc(f.Coeffs, func(c mpoly.Poly) bool { return z.Degree(c) > 1 }) ||
			slices.ContainsFunc(f.Parts(), func(part region.Part) bool { return part.Kind == region.Sector }) {
			return false
		}
	}
	return true
}

// newProblem returns nil for a set that the package does not serve. The gain keep is a coordinate.
func newProblem(z *mpoly.Ring, families []hurwitz.Family, keep, budget int) *problem {
	if z.Vars() == 0 || z.Vars() > maxGains || !Linear(z, families) {
		return nil
	}
	p := &problem{z: z, families: families, frame: frameFor(z, families[0], keep), budget: budget}
	for i, f := range families {
		for _, r := range f.Require {
			if z.Degree(r) > 1 {
				p.curved = true
			} else {
				p.addFlat(p.frame.express(z, r)[0])
			}
		}
		for _, part := range f.Parts() {
			c, ok := pencilOf(z, hurwitz.InHalfPlane(z, p.frame.express(z, f.Coeffs...), part))
			if !ok {
				return nil
			}
			c.family, c.part = i, part
			p.addFlat(c.coeffs[0])
			p.addFlat(c.coeffs[c.degree()])
			// Up to degree 1 the flat walls say everything.
			if c.degree() > 1 {
				p.pencils = append(p.pencils, c)
			}
		}
	}
	p.whole = p.bound()
	if p.whole == nil {
		return nil
	}
	p.guide = newGuide(p)
	return p
}

func (p *problem) addFlat(wall mpoly.Poly) {
	if !wall.IsZero() {
		wall = wall.Primitive()
	}
	if !slices.ContainsFunc(p.flats, wall.Equal) {
		p.flats = append(p.flats, wall)
	}
}

// contradictory reports whether two flat walls face each other with no room between them,
// as they do for an integrator with two plants of opposite sign.
func (p *problem) contradictory() bool {
	return slices.ContainsFunc(p.flats, func(wall mpoly.Poly) bool { return slices.ContainsFunc(p.flats, wall.Neg().Equal) })
}

// contains reports whether some gains are in the set, by counting roots.
func (p *problem) contains(k []*big.Rat) bool {
	return !slices.ContainsFunc(p.families, func(f hurwitz.Family) bool { return !f.StableAt(p.z, k) })
}

// spend counts one box, and reports whether the budget allows for it.
func (p *problem) spend() bool {
	p.z.Poll()
	p.budget--
	return p.budget >= 0
}
