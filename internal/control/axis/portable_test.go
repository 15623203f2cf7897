package axis

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestLog2AboveIsCloseAbove(t *testing.T) {
	for x := 0.5; x < 1; x += 0.01 {
		require.InDelta(t, math.Log2(x)+0x1p-21, log2Above(x), 0x1.01p-21)
	}
}
