package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOnlyThePlainControllerDrifts(t *testing.T) {
	runs, err := simulate()
	require.NoError(t, err)
	require.Greater(t, peak(runs[0].input), 2.5*peak(runs[0].input[:200]))
	for _, r := range runs[1:] {
		require.InEpsilon(t, peak(r.input[:200]), peak(r.input), 0.01, r.name)
	}
	page, err := os.ReadFile("../../docs/predictive.md")
	require.NoError(t, err)
	require.Contains(t, string(page), table(runs[:3]))
}
