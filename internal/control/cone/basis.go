package cone

import (
	"gonum.org/v1/gonum/floats"

	"github.com/bezout/bezout/internal/run/work"
)

// A basis is G = Q U, for the independent columns of G, with Q orthonormal and U upper triangular.
// The normal equations square the condition of G, so the program is solved for U y instead of y.
type basis struct {
	kept    []int       // which columns of G
	columns [][]float64 // of Q
	upper   [][]float64 // the columns of U, down to the diagonal
}

// orthonormalize overwrites the columns, by the modified Gram-Schmidt process. Unlike a library's
// QR factorization, that can leave out a dependent column as it goes.
func orthonormalize(m work.Meter, columns [][]float64) basis {
	var b basis
	for j, column := range columns {
		m.Spend(work.Cost(len(column) * (len(b.kept) + 4)))
		before := floats.Norm(column, 2)
		var parts []float64
		for _, q := range b.columns {
			part := floats.Dot(q, column)
			floats.AddScaled(column, -part, q)
			parts = append(parts, part)
		}
		rest := floats.Norm(column, 2)
		if rest > dependent*before {
			floats.Scale(1/rest, column)
			b.kept, b.columns, b.upper = append(b.kept, j), append(b.columns, column), append(b.upper, append(parts, rest))
		}
	}
	return b
}

// cost returns the cost in the new variables, U⁻ᵀ c.
func (b basis) cost(c []float64) []float64 {
	out := make([]float64, len(b.kept))
	for k, j := range b.kept {
		out[k] = (c[j] - floats.Dot(b.upper[k][:k], out[:k])) / b.upper[k][k]
	}
	return out
}

// original returns the n old variables, U⁻¹ x, and overwrites x.
func (b basis) original(x []float64, n int) []float64 {
	y := make([]float64, n)
	for k := len(x) - 1; k >= 0; k-- {
		y[b.kept[k]] = x[k] / b.upper[k][k]
		floats.AddScaled(x[:k], -y[b.kept[k]], b.upper[k][:k])
	}
	return y
}
