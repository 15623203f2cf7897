package lti_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func controller(text string) lti.RST {
	c := lti.MustParse(text)
	return lti.RST{R: c.Den, S: c.Num, T: c.Num}
}

func TestStableIsInternalStability(t *testing.T) {
	for _, c := range []struct {
		why, plant, controller string
		want                   bool
	}{
		{"plain", "1/(s-1)", "2", true},
		{"marginal", "1/(s+1)^3", "8", false},
		{"cancelled unstable pole", "1/(s-1)", "(s-1)/(s+2)", false},
		{"hidden unstable mode", "(s-1)/((s-1)(s+1))", "1", false},
		{"ideal PID", "1/(s+1)^2", "(s^2+2s+1)/s", true},
		{"gain -1 at infinity", "(s+1)/(s+2)", "-1", false},
		{"gain -1 at infinity in z", "(z+0.1)/(z+0.2)", "-1", false},
		{"gain -1 at infinity in z^-1", "(1+0.1z^-1)/(1+0.2z^-1)", "-1", false},
		{"not causal", "0.1/z^2", "z", false},
		{"not causal in z^-1", "0.1z^-2", "1/z^-1", false},
		{"deadbeat", "z^-1/(1-2z^-1)", "2", true},
		{"identically singular", "1", "-1", false},
	} {
		got, err := lti.Loop{Plant: lti.MustParse(c.plant), Controller: controller(c.controller)}.Stable()
		require.NoError(t, err)
		require.Equal(t, c.want, got, c.why)
	}
}

func TestLoopErrors(t *testing.T) {
	_, err := lti.Loop{}.Stable()
	require.ErrorContains(t, err, "denominator is zero")
	_, err = lti.Loop{Plant: lti.MustParse("1/s")}.Characteristic()
	require.ErrorContains(t, err, "R is zero")
	_, err = lti.Loop{Plant: lti.MustParse("1/s"), Controller: controller("1/z")}.Characteristic()
	require.ErrorIs(t, err, poly.ErrMixedVariables)
	_, err = lti.Loop{Plant: lti.MustParse("exp(-s)/s"), Controller: controller("1")}.Sensitivities()
	require.ErrorIs(t, err, lti.ErrDeadTime)
}

func TestSensitivities(t *testing.T) {
	loop := lti.Loop{Plant: lti.MustParse("2/(s+1)"), Controller: controller("(s+3)/s")}
	loop.Controller.T = poly.MustParse("3")
	s, err := loop.Sensitivities()
	require.NoError(t, err)
	for num, got := range map[string]lti.TF{
		"s^2+s": s.Output, "2s+6": s.Complementary, "2s": s.Load, "(s+1)(s+3)": s.Control, "6": s.Reference, "3s+3": s.Command,
	} {
		require.Equal(t, lti.MustParse("("+num+")/(s^2+3s+6)").String(), got.String())
	}
	open, err := loop.Open()
	require.NoError(t, err)
	require.Equal(t, "(2s + 6)/(s^2 + s)", open.String())
}

func TestPIDRecoversTheGains(t *testing.T) {
	for text, want := range map[string]string{
		"2 + 3/s + 5s/(0.1s+1)": "Kp = 2, Ki = 3, Kd = 5, Tf = 0.1",
		"2 + 3/s + 5s":          "Kp = 2, Ki = 3, Kd = 5, Tf = 0",
		"(4s+6)(s+1)/(2s(s+1))": "Kp = 2, Ki = 3, Kd = 0, Tf = 0",
		"2 + 5s/(0.1s+1)":       "Kp = 2, Ki = 0, Kd = 5, Tf = 0.1",
		"7":                     "Kp = 7, Ki = 0, Kd = 0, Tf = 0",
	} {
		k, err := controller(text).PID(nil)
		require.NoError(t, err)
		require.Equal(t, want, k.String())
	}
	sampled := controller("2 + 3*0.5/(1-z^-1) + 5(1-z^-1)/(0.1(1-z^-1) + 0.5)")
	for _, c := range []lti.RST{sampled, sampled.ToZ()} {
		k, err := c.PID(big.NewRat(1, 2))
		require.NoError(t, err)
		require.Equal(t, "Kp = 2, Ki = 3, Kd = 5, Tf = 0.1", k.String())
	}
	for _, text := range []string{"1/s^2", "1/((s+1)(s+2))", "s^2", "s^3/(s^2+s+1)", "z"} {
		_, err := controller(text).PID(nil)
		require.ErrorIs(t, err, lti.ErrNotPID, text)
	}
}
