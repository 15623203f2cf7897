package lti_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func TestParseMatrixReadsEachLayoutAndItsOwnText(t *testing.T) {
	const delayed, sampled = "[exp(-2s) * 3/(s + 1), 0; -1, exp(-0.5s) * 1]", "[1/(z - 0.5), 2/z], dt = 0.1"
	for text, want := range map[string]string{
		"[3exp(-2s)/(s+1), 0; -1, exp(-s/2)]":         delayed,
		"[3*e^(-2s)/(s+1) 0\n -1 exp(-0.5*s)]":        delayed,
		"[[3exp(-2s)/(s+1), 0], [-1, exp(-0.5s)]]":    delayed,
		"G = [3exp(-2s)/(s+1), 0; -1, exp(-0.5s)];":   delayed,
		"3exp(-2s)/(s+1), 0\n-1, exp(-0.5s)":          delayed,
		"[1/(z-0.5), 2z^-1], dt = 0.1":                sampled,
		"[2z^-1, 1/(z-0.5)]\nTs = 1/10":               "[2/z, 1/(z - 0.5)], dt = 0.1",
		"1/(z-0.5), 2/z, dt = 0.1":                    sampled,
		"[z^-2/(1 - 0.5z^-1); 1]":                     "[z^-2/(1 - 0.5z^-1); 1]",
		"[1, 1/3], dt = 2":                            "[1, 1/3], dt = 2",
		"(s+1)/(s+1)":                                 "[(s + 1)/(s + 1)]",
		"[-exp(-s)/s, exp(-s)(1-s); 0/(s+1), 1/(-s)]": "[exp(-s) * -1/s, exp(-s) * (-s + 1); 0/(s + 1), 1/(-s)]",
		"tf({1, 2}, {[1 1], [1 2]})":                  "[1/(s + 1), 2/(s + 2)]",

		"Input 1 to output 1:\n   1\n-------\nz - 0.5\n\nInput 2 to output 1:\n2\n-\nz\n\ndt = 0.1\n": sampled,

		"  From input 1 to output...\n                   3\n   1:  exp(-2*s) * -----\n                   s + 1\n\n   2:  4\n\n" +
			"Continuous-time transfer function.": "[exp(-2s) * 3/(s + 1); 4]",
	} {
		g, err := lti.ParseMatrix(text)
		require.NoError(t, err, text)
		stored, err := json.Marshal(g)
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprintf("%q", want), string(stored))
		var loaded lti.TFMatrix
		require.NoError(t, json.Unmarshal(stored, &loaded))
		assert.True(t, g.Equal(loaded) && g.Equal(lti.MustParseMatrix(g.String())), text)
	}
}

func TestParseMatrixNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "no expression",
		"[]":                       "no entries",
		"[1/s, 2; 3]":              "row 2 has length 1",
		"[1/s, 2; 1/z, 3]":         "row 2, column 1: column 12 of",
		"[1, 2; 3, 1/0]":           "row 2, column 2: column 12 of",
		"[1/s, ; 1, 2]":            "row 1, column 2",
		"[1, exp(s)]":              "cannot be negative",
		"[1, exp(-s)], dt = 1":     "row 1, column 2: only a transfer function in s",
		"[1/s], dt = 1":            "has no sampling period",
		"[1/z], dt = 0":            "must be positive",
		"[1/z], dt = 1, dt = 2":    "a second sample time",
		"[1/z, dt = 1; 1, dt = 2]": "one period, after its closing bracket",
	} {
		_, err := lti.ParseMatrix(text)
		assert.ErrorContains(t, err, want, text)
	}
	_, err := lti.ParseMatrix("[1, 2;\n 3, 4 +]")
	var fault *poly.SyntaxError
	require.ErrorAs(t, err, &fault)
	assert.Equal(t, 2, fault.Line)
	assert.Panics(t, func() { lti.MustParseMatrix("[") })
}

func TestValidateNamesTheEntryThatDoesNotFit(t *testing.T) {
	g := lti.MustParse
	for want, m := range map[string]lti.TFMatrix{
		"no entries":                             {{}},
		"row 2 has length 0":                     {{g("1")}, {}},
		"row 1, column 2: it is not set":         {{g("1"), {}}},
		"row 2, column 1: it is in z, but":       {{g("exp(-s)")}, {g("1/z")}},
		"bring all to one with TF.ToZ":           {{g("z^-1"), g("1/z")}},
		"another entry has a sampling period":    {{g("1/s"), g("1, dt = 1")}},
		"has the period 2, but an earlier entry": {{g("1/z, dt = 1"), g("1/z, dt = 2")}},
	} {
		require.ErrorContains(t, m.Validate(), want)
		_, err := json.Marshal(m)
		require.ErrorContains(t, err, want)
	}
}

func TestConstantsFitAnyVariableAndPeriod(t *testing.T) {
	g := lti.TFMatrix{{lti.MustParse("0s"), lti.MustParse("2 + 0z"), lti.MustParse("z^-1, dt = 0.5")}}
	require.NoError(t, g.Validate())
	assert.Equal(t, poly.ZInv, g.Var())
	assert.Equal(t, big.NewRat(1, 2), g.Period())
	assert.Equal(t, "[0, 2, z^-1], dt = 0.5", fmt.Sprintf("%.2g", g))
	f, err := g.Frac()
	require.NoError(t, err)
	assert.True(t, f.Equal(matrix.MustParseFrac("[0, 2, z^-1]")))
	assert.Equal(t, "[0, 2, z^-1]", lti.MatrixFromFrac(f).String())
}

func TestAMatrixThatIsNotSetIsStoredAsNothing(t *testing.T) {
	stored, err := json.Marshal(struct{ G lti.TFMatrix }{})
	require.NoError(t, err)
	loaded := struct{ G lti.TFMatrix }{lti.MustParseMatrix("1")}
	require.NoError(t, json.Unmarshal(stored, &loaded))
	assert.Nil(t, loaded.G)
}

func TestRelativeGainsOfAnyShape(t *testing.T) {
	for text, want := range map[string]string{
		"[exp(-s), 2s/(s(s+1)); 3, 4]": "[-2, 3; 3, -2]",
		"[3z^-9, 2/(1 - 0.5z^-1)]":     "[9/25, 16/25]",
		"[1, 0; 0, 1; 1, 1]":           "[2/3, 0; 0, 2/3; 1/3, 1/3]",
	} {
		array, err := lti.MustParseMatrix(text).RelativeGainArray()
		require.NoError(t, err)
		assert.True(t, array.Equal(matrix.MustParseRat(want)), "%s: %v", text, array)
	}
	for text, want := range map[string]error{"[1, 2; 2, 4/(s+1)]": matrix.ErrSingular, "[0; s]": matrix.ErrSingular, "[1, 1/s]": lti.ErrUnbounded} {
		_, err := lti.MustParseMatrix(text).RelativeGainArray()
		require.ErrorIs(t, err, want, text)
	}
}
