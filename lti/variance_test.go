package lti_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

func TestVarianceOfKnownFilters(t *testing.T) {
	for text, want := range map[string]string{
		"1/(s+2)":               "1/4",
		"-3/(2s+1)":             "9/4",
		"1/(s^2+3s+5)":          "1/30",
		"s/(s^2+3s+5)":          "1/6",
		"(s+1)/((s+1)(s+2))":    "1/4",
		"1/(s+1)^3":             "3/16",
		"1/(z-0.5)":             "4/3",
		"z/(2z-1)":              "1/3",
		"(z+0.5)/(z-0.5)":       "7/3",
		"(1-2z)/(z^3-0.5z^2)":   "4",
		"1 + 2z^-1 + 3z^-4":     "14",
		"z^-3/(1 - 0.5z^-2)":    "4/3",
		"1/(1-0.5z^-1+0.5z^-2)": "3/2",
	} {
		got, err := lti.MustParse(text).Variance()
		require.NoError(t, err, text)
		require.Equal(t, want, got.RatString(), text)
	}
	gain := lti.MustParse("3")
	gain.Period = big.NewRat(1, 1)
	got, err := gain.Variance()
	require.NoError(t, err)
	require.Equal(t, "9", got.RatString())
}

func TestVarianceNamesTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"1/s": "not stable", "1/(z+1)": "not stable", "(s-1)/((s-1)(s+1))": "Minimal",
		"s/(s+1)": "infinite", "z^2/(z-0.5)": "not causal",
	} {
		_, err := lti.MustParse(text).Variance()
		require.ErrorContains(t, err, want, text)
	}
	_, err := lti.TF{}.Variance()
	require.ErrorContains(t, err, "denominator is zero")
}

func TestVarianceBehindALongDelay(t *testing.T) {
	for text, want := range map[string]string{
		"3z^-5000":                         "9",
		"1/(z^5000(z-0.5))":                "4/3",
		"(1-0.5z^-1)(1+2z^-2000)/(2-z^-1)": "5/4",
		"(1+z^-1+z^-2+z^-3)/(1-0.5z^-2)":   "8",
		"0/(z^3-0.5z^2)":                   "0",
	} {
		got, err := lti.MustParse(text).Variance()
		require.NoError(t, err, text)
		require.Equal(t, want, got.RatString(), text)
	}
}
