package diophantine_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

type lqgSpec = diophantine.LQGSpec

func regulated(plant, noise, rho string, direct bool) lqgSpec {
	weight, _ := new(big.Rat).SetString(rho)
	return lqgSpec{Plant: lti.MustParse(plant), Noise: poly.MustParse(noise), Rho: weight, Direct: direct}
}

func mustLQG(t require.TestingT, spec lqgSpec) diophantine.LQGDesign {
	d, err := diophantine.LQG(spec)
	require.NoError(t, err)
	require.True(t, d.Controller.Proper())
	return d
}

// requireDigits compares two polynomials coefficient by coefficient, zeros too.
func requireDigits(t require.TestingT, want, got poly.Poly, tolerance float64) {
	require.Equal(t, want.Degree(), got.Degree(), "want %.6g, got %.6g", want, got)
	for i := range want.Degree() + 1 {
		gap, _ := want.Sub(got).Coeff(i).Float64()
		size, _ := want.Coeff(i).Float64()
		require.InDelta(t, 0, gap, tolerance*max(size, -size), "want %v, got %v", want, got)
	}
}

const astromPlant = "(0.9z+1)/(z^2-1.7z+0.7)"

func TestLQGKnownRegulators(t *testing.T) {
	for _, c := range []struct {
		spec lqgSpec
		s, r string
	}{
		{regulated("0.1/(s^2-0.5)", "s^2+3s+2", "16", false), "65.38511727830s+46.23544263602", "s^2+4.414655159297s+7.244590087753"},
		{regulated(astromPlant, "z^2-0.7z+0.1", "1", false), "0.486199221565z-0.316223530117", "z^2+0.680983190763z+0.469805234969"},
		{regulated(astromPlant, "z^2-0.7z+0.1", "1", true), "0.451747900167z^2-0.281772208719z", "z^2+0.274410080613z+0.018057334802"},
		{regulated("0.5/(z^2-0.9z)", "z^2+0.3z", "0.5", true), "1.010388561922z", "z+0.720995234134"},
		// White noise at the output is best left alone.
		{regulated("(z+3)/(z^2-0.3z+0.1)", "z^2-0.3z+0.1", "2", true), "0", "1"},
		{regulated("1/(s^2+s+3)", "s^2+s+3", "2", true), "0", "1"},
		// A measurement without noise gives the state feedback.
		{regulated("1/(s+1)", "1", "1", false), "0.414213562373", "1"},
		{regulated("(s+2)/(s+1)", "1", "1", false), "1.387425886723", "1"},
		{regulated("1/s", "0", "1", false), "1", "s+2"},
		{regulated("2", "1", "1", true), "2", "1"},
	} {
		if c.spec.Plant.Den.Degree() == 0 { // y = 2u + e, so u = -2e/5 and y = e/5
			c.spec.Plant.Period = big.NewRat(1, 1)
		}
		got := mustLQG(t, c.spec).Controller
		requireDigits(t, poly.MustParse(c.s), got.S, 1e-10)
		requireDigits(t, poly.MustParse(c.r), got.R, 1e-10)
	}
}

func TestMinimumVarianceLeavesThePredictionError(t *testing.T) {
	// The impulse response of C/A is 1, 1, 1/2, 1/4, ...
	for delay, want := range []string{1: "1", 2: "2", 3: "9/4", 4: "37/16"} {
		if delay == 0 {
			continue
		}
		plant := fmt.Sprintf("z^-%d(2+z^-1)/(1-0.5z^-1)", delay)
		d := mustLQG(t, regulated(plant, "1+0.5z^-1", "0", true))
		require.True(t, d.Exact)
		require.Equal(t, want, d.OutputVariance.RatString())
		testpoly.Divides(t, poly.MustParse("2+z^-1"), d.Controller.R)
	}
}

func TestLQGDependsOnTheSpectrumAlone(t *testing.T) {
	want := mustLQG(t, regulated(astromPlant, "4z^2-2z", "1", true))
	for _, noise := range []string{"4z-2", "-4z^5+2z^4", "2z-4", "2z^3-4z^2"} {
		got := mustLQG(t, regulated(astromPlant, noise, "1", true))
		require.Equal(t, want.Controller.String(), got.Controller.String())
		require.Zero(t, want.Cost.Cmp(got.Cost))
	}
	got := mustLQG(t, regulated("(0.9z^-1+z^-2)/(1-1.7z^-1+0.7z^-2)", "2z^-2-4z^-3", "1", true))
	require.Equal(t, want.Controller.String(), got.Controller.ToZ().String())
	testpoly.Is(t, "4-2z^-1", got.Noise)

	// The roots 1 ± √2 are mirrored to -1 - √2 and 1 - √2.
	d := mustLQG(t, regulated("1/s^2", "3s^2-6s-3", "1", false))
	requireDigits(t, poly.MustParse("3s^2+8.48528137423857029281013234526s+3"), d.Noise, 1e-29)
	d = mustLQG(t, regulated(astromPlant, "z^2-3z+1", "1", false))
	requireDigits(t, poly.MustParse("2.61803398874989484820458683437z^2-2z+0.381966011250105151795413165634"), d.Noise, 1e-29)
}

func TestLQGKeepsTheStructureOfTheOptimum(t *testing.T) {
	plain := mustLQG(t, regulated("1/(z-2)", "z^2-3z+1", "3", true))
	// A mode that the noise does not excite, itself or as its mirror image.
	for _, noise := range []string{"(z-0.5)(z^2-3z+1)", "(0.5z-1)(z^2-3z+1)"} {
		got := mustLQG(t, regulated("(z-0.5)/((z-2)(z-0.5))", noise, "3", true))
		requireDigits(t, plain.Controller.R, got.Controller.R, 1e-30)
		requireDigits(t, plain.Controller.S, got.Controller.S, 1e-30)
	}
	// Two interleaved copies of a plant have two copies of its regulator.
	single := mustLQG(t, regulated("(z+3)/(z^2-2z+0.3)", "z+0.2", "3", true)).Controller
	double := mustLQG(t, regulated("(z^2+3)/(z^4-2z^2+0.3)", "z^2+0.2", "3", true)).Controller
	requireDigits(t, single.R.Compose(poly.MustParse("z^2")), double.R, 1e-30)
	requireDigits(t, single.S.Compose(poly.MustParse("z^2")), double.S, 1e-30)
}

func TestLQGIsRightToItsDigits(t *testing.T) {
	for _, spec := range []lqgSpec{
		regulated("(z-2.00000000000000000000000000000000000001)/((z-2)(z-0.3))", "z+0.5", "1", true),
		regulated("1/(z^2-0.5z+0.3)", "1", "1e80", true),
		regulated("(z+2)/(z^2-0.5z+0.3)", "1", "1e-80", false),
		regulated("0.000001/(z-0.9999)^6", "1", "1", false),
		regulated("(s-1)/((s+0.000001)(s+1000000)(s-3))", "0", "0.001", false),
		regulated("1/(z^30(z-1.5))", "1", "1", true),
	} {
		got := mustLQG(t, spec).Controller
		spec.Digits = 60
		want := mustLQG(t, spec).Controller
		requireDigits(t, want.R, got.R, 1e-30)
		requireDigits(t, want.S, got.S, 1e-30)
		spec.Digits = 1
		stable, err := lti.Loop{Plant: spec.Plant, Controller: mustLQG(t, spec).Controller}.Stable()
		require.NoError(t, err)
		require.True(t, stable)
	}
}

func TestLQGIntegratesExactly(t *testing.T) {
	for plant, delta := range map[string]string{"(z+2)/(z^2-0.5z+0.3)": "z-1", "z^-2/(1-0.5z^-1)": "1-z^-1", "(s+3)/(s^2+s+2)": "s", "(s+3)/(s-1)": "s"} {
		spec := regulated(plant, "0", "2", true)
		spec.Integral = true
		got, step := mustLQG(t, spec), poly.MustParse(delta)
		testpoly.Divides(t, step, got.Controller.R)
		testpoly.Divides(t, step, got.Controller.T.Sub(got.Controller.S))

		spec.Integral, spec.Plant.Den = false, spec.Plant.Den.Mul(step)
		if delta == "z-1" {
			spec.Plant.Num = spec.Plant.Num.Mul(poly.MustParse("z"))
		}
		require.Zero(t, mustLQG(t, spec).Cost.Cmp(got.Cost), plant)
	}
}

func TestLQGNamesTheCause(t *testing.T) {
	with := func(spec lqgSpec, change func(*lqgSpec)) lqgSpec {
		change(&spec)
		return spec
	}
	usual := regulated(astromPlant, "1", "1", false)
	for _, c := range []struct {
		spec lqgSpec
		text string
		kind error
	}{
		{lqgSpec{}, "Plant is not set", nil},
		{regulated(astromPlant, "s+1", "1", false), "Noise", nil},
		{regulated(astromPlant, "1", "-1", false), "negative", nil},
		{with(usual, func(s *lqgSpec) { s.Digits = -1 }), "Digits", nil},
		{regulated("1/(z-0.5)", "1", "1e-9000", false), "working precision", nil},
		{regulated("1/(z^300-0.5)", "1", "1", false), "limit", nil},
		{lqgSpec{Plant: lti.MustParse("z^-10000/(1-0." + strings.Repeat("123", 100) + "z^-1)")}, "limit on work", nil},
		{regulated("1/s", "1", "0", false), "Rho must be positive", diophantine.ErrImproper},
		{regulated(astromPlant, "z+1", "1", false), "Noise", diophantine.ErrBoundary},
		{regulated("1/s^2", "s^2+1", "1", false), "Noise", diophantine.ErrBoundary},
		{regulated("(z+1)/z^2", "1", "0", false), "positive Rho", diophantine.ErrBoundary},
		{regulated("(z-2)/(z(z-2))", "1", "1", false), "hidden mode", diophantine.ErrUnstable},
		{regulated("1/s^2", "1", "1", false), "improper", diophantine.ErrImproper},
		{regulated("1/s", "s^2+s+1", "1", false), "at most 1", diophantine.ErrImproper},
		{regulated("(s+2)/(s+1)", "s+3", "1", false), "ill-posed", diophantine.ErrImproper},
		{regulated("(z+0.5)/(z-2)", "1", "0", true), "infinite gain", diophantine.ErrImproper},
		{with(regulated("(z-1)/z^2", "1", "1", false), func(s *lqgSpec) { s.Integral = true }), "blocks", diophantine.ErrNoSolution},
		{with(regulated("1/s^2", "0", "1", false), func(s *lqgSpec) { s.Region = routh.HalfPlane(big.NewRat(-1, 1)) }), "optimal loop", diophantine.ErrUnstable},
	} {
		_, err := diophantine.LQG(c.spec)
		require.ErrorContains(t, err, c.text)
		if c.kind != nil {
			require.ErrorIs(t, err, c.kind)
		}
	}
	mustLQG(t, with(regulated("1/s^2", "0", "1", false), func(s *lqgSpec) { s.Region = routh.HalfPlane(big.NewRat(-1, 2)) }))
}

func BenchmarkLQG(b *testing.B) {
	for _, n := range []int{2, 10, 20} {
		spec := regulated(fmt.Sprintf("(z^%d+0.7z+2)/(z^%d-1.3z^%d+0.4z+0.25)", n-1, n, n-1), fmt.Sprintf("z^%d+0.3z+0.2", n), "0.1", false)
		b.Run(fmt.Sprint("order=", n), func(b *testing.B) {
			for range b.N {
				mustLQG(b, spec)
			}
		})
	}
}
