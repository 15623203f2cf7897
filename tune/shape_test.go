package tune_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

func shapePlants(texts ...string) (plants []lti.TF) {
	for _, text := range texts {
		plants = append(plants, lti.MustParse(text))
	}
	return plants
}

func shapeNumber(text string) *big.Rat { return poly.MustParse(text).Coeff(0) }

func shapeForm(order int, model string) tune.Form {
	return tune.Form{Order: order, InternalModel: poly.MustParse(model)}
}

// requireShaped asks for all that Shape promises of a success.
func requireShaped(t *testing.T, spec tune.Spec, form tune.Form) lti.RST {
	t.Helper()
	c, err := tune.Shape(context.Background(), spec, form)
	require.NoError(t, err)
	t.Logf("(%v)/(%v)", c.S, c.R)
	report, err := tune.Check(spec, c)
	require.NoError(t, err)
	require.True(t, report.Met, "%v", report)
	require.True(t, c.Proper())
	require.True(t, c.T.Equal(c.S))
	require.LessOrEqual(t, c.ToZ().R.Degree(), form.Order)
	for _, pair := range [][2]poly.Poly{{c.R, form.InternalModel}, {c.S, form.Notch}} {
		if !pair[1].IsZero() {
			_, rest := pair[0].ToZ().QuoRem(pair[1].ToZ())
			require.True(t, rest.IsZero(), "%v is no factor of %v", pair[1], pair[0])
		}
	}
	return c
}

// flexibleTransmission has the plants and the limits of Landau, Rey, Karimi, Voda and Franco, European Journal of Control 1(2), 1995.
func flexibleTransmission(sixDB, tenDB string) tune.Spec {
	return tune.Spec{
		Plants: shapePlants(
			"(0.28261z^-3 + 0.50666z^-4)/(1 - 1.41833z^-1 + 1.58939z^-2 - 1.31608z^-3 + 0.88642z^-4), dt = 0.05",
			"(0.10276z^-3 + 0.18123z^-4)/(1 - 1.99185z^-1 + 2.20265z^-2 - 1.84083z^-3 + 0.89413z^-4), dt = 0.05",
			"(0.06408z^-3 + 0.10407z^-4)/(1 - 2.09679z^-1 + 2.31962z^-2 - 1.93353z^-3 + 0.87129z^-4), dt = 0.05"),
		Ms: shapeNumber(sixDB),
		Limits: []tune.Limit{
			{Path: lti.OutputPath, Max: shapeNumber("1"), Band: lti.Band{To: 2 * math.Pi * 0.2}},
			{Path: lti.ControlPath, Max: shapeNumber(tenDB), Band: lti.Band{From: 2 * math.Pi * 8, To: 2 * math.Pi * 10}},
		},
	}
}

func TestShapeMeetsTheFlexibleTransmission(t *testing.T) {
	for _, order := range []int{6, 7, 8} {
		t.Run(fmt.Sprint(order), func(t *testing.T) {
			spec := flexibleTransmission("1.995", "3.162")
			if order == 7 {
				spec = flexibleTransmission("2", "3.1622776")
				for i, g := range spec.Plants {
					spec.Plants[i] = g.ToZ()
				}
			}
			c := requireShaped(t, spec, shapeForm(order, "1 - z^-1"))
			require.Equal(t, spec.Plants[0].Var(), c.R.Var())
		})
	}
}

// Those limits alone admit a sluggish PI controller. These need active damping at all three loads.
func TestShapeDampsTheFlexibleTransmission(t *testing.T) {
	spec := flexibleTransmission("1.995", "3.162")
	spec.Limits = append(spec.Limits,
		tune.Limit{Path: lti.OutputPath, Max: shapeNumber("16"), Weight: lti.MustParse("1/(1 - z^-1)")},
		tune.Limit{Path: lti.LoadPath, Max: shapeNumber("4.5")})
	requireShaped(t, spec, shapeForm(8, "1 - z^-1"))
}

func TestShapeTakesEveryKindOfProblem(t *testing.T) {
	ms := func(limit string, plants ...string) tune.Spec {
		return tune.Spec{Plants: shapePlants(plants...), Ms: shapeNumber(limit)}
	}
	stable := func(plants ...string) tune.Spec { return tune.Spec{Plants: shapePlants(plants...)} }
	with := func(spec tune.Spec, path lti.Path, limit, weight string, from, to float64) tune.Spec {
		spec.Limits = append(spec.Limits, tune.Limit{Path: path, Max: shapeNumber(limit), Weight: lti.MustParse(weight), Band: lti.Band{From: from, To: to}})
		return spec
	}
	brisk := func(spec tune.Spec, band float64) tune.Spec { return with(spec, lti.OutputPath, "0.5", "1", 0, band) }
	notched := func(form tune.Form, notch string) tune.Form {
		form.Notch = poly.MustParse(notch)
		return form
	}
	for _, c := range []struct {
		name string
		spec tune.Spec
		form tune.Form
	}{
		{"a gain", ms("1.5", "1/((s-1)(s+20))"), tune.Form{}},
		{"a static plant", brisk(ms("1.2", "3"), 1), shapeForm(1, "s")},
		{"a static plant and a gain", brisk(ms("1.2", "-3"), 1), tune.Form{}},
		{"a zero plant", ms("1.2", "0/(s+1)"), tune.Form{Order: 1}},
		{"pure dead time", brisk(ms("1.6", "exp(-s)"), 0.2), shapeForm(2, "s")},
		{"negative gain", brisk(ms("1.6", "-2exp(-s)/(5s+1)"), 0.25), shapeForm(2, "s")},
		{"unstable, with dead time", ms("3", "exp(-0.5s)/(s-1)"), shapeForm(3, "s")},
		{"barely stabilizable dead time", stable("exp(-1.8s)/(s-1)"), tune.Form{Order: 2}},
		{"three unstable poles", ms("3", "(s+4)/((s-1)(s-2)(s-3))"), shapeForm(4, "s")},
		{"needs an unstable controller", stable("(s-1)/(s(s-2))"), tune.Form{Order: 1}},
		{"a pendulum on a cart", stable("(s^2-10)/(s^2(s^2-20))"), tune.Form{Order: 3}},
		{"two masses", stable("1/(s^2(s^2+2))"), tune.Form{Order: 2}},
		{"two masses, three springs", ms("4", "0.5/(s^2(s^2+1))", "1/(s^2(s^2+2))", "2/(s^2(s^2+4))"), tune.Form{Order: 4}},
		{"several unstable plants", stable("1/((s-1)(s+2))", "2/((s-2)(s-0.5))", "(s+5)/(s(s^2-s+4))"), shapeForm(3, "s")},
		{"five integrators", ms("3", "1/s^5"), tune.Form{Order: 5}},
		{"fast", brisk(ms("1.5", "(1-0.0001s)/((0.0001s+1)^3)"), 1000), shapeForm(3, "s")},
		{"slow", brisk(ms("1.5", "1e6exp(-5000s)/((10000s+1)^2)"), 3e-5), shapeForm(3, "s")},
		{"stiff", brisk(ms("1.5", "1/((10000s-1)(s+1)(0.0001s+1))"), 10), shapeForm(3, "s")},
		{"resonant", brisk(ms("1.5", "100/((s+1)(s^2+0.002s+100))"), 1), shapeForm(4, "s")},
		{"order twelve", brisk(ms("1.6", "1/(s+1)^12"), 0.03), shapeForm(3, "s")},
		{"an improper plant", ms("1.5", "(s+1)^2/(s-1)"), tune.Form{Order: 1}},
		{"a sine", ms("1.6", "1/(s+1)^3"), shapeForm(5, "s(s^2+4)")},
		{"a notch", brisk(ms("1.6", "1/(s(s+1))"), 0.5), notched(shapeForm(4, "s"), "s^2+9")},
		{"a notch at Nyquist", brisk(ms("1.6", "0.1z^-2/(1-0.9z^-1)"), 0.08), notched(shapeForm(3, "1-z^-1"), "1+z^-1")},
		{"a sample of delay", ms("3", "0.1z^-1/(1-1.1z^-1)"), notched(shapeForm(3, "1-z^-1"), "z^-1")},
		{"sixty samples of delay", brisk(ms("1.6", "0.05z^-60/(1-0.95z^-1)"), 0.003), shapeForm(2, "1-z^-1")},
		{"sampled fast", brisk(ms("1.5", "1e-12/((z-1.0001)(z-0.9998)(z-0.9997)), dt = 0.0001"), 2), shapeForm(4, "z-1")},
		{"no overshoot in frequency", with(brisk(ms("1.6", "1/(s+1)^3"), 0.2), lti.ComplementaryPath, "1", "1", 0, 0), shapeForm(3, "s")},
		{"no amplification", brisk(ms("1", "(s+2)/((s+1)(s+5))"), 3), shapeForm(2, "s")},
		{"a weight that implies an integrator", with(ms("1.6", "1/(s+1)^3"), lti.OutputPath, "2", "1/s", 0, 0), tune.Form{Order: 3}},
		{"a weight that implies roll-off", with(brisk(ms("1.6", "1/(s+1)^2"), 0.5), lti.CommandPath, "50", "s", 0, 0), shapeForm(3, "s")},
		{"a weight with a resonance", with(ms("1.6", "1/(s+1)^2"), lti.LoadPath, "1", "1/(s^2+4)", 0, 0), shapeForm(4, "s^2+4")},
		{"one frequency", with(ms("1.6", "1/(s+1)^2"), lti.ReferencePath, "0.001", "1", 1, 1), shapeForm(3, "s")},
		{"mixed sensitivity", with(with(stable("200/((10s+1)(0.05s+1)^2)"), lti.OutputPath, "1.25", "(s/1.5+10)/(s+0.001)", 0, 0), lti.ControlPath, "1.25", "1", 0, 0), tune.Form{Order: 4}},
		{"the greatest order", brisk(ms("1.3", "exp(-s)/(s+1)^3"), 0.15), shapeForm(30, "s")},
	} {
		t.Run(c.name, func(t *testing.T) { requireShaped(t, c.spec, c.form) })
	}
}

func TestShapeDoesNotUndoTheIntegrator(t *testing.T) {
	spec := tune.Spec{Plants: shapePlants("exp(-0.5s)/(s-1)"), Ms: shapeNumber("3")}
	c := requireShaped(t, spec, shapeForm(3, "s"))
	load, _, err := lti.Loop{Plant: spec.Plants[0], Controller: c}.Peak(lti.LoadPath, lti.Band{To: 1e-3})
	require.NoError(t, err)
	require.Less(t, load, 0.2)
}

func TestShapeFromAStart(t *testing.T) {
	spec := tune.Spec{Plants: shapePlants("1/((s-1)(s+5))"), Ms: shapeNumber("2")}
	form := shapeForm(2, "s")
	good := lti.RST{R: poly.MustParse("s^2 + 100s"), S: poly.MustParse("1000.125(s+5)(s+1)")}
	form.Start = good
	require.True(t, requireShaped(t, spec, form).S.Equal(good.S), "a Start that meets the spec is kept")
	for _, s := range []string{"6s + 1", "-s - 1", "0"} { // poor, unstable, and open
		form.Start = lti.RST{R: poly.MustParse("s"), S: poly.MustParse(s)}
		requireShaped(t, spec, form)
	}
}

func TestShapeReturnsItsBest(t *testing.T) {
	// The pole at 1 and the zero at 2 keep every controller's Ms at or above (2 + 1)/(2 - 1).
	spec := tune.Spec{Plants: shapePlants("(2-s)/(s-1)"), Ms: shapeNumber("2")}
	c, err := tune.Shape(context.Background(), spec, tune.Form{})
	require.ErrorIs(t, err, tune.ErrNotFound)
	require.ErrorContains(t, err, "misses Ms on Plants[0] by 50")
	report, err := tune.Check(spec, c)
	require.NoError(t, err)
	require.InDelta(t, 1.5, report.Worst, 0.005)
	again, _ := tune.Shape(context.Background(), spec, tune.Form{})
	require.Equal(t, c.String(), again.String())

	for message, plants := range map[string][]lti.TF{
		"unstable; raise Order":       shapePlants("1/(s+1)", "-1/(s+1)"),
		"numerator and InternalModel": shapePlants("s/(s+1)"),
		"numerator and denominator":   shapePlants("(s-1)/(s^2-1)"),
	} {
		c, err := tune.Shape(context.Background(), tune.Spec{Plants: plants}, shapeForm(1, "s"))
		require.ErrorIs(t, err, tune.ErrNotFound)
		require.ErrorContains(t, err, message)
		require.Equal(t, "s", c.R.String())
	}
}

func TestShapeRefusesBadForms(t *testing.T) {
	p := poly.MustParse
	start := func(r, s string) lti.RST { return lti.RST{R: p(r), S: p(s)} }
	for message, form := range map[string]tune.Form{
		"Order is -1":                   {Order: -1},
		"from 0 to 30":                  {Order: 31},
		"InternalModel has degree 1":    {InternalModel: p("s")},
		"Notch has degree 2":            {Order: 1, Notch: p("s^2+1")},
		"Notch is in z":                 {Order: 1, Notch: p("z+1")},
		"share the factor s":            {Order: 2, InternalModel: p("s"), Notch: p("s(s+1)")},
		"R of Start is zero":            {Start: start("0", "1")},
		"Start is in z":                 {Order: 1, Start: start("z", "1")},
		"Start is not proper":           {Order: 1, Start: start("1", "s")},
		"Start has order 1":             {Start: start("s", "1")},
		"InternalModel is not a factor": {Order: 1, InternalModel: p("s"), Start: start("s+1", "1")},
		"Notch is not a factor":         {Order: 1, Notch: p("s"), Start: start("s+1", "1")},
	} {
		_, err := tune.Shape(context.Background(), tune.Spec{Plants: shapePlants("1/(s+1)")}, form)
		require.ErrorContains(t, err, message)
		require.NotErrorIs(t, err, tune.ErrNotFound)
	}
	_, err := tune.Shape(context.Background(), tune.Spec{Plants: shapePlants("1/(z-0.5)")}, shapeForm(1, "z^-1"))
	require.ErrorContains(t, err, "not causal")
	_, err = tune.Shape(context.Background(), tune.Spec{Plants: shapePlants("1/(z^201 - 0.5)")}, tune.Form{})
	require.ErrorContains(t, err, "at most 200")
	_, err = tune.Shape(context.Background(), tune.Spec{Plants: shapePlants("z^-5001")}, tune.Form{})
	require.ErrorContains(t, err, "at most 5000")
}

func TestShapeTakesAThousandSamplesOfDelay(t *testing.T) {
	spec := tune.Spec{Plants: shapePlants("0.002z^-1001/(1 - 0.998z^-1)"), Ms: big.NewRat(8, 5)}
	c, err := tune.Shape(context.Background(), spec, shapeForm(1, "1 - z^-1"))
	require.NoError(t, err)
	ms, _, err := lti.Loop{Plant: spec.Plants[0], Controller: c}.Peak(lti.OutputPath, lti.Band{})
	require.NoError(t, err)
	require.LessOrEqual(t, ms, 1.6)
}

func TestShapeStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	form, last := shapeForm(8, "1 - z^-1"), -1
	form.Progress = func(p routh.Progress) {
		require.NoError(t, ctx.Err(), "no work follows the cancellation")
		require.Greater(t, p.Done, last)
		last = p.Done
		if p.Done > 0 {
			cancel()
		}
	}
	_, err := tune.Shape(ctx, flexibleTransmission("0.5", "3"), form)
	require.ErrorIs(t, err, context.Canceled)
}
