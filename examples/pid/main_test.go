package main

import (
	"context"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSolve(t *testing.T) {
	for plant, want := range map[string]string{
		"1/(s+1)^3":  "kp lies in (-1, +Inf)",
		"1/s^4":      "No PID controller",
		defaultPlant: "kp lies in (-24.7513, ",
	} {
		out := filepath.Join(t.TempDir(), "pid.svg")
		report, err := solve(context.Background(), plant, out)
		require.NoError(t, err)
		require.Contains(t, report, want)
		require.FileExists(t, out)
	}
	_, err := solve(context.Background(), "1/(s", "")
	require.Error(t, err)
}
