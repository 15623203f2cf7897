package gpc

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
)

// With a horizon of 1 and no weight on the moves, the plant's zero at -1 becomes a pole.
func TestAPoleOnTheCircleIsUnstable(t *testing.T) {
	d, err := New(Model{A: poly.MustParse("1-0.5z^-1"), B: poly.MustParse("1+z^-1")}, Tuning{N2: 1})
	require.ErrorIs(t, err, ErrUnstable)
	require.ErrorContains(t, err, "leaves 1 of its poles")
	require.True(t, d.ClosedLoop.Equal(poly.MustParse("1+z^-1")))

	d = &Design{ClosedLoop: poly.MustParse("(1+z^-1)(1-2z^-1)(1-0.5z^-1)")}
	require.ErrorContains(t, d.checkStable(), "leaves 2 of its poles")
}
