package descent_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/linalg/descent"
)

func TestMinimizeFindsAMinimumOnACrease(t *testing.T) {
	x := []float64{5, -3}
	descent.New(2).Minimize(context.Background(), x, func(x, gradient []float64) float64 {
		crease := math.Copysign(10, x[0]-x[1])
		gradient[0], gradient[1] = crease+2*(x[0]-1), -crease
		return crease*(x[0]-x[1]) + (x[0]-1)*(x[0]-1)
	})
	require.InDeltaSlice(t, []float64{1, 1}, x, 1e-2)
}
