package balance

import (
	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/factor"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// Parts are two models whose sum has exactly the transfer matrix of a third.
type Parts struct {
	// Exact has D = 0, and the modes of each irreducible factor of the characteristic polynomial that has a root on
	// the boundary, or only unstable roots, or an unstable root that is hidden.
	Exact realization.Model
	// Degree is the greatest degree of those factors.
	Degree int
	// Rest is minimal, and has no mode on the boundary.
	Rest realization.Model
	// Unstable is the number of the unstable modes of Rest. Each shares its irreducible factor with a stable one.
	Unstable int
}

// Separate splits a model. Only stable hidden modes are in neither part.
func Separate(m realization.Model, meter work.Meter) (Parts, error) {
	n, inputs, outputs := m.Dims()
	none := realization.Model{B: matrix.Zero(0, inputs), C: matrix.Zero(outputs, 0), D: matrix.Zero(outputs, inputs), Var: m.Var}
	if n == 0 {
		return Parts{Exact: none, Rest: m}, nil
	}
	parts := Parts{Exact: none, Rest: m.Minimal(meter)}
	if stable, _ := lyapunov.Stable(lyapunov.TimeOf(m.Var), m.A, meter); stable {
		return parts, nil
	}
	kept, err := parts.classify(m, meter)
	if err != nil || kept.Degree() == 0 {
		return parts, err
	}
	if kept.Degree() == n {
		parts.Exact, parts.Rest = m, none
		parts.Exact.D, parts.Rest.D = none.D, m.D
		return parts, nil
	}
	parts.Exact, parts.Rest, err = splitBy(m, kept, meter)
	if err != nil {
		return Parts{}, err
	}
	parts.Rest = parts.Rest.Minimal(meter)
	return parts, nil
}

// classify returns the polynomial of the modes of Exact, and sets Degree and Unstable. Rest is the minimal form of m.
func (p *Parts) classify(m realization.Model, meter work.Meter) (kept poly.Poly, err error) {
	char, err := m.A.CharPoly(m.Var)
	if err != nil {
		return kept, err
	}
	hidden := char
	if n, _, _ := p.Rest.Dims(); n > 0 {
		shown, err := p.Rest.A.CharPoly(m.Var)
		if err != nil {
			return kept, err
		}
		hidden, _ = char.QuoRem(shown)
	}
	meter.Spend(factor.Cost(rawpoly.Num(char), meter))
	kept = rawpoly.One()
	for _, f := range rawpoly.Factors(char, meter.Poll) {
		roots, err := routh.Count(f.Poly)
		if err != nil {
			return kept, err
		}
		_, remainder := hidden.QuoRem(f.Poly)
		switch {
		case roots.Boundary+roots.Outside == 0:
		case roots.Boundary > 0 || roots.Inside == 0 || remainder.IsZero():
			kept = kept.Mul(f.Poly.Pow(f.Multiplicity))
			p.Degree = max(p.Degree, f.Poly.Degree())
		default:
			p.Unstable += roots.Outside * f.Multiplicity
		}
	}
	return kept, nil
}

// splitBy returns the part of m with the modes of p, and the part with the others and D. The characteristic polynomial
// is p times one that is coprime to it, and neither is constant.
//
// The range of p(A) is the invariant subspace of the other modes. Let the rows of L span the left kernel of p(A), and
// the columns of V the right one, with L V = I. Then V L projects along that subspace, so the first part is
// (L A V, L B, C V), and the second is driven by B - V L B.
func splitBy(m realization.Model, p poly.Poly, meter work.Meter) (first, second realization.Model, err error) {
	n, inputs, outputs := m.Dims()
	pOfA := matrix.Identity(n)
	for k := p.Degree() - 1; k >= 0; k-- { // Horner's rule, for a monic p
		pOfA = metered.MulRat(pOfA, m.A, meter).Add(matrix.Identity(n).Scale(p.Coeff(k)))
	}
	others := krylov.Decompose(m.A, pOfA, meter)
	l := annihilator(others)
	v := annihilator(krylov.Decompose(m.A.Transpose(), pOfA.Transpose(), meter)).Transpose()
	inverse, err := metered.MulRat(l, v, meter).Inverse()
	if err != nil {
		return first, second, err
	}
	v = metered.MulRat(v, inverse, meter)
	first = realization.Model{A: others.A22, B: metered.MulRat(l, m.B, meter), C: metered.MulRat(m.C, v, meter), D: matrix.Zero(outputs, inputs), Var: m.Var}
	drive := m.B.Sub(metered.MulRat(v, first.B, meter))
	second = realization.Model{A: others.A11, B: blocks.Rows(drive, others.Kept), C: others.Restrict(m.C, meter), D: m.D, Var: m.Var}
	return first, second, nil
}

// annihilator returns the matrix that takes x to x[Rest] - W x[Kept], which is 0 on the span.
func annihilator(s krylov.Split) matrix.Rat {
	identity := matrix.Identity(len(s.Kept) + len(s.Rest))
	return blocks.Rows(identity, s.Rest).Sub(s.W.Mul(blocks.Rows(identity, s.Kept)))
}
