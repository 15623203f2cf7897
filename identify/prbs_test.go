package identify

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

// prbsAfter returns the state so many shifts after 1. A shift is linear over GF(2), so its matrix is squared repeatedly.
func prbsAfter(shifts uint64, length int) uint32 {
	apply := func(columns [32]uint32, state uint32) (image uint32) {
		for i, column := range columns {
			image ^= (state >> i & 1) * column
		}
		return image
	}
	var power [32]uint32
	for i := range length {
		power[i] = shifted(1<<i, length)
	}
	state := uint32(1)
	for ; shifts > 0; shifts /= 2 {
		if shifts%2 == 1 {
			state = apply(power, state)
		}
		root := power
		for i := range power {
			power[i] = apply(root, root[i])
		}
	}
	return state
}

func TestEveryRegisterHasItsFullPeriod(t *testing.T) {
	for length := 2; length <= 32; length++ {
		period := uint64(1)<<length - 1
		require.EqualValues(t, 1, prbsAfter(period, length), "%d bits", length)
		for d := uint64(2); d*d <= period; d++ {
			if period%d == 0 {
				require.NotEqualValues(t, 1, prbsAfter(d, length), "%d bits", length)
				require.NotEqualValues(t, 1, prbsAfter(period/d, length), "%d bits", length)
			}
		}
	}
}

func TestPRBSIsUncorrelatedAndHeld(t *testing.T) {
	const period = 63
	plain, err := PRBS(period, nil)
	require.NoError(t, err)
	for lag := 1; lag < period; lag++ {
		sum := 0.0
		for i, x := range plain {
			sum += x * plain[(i+lag)%period]
		}
		require.Equal(t, -1.0, sum)
	}
	held, err := PRBS(400, &PRBSOptions{Bits: 6, Hold: 3, Amplitude: 5, Offset: 50})
	require.NoError(t, err)
	for i, x := range held {
		require.Equal(t, 50+5*plain[i/3%period], x)
	}
}

func TestPRBSRefuses(t *testing.T) {
	for _, o := range []PRBSOptions{{Bits: 1}, {Bits: 33}, {Hold: -1}, {Amplitude: math.NaN()}, {Offset: 1e30}} {
		_, err := PRBS(10, &o)
		require.Error(t, err, "%+v", o)
	}
	for _, samples := range []int{-1, math.MaxInt} {
		_, err := PRBS(samples, nil)
		require.Error(t, err)
	}
}
