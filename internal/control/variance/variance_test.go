package variance

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

func TestMain(m *testing.M) { testgen.Main(m) }

func drawCoeffs(t *rapid.T, most int) []*big.Rat {
	coeffs := make([]*big.Rat, rapid.IntRange(0, most).Draw(t, "terms"))
	for i := range coeffs {
		coeffs[i] = big.NewRat(rapid.Int64Range(-9, 9).Draw(t, "num"), rapid.Int64Range(1, 12).Draw(t, "den"))
	}
	return coeffs
}

func drawPoly(t *rapid.T, most int) poly.Poly {
	return rawpoly.FromRats(poly.ZInv, drawCoeffs(t, most))
}

// drawStable draws a product of factors 1 - x·root, some with complex roots, and a gain.
func drawStable(t *rapid.T) poly.Poly {
	d := poly.Constant(big.NewRat(rapid.SampledFrom([]int64{1, -1, 7, -10}).Draw(t, "gain"), 3))
	for _, root := range drawCoeffs(t, 3) {
		term := rawpoly.Monomial(poly.ZInv, rapid.IntRange(1, 2).Draw(t, "power"))
		d = d.Mul(rawpoly.One().Sub(term.Scale(root.Quo(root, big.NewRat(10, 1)))))
	}
	return d
}

func TestHeadIsLongDivision(t *testing.T) {
	defer func(bits, terms int) { plainBits, termsPerDegree = bits, terms }(plainBits, termsPerDegree)
	plainBits = 0
	rapid.Check(t, func(t *rapid.T) {
		x := rawpoly.Monomial(poly.ZInv, 1)
		n, d := drawPoly(t, 9), drawPoly(t, 4).Mul(x).Add(poly.Constant(big.NewRat(-5, 3)))
		d = d.Mul(poly.MustParse(rapid.SampledFrom([]string{"1", "1", "1-z^-1", "2-5z^-1+2z^-2"}).Draw(t, "mirrored")))
		termsPerDegree = rapid.SampledFrom([]int{0, 100}).Draw(t, "cut-off")
		count := rapid.IntRange(1, 12).Draw(t, "count")
		want, wantRest := new(big.Rat), n
		for range count {
			term := new(big.Rat).Quo(wantRest.Coeff(0), d.Coeff(0))
			wantRest, _ = wantRest.Sub(d.Scale(term)).QuoRem(x)
			want.Add(want, term.Mul(term, term))
		}
		squares, rest := Head(n, d, count)
		require.Equal(t, want.String(), squares.Rat().String())
		require.Equal(t, want.String(), squares.RatBehind(d).String())
		require.Equal(t, want.String(), squares.RatBehind(drawStable(t)).String())
		require.True(t, rest.Equal(wantRest) && Rest(n, d, count).Equal(wantRest))
	})
}

// With the rest's own sum, the identity holds for no multiple of the true sum but 1.
func TestWholeIsTheHeadAndTheRest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, d := drawPoly(t, 12), drawStable(t)
		squares, rest := Head(n, d, rapid.IntRange(1, 15).Draw(t, "count"))
		require.Equal(t, squares.Plus(big.NewRat(1, 1), NewFilter(d).Whole(rest)).Rat().String(), NewFilter(d).Whole(n).Rat().String())
	})
}

func TestGrowthIsThatOfAFactor(t *testing.T) {
	require.EqualValues(t, 10, growthOf(rawpoly.Num(poly.MustParse("(1-0.9z^-1)^7"))).Int64())
}
