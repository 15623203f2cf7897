package groebner_test

import (
	"context"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/groebner"
	"github.com/bezout/bezout/ring"
)

func errorOf[T any](_ T, err error) error { return err }

// everyError calls each function on generators whose ring has the variable z.
func everyError(ctx context.Context, gens []ring.Poly) []error {
	return []error{
		errorOf(groebner.Basis(ctx, gens, nil)),
		errorOf(groebner.NormalForm(ctx, gens[0], gens[1:])),
		errorOf(groebner.Contains(ctx, gens[1:], gens[0], nil)),
		errorOf(groebner.Eliminate(ctx, gens, []string{"z"}, nil)),
		errorOf(groebner.Dimension(ctx, gens, nil)),
		errorOf(groebner.IsBasis(ctx, gens)),
		errorOf(groebner.GenericBasis(ctx, gens, []string{"z"}, nil)),
	}
}

func TestBadInput(t *testing.T) {
	gens := polysOf(lexRing("x y z"), "x*y-1", "x-z")
	ended, cancel := context.WithCancel(background)
	cancel()
	for _, err := range everyError(ended, gens) {
		require.ErrorIs(t, err, context.Canceled)
	}
	var none context.Context
	for _, err := range everyError(none, gens) {
		require.ErrorContains(t, err, "groebner: the context is nil")
	}
	for _, err := range everyError(background, append(polysOf(lexRing("y x z"), "x"), gens...)) {
		require.ErrorIs(t, err, ring.ErrMixedRings)
	}
	require.ErrorIs(t, errorOf(groebner.Eliminate(background, gens, []string{"w"}, nil)), ring.ErrUnknownVariable)
	require.ErrorIs(t, errorOf(groebner.GenericBasis(background, gens, []string{""}, nil)), ring.ErrUnknownVariable)
	require.ErrorContains(t, errorOf(groebner.Eliminate(background, gens, []string{"x", "x"}, nil)), "x is repeated")
	require.ErrorContains(t, errorOf(groebner.Dimension(background, nil, nil)), "no generators")
}

func TestOverflowIsAnError(t *testing.T) {
	gens := polysOf(lexRing("x y z"), "x^4-z", "x-y^9000")
	require.ErrorIs(t, errorOf(groebner.Basis(background, gens, nil)), ring.ErrOverflow)
	require.ErrorIs(t, errorOf(groebner.NormalForm(background, gens[0], gens[1:])), ring.ErrOverflow)
	require.ErrorIs(t, errorOf(groebner.GenericBasis(background, gens, []string{"z"}, nil)), ring.ErrOverflow)
}

func endless() []ring.Poly {
	return polysOf(lexRing("u v x y z"), "x-u^7-v^5*u+1", "y-u*v^6-3*v^2+u", "z-u^6*v+5*v^7-u*v")
}

func TestProgressCanCancelOrPanic(t *testing.T) {
	before := runtime.NumGoroutine()
	ctx, cancel := context.WithCancel(background)
	defer cancel()
	calls := 0
	_, err := groebner.Basis(ctx, endless(), &groebner.Options{Progress: func(p groebner.Progress) {
		calls++
		require.Equal(t, calls, p.Done)
		if calls == 30 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
	require.LessOrEqual(t, calls, 31)
	require.PanicsWithValue(t, "mine", func() {
		_, _ = groebner.Basis(background, endless(), &groebner.Options{Progress: func(groebner.Progress) { panic("mine") }})
	})
	require.LessOrEqual(t, runtime.NumGoroutine(), before)
}

// The remainder has 10^11 terms, so only the context can end this.
func TestDeadlineEndsOneLongReduction(t *testing.T) {
	gens := polysOf(lexRing("x a b c d z"), "x^2000", "3*x-a-2*b-c-d-z")
	ctx, cancel := context.WithTimeout(background, 20*time.Millisecond)
	defer cancel()
	require.ErrorIs(t, errorOf(groebner.Basis(ctx, gens, nil)), context.DeadlineExceeded)
}
