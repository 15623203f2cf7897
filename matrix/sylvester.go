package matrix

import (
	"math/big"

	"github.com/bezout/bezout/poly"
)

// Sylvester returns the Sylvester matrix of a and b, whose determinant is
// [poly.Resultant](a, b). Its first deg b rows are the coefficients of a, from
// the highest power down, each row one place further right; deg a such rows of b
// follow. If a or b is 0, it is a square of zeros. It panics if a and b are in
// different variables.
func Sylvester(a, b poly.Poly) Rat {
	if _, err := poly.CommonVar(a, b); err != nil {
		panic("matrix: " + err.Error())
	}
	n, m := a.Degree(), b.Degree()
	if a.IsZero() || b.IsZero() {
		size := max(n, m, 1)
		return Rat{fill(size, size, func(_, _ int) *big.Rat { return ratZero })}
	}
	s := fill(n+m, n+m, func(_, _ int) *big.Rat { return ratZero })
	place := func(p poly.Poly, first, shifts int) {
		for k := range p.Degree() + 1 {
			c := p.Coeff(p.Degree() - k)
			for i := range shifts {
				s.row(first + i)[i+k] = c
			}
		}
	}
	place(a, 0, m)
	place(b, m, n)
	return Rat{s}
}
