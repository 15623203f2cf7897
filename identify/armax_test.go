package identify_test

import (
	"context"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// armaxFilter returns x filtered by b/a, for a monic a.
func armaxFilter(b, a, x []float64) []float64 {
	y := make([]float64, len(x))
	for t := range x {
		for k := 0; k <= t && k < max(len(a), len(b)); k++ {
			if k < len(b) {
				y[t] += b[k] * x[t-k]
			}
			if k > 0 && k < len(a) {
				y[t] -= a[k] * y[t-k]
			}
		}
	}
	return y
}

// armaxLog returns a log of a y = b u + c e from rest, with a random binary input.
func armaxLog(rng *rand.Rand, rows int, a, b, c []float64, noise float64) identify.Data {
	u, e := make([]float64, rows), make([]float64, rows)
	for t := range u {
		u[t], e[t] = float64(2*rng.Intn(2)-1), noise*rng.NormFloat64()
	}
	y := armaxFilter(b, a, u)
	for t, v := range armaxFilter(c, a, e) {
		y[t] += v
	}
	return identify.Data{U: u, Y: y, Period: big.NewRat(1, 10)}
}

var armaxA, armaxB, armaxC = []float64{1, -1.5, 0.7}, []float64{0, 0, 1, 0.5}, []float64{1, -1, 0.2}

func TestARMAXAndOutputErrorRecoverAPlantWithoutNoise(t *testing.T) {
	for _, a := range [][]float64{armaxA, {1}, {1, -1}, {1, -1.01}, {1, -2.9403, 2.881794, -0.94148676}} {
		d := armaxLog(rand.New(rand.NewSource(1)), 200, a, armaxB, nil, 0)
		o := identify.Orders{A: len(a) - 1, Terms: 2, Delay: 2}
		m, err := identify.OutputError(context.Background(), d, o)
		require.NoError(t, err)
		assert.Equal(t, [][]float64{a, armaxB, a}, [][]float64{m.Plant.Den.AscendingFloats(), m.Plant.Num.AscendingFloats(), m.Noise.AscendingFloats()})
		assert.InDelta(t, 1, m.Fit, 1e-9)
		assert.Equal(t, d.Period, m.Plant.Period)
		assert.NotSame(t, d.Period, m.Plant.Period)
		assert.Equal(t, o, m.Orders)

		o.C, d.U, d.Y = 2, d.U[50:], d.Y[50:] // no longer at rest
		m, err = identify.ARMAX(context.Background(), d, o)
		require.NoError(t, err)
		assert.Equal(t, [][]float64{a, armaxB}, [][]float64{m.Plant.Den.AscendingFloats(), m.Plant.Num.AscendingFloats()})
		assert.True(t, routh.Stable(m.Noise))
	}
}

func TestARMAXAndOutputErrorHaveNotTheBiasOfARX(t *testing.T) {
	rng, o := rand.New(rand.NewSource(2)), identify.Orders{A: 2, Terms: 2, Delay: 2}
	coloured, measured := armaxLog(rng, 3000, armaxA, armaxB, armaxC, 1), armaxLog(rng, 3000, armaxA, armaxB, armaxA, 1)
	for _, d := range []identify.Data{coloured, measured} {
		exact, err := identify.ARX(d, o)
		require.NoError(t, err)
		assert.Greater(t, exact.Plant.Den.AscendingFloats()[1]-armaxA[1], 0.15)
		withoutC, err := identify.ARMAX(context.Background(), d, o)
		require.NoError(t, err)
		assert.InDeltaSlice(t, exact.Plant.Den.AscendingFloats(), withoutC.Plant.Den.AscendingFloats(), 1e-7)
		m, err := identify.OutputError(context.Background(), d, o)
		require.NoError(t, err)
		assert.InDeltaSlice(t, armaxA, m.Plant.Den.AscendingFloats(), 0.03)
	}
	o.C = 2
	m, err := identify.ARMAX(context.Background(), coloured, o)
	require.NoError(t, err)
	assert.InDeltaSlice(t, armaxA, m.Plant.Den.AscendingFloats(), 0.03)
	assert.InDeltaSlice(t, armaxB, m.Plant.Num.AscendingFloats(), 0.05)
	assert.InDeltaSlice(t, armaxC, m.Noise.AscendingFloats(), 0.05)
	again, err := identify.ARMAX(context.Background(), coloured, o)
	require.NoError(t, err)
	assert.Equal(t, m, again)
}

// armaxStable returns a random monic polynomial with its roots inside the unit circle, and often close to it.
func armaxStable(rng *rand.Rand, degree int) []float64 {
	p := make([]float64, degree+1)
	p[0] = 1
	for ; degree > 0; degree -= 2 {
		root := cmplx.Rect(1-math.Pow(0.02, rng.Float64()), math.Pi*math.Pow(rng.Float64(), 2))
		factor := []float64{1, -2 * real(root), real(root * cmplx.Conj(root))}
		if degree == 1 {
			factor = []float64{1, -real(root)}
		}
		p = armaxFilter(factor, nil, p)
	}
	return p
}

// armaxCost returns the sum of the squared errors of prediction from the row past on.
func armaxCost(d identify.Data, a, b, c []float64, past int) (cost float64) {
	w := armaxFilter(a, nil, d.Y)
	for t, v := range armaxFilter(b, nil, d.U) {
		w[t] -= v
	}
	for _, e := range armaxFilter([]float64{1}, c, w[past:]) {
		cost += e * e
	}
	return cost
}

func TestARMAXAndOutputErrorPredictNoWorseThanTheTruePlant(t *testing.T) {
	rng := rand.New(rand.NewSource(3))
	for trial := range 12 {
		o := identify.Orders{A: 1 + rng.Intn(5), Terms: 1 + rng.Intn(3), Delay: 1 + rng.Intn(3)}
		a, b := armaxStable(rng, o.A), make([]float64, o.Delay)
		for range o.Terms {
			b = append(b, rng.NormFloat64())
		}
		fit, c, past, noise := identify.OutputError, a, 0, math.Pow(10, 2*rng.Float64()-1.5)
		if trial%2 == 0 {
			o.C = 1 + rng.Intn(3)
			fit, c, past = identify.ARMAX, armaxStable(rng, o.C), max(o.A, len(b)-1)
		} else {
			noise *= math.Sqrt(armaxCost(armaxLog(rng, 300, a, b, nil, 0), []float64{1}, nil, nil, 0) / 300)
		}
		d := armaxLog(rng, 300, a, b, c, noise)
		m, err := fit(context.Background(), d, o)
		require.NoError(t, err)
		got := armaxCost(d, m.Plant.Den.AscendingFloats(), m.Plant.Num.AscendingFloats(), m.Noise.AscendingFloats(), past)
		assert.LessOrEqual(t, got, armaxCost(d, a, b, c, past), "%+v %.3g %.3g %.3g noise %.3g", o, a, b, c, noise)
	}
}

func TestARMAXKeepsCStableWhenTheTrueOneIsNot(t *testing.T) {
	for seed, c := range [][]float64{{1, -1}, {1, -2, 1}, {1, 0, 1}, {1, 2}} {
		d := armaxLog(rand.New(rand.NewSource(int64(seed))), 40, armaxA, armaxB, c, 0.3)
		m, err := identify.ARMAX(context.Background(), d, identify.Orders{A: 2, Terms: 2, C: 2, Delay: 2})
		require.NoError(t, err)
		assert.True(t, routh.Stable(m.Noise), "%v", m.Noise)
		assert.Equal(t, poly.ZInv, m.Noise.Var())
	}
}

func TestOutputErrorTakesAnyUnits(t *testing.T) {
	d := armaxLog(rand.New(rand.NewSource(4)), 60, armaxA, armaxB, nil, 0)
	for i := range d.U {
		d.U[i], d.Y[i] = d.U[i]*1e-30, d.Y[i]*1e200
	}
	m, err := identify.OutputError(context.Background(), d, identify.Orders{A: 2, Terms: 3})
	require.NoError(t, err)
	assert.Equal(t, []float64{0, 0, 1e230, 5e229}, m.Plant.Num.AscendingFloats())
}

func TestARMAXAndOutputErrorRefuse(t *testing.T) {
	ramp, still, o := []float64{0, 1, 2, 3, 5, 8, 9, 9}, []float64{1, 1, 1, 1, 1, 1, 1, 1}, identify.Orders{A: 1, Terms: 2}
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	for _, fit := range []func(context.Context, identify.Data, identify.Orders) (identify.Model, error){identify.ARMAX, identify.OutputError} {
		for want, d := range map[string]identify.Data{
			"input is 0":           {U: []float64{0, 0, 0, 0, 0, 0, 0, 1}, Y: ramp},
			"output never changes": {U: ramp, Y: still},
			"gap":                  {Time: ramp, U: ramp, Y: ramp, Period: big.NewRat(1, 1)},
			"need at least 5":      {U: ramp[:4], Y: ramp[:4]},
		} {
			_, err := fit(context.Background(), d, o)
			assert.ErrorContains(t, err, want)
		}
		long := make([]float64, 100_001)
		_, err := fit(context.Background(), identify.Data{U: long, Y: long}, identify.Orders{A: 100, Terms: 100})
		assert.ErrorContains(t, err, "the limit for 200 coefficients is 100000")
		_, err = fit(ended, identify.Data{U: ramp, Y: ramp}, o)
		assert.ErrorIs(t, err, context.Canceled)
	}
	_, err := identify.OutputError(context.Background(), identify.Data{U: ramp, Y: ramp}, identify.Orders{Terms: 1, C: 1})
	assert.ErrorContains(t, err, "use ARMAX")
	var poor *identify.PoorDataError
	_, err = identify.ARMAX(context.Background(), identify.Data{U: still, Y: ramp}, o)
	assert.ErrorAs(t, err, &poor)
}
