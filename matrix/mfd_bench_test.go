package matrix_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

type shapedPlant struct {
	shape string
	g     matrix.Frac
}

// largePlants returns 4×4 plants of McMillan degree 32 with 4-digit coefficients.
func largePlants(t require.TestingT) []shapedPlant {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(rows, cols, degree int, unit float64) matrix.Poly {
		entries := make([][]poly.Poly, rows)
		for k := range rows * cols {
			coeffs := make([]float64, degree+1)
			for i := range coeffs {
				coeffs[i] = float64((1000+random.IntN(9000))*(1-2*random.IntN(2))) / unit
			}
			p, err := poly.Ascending(poly.S, coeffs...)
			require.NoError(t, err)
			entries[k/cols] = append(entries[k/cols], p)
		}
		m, err := matrix.NewPoly(entries...)
		require.NoError(t, err)
		return m
	}
	check := func(g matrix.Frac, err error) matrix.Frac {
		require.NoError(t, err)
		return g
	}
	stateSpace := func(unit float64) matrix.Frac {
		pencil := matrix.Identity(32).Poly().Scale(poly.MustParse("s")).Sub(draw(32, 32, 0, unit))
		return draw(4, 32, 0, unit).Frac().Mul(check(matrix.LeftQuotient(pencil, draw(32, 4, 0, unit))))
	}
	return []shapedPlant{
		{"entries", check(matrix.Quotients(draw(4, 4, 1, 1), draw(4, 4, 2, 1)))},
		{"rows", check(matrix.Quotients(draw(4, 4, 7, 1), draw(4, 1, 8, 1).Mul(matrix.MustParsePoly("[1, 1, 1, 1]"))))},
		{"left", check(matrix.LeftQuotient(draw(4, 4, 8, 1), draw(4, 4, 7, 1)))},
		{"right", check(matrix.RightQuotient(draw(4, 4, 7, 1), draw(4, 4, 8, 1)))},
		{"states", stateSpace(1)},
		{"decimals", stateSpace(1000)},
	}
}

func BenchmarkFractions(b *testing.B) {
	for _, plant := range largePlants(b) {
		g := plant.g
		n, d := matrix.RightMFD(g)
		require.Equal(b, []int{8, 8, 8, 8}, d.ColumnDegrees())
		for _, job := range []struct {
			name string
			run  func()
		}{
			{"RightMFD", func() { matrix.RightMFD(g) }},
			{"RightQuotient", func() { _, _ = matrix.RightQuotient(n, d) }},
			{"Det", func() { d.Det() }},
			{"Zeros", func() { g.Zeros() }},
			{"Kernel", func() { n.Slice(0, 3, 0, 4).Kernel() }},
			{"Inverse", func() { _, _ = g.Inverse() }},
		} {
			b.Run(job.name+"/"+plant.shape, func(b *testing.B) {
				b.ReportAllocs()
				for range b.N {
					job.run()
				}
			})
		}
	}
}
