package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestDesign(t *testing.T) {
	for _, r := range append(defaults, request{plant: "[z^-1/(1-z^-1), z^-2]", pole: 0.5, integral: true}) {
		report, err := r.design()
		require.NoError(t, err)
		require.Contains(t, report, "Internally stable: true")
	}
	_, err := request{plant: "[1/s]", pole: 1}.design()
	require.ErrorContains(t, err, "unstable")
}
