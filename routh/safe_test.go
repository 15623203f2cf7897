package routh_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/routh"
)

func TestSafeBoxIsInsideAndNearlyLargest(t *testing.T) {
	if testing.Short() {
		t.Skip("searches large boxes")
	}
	for name, c := range map[string]struct {
		set    *routh.Set
		within string
		volume float64 // that a box is known to come close to
	}{
		"disc":       {where(t, "a b", "1 - a^2 - b^2"), "", 2},
		"scales":     {where(t, "a b", "1 - (a/1e6)^2 - (1e5 b)^2"), "", 20},
		"far":        {where(t, "a b", "1 - (a - 1e9)^2 - b^2"), "", 2},
		"thin":       {where(t, "a b", "1e-12 - (a - b)^2", "1 - a^2"), "", 1e-12},
		"components": {where(t, "a", "-a(a - 1)(a - 5)(a - 50)"), "", 45},
		"slit":       {where(t, "a b", "(a - 1)^2", "16 - a^2", "1 - b^2"), "", 10},
		"simplex":    {where(t, "a b c d", "a", "b", "c", "d", "4 - a - b - c - d"), "", 0.9},
		"limited":    {where(t, "a b", "a", "b"), "a = [-1, 2], b = [1, 4]", 6},
		"fixed":      {where(t, "a b", "25 - a^2 - b^2"), "a = 3", 8},
		"unbounded":  {where(t, "a b", "a", "b"), "", 100},
		"pid":        {setOf(t, familyOf("s kp ki kd", pid7)), "", 1},
	} {
		t.Run(name, func(t *testing.T) {
			var within routh.Box
			require.NoError(t, within.UnmarshalText([]byte(c.within)))
			box, ok, err := c.set.SafeBox(background, within)
			require.NoError(t, err)
			require.True(t, ok)
			volume, _ := box.Volume().Float64()
			t.Log(box, volume)
			require.Greater(t, volume, 0.88*c.volume)
			for corner := range 1 << len(box) {
				at := map[string]*big.Rat{}
				for v, name := range c.set.Parameters() {
					at[name] = []*big.Rat{box[name].Lo, box[name].Hi}[corner>>v&1]
				}
				inside, err := c.set.Contains(at)
				require.NoError(t, err)
				require.True(t, inside && within.Contains(at))
			}
			if name == "slit" {
				require.Negative(t, box["a"].Hi.Cmp(big.NewRat(1, 1)))
			}
		})
	}
}

func TestSafeBoxEdges(t *testing.T) {
	s := where(t, "a", "a")
	for text, want := range map[string]bool{"a = [-1, 0]": false, "a = 0": false, "a = 1": true} {
		_, ok, err := s.SafeBox(background, routh.MustParseBox(text))
		require.NoError(t, err)
		require.Equal(t, want, ok, text)
	}
	for _, bad := range []routh.Box{routh.MustParseBox("b = 1"), {"a": {}}} {
		_, _, err := s.SafeBox(background, bad)
		require.ErrorContains(t, err, "routh: ")
	}
	ctx, cancel := context.WithCancel(background)
	cancel()
	_, _, err := s.SafeBox(ctx, nil)
	require.ErrorIs(t, err, context.Canceled)
}
