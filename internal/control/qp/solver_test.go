package qp

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
)

var inf = math.Inf(1)

func TestLevelsGiveWayInOrder(t *testing.T) {
	p, err := New(matrix.MustParseRat("[2 1 0; 1 2 1; 0 1 2]"), []Row{
		{[]float64{1, 0, 0}, Hard},
		{[]float64{1, 1, 0}, First}, {[]float64{0, 2, 0}, First}, {[]float64{0, 0, 0}, First},
		{[]float64{0, 1, 0}, Second},
	})
	require.NoError(t, err)
	s, x := p.NewSolver(), make([]float64, 3)
	for range 2 { // cold, and warm
		got := s.Solve([]float64{0, 0, 0}, []float64{-1, 6, -inf, 100, 3}, []float64{1, inf, 0, inf, 3}, x)
		require.Equal(t, Optimal, got.Status)
		require.InDeltaSlice(t, []float64{1, 1, -0.5}, x, 1e-14)
		require.InDeltaSlice(t, []float64{0, -4, 2, -100, -2}, s.Excess(), 1e-14)
		require.InDeltaSlice(t, []float64{0, 100, 2}, got.GaveWay[:], 1e-14)
	}
	got := s.Solve([]float64{3, 0, 0}, []float64{-1, -9, -inf, 0, -inf}, []float64{1, inf, 9, inf, inf}, x)
	require.Equal(t, [Levels]float64{}, got.GaveWay)
	require.InDeltaSlice(t, []float64{1, 4.0 / 3, -2.0 / 3}, x, 1e-14)
}
