package tune_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

var shapeCorpus = flag.Int("shape.corpus", 12, "how many feasible problems Shape is tried on")

// feasibleProblem draws plants and places poles for the first. It sets each limit 5% above the peak of that
// controller, whose order is all that the form allows. It fails if that controller is no good for the rest.
func feasibleProblem(t *testing.T, random *rand.Rand) (_ tune.Spec, _ tune.Form, ok bool) {
	t.Helper()
	unit := math.Pow(10, float64(random.IntN(9)-4))
	size := func() float64 { return unit * math.Pow(10, 1.4*random.Float64()-0.7) }
	factor := func(unstable float64) string { // of degree 1 or 2
		sign := 1.0
		if random.Float64() < unstable {
			sign = -0.4
		}
		w := size()
		switch random.IntN(3) {
		case 0:
			return fmt.Sprintf("(s^2 + (%.3g)s + %.3g)", 2*sign*w*math.Pow(10, -2*random.Float64()), w*w)
		default:
			return fmt.Sprintf("(s + (%.3g))", sign*w)
		}
	}
	num, den := "1", []string{"1", "1", "1", "s"}[random.IntN(4)]
	for i := range 1 + random.IntN(3) {
		den += "*" + factor(0.25)
		if i > 0 && random.IntN(2) == 0 {
			num += "*" + factor(0.3)
		}
	}
	g := lti.MustParse(fmt.Sprintf("%.3g*%s/(%s)", random.NormFloat64(), num, den))
	form := tune.Form{InternalModel: poly.MustParse([]string{"1", "s", "s"}[random.IntN(3)])}
	poles, speed := poly.MustParse("1"), size()
	for range 2*g.Den.Degree() + form.InternalModel.Degree() - random.IntN(2) {
		poles = poles.Mul(poly.MustParse(fmt.Sprintf("s + %.2g", speed*math.Exp(0.7*random.NormFloat64()))))
	}
	if !g.StrictlyProper() {
		return tune.Spec{}, form, false
	}
	var err error
	kind := random.IntN(3)
	if kind == 0 {
		period := shapeNumber(fmt.Sprintf("%.1g", 0.2/max(speed, unit)))
		g, err = g.Discretize(lti.Sampling{Period: period})
		require.NoError(t, err)
		poles, err = lti.DiscretePoles(poles, period)
		require.NoError(t, err)
		form.InternalModel = poly.MustParse("z - 1").Pow(form.InternalModel.Degree())
	}
	c, err := diophantine.Place(diophantine.PlaceSpec{Plant: g, InternalModel: form.InternalModel, Poles: poles})
	if err != nil || !c.Proper() {
		return tune.Spec{}, form, false
	}
	if kind == 1 {
		g.Delay = shapeNumber(fmt.Sprintf("%.1g", 0.2*random.Float64()/speed))
	}
	spec := tune.Spec{Plants: []lti.TF{g}}
	for range random.IntN(3) {
		other := g
		other.Num = g.Num.Scale(big.NewRat(int64(70+random.IntN(70)), 100))
		if kind != 0 {
			other.Den = g.Den.Compose(poly.MustParse(fmt.Sprintf("%.2fs", 0.9+0.2*random.Float64())))
		}
		spec.Plants = append(spec.Plants, other)
	}
	one := big.NewRat(1, 1)
	spec.Limits = []tune.Limit{
		{Path: lti.OutputPath, Max: one}, {Path: lti.ComplementaryPath, Max: one},
		{Path: lti.LoadPath, Max: one, Band: lti.Band{To: speed / 5}},
		{Path: lti.ControlPath, Max: one, Band: lti.Band{From: 3 * speed}},
	}
	for _, g := range spec.Plants {
		loop := lti.Loop{Plant: g, Controller: c}
		if stable, err := loop.Stable(); err != nil || !stable {
			return spec, form, false
		}
	}
	report, err := tune.Check(spec, c)
	require.NoError(t, err)
	for k := range spec.Limits {
		var peak float64
		for _, plant := range report.Plants {
			peak = max(peak, plant.Limits[k].Peak)
		}
		spec.Limits[k].Max = decimal.Round(new(big.Rat).SetFloat64(1.05*peak), 4)
	}
	form.Order = c.R.Degree()
	const mostMs = 20 // beyond which nobody would call it a design
	return spec, form, spec.Limits[0].Max.Cmp(big.NewRat(mostMs, 1)) < 0
}

// With -v -shape.corpus 300 this measures the rate of success.
func TestShapeSolvesFeasibleProblems(t *testing.T) {
	var work []int
	for seed := uint64(0); len(work) < *shapeCorpus; seed++ { // a good share of the seeds give a problem
		spec, form, ok := feasibleProblem(t, rand.New(rand.NewPCG(seed, 0)))
		if !ok {
			continue
		}
		spent := 0
		form.Progress = func(p routh.Progress) { spent = p.Done }
		if _, err := tune.Shape(context.Background(), spec, form); err != nil {
			t.Errorf("seed %d, work %d, %.4g, Ms %s: %v", seed, spent, spec.Plants, spec.Limits[0].Max.FloatString(2), err)
		}
		work = append(work, spent)
	}
	slices.Sort(work)
	t.Logf("thousandths of the allowed work: median %d, nine in ten %d, most %d", work[len(work)/2], work[len(work)*9/10], work[len(work)-1])
}
