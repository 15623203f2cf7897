package statespace_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// normsNear requires a relative error within the tolerance, and equality at 0 and infinity.
func normsNear(t require.TestingT, want, got, tolerance float64, context ...any) {
	if want == 0 || math.IsInf(want, 0) {
		require.Equal(t, want, got, context...)
		return
	}
	require.InEpsilon(t, want, got, tolerance, context...)
}

// normsMixed returns a model whose singular values are the magnitudes of two functions: their diagonal
// matrix between two rotations, in mixed states.
func normsMixed(t require.TestingT, first, second string) statespace.Model {
	var parts [2]statespace.Model
	for i, text := range []string{first, second} {
		g := lti.MustParse(text)
		a, b, c, d, err := g.StateSpace()
		require.NoError(t, err)
		parts[i] = statespace.Model{A: a, B: b, C: c, D: d, Var: g.Var(), Period: g.Period}
	}
	m, err := parts[0].Append(parts[1])
	require.NoError(t, err)
	m, err = statespace.Model{D: matrix.MustParseRat("[0.6, 0.8; -0.8, 0.6]")}.Series(m)
	require.NoError(t, err)
	m, err = m.Series(statespace.Model{D: matrix.MustParseRat("[1/3, 2/3; 2/3, 1/3; 2/3, -2/3]")})
	require.NoError(t, err)
	if states, _, _ := m.Dims(); states == 0 {
		return m
	}
	return testmodel.Mixed(1, m)
}

func normsAnyTime(t *rapid.T) poly.Var {
	return rapid.SampledFrom([]poly.Var{poly.S, poly.Z}).Draw(t, "variable")
}

func TestPeakOfOneChannelIsThatOfItsTransferFunction(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, err := testmodel.Any(normsAnyTime(t), 5).Draw(t, "model").Select([]int{0}, []int{0})
		require.NoError(t, err)
		if m.Var == poly.Z {
			m.Period = big.NewRat(1, 4)
		}
		g, err := lti.FromStateSpace(m.Var, m.A, m.B, m.C, m.D)
		require.NoError(t, err)
		g.Period = m.Period
		want, wantAt, err := g.Peak()
		require.NoError(t, err)
		got, at, err := m.Peak()
		require.NoError(t, err)
		normsNear(t, want, got, 1e-15)
		normsNear(t, wantAt, at, 1e-12)
	})
}

func TestPeakIsTheHigherOfTwoMixedChannels(t *testing.T) {
	for name, c := range map[string][2]string{ // the first has the peak
		"damping of 1e-10":         {"1e-9/(s^2+2e-10s+1)", "4/(s+1)"},
		"damping of 1e-40":         {"1e-39/(s^2+2e-40s+1)", "4/(s+1)"},
		"twins, the later higher":  {"1.000000001*0.02s/(s^2+0.02s+4)", "0.01s/(s^2+0.01s+1)"},
		"twins, alike":             {"0.01s/(s^2+0.01s+1)", "0.02s/(s^2+0.02s+4)"},
		"repeated":                 {"1/(s^2+0.1s+1)", "1/(s^2+0.1s+1)"},
		"all-pass":                 {"(s-1)/(s+1)", "(s^2-s+1)/(s^2+s+1)"},
		"just above an all-pass":   {"(s^2+1.000001s+1)/(s^2+s+1)", "(s-1)/(s+1)"},
		"constant":                 {"3", "-2"},
		"zero":                     {"0/(s+1)", "0"},
		"of rank one":              {"s/(s+1)^2", "0"},
		"zero at both ends and 1":  {"s(s^2+1)/(s+2)^4", "0"},
		"only approached":          {"(2s+1)/(s+1)", "1/(s+1)"},
		"unstable":                 {"1/(s^2-0.1s+1)", "1/(s-1)"},
		"an integrator":            {"1/s", "1/(s^2+1)"},
		"an oscillator":            {"1/(s^2+2)", "1/(s^2+3)"},
		"hidden on the axis":       {"s(s^2+2)/(s(s^2+2)(s^2+0.2s+2))", "1/(s+1)"},
		"far scales":               {"1e24/(s^2+1e11s+1e24)", "1e-12/(s+1e-12)"},
		"at the Nyquist frequency": {"1/(z+0.9)", "1/(z-0.5)"},
		"a pole there":             {"1/(z+1)", "1/(z-0.5)"},
		"hidden there":             {"(z+1)/((z+1)(z^2+0.81))", "1/z^3"},
		"sampled and narrow":       {"1e-9/(z^2-z+0.9999999999), dt = 0.1", "1/(z-0.5), dt = 0.1"},
	} {
		want, wantAt, err := lti.MustParse(c[0]).Peak()
		require.NoError(t, err, name)
		got, at, err := normsMixed(t, c[0], c[1]).Peak()
		require.NoError(t, err, name)
		normsNear(t, want, got, 1e-15, name)
		normsNear(t, wantAt, at, 1e-15, name)
	}
}

func TestPeaksOfThePublicPlants(t *testing.T) {
	want := []float64{10411390.79, 0.3016331480, 0.2624539332, 2275.081751, 449922.5321}
	for i, plant := range testmodel.Plants(t) {
		got, _, err := plant.Model.Peak()
		require.NoError(t, err)
		normsNear(t, want[i], got, 1e-9, plant.Name)
	}
}
