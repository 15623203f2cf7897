package zerodim

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/ideal/rur"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// maxSolutions bounds the complex solutions, counted with multiplicity. A matrix
// has its square for entries.
const maxSolutions = 1024

// An algebra is the polynomials modulo an ideal with finitely many zeros. An
// element is a vector of coefficients of the standard monomials: those that no
// leading monomial of the ideal divides.
type algebra struct {
	z        *mpoly.Ring
	basis    []mpoly.Poly // reduced
	standard []standard   // 1 is the first
	position map[string]int
	forms    map[string]vector // of the other monomials, as far as known
	times    map[int]matrix    // the multiplication by a variable
	trace    vector            // of the multiplication by each standard monomial
}

// A standard monomial other than 1 is the variable v times an earlier one.
type standard struct {
	monomial  mpoly.Monomial
	parent, v int
}

func (a *algebra) size() int { return len(a.standard) }

// raised returns m times the n-th power of the variable v.
func (a *algebra) raised(m mpoly.Monomial, v, n int) mpoly.Monomial {
	m = slices.Clone(m)
	a.z.Raise(m, v, n)
	return m
}

// IsFinite reports whether a Gröbner basis of a proper ideal in the given
// variables has finitely many zeros: whether a power of each leads a member.
func IsFinite(z *mpoly.Ring, basis []mpoly.Poly, vars []int) bool {
	bounded := make([]bool, z.Vars())
	for _, p := range basis {
		if p.IsZero() {
			continue
		}
		if support := z.Support(mpoly.Term(one, z.Monomial(p, 0))); len(support) == 1 {
			bounded[support[0]] = true
		}
	}
	return !slices.ContainsFunc(vars, func(v int) bool { return !bounded[v] })
}

// newAlgebra takes the reduced basis of a proper ideal in the given variables, and finds
// the standard monomials. It leaves the matrices and the trace to be found.
func newAlgebra(z *mpoly.Ring, basis []mpoly.Poly, vars []int) (*algebra, error) {
	if !IsFinite(z, basis, vars) {
		return nil, ErrInfinite
	}
	a := &algebra{
		z: z, basis: basis, standard: []standard{{monomial: z.Pack()}},
		position: map[string]int{rur.Key(z.Pack()): 0}, forms: map[string]vector{}, times: map[int]matrix{},
	}
	for i := 0; i < a.size(); i++ { //nolint:intrange // the list grows in the loop
		z.Poll()
		for _, v := range vars {
			m := a.raised(a.standard[i].monomial, v, 1)
			if _, known := a.position[rur.Key(m)]; !known && a.divisor(m) < 0 {
				a.position[rur.Key(m)] = a.size()
				a.standard = append(a.standard, standard{m, i, v})
			}
		}
		if a.size() > maxSolutions {
			return nil, fmt.Errorf("the complex solutions, counted with multiplicity, are past the limit of %d", maxSolutions)
		}
	}
	return a, nil
}

// multiply finds the multiplications by the ideal's variables.
func (a *algebra) multiply(vars []int) {
	for _, v := range vars {
		columns := make([]vector, a.size())
		for j, s := range a.standard {
			columns[j] = a.form(a.raised(s.monomial, v, 1))
		}
		a.times[v] = matrix(a.join(columns))
	}
}

// define finds the multiplications by the other variables, whose denominators must be constants.
func (a *algebra) define(defined []rur.Definition) {
	for _, d := range slices.Backward(defined) {
		a.times[d.Var] = a.multiplication(a.element(d.Num, d.Den.Lead()))
	}
}

// divisor returns a member of the basis whose leading monomial divides m, or -1.
func (a *algebra) divisor(m mpoly.Monomial) int {
	return slices.IndexFunc(a.basis, func(p mpoly.Poly) bool { return mpoly.Divides(a.z.Monomial(p, 0), m) })
}

// form returns the normal form of a monomial. A leading monomial is minus its
// tail. A multiple of one is x m, with m not standard, and x times each term of
// the form of m is a smaller monomial.
func (a *algebra) form(m mpoly.Monomial) vector {
	if v, known := a.forms[rur.Key(m)]; known {
		return v
	}
	var form vector
	if i, isStandard := a.position[rur.Key(m)]; isStandard {
		form = unit(a.size(), i)
	} else if p := a.basis[a.divisor(m)]; slices.Equal(a.z.Monomial(p, 0), m) {
		num := make([]big.Int, a.size())
		for i := 1; i < p.Len(); i++ {
			num[a.position[rur.Key(a.z.Monomial(p, i))]].Neg(&p.Coeffs[i])
		}
		form = reduced(num, new(big.Int).Set(p.Lead()))
	} else {
		x := a.z.Vars() - 1
		for a.z.Exponent(m, x) == a.z.Exponent(a.z.Monomial(p, 0), x) {
			x--
		}
		lower := a.form(a.raised(m, x, -1))
		weights, terms := vector{den: lower.den}, []vector(nil)
		for j, s := range a.standard {
			if lower.num[j].Sign() != 0 {
				weights.num, terms = append(weights.num, lower.num[j]), append(terms, a.form(a.raised(s.monomial, x, 1)))
			}
		}
		form = a.combine(weights, terms)
	}
	a.forms[rur.Key(m)] = form
	return form
}

// traces returns the sum over the standard monomials m of the row of m in the
// multiplication by m. Horner's rule runs along the tree of parents.
func (a *algebra) traces() vector {
	rows, both := make([]vector, a.size()), vector{zpoly.Of(1, 1), one}
	for i := range rows {
		rows[i] = unit(a.size(), i)
	}
	for i := a.size() - 1; i > 0; i-- {
		s := a.standard[i]
		rows[s.parent] = a.combine(both, []vector{rows[s.parent], a.pull(rows[i], a.times[s.v])})
		rows[i] = vector{}
	}
	return rows[0]
}

// element returns p/den, where times has every variable of p.
func (a *algebra) element(p mpoly.Poly, den *big.Int) vector {
	terms := make([]vector, p.Len())
	for i := range terms {
		terms[i] = unit(a.size(), 0)
		for v, n := range a.z.Exponents(a.z.Monomial(p, i)) {
			for range n {
				terms[i] = a.apply(a.times[v], terms[i])
			}
		}
	}
	return a.combine(vector{p.Coeffs, den}, terms)
}

// multiplication returns the matrix of the multiplication by e.
func (a *algebra) multiplication(e vector) matrix {
	columns := []vector{e}
	for _, s := range a.standard[1:] {
		columns = append(columns, a.apply(a.times[s.v], columns[s.parent]))
	}
	return matrix(a.join(columns))
}

// relation returns a multiple of the normal form of p(x), for the variable x.
func (a *algebra) relation(p zpoly.Poly, x int) mpoly.Poly {
	powers := []vector{unit(a.size(), 0)}
	for i := range p.Degree() {
		powers = append(powers, a.apply(a.times[x], powers[i]))
	}
	form, sum := a.combine(vector{p, one}, powers), a.z.NewSum()
	for j, s := range a.standard {
		if form.num[j].Sign() != 0 {
			sum.AddTerm(&form.num[j], s.monomial)
		}
	}
	return sum.Poly()
}
