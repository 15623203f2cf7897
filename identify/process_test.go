package identify_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/identify"
)

// A processCase is k exp(-l s)/((t1 s + 1)(t2 s + 1)), or k exp(-l s)/(s (t1 s + 1)).
type processCase struct {
	k, l, t1, t2 float64
	integrates   bool
}

// step is the textbook step response.
func (c processCase) step(t float64) float64 {
	t -= c.l
	switch {
	case t <= 0:
		return 0
	case c.integrates:
		return c.k * (t + c.t1*math.Expm1(-t/c.t1))
	case c.t1 == c.t2:
		return c.k * (1 - (1+t/c.t1)*math.Exp(-t/c.t1))
	}
	return -c.k * (c.t1*math.Expm1(-t/c.t1) - c.t2*math.Expm1(-t/c.t2)) / (c.t1 - c.t2)
}

// log adds up the responses to each change of u.
func (c processCase) log(times, u []float64) identify.Data {
	y := make([]float64, len(u))
	for j := 1; j < len(u); j++ {
		for i := j; i < len(u) && u[j] != u[j-1]; i++ {
			y[i] += (u[j] - u[j-1]) * c.step(times[i]-times[j])
		}
	}
	for i := range y {
		y[i] += 20
	}
	return identify.Data{Time: times, U: u, Y: y}
}

func (c processCase) fit(d identify.Data) (identify.Model, error) {
	lags := 0
	for _, lag := range []float64{c.t1, c.t2} {
		if lag > 0 {
			lags++
		}
	}
	if c.integrates {
		return identify.Integrating(context.Background(), d, lags)
	}
	return identify.Process(context.Background(), d, lags)
}

// check compares the coefficients, and the dead time to the same share of the lag or of 1.
func (c processCase) check(t *testing.T, m identify.Model, share float64) {
	t.Helper()
	want := []float64{1, c.t1 + c.t2, c.t1 * c.t2}
	if c.integrates {
		want = []float64{0, 1, c.t1}
	}
	for i, x := range want {
		got, _ := m.Plant.Den.Coeff(i).Float64()
		assert.InDelta(t, x, got, share*x, "%v", m.Plant)
	}
	assert.InEpsilon(t, c.k, m.Plant.Num.AscendingFloats()[0], share, "%v", m.Plant)
	delay := 0.0
	if m.Plant.Delay != nil {
		delay, _ = m.Plant.Delay.Float64()
	}
	assert.InDelta(t, c.l, delay, share*max(c.l, c.t1), "%v", m.Plant)
}

// processInput returns a step at row 3, or a signal that switches at random about every hold rows.
func processInput(rng *rand.Rand, rows, hold int, jitter float64) (times, u []float64) {
	level := 5.0
	for i := range rows {
		if i == 3 || i > 3 && hold > 0 && rng.Intn(hold) == 0 {
			level = 12 - level
		}
		times, u = append(times, float64(i)+jitter*rng.Float64()), append(u, level)
	}
	return times, u
}

func TestProcessRecoversAPlantWithoutNoise(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, c := range []processCase{
		{k: 2, l: 3.3, t1: 12}, {k: -0.5, t1: 7}, {k: 1, l: 4, t1: 5}, {k: 3, l: 101.6, t1: 4}, {k: 1, l: 7.7, t1: 0.3}, {k: 9, l: 2.5, t1: 2000},
		{k: 2, l: 3.3, t1: 12, t2: 3}, {k: -4, l: 8.25, t1: 6, t2: 6}, {k: 1, t1: 9, t2: 0.5}, {k: 1, l: 90.1, t1: 500, t2: 8},
		{k: 0.1, l: 6.4, integrates: true}, {k: -0.1, l: 1.5, t1: 7, integrates: true},
	} {
		for _, hold := range []int{0, 3} {
			t.Run(fmt.Sprint(c, hold), func(t *testing.T) {
				m, err := c.fit(c.log(processInput(rng, 120, hold, 0.9*float64(rng.Intn(2)))))
				require.NoError(t, err)
				c.check(t, m, 1e-6)
				assert.InDelta(t, 1, m.Fit, 1e-7)
			})
		}
	}
}

func TestProcessFitsNoWorseThanTheTruePlant(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for range 12 {
		c := processCase{k: rng.NormFloat64(), l: 110 * math.Pow(rng.Float64(), 2), t1: 0.2 * math.Pow(1000, rng.Float64())}
		switch rng.Intn(3) {
		case 0:
			c.t2 = c.t1 * rng.Float64()
		case 1:
			c.integrates = true
		}
		hold, jitter := []int{0, 2, 10}[rng.Intn(3)], 0.9*float64(rng.Intn(2))
		d := c.log(processInput(rng, 150, hold, jitter))
		clean := append([]float64(nil), d.Y...)
		size := 0.0
		for _, y := range clean {
			size = max(size, math.Abs(y-20))
		}
		size *= []float64{0, 0.01, 0.2}[rng.Intn(3)]
		for i := 1; i < len(d.Y); i++ {
			d.Y[i] += size * rng.NormFloat64()
		}
		m, err := c.fit(d)
		require.NoError(t, err)
		assert.GreaterOrEqual(t, m.Fit, processFit(d.Y, clean)-1e-6, "%+v, hold %d, jitter %v, noise %v: %v", c, hold, jitter, size, m.Plant)
	}
}

// Each of these has a minimum close by that is nearly as deep as the true one.
func TestProcessIsNotMisledByAPeriodicInputOrShortLags(t *testing.T) {
	for rows, c := range map[int]processCase{
		1500: {k: 2.8723, l: 75.83, t1: 378.85, integrates: true}, 30: {k: -1, l: 18.725, t1: 0.47}, 150: {k: 0.6, l: 33.9, t1: 0.44, t2: 0.39},
	} {
		times, u := processInput(rand.New(rand.NewSource(1)), rows, 0, 0.9)
		for i := 3; i < rows; i++ {
			u[i] = 5 + math.Copysign(1, math.Sin(2*math.Pi*float64(i)/17.2))
		}
		m, err := c.fit(c.log(times, u))
		require.NoError(t, err)
		c.check(t, m, 1e-6)
	}
}

func processFit(y, simulation []float64) float64 {
	var mean, missed, spread float64
	for _, x := range y {
		mean += x / float64(len(y))
	}
	for i, x := range y {
		missed += (x - simulation[i]) * (x - simulation[i])
		spread += (x - mean) * (x - mean)
	}
	return 1 - math.Sqrt(missed/spread)
}

func TestProcessTakesAnyClock(t *testing.T) {
	c := processCase{k: 2, l: 3.3, t1: 12}
	times, u := processInput(rand.New(rand.NewSource(3)), 80, 5, 0)
	for name, clock := range map[string]struct{ first, unit float64 }{"short": {0, 1e-6}, "long": {-3e6, 1e6}, "epoch": {1.7e9, 1e-3}} {
		t.Run(name, func(t *testing.T) {
			d, scaled := c.log(times, u), processCase{k: c.k, l: c.l * clock.unit, t1: c.t1 * clock.unit}
			d.Time = nil
			for _, x := range times {
				d.Time = append(d.Time, clock.first+x*clock.unit)
			}
			m, err := c.fit(d)
			require.NoError(t, err)
			scaled.check(t, m, 1e-7)

			d.Time, d.Period = nil, new(big.Rat).SetFloat64(clock.unit)
			m, err = c.fit(d)
			require.NoError(t, err)
			scaled.check(t, m, 1e-7)
		})
	}
	t.Run("a repeated time and a long gap", func(t *testing.T) {
		times[3] = times[2]
		for i := 60; i < len(times); i++ {
			times[i] += 1e6
		}
		m, err := c.fit(c.log(times, u))
		require.NoError(t, err)
		c.check(t, m, 1e-6)
	})
}

func TestProcessLeavesOutANeedlessLag(t *testing.T) {
	d := processCase{k: 2, l: 3.3, t1: 12}.log(processInput(rand.New(rand.NewSource(1)), 60, 0, 0))
	m, err := identify.Process(context.Background(), d, 2)
	require.NoError(t, err)
	assert.Equal(t, "exp(-3.3s) * 2/(12s + 1)", m.Plant.String())
	assert.Equal(t, identify.Orders{A: 1}, m.Orders)
}

func TestProcessKeepsEqualLagsReal(t *testing.T) {
	for _, lag := range []float64{math.Pi, math.E, math.Sqrt2, 10 / 3.0} {
		c := processCase{k: 1, l: 1, t1: lag, t2: lag}
		m, err := c.fit(c.log(processInput(rand.New(rand.NewSource(1)), 40, 0, 0)))
		require.NoError(t, err)
		c.check(t, m, 1e-6)
	}
}

func TestProcessRefuses(t *testing.T) {
	ramp, step, still := []float64{0, 1, 2, 3, 4}, []float64{0, 1, 1, 1, 1}, []float64{7, 7, 7, 7, 7}
	for want, d := range map[string]identify.Data{
		"add a row from before the step": {Time: ramp, U: still, Y: ramp},
		"output never changes":           {Time: ramp, U: step, Y: still},
		"does not respond":               {Time: ramp, U: step, Y: []float64{0, 1, 0, 0, 0}},
		"neither Time nor a Period":      {U: step, Y: ramp},
		"only 1 rows come after":         {Time: ramp, U: []float64{0, 0, 0, 1, 1}, Y: ramp},
		"only 0 rows come after":         {Time: still, U: step, Y: ramp},
		"of their usual step":            {Time: []float64{0, 1, 2, 3, 1e300}, U: step, Y: ramp},
		"no rows":                        {},
	} {
		_, err := identify.Process(context.Background(), d, 1)
		assert.ErrorContains(t, err, want)
	}
	d := identify.Data{Time: ramp, U: step, Y: ramp}
	_, err := identify.Process(context.Background(), d, 0)
	assert.ErrorContains(t, err, "use Integrating")
	_, err = identify.Integrating(context.Background(), d, 2)
	assert.ErrorContains(t, err, "0 lags or 1")
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	_, err = identify.Process(ended, d, 1)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestProcessOnTheTCLab(t *testing.T) {
	folder := os.Getenv("BEZOUT_DATA")
	if folder == "" {
		t.Skip("BEZOUT_DATA names no folder of logs")
	}
	text, err := os.ReadFile(filepath.Join(folder, "tclab-step.csv"))
	require.NoError(t, err)
	d, err := identify.ReadCSV(bytes.NewReader(text), identify.Columns{Time: "Time", Input: "Q1", Output: "T1"})
	require.NoError(t, err)
	for fit, c := range map[float64]processCase{0.97128: {k: 0.69765, l: 16.634, t1: 146.625}, 0.97758: {k: 0.69560, t1: 141.441, t2: 19.623}} {
		m, err := c.fit(d)
		require.NoError(t, err)
		c.check(t, m, 3e-5)
		assert.InDelta(t, fit, m.Fit, 5e-6)
	}
}
