package matrix

import (
	"fmt"
	"slices"

	"github.com/bezout/bezout/poly"
)

// RightMFD returns the matrix fraction description g = n d⁻¹ in which n and d are
// right coprime and d is column reduced. g need not be proper.
//
// Of all such, d is the one in column Popov form: a diagonal entry is monic, has
// the degree of its column, and has a higher degree than the rest of its row and
// the entries below it. For a proper g in s or z, the column degrees are the
// controllability indices of a minimal realization.
//
// The work is a linear system whose order is the number of poles, so memory grows
// with the square of that number: it suits hundreds of poles, not thousands.
//
// A g in z^-1 gives polynomials in z^-1, coprime and reduced as such. A delay is
// then a factor of n. Use [Frac.ToZ] first to have its poles at z = 0 in d.
func RightMFD(g Frac) (n, d Poly) {
	num, dens := g.overRows()
	d = g.denominator(num, dens)
	product := num.Mul(d)
	return Poly{fill(g.g.rows, g.g.cols, func(i, j int) poly.Poly {
		quo, _ := product.At(i, j).QuoRem(dens[i])
		return quo
	})}, d
}

// denominator returns the d of RightMFD, given the result of overRows. Its columns
// are a basis of the x for which m x is a polynomial.
func (m Frac) denominator(num Poly, dens []poly.Poly) Poly {
	if m.g.cols == 1 {
		_, common := m.Transpose().overRows()
		return Poly{grid[poly.Poly]{1, 1, common}}
	}
	d, _ := num.relations(dens, m.g.cols)
	return d
}

// LeftMFD returns g = d⁻¹ n, in which d and n are left coprime and d is row
// reduced. It is [RightMFD] transposed, and for a proper g in s or z the row
// degrees of d are the observability indices.
func LeftMFD(g Frac) (d, n Poly) {
	n, d = RightMFD(g.Transpose())
	return d.Transpose(), n.Transpose()
}

// RightQuotient returns n d⁻¹. Sizes that do not fit and mixed variables are
// errors, and so is a singular d, for which the error wraps [ErrSingular].
func RightQuotient(n, d Poly) (Frac, error) {
	if err := checkFraction(n, d, n.g.cols, "columns"); err != nil {
		return Frac{}, err
	}
	g, err := d.Transpose().under(n.Transpose())
	return g.Transpose(), err
}

// LeftQuotient returns d⁻¹ n, with the errors of [RightQuotient].
func LeftQuotient(d, n Poly) (Frac, error) {
	if err := checkFraction(n, d, n.g.rows, "rows"); err != nil {
		return Frac{}, err
	}
	return d.under(n)
}

// checkFraction returns an error unless d is in n's variable and is square, with
// the size of the side of n that it meets.
func checkFraction(n, d Poly, size int, side string) error {
	if d.g.rows != size || d.g.cols != size {
		return fmt.Errorf("matrix: the denominator is %s, but must be %d×%d to match the %s of a %s numerator", d.g.size(), size, size, side, n.g.size())
	}
	if _, err := poly.CommonVar(slices.Concat(n.g.entries, d.g.entries)...); err != nil {
		return fmt.Errorf("matrix: the numerator and the denominator are in %w", err)
	}
	return nil
}
