package main

import (
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEveryFigureIsWritten(t *testing.T) {
	if testing.Short() {
		t.Skip("draws the whole gallery")
	}
	folder := filepath.Join(t.TempDir(), "new")
	require.NoError(t, save(folder, "png"))
	for _, g := range gallery {
		file, err := os.DirFS(folder).Open(g.name + ".png")
		require.NoError(t, err)
		_, err = png.Decode(file)
		require.NoError(t, err, g.name)
		require.NoError(t, file.Close())
	}
}
