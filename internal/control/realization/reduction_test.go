package realization

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// greatestChoice returns the greatest sum of entries in distinct rows and columns, by trying all.
func greatestChoice(need [][]int, taken []int) int {
	if len(need) == 0 {
		return 0
	}
	best := greatestChoice(need[1:], taken)
	for j, x := range need[0] {
		if !slices.Contains(taken, j) {
			best = max(best, x+greatestChoice(need[1:], append(taken, j)))
		}
	}
	return best
}

func TestLeastCoverMeetsTheGreatestChoice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cols := rapid.IntRange(1, 5).Draw(t, "cols")
		need := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 9), cols, cols), 1, 5).Draw(t, "need")
		byRow, byCol := leastCover(need)
		sum := 0
		for _, x := range slices.Concat(byRow, byCol) {
			require.GreaterOrEqual(t, x, 0)
			sum += x
		}
		require.Equal(t, greatestChoice(need, nil), sum)
		for i, row := range need {
			for j, x := range row {
				require.GreaterOrEqual(t, byRow[i]+byCol[j], x)
			}
		}
	})
}

func TestZerosDoNotDependOnTheGuessAtTheRank(t *testing.T) {
	m, ok := Network(matrix.MustParseFrac("[(s-1)/(s+1)^3, 0, 0; 0, (s-2)/(s+3)^2, (s-2)/(s+3)^3; 0, 0, 0]"), poly.S, 9, nil)
	require.True(t, ok)
	for rank := -1; rank <= 4; rank++ {
		zeros, err := m.zeroDynamics(rank, nil).CharPoly(poly.S)
		require.NoError(t, err)
		require.Equal(t, "s^2 - 3s + 2", zeros.String(), "rank %d", rank)
	}
}
