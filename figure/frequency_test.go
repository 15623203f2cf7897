package figure

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

const resonant = "0.25exp(-s)(30s+0.6)(0.04s^2+0.0001s+1.1)/((s^2+0.03s+254.9)(s^2+s+0.25))"

// spirals returns the curves of a Nyquist plot that make up the contour.
func spirals(f Figure) (curves [][]complex128) {
	for _, l := range f.rows[0].panels[0].layers {
		if c, ok := l.layer.(curve); ok && c.arrow {
			curves = append(curves, c.points)
		}
	}
	return curves
}

// encirclements returns the clockwise turns about -1 of what is drawn.
func encirclements(f Figure) float64 {
	angle := 0.0
	for _, points := range spirals(f) {
		for i := 1; i < len(points); i++ {
			if !isGap(points[i-1]) && !isGap(points[i]) {
				angle -= cmplx.Phase((1 + points[i]) / (1 + points[i-1]))
			}
		}
	}
	return angle / (2 * math.Pi)
}

// requireCriterion checks that the drawn curve encircles -1 as often as closing the loop adds
// unstable poles.
func requireCriterion(t *testing.T, text string) {
	t.Helper()
	g, one := lti.MustParse(text), poly.MustParse("1")
	loop := lti.Loop{Plant: g, Controller: lti.RST{R: one, S: one, T: one}}
	open, err := routh.Count(g.Den)
	require.NoError(t, err)
	var closed routh.QuasiCounts
	if g.Delay != nil {
		q, err := loop.Quasi()
		require.NoError(t, err)
		closed, err = routh.CountQuasi(q)
		require.NoError(t, err)
	} else {
		counts, err := routh.Count(g.Den.Add(g.Num))
		require.NoError(t, err)
		closed = routh.QuasiCounts{Boundary: counts.Boundary, Outside: counts.Outside}
	}
	if closed.Boundary > 0 || closed.Infinite {
		return // the curve passes through -1, or goes round it for ever
	}
	f, err := Nyquist(g)
	require.NoError(t, err, text)
	// A spiral that is cut short leaves under a quarter turn undrawn at each end.
	require.InDelta(t, closed.Outside-open.Outside, encirclements(f), 0.49, text)
}

func TestTheDrawnContourObeysNyquistsCriterion(t *testing.T) {
	for _, text := range []string{
		"1/s", "-1/s", "1/(s^2 (s+1))", "(s+0.1)/(s^2 (s+1))", "(s+1)^2/s^3", "0.1(s+1)^2/s^3", "1/(s^5 (s+1))", "1000(s+1)/s",
		"(s+1)/(s^2+1)", "(1-s)/(s^2+4)", "100/((s^2+1)(s+1))", "1e-6/((s^2+1)(s+1))", "(s+1)/(s^2+1)^2", "100(s+1)/(s (s^2+1))",
		"(s^2+1.0001)/((s^2+1)(s+1))", "s+2", "2-s", "(s^3+3)/(s+1)", "(s+1)^2/s", "3(s+1)/(s (s-1))",
		"0.5/(z-1)", "3/(z-1)", "0.1/(z-1)^2", "0.5/(z+1)", "-0.5/(z+1)", "0.3z/(z^2-z+1)+0.1/z", "0.2/(z^2+1), dt = 0.1", "0.1/((z-1) z^40)", "0.1/(z+1)^3",
		"exp(-s)/s", "2exp(-s)/s", "30exp(-s)/s", "exp(-s)/s^2", "(0.3s+0.03)exp(-s)/s^2", "0.2exp(-s)/(s^2+1)", "0.2exp(-4s)/(s^2+1)",
		"(0.6s^2+2s+0.5)exp(-s)/(s (2s+1))", "2exp(-0.2s)/(s-1)", "2exp(-100s)/(s+1)", resonant,
	} {
		requireCriterion(t, text)
	}
	random := rand.New(rand.NewPCG(1, 2))
	factors := []string{"s", "(s^2+1)", "(s^2+9)", "(s+1)", "(s-0.5)", "(s^2+0.1s+4)"}
	for range 30 {
		var den strings.Builder
		for range 2 + random.IntN(3) {
			den.WriteString(factors[random.IntN(len(factors))] + " ")
		}
		delay := []string{"", "exp(-0.3s)", "exp(-2s)"}[random.IntN(3)]
		requireCriterion(t, fmt.Sprintf("%.2f%s(s+0.7)/(%s)", 0.005+8*random.NormFloat64(), delay, &den))
	}
}

func TestTheSpiralIsSmooth(t *testing.T) {
	for _, text := range []string{"0.9exp(-s)", "exp(-1000s)/(s+1)", resonant, "0.9z^-200"} {
		f, err := Nyquist(lti.MustParse(text))
		require.NoError(t, err)
		points := spirals(f)[1]
		for i := 1; i < len(points); i++ {
			if cmplx.Abs(points[i]) > 0.05 {
				require.Less(t, math.Abs(cmplx.Phase(points[i]/points[i-1])), 0.25, text)
			}
		}
	}
}

func TestLaterTurnsAreShadedWhereTheyShow(t *testing.T) {
	for text, want := range map[string]bool{"exp(-1000s)/(s+1)": true, "0.5exp(-s)": false, "(s+1)exp(-s)": true, "2exp(-s)/(5s+1)": false} {
		f, err := Nyquist(lti.MustParse(text))
		require.NoError(t, err)
		require.Equal(t, want, slices.Contains(texts(t, f), "later turns"), text)
	}
}

func TestThePhaseDoesNotDependOnTheBand(t *testing.T) {
	for text, phase := range map[string]func(w float64) float64{
		"exp(-2s)/(s (s+1)^3)": func(w float64) float64 { return -2*w - math.Pi/2 - 3*math.Atan(w) },
		"-exp(-s)/(s^2+1)":     func(w float64) float64 { return -w - 2*math.Pi },
		"1/(s+1)^50":           func(w float64) float64 { return -50 * math.Atan(w) },
		"z^-9, dt = 0.001":     func(w float64) float64 { return -0.009 * w },
	} {
		f, err := BodeWithin(lti.Band{From: 30, To: 2000}, System{TF: lti.MustParse(text)})
		require.NoError(t, err)
		p := f.rows[1].panels[0]
		points := p.layers[0].layer.(curve).points
		require.InEpsilon(t, 30, math.Pow(10, real(points[0])), 1e-9)
		require.InEpsilon(t, 2000, math.Pow(10, real(points[len(points)-1])), 1e-9)
		for _, z := range points {
			require.InEpsilon(t, phase(math.Pow(10, real(z)))*180/math.Pi, imag(z), 1e-9, text)
			require.Less(t, p.y.lo, imag(z))
		}
	}
}

func TestABandKeepsItsOwnMargins(t *testing.T) {
	g, band := lti.MustParse("2/(s (s+1)(s+2))"), lti.Band{From: 1.1, To: 1.9}
	bode, err := BodeWithin(band, System{TF: g})
	require.NoError(t, err)
	nyquist, err := NyquistWithin(band, g, 1.4, 2)
	require.NoError(t, err)
	for _, f := range []Figure{bode, nyquist} {
		all := strings.Join(texts(t, f), "\n")
		require.Contains(t, all, "gain margin 9.54 dB at 1.41 rad/s")
		require.NotRegexp(t, "phase margin|arc", all)
	}
	require.Subset(t, texts(t, bode), []string{"1.2", "1.8"})
	require.Subset(t, texts(t, nyquist), []string{"Ms = 1.4", "Ms = 2"})
}

func TestTheMsCircleTouchesTheCurveAtThePeak(t *testing.T) {
	f, err := NyquistWithin(lti.Band{}, lti.MustParse("4/(s+1)^3"), 3)
	require.NoError(t, err)
	nearest := func(points []complex128) float64 {
		least := math.Inf(1)
		for _, z := range points {
			least = min(least, cmplx.Abs(1+z))
		}
		return least
	}
	layers := f.rows[0].panels[0].layers
	ms := layers[slices.IndexFunc(layers, func(e entry) bool { return e.name == "Ms = 3" })]
	require.InDelta(t, nearest(spirals(f)[1]), nearest(ms.layer.(curve).points), 1e-4)
}

func TestBadBandsAndCirclesAreRefused(t *testing.T) {
	g := lti.MustParse("1/(z-0.5)")
	for _, band := range []lti.Band{{From: -1}, {To: math.NaN()}, {From: 2, To: 1}, {From: 1, To: 1}, {From: math.Inf(1)}, {From: 4}, {To: 1e-300}} {
		_, err := BodeWithin(band, System{TF: g})
		require.ErrorIs(t, err, ErrData, band)
		require.ErrorContains(t, err, "band")
		_, err = NyquistWithin(band, g)
		require.ErrorContains(t, err, "band")
	}
	for _, ms := range []float64{-1, 0, math.NaN(), math.Inf(1)} {
		_, err := NyquistWithin(lti.Band{}, g, ms)
		require.ErrorContains(t, err, "Ms is")
	}
	_, err := NyquistWithin(lti.Band{}, g, slices.Repeat([]float64{2}, 9)...)
	require.ErrorContains(t, err, "9 values of Ms")
}

func TestAnyBandIsDrawn(t *testing.T) {
	for _, text := range []string{"exp(-s)/(s (s^2+1))", "1/(z+1)", "s"} {
		for _, band := range []lti.Band{{From: 1}, {To: 1}, {From: 3, To: 1e9}, {To: 1e-50}, {From: 0.999999, To: 1.000001}, {To: math.Inf(1)}} {
			f, err := BodeWithin(band, System{TF: lti.MustParse(text)})
			require.NoError(t, err, "%s %v", text, band)
			_, err = f.render(SVG)
			require.NoError(t, err)
			f, err = NyquistWithin(band, lti.MustParse(text))
			require.NoError(t, err, "%s %v", text, band)
			_, err = f.render(SVG)
			require.NoError(t, err)
		}
	}
}

func TestALoopWithTooManyCrossoversIsStillDrawn(t *testing.T) {
	f, err := Bode(System{TF: lti.MustParse("1e6exp(-s)/(s+1)")})
	require.NoError(t, err)
	require.Contains(t, texts(t, f), "margins not marked: TF.Margins refuses this loop")
}

func TestTheLegendNamesTheDecisiveMargins(t *testing.T) {
	var all []lti.Margin
	for i := range 8 {
		all = append(all, lti.Margin{Value: 0.1 + 0.15*float64(i), Frequency: float64(i)})
	}
	require.Equal(t, []lti.Margin{all[0], all[1], all[5], all[7]}, named(all, all[5], all[7]))
	require.Equal(t, all[:4], named(all, lti.Margin{}))
}
