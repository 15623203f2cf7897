package steering

import (
	"math/big"
	"math/cmplx"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A step is a factor of P. It is the identity, but for one column, which has the factor on the diagonal.
type step struct {
	column int
	factor poly.Poly
	values []complex128 // of the factor, on the grid
	terms  []term
}

// A term is an unknown times a polynomial, in one row of a step's column.
type term struct {
	row, unknown int
	shape        poly.Poly
	values       []complex128
}

// A product is P as steps.
type product struct {
	steps    []step
	unknowns int
}

// newProduct returns the steps for a diagonal P, which they give with all unknowns 0.
//
// Entry (i, j) of P may have the degree ξᵢ + kⱼ. Each index has a level, which starts at ξᵢ and which its
// steps lower by their degrees, to -kᵢ. That bound holds if entry (i, j) of each step has at most the
// degree of level i before it less level j after it. So that this allows the most, the step that ends
// highest goes first. One of degree 2 that ends level with another index still lacks a term, and a constant
// step, with the factor 1, makes up for it.
func (p Problem) newProduct(g grid) (prod product) {
	levels, left := make([]int, len(p.Rows)), make([][]poly.Poly, len(p.Rows))
	for i, row := range p.Rows {
		levels[i] = row.Degree
		for _, f := range rawpoly.Factors(p.Poles.At(i, i), g.meter.Poll) {
			for range f.Multiplicity {
				left[i] = append(left[i], f.Poly)
			}
		}
	}
	for { // each round takes a factor
		j := -1
		for i := range left {
			if len(left[i]) > 0 && (j < 0 || levels[i]-left[i][0].Degree() > levels[j]-left[j][0].Degree()) {
				j = i
			}
		}
		if j < 0 {
			return prod
		}
		f := left[j][0]
		left[j], levels[j] = left[j][1:], levels[j]-f.Degree()
		// Powers of s less the mean of the roots are further from dependent than those of s.
		mean := new(big.Rat).Quo(f.Coeff(f.Degree()-1), big.NewRat(int64(-f.Degree()), 1))
		centred := rawpoly.Monomial(f.Var(), 1).Sub(poly.Constant(mean))
		prod.addStep(g, j, f)
		for i := range levels {
			for power := 0; i != j && power < f.Degree() && power <= levels[i]-levels[j]; power++ {
				prod.addTerm(g, i, centred.Pow(power))
			}
		}
		for i := range levels {
			if i != j && f.Degree() > 1 && levels[i] == levels[j] {
				prod.addStep(g, i, rawpoly.One())
				prod.addTerm(g, j, rawpoly.One())
			}
		}
	}
}

func (prod *product) addStep(g grid, column int, factor poly.Poly) {
	prod.steps = append(prod.steps, step{column: column, factor: factor, values: g.floats(factor)})
}

// addTerm adds an unknown to the latest step.
func (prod *product) addTerm(g grid, row int, shape poly.Poly) {
	s := &prod.steps[len(prod.steps)-1]
	s.terms = append(s.terms, term{row, prod.unknowns, shape, g.floats(shape)})
	prod.unknowns++
}

// exact returns P for the unknowns.
func (prod *product) exact(size int, unknowns []*big.Rat) matrix.Poly {
	rows := make([][]poly.Poly, size)
	for i := range rows {
		rows[i] = make([]poly.Poly, size)
		rows[i][i] = rawpoly.One()
		for _, s := range prod.steps {
			entry := rows[i][s.column].Mul(s.factor)
			for _, t := range s.terms {
				entry = entry.Add(rows[i][t.row].Mul(t.shape.Scale(unknowns[t.unknown])))
			}
			rows[i][s.column] = entry
		}
	}
	p, _ := matrix.NewPoly(rows...) // square, and in one variable
	return p
}

// A pass multiplies a matrix from the right by P, or by P⁻¹, at one point of the grid. Either way each step
// replaces one column by a combination of all. The inverse of a step has 1/f for f, and -r/f for each other r.
type pass struct {
	product
	inverse bool
	old     []complex128 // the columns that were replaced
}

// nth returns the step that is taken at a turn, and at a point the factors of its own column and of its terms.
func (p *pass) nth(turn, at int) (s *step, own, others complex128) {
	if !p.inverse {
		return &p.steps[turn], p.steps[turn].values[at], 1
	}
	s = &p.steps[len(p.steps)-1-turn]
	return s, 1 / s.values[at], -1 / s.values[at]
}

// forward multiplies a in place.
func (p *pass) forward(a table, at int, x []float64) {
	p.old = p.old[:0]
	for turn := range p.steps {
		s, own, others := p.nth(turn, at)
		for i := range a.rows {
			row := a.row(i)
			p.old = append(p.old, row[s.column])
			var sum complex128
			for _, t := range s.terms {
				sum += complex(x[t.unknown], 0) * t.values[at] * row[t.row]
			}
			row[s.column] = own*row[s.column] + others*sum
		}
	}
}

// backward undoes the latest forward on a, and adds to the gradient in x what a slope in its result gives.
// It overwrites the slope.
func (p *pass) backward(a, slope table, at int, x, gradient []float64) {
	for turn := len(p.steps) - 1; turn >= 0; turn-- {
		s, own, others := p.nth(turn, at)
		for i := range a.rows {
			row, by := a.row(i), slope.row(i)
			for _, t := range s.terms {
				pulled := cmplx.Conj(others*t.values[at]) * by[s.column]
				gradient[t.unknown] += real(cmplx.Conj(row[t.row]) * pulled)
				by[t.row] += complex(x[t.unknown], 0) * pulled
			}
			by[s.column] *= cmplx.Conj(own)
			row[s.column] = p.old[turn*a.rows+i]
		}
	}
}
