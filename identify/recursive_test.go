package identify

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

var recursiveOrders = Orders{A: 2, Terms: 2, Delay: 2}

func recursiveAfter(t *testing.T, d Data, opts *RecursiveOptions) *Recursive {
	r, err := NewRecursive(recursiveOrders, opts)
	require.NoError(t, err)
	for i, u := range d.U {
		require.NoError(t, r.Update(u, d.Y[i]))
	}
	return r
}

func TestRecursiveWithoutForgettingIsARX(t *testing.T) {
	d := arxData(200, 0.3)
	m, err := ARX(d, recursiveOrders)
	require.NoError(t, err)
	plant := recursiveAfter(t, d, &RecursiveOptions{Forgetting: 1, Covariance: 1e20, Period: big.NewRat(1, 2)}).Plant()
	require.InDeltaSlice(t, m.Plant.Den.AscendingFloats(), plant.Den.AscendingFloats(), 1e-12)
	require.InDeltaSlice(t, m.Plant.Num.AscendingFloats(), plant.Num.AscendingFloats(), 1e-12)
	require.Equal(t, "1/2", plant.Period.RatString())
}

// To weigh each row by λ more than the one before is to fit signals that grow by 1/√λ, in a variable scaled alike.
func TestRecursiveWeighsRowsByPowersOfForgetting(t *testing.T) {
	const root = 0.95
	d, grown := arxData(100, 0.3), arxData(100, 0.3)
	for i := range d.U {
		grown.U[i] /= math.Pow(root, float64(i))
		grown.Y[i] /= math.Pow(root, float64(i))
	}
	m, err := ARX(grown, recursiveOrders)
	require.NoError(t, err)
	a, b := m.Plant.Den.AscendingFloats(), m.Plant.Num.AscendingFloats()
	want := []float64{a[1] * root, a[2] * root * root, b[2] * root * root, b[3] * root * root * root}
	require.InDeltaSlice(t, want, recursiveAfter(t, d, &RecursiveOptions{Forgetting: root * root, Covariance: 1e20}).AppendCoefficients(nil), 1e-12)
}

func TestRecursiveOutlastsAQuietInputAndThenAdapts(t *testing.T) {
	for name, c := range map[string]struct {
		level, ripple, noise, deadZone float64
		quiet                          int
		drift                          float64 // that is allowed
	}{
		"at rest":             {quiet: 100_000, drift: 1e-6},
		"constant":            {level: 1, noise: 1e-3, quiet: 2_000_000, drift: 0.01},
		"nearly constant":     {level: 1, ripple: 1e-9, quiet: 100_000, drift: 1e-6},
		"within a dead zone":  {ripple: 1e-9, noise: 1e-3, deadZone: 4e-3, quiet: 100_000, drift: 0.01},
		"drowned, but finite": {level: 1, ripple: 1e-9, noise: 1e-3, quiet: 2_000_000, drift: 3},
	} {
		r, rng := recursiveAfter(t, Data{}, &RecursiveOptions{DeadZone: c.deadZone}), rand.New(rand.NewPCG(3, 4))
		var u, y [4]float64
		run := func(samples int, gain, level, ripple float64) []float64 {
			for range samples {
				u = [4]float64{level + ripple*(rng.Float64()-0.5), u[0], u[1], u[2]}
				y = [4]float64{0.5*y[0] - 0.5*y[1] + gain*(2*u[2]+u[3]), y[0]}
				if err := r.Update(u[0], y[0]+c.noise*(rng.Float64()-0.5)); err != nil {
					t.Fatal(err)
				}
			}
			return r.AppendCoefficients(nil)
		}
		run(1000, 1, 0, 2)
		require.InDeltaSlice(t, []float64{-0.5, 0.5, 2, 1}, run(c.quiet, 1, c.level, c.ripple), c.drift, name)
		require.InDeltaSlice(t, []float64{-0.5, 0.5, 4, 2}, run(1000, 2, 0, 2), 0.01, name)
	}
}

func TestRecursiveDropsBadSamplesWithoutAllocating(t *testing.T) {
	d, r := arxData(400, 0), recursiveAfter(t, Data{}, nil)
	estimate, next, dropped := make([]float64, 4), 0, 0
	require.Zero(t, testing.AllocsPerRun(19, func() {
		for range 20 {
			u, y := d.U[next], d.Y[next]
			switch next % 60 {
			case 10:
				u = math.NaN()
			case 30:
				y = math.Inf(-1)
			case 50:
				y = 1e200
			}
			if r.Update(u, y) != nil {
				dropped++
			}
			next++
		}
		estimate = r.AppendCoefficients(estimate[:0])
	}))
	require.Equal(t, 20, dropped)
	require.InDeltaSlice(t, []float64{-0.5, 0.5, 2, 1}, estimate, 1e-5)
	require.ErrorIs(t, r.Update(0, math.NaN()), lti.ErrBadSample)
}

func TestRecursiveKeepsItsEstimateIfAnUpdateOverflows(t *testing.T) {
	r := recursiveAfter(t, arxData(50, 0.1), nil)
	before := r.AppendCoefficients(nil)
	r.factors[0][1] = 1e300
	require.ErrorIs(t, r.Update(1, 1), lti.ErrBadSample)
	require.Equal(t, before, r.AppendCoefficients(nil))
}

func TestNewRecursiveRefuses(t *testing.T) {
	for text, o := range map[string]RecursiveOptions{
		"Forgetting": {Forgetting: 1.1}, "Covariance": {Covariance: math.NaN()}, "DeadZone": {DeadZone: -1}, "period": {Period: new(big.Rat)},
	} {
		_, err := NewRecursive(recursiveOrders, &o)
		require.ErrorContains(t, err, text)
	}
	require.Error(t, new(Recursive).Update(0, 0))
}
