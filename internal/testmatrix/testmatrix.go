// Package testmatrix generates matrices of polynomials and fractions for the tests.
package testmatrix

import (
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/testpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func of(entry *rapid.Generator[poly.Poly], rows, cols int) *rapid.Generator[matrix.Poly] {
	return rapid.Custom(func(t *rapid.T) matrix.Poly {
		m, err := matrix.NewPoly(rapid.SliceOfN(rapid.SliceOfN(entry, cols, cols), rows, rows).Draw(t, "rows")...)
		require.NoError(t, err)
		return m
	})
}

// Poly generates matrices whose entries have up to the given degree.
func Poly(v poly.Var, rows, cols, degree int) *rapid.Generator[matrix.Poly] {
	return of(testpoly.Any(v, degree), rows, cols)
}

// Frac generates matrices whose numerators and denominators have up to the given
// degree. They need not be proper.
func Frac(v poly.Var, rows, cols, degree int) *rapid.Generator[matrix.Frac] {
	return rapid.Custom(func(t *rapid.T) matrix.Frac {
		m, err := matrix.Quotients(Poly(v, rows, cols, degree).Draw(t, "num"), of(testpoly.Nonzero(v, degree), rows, cols).Draw(t, "den"))
		require.NoError(t, err)
		return m
	})
}
