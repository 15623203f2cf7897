package figure_test

import (
	"bytes"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
)

func estimateOf(name, plant string) figure.Estimate {
	return figure.Estimate{Name: name, Model: identify.Model{Plant: lti.MustParse(plant)}}
}

func fitSVG(t *testing.T, d identify.Data, models ...figure.Estimate) string {
	f, err := figure.Fit(d, models...)
	require.NoError(t, err)
	var svg bytes.Buffer
	require.NoError(t, f.Encode(&svg, figure.SVG))
	return svg.String()
}

func TestFitNamesItsCurvesAndKeepsTheTimesOfTheLog(t *testing.T) {
	d := identify.Data{Time: []float64{700, 700, 750, 900}, U: []float64{0, 1, 1, 1}, Y: []float64{20, 20, 21, 22}}
	svg := fitSVG(t, d, estimateOf("lag", "60/(70s + 1)"), estimateOf("", "z^-1"))
	for _, text := range []string{">measured<", ">lag<", ">2<", ">Time (s)<", ">800<", ">60<"} {
		assert.Contains(t, svg, text)
	}
	d.Time = nil
	assert.Contains(t, fitSVG(t, d, estimateOf("", "z^-1")), ">simulated<")
	assert.Contains(t, fitSVG(t, d), ">Sample<")
}

func TestFitOfALongLogIsSmallAndKeepsASpike(t *testing.T) {
	const rows = 300_000
	d := identify.Data{U: make([]float64, rows), Y: make([]float64, rows), Period: big.NewRat(1, 1)}
	d.Y[123_457] = 0.83
	svg := fitSVG(t, d, estimateOf("", "z^-1"))
	assert.Less(t, len(svg), 1_000_000)
	assert.Contains(t, svg, ">0.8<")
}

func TestFitRefusesWhatIsNoLog(t *testing.T) {
	two := []float64{0, 1}
	for _, d := range []identify.Data{
		{}, {U: two, Y: two[:1]}, {U: two, Y: []float64{0, math.NaN()}}, {U: two, Y: two, Period: new(big.Rat)},
		{U: two, Y: two, Time: two[:1]}, {U: two, Y: two, Time: []float64{1, 0}}, {U: two, Y: two, Time: []float64{math.NaN(), 0}},
	} {
		_, err := figure.Fit(d)
		require.ErrorIs(t, err, figure.ErrData, "%v", d)
	}
	_, err := figure.Fit(identify.Data{U: two, Y: two}, figure.Estimate{})
	require.ErrorContains(t, err, "model 1")
}
