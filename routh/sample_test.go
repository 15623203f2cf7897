package routh_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// None of these could be decomposed before the deadline.
func TestManyParametersNeedNoDecomposition(t *testing.T) {
	const loop = "(s^6 + 2s^5 + 3s^4 + 4s^3 + s^2 + 2s + 1)(s^2 + a s + b) + (s^5 + 7s^4 + 19s^3 + 25s^2 + 16s + 4)(c s^2 + d s + f)"
	for char, want := range map[string]bool{
		loop: true, "(s - 1)(" + loop + ")": false, "s^7 + a s^6 + b s^5 + c s^4 + d s^3 + (g^2 - 1)s^2 + (0.25 - g^2)s + f": false,
	} {
		ctx, cancel := context.WithTimeout(background, time.Minute)
		s := setOf(t, familyOf("s a b c d f g", char))
		at, ok, err := s.Sample(ctx)
		cancel()
		require.NoError(t, err)
		require.Equal(t, want, ok)
		if ok {
			inside, err := s.Contains(at)
			require.NoError(t, err)
			require.True(t, inside)
		}
	}
}
