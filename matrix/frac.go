package matrix

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/poly"
)

// A Frac is a matrix of fractions in one variable, such as a transfer matrix. Its
// entries are in lowest terms, so it stands for its minimal realization. The zero
// value has no rows or columns.
type Frac struct{ g grid[poly.Frac] }

// NewFrac returns the matrix with the given rows. Rows of different lengths and
// mixed variables are errors.
func NewFrac(rows ...[]poly.Frac) (Frac, error) {
	g, err := fromRows(rows, same)
	if err != nil {
		return Frac{}, err
	}
	if _, err := poly.CommonVar(Frac{g}.parts()...); err != nil {
		return Frac{}, fmt.Errorf("matrix: the entries are in %w", err)
	}
	return Frac{g}, nil
}

// Quotients returns the matrix whose entries are those of num over those of den,
// as MATLAB's tf takes them. A den of one entry serves for all. Different sizes,
// mixed variables and a zero denominator are errors.
func Quotients(num, den Poly) (Frac, error) {
	common := len(den.g.entries) == 1
	if !common && (num.g.rows != den.g.rows || num.g.cols != den.g.cols) {
		return Frac{}, fmt.Errorf("matrix: the numerators are %s, but the denominators are %s", num.g.size(), den.g.size())
	}
	if _, err := poly.CommonVar(slices.Concat(num.g.entries, den.g.entries)...); err != nil {
		return Frac{}, fmt.Errorf("matrix: the numerators and the denominators are in %w", err)
	}
	g := grid[poly.Frac]{rows: num.g.rows, cols: num.g.cols}
	for k, p := range num.g.entries {
		f, err := poly.NewFrac(p, den.g.entries[k%len(den.g.entries)])
		if err != nil {
			return Frac{}, fmt.Errorf("matrix: entry (%d, %d): %w", k/g.cols, k%g.cols, err)
		}
		g.entries = append(g.entries, f)
	}
	return Frac{g}, nil
}

// Frac returns m with its entries over 1.
func (m Poly) Frac() Frac { return Frac{convert(m.g, poly.Poly.Frac)} }

// parts lists the numerators and the denominators.
func (m Frac) parts() []poly.Poly {
	var all []poly.Poly
	for _, f := range m.g.entries {
		all = append(all, f.Num(), f.Den())
	}
	return all
}

// Var returns the variable of the entries. If all are constant it may be empty.
func (m Frac) Var() poly.Var {
	v, _ := poly.CommonVar(m.parts()...)
	return v
}

func (m Frac) mustMatch(n Frac) { Poly{}.mustMatch(append(m.parts(), n.parts()...)...) }

// Dims returns the size of m.
func (m Frac) Dims() (rows, cols int) { return m.g.rows, m.g.cols }

// At returns the entry in row i and column j. It panics if there is none.
func (m Frac) At(i, j int) poly.Frac { return m.g.at(i, j) }

// Equal reports whether m and n have the same size and the same entries.
func (m Frac) Equal(n Frac) bool { return m.g.equal(n.g, poly.Frac.Equal) }

// Transpose returns m with its rows as columns.
func (m Frac) Transpose() Frac { return Frac{m.g.transpose()} }

// Add returns m + n. It panics if their sizes or variables differ.
func (m Frac) Add(n Frac) Frac {
	m.mustMatch(n)
	return Frac{m.g.zip(n.g, poly.Frac.Add)}
}

// Sub returns m - n. It panics if their sizes or variables differ.
func (m Frac) Sub(n Frac) Frac { return m.Add(Frac{n.g.each(poly.Frac.Neg)}) }

// Scale returns f m. It panics if their variables differ.
func (m Frac) Scale(f poly.Frac) Frac { return Frac{m.g.each(f.Mul)} }

// Mul returns m n. It panics if their variables differ, and unless n has as many
// rows as m has columns.
func (m Frac) Mul(n Frac) Frac {
	m.mustMatch(n)
	return Frac{m.g.mul(n.g, poly.Frac.Add, poly.Frac.Mul)}
}

// Eval returns the value of m where its variable is x. A pole is an error.
func (m Frac) Eval(x *big.Rat) (Rat, error) {
	values := grid[*big.Rat]{rows: m.g.rows, cols: m.g.cols}
	for k, f := range m.g.entries {
		value, err := f.Eval(x)
		if err != nil {
			return Rat{}, fmt.Errorf("matrix: entry (%d, %d): %w", k/m.g.cols, k%m.g.cols, err)
		}
		values.entries = append(values.entries, value)
	}
	return Rat{values}, nil
}

// ToZ returns the same functions written in z, if m is in z^-1, and otherwise m.
func (m Frac) ToZ() Frac { return Frac{m.g.each(poly.Frac.ToZ)} }

// ToZInv returns the same functions written in z^-1, if m is in z, and otherwise m.
func (m Frac) ToZInv() Frac { return Frac{m.g.each(poly.Frac.ToZInv)} }

// Proper reports whether m stays finite as s or z grows, which in discrete time is
// to say that it is causal.
func (m Frac) Proper() bool { return m.hasExcess(0) }

// StrictlyProper reports whether m tends to 0 as s or z grows.
func (m Frac) StrictlyProper() bool { return m.hasExcess(1) }

func (m Frac) hasExcess(least int) bool {
	return !slices.ContainsFunc(m.ToZ().g.entries, func(f poly.Frac) bool { return !f.IsZero() && f.Den().Degree()-f.Num().Degree() < least })
}
