package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The optimized designs start from floats, so their last digits may depend on the processor. The H2 norm
// of the design for the peak may differ more, since nothing holds it.
func TestCompare(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(compare()), "\n")[1:]
	require.Len(t, rows, 4)
	for i, want := range []struct {
		name              string
		order             int
		peak, norm, slack float64
	}{
		{"PlaceMIMO as it is", 4, 4.84, 12, 0.001},
		{"PlaceMIMO, LeastH2", 4, 1.34, 0.76, 0.03},
		{"PlaceMIMO, LeastPeak", 4, 1.05, 2, 0.5},
		{"LQG", 6, 1.33, 0.58, 0.001},
	} {
		have := want
		_, err := fmt.Sscanf(rows[i], want.name+" %d %g %g", &have.order, &have.peak, &have.norm)
		require.NoError(t, err, rows[i])
		require.Equal(t, want.order, have.order, rows[i])
		require.InDelta(t, want.peak, have.peak, 0.05, rows[i])
		require.InEpsilon(t, want.norm, have.norm, want.slack, rows[i])
	}
}
