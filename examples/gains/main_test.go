package main

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSolve(t *testing.T) {
	for want, r := range map[string]request{
		"is proved to stabilize": {plant: "1/(s+1)^3", controller: "kp + ki/s", require: "ki > 0.5, kp < 4"},
		"No gains in the box":    {plant: "0.5/(z-1.2)", controller: "k", box: "k = [-3, 0]"},
	} {
		report, err := r.solve(context.Background())
		require.NoError(t, err)
		require.Contains(t, report, want)
	}
	_, err := request{plant: "1/s", controller: "k", box: "k = [1, 0]"}.solve(context.Background())
	require.ErrorContains(t, err, "k")
}
