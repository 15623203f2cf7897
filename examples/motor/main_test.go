package main

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheSaturatedMoveSettlesWithoutWindingUp(t *testing.T) {
	loop, err := design()
	require.NoError(t, err)
	report, err := check(loop)
	require.NoError(t, err)
	require.Contains(t, report, "float32")
	y, u, err := move(loop, 50, 100)
	require.NoError(t, err)
	require.Equal(t, 12.0, slices.Max(u))
	require.GreaterOrEqual(t, slices.Min(u), -12.0)
	require.Less(t, slices.Max(y), 53.0)
	require.InDelta(t, 50, y[99], 1e-3)
}
