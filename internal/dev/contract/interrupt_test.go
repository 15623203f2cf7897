package contract

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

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

// leavesNoGoroutine runs work, and allows the goroutines that have done their job a moment to exit.
func leavesNoGoroutine(t *testing.T, work func()) {
	t.Helper()
	before := runtime.NumGoroutine()
	work()
	for end := time.Now().Add(2 * time.Second); runtime.NumGoroutine() > before && time.Now().Before(end); {
		time.Sleep(time.Millisecond)
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before, "goroutines are left")
}

func errOfTwo[T any](_ T, err error) error           { return err }
func errOfThree[T, U any](_ T, _ U, err error) error { return err }

// Each call here needs far longer than it is given.
func TestCancellingInMidWork(t *testing.T) {
	severalThreads(t)
	type ctx = context.Context
	r := ring.MustNew(ring.GRevLex(), "s", "a", "b", "c", "d", "f")
	dense, other := r.MustParse("(s + a + b + c + d + 1)^9 + s^3 a + f"), r.MustParse("(s - 2a + 3b + c d + f)^8 + s b + 1")
	huge := routh.Family{Char: dense.Mul(r.MustParse("s^5 + a s^2 + f s + b")), Var: poly.S}
	hard := routh.Family{Char: r.MustParse("s^6 + (a + b c + 6) s^5 + (b + d^2 + 15) s^4 + (c + a f + 20) s^3 + (d + a b + 15) s^2 + (f + c + 6) s + 1 + a d"), Var: poly.S}
	set := must(routh.Stabilizing(context.Background(), hard))
	box := routh.MustParseBox("a = [-3, 3], b = [-3, 3], c = [-3, 3], d = [-3, 3], f = [-3, 3]")
	touching := routh.Family{Char: r.MustParse("s + (a^3 + b^2 c - d f + 1)^2 (a b - c^3 + d^2 f^2 - 2)^2 + (a^2 d + b c f - 1)^4 + 1e-40"), Var: poly.S}
	var entries strings.Builder
	for i := range 14 * 14 {
		fmt.Fprintf(&entries, "%d*a + %d*b + %d*c + %d*d + f^%d%c", i*i%17, i*i*i%19, i*i%23, i%29, i%3, ",;"[(i%14)/13])
	}
	m := must(matrix.ParseSymbolic(r, "["+strings.TrimSuffix(entries.String(), ";")+"]"))
	gens := cyclicSystem(9)
	x := gens[0].Ring()
	power := x.MustParse("x0^60")
	empty := must(routh.Stabilizing(context.Background(), must(hard.Restrict("a^2 + b^2 + c^2 < d f", "d f < a b"))))
	line := must(routh.Stabilizing(context.Background(), routh.Family{Char: ring.MustNew(ring.Lex(), "s", "a").MustParse("s + a^900 - 2(1000a - 1)^2"), Var: poly.S}))
	notBasis := []ring.Poly{gens[0], power}
	resonant := tune.Spec{Plants: slices.Repeat([]lti.TF{lti.MustParse("exp(-30s)/(s^2 + 0.1s + 1)^20")}, 50), Ms: big.NewRat(2, 1)}
	gains := routh.MustParseBox("kp = [-1e-20, 1e-20], ki = [0, 1e-20]")
	compensators := must(diophantine.PlaceMIMO(diophantine.MIMOSpec{
		Plant: matrix.MustParseFrac("[1/(s-1), 1/(s-3); 1/(s+2), 1/s]"), Roots: slices.Repeat([]complex128{-1, -2, -3}, 20),
	}))
	logged := identify.Data{Period: big.NewRat(1, 1)}
	for i := range 50_000 {
		logged.U, logged.Y = append(logged.U, float64(i%211*i%211)), append(logged.Y, float64(i%223*i%223))
	}
	for name, call := range map[string]func(ctx) error{
		"Process":     func(c ctx) error { return errOfTwo(identify.Process(c, logged, 2)) },
		"ARMAX":       func(c ctx) error { return errOfTwo(identify.ARMAX(c, logged, identify.Orders{A: 9, Terms: 9, C: 9})) },
		"OutputError": func(c ctx) error { return errOfTwo(identify.OutputError(c, logged, identify.Orders{A: 9, Terms: 9})) },
		"Integrating": func(c ctx) error { return errOfTwo(identify.Integrating(c, logged, 1)) },
		"Optimize":    func(c ctx) error { return errOfThree(compensators.Optimize(c, diophantine.LeastPeak)) },
		"LoopShape": func(c ctx) error {
			plant := must(statespace.FromTF(lti.MustParse("1/(s - 1)^60")))
			return errOfTwo(statespace.LoopShape(c, statespace.ShapeSpec{Plant: plant}))
		},
		"Mixed": func(c ctx) error {
			plant, one := must(statespace.FromTF(lti.MustParse("1/(s - 1)^30"))), statespace.Model{D: matrix.Identity(1)}
			return errOfTwo(statespace.Mixed(c, statespace.MixedSpec{Plant: plant, Output: one, Control: one}))
		},
		"Rank": func(c ctx) error {
			return errOfTwo(identify.Rank(c, logged, identify.Orders{A: 20, Terms: 20, Delay: 500}))
		},
		"IsBasis":     func(c ctx) error { return errOfTwo(groebner.IsBasis(c, notBasis)) },
		"ChangeOrder": func(c ctx) error { return errOfTwo(groebner.ChangeOrder(c, notBasis, x, nil)) },
		"Empty":       func(c ctx) error { return errOfTwo(empty.Empty(c)) },
		"Sample":      func(c ctx) error { return errOfThree(empty.Sample(c)) },
		"Shape": func(c ctx) error {
			spec := tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-s)/(s-1)^3")}, Ms: big.NewRat(2, 1)}
			return errOfTwo(tune.Shape(c, spec, tune.Form{Order: 20}))
		},
		"PI":                   func(c ctx) error { return errOfTwo(tune.PI(c, resonant, nil)) },
		"PID":                  func(c ctx) error { return errOfTwo(tune.PID(c, resonant, nil)) },
		"Pave":                 func(c ctx) error { return errOfTwo(tune.Pave(c, resonant, gains, nil)) },
		"Intervals":            func(c ctx) error { return errOfTwo(line.Intervals(c)) },
		"Basis":                func(c ctx) error { return errOfTwo(groebner.Basis(c, gens, nil)) },
		"Basis, probabilistic": func(c ctx) error { return errOfTwo(groebner.Basis(c, gens, &groebner.Options{Probabilistic: true})) },
		"Contains":             func(c ctx) error { return errOfTwo(groebner.Contains(c, gens, power, nil)) },
		"Dimension":            func(c ctx) error { return errOfTwo(groebner.Dimension(c, gens, nil)) },
		"groebner.Eliminate":   func(c ctx) error { return errOfTwo(groebner.Eliminate(c, gens, []string{"x0"}, nil)) },
		"GenericBasis":         func(c ctx) error { return errOfTwo(groebner.GenericBasis(c, gens, []string{"x8"}, nil)) },
		"RealSolutions":        func(c ctx) error { return errOfTwo(groebner.RealSolutions(c, gens, nil)) },
		"NormalForm":           func(c ctx) error { return errOfTwo(groebner.NormalForm(c, power, gens[:1])) },
		"Resultant":            func(c ctx) error { return errOfTwo(ring.Resultant(c, dense, other, "s")) },
		"Discriminant":         func(c ctx) error { return errOfTwo(huge.Char.Discriminant(c, "s")) },
		"Det":                  func(c ctx) error { return errOfTwo(m.Det(c)) },
		"CharPoly":             func(c ctx) error { return errOfTwo(m.CharPoly(c, "s")) },
		"Solve":                func(c ctx) error { return errOfThree(m.Solve(c, m.Transpose())) },
		"Conditions":           func(c ctx) error { return errOfTwo(huge.Conditions(c)) },
		"Tabulate":             func(c ctx) error { return errOfTwo(huge.Tabulate(c)) },
		"Stabilizing":          func(c ctx) error { return errOfTwo(routh.Stabilizing(c, huge)) },
		"routh.Eliminate":      func(c ctx) error { return errOfTwo(routh.Eliminate(c, hard, nil)) },
		"QuasiRoots": func(c ctx) error {
			return errOfTwo(routh.QuasiRoots(c, poly.MustParseQuasi("(s + exp(-s))^3"), big.NewRat(-7, 1)))
		},
		"BestDecay": func(c ctx) error { return errOfThree(routh.BestDecay(c, hard, nil)) },
		"Robust":    func(c ctx) error { return errOfTwo(touching.Robust(c, box, nil)) },
		"Subdivide": func(c ctx) error {
			return errOfTwo(set.Conditions().Subdivide(c, box, &routh.SubdivideOptions{Resolution: big.NewRat(1, 1000)}))
		},
		"Components":  func(c ctx) error { return errOfTwo(set.Components(c)) },
		"ComponentOf": func(c ctx) error { return errOfTwo(set.ComponentOf(c, box.Center())) },
		"Describe":    func(c ctx) error { return errOfTwo(set.Describe(c)) },
		"Range":       func(c ctx) error { return errOfThree(set.Range(c, "a")) },
		"SafeBox":     func(c ctx) error { return errOfThree(set.SafeBox(c, box)) },
		"StableDelays": func(c ctx) error {
			return errOfTwo(routh.StableDelays(c, poly.MustParseQuasi("(s + 1.234567)^3 + 2.34567exp(-s) + 3.45678s exp(-1.99s)"), routh.MustParseBox("tau = [0, 9]")["tau"]))
		},
		"StableGains": func(c ctx) error {
			return errOfTwo(lti.MustParse("exp(-3000s)/(s^2 + 0.1s + 1)^20").StableGains(c, routh.MustParseBox("k = [-1, 1]")["k"]))
		},
		"SymbolicFormulas": func(c ctx) error {
			return errOfTwo(gpc.SymbolicFormulas(c, gpc.Orders{B: 3, C: 1}, gpc.FormulaSpec{}))
		},
	} {
		t.Run(name, func(t *testing.T) {
			leavesNoGoroutine(t, func() {
				c, cancel := context.WithCancel(context.Background())
				defer cancel()
				defer time.AfterFunc(15*time.Millisecond, cancel).Stop()
				assert.ErrorIs(t, call(c), context.Canceled)
			})
		})
	}
}

// Each call here reports its progress to tick, which panics or cancels.
func TestInterruptingFromProgress(t *testing.T) {
	severalThreads(t)
	type ctx = context.Context
	basis := func(tick func()) *groebner.Options {
		return &groebner.Options{Progress: func(groebner.Progress) { tick() }}
	}
	gens, family := cyclicSystem(5), must(lti.PIFamily(lti.MustParse("(s + 3)/((s + 1)(s^2 + s + 2))")))
	lex := ring.MustNew(ring.Lex(), gens[0].Ring().Vars()...)
	var lexGens []ring.Poly
	for _, g := range gens {
		lexGens = append(lexGens, must(lex.Convert(g)))
	}
	conditions, box := must(family.Conditions(context.Background())), routh.MustParseBox("kp = [-5, 10], ki = [0, 5]")
	touching := routh.Family{Char: ring.MustNew(ring.Lex(), "s", "kp", "ki").MustParse("s + (kp^2 - 2)^2 + (ki^2 - 3)^2"), Var: poly.S}
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("1/(s + 1)^3")}, Ms: big.NewRat(2, 1)}
	for name, call := range map[string]func(c ctx, tick func()) error{
		"Basis":      func(c ctx, tick func()) error { return errOfTwo(groebner.Basis(c, gens, basis(tick))) },
		"Basis, lex": func(c ctx, tick func()) error { return errOfTwo(groebner.Basis(c, lexGens, basis(tick))) },
		"Basis, probabilistic": func(c ctx, tick func()) error {
			opts := basis(tick)
			opts.Probabilistic = true
			return errOfTwo(groebner.Basis(c, gens, opts))
		},
		"RealSolutions": func(c ctx, tick func()) error { return errOfTwo(groebner.RealSolutions(c, gens, basis(tick))) },
		"Eliminate": func(c ctx, tick func()) error {
			return errOfTwo(routh.Eliminate(c, family, &routh.EliminateOptions{Progress: basis(tick).Progress}))
		},
		"Subdivide": func(c ctx, tick func()) error {
			return errOfTwo(conditions.Subdivide(c, box, &routh.SubdivideOptions{Progress: func(routh.Progress) { tick() }}))
		},
		"PID": func(c ctx, tick func()) error {
			return errOfTwo(tune.PID(c, spec, &tune.Options{Progress: func(routh.Progress) { tick() }}))
		},
		"Pave": func(c ctx, tick func()) error {
			return errOfTwo(tune.Pave(c, spec, box, &tune.PaveOptions{Progress: func(routh.Progress) { tick() }}))
		},
		"Robust": func(c ctx, tick func()) error {
			return errOfTwo(touching.Robust(c, box, &routh.RobustOptions{Progress: func(routh.Progress) { tick() }}))
		},
		"BestDecay": func(c ctx, tick func()) error {
			return errOfThree(routh.BestDecay(c, family, &routh.DecayOptions{Progress: func(routh.Decay) { tick() }}))
		},
	} {
		t.Run(name, func(t *testing.T) {
			// An error as the value must not be taken for the call's own failure.
			for _, value := range []any{"stop", context.Canceled} {
				leavesNoGoroutine(t, func() {
					assert.PanicsWithValue(t, value, func() { _ = call(context.Background(), func() { panic(value) }) })
				})
			}
			leavesNoGoroutine(t, func() {
				c, cancel := context.WithCancel(context.Background())
				defer cancel()
				assert.ErrorIs(t, call(c, cancel), context.Canceled)
			})
		})
	}
}

func TestASetOutlivesAPanicInEachStage(t *testing.T) {
	severalThreads(t)
	ctx, family := context.Background(), must(lti.PIDFamily(lti.MustParse("(s + 3)/((s + 1)(s^2 + s + 2)(s + 5))")))
	want := must(must(routh.Stabilizing(ctx, family)).Components(ctx))
	require.NotEmpty(t, want)
	for _, stage := range []string{"projecting", "lifting", "joining"} {
		set := must(routh.Stabilizing(ctx, family))
		failing := set.WithProgress(func(p routh.Progress) {
			if p.Stage == stage {
				panic(stage)
			}
		})
		leavesNoGoroutine(t, func() {
			assert.PanicsWithValue(t, stage, func() { _, _ = failing.Components(ctx) })
		})
		// A lock that stayed taken would use up the time.
		limited, cancel := context.WithTimeout(ctx, time.Minute)
		got, err := set.Components(limited)
		cancel()
		require.NoError(t, err, stage)
		assert.Equal(t, fmt.Sprint(want), fmt.Sprint(got), stage)
	}
}
