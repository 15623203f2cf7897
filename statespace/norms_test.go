package statespace_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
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

// normsExactResponse solves (jω - A)(x + jy) = B in rationals, and reports false at a mode.
func normsExactResponse(m statespace.Model, w *big.Rat) (re, im [][]float64, ok bool) {
	n, inputs, _ := m.Dims()
	turn, minusA := matrix.Identity(n).Scale(w), blocks.Neg(m.A)
	inverse, err := minusA.Beside(blocks.Neg(turn)).Above(turn.Beside(minusA)).Inverse()
	if err != nil {
		return nil, nil, false
	}
	states := inverse.Mul(m.B.Above(matrix.Zero(n, inputs)))
	return m.C.Mul(states.Slice(0, n, 0, inputs)).Add(m.D).Floats(), m.C.Mul(states.Slice(n, 2*n, 0, inputs)).Floats(), true
}

func TestFrequencyResponseIsRightInEveryEntry(t *testing.T) {
	check := func(t require.TestingT, m statespace.Model, w float64) {
		exact, err := poly.Rat(w)
		require.NoError(t, err)
		re, im, ok := normsExactResponse(m, exact)
		got, err := m.FrequencyResponse(7, w)
		require.NoError(t, err)
		for i := 0; ok && i < len(re); i++ {
			for j := range re[i] {
				want := complex(re[i][j], im[i][j])
				require.LessOrEqual(t, cmplx.Abs(got[1][i][j]-want), 1e-12*cmplx.Abs(want))
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		check(t, testmodel.Any(poly.S, 4).Draw(t, "model"), rapid.SampledFrom([]float64{0, 0.3, -1, 1e9}).Draw(t, "frequency"))
	})
	for _, w := range []float64{1e-12, 1, 1.00000000000001, 1e12} {
		check(t, normsMixed(t, "1/(s^2+1e-14s+1)", "1e12/((s+1e12)(s+1e-12))"), w)
	}
}

func TestSingularValuesAreThoseOfTheResponseAndBelowThePeak(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.AnyStable(normsAnyTime(t), 4).Draw(t, "model")
		peak, at, err := m.Peak()
		require.NoError(t, err)
		frequencies := []float64{at, 0, 0.1, -0.7, 2, math.Pi}
		responses, err := m.FrequencyResponse(frequencies...)
		require.NoError(t, err)
		values, err := m.SingularValues(frequencies...)
		require.NoError(t, err)
		normsNear(t, peak, values[0][0], 1e-15)
		_, inputs, outputs := m.Dims()
		for k, response := range responses {
			doubled := mat.NewDense(2*outputs, 2*inputs, nil)
			for i, row := range response {
				for j, z := range row {
					doubled.Set(2*i, 2*j, real(z))
					doubled.Set(2*i+1, 2*j+1, real(z))
					doubled.Set(2*i+1, 2*j, imag(z))
					doubled.Set(2*i, 2*j+1, -imag(z))
				}
			}
			var svd mat.SVD
			require.True(t, svd.Factorize(doubled, mat.SVDNone))
			require.Len(t, values[k], min(inputs, outputs))
			require.LessOrEqual(t, values[k][0], peak)
			for i, value := range values[k] {
				require.InDelta(t, svd.Values(nil)[2*i], value, 1e-11*values[k][0])
			}
		}
	})
}

func TestTheLeastSingularValueKeepsItsDigits(t *testing.T) {
	for _, c := range []struct {
		greater, lesser string
		frequency       float64
	}{
		{"1e20/(s+1)", "1e-20/(s+2)", 3},
		{"1/(s+1)", "0", 3},
		{"1/(s^2+9)", "1/(s+1)", 3},
		{"1/(s^2+9)", "2/(s^2+9)", 3},
		{"(2s+1)/(s+1)", "1/(s+1)", math.Inf(1)},
		{"1/(z-1)", "1/(z-0.5)", 0},
		{"1/(z^2+1)", "(z^2+1)/z^2", math.Pi / 2}, // which is 6e-17 from the pole and the zero
		{"1/(z+1), dt = 2", "(z+1)^3/z^3, dt = 2", math.Pi / 2},
	} {
		got, err := normsMixed(t, c.lesser, c.greater).SingularValues(c.frequency)
		require.NoError(t, err)
		for i, text := range []string{c.greater, c.lesser} {
			want, err := lti.MustParse(text).FrequencyResponse(c.frequency)
			require.NoError(t, err)
			normsNear(t, cmplx.Abs(want[0]), got[0][i], 1e-14, text)
		}
	}
}

func TestH2NormSumsTheVariancesOfTheEntries(t *testing.T) {
	check := func(t require.TestingT, m statespace.Model) {
		_, inputs, outputs := m.Dims()
		sum := new(big.Rat)
		for k := range inputs * outputs {
			entry, err := m.Select([]int{k / inputs}, []int{k % inputs})
			require.NoError(t, err)
			g, err := lti.FromStateSpace(m.Var, entry.A, entry.B, entry.C, entry.D)
			require.NoError(t, err)
			g.Period = m.Period
			variance, err := g.Variance()
			require.NoError(t, err)
			sum.Add(sum, variance)
		}
		got, err := m.H2Norm()
		require.NoError(t, err)
		want, _ := sum.Float64()
		normsNear(t, math.Sqrt(want), got, 1e-15)
	}
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.AnyStable(normsAnyTime(t), 5).Draw(t, "model")
		if m.Var == poly.S {
			m.D = matrix.Zero(m.D.Dims())
		} else {
			m.Period = big.NewRat(1, 4)
		}
		check(t, m)
	})
	check(t, normsMixed(t, "1/(s^2+1e-80s+1)", "1/(s+1)^3"))
}

func TestAnalysesNameWhatIsWrong(t *testing.T) {
	_, err := normsMixed(t, "(s-1)/((s-1)(s+1))", "0").H2Norm()
	require.ErrorIs(t, err, lti.ErrUnstable)
	_, err = normsMixed(t, "s/(s+1)", "0").H2Norm()
	require.ErrorContains(t, err, "unless D is 0")
	_, err = testmodel.Tank().SingularValues(1, math.NaN())
	require.ErrorContains(t, err, "statespace: the frequency at index 1 is NaN")
	_, err = normsMixed(t, "1/z", "0").FrequencyResponse(math.Inf(1))
	require.ErrorContains(t, err, "must be a finite number")
	_, _, err = statespace.Model{}.Peak()
	require.Error(t, err)
}
