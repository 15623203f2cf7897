package contract

import (
	"context"
	"encoding"
	"encoding/json"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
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

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// runningLoop returns a sampled lag under a PI controller, in state space.
func runningLoop() statespace.Loop {
	m := matrix.MustParseRat
	return statespace.Loop{
		Plant:      statespace.Model{A: m("0.5"), B: m("1"), C: m("1"), Var: poly.Z},
		Controller: statespace.Model{A: m("1"), B: m("[0.1 -0.1]"), C: m("1"), D: m("[0.2 -0.2]"), Var: poly.Z},
	}
}

// samples returns a value of each type that can be stored.
func samples() []any {
	ctx, p, tf, half := context.Background(), poly.MustParse, lti.MustParse, big.NewRat(1, 2)
	r := ring.MustNew(ring.Block(1, ring.Lex(), ring.GRevLex()), "s", "a", "b")
	region := must(routh.ParseRegion("halfplane(-0.1) and sector(0.1) and disc(-1, 100)"))
	family := must(routh.Family{Char: r.MustParse("s^2 + a s + b"), Var: poly.S}.Restrict("a < 3"))
	gain := must(lti.PFamily(tf("1/(s^3 + 2s^2 + 2s + 1)")))
	set := must(routh.Stabilizing(ctx, must(gain.Restrict("kp^2 < 2"))))
	box := routh.MustParseBox("a = [-1, 1], b = [1/3, 2]")
	decay, _, _ := routh.BestDecay(ctx, gain, nil)
	motor := tf("(0.1z + 0.09)/(z^2 - 1.6z + 0.6), dt = 0.5")
	place := diophantine.PlaceSpec{Plant: tf("1/(s + 1)"), Poles: p("(s + 2)^2"), InternalModel: p("s"), Region: region}
	servo := diophantine.ServoSpec{Plant: motor, Response: must(diophantine.UnitResponse(motor, p("(z - 0.5)^2"))), Observer: p("z")}
	loop := lti.Loop{Plant: motor, Controller: must(diophantine.Servo(servo)).Controller}
	observer := diophantine.ObserverSpec{Plant: tf("1/s^2"), Sensor: tf("1"), Poles: p("s + 5")}
	miso := diophantine.MISOSpec{Controller: must(diophantine.Place(place)), Signals: []lti.TF{tf("s")}}
	lqg := diophantine.LQGSpec{Plant: tf("1/(z - 0.5)"), Noise: p("z"), Rho: half, Digits: 6}
	spectral := diophantine.SpectralSpec{A: p("s + 1"), B: p("1"), Rho: half, Digits: 6}
	mimo := diophantine.MIMOSpec{Plant: matrix.MustParseFrac("[1/s, 1/(s - 1)]"), Roots: []complex128{-1 + 1i, -2, -3}}
	mimoLoop := lti.MIMOLoop{Plant: mimo.Plant, Controller: matrix.MustParseFrac("[-1; 4]")}
	design := must(gpc.New(gpc.Model{A: p("1 - 0.8z^-1"), B: p("0.4 + 0.6z^-1")}, gpc.Tuning{N2: 3, Lambda: half}))
	held := must(gpc.New(design.Model, gpc.Tuning{N2: 3, Lambda: half, Terminal: 2}))
	several := must(gpc.NewMIMO(must(statespace.Realize(lti.MustParseMatrix("[1/(z - 0.5), 1/z]"))),
		gpc.MIMOTuning{N2: 2, MoveWeights: []*big.Rat{half, half}, Terminal: 1, Filters: []poly.Poly{p("1 - 0.5z^-1")}}))
	unit := routh.Interval{Lo: half, Hi: big.NewRat(1, 1)}
	spec := tune.Spec{
		Plants: []lti.TF{tf("1/(s + 1)"), tf("-1/(s + 1)")}, Ms: big.NewRat(2, 1),
		Limits: []tune.Limit{{Path: lti.ControlPath, Max: half, Weight: tf("s"), Band: lti.Band{From: 1}}},
	}
	report := must(tune.Check(spec, miso.Controller))
	search := tune.Options{Within: routh.MustParseBox("kp = [0.5, 0.5], ki = [0, 0.5]"), Tf: half}
	tuned := must(tune.PI(ctx, tune.Spec{Plants: spec.Plants[:1], Ms: spec.Ms}, &search))
	inf, orders := math.Inf(1), identify.Orders{A: 2, Terms: 2, C: 1, Delay: 1}
	tanks := must(statespace.Realize(lti.MustParseMatrix("[1/(s + 1), 1/3; 0, 2/(s + 2)]")))
	return []any{
		p("1/3*s^2 - 2.5s + 1e-30"), p("1 - 0.7z^-1"), poly.Poly{}, poly.ZInv, must(poly.ParseFrac("(z + 1)/(3z^2 - 1)")), must(poly.ParseReal("root(x^2 - 2, 1)")),
		poly.MustParseQuasi("s^2 + 1/3 - 2exp(-0.5s) + (s - 1e-30) exp(-4s/3)"), poly.Quasi{}, lti.LoadPath,
		p("s^2").Factors()[0], must(p("s^2 - 2").RealRoots())[1], must(p("s^2 + 2s + 5").Roots(5))[0],
		r, r.MustParse("s a^2 - b/3"), must(r.ParseFrac("a/(2s + b)")), r.MustParse("2a").Lead(), r.MustParse("a^2").SquareFree()[0],
		matrix.MustParseRat("[1/3 0; -2.5 1]"), matrix.MustParseRat("zeros(2, 0)"), matrix.MustParsePoly("[s+1 0; 1 s^2]"), mimo.Plant, must(matrix.ParseSymbolic(r, "[a 1; 0 b]")),
		must(groebner.GenericBasis(ctx, []ring.Poly{r.MustParse("a s - b")}, []string{"a", "b"}, nil)),
		region, routh.Region{}, routh.Counts{Inside: 1, Boundary: 2}, must(routh.Tabulate(p("s^3 + s^2 + s + 1"))), must(region.Split(p("s^2 - 1"))),
		family, must(family.Conditions(ctx)), must(family.Tabulate(ctx)), *must(routh.Eliminate(ctx, family, nil)), box, unit,
		must(must(family.Conditions(ctx)).Subdivide(ctx, box, &routh.SubdivideOptions{Resolution: half})),
		must(set.Components(ctx))[0], must(set.Intervals(ctx))[0], decay, must(family.Robust(ctx, box, nil)), must(routh.KharitonovAscending(poly.S, unit, unit)),
		motor, tf("exp(-2.5s) * 3/(10s + 1)"), lti.TF{}, loop, loop.Controller, must(miso.Controller.PID(nil)), must(loop.Sensitivities()), mimoLoop, must(mimoLoop.Sensitivities()),
		lti.Sampling{Period: half, Method: lti.Tustin, Prewarp: half}, must(tf("1/(s + 1)^3").Margins()), must(tf("1/(s + 1)").Margins()), must(tf("1/(s + 1)").StepInfo()),
		must(motor.StepResponse(lti.Grid{Points: 3})), lti.Float32(), lti.CutAt(3), lti.Cut{}, must(loop.Certify(lti.FixedPoint(16, 12), routh.Region{})),
		lti.RunOptions{Min: -1, Max: 1, AntiWindup: p("z - 0.5")},
		statespace.ShapeSpec{Plant: tanks, Before: statespace.Model{D: matrix.Identity(1)}, Slack: half},
		statespace.WeightSpec{Low: big.NewRat(3, 1), Crossover: half, High: half, Period: half},
		statespace.Robust{Loop: runningLoop(), Lower: half, Upper: half, Tight: true},
		statespace.MixedSpec{Plant: tanks, Output: statespace.Model{D: matrix.Identity(1)}, Slack: big.NewRat(1, 10)},
		runningLoop(), statespace.RunOptions{Min: []float64{-1}, Max: []float64{1}}, must(runningLoop().Certify(lti.Float32(), routh.Region{})),
		must(runningLoop().Simulate(statespace.Scenario{Samples: 2, Reference: []lti.Signal{lti.Step(1, 0)}})),
		lti.StandardPID{K: half, Ti: half, Td: half, N: half}, must(lti.PID{Kp: big.NewRat(3, 1), Ki: half, Kd: half, Tf: half}.Series()),
		must(loop.Simulate(lti.Scenario{Samples: 2, Reference: lti.Step(1, 0)})), must(loop.SimulateExact(lti.Scenario{Samples: 2, Reference: lti.Step(1, 0)})),
		lti.MustParseMatrix("[2exp(-s)/(5s + 1), 1/(s + 1); 0, 3]"), lti.MustParseMatrix("[z^-2/(1 - 0.5z^-1), 1], dt = 0.5"), lti.TFMatrix(nil),
		tanks, must(statespace.FromTF(motor)), statespace.Loop{Plant: tanks, Controller: must(statespace.OnError(statespace.Model{D: matrix.Identity(2)}))},
		statespace.ReduceSpec{Order: 1, Error: big.NewRat(1, 2), Residualize: true}, must(tanks.Reduce(statespace.ReduceSpec{Static: true})),
		must(diophantine.Solve(p("s"), p("s + 1"), p("1"))), place, servo, must(diophantine.Servo(servo)), observer, must(diophantine.Observer(observer)),
		miso, must(diophantine.MISO(miso))[0], lqg, must(diophantine.LQG(lqg)), spectral, must(diophantine.Spectral(spectral)), mimo, must(diophantine.PlaceMIMO(mimo)),
		must(diophantine.SolveLeft(matrix.MustParsePoly("s"), matrix.MustParsePoly("1"), matrix.MustParsePoly("s + 1"))),
		spec, report, report.Plants[0].Limits[1], search, tuned, tune.PaveOptions{Tf: half, Resolution: half, MaxBoxes: 9},
		identify.Report{
			Fit: 0.5, Residuals: identify.Correlation{First: 1, Values: []float64{0.25}, Limit: 0.5},
			Parameters: []identify.Parameter{{Name: "K", Value: 2, StandardError: 0.1}}, Plants: spec.Plants,
		},
		held.Tuning, several.Tuning, *several,
		lti.Band{From: 1, To: inf}, spec.Limits[0], report.Plants[0], tune.Form{Order: 2, InternalModel: p("s"), Notch: p("s^2 + 4"), Start: miso.Controller},
		gpc.Limits{Min: []float64{-inf, 0}, Max: []float64{1, inf}, OutputMax: []float64{inf}}, statespace.RunOptions{Min: []float64{-inf}, Rate: []float64{inf}},
		statespace.DiskMargin{Alpha: 2, MaxGain: inf, Phase: 90, Frequency: inf}, statespace.Riccati{Gain: tanks.D, X: tanks.B, Error: half},
		statespace.LQRSpec{Plant: tanks, Q: tanks.B, R: tanks.C, CrossWeight: tanks.D}, statespace.KalmanSpec{Plant: tanks, W: tanks.B, V: tanks.C, CrossCovariance: tanks.D},
		statespace.LQGSpec{Plant: tanks, Q: tanks.B, R: tanks.C, W: tanks.B, V: tanks.C, Integral: tanks.B, CrossWeight: tanks.D, CrossCovariance: tanks.D},
		statespace.AtBoth, diophantine.LeastPeak, routh.QuasiCounts{Boundary: 1, Outside: 2, Infinite: true}, poly.QuasiTerm{Poly: p("s + 1"), Delay: half},
		identify.Data{Time: []float64{0, 0.5}, U: []float64{0, 1}, Y: []float64{0.1, 0.2}, Period: half}, identify.Columns{Time: "t", Input: "valve", Output: "3"},
		identify.Model{Plant: motor.ToZInv(), Noise: p("1 - 0.5z^-1"), Fit: 0.75, Orders: orders}, orders,
		identify.Parameter{Name: "K", Value: 2, StandardError: 0.1}, identify.Correlation{First: -1, Values: []float64{0.25}, Limit: 0.5},
		gpc.Extended{Un: p("1"), Ud: p("1"), Controller: design.Controller, Offset: half, LoadOffset: half, Impractical: "the offset is large"},
		*must(gpc.New(design.Model, gpc.Tuning{N2: 3, Lambda: half, Digits: 4})),
		gpc.Limits{Min: []float64{-1}, Max: []float64{1}, Rate: []float64{0.5}, OutputMin: []float64{0}, OutputMax: []float64{2}},
		gpc.Report{OutputExcess: 1, TerminalExcess: 2, Iterations: 3, Exhausted: true, Inexact: true},
		identify.Candidate{Orders: identify.Orders{A: 1, Terms: 2, Delay: 3}, Residual: 0.5, Score: 0.75},
		identify.RecursiveOptions{Forgetting: 0.5, Covariance: 2, DeadZone: 1, Period: half}, identify.PRBSOptions{Bits: 3, Hold: 2, Amplitude: 1, Offset: 5},
		design.Model, design.Tuning, *design, must(design.Predictor(2)), must(design.Factors()), *must(design.Extend(p("0.1"), p("1"))), *must(design.Formulas(ctx, gpc.FormulaSpec{})),
	}
}

// reloaded returns the JSON of the value that a text loads as.
func reloaded(t *testing.T, of reflect.Type, text string) string {
	value, decoder := reflect.New(of).Interface(), json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	require.NoError(t, decoder.Decode(value), "%v %s", of, text)
	return string(must(json.Marshal(value)))
}

// within reports whether all that one decoded JSON value says is in another, which
// may have further fields.
func within(old, now any) bool {
	switch old := old.(type) {
	case map[string]any:
		fields, ok := now.(map[string]any)
		for name, value := range old {
			ok = ok && within(value, fields[name])
		}
		return ok
	case []any:
		list, ok := now.([]any)
		return ok && slices.EqualFunc(old, list, within)
	}
	return old == now
}

// Each line of testdata/stored.txt is a type and a value as a release stored it.
func TestWhatWasStoredStillLoadsWhole(t *testing.T) {
	var now []string
	known := map[string]reflect.Type{}
	for _, value := range samples() {
		of, text := reflect.TypeOf(value), string(must(json.Marshal(value)))
		known[of.String()], now = of, append(now, of.String()+"\t"+text)
		require.Equal(t, text, reloaded(t, of, text))
		require.NotContains(t, text, "{}", "%v loses a value", of)
	}
	lines, _ := recorded(t, "stored.txt", now)
	for name := range known {
		assert.True(t, slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, name+"\t") }),
			"%s has no stored sample; add one with: go test ./internal/dev/contract -record", name)
	}
	for _, line := range lines {
		name, text, _ := strings.Cut(line, "\t")
		require.Contains(t, known, name)
		var old, loaded any
		require.NoError(t, json.Unmarshal([]byte(text), &old))
		require.NoError(t, json.Unmarshal([]byte(reloaded(t, known[name], text)), &loaded))
		assert.True(t, within(old, loaded), "%s\nloads as %v", line, loaded)
	}
}

// Whatever a type's own UnmarshalJSON cannot keep is an error, even without
// DisallowUnknownFields, and leaves the value as it was.
func TestOwnUnmarshallersDropNothing(t *testing.T) {
	tried := 0
	for _, sample := range append(samples(), lti.Margin{Value: 2, Frequency: 3}) {
		value, own := reflect.New(reflect.TypeOf(sample)).Interface().(json.Unmarshaler)
		if !own {
			continue
		}
		tried++
		text := string(must(json.Marshal(sample)))
		require.NoError(t, value.UnmarshalJSON([]byte(" "+text+"\n")))
		name := strings.Split(text, `"`)[1]
		bad := []string{
			`{"Unknown":1,` + text[1:], `{"` + name + `":null,` + text[1:], `{"` + strings.ToLower(name) + `":null,` + text[1:],
			text + text, text + "]", text[:len(text)-1], "[" + text + "]", "1", "",
		}
		if strings.Contains(text, "[-2,0]") {
			for _, root := range []string{"[-1,-2,-3]", "[-2]", "[]", "null", "[-2,null]", "-2", `["-2","0"]`} {
				bad = append(bad, strings.Replace(text, "[-2,0]", root, 1))
			}
		}
		for _, data := range bad {
			assert.Error(t, value.UnmarshalJSON([]byte(data)), "%T %s", sample, data)
		}
		require.NoError(t, value.UnmarshalJSON([]byte("null")))
		require.Equal(t, text, string(must(json.Marshal(value))))
	}
	require.GreaterOrEqual(t, tried, 4)
}

func TestOwnTextsDropNothing(t *testing.T) {
	for _, sample := range append(samples(), lti.Tustin) {
		value, own := reflect.New(reflect.TypeOf(sample)).Interface().(encoding.TextUnmarshaler)
		if !own {
			continue
		}
		text := string(must(sample.(encoding.TextMarshaler).MarshalText()))
		require.NoError(t, value.UnmarshalText([]byte(text)))
		for _, rest := range []string{")", " ]", " ?", ", dt = 1, dt = 2", ", a = [0, 1], a = [2, 3]", "\x00 1"} {
			assert.Error(t, value.UnmarshalText([]byte(text+rest)), "%T %q", sample, text+rest)
			require.Equal(t, text, string(must(value.(encoding.TextMarshaler).MarshalText())), "%T %q", sample, rest)
		}
	}
}

func TestWhatCannotBeStoredSaysSo(t *testing.T) {
	for _, value := range []any{lti.Scenario{}, new(routh.Set)} {
		_, err := json.Marshal(value)
		assert.ErrorContains(t, err, "cannot be stored")
	}
}
