package guess

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

func TestOnlyFiniteMatricesWithEntriesPass(t *testing.T) {
	m := matrix.MustParseRat("[0.5, -3; 0, 0.25]")
	d, ok := Dense(m)
	require.True(t, ok)
	back, ok := Exact(d)
	require.True(t, ok && back.Equal(m))
	for _, bad := range []matrix.Rat{{}, matrix.Zero(2, 0), matrix.MustParseRat("[1e400]")} {
		_, ok = Dense(bad)
		require.False(t, ok)
	}
	_, ok = Exact(mat.NewDense(1, 1, []float64{math.NaN()}))
	require.False(t, ok)
}

func TestTryStopsOnlyThePanicsOfGonum(t *testing.T) {
	require.True(t, Try(func() bool { return true }))
	require.False(t, Try(func() bool { return mat.NewDense(0, 0, nil) != nil }))
	require.False(t, Try(func() bool { return (*mat.Dense)(nil).RawMatrix().Rows > 0 }))
	require.Panics(t, func() { Try(func() bool { return strings.Fields("")[0] == "" }) }, "a fault of the caller's")
	stop := errors.New("stop")
	require.ErrorIs(t, work.Guard(func() { Try(func() bool { work.Abort(stop); return true }) }), stop)
}

func TestMinimizeKeepsToWhereTheCostExists(t *testing.T) {
	cost := func(x, gradient []float64) float64 {
		gradient[0] = 1 - 0.01/x[0]
		return x[0] - 0.01*math.Log(x[0])
	}
	best, _ := Minimize(cost, []float64{5}, 1000, 1e-12)
	require.InDelta(t, 0.01, best[0], 1e-6)
	best, least := Minimize(cost, []float64{-1}, 1000, 1e-12)
	require.True(t, best[0] == -1 && math.IsInf(least, 1))
}
