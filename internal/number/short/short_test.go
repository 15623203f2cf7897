package short

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/number/decimal"
)

func TestShortDecimalsGiveTheNearestFloat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(least int64) *big.Rat {
			return decimal.Scaled(big.NewInt(rapid.Int64Range(least, 9999).Draw(t, "digits")), -rapid.IntRange(0, 3).Draw(t, "places"))
		}
		f := decimal.ToFloat
		a, b := draw(-9999), draw(-9999)
		rise := new(big.Rat).Sub(b, a)
		values := []float64{f(b)}
		Subtract(values, f(a))
		require.Equal(t, f(rise), values[0])

		mean := new(big.Rat).Add(a, b)
		mean.Add(mean, b).Quo(mean, big.NewRat(3, 1))
		require.Equal(t, f(mean), Mean([]float64{f(a), f(b), f(b)}))

		before := draw(1)
		span := new(big.Rat).Add(before, draw(1))
		y := new(big.Rat).Quo(before, span)
		y.Mul(y, rise).Add(y, a)
		require.Equal(t, f(y), Interpolate(0, f(a), f(span), f(b), f(before)))
	})
}

func TestLongNumbersGetFloatArithmetic(t *testing.T) {
	const huge = math.MaxFloat64
	pi := math.Pi
	values := []float64{pi, 1e300, 0.3}
	Subtract(values, 0.1)
	require.Equal(t, []float64{pi - 0.1, 1e300, 0.2}, values)
	require.Equal(t, pi, Mean([]float64{pi, pi, pi, pi, pi, pi, pi}))
	require.InEpsilon(t, huge/3, Mean([]float64{huge, huge, -huge}), 1e-15)
	require.True(t, math.IsNaN(Mean([]float64{1, math.Inf(1)})))
	require.Zero(t, Interpolate(-huge, -huge, huge, huge, 0))
	require.InEpsilon(t, 1.0, Interpolate(0, 0, pi, pi, 1), 1e-15)
}
