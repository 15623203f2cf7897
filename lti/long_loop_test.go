package lti_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// Powers of z^-1 that the polynomials share decide the poles at 0, and whether a loop is well-posed.
func TestALoopInZInvIsJudgedAsInZ(t *testing.T) {
	short := rapid.Custom(func(t *rapid.T) poly.Poly {
		p, _ := poly.Ascending(poly.ZInv, rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, 1, -1, 0.25, 4}), 1, 3).Draw(t, "coeffs")...)
		return p
	})
	nonzero := short.Filter(func(p poly.Poly) bool { return !p.IsZero() })
	rapid.Check(t, func(t *rapid.T) {
		loop := lti.Loop{
			Plant:      lti.TF{Num: short.Draw(t, "B"), Den: nonzero.Draw(t, "A")},
			Controller: lti.RST{R: nonzero.Draw(t, "R"), S: short.Draw(t, "S"), T: short.Draw(t, "T")},
		}
		inZ := lti.Loop{Plant: loop.Plant.ToZ(), Controller: loop.Controller.ToZ()}
		want, err := inZ.Stable()
		require.NoError(t, err)
		got, err := loop.Stable()
		require.NoError(t, err)
		require.Equal(t, want, got)
		if c, err := loop.Certify(lti.Float64(), routh.Region{}); err == nil {
			same, err := inZ.Certify(lti.Float64(), routh.Region{})
			require.NoError(t, err)
			require.Equal(t, []any{want, same.Poles}, []any{c.Stable, c.Poles})
		}
	})
}

// The controller predicts the lag's output 1,000 samples ahead, and moves its pole to 0.9. Its
// coefficients are the powers of the lag's pole, which have up to 17,000 digits.
func TestAPredictorOfAThousandSamplesIsRoundedAndCertified(t *testing.T) {
	const delay = 1000
	a, b := poly.MustParse("1 - 0.99900049983337499z^-1"), poly.MustParse("z^-1").Pow(delay)
	poles := poly.MustParse("1 - 0.9z^-1")
	pole := new(big.Rat).Neg(a.Coeff(1))
	s := poly.Constant(pole).Pow(delay - 1).Scale(new(big.Rat).Add(pole, poles.Coeff(1)))
	r, _ := poles.Sub(b.Mul(s)).QuoRem(a)
	loop := lti.Loop{Plant: lti.TF{Num: b, Den: a}, Controller: lti.RST{R: r, S: s, T: s}}
	char, err := loop.Characteristic()
	require.NoError(t, err)
	require.True(t, char.Equal(poles))

	for text, want := range map[string]bool{"stable": true, "disc(0, 0.999)": true, "disc(0, 0.95)": false} {
		region, err := routh.ParseRegion(text)
		require.NoError(t, err)
		c, err := loop.Certify(lti.Float32(), region)
		require.NoError(t, err)
		require.Equal(t, want, c.Stable, text)
		require.Equal(t, 2*delay-1, c.Poles.Inside+c.Poles.Outside)
	}
}
