package diophantine_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

type spec = diophantine.PlaceSpec

var tf = lti.MustParse

func TestPlaceKnownDesigns(t *testing.T) {
	faedo, model := tf("(s+1)/(s^2+4s+4)"), p("s(s^2+1)")
	for _, c := range []struct {
		spec spec
		r, s string
	}{
		{spec{Plant: faedo, InternalModel: model, Poles: p("(s+3)^6")}, "s(s^2+1)(s-31)", "45s^4+209s^3+482s^2+853s+729"},
		{
			spec{Plant: faedo, InternalModel: model, CancelPoles: p("(s+2)^2"), CancelZeros: p("s+1"), Poles: p("(s+3)^3")},
			"s(s^2+1)(s+1)", "(s+2)^2(9s^2+26s+27)",
		},
		{spec{Plant: tf("1/((s+1)(s+2))"), InternalModel: p("s"), Poles: p("(s+3)^4")}, "s(s+9)", "25s^2+90s+81"},
		{spec{Plant: tf("1/s^3"), Poles: p("(s+1)^5")}, "s^2+5s+10", "10s^2+5s+1"},
		{spec{Plant: tf("(s+1)/((s+1)(s-2))"), Poles: p("s+3")}, "1", "5"},
		{spec{Plant: tf("z^-2/(1-2z^-1)"), Poles: p("1")}, "1+2z^-1", "4"},
		{spec{Plant: tf("2"), InternalModel: p("s"), Poles: p("s+1")}, "s", "1/2"},
	} {
		got, err := diophantine.Place(c.spec)
		require.NoError(t, err)
		testpoly.Is(t, c.r, got.R)
		testpoly.Is(t, c.s, got.S)
		testpoly.Equal(t, got.S, got.T)
	}
}

// drawSpec draws every optional part of a spec, and leaves Poles unset.
func drawSpec(t *rapid.T, v poly.Var) spec {
	stable := func(name string) poly.Poly {
		return testpoly.Stable(v, rapid.IntRange(0, 2).Draw(t, name)).Draw(t, name)
	}
	s := spec{CancelPoles: stable("α"), CancelZeros: stable("β"), Notch: stable("notch"), StrictlyProper: rapid.Bool().Draw(t, "strict")}
	s.InternalModel = diophantine.StepModel(v).Pow(rapid.IntRange(0, 2).Draw(t, "integrators"))
	hidden := stable("hidden")
	s.Plant.Num = testpoly.Nonzero(v, 2).Draw(t, "b").Mul(s.CancelZeros).Mul(hidden)
	s.Plant.Den = testpoly.Nonzero(v, 4).Draw(t, "a").Mul(s.CancelPoles).Mul(hidden)
	return s
}

func TestPlaceGivesWhatWasAsked(t *testing.T) {
	cases, designs := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		cases++
		for range 4 {
			v := testpoly.Var().Draw(t, "v")
			s := drawSpec(t, v)
			needed, err := s.PolesNeeded()
			if errors.Is(err, diophantine.ErrNoSolution) || !s.Plant.Proper() {
				continue
			}
			require.NoError(t, err)
			extra := rapid.IntRange(-1, 2).Draw(t, "extra")
			s.Poles = testpoly.Stable(v, needed+extra).Draw(t, "poles")
			c, err := diophantine.Place(s)
			if s.Poles.Degree() < needed && v != poly.ZInv {
				var low *diophantine.DegreeError
				require.ErrorAs(t, err, &low)
				require.Equal(t, needed, low.Need)
				continue
			}
			require.NoError(t, err)
			designs++

			loop := lti.Loop{Plant: s.Plant, Controller: c}
			char, _ := loop.Characteristic()
			stable, _ := loop.Stable()
			require.True(t, stable && c.Proper())
			testpoly.Divides(t, s.Poles.Mul(s.CancelPoles).Mul(s.CancelZeros), char)
			testpoly.Divides(t, s.InternalModel.Mul(s.CancelZeros), c.R)
			testpoly.Divides(t, s.Notch.Mul(s.CancelPoles), c.S)
			if s.StrictlyProper || extra > 0 && v != poly.ZInv {
				require.True(t, lti.TF{Num: c.S, Den: c.R}.StrictlyProper())
			}
		}
	})
	require.Greater(t, designs, cases)
}

func TestPlaceIsTheSameInBothShifts(t *testing.T) {
	for _, plant := range []string{"(z+2)/(z^2(z-1.5))", "(z-3)/(z-2)"} {
		inZ := spec{Plant: tf(plant), InternalModel: p("z-1")}
		needed, err := inZ.PolesNeeded()
		require.NoError(t, err)
		inZ.Poles = p("z-0.5").Mul(p("z").Pow(needed - 1))
		want, err := diophantine.Place(inZ)
		require.NoError(t, err)
		got, err := diophantine.Place(spec{Plant: inZ.Plant.ToZInv(), InternalModel: p("1-z^-1"), Poles: inZ.Poles.ToZInv()})
		require.NoError(t, err)
		require.Equal(t, want.ToZInv().String(), got.String())
	}
}

func TestPlaceNamesTheCause(t *testing.T) {
	plant, poles := tf("(s-2)/((s+1)(s-3))"), p("(s+1)^6")
	for _, c := range []struct {
		spec spec
		kind error
		text string
	}{
		{spec{Plant: tf("(s-1)/((s-1)(s+2))"), Poles: poles}, diophantine.ErrUnstable, "hidden mode at s = 1 (the factor s - 1)"},
		{spec{Plant: tf("(s^2+1)/(s^3+s)"), Poles: poles}, diophantine.ErrNoSolution, "hidden modes of s^2 + 1"},
		{
			spec{Plant: plant, InternalModel: p("s^3+s"), Poles: p("(s+1)^4")}, diophantine.ErrImproper,
			"Poles has degree 4, but a plant of order 2 with an internal model of degree 3 needs at least 6",
		},
		{spec{Plant: tf("(s+2)/(s+1)"), Poles: p("s+2")}, diophantine.ErrImproper, "a direct term needs at least 2"},
		{spec{Plant: plant}, diophantine.ErrImproper, "Poles is not set; it needs degree 3"},
		{spec{Plant: plant, CancelZeros: p("s-2"), Poles: poles}, diophantine.ErrUnstable, "cannot cancel the zero at s = 2"},
		{spec{Plant: plant, CancelPoles: p("s+5"), Poles: poles}, diophantine.ErrNotFactor, "cannot cancel s + 5"},
		{spec{Plant: tf("z^-1/(1-z^-1)"), CancelZeros: p("z^-1"), Poles: p("1")}, diophantine.ErrUnstable, "is a delay"},
		{spec{Plant: tf("z^-1"), InternalModel: p("z^-1"), Poles: p("1")}, diophantine.ErrImproper, "not be causal"},
		{spec{Plant: tf("s/(s+1)^2"), InternalModel: p("s"), Poles: poles}, diophantine.ErrNoSolution, "blocks the internal model with the zero at s = 0"},
		{
			spec{Plant: tf("0.648(z+0.801)/((z-1)(z-0.513))"), Notch: p("z-1"), Poles: p("z^3-0.7497z^2+0.2432z")},
			diophantine.ErrNoSolution, "z - 1",
		},
		{spec{Plant: plant, Notch: p("s^2+1"), InternalModel: p("s^2+1"), Poles: poles}, diophantine.ErrNoSolution, "Notch and InternalModel"},
		{spec{Plant: plant, Poles: p("(s+1)(s^2+4)")}, diophantine.ErrUnstable, "2 on its boundary"},
		{spec{Plant: plant, Poles: p("z^3")}, poly.ErrMixedVariables, "Plant and Poles are in mixed variables s and z"},
		{spec{Plant: tf("s^2/(s+1)"), Poles: poles}, diophantine.ErrImproper, "improper"},
		{spec{Plant: tf("1/z^-1"), Poles: p("1")}, diophantine.ErrImproper, "not causal"},
		{spec{Plant: tf("exp(-s)/s"), Poles: poles}, lti.ErrDeadTime, "Padé"},
		{spec{Plant: tf("0/s"), Poles: poles}, nil, "the plant is zero"},
		{spec{}, nil, "Plant is not set"},
	} {
		_, err := diophantine.Place(c.spec)
		require.ErrorContains(t, err, c.text)
		if c.kind != nil {
			require.ErrorIs(t, err, c.kind)
		}
	}
}

func TestSylvesterSystemHasTheControllerAsSolution(t *testing.T) {
	m, rhs, err := spec{Plant: tf("(s+1)/(s^2+4s+4)"), InternalModel: p("s(s^2+1)"), Poles: p("(s+3)^6")}.Sylvester()
	require.NoError(t, err)
	x, err := m.Solve(rhs)
	require.NoError(t, err)
	require.Equal(t, "[1, -31, 45, 209, 482, 853, 729]", x.Transpose().String())
}

func TestSinusoidModel(t *testing.T) {
	inS, err := diophantine.SinusoidModel(poly.S, big.NewRat(3, 2), nil)
	require.NoError(t, err)
	testpoly.Is(t, "s^2+2.25", inS)

	// 2 cos 1 and 2 cos 3, to 28 digits.
	for omega, want := range map[int64]string{10: "1 - 1.080604611736279434801873215", 30: "1 + 1.979984993200890914543145589"} {
		got, err := diophantine.SinusoidModel(poly.ZInv, big.NewRat(omega, 1), big.NewRat(1, 10))
		require.NoError(t, err)
		require.Equal(t, want+"z^-1 + z^-2", fmt.Sprintf("%.28g", got))
	}
	_, err = diophantine.SinusoidModel(poly.Z, big.NewRat(4, 1), nil)
	require.ErrorContains(t, err, "Nyquist")
	_, err = diophantine.SinusoidModel(poly.S, nil, nil)
	require.ErrorContains(t, err, "positive")
}
