package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSimulationBearsOutTheVariances(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(&out))
	rows := strings.Split(strings.TrimSpace(out.String()), "\n")[1:]
	require.Len(t, rows, 5)
	require.Contains(t, rows[0], "(z - 0.7)/(z + 1)")
	for _, row := range rows {
		var rho, y, simulatedY, u, simulatedU float64
		_, err := fmt.Sscan(row, &rho, &y, &simulatedY, &u, &simulatedU)
		require.NoError(t, err)
		require.InEpsilon(t, y, simulatedY, 0.05)
		require.InEpsilon(t, u, simulatedU, 0.05)
	}
}
