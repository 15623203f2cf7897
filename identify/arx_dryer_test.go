package identify_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/identify"
)

func TestARXOnTheDryer(t *testing.T) {
	folder := os.Getenv("BEZOUT_DATA")
	if folder == "" {
		t.Skip("BEZOUT_DATA names no folder of logs")
	}
	text, err := os.ReadFile(filepath.Join(folder, "dryer.csv"))
	require.NoError(t, err)
	all, err := identify.ReadCSV(bytes.NewReader(text), identify.Columns{Input: "u", Output: "y"})
	require.NoError(t, err)
	for rows, want := range map[int][]float64{ // A, B and Fit
		300:  {1, -1.27374, 0.39355, 0, 0, 0, 0.06662, 0.04448, 0.88744},
		1000: {1, -1.28873, 0.40666, 0, 0, 0, 0.06552, 0.04383, 0.88548},
	} {
		d, err := all.Slice(0, rows)
		require.NoError(t, err)
		m, err := identify.ARX(d.Centered(), identify.Orders{A: 2, Terms: 2, Delay: 3})
		require.NoError(t, err)
		got := append(m.Plant.Den.AscendingFloats(), m.Plant.Num.AscendingFloats()...)
		require.InDeltaSlice(t, want, append(got, m.Fit), 5e-6)
	}
}
