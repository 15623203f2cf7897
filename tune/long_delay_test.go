package tune_test

import (
	"context"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

// The controller has order 1,000, and numbers of thousands of digits.
func TestTheAnalysesOfAPredictorAgree(t *testing.T) {
	plant := lti.MustParse("0.00213z^-1001/(1 - 0.99787z^-1)")
	c, err := diophantine.Place(diophantine.PlaceSpec{
		Plant: plant, Poles: poly.MustParse("(1 - 0.997z^-1)^2"), InternalModel: diophantine.StepModel(poly.ZInv),
	})
	require.NoError(t, err)
	loop := lti.Loop{Plant: plant, Controller: c}
	open, err := loop.Open()
	require.NoError(t, err)
	m, err := open.Margins()
	require.NoError(t, err)
	require.True(t, m.Stable)

	at, err := open.FrequencyResponse(m.GainRise().Frequency, m.Modulus.Frequency)
	require.NoError(t, err)
	assert.InDelta(t, 0, cmplx.Abs(at[0]+complex(1/m.GainRise().Value, 0)), 1e-12)
	assert.InEpsilon(t, m.Modulus.Value, cmplx.Abs(1+at[1]), 1e-12)

	gains, err := open.StableGains(context.Background(), routh.Interval{Lo: big.NewRat(-1e6, 1), Hi: big.NewRat(1e6, 1)})
	require.NoError(t, err)
	require.Len(t, gains, 1)
	most, _ := gains[0].Hi.Float64()
	assert.InEpsilon(t, m.GainRise().Value, most, 1e-15)

	for share, met := range map[float64]bool{1 + 1e-15: true, 1 - 1e-15: false} {
		report, err := tune.Check(tune.Spec{Plants: []lti.TF{plant}, Ms: new(big.Rat).SetFloat64(share / m.Modulus.Value)}, c)
		require.NoError(t, err)
		assert.Equal(t, met, report.Met)
	}
}
