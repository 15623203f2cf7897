package zerodim

import (
	"slices"

	"github.com/bezout/bezout/internal/ideal/rur"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
)

// representFrom is the fewest solutions that are worth a representation found modulo primes.
// Tests change it.
var representFrom = 16

const (
	// The check of a representation multiplies polynomials that grow with the degree d of an
	// equation, and costs about d² (d + terms) of the shortest products. For each variable and
	// solution, the plain route costs as much as plainProducts of those.
	plainProducts = 64
	// A measure that is looseness times the length of the representation's numbers costs more
	// in primes than the exact matrices do, which may give a better one.
	looseness = 8
)

// A system is equations in some unknowns, and the other variables as functions of those.
type system struct {
	z         *mpoly.Ring
	equations []mpoly.Poly // none is 0
	unknowns  []int
	defined   []rur.Definition
}

// whole returns the equations together with those of the definitions.
func (s system) whole() []mpoly.Poly {
	all := slices.Clone(s.equations)
	for _, d := range s.defined {
		all = append(all, s.z.Sub(s.z.Mul(d.Den, s.z.Power(d.Var, 1)), d.Num))
	}
	return all
}

// isWorthRepresenting reports whether the fast route is likely to win, with so many solutions.
func (s system) isWorthRepresenting(count int) bool {
	if count < representFrom || len(s.unknowns) < 2 {
		return false
	}
	var products float64
	for _, p := range s.whole() {
		d := float64(s.z.Degree(p))
		products += d * d * (d + float64(p.Len()))
	}
	return products <= plainProducts*float64(s.z.Vars()*count)
}

// solveSimple is the fast route, given the algebra of the equations. It fails unless the
// solutions are simple, and no denominator of a definition is 0 at one.
//
// The equations have at most as many solutions as the algebra has dimensions, and each extends
// to the defined variables in at most one way. So a representation of that many has them all.
func (s system) solveSimple(a *algebra) (points [][]realroot.Number, ok bool) {
	if !s.isWorthRepresenting(a.size()) {
		return nil, false
	}
	standard := make([]mpoly.Monomial, a.size())
	for i := range standard {
		standard[i] = a.standard[i].monomial
	}
	r, ok := rur.Guess(rur.System{Ring: s.z, Unknowns: s.unknowns, Basis: a.basis, Standard: standard, Defined: s.defined})
	if !ok {
		return nil, false
	}
	return r.RealPoints(s.z, s.whole(), a.size(), func() []int { return s.measures(a, looseness*r.F.Bits()) })
}

// measures returns for each variable a bound as [rur.Measure] describes it. If the equations give
// none that is good enough, the variable's characteristic polynomial may.
func (s system) measures(a *algebra, enough int) []int {
	measures := slices.Repeat([]int{rur.Measure(s.z, s.whole())}, s.z.Vars())
	ofUnknowns := rur.Measure(s.z, s.equations)
	for _, v := range s.unknowns {
		measures[v] = ofUnknowns
	}
	hasReciprocal := slices.ContainsFunc(s.defined, func(d rur.Definition) bool { return !d.Den.IsConstant() })
	if hasReciprocal || slices.Max(measures) <= min(enough, rur.Unknown-1) {
		return measures
	}
	a.multiply(s.unknowns)
	a.define(s.defined)
	a.each(len(measures), func(v int) {
		bits := a.columns(a.times[v]).Bits()
		if measures[v] == rur.Unknown || bits < measures[v] {
			measures[v] = bits
		}
	})
	return measures
}

// withoutReciprocal looks for an equation y a = c, where c is a constant other than 0 and a is
// free of y, and takes it as the definition of y. Each other equation must be y p + q = 0, and
// becomes c p + a q = 0. With the definition the system is the same, since a cannot be 0.
//
// That can take away solutions at infinity, which make the proof of a basis slow. But the new
// equations alone may have more solutions, where a = 0, and the attempt is then wasted. So it is
// made only if it raises no degree and lowers some, and leaves a system for the fast route.
func (s system) withoutReciprocal() (simpler system, ok bool) {
	z := s.z
	if len(s.equations) != len(s.unknowns) || rur.Bezout(z, s.equations) <= representFrom {
		return s, false
	}
	for i, p := range s.equations {
		if p.IsConstant() || !mpoly.IsUnit(z.Monomial(p, p.Len()-1)) {
			continue
		}
		for _, y := range z.Support(p) {
			z.Poll()
			coeffs := z.Coeffs(p, y)
			if len(coeffs) != 2 || !coeffs[0].IsConstant() || coeffs[1].IsConstant() {
				continue
			}
			d := rur.Definition{Var: y, Num: coeffs[0].Neg(), Den: coeffs[1]}
			simpler, ok = s.substituted(i, d)
			if !ok {
				continue
			}
			count := rur.Bezout(z, simpler.equations)
			if count <= maxSolutions && simpler.isWorthRepresenting(count) && rur.Measure(z, simpler.whole()) < rur.Unknown {
				return simpler, true
			}
		}
	}
	return s, false
}

// substituted returns s with a definition in the place of the i-th equation, if that raises no
// degree and lowers some.
func (s system) substituted(i int, d rur.Definition) (simpler system, lowered bool) {
	z := s.z
	simpler = system{z: z, defined: append(slices.Clone(s.defined), d)}
	simpler.unknowns = slices.DeleteFunc(slices.Clone(s.unknowns), func(v int) bool { return v == d.Var })
	for _, p := range slices.Delete(slices.Clone(s.equations), i, i+1) {
		coeffs, degree := z.Coeffs(p, d.Var), z.Degree(p)
		if len(coeffs) > 1 {
			if len(coeffs) > 2 || !coeffs[0].IsZero() && z.Degree(d.Den)+z.Degree(coeffs[0]) > degree {
				return s, false
			}
			p = z.Add(z.Mul(d.Num, coeffs[1]), z.Mul(d.Den, coeffs[0]))
		}
		if p.IsZero() {
			return s, false
		}
		lowered = lowered || z.Degree(p) < degree
		simpler.equations = append(simpler.equations, p)
	}
	return simpler, lowered
}
