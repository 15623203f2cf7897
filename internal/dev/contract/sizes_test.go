package contract

import (
	"context"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
	"github.com/bezout/bezout/tune"
)

// Each call is past a limit of docs/limits.md. What it allocates in all bounds its memory, and is a measure
// of its work that does not depend on the machine.
func TestASizePastALimitIsRefusedInLittleMemory(t *testing.T) {
	const mostBytes = 64 << 20
	ctx, p, tf, one := context.Background(), poly.MustParse, lti.MustParse, big.NewRat(1, 1)
	lags := func(n int, v poly.Var) statespace.Model {
		identity := matrix.Identity(n)
		return statespace.Model{A: identity.Scale(big.NewRat(-1, 2)), B: identity.Slice(0, n, 0, 1), C: identity.Slice(0, 1, 0, n), Var: v}
	}
	unit, small, large, sampled := statespace.Model{D: matrix.Identity(1)}, lags(1, poly.Z), lags(201, poly.S), lags(401, poly.Z)
	wide := statespace.Model{A: small.A, B: matrix.Zero(1, 2001), C: small.C, Var: poly.Z}
	loop := func(plant string) lti.Loop {
		return lti.Loop{Plant: tf(plant), Controller: lti.RST{R: p("1"), S: p("1"), T: p("1")}}
	}
	spec := func(plant string, copies int) tune.Spec {
		return tune.Spec{Plants: slices.Repeat([]lti.TF{tf(plant)}, copies), Ms: big.NewRat(2, 1)}
	}
	constrain := func(model string, tuning gpc.Tuning) func() error {
		design := must(gpc.New(must(gpc.NewModel(tf(model))), tuning))
		return func() error { return refusal(design.Constrain(gpc.Limits{})) }
	}
	within, logged, box := routh.Interval{Lo: new(big.Rat), Hi: big.NewRat(1e9, 1)}, lagLog(1, 1), routh.MustParseBox("kp = [0, 1], ki = [0, 1]")
	long := identify.Data{Period: one, U: slices.Repeat(logged.U, 2000), Y: slices.Repeat(logged.Y, 2000)}
	for what, call := range map[string]func() error{
		"CountQuasi": func() error { return refusal(routh.CountQuasi(poly.MustParseQuasi("s + 1e12exp(-s)"))) },
		"StableDelays": func() error {
			return refusal(routh.StableDelays(ctx, poly.MustParseQuasi("s + exp(-s) + exp(-1.001s)"), within))
		},
		"QuasiRoots": func() error {
			return refusal(routh.QuasiRoots(ctx, poly.MustParseQuasi("s + exp(-s)"), big.NewRat(-1e7, 1)))
		},
		"StableGains": func() error { return refusal(tf("1/(s + 1)^301").StableGains(ctx, within)) },
		"Margins":     func() error { return refusal(tf("1e6exp(-s)/s").Margins()) },
		"Peak, order": func() error { return errOfThree(loop("exp(-s)/(s + 1)^101").Peak(lti.OutputPath, lti.Band{})) },
		"Peak, delay": func() error { return errOfThree(loop("exp(-1e151s)/s").Peak(lti.OutputPath, lti.Band{})) },
		"response, order": func() error {
			return refusal(loop("exp(-s)/(s + 2)^65").StepResponse(lti.LoadPath, lti.Grid{Duration: 1}))
		},
		"response, points": func() error { return refusal(loop("exp(-s)/s").StepResponse(lti.LoadPath, lti.Grid{Points: 1e9})) },
		"Continuous":       func() error { return refusal(tf("1/(z - 0.5)^201, dt = 1").Continuous(lti.Sampling{})) },

		"Validate": wide.Validate,
		"Realize":  func() error { return refusal(statespace.Realize(lti.MustParseMatrix("[z^-9999, z^-1]"))) },
		"Sample": func() error {
			return refusal(statespace.Sample(lti.MustParseMatrix("[exp(-1e9s)/s]"), lti.Sampling{Period: one}))
		},
		"digits": func() error { return refusal(lags(1, poly.S).Discretize(lti.Sampling{Period: one, Digits: 1e9})) },
		"Mixed": func() error {
			return refusal(statespace.Mixed(ctx, statespace.MixedSpec{Plant: large, Output: unit, Control: unit}))
		},
		"LoopShape": func() error { return refusal(statespace.LoopShape(ctx, statespace.ShapeSpec{Plant: large})) },
		"Reduce":    func() error { return refusal(large.Reduce(statespace.ReduceSpec{Order: 1})) },
		"Simulate":  func() error { return refusal(runningLoop().Simulate(statespace.Scenario{Samples: 1e9})) },
		"points":    func() error { return refusal(small.StepResponse(lti.Grid{Points: 1e9})) },

		"PI, order":   func() error { return refusal(tune.PI(ctx, spec("1/(s + 1)^101", 1), nil)) },
		"PID, plants": func() error { return refusal(tune.PID(ctx, spec("1/(s + 1)", 1001), nil)) },
		"Pave": func() error {
			return refusal(tune.Pave(ctx, spec("1/(s + 1)", 1), box, &tune.PaveOptions{MaxBoxes: 1e9}))
		},
		"Shape":       func() error { return refusal(tune.Shape(ctx, spec("1/(s + 1)", 1), tune.Form{Order: 31})) },
		"Shape plant": func() error { return refusal(tune.Shape(ctx, spec("1/(s + 1)^201", 1), tune.Form{Order: 1})) },
		"Shape delay": func() error { return refusal(tune.Shape(ctx, spec("z^-5001", 1), tune.Form{Order: 1})) },

		"NewMIMO, states":  func() error { return refusal(gpc.NewMIMO(sampled, gpc.MIMOTuning{N2: 1})) },
		"NewMIMO, horizon": func() error { return refusal(gpc.NewMIMO(small, gpc.MIMOTuning{N2: 1001, Nu: 1})) },
		"NewMIMO, moves":   func() error { return refusal(gpc.NewMIMO(small, gpc.MIMOTuning{N2: 401, Nu: 401})) },
		"Terminal":         func() error { return refusal(gpc.NewMIMO(small, gpc.MIMOTuning{N2: 2, Terminal: 1e9})) },
		"Digits": func() error {
			return refusal(gpc.New(gpc.Model{A: p("1"), B: p("1")}, gpc.Tuning{N2: 1, Digits: 1001}))
		},
		"Constrain": constrain("z^-1", gpc.Tuning{N2: 201, Nu: 201}),

		"ReadCSV": func() error {
			return refusal(identify.ReadCSV(strings.NewReader(strings.Repeat("1", 2<<20)), identify.Columns{Input: "1", Output: "2"}))
		},
		"Resample":  func() error { return refusal(logged.Resample(big.NewRat(1, 1e9))) },
		"PRBS":      func() error { return refusal(identify.PRBS(1e9, nil)) },
		"ARX":       func() error { return refusal(identify.ARX(long, identify.Orders{A: 101, Terms: 1})) },
		"Recursive": func() error { return refusal(identify.NewRecursive(identify.Orders{Terms: 1, Delay: 1e9}, nil)) },
		"ARMAX":     func() error { return refusal(identify.ARMAX(ctx, long, identify.Orders{A: 100, Terms: 100, C: 100})) },
		"Rank":      func() error { return refusal(identify.Rank(ctx, long, identify.Orders{A: 21, Terms: 1})) },
		"Judge":     func() error { return refusal(identify.Model{Plant: tf("z^-1/(1 - 0.1z^-1)^201")}.Judge(long)) },
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := call()
		runtime.ReadMemStats(&after)
		if assert.Error(t, err, what) {
			assert.Regexp(t, `limit|at most|more than|longer than|too many| to \d`, err.Error(), what)
		}
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(mostBytes), what)
	}
}
