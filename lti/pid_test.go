package lti_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// drawPID draws gains of either sign, each 0 one time in three, and a Tf that is not negative.
func drawPID(t *rapid.T) lti.PID {
	gain := func(name string, least int64) *big.Rat {
		if rapid.IntRange(0, 2).Draw(t, name+" absent") == 0 {
			return new(big.Rat)
		}
		return big.NewRat(rapid.Int64Range(least, 30).Draw(t, name), rapid.Int64Range(1, 9).Draw(t, name+" over"))
	}
	return lti.PID{Kp: gain("Kp", -30), Ki: gain("Ki", -30), Kd: gain("Kd", -30), Tf: gain("Tf", 0)}
}

// drawTime draws a variable, and a period that suits it.
func drawTime(t *rapid.T) (poly.Var, *big.Rat) {
	v := rapid.SampledFrom([]poly.Var{poly.S, poly.Z, poly.ZInv}).Draw(t, "variable")
	if v == poly.S || rapid.Bool().Draw(t, "per sample") {
		return v, nil
	}
	return v, big.NewRat(rapid.Int64Range(1, 20).Draw(t, "period"), 10)
}

func TestPIDGainsSurviveTheirController(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := drawPID(t)
		v, period := drawTime(t)
		c, err := k.RST(v, period)
		require.NoError(t, err)
		assert.Equal(t, v, c.R.Var())
		assert.True(t, c.T.Equal(c.S))
		assert.Equal(t, c.R.Degree(), lti.TF{Num: c.S, Den: c.R}.Minimal().Den.Degree(), "a hidden mode")
		back, err := c.PID(period)
		require.NoError(t, err)
		if k.Kd.Sign() == 0 {
			k.Tf = nil
		}
		assert.Equal(t, k.String(), back.String())
	})
}

func TestPIDControllerRefusesWhatHasNoLaw(t *testing.T) {
	one := big.NewRat(1, 1)
	k := lti.PID{Kd: one, Tf: big.NewRat(-1, 1)}
	for cause, c := range map[string]struct {
		v      poly.Var
		period *big.Rat
	}{
		"no sampling period": {poly.S, one},
		"must be positive":   {poly.Z, new(big.Rat)},
		`not in "x"`:         {"x", nil},
		"at infinity":        {poly.ZInv, one},
	} {
		_, err := k.RST(c.v, c.period)
		assert.ErrorContains(t, err, cause)
	}
}
