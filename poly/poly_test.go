package poly_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/poly"
)

// requireNormal fails unless p is stored in lowest terms, as one built from its
// coefficients is.
func requireNormal(t *rapid.T, p poly.Poly) {
	coeffs := make([]*big.Rat, p.Degree()+1)
	for i := range coeffs {
		coeffs[i] = p.Coeff(i)
	}
	rebuilt, err := poly.Ascending(p.Var(), coeffs...)
	require.NoError(t, err)
	testpoly.Equal(t, rebuilt, p)
}

func TestArithmeticCommutesWithEval(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := testpoly.Var().Draw(t, "v")
		p, q, x := testpoly.Any(v, 5).Draw(t, "p"), testpoly.Any(v, 5).Draw(t, "q"), testgen.Rat().Draw(t, "x")
		before := p.String() + q.String()
		a, b := p.Eval(x), q.Eval(x)
		for _, c := range []struct {
			got  poly.Poly
			want *big.Rat
		}{
			{p.Add(q), new(big.Rat).Add(a, b)},
			{p.Sub(q), new(big.Rat).Sub(a, b)},
			{p.Mul(q), new(big.Rat).Mul(a, b)},
			{p.Scale(b), new(big.Rat).Mul(a, b)},
			{p.Pow(2), new(big.Rat).Mul(a, a)},
			{p.Compose(q), p.Eval(b)},
		} {
			require.Equal(t, c.want.String(), c.got.Eval(x).String())
			requireNormal(t, c.got)
		}
		testpoly.Equal(t, p.Mul(q).Derivative(), p.Derivative().Mul(q).Add(p.Mul(q.Derivative())))
		require.Equal(t, before, p.String()+q.String())
	})
}

func TestQuoRemIsEuclidean(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, q := testpoly.Any(poly.S, 8).Draw(t, "p"), testpoly.Nonzero(poly.S, 4).Draw(t, "q")
		quo, rem := p.QuoRem(q)
		require.Less(t, rem.Degree(), q.Degree())
		testpoly.Equal(t, p, quo.Mul(q).Add(rem))
		requireNormal(t, quo)
		requireNormal(t, rem)
		quo, _ = p.Mul(q).QuoRem(q)
		testpoly.Equal(t, p, quo)
	})
}

func TestExtendedGCDCertifiesTheGCD(t *testing.T) {
	testgen.EachEngine(t, func(t *rapid.T) {
		common := testpoly.Nonzero(poly.Z, 2).Draw(t, "common")
		a, b := testpoly.Any(poly.Z, 7).Draw(t, "a").Mul(common), testpoly.Any(poly.Z, 7).Draw(t, "b").Mul(common)
		g, x, y := poly.ExtendedGCD(a, b)
		testpoly.Equal(t, poly.GCD(a, b), g)
		testpoly.Equal(t, g, a.Mul(x).Add(b.Mul(y)))
		requireNormal(t, x)
		requireNormal(t, y)
		if !g.IsZero() {
			testpoly.Equal(t, g.Monic(), g)
			testpoly.Divides(t, g, a)
			testpoly.Divides(t, g, b)
		}
	})
}

func TestGCDPastSixtyFourBits(t *testing.T) {
	a := poly.MustParse("(7x-1)(4x+3)^2(x^2+5x+13)^5")
	testpoly.Is(t, "x + 3/4", poly.GCD(a, poly.MustParse("(4x+3)(x^3-x-1)^3(x-2)^2")))
}

func TestSquareFreeSortsRootsByMultiplicity(t *testing.T) {
	factors := poly.MustParse("3(2s+1)(s^2+1)^3 s^3 (s-4)^4").SquareFree()
	require.Len(t, factors, 3)
	for i, want := range []string{"s+0.5", "s^3+s", "s-4"} {
		testpoly.Is(t, want, factors[i].Poly)
		require.Equal(t, []int{1, 3, 4}[i], factors[i].Multiplicity)
	}
	require.Empty(t, poly.Poly{}.SquareFree())
}

func TestFracIsAFieldInLowestTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := testpoly.Var().Draw(t, "v")
		common := testpoly.Nonzero(v, 2).Draw(t, "common")
		draw := func() poly.Frac {
			f, err := poly.NewFrac(testpoly.Any(v, 3).Draw(t, "num"), testpoly.Nonzero(v, 2).Draw(t, "den").Mul(common))
			require.NoError(t, err)
			return f
		}
		f, g, h := draw(), draw(), draw()
		sum := f.Add(g).Mul(h)
		require.True(t, sum.Equal(f.Mul(h).Add(g.Mul(h))))
		require.True(t, f.Equal(f.Add(g).Sub(g)))
		require.True(t, g.IsZero() || f.Equal(f.Mul(g).Quo(g)))
		testpoly.Is(t, "1", poly.GCD(sum.Num(), sum.Den()))
		testpoly.Equal(t, sum.Den().Monic(), sum.Den())
		require.True(t, v != poly.Z || f.Equal(f.ToZInv().ToZ()))
		parsed, err := poly.ParseFrac(sum.String())
		require.NoError(t, err)
		require.True(t, sum.Equal(parsed), "%v", sum)
	})
}

func TestFracEvalRefusesAPole(t *testing.T) {
	f, _ := poly.ParseFrac("(s+1)/(s-2)")
	y, err := f.Eval(big.NewRat(5, 1))
	require.NoError(t, err)
	require.Equal(t, "2", y.RatString())
	_, err = f.Eval(big.NewRat(2, 1))
	require.ErrorContains(t, err, "pole at s = 2")
}

func TestConstructors(t *testing.T) {
	must := func(p poly.Poly, err error) poly.Poly {
		require.NoError(t, err)
		return p
	}
	testpoly.Is(t, "1/10 - 0.7z^-1", must(poly.Ascending(poly.ZInv, 0.1, -0.7, 0)))
	testpoly.Is(t, "s^2+3s+2", must(poly.Descending(poly.S, 0, 1, 3, 2)))
	testpoly.Is(t, "1e300s+5e-324", must(poly.Descending(poly.S, 1e300, 5e-324)))
	testpoly.Is(t, "(s^2+2s+5)(s+0.1)", must(poly.FromRoots(poly.S, -1+2i, -0.1)))
	testpoly.Is(t, "(s^2+2s+5)^2", must(poly.FromRoots(poly.S, -1+2i, -1-2i, -1-2i)))
	testpoly.Is(t, "1-0.7z^-1", must(poly.FromRoots(poly.ZInv, 0.7, 0)))
	testpoly.Is(t, "z^2-0.7z", poly.MustParse("1-0.7z^-1").ToZ().Mul(poly.MustParse("z")))
	testpoly.Is(t, "1-0.7z^-1", poly.MustParse("z^2-0.7z").ToZInv())
	require.Equal(t, []float64{1, 0, 0.1}, poly.MustParse("s^2+0.1").DescendingFloats())
	require.Equal(t, []float64{0.1, 0, 1}, poly.MustParse("s^2+0.1").AscendingFloats())

	fails := func(_ poly.Poly, err error) error { return err }
	require.ErrorContains(t, fails(poly.Ascending(poly.S, 1, math.NaN())), "index 1: NaN")
	require.ErrorContains(t, fails(poly.Descending(poly.S, math.Inf(1))), "Inf")
	require.ErrorContains(t, fails(poly.Ascending[*big.Rat](poly.S, nil)), "nil")
	require.ErrorContains(t, fails(poly.FromRoots(poly.S, complex(0, math.NaN()))), "NaN")
	require.ErrorContains(t, fails(poly.Ascending("", 1, 2)), "variable")
	require.ErrorContains(t, fails(poly.Ascending("s+1", 1, 2)), "variable")
	require.ErrorContains(t, fails(poly.Ascending(poly.S, make([]int, 10_002)...)), "limit")
}

func TestMustRatReadsTheDecimalOrPanics(t *testing.T) {
	require.Equal(t, "7/5", poly.MustRat(1.4).RatString())
	require.Equal(t, "-3", poly.MustRat(-3).RatString())
	require.Panics(t, func() { poly.MustRat(math.NaN()) })
	require.Panics(t, func() { poly.MustRat[*big.Rat](nil) })
}

func TestRatsAreCopiedInAndOut(t *testing.T) {
	x := big.NewRat(3, 1)
	p, _ := poly.Ascending(poly.S, x, x)
	c := poly.Constant(x)
	for _, r := range []*big.Rat{x, p.Coeff(0), p.Lead(), c.Eval(x)} {
		r.Add(r, r).Inv(r)
	}
	testpoly.Is(t, "3s+6", p.Add(c))
}

func TestVariablesDoNotMix(t *testing.T) {
	s, z := poly.MustParse("s"), poly.MustParse("z")
	two, _ := poly.Ascending(poly.Z, 2)
	testpoly.Is(t, "2s", two.Mul(s))
	require.False(t, s.Equal(z))
	require.PanicsWithValue(t, "poly: mixed variables s and z", func() { s.Add(z) })
	require.Panics(t, func() { s.Frac().Quo(z.Frac()) })
	_, err := poly.CommonVar(two, s, z)
	require.ErrorIs(t, err, poly.ErrMixedVariables)
}
