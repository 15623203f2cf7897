package poly_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
)

func mustReal(t *testing.T, text string) poly.Real {
	t.Helper()
	x, err := poly.ParseReal(text)
	require.NoError(t, err)
	return x
}

func TestRealRootsOfKnownPolynomials(t *testing.T) {
	for text, want := range map[string]string{
		"7":                       "[]",
		"s^3 (s+1)":               "[{-1 1} {0 3}]",
		"z^-1 (1 - 0.7z^-1)":      "[{0.7 1}]",
		"(7s - 3)(s^2 - 3)":       "[{root(x^2 - 3, 1) 1} {3/7 1} {root(x^2 - 3, 2) 1}]",
		"(s - 1e-300)(s - 1e300)": fmt.Sprintf("[{%v 1} {%v 1}]", mustReal(t, "1e-300"), mustReal(t, "1e300")),
		"s^10000 - 2":             "[{root(x^10000 - 2, 1) 1} {root(x^10000 - 2, 2) 1}]",
		"(s - 1)^2 + 1e-200":      "[]",
	} {
		roots, err := poly.MustParse(text).RealRoots()
		require.NoError(t, err)
		require.Equal(t, want, fmt.Sprint(roots), text)
	}
	_, err := poly.Poly{}.RealRoots()
	require.ErrorContains(t, err, "polynomial 0")
}

func TestRealRoundsCorrectly(t *testing.T) {
	for n := 2; n < 200; n++ {
		require.Equal(t, math.Sqrt(float64(n)), mustReal(t, fmt.Sprintf("root(x^2 - %d, 2)", n)).Float64())
	}
	require.True(t, math.IsInf(mustReal(t, "root(x^2 - 2e800, 1)").Float64(), -1))
	require.Zero(t, mustReal(t, "root(x^2 - 2e-800, 2)").Float64())
	above, below := mustReal(t, "root(x^2 - 6.25 - 1e-90, 2)"), mustReal(t, "root(x^2 - 6.25 + 1e-90, 2)")
	require.Equal(t, "3 2 2.50e+00   2.5", fmt.Sprintf("%.0f %.0f %.2e %5g", above, below, below, above))
	root := new(big.Float).SetPrec(4000).SetInt64(2)
	require.Equal(t, root.Sqrt(root).Text('f', 1000), fmt.Sprintf("%.1000f", mustReal(t, "root(x^2 - 2, 2)")))
}

func TestRefineTakesAnyCount(t *testing.T) {
	x := mustReal(t, "root(x^2 - 2e-40, 1)")
	for asked, digits := range map[int]int{math.MinInt: 0, 0: 0, 1: 1, 50: 50, math.MaxInt: 100_000} {
		lo, hi := x.Refine(asked).Bounds()
		scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
		// (hi - lo) 10^digits ≤ -hi, without the gcds of big.Rat.
		a, b := new(big.Int).Mul(lo.Num(), hi.Denom()), new(big.Int).Mul(hi.Num(), lo.Denom())
		require.Negative(t, a.Cmp(b))
		require.LessOrEqual(t, a.Mul(a.Sub(b, a), scale).CmpAbs(b), 0)
	}
}

func TestRealSurvivesJSON(t *testing.T) {
	values := []poly.Real{{}, poly.RealOf(big.NewRat(-1, 3)), mustReal(t, " root ( (s^3-3s+1)(s-1)^2 , 4 ) ")}
	text, err := json.Marshal(values)
	require.NoError(t, err)
	require.JSONEq(t, `["0", "-1/3", "root(x^3 - 3*x + 1, 3)"]`, string(text))
	var back []poly.Real
	require.NoError(t, json.Unmarshal(text, &back))
	for i, x := range values {
		require.Zero(t, x.Cmp(back[i]))
		require.Zero(t, x.Poly().SignAt(back[i]))
	}
}

func TestParseRealRefuses(t *testing.T) {
	for _, text := range []string{"", "x", "root", "root()", "root(2)", "root(x)", "root(x, 0)", "root(x, 2)", "root(0, 1)", "root(x^2+1, 1)", "root(x+, 1)", "root(x, 1"} {
		x := poly.RealOf(big.NewRat(1, 2))
		require.ErrorContains(t, x.UnmarshalText([]byte(text)), "poly: ", text)
		require.Equal(t, "0.5", x.String())
	}
}

func TestRealSharesNoStorage(t *testing.T) {
	r := big.NewRat(1, 3)
	x := poly.RealOf(r)
	out, _ := x.Rat()
	lo, hi := x.Bounds()
	for _, y := range []*big.Rat{r, out, lo, hi} {
		y.SetInt64(5)
	}
	require.Equal(t, "1/3", x.String())
}
