package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOnlyThePoorlyDampedCancellationIsRefused(t *testing.T) {
	report, err := compare()
	require.NoError(t, err)
	require.Equal(t, 1, strings.Count(report, "diophantine:"))
	require.Contains(t, report, "poorly damped")
	require.Contains(t, report, "R = z + 0.1111, S = 1.642z - 0.747, T = 0.8953z")
}
