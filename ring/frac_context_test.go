package ring_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/ring"
)

func TestNewFracContextReducesOrStops(t *testing.T) {
	r := ring.MustNew(ring.Lex(), "x", "y")
	num, den := r.MustParse("(x^2 - y^2)/3"), r.MustParse("-(x + y) y/2")
	ctx, cancel := context.WithCancel(context.Background())
	got, err := ring.NewFracContext(ctx, num, den)
	require.NoError(t, err)
	require.True(t, got.Equal(num.Frac().Quo(den.Frac())))
	_, err = ring.NewFracContext(ctx, num, ring.Poly{})
	require.ErrorContains(t, err, "denominator is zero")
	cancel()
	_, err = ring.NewFracContext(ctx, num, den)
	require.ErrorIs(t, err, context.Canceled)
}
