package lti_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

// printed gives what each tool prints, with | for a line break, and its meaning.
var printed = [][2]string{
	// MATLAB
	{"G =| |               2|  z^(-25) * --------|            z - 0.95| |Sample time: 0.1 seconds|Discrete-time transfer function.|Model Properties", "2/(z^25(z-0.95)), dt=0.1"},
	{">> G|ans =|                   3|  exp(-2.5*s) * --------|                10 s + 1|Continuous-time transfer function.", "exp(-2.5s)*3/(10s+1)"},
	{"sys =|  From input \"u\" to output \"y\":|  -2.5e04 (s+1)|  -------------|  s (s^2 + 2s + 5)|Name: plant|Continuous-time zero/pole/gain model.", "-25000(s+1)/(s^3+2s^2+5s)"},
	{"G =|  s^3 + 2 s^2| |        - 3 s + 4|  -----------|  (s+1) (s+2)| |   (s+3)^2", "(s^3+2s^2-3s+4)/((s+1)(s+2)(s+3)^2)"},
	{"G =|  1|  -|  z|Sample time: unspecified", "1/z"},
	{"G =|  z + 1|Sample time: 2 minutes", "z+1, dt=120"},
	{"G =|  5|Static gain.", "5"},
	{"G =|              1|  exp(-1*s) * -|              s", "exp(-s)/s"},
	// Octave
	{"Transfer function 'H' from input 'u1' to output ...||            3 z^-1| y1:  -------------------|      1 + 4 z^-1 + 2 z^-2||Sampling time: 0.5 s|Discrete-time model.", "3z^-1/(1+4z^-1+2z^-2), dt=0.5"},
	{"Transfer function 'H' from input 'u1' to output ...|| y1:  s + 1||Continuous-time model.", "s+1"},
	{"      1| y1:  -|      s", "1/s"},
	// python-control
	{"<TransferFunction>: sys[2]|Inputs (1): ['u[0]']|Outputs (1): ['y[0]']||2 (z + 1) (z + 2)|-----------------| (z - 1) (z - 1)||dt = 0.1", "2(z+1)(z+2)/(z-1)^2, dt=0.1"},
	{"dt = True||  1|-----|z + 1", "1/(z+1)"},
	{"(s - 2j) (s + 2j)|-------|(s) (s + (1-2.5j)) (s + (1+2.5j)) (s - (3+1j)) (s - (3-1j))", "(s^2+4)/(s(s^2+2s+7.25)(s^2-6s+10))"},
	// ControlSystems.jl
	{"TransferFunction{Continuous, ControlSystemsBase.SisoRational{Float64}}|    1.0s + -0.0|----------------------|1.0s^2 + 6.0s + 25.0||Continuous-time transfer function model", "s/(s^2+6s+25)"},
	{"TransferFunction{Discrete{Float64}, SisoZpk{Float64, ComplexF64}}|       1.0z + 1.0|-2.0e-5------------|   (1.0z - 0.5)(1.0z)||Sample Time: 0.01 (seconds)|Discrete-time transfer function model", "-0.00002(z+1)/(z^2-0.5z), dt=0.01"},
	// Typed
	{"G(s) = 1/(s+1);", "1/(s+1)"},
	{"1/z|Ts = 1/(2*5)", "1/z, dt=0.1"},
	{"s + 1|─────|s + 2", "(s+1)/(s+2)"},
	{"s^2 -|3", "s^2-3"},
}

func TestParseReadsWhatOtherToolsPrint(t *testing.T) {
	for _, c := range printed {
		for _, variant := range []*strings.Replacer{
			strings.NewReplacer("|", "\n"), strings.NewReplacer("|", " \r\n", " ", "\u00a0"), strings.NewReplacer("|", "\r", "  ", "\t"),
		} {
			got, err := lti.Parse("\uFEFF" + variant.Replace(c[0]+"|"))
			require.NoError(t, err, c[0])
			assert.True(t, got.Equal(lti.MustParse(c[1])), "%s\ngave %v", c[0], got)
		}
	}
}

func TestAFaultInPastedTextKeepsItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"G =|  1|  -----|  s + 0,5":                   `line 4, column 8 of "  s + 0,5": a comma`,
		"1|---|s||1|---|s+1":                          "line 6, column 1 of \"---\": a second fraction bar",
		"---|s":                                       "needs the numerator",
		"s+1|s+2|---|s":                               "line 2, column 1 of \"s+2\": an operator is missing",
		"1)+(2|---|s":                                 "do not match",
		"(s + 2j)|---|s":                              "coefficients are real",
		"1|---|z|Sample time: 0,1 seconds":            "line 4, column 15",
		"dt = 1|1|---|z|dt = 2":                       "a second sample time",
		"1|---|s|dt = 1":                              "has no sampling period",
		"G =|Continuous-time transfer function.":      "there is no expression",
		"Transfer function 'H'| y1:  s + 1| y2:  - 3": "a second output",
	} {
		_, err := lti.Parse(strings.ReplaceAll(text, "|", "\n"))
		assert.ErrorContains(t, err, want, text)
	}
}
