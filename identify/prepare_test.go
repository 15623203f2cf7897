package identify_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/identify"
)

func prepareStepTest() identify.Data {
	return identify.Data{
		Time: []float64{0, 0, 0.1, 0.2, 0.5, 0.5, 0.6}, Period: big.NewRat(1, 10),
		U: []float64{0, 5, 5, 5, 5, 2, 6}, Y: []float64{20.9, 20.9, 21, 21.2, 21.5, 22.5, 22.5},
	}
}

func TestPreparedDataSharesNothing(t *testing.T) {
	d := prepareStepTest()
	sliced, _ := d.Slice(0, 7)
	around, _ := d.Around(0, 0)
	even, _ := d.Resample(nil)
	for _, p := range []identify.Data{sliced, around, even, d.Centered()} {
		p.Time[0], p.U[0], p.Y[0] = 9, 9, 9
		p.Period.SetInt64(9)
	}
	require.Equal(t, prepareStepTest(), d)
}

func TestSliceKeepsThePeriodUnlessTheRateDiffers(t *testing.T) {
	d := identify.Data{Time: []float64{0, 0.99, 2, 3, 8}, U: []float64{1, 2, 3, 4, 5}, Y: []float64{6, 7, 8, 9, 10}, Period: big.NewRat(1, 1)}
	part, err := d.Slice(0, 2)
	require.NoError(t, err)
	require.Equal(t, identify.Data{Time: []float64{0, 0.99}, U: []float64{1, 2}, Y: []float64{6, 7}, Period: d.Period}, part)
	part, err = d.Slice(3, 5)
	require.NoError(t, err)
	require.Equal(t, big.NewRat(5, 1), part.Period)
	for _, rows := range [][2]int{{-1, 2}, {2, 2}, {3, 2}, {0, 6}} {
		_, err = d.Slice(rows[0], rows[1])
		require.ErrorContains(t, err, "there are 5")
	}
}

func TestLevelsAreRemovedAsDecimals(t *testing.T) {
	d := identify.Data{U: []float64{0.1, 0.2, 0.6}, Y: []float64{20.9, 21.2, 21.5}}
	require.Equal(t, identify.Data{U: []float64{-0.2, -0.1, 0.3}, Y: []float64{-0.3, 0, 0.3}}, d.Centered())
	around, err := d.Around(0.1, 20.9)
	require.NoError(t, err)
	require.Equal(t, identify.Data{U: []float64{0, 0.1, 0.5}, Y: []float64{0, 0.3, 0.6}}, around)
}

func TestPreparingBadData(t *testing.T) {
	require.Zero(t, identify.Data{}.Centered())
	bad := identify.Data{U: []float64{1, math.Inf(1)}, Y: []float64{1, 2, 3}}
	require.Equal(t, identify.Data{U: bad.U, Y: []float64{-1, 0, 1}}, bad.Centered())
	errorOf := func(_ identify.Data, err error) error { return err }
	require.Error(t, errorOf(bad.Slice(0, 1)))
	require.Error(t, errorOf(bad.Around(0, 0)))
	require.Error(t, errorOf(bad.Resample(big.NewRat(1, 1))))
	d := prepareStepTest()
	require.ErrorContains(t, errorOf(d.Around(math.NaN(), 0)), "operating point")
	require.ErrorContains(t, errorOf(d.Resample(new(big.Rat))), "must be positive")
	require.ErrorContains(t, errorOf(d.Resample(big.NewRat(1, 1e12))), "limit")
	require.ErrorContains(t, errorOf(identify.Data{U: d.U, Y: d.Y}.Resample(d.Period)), "neither Time nor Period")
	late := identify.Data{Time: []float64{1e16, 1e16 + 8}, U: []float64{0, 0}, Y: []float64{0, 1e308}}
	require.ErrorContains(t, errorOf(late.Resample(d.Period)), "count the time from the start")
	require.ErrorContains(t, errorOf(late.Around(0, -1e308)), "finite")
}

func TestResampleKeepsTheMeaningOfRepeatedStamps(t *testing.T) {
	even, err := prepareStepTest().Resample(nil)
	require.NoError(t, err)
	require.Equal(t, identify.Data{
		Time: []float64{-0.1, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, Period: big.NewRat(1, 10),
		U: []float64{0, 5, 5, 5, 5, 5, 2, 6}, Y: []float64{20.9, 20.9, 21, 21.2, 21.3, 21.4, 22.5, 22.5},
	}, even)
}

func TestResampleLeavesEvenDataAsItIs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		period := big.NewRat(rapid.Int64Range(1, 99).Draw(t, "num"), rapid.SampledFrom([]int64{1, 3, 10, 1000, 1e18}).Draw(t, "den"))
		step, _ := period.Float64()
		d := identify.Data{U: rapid.SliceOfN(rapid.Float64(), 1, 30).Draw(t, "u"), Period: period}
		d.Y = slices.Clone(d.U)
		if rapid.Bool().Draw(t, "timed") {
			for k := range d.U {
				d.Time = append(d.Time, float64(k)*step) // with the noise of a product
			}
		}
		even, err := d.Resample(nil)
		require.NoError(t, err)
		require.Equal(t, d.U, even.U)
		require.Equal(t, d.Y, even.Y)
	})
}

func TestPeriodIsTheStepThatSortingFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		steps := rapid.SliceOfN(rapid.Int64Range(1, 5000), 1, 40).Draw(t, "milliseconds")
		now := rapid.Int64Range(-1e4, 2e12).Draw(t, "start")
		time := []float64{float64(now) / 1000}
		for _, step := range steps {
			now += step
			time = append(time, float64(now)/1000)
		}
		d, err := identify.Data{Time: time, U: time, Y: time}.Slice(0, len(time))
		require.NoError(t, err)
		slices.Sort(steps)
		require.Equal(t, big.NewRat(steps[(len(steps)-1)/2], 1000).String(), d.Period.String())
	})
}
