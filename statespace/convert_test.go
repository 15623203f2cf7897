package statespace_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func TestTransferIsTheResolventInLowestTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.Any(poly.Z, 6).Draw(t, "model")
		m.Period = big.NewRat(1, 10)
		g, err := m.Transfer()
		require.NoError(t, err)
		f, err := g.Frac()
		require.NoError(t, err)
		at := big.NewRat(1009, 7)
		got, err := f.Eval(at)
		require.NoError(t, err)
		x, err := matrix.Identity(realizedStates(m)).Scale(at).Sub(m.A).Solve(m.B)
		require.NoError(t, err)
		require.True(t, m.C.Mul(x).Add(m.D).Equal(got))
		for i, row := range g {
			for j, entry := range row {
				require.True(t, entry.Equal(lti.TF{Num: f.At(i, j).Num(), Den: f.At(i, j).Den(), Period: m.Period}))
				require.NotSame(t, m.Period, entry.Period)
			}
		}
	})
}

func TestATransferFunctionKeepsItsHiddenModes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := realizeInputs(t)[0][0]
		m, err := statespace.FromTF(g)
		require.NoError(t, err)
		back, err := m.TF()
		require.NoError(t, err)
		require.True(t, g.Den.Monic().Equal(back.Den))
		require.True(t, g.Num.Equal(back.Num.Scale(g.Den.Lead())))
	})
	m, err := statespace.FromTF(lti.MustParse("z^-2 (1 - 2z^-1)/(1 - 2z^-1), dt = 3"))
	require.NoError(t, err)
	g, err := m.TF()
	require.NoError(t, err)
	assert.Equal(t, "(z - 2)/(z^3 - 2z^2), dt = 3", g.String())
	_, err = m.Frac()
	require.ErrorIs(t, err, lti.ErrHiddenMode)
}

func TestAnRSTHasOneSetOfStates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := realizeInputs(t)[0][0]
		part, _ := g.Den.QuoRem(poly.GCD(g.Den, g.Num))
		law := lti.RST{R: g.Den.Monic(), S: g.Num, T: part}
		m, err := statespace.FromRST(law)
		require.NoError(t, err)
		back, err := m.RST()
		require.NoError(t, err)
		require.Equal(t, law.String(), back.String())
	})
}

func TestALoopOfModelsHasThePolesOfItsPolynomials(t *testing.T) {
	p := poly.MustParse
	want := lti.Loop{Plant: lti.MustParse("0.5z^-2/(1 - 0.9z^-1), dt = 0.1"), Controller: lti.RST{R: p("1 - z^-1"), S: p("0.3 - 0.25z^-1"), T: p("0.05")}}
	plant, err := statespace.FromTF(want.Plant)
	require.NoError(t, err)
	controller, err := statespace.FromRST(want.Controller)
	require.NoError(t, err)
	path, err := statespace.Loop{Plant: plant, Controller: controller}.Path(lti.ReferencePath)
	require.NoError(t, err)
	got, err := path.TF()
	require.NoError(t, err)
	paths, err := want.Sensitivities()
	require.NoError(t, err)
	assert.Equal(t, paths.Reference.ToZ().String(), got.String())
}

func TestConversionsNameWhatDoesNotFit(t *testing.T) {
	p, refusal := poly.MustParse, func(_ any, err error) error { return err }
	require.ErrorIs(t, refusal(statespace.FromTF(lti.MustParse("exp(-s)"))), lti.ErrDeadTime)
	require.ErrorIs(t, refusal(statespace.FromTF(lti.MustParse("s"))), lti.ErrImproper)
	require.ErrorIs(t, refusal(statespace.FromRST(lti.RST{R: p("z^-1"), S: p("1")})), lti.ErrImproper)
	require.ErrorContains(t, refusal(statespace.FromTF(lti.TF{})), "denominator is zero")
	require.ErrorContains(t, refusal(statespace.FromTF(lti.MustParse("z^-5000"))), "past the limit")
	require.ErrorContains(t, refusal(statespace.FromRST(lti.RST{})), "R is zero")
	require.ErrorContains(t, refusal(statespace.FromRST(lti.RST{R: p("s"), S: p("z")})), "mixed")
	require.ErrorContains(t, refusal(testmodel.Tank().TF()), "2 inputs and 2 outputs")
	require.ErrorContains(t, refusal(testmodel.Tank().RST()), "2 inputs and 2 outputs")
}

func TestGainsConvertWithoutAVariable(t *testing.T) {
	m, err := statespace.FromRST(lti.RST{R: poly.MustParse("2"), S: poly.MustParse("3")})
	require.NoError(t, err)
	assert.Equal(t, "D =\n[0, -1.5]", m.String())
	g, err := m.Frac()
	require.NoError(t, err)
	assert.Equal(t, "[0, -1.5]", g.String())
}

func TestStaticGainIsThatOfTheTransferMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.Any(rapid.SampledFrom([]poly.Var{poly.S, poly.Z}).Draw(t, "var"), 5).Draw(t, "model")
		g, err := m.Transfer()
		require.NoError(t, err)
		want, unbounded := g.StaticGain()
		got, err := m.StaticGain()
		if unbounded != nil {
			require.ErrorIs(t, err, lti.ErrUnbounded)
			return
		}
		require.NoError(t, err)
		require.True(t, want.Equal(got))
	})
}

func TestAHiddenIntegratorLeavesTheStaticGain(t *testing.T) {
	for _, text := range []string{"2s/(s(s+1))", "(z-1)^2/((z-1)^2 (z-0.5))"} {
		m, err := statespace.FromTF(lti.MustParse(text))
		require.NoError(t, err)
		gain, err := m.StaticGain()
		require.NoError(t, err)
		assert.Equal(t, "[2]", gain.String())
	}
	_, err := testmodel.Pendulum().RelativeGainArray()
	require.ErrorIs(t, err, lti.ErrUnbounded)
}

// Johansson (2000) gives γ₁ γ₂/(γ₁ + γ₂ - 1), for the settings γ of the two valves.
func TestRelativeGainsOfTheTank(t *testing.T) {
	array, err := testmodel.Tank().RelativeGainArray()
	require.NoError(t, err)
	assert.True(t, array.Equal(matrix.MustParseRat("[1.4, -0.4; -0.4, 1.4]")), "%v", array)
}
