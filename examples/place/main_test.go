package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRun(t *testing.T) {
	for want, r := range map[string]request{
		"45s^4 + 209s^3 + 482s^2 + 853s + 729": {},
		"9s^4 + 62s^3 + 167s^2 + 212s + 108":   {},
		"Kp = 9, Ki = 9":                       {plant: "1/((s+1)(s+2))", model: "step", poles: "[-3 -3 -3 -3]"},
		"A R + B S   z^2 - 0.8z + 0.2":         {plant: "0.5/(z-0.8)", model: "step", poles: "0.4 + 0.2j"},
	} {
		var out strings.Builder
		require.NoError(t, run(&out, r, nil))
		require.Contains(t, out.String(), want)
	}
	require.ErrorContains(t, run(nil, request{plant: "1/s^2"}, nil), "needs degree 3")
	require.ErrorContains(t, run(nil, request{plant: "1/s", poles: "s+"}, nil), "-poles: poly: column 3")
}
