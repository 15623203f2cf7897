package contract

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/groebner"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
	"github.com/bezout/bezout/tune"
)

// A sharedJob is a call, with the inputs that all who make it share.
type sharedJob struct {
	name  string
	input any
	run   func() (any, error)
}

func jobOn[In, Out any](name string, in In, call func(In) (Out, error)) sharedJob {
	return sharedJob{name, in, func() (any, error) { return call(in) }}
}

// sharedJobs makes its inputs anew each time, so that nothing is cached in them.
func sharedJobs() []sharedJob {
	ctx, p, tf, half := context.Background(), poly.MustParse, lti.MustParse, big.NewRat(1, 2)
	motor, lag := tf("(0.9z + 1)/(z^2 - 1.7z + 0.7)"), tf("(s + 3)/((s + 1)(s^2 + s + 2)(s + 5))")
	drive := tf("(0.1z + 0.09)/(z^2 - 1.6z + 0.6)")
	servo := diophantine.ServoSpec{Plant: drive, Response: must(diophantine.UnitResponse(drive, p("(z - 0.5)^2"))), Observer: p("z")}
	model := gpc.Model{A: p("1 + 0.6z^-1 + 0.7z^-2"), B: p("0.5 - 1.5z^-1")}
	design := must(gpc.New(model, gpc.Tuning{N2: 5, Lambda: big.NewRat(1, 1)}))
	controllerPoles, un, ud := p("(z - 0.7)(z - 0.6)(z - 0.5)"), p("0.1"), p("1")
	wiggly, root := p("(s^5 - 3s + 1)(s^4 - 10s^2 + 1)(s^2 + s + 1)^2"), must(poly.ParseReal("root(x^3 - 2, 1)"))
	near := must(poly.ParseReal("root(x^3 - 2.000000000000000000000000000001, 1)"))
	family := must(lti.PIFamily(lag))
	set, conditions := must(routh.Stabilizing(ctx, family)), must(family.Conditions(ctx))
	box, safe := routh.MustParseBox("kp = [-5, 10], ki = [0, 5]"), routh.MustParseBox("kp = [0, 1], ki = [0.1, 0.5]")
	gains, gens := safe.Center(), cyclicSystem(5)
	spec := tune.Spec{Plants: []lti.TF{tf("exp(-s)/(s + 1)^2")}, Ms: big.NewRat(7, 5)}
	column := lti.MustParseMatrix("[1/(s + 1), 2/((s + 1)(s + 3)); 1/(s + 2), 1/(s + 3)]")
	tanks := must(statespace.Realize(column))
	twice := must(tanks.Parallel(tanks))
	closed := statespace.Loop{Plant: twice, Controller: must(statespace.OnError(statespace.Model{D: matrix.Identity(2)}))}
	jobs := []sharedJob{
		jobOn("Place", diophantine.PlaceSpec{Plant: lag, Poles: p("(s + 2)^8"), InternalModel: p("s")}, diophantine.Place),
		jobOn("Place, large", diophantine.PlaceSpec{Plant: tf("(s + 0.37)^20/(s - 1.13)^30"), Poles: p("(s + 2.7)^59")}, diophantine.Place),
		jobOn("Servo", servo, diophantine.Servo),
		jobOn("Observer", diophantine.ObserverSpec{Plant: tf("1/(s(s + 1))"), Sensor: tf("(s + 3)/(s + 2)"), Poles: p("(s + 5)^2")}, diophantine.Observer),
		jobOn("MISO", diophantine.MISOSpec{Controller: lti.RST{R: p("s^2 + 9s"), S: p("25s^2 + 90s + 81")}, Signals: []lti.TF{tf("s")}}, diophantine.MISO),
		jobOn("PlaceMIMO", diophantine.MIMOSpec{Plant: matrix.MustParseFrac("[1/(s-1), 1/(s-3); 1/(s-1), 0]"), Roots: []complex128{-1, -2, -1, -2}}, diophantine.PlaceMIMO),
		jobOn("gpc.New", gpc.Design{Model: model, Tuning: gpc.Tuning{N2: 40, Nu: 8, Lambda: half}}, func(d gpc.Design) (*gpc.Design, error) { return gpc.New(d.Model, d.Tuning) }),
		jobOn("gpc Factors", design, (*gpc.Design).Factors),
		jobOn("Extend", design, func(d *gpc.Design) (*gpc.Extended, error) { return d.Extend(un, ud) }),
		jobOn("WithControllerPoles", controllerPoles, design.WithControllerPoles),
		jobOn("StronglyStable", design, func(d *gpc.Design) (*gpc.Extended, error) { return d.StronglyStable(ctx) }),
		jobOn("Formulas", design, func(d *gpc.Design) (*gpc.Formulas, error) { return d.Formulas(ctx, gpc.FormulaSpec{}) }),
		jobOn("Margins", lag, lti.TF.Margins),
		jobOn("StepInfo", lag, lti.TF.StepInfo),
		jobOn("Realize", column, statespace.Realize),
		jobOn("Sample", column, func(g lti.TFMatrix) (statespace.Model, error) {
			return statespace.Sample(g, lti.Sampling{Period: half})
		}),
		jobOn("Model", twice, func(m statespace.Model) ([]any, error) {
			return []any{must(m.Minimal()), must(m.Transfer()), must(m.Zeros()), must(m.StaticGain()), must(m.H2Norm())}, nil
		}),
		jobOn("statespace.Place", tanks, func(m statespace.Model) (matrix.Rat, error) { return statespace.Place(m, p("(s + 5)^3")) }),
		jobOn("statespace.Loop", closed, func(l statespace.Loop) ([]any, error) {
			return []any{must(l.Stable()), must(l.Path(lti.LoadPath))}, nil
		}),
		jobOn("Roots", wiggly, func(q poly.Poly) ([]poly.Root, error) { return q.Roots(100) }),
		jobOn("RealRoots", wiggly, poly.Poly.RealRoots),
		jobOn("Factors", wiggly, func(q poly.Poly) ([]poly.Factor, error) { return q.Factors(), nil }),
		jobOn("Real", root, func(x poly.Real) (string, error) {
			lo, hi := x.Refine(200).Bounds()
			return fmt.Sprint(lo, hi, x.Cmp(near), x.Float64(), wiggly.SignAt(x)), nil
		}),
		jobOn("groebner.Eliminate", cyclicSystem(4), func(g []ring.Poly) ([]ring.Poly, error) { return groebner.Eliminate(ctx, g, []string{"x0"}, nil) }),
		jobOn("routh.Eliminate", must(lti.PIFamily(tf("1/(s + 1)^2"))), func(f routh.Family) (*routh.Elimination, error) { return routh.Eliminate(ctx, f, nil) }),
		jobOn("Set", gains, func(at map[string]*big.Rat) ([]any, error) {
			return []any{must(set.ComponentOf(ctx, at)), must(set.Components(ctx)), must(set.Describe(ctx))}, nil
		}),
		jobOn("Subdivide", box, func(b routh.Box) (routh.Paving, error) {
			return conditions.Subdivide(ctx, b, &routh.SubdivideOptions{Resolution: big.NewRat(1, 32)})
		}),
		jobOn("PI", spec, func(s tune.Spec) (tune.Design, error) { return tune.PI(ctx, s, nil) }),
		jobOn("PID", &tune.Options{Within: safe, Tf: half}, func(o *tune.Options) (tune.Design, error) { return tune.PID(ctx, spec, o) }),
		jobOn("Pave", safe, func(b routh.Box) (routh.Paving, error) {
			return tune.Pave(ctx, spec, b, &tune.PaveOptions{MaxBoxes: 100})
		}),
		jobOn("Robust", safe, func(b routh.Box) (routh.Robustness, error) { return family.Robust(ctx, b, nil) }),
		jobOn("BestDecay", must(lti.PFamily(lag)), func(f routh.Family) (routh.Decay, error) {
			best, _, err := routh.BestDecay(ctx, f, nil)
			return best, err
		}),
	}
	jobs = slices.Concat(jobs, modelJobs(), logJobs(), deadTimeJobs())
	for _, digits := range []int{0, 300} {
		jobs = append(jobs,
			jobOn(fmt.Sprint("Spectral ", digits), diophantine.SpectralSpec{A: p("s^3 + 2s - 1"), B: p("s + 3"), Rho: half, Digits: digits}, diophantine.Spectral),
			jobOn(fmt.Sprint("LQG ", digits), diophantine.LQGSpec{Plant: motor, Noise: p("z^2 - 0.7z + 0.1"), Rho: half, Digits: digits}, diophantine.LQG),
			jobOn(fmt.Sprint("Discretize ", digits), lti.Sampling{Period: half, Digits: digits}, lag.Discretize),
			jobOn(fmt.Sprint("Discretize, matched ", digits), lti.Sampling{Period: half, Method: lti.Matched, Digits: digits}, lag.Discretize))
	}
	for _, opts := range []*groebner.Options{{}, {Probabilistic: true}} {
		jobs = append(jobs, jobOn(fmt.Sprint("Basis, probabilistic ", opts.Probabilistic), gens, func(g []ring.Poly) ([]ring.Poly, error) { return groebner.Basis(ctx, g, opts) }))
	}
	return jobs
}

// modelJobs are the designs for a plant with two inputs and outputs, and what runs them.
func modelJobs() []sharedJob {
	type model = statespace.Model
	ctx, half, ones := context.Background(), big.NewRat(1, 2), []float64{1, 1}
	plant, unit := must(statespace.Realize(lti.MustParseMatrix("[1/(s + 1), 2/(s + 1); 0, 1/(s + 3)]"))), model{D: matrix.Identity(1)}
	sampled := must(plant.Discretize(lti.Sampling{Period: half, Digits: 4}))
	loop, tuning := must(statespace.LQG(statespace.LQGSpec{Plant: sampled})), gpc.MIMOTuning{N2: 4, Nu: 2, MoveWeights: []*big.Rat{half, half}}
	design, step := must(gpc.NewMIMO(sampled, tuning)), statespace.Scenario{Samples: 5, Reference: []lti.Signal{lti.Step(9, 0), lti.Step(1, 1)}}
	return []sharedJob{
		jobOn("statespace.LQG", statespace.LQGSpec{Plant: plant, Integral: matrix.Identity(2)}, statespace.LQG),
		jobOn("Mixed", statespace.MixedSpec{Plant: plant, Output: unit, Control: unit, Slack: half}, func(s statespace.MixedSpec) (statespace.Robust, error) { return statespace.Mixed(ctx, s) }),
		jobOn("LoopShape", statespace.ShapeSpec{Plant: plant}, func(s statespace.ShapeSpec) (statespace.Robust, error) { return statespace.LoopShape(ctx, s) }),
		jobOn("Model in time and frequency", plant, func(m model) ([]any, error) {
			return []any{
				fmt.Sprint(m.Peak()), must(m.SingularValues(1)), must(m.Reduce(statespace.ReduceSpec{Order: 1})),
				must(m.Discretize(lti.Sampling{Period: half})), must(m.StepResponse(lti.Grid{Points: 3})),
			}, nil
		}),
		jobOn("a running Loop", loop, func(l statespace.Loop) ([]any, error) {
			source := must(l.Controller.CSource("c", lti.Float32(), &statespace.RunOptions{Max: ones}))
			return []any{source, must(l.Simulate(step)), must(l.Certify(lti.Float32(), routh.Region{})), must(l.DiskMargin(statespace.AtInputs))}, nil
		}),
		jobOn("NewMIMO", tuning, func(t gpc.MIMOTuning) (*gpc.MIMODesign, error) { return gpc.NewMIMO(sampled, t) }),
		jobOn("Constrain", gpc.Limits{Max: ones, Rate: ones, OutputMax: ones}, func(l gpc.Limits) (statespace.Trace, error) {
			return must(design.Constrain(l)).Simulate(sampled, step)
		}),
	}
}

func logJobs() []sharedJob {
	ctx, orders := context.Background(), identify.Orders{A: 1, Terms: 1}
	return []sharedJob{
		jobOn("Data", lagLog(1, 1), func(d identify.Data) ([]any, error) {
			return []any{d.Centered(), must(d.Around(1, 2)), must(d.Resample(big.NewRat(2, 1))), must(identify.Rank(ctx, d, orders))}, nil
		}),
		jobOn("fits", lagLog(1, 1), func(d identify.Data) ([]any, error) {
			return []any{
				must(must(identify.ARX(d, orders)).Judge(d)), must(identify.OutputError(ctx, d, orders)),
				must(identify.ARMAX(ctx, d, identify.Orders{A: 1, Terms: 1, C: 1})), must(must(identify.Process(ctx, d, 1)).Judge(d)),
			}, nil
		}),
	}
}

func deadTimeJobs() []sharedJob {
	ctx, p, half := context.Background(), poly.MustParse, big.NewRat(1, 2)
	plant, within := lti.MustParse("exp(-s)/(s + 1)"), routh.Interval{Lo: half, Hi: big.NewRat(5, 1)}
	pi, spec := lti.RST{R: p("s"), S: p("0.3s + 0.3"), T: p("0.3")}, tune.Spec{Plants: []lti.TF{plant}, Ms: big.NewRat(2, 1)}
	return []sharedJob{
		jobOn("Quasi", poly.MustParseQuasi("s + 1 + 2exp(-s)"), func(q poly.Quasi) ([]any, error) {
			return []any{must(routh.CountQuasi(q)), must(routh.StableDelays(ctx, q, within)), must(routh.QuasiRoots(ctx, q, big.NewRat(-1, 1)))}, nil
		}),
		jobOn("a dead time", plant, func(g lti.TF) ([]any, error) {
			return []any{must(g.Margins()), must(g.StableGains(ctx, within)), must(must(g.Discretize(lti.Sampling{Period: half})).Continuous(lti.Sampling{}))}, nil
		}),
		jobOn("a Loop with a dead time", lti.Loop{Plant: plant, Controller: pi}, func(l lti.Loop) ([]any, error) {
			return []any{fmt.Sprint(l.Peak(lti.OutputPath, lti.Band{})), must(l.StepInfo(lti.LoadPath))}, nil
		}),
		jobOn("Shape", tune.Form{Order: 1, InternalModel: p("s"), Start: pi}, func(f tune.Form) (lti.RST, error) { return tune.Shape(ctx, spec, f) }),
		jobOn("Implement", spec, func(s tune.Spec) ([]any, error) {
			c, report, err := tune.Implement(s, pi, half, lti.Float32())
			return []any{c, report}, err
		}),
	}
}

// cyclicSystem returns the equations of the cyclic n-roots, whose cost grows steeply with n.
func cyclicSystem(n int) []ring.Poly {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("x", i)
	}
	r := ring.MustNew(ring.GRevLex(), names...)
	gens := make([]ring.Poly, n)
	for i := range n {
		product := r.MustParse("1")
		for k := range n {
			product = product.Mul(r.MustParse(names[(i+k)%n]))
			gens[k] = gens[k].Add(product)
		}
	}
	gens[n-1] = gens[n-1].Sub(r.Constant(big.NewRat(int64(n), 1)))
	return gens
}

// severalThreads makes the parallel paths run, on a machine with one processor too.
func severalThreads(t *testing.T) {
	before := runtime.GOMAXPROCS(4)
	t.Cleanup(func() { runtime.GOMAXPROCS(before) })
}

func TestSharedInputsGiveTheSameResultsAsAlone(t *testing.T) {
	severalThreads(t)
	text := func(x any) string { return string(must(json.Marshal(x))) }
	alone := sharedJobs()
	for i, job := range sharedJobs() {
		t.Run(job.name, func(t *testing.T) {
			before := text(alone[i].input)
			var (
				results [4]any
				errs    [4]error
				running sync.WaitGroup
			)
			start := make(chan struct{})
			for k := range results {
				running.Add(1)
				go func() {
					defer running.Done()
					<-start
					results[k], errs[k] = job.run()
				}()
			}
			close(start)
			running.Wait()
			want, err := alone[i].run()
			require.NoError(t, err)
			require.NotEqual(t, "{}", text(want), "the text must show the result")
			for k, got := range results {
				require.NoError(t, errs[k])
				assert.Equal(t, text(want), text(got))
			}
			assert.Equal(t, before, text(job.input), "the input has changed")
		})
	}
}
