package contract

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
	"github.com/bezout/bezout/tune"
)

func errorOf[T any](_ T, err error) error { return err }

func TestOneCauseIsOneErrorInEveryPackage(t *testing.T) {
	p, tf := poly.MustParse, lti.MustParse
	hidden := tf("(s - 1)/((s - 1)(s + 2))")
	model := must(statespace.FromTF(hidden))
	impossible := []error{
		errorOf(diophantine.Place(diophantine.PlaceSpec{Plant: hidden, Poles: p("(s + 1)^3")})),
		errorOf(statespace.LQG(statespace.LQGSpec{Plant: model})),
		errorOf(statespace.LoopShape(context.Background(), statespace.ShapeSpec{Plant: model})),
	}
	for _, err := range impossible {
		assert.ErrorIs(t, err, lti.ErrUnstable)
	}
	assert.ErrorIs(t, impossible[1], lti.ErrHiddenMode)
	unreached := statespace.Model{A: matrix.Identity(1), B: matrix.Zero(1, 1), C: matrix.Identity(1), Var: poly.S}
	for _, err := range append(impossible, errorOf(statespace.Place(unreached, p("s + 1")))) {
		assert.ErrorIs(t, err, diophantine.ErrNoSolution)
		assert.ErrorIs(t, err, statespace.ErrNoSolution)
		assert.NotErrorIs(t, err, tune.ErrNotFound)
	}
	assert.NotErrorIs(t, impossible[1], statespace.ErrFixedMode)

	// A mode on the boundary that the cost does not see is no hidden mode of the plant.
	unseen := errorOf(statespace.LQR(statespace.LQRSpec{Plant: must(statespace.FromTF(tf("1/s"))), Q: matrix.Zero(1, 1)}))
	assert.ErrorIs(t, unseen, statespace.ErrNoSolution)
	assert.NotErrorIs(t, unseen, lti.ErrUnstable)

	one, minus := statespace.Model{D: matrix.Identity(1)}, statespace.Model{D: matrix.MustParseRat("-1")}
	for _, err := range []error{
		errorOf(one.Feedback(minus)),
		errorOf(tf("1").Feedback(tf("-1"))),
		errorOf(lti.Loop{Plant: tf("z/(z - 0.5)"), Controller: lti.RST{R: p("1"), S: p("-1"), T: p("1")}}.Simulate(lti.Scenario{})),
		errorOf(lti.MIMOLoop{Plant: matrix.MustParseFrac("1"), Controller: matrix.MustParseFrac("-1")}.Sensitivities()),
		errorOf(lti.NewFamily(tf("s/(s + 1)"), "k/s - 1")),
	} {
		assert.ErrorIs(t, err, lti.ErrIllPosed)
		assert.ErrorIs(t, err, statespace.ErrIllPosed)
		assert.ErrorContains(t, err, "the loop is ill-posed")
	}
}

func TestResultsPrintForReading(t *testing.T) {
	third, m := big.NewRat(1, 3), matrix.MustParseRat
	gain, bound := statespace.Model{D: m("1/3")}, big.NewRat(1234, 1000)
	for _, c := range []struct {
		value          fmt.Stringer
		plain, rounded string // by %v and %.2g; the second is the first if empty
	}{
		{statespace.Riccati{Gain: m("1/3"), X: m("2"), Error: third}, "Gain =\n[1/3]\nX =\n[2]\nError = 1/3", "Gain =\n[0.33]\nX =\n[2]\nError = 0.33"},
		{statespace.Loop{Plant: gain, Controller: gain}, "Plant:\nD =\n[1/3]\nController:\nD =\n[1/3]", "Plant:\nD =\n[0.33]\nController:\nD =\n[0.33]"},
		{statespace.Reduction{Model: gain, Error: bound}, "order 0, with an error of at most 1.234", ""},
		{statespace.Robust{Lower: bound, Upper: bound, Tight: true}, "this loop's norm is at most 1.234, and no controller's is below 1.234", ""},
		{identify.Model{Plant: lti.MustParse("1/(s + 1/3)"), Fit: 0.98765}, "1/(s + 0.333333); fit 98.77%", "1/(s + 0.33); fit 98.77%"},
		{
			tune.Design{Gains: lti.PID{Kp: third}, Bound: bound},
			"Kp = 1/3, Ki = 0, Kd = 0, Tf = 0; no |Ki| above 1.234 meets the spec", "Kp = 0.33, Ki = 0, Kd = 0, Tf = 0; no |Ki| above 1.234 meets the spec",
		},
		{statespace.Riccati{}, "no Riccati solution", ""},
		{statespace.Reduction{}, "no reduction", ""},
		{identify.Model{}, "no model", ""},
	} {
		assert.Equal(t, c.plain, c.value.String())
		assert.Equal(t, cmp.Or(c.rounded, c.plain), fmt.Sprintf("%.2g", c.value))
	}
	assert.Equal(t, "iterations: 0", gpc.Report{}.String())
	assert.Equal(t, "iterations: 3; an output's limit gives way by 0.5; the terminal condition gives way by 2; the solver stopped at its bound; "+
		"rounding errors kept the plan from the least cost",
		gpc.Report{OutputExcess: 0.5, TerminalExcess: 2, Iterations: 3, Exhausted: true, Inexact: true}.String())
}

func TestAnOpenLimitIsStoredAndNeverBecomesZero(t *testing.T) {
	limits := gpc.Limits{Min: []float64{math.Inf(-1), 0.1}, Rate: []float64{}}
	var read gpc.Limits
	require.NoError(t, json.Unmarshal(must(json.Marshal(limits)), &read))
	require.Equal(t, limits, read)
	for _, text := range []string{`{"Min":[null,1]}`, `{"Min":["low"]}`, `{"Min":1}`} {
		require.Error(t, json.Unmarshal([]byte(text), &read), text)
		require.Equal(t, limits, read)
	}
}

func TestAReportRepeatsItsLimits(t *testing.T) {
	weight := lti.MustParse("1/(z - 0.5), dt = 0.1")
	limit := tune.Limit{Path: lti.ControlPath, Max: big.NewRat(9, 1), Weight: weight, Band: lti.Band{From: 1, To: 2}}
	one := poly.MustParse("1")
	report := must(tune.Check(tune.Spec{Plants: []lti.TF{weight}, Ms: limit.Max, Limits: []tune.Limit{limit}}, lti.RST{R: one, S: one}))
	ms, got := report.Plants[0].Limits[0], report.Plants[0].Limits[1]
	assert.Zero(t, ms.Weight)
	assert.Equal(t, limit.Band, got.Band)
	assert.True(t, weight.Equal(got.Weight))
	assert.NotSame(t, weight.Period, got.Weight.Period)
}
