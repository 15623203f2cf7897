package rur

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Representation is a point for each root t of F, at which the variable v is G[v](t)/F'(t).
type Representation struct {
	F       zpoly.Poly
	G       []zpoly.Poly
	Weights []int64 // of the variables in the linear form whose value is t
}

// solves reports whether r is count ≥ 1 different common zeros of the equations.
//
// F must have count roots, none of which F' shares. The points differ if the linear form gives
// back the root, that is if F divides Σ weight G - T F'. An equation of degree d holds at all
// of them if F divides its value there times F'ᵈ.
func (r Representation) solves(z *mpoly.Ring, equations []mpoly.Poly, count int) bool {
	if r.F.Degree() != count {
		return false
	}
	poll := zpoly.Poll(z.Meter)
	slope, f := r.F.Derivative(), r.F.Primitive()
	common, _, _ := poll.GCD(f, slope)
	if common.Degree() > 0 {
		return false
	}
	vanishes := func(p zpoly.Poly) bool {
		_, divides := poll.Quo(p, f)
		return divides
	}
	gap := slope.Shift(1).Neg()
	for v, weight := range r.Weights {
		gap = zpoly.Combine(one, gap, big.NewInt(weight), r.G[v])
	}
	if !vanishes(gap) {
		return false
	}
	s := substitution{z: z, values: r.G, powers: []zpoly.Poly{zpoly.Of(1), slope}}
	for _, p := range equations {
		for len(s.powers) <= z.Degree(p) {
			s.powers = append(s.powers, poll.Mul(s.powers[len(s.powers)-1], slope))
		}
	}
	holds := make([]bool, len(equations))
	parallel.For(len(equations), r.passCost()*int64(len(equations)), func(i int) {
		holds[i] = vanishes(s.of(equations[i], z.Degree(equations[i])))
	})
	return !slices.Contains(holds, false)
}

// passCost is about the nanoseconds of a quadratic algorithm on F, such as a product.
func (r Representation) passCost() int64 {
	const bitsPerNano = 32
	return int64(len(r.F)) * int64(len(r.F)) * int64(1+r.F.Bits()/bitsPerNano)
}

// A substitution gives each variable a value over one denominator.
type substitution struct {
	z      *mpoly.Ring
	values []zpoly.Poly
	powers []zpoly.Poly // of the denominator
}

// of returns the value of p times the d-th power of the denominator, for d ≥ deg p. It follows
// Horner's rule: p is a constant plus Σ x pₓ, where each term goes to its first variable x.
func (s substitution) of(p mpoly.Poly, d int) (sum zpoly.Poly) {
	parts := make([]mpoly.Poly, len(s.values))
	for i := range p.Coeffs {
		m := slices.Clone(s.z.Monomial(p, i))
		x := slices.IndexFunc(s.z.Exponents(m), func(power int) bool { return power > 0 })
		if x < 0 {
			sum = s.powers[d].Scale(&p.Coeffs[i])
			continue
		}
		s.z.Raise(m, x, -1)
		parts[x].Append(&p.Coeffs[i], m)
	}
	for x, part := range parts {
		if !part.IsZero() {
			sum = zpoly.Add(sum, zpoly.Poll(s.z.Meter).Mul(s.values[x], s.of(part, d-1)))
		}
	}
	return sum
}
