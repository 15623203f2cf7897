package figure

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

func specOf(plants ...string) (spec tune.Spec) {
	for _, text := range plants {
		spec.Plants = append(spec.Plants, lti.MustParse(text))
	}
	return spec
}

func feedback(r, s string) lti.RST { return lti.RST{R: poly.MustParse(r), S: poly.MustParse(s)} }

// layersOf returns the layers of one kind in a row of a figure.
func layersOf[T layer](f Figure, row int) (found []T) {
	for _, e := range f.rows[row].panels[0].layers {
		if l, ok := e.layer.(T); ok {
			found = append(found, l)
		}
	}
	return found
}

// swing returns the levels that the last curve of a row reaches above a frequency.
func swing(f Figure, row int, from float64) (levels span) {
	curves := layersOf[curve](f, row)
	for _, z := range curves[len(curves)-1].points {
		if real(z) >= math.Log10(from) {
			levels = levels.with(imag(z))
		}
	}
	return levels
}

// The limit is on a band far from the resonance, so no peak of Check leads the grid there.
func TestCurvesReachTheirNarrowestResonance(t *testing.T) {
	for _, c := range []struct {
		plant, r, s string
		path        lti.Path
	}{
		{"1/(s+1)^3", "1", "7.9999", lti.OutputPath},
		{"exp(-s)/s", "1", "1.5707", lti.ComplementaryPath},
		{"1/(z^2 - z), dt = 0.1", "1", "0.99999", lti.ControlPath},
		{"1/(s^2 + 0.00001s + 7)", "(s+1)^2", "s^2 + 0.00001s + 7", lti.LoadPath}, // cancelled in the open loop
	} {
		spec, controller := specOf(c.plant), feedback(c.r, c.s)
		spec.Limits = []tune.Limit{{Path: c.path, Max: big.NewRat(100, 1), Band: lti.Band{To: 0.1}}}
		f, err := Sensitivities(spec, controller)
		require.NoError(t, err)
		peak, _, err := lti.Loop{Plant: spec.Plants[0], Controller: controller}.Peak(c.path, lti.Band{})
		require.NoError(t, err)
		require.Greater(t, peak, 1000.0)
		require.InDelta(t, decibels(peak), swing(f, 0, 0).hi, 0.05, c.plant)
	}
}

func TestALimitIsDrawnAsMaxOverItsWeightOnItsBand(t *testing.T) {
	for plant, weight := range map[string]string{"1/(s+1)": "s + 1", "0.5z^-1, dt = 0.1": "1 - z^-1"} {
		spec := specOf(plant)
		spec.Limits = []tune.Limit{{Max: big.NewRat(30, 1), Weight: lti.MustParse(weight), Band: lti.Band{From: 2, To: 7}}}
		f, err := Sensitivities(spec, feedback("1", "1"))
		require.NoError(t, err)
		outline := layersOf[area](f, 0)[0].polygons[0]
		level := outline[1 : len(outline)-1]
		require.Equal(t, offScale, imag(outline[0]), "the side above is shaded")
		require.InDelta(t, math.Log10(2), real(level[0]), 1e-9)
		require.InDelta(t, math.Log10(7), real(level[len(level)-1]), 1e-9)
		for _, z := range level {
			w := math.Pow(10, real(z))
			size := math.Hypot(w, 1)
			if spec.Plants[0].Period != nil {
				size = 2 * math.Sin(w*0.1/2)
			}
			require.InDelta(t, decibels(30/size), imag(z), 1e-6)
		}
	}
}

func TestMarksAndWordsAgreeWithCheck(t *testing.T) {
	spec := specOf("exp(-s)/(5s+1)", "2exp(-1.5s)/(5s+1)", "6exp(-2s)/(5s+1)")
	spec.Ms = big.NewRat(7, 5)
	spec.Limits = []tune.Limit{{Path: lti.ControlPath, Max: big.NewRat(3, 1), Band: lti.Band{From: 5}}}
	c := feedback("s", "1.25s + 0.25")
	f, err := Sensitivities(spec, c)
	require.NoError(t, err)
	report, err := tune.Check(spec, c)
	require.NoError(t, err)
	require.Len(t, f.rows, 2)
	for row, shade := range []any{brokenShade, keptShade} {
		require.Equal(t, shade, layersOf[area](f, row)[0].fill)
		marks := layersOf[marker](f, row)
		require.Len(t, marks, 2, "the unstable loop has none")
		for i, m := range marks {
			want := report.Plants[i].Limits[row]
			require.InDelta(t, math.Log10(want.Frequency), real(m.at), 1e-9)
			require.InDelta(t, decibels(want.Peak), imag(m.at), 1e-6)
			require.Equal(t, want.Met, m.shape == dot)
		}
	}
	require.Subset(t, texts(t, f), []string{
		"The spec is not met: 1 loop is not stable, and 1 limit is broken",
		"Plants[2] (closed loop not stable)",
		"Ms is broken: peak 2.1289 > 1.4 at 0.851 rad/s (Plants[1])",
	})
}

func TestALimitBrokenByAHairSaysSo(t *testing.T) {
	spec := specOf("1/s")
	spec.Ms, _ = new(big.Rat).SetString("0.999999999999999999999999")
	f, err := Sensitivities(spec, feedback("1", "1"))
	require.NoError(t, err)
	require.Contains(t, texts(t, f), "Ms is broken: peak just over 1 at ∞ rad/s")
}

func TestFastTurnsOfADeadTimeFillTheirSwing(t *testing.T) {
	f, err := SensitivitiesWithin(lti.Band{From: 1, To: 1e5}, specOf("exp(-s)"), feedback("1", "0.5"))
	require.NoError(t, err)
	levels := swing(f, 0, 9e4)
	require.InDelta(t, decibels(1/1.5), levels.lo, 1e-9)
	require.InDelta(t, decibels(1/0.5), levels.hi, 1e-9)
}

func TestEdgeCasesOfASpecAreDrawn(t *testing.T) {
	two := big.NewRat(2, 1)
	for name, limits := range map[string][]tune.Limit{
		"one frequency":         {{Max: two, Band: lti.Band{From: 0.3, To: 0.3}}},
		"the Nyquist frequency": {{Max: two, Band: lti.Band{From: math.Pi}}},
		"past it":               {{Max: two, Band: lti.Band{From: 1, To: math.Inf(1)}}},
		"a weight's pole":       {{Max: two, Weight: lti.MustParse("1/(z^2+1)")}},
		"many":                  slices.Repeat([]tune.Limit{{Max: two}}, maxNamedLimits+1),
	} {
		for _, c := range []lti.RST{feedback("z - 1", "0.2z"), feedback("1", "0")} {
			spec := specOf("0.5/(z - 0.5)")
			spec.Limits = limits
			f, err := Sensitivities(spec, c)
			require.NoError(t, err, name)
			require.NotEmpty(t, layersOf[area](f, 0)[0].polygons, name)
			require.Contains(t, texts(t, f), "Frequency (rad/sample)", name)
		}
	}
}

func TestSensitivitiesRefuseBadInput(t *testing.T) {
	c := feedback("1", "1")
	for want, draw := range map[string]func() (Figure, error){
		"0 plants":             func() (Figure, error) { return Sensitivities(tune.Spec{}, c) },
		"1 names for 2 plants": func() (Figure, error) { return Sensitivities(specOf("1/s", "2/s"), c, "a") },
		"mixed variables":      func() (Figure, error) { return Sensitivities(specOf("1/s", "1/z"), c) },
		"R is zero":            func() (Figure, error) { return Sensitivities(specOf("1/s"), lti.RST{}) },
		"Nyquist frequency":    func() (Figure, error) { return SensitivitiesWithin(lti.Band{From: 4}, specOf("0.5/z"), c) },
	} {
		_, err := draw()
		require.ErrorIs(t, err, ErrData)
		require.ErrorContains(t, err, want)
	}
}
