package matrix_test

import (
	"encoding/json"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func drawRat(t *rapid.T, rows, cols int) matrix.Rat {
	entry := rapid.OneOf(testgen.Rat(), rapid.Map(testgen.Coeff(), func(x *big.Int) *big.Rat { return new(big.Rat).SetInt(x) }))
	m, err := matrix.NewRat(rapid.SliceOfN(rapid.SliceOfN(entry, cols, cols), rows, rows).Draw(t, "entries")...)
	require.NoError(t, err)
	return m
}

// drawDeficient gives a product of thinner matrices half of the time.
func drawDeficient(t *rapid.T, rows, cols int) matrix.Rat {
	if rapid.Bool().Draw(t, "full") {
		return drawRat(t, rows, cols)
	}
	inner := rapid.IntRange(1, 4).Draw(t, "inner")
	return drawRat(t, rows, inner).Mul(drawRat(t, inner, cols))
}

// gauss is plain elimination. det is the product of the pivots, with its sign.
func gauss(m matrix.Rat) (pivots []int, det *big.Rat) {
	rows, cols := m.Dims()
	a := make([][]*big.Rat, rows)
	for i := range a {
		for j := range cols {
			a[i] = append(a[i], m.At(i, j))
		}
	}
	det = big.NewRat(1, 1)
	for j := range cols {
		r := len(pivots)
		for i := r; i < rows; i++ {
			switch {
			case a[i][j].Sign() == 0:
			case len(pivots) == r:
				if a[i], a[r] = a[r], a[i]; i != r {
					det.Neg(det)
				}
				pivots, det = append(pivots, j), det.Mul(det, a[r][j])
			default:
				ratio := new(big.Rat).Quo(a[i][j], a[r][j])
				for k := range cols {
					a[i][k].Sub(a[i][k], new(big.Rat).Mul(ratio, a[r][k]))
				}
			}
		}
	}
	return pivots, det
}

func TestRankKernelAndSolveAgreeWithGauss(t *testing.T) {
	testgen.EachEngine(t, func(t *rapid.T) {
		rows, cols := rapid.IntRange(1, 5).Draw(t, "rows"), rapid.IntRange(1, 5).Draw(t, "cols")
		m := drawDeficient(t, rows, cols)
		pivots, _ := gauss(m)
		require.Equal(t, len(pivots), m.Rank())

		kernel := m.Kernel()
		independent, _ := gauss(kernel)
		require.Len(t, independent, cols-len(pivots))
		require.Zero(t, m.Mul(kernel).Rank())

		b := m.Mul(drawRat(t, cols, 2))
		x, err := m.Solve(b)
		require.NoError(t, err)
		require.True(t, b.Equal(m.Mul(x)))
		for j := range cols {
			if x.At(j, 0).Sign() != 0 {
				require.Contains(t, pivots, j)
			}
		}
		if len(pivots) < rows {
			_, err = m.Solve(m.Transpose().Kernel())
			require.ErrorIs(t, err, matrix.ErrInconsistent)
		}
	})
}

func TestDetInverseAndCharPolyAgreeWithGauss(t *testing.T) {
	plainDet := func(m matrix.Rat, n int) string {
		if pivots, det := gauss(m); len(pivots) == n {
			return det.RatString()
		}
		return "0"
	}
	testgen.EachEngine(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "n")
		m, x := drawDeficient(t, n, n), testgen.Rat().Draw(t, "x")
		require.Equal(t, plainDet(m, n), m.Det().RatString())
		if inverse, err := m.Inverse(); m.Det().Sign() == 0 {
			require.ErrorIs(t, err, matrix.ErrSingular)
		} else {
			require.Equal(t, matrix.Identity(n).String(), m.Mul(inverse).String())
		}
		p, err := m.CharPoly(poly.S)
		require.NoError(t, err)
		require.Equal(t, plainDet(matrix.Identity(n).Scale(x).Sub(m), n), p.Eval(x).RatString())
	})
}

func TestSylvesterHasTheResultantAsDeterminant(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := testpoly.Any(poly.S, 6).Draw(t, "a"), testpoly.Any(poly.S, 6).Draw(t, "b")
		require.Equal(t, poly.Resultant(a, b).String(), matrix.Sylvester(a, b).Det().String())
	})
}

func TestEmptyMatrices(t *testing.T) {
	var m matrix.Rat
	require.Equal(t, "1", m.Det().RatString())
	require.Zero(t, m.Rank())
	p, err := m.CharPoly(poly.Z)
	require.NoError(t, err)
	testpoly.Is(t, "1", p)
	thin := matrix.Identity(3).Kernel()
	require.True(t, matrix.Identity(3).Equal(thin.Transpose().Kernel()))
	for _, want := range []matrix.Rat{m, thin} {
		got, err := matrix.ParseRat(want.String())
		require.NoError(t, err)
		require.True(t, want.Equal(got))
	}
}

func TestParseRatReadsWhatPeopleType(t *testing.T) {
	want, _ := matrix.NewRat([]float64{0, 1}, []float64{-2, -0.5})
	for _, text := range []string{
		"[0, 1; -2, -1/2]", "[0 1; -2 -0.5];", "\uFEFF[ 0  1\r\n −2 −.5\r\n]\r\n", "[[0, 1], [-2, -0.5]]",
		"[[ 0.   1. ]\n [-2.  -0.5]]", "[1 - 1 (3 -2); -2 -2^-1;]", "[0,1;\n-2,-5e-1]",
	} {
		got, err := matrix.ParseRat(text)
		require.NoError(t, err, text)
		require.True(t, want.Equal(got), text)
	}
	for text, reason := range map[string]string{
		"[1 2; 3]": "row 2 has length 1", "[0,5 1,5]": "both commas and spaces", "[1, s]": "must be a number",
		"[1 2": "never closed", "[1,,2]": "no expression", "[1 2]'": "unexpected", "[1 NaN]": "finite", "": "no expression",
	} {
		_, err := matrix.ParseRat(text)
		require.ErrorContains(t, err, reason, text)
	}
}

func TestRatRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawRat(t, rapid.IntRange(1, 3).Draw(t, "rows"), rapid.IntRange(1, 3).Draw(t, "cols"))
		data, err := json.Marshal(m)
		require.NoError(t, err)
		var stored matrix.Rat
		require.NoError(t, json.Unmarshal(data, &stored))
		printed, err := matrix.ParseRat(m.String())
		require.NoError(t, err)
		require.True(t, m.Equal(stored) && m.Equal(printed))
	})
}

func TestBadSizesAndNumbersAreErrors(t *testing.T) {
	_, err := matrix.NewRat([]int{1, 2}, []int{3})
	require.ErrorContains(t, err, "row 1 has length 1")
	_, err = matrix.NewRat([]float64{math.NaN()})
	require.ErrorContains(t, err, "NaN")
	wide, _ := matrix.ParseRat("[1 2]")
	_, err = wide.Inverse()
	require.ErrorContains(t, err, "not square")
	_, err = wide.CharPoly(poly.S)
	require.ErrorContains(t, err, "not square")
	_, err = wide.Solve(matrix.Identity(2))
	require.ErrorContains(t, err, "right side")
	require.Panics(t, func() { wide.Mul(wide) })
}

func TestDiagonalRatCopiesItsEntriesAndRefusesWhatIsNoNumber(t *testing.T) {
	third := big.NewRat(1, 3)
	m := matrix.MustDiagonalRat(third, big.NewRat(-2, 1))
	third.SetInt64(7)
	require.True(t, m.Equal(matrix.MustParseRat("[1/3, 0; 0, -2]")), m)
	require.True(t, matrix.MustDiagonalRat[int]().Equal(matrix.Rat{}))

	_, err := matrix.DiagonalRat(1, math.Inf(1))
	require.ErrorContains(t, err, "index 1")
	require.Panics(t, func() { matrix.MustDiagonalRat(third, nil) })
}
