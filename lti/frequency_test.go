package lti_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

func TestFrequencyResponseMatchesTheFactoredForm(t *testing.T) {
	for text, want := range map[string]func(w float64) complex128{
		"1/(s+1)^30":       func(w float64) complex128 { return cmplx.Pow(complex(1, w), -30) },
		"exp(-0.25s)/s":    func(w float64) complex128 { return cmplx.Rect(1, -w/4) / complex(0, w) },
		"z^-40, dt = 0.01": func(w float64) complex128 { return cmplx.Rect(1, -0.4*w) },
		"1e-90/(z-0.999)^30, dt = 0.001": func(w float64) complex128 {
			half := math.Sin(w / 2000)
			return cmplx.Pow(complex(1-2000*half*half, 1000*math.Sin(w/1000)), -30)
		},
	} {
		var frequencies []float64
		for w := 1e-4; w < 500; w *= 1.1 {
			frequencies = append(frequencies, w, -w)
		}
		values, err := lti.MustParse(text).FrequencyResponse(frequencies...)
		require.NoError(t, err)
		for i, w := range frequencies {
			require.Less(t, cmplx.Abs(values[i]/want(w)-1), 1e-12, "%s at %v", text, w)
		}
	}
}

func TestFrequencyResponseAtSpecialPoints(t *testing.T) {
	for _, c := range []struct {
		text string
		w    float64
		want complex128
	}{
		{"1/s", 0, cmplx.Inf()},
		{"exp(-s)/(s^2+0.01)", 0.1, cmplx.Inf()},
		{"(s^2+0.01)/(s+1)", 0.1, 0},
		{"1/(s^2+1e-60s+0.01)", 0.1, -1e61i},
		{"(z-1)/((z-1)(z-0.5))", 0, 2},
		{"(3s+1)/(s+1)", math.Inf(1), 3},
		{"1e-400/s^2", 1e-200, -1},
		{"0", 1, 0},
		{"exp(-1e20s)", 100, 0.5232147853951389 + 0.8522008497671888i},
	} {
		values, err := lti.MustParse(c.text).FrequencyResponse(c.w)
		require.NoError(t, err)
		if cmplx.IsInf(c.want) {
			require.Equal(t, c.want, values[0], c.text)
		} else {
			require.LessOrEqual(t, cmplx.Abs(values[0]-c.want), 1e-15*cmplx.Abs(c.want), c.text)
		}
	}
}

func TestFrequencyResponseRefusesBadInput(t *testing.T) {
	_, err := lti.MustParse("1/s").FrequencyResponse(1, math.NaN())
	require.ErrorContains(t, err, "index 1 is NaN")
	_, err = lti.MustParse("1/z").FrequencyResponse(math.Inf(1))
	require.ErrorContains(t, err, "finite")
	_, err = lti.TF{}.FrequencyResponse(1)
	require.ErrorContains(t, err, "denominator is zero")
}
