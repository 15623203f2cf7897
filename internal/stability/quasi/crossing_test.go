package quasi

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// The series is ±t, give or take 1/8.
func TestACrossingIsBracketedOnlyClearOfTheError(t *testing.T) {
	for slope, rising := range map[complex128]bool{1: true, -1: false} {
		s := Series{Coeffs: []complex128{0, slope}, Err: 0.125}
		c, opposite := Crossing{rising: rising}, Crossing{rising: !rising}
		require.True(t, c.brackets(s, -0.25, 0.25))
		require.False(t, opposite.brackets(s, -0.25, 0.25))
		for _, ends := range [][2]float64{{-0.125, 0.25}, {-0.25, 0.125}, {0.25, 0.5}, {-0.5, -0.25}} {
			require.False(t, c.brackets(s, ends[0], ends[1]), ends)
		}
	}
}
