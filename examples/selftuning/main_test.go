package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheLoopOutlivesFailedDesignsAndFollowsTheDrift(t *testing.T) {
	periods, err := simulate(1000)
	require.NoError(t, err)
	require.Positive(t, periods[0].failures)
	for _, p := range periods[1:] {
		require.Less(t, p.miss, 0.15)
	}
	want := truth(999)
	require.InDeltaSlice(t, want[:], periods[4].estimate[:], 0.01)
}
