package main

import (
	"context"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The controller's digits may differ between machines, so these tests hold it to its properties.
func TestTheDelayMarginIsReached(t *testing.T) {
	loops, err := design(context.Background(), io.Discard, "", demanding())
	require.NoError(t, err)
	require.Len(t, loops, len(plants))
	for _, l := range loops {
		open, err := l.Loop.Open()
		require.NoError(t, err)
		margins, err := open.Margins()
		require.NoError(t, err)
		require.True(t, margins.Stable, l.Name)
		require.GreaterOrEqual(t, margins.Delay.Value, 0.04, l.Name)
	}
}

func TestBothDesignsArePrintedAndOneIsDrawn(t *testing.T) {
	var text strings.Builder
	out := filepath.Join(t.TempDir(), "steps.svg")
	require.NoError(t, run(context.Background(), &text, out))
	require.Equal(t, 2, strings.Count(text.String(), "the spec is met"))
	require.FileExists(t, out)
}
