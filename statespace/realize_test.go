package statespace_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// realizedFrac returns the transfer matrix of m, by the plain formula.
func realizedFrac(t require.TestingT, m statespace.Model) matrix.Frac {
	r, err := realization.New(m.Var, m.A, m.B, m.C, m.D)
	require.NoError(t, err)
	num, char, err := r.Transfer()
	require.NoError(t, err)
	g, err := matrix.Quotients(num, matrix.Identity(1).Poly().Scale(char))
	require.NoError(t, err)
	return g
}

func realizedStates(m statespace.Model) int {
	n, _, _ := m.Dims()
	return n
}

// realizeInputs generates proper matrices whose entries often share poles, at 0 too.
func realizeInputs(t *rapid.T) lti.TFMatrix {
	v := rapid.SampledFrom([]string{"s", "z"}).Draw(t, "var")
	factors := rapid.SliceOfN(rapid.SampledFrom([]string{"x", "x", "x^3", "x - 1", "x + 200", "2x + 0.01", "x^2 + 30x + 500"}), 0, 4)
	g := make(lti.TFMatrix, rapid.IntRange(1, 3).Draw(t, "rows"))
	cols := rapid.IntRange(1, 3).Draw(t, "cols")
	for i := range g {
		for range cols {
			den := poly.MustParse(strings.ReplaceAll("("+strings.Join(append(factors.Draw(t, "factors"), "1"), ")(")+")", "x", v))
			num, err := poly.Ascending(poly.Var(v), rapid.SliceOfN(rapid.IntRange(-2, 2), 1, den.Degree()+1).Draw(t, "num")...)
			require.NoError(t, err)
			g[i] = append(g[i], lti.TF{Num: num, Den: den})
		}
	}
	return g
}

func TestRealizeIsMinimalAndHasTheTransferMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := realizeInputs(t)
		m, err := statespace.Realize(g)
		require.NoError(t, err)
		want, err := g.Frac()
		require.NoError(t, err)
		require.True(t, want.Equal(realizedFrac(t, m)), "%v", m)
		require.Equal(t, want.McMillanDegree(), realizedStates(m))
	})
}

func TestRealizeDrawsWhatAnEngineerWould(t *testing.T) {
	for text, want := range map[string][4]string{
		"[1/(s+1), 2/(s+2); 3/(s+3), 4]":     {"[-1 0 0; 0 -2 0; 0 0 -3]", "[1 0; 0 2; 3 0]", "[1 1 0; 0 0 1]", "[0 0; 0 4]"},
		"[1/(s+1), 1/((s+1)(s+2))]":          {"[-1 1; 0 -2]", "[1 0; 0 1]", "[1 0]", "[0 0]"},
		"1e8/(s^2 + 1e3s + 1e8)":             {"[-1e3 1e4; -1e4 0]", "[0; 1e4]", "[1 0]", "0"},
		"0.5z^-3/(1 - 0.8z^-1)":              {"[0 1 0; 0 0 1; 0 0 0.8]", "[0; 0; 0.5]", "[1 0 0]", "0"},
		"(z^2 - 0.7z)/((z - 1)(z - 0.1234))": {"[1 1; 0 0.1234]", "[0.4234; -0.12340*0.5766]", "[1 0]", "1"},
	} {
		m, err := statespace.Realize(lti.MustParseMatrix(text))
		require.NoError(t, err)
		for k, got := range [...]matrix.Rat{m.A, m.B, m.C, m.D} {
			assert.Equal(t, matrix.MustParseRat(want[k]).String(), got.String(), "%s: %c", text, "ABCD"[k])
		}
	}
}

func TestRealizeSharesLongDelays(t *testing.T) {
	m, err := statespace.Realize(lti.MustParseMatrix("[z^-51/(1-0.9z^-1), z^-101/(1-0.8z^-1); z^-101/(1-0.7z^-1), z^-151/(1-0.6z^-1)], dt = 2"))
	require.NoError(t, err)
	assert.Equal(t, 204, realizedStates(m))
	assert.Equal(t, poly.Z, m.Var)
	assert.Equal(t, big.NewRat(2, 1), m.Period)
	terms := 0
	for _, row := range m.A.Floats() {
		for _, x := range row {
			if x != 0 {
				terms++
				assert.Contains(t, []float64{1, 0.9, 0.8, 0.7, 0.6}, x)
			}
		}
	}
	assert.Less(t, terms, 220)
}

func TestRealizeFindsPolesSharedAtAHighOrder(t *testing.T) {
	g := realizedFrac(t, testmodel.Random(1, poly.S, 14, 2, 2))
	m, err := statespace.FromFrac(g)
	require.NoError(t, err)
	assert.Equal(t, 14, realizedStates(m))
	assert.True(t, g.Equal(realizedFrac(t, m)))

	fast := testmodel.Random(1, poly.S, 13, 2, 2)
	fast.A = fast.A.Scale(big.NewRat(1000, 1))
	m, err = statespace.FromFrac(realizedFrac(t, fast))
	require.NoError(t, err)
	assert.Less(t, slices.Max(slices.Concat(m.A.Floats()...)), 1e6, "unscaled, the entries reach 1e18")
}

func TestRealizeOfGainsHasNoStates(t *testing.T) {
	m, err := statespace.Realize(lti.MustParseMatrix("[1, 0; (s+1)/(s+1), 0exp(-s)]"))
	require.NoError(t, err)
	assert.Equal(t, matrix.Rat{}, m.A)
	assert.True(t, m.D.Equal(matrix.MustParseRat("[1 0; 1 0]")))
}

func TestRealizeNamesWhatHasNoModel(t *testing.T) {
	for text, want := range map[string]error{"[1, exp(-s)/s]": lti.ErrDeadTime, "[1, s]": lti.ErrImproper, "[1, 1/(z^-1)]": lti.ErrImproper} {
		_, err := statespace.Realize(lti.MustParseMatrix(text))
		require.ErrorIs(t, err, want, text)
		assert.ErrorContains(t, err, "row 1, column 2")
	}
	_, err := statespace.Realize(nil)
	require.ErrorContains(t, err, "no entries")
	_, err = statespace.Realize(lti.MustParseMatrix("1/(p + 1)"))
	require.ErrorContains(t, err, `not in "p"`)
	for _, delay := range []int{1500, 5000} {
		_, err = statespace.Realize(lti.MustParseMatrix(fmt.Sprintf("[z^-%d, 0; 0, z^-%[1]d]", delay)))
		require.ErrorContains(t, err, "past the limit")
	}
}
