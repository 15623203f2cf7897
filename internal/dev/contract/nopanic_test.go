package contract

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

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

var rounds = flag.Int("rounds", 60, "calls of each function with awkward arguments")

// fallible lists the functions that return an error. Methods are found by reflection.
var fallible = []any{
	poly.Ascending[float64], poly.Ascending[*big.Rat], poly.CommonVar, poly.Descending[float64], poly.Descending[*big.Rat],
	poly.FromRoots, poly.NewFrac, poly.NewQuasi, poly.Parse, poly.ParseFrac, poly.ParseQuasi, poly.ParseReal, poly.Rat[float64], poly.Rat[*big.Rat],
	ring.CommonRing, ring.New, ring.NewFrac, ring.NewFracContext, ring.Resultant,
	matrix.Diagonal, matrix.LeftQuotient, matrix.NewFrac, matrix.NewPoly, matrix.NewRat[float64], matrix.NewRat[*big.Rat],
	matrix.NewSymbolic, matrix.ParseFrac, matrix.ParsePoly, matrix.ParseRat, matrix.ParseSymbolic, matrix.Quotients,
	matrix.RightQuotient, matrix.Wolovich, matrix.DiagonalRat[float64], matrix.DiagonalRat[*big.Rat],
	groebner.Basis, groebner.ChangeOrder, groebner.Contains, groebner.Dimension, groebner.Eliminate, groebner.GenericBasis,
	groebner.IsBasis, groebner.NormalForm, groebner.RealSolutions,
	routh.BestDecay, routh.Count, routh.CountQuasi, routh.Disc, routh.Eliminate, routh.KharitonovAscending, routh.KharitonovDescending,
	routh.ParseBox, routh.ParseRegion, routh.QuasiRoots, routh.Sector, routh.Stabilizing, routh.StableDelays, routh.Tabulate,
	lti.BesselPoles, lti.ButterworthPoles, lti.DampedPoles, lti.DiscretePoles, lti.FirstOrderFamily, lti.FromStateSpace,
	lti.FromZPK[float64], lti.FromZPK[*big.Rat], lti.NewFamily, lti.NewRunner[float32], lti.NewRunner[float64], lti.PFamily,
	lti.PIDFamily, lti.PIFamily, lti.Parse, lti.ParseFamily, lti.ParseMatrix, lti.Realize, lti.StateSpaceFamily, lti.TransferMatrix,
	statespace.FromFrac, statespace.FromRST, statespace.FromTF, statespace.ObserverLoop, statespace.OnError, statespace.Place,
	statespace.PlaceObserver, statespace.Realize, statespace.Sample,
	statespace.Kalman, statespace.LQG, statespace.LQR, statespace.LoopShape, statespace.Mixed, statespace.Weight,
	identify.ARMAX, identify.Integrating, identify.OutputError, identify.Process, identify.ReadCSV,
	diophantine.LQG, diophantine.MISO, diophantine.ObservabilityIndex, diophantine.Observer, diophantine.Place,
	diophantine.PlaceMIMO, diophantine.Servo, diophantine.SinusoidModel, diophantine.Solve, diophantine.SolveLeft,
	diophantine.SolveRight, diophantine.Spectral, diophantine.UnitResponse,
	tune.Check, tune.Implement, tune.Pave, tune.PI, tune.PID, tune.Shape,
	statespace.NewRunner[float32], statespace.NewRunner[float64],
	identify.ARX, identify.NewRecursive, identify.PRBS, identify.Rank,
	gpc.New, gpc.NewMIMO, gpc.NewModel, gpc.SymbolicFormulas,
}

// A pool holds values by their type.
type pool map[reflect.Type][]reflect.Value

// add puts in a value and all that its exported fields and elements hold.
func (p pool) add(v reflect.Value) {
	if !slices.ContainsFunc(p[v.Type()], func(w reflect.Value) bool { return reflect.DeepEqual(v.Interface(), w.Interface()) }) {
		p[v.Type()] = append(p[v.Type()], v)
	}
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() && len(exportedFields(v.Type().Elem())) > 0 {
			p.add(v.Elem())
		}
	case reflect.Struct:
		for _, i := range exportedFields(v.Type()) {
			p.add(v.Field(i))
		}
	case reflect.Slice:
		if v.Len() > 0 {
			p.add(v.Index(0))
		}
	}
}

func exportedFields(of reflect.Type) (fields []int) {
	for i := 0; of.Kind() == reflect.Struct && i < of.NumField(); i++ {
		if of.Field(i).IsExported() {
			fields = append(fields, i)
		}
	}
	return fields
}

// awkward returns sound values, which get a call past its first checks, among unsound ones.
func awkward() pool {
	ctx, p, tf := context.Background(), poly.MustParse, lti.MustParse
	r, other := ring.MustNew(ring.Block(1, ring.Lex(), ring.GRevLex()), "s", "a", "b"), ring.MustNew(ring.Lex(), "x")
	one, rst := big.NewRat(1, 1), lti.RST{R: p("z - 1"), S: p("z"), T: p("1")}
	values := append(samples(),
		-1, 0, 1, 2, 3, math.MaxInt, math.MinInt, math.MaxInt32, 0.0, -1.0, 0.5, 1e308, 5e-324, math.NaN(), math.Inf(1), math.Inf(-1),
		float32(1), float32(math.NaN()), 1i, complex(math.NaN(), 0), complex(0, math.Inf(1)), new(big.Rat), big.NewRat(-1, 1), must(poly.Rat(1e30)),
		"", "a", "b", "s", "kp", "1/0", "\xff", "a + b/s", "a > 0", "0", "[1 a]", []byte("null"), []byte("{}"), []byte(" "), poly.S, poly.Z, poly.Var("?"),
		p("1"), p("-2"), p("s"), p("z^-1"), p("x^2 + 1"), p("s - s"), tf("0"), tf("2"), tf("z^-1/(1 - z^-1)"), tf("s/(s^2 + 1)"), tf("(s - 1)/(s - 1)"), tf("z^2"),
		other, other.MustParse("x^2 - 2"), r.MustParse("0"), r.MustParse("1"), r.MustParse("a^2 - b"), ring.Lex(), ring.Block(-1, ring.Lex(), ring.Lex()),
		matrix.MustParseRat("1"), matrix.MustParseRat("0"), matrix.MustParseRat("[1; 0]"), matrix.MustParseRat("[0 1]"), matrix.MustParseRat("zeros(0, 2)"),
		matrix.MustParsePoly("0"), matrix.MustParsePoly("z"), matrix.MustParsePoly("[s s; s s]"), matrix.MustParsePoly("[1; s]"), matrix.MustParsePoly("zeros(0, 2)"),
		matrix.MustParseFrac("0"), matrix.MustParseFrac("z"), matrix.MustParseFrac("zeros(2, 0)"), must(matrix.ParseSymbolic(other, "[x 0]")),
		map[string]*big.Rat{"a": one, "b": one}, map[string]*big.Rat{"p1": one, "p2": one, "p3": one}, routh.MustParseBox("kp = [0, 1]"),
		must(routh.Stabilizing(ctx, routh.Family{Char: r.MustParse("s^2 + a s + b"), Var: poly.S})), must(routh.Stabilizing(ctx, must(lti.PFamily(tf("1/s"))))),
		must(lti.NewRunner[float32](rst, nil)), must(lti.NewRunner[float64](rst, nil)), lti.Scenario{Samples: 3, Reference: lti.Step(1, 0)},
		must(statespace.NewRunner[float32](runningLoop().Controller, nil)), must(statespace.NewRunner[float64](runningLoop().Controller, nil)),
		statespace.Scenario{Samples: 3, Reference: []lti.Signal{lti.Step(1, 0)}, Actuator: &statespace.RunOptions{Rate: []float64{1}}},
		must(must(gpc.New(gpc.Model{A: p("1 - 0.5z^-1"), B: p("1")}, gpc.Tuning{N2: 2})).Constrain(gpc.Limits{Max: []float64{1}})),
		must(identify.NewRecursive(identify.Orders{A: 1, Terms: 1}, nil)), identify.PoorDataError{},
		lti.LoadPath, lti.Path(-1), lti.Band{From: 1, To: 2}, must(lti.Loop{Plant: tf("exp(-s)/s"), Controller: lti.RST{R: p("1"), S: p("1")}}.Quasi()),
		lti.Loop{Plant: tf("exp(-s)/(s + 1)"), Controller: lti.RST{R: p("s"), S: p("0.5"), T: p("0.5")}},
		lti.Step(math.NaN(), -1), lti.FixedPoint(-1, 99), lti.CutAt(-1), lti.Grid{Points: 3}, lti.Entry(1), lti.Entry(-1), lti.Method(99), routh.Verdict(-1), routh.Mark(-1),
		lti.MustParseMatrix("[1/(s + 1), 0; 2/s, 3]"), lti.MustParseMatrix("[z^-2; 1/(1 - z^-1)], dt = 1"), lti.TFMatrix{{tf("1/s"), tf("1/z")}, {}},
		statespace.Model{D: matrix.MustParseRat("[1 -1]")}, must(statespace.FromTF(tf("(s - 1)/(s^2 - 1)"))), must(statespace.FromTF(tf("0/(z - 1)^2"))),
		statespace.Loop{Plant: must(statespace.FromTF(tf("1/(z - 0.5), dt = 1"))), Controller: must(statespace.FromRST(rst))},
		statespace.Loop{Plant: statespace.Model{D: matrix.Identity(1)}, Controller: statespace.Model{D: matrix.MustParseRat("[0 1]")}},
		identify.Model{Plant: tf("exp(-s)/(s + 1)^2")}, identify.Model{Plant: tf("1/(z - 0.5)"), Noise: p("z")},
		identify.Data{Period: one, U: []float64{0, 1, 1, 0, 1, 0, 0, 1, 1, 1, 0, 0, 1}, Y: []float64{0, 0, 1, 2, 1, 2, 1, 0, 1, 2, 2, 1, 0}},
		lti.HiddenModeError{}, gpc.ParityError{}, diophantine.DegreeError{}, diophantine.FactorError{}, poly.SyntaxError{}, groebner.Progress{}, routh.Progress{},
	)
	all := pool{}
	for _, value := range values {
		all.add(reflect.ValueOf(value))
	}
	return all
}

// draw returns a value of a type: zero, or one from the pool with a part of it drawn anew.
func (p pool) draw(rng *rand.Rand, of reflect.Type) reflect.Value {
	v, fields := reflect.New(of).Elem(), exportedFields(of)
	if rng.Intn(10) == 0 {
		return v
	}
	known := p[of]
	if len(known) > 0 {
		v.Set(known[rng.Intn(len(known))])
		if rng.Intn(3) == 0 {
			return v
		}
	}
	switch of.Kind() {
	case reflect.Pointer:
		if len(known) == 0 || len(exportedFields(of.Elem())) > 0 || rng.Intn(8) == 0 {
			v.Set(p.draw(rng, of.Elem()).Addr())
		}
	case reflect.Struct:
		for _, i := range fields {
			if len(known) == 0 && rng.Intn(2) == 0 || rng.Intn(len(fields)) == 0 {
				v.Field(i).Set(p.draw(rng, of.Field(i).Type))
			}
		}
	case reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.MakeSlice(of, 0, 0), v.Slice(0, rng.Intn(v.Len()+1))))
		for range rng.Intn(3) {
			v.Set(reflect.Append(v, p.draw(rng, of.Elem())))
		}
	case reflect.Map:
		changed := reflect.MakeMap(of)
		for _, key := range v.MapKeys() {
			changed.SetMapIndex(key, v.MapIndex(key))
		}
		changed.SetMapIndex(reflect.ValueOf([]string{"a", "b", "kp", "p1", ""}[rng.Intn(5)]), p.draw(rng, of.Elem()))
		v.Set(changed)
	}
	return v
}

// methods returns the methods of the library's types in the pool, named as in testdata/api.txt.
func (p pool) methods() map[string]reflect.Value {
	found := map[string]reflect.Value{}
	for of := range p {
		if of.Kind() == reflect.Pointer {
			of = of.Elem()
		}
		pkg, own := strings.CutPrefix(of.PkgPath(), module)
		for i := 0; own && i < reflect.PointerTo(of).NumMethod(); i++ {
			method, receiver := reflect.PointerTo(of).Method(i), "*"+of.Name()
			if onValue, ok := of.MethodByName(method.Name); ok {
				method, receiver = onValue, of.Name()
			}
			found[fmt.Sprintf("%s: (%s).%s", pkg, receiver, method.Name)] = method.Func
		}
	}
	return found
}

func returnsError(f reflect.Type) bool {
	return f.NumOut() > 0 && f.Out(f.NumOut()-1) == reflect.TypeFor[error]()
}

// survives makes a call, prints what it returns, and fails on a panic or a hang.
func survives(t *testing.T, f reflect.Value, args []reflect.Value) {
	call, outcome := f.Call, make(chan string, 1)
	if f.Type().IsVariadic() {
		call = f.CallSlice
	}
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				outcome <- fmt.Sprintf("panic: %v\n%s", cause, debug.Stack())
			}
		}()
		for _, result := range call(args) {
			if text := fmt.Sprint(result); strings.Contains(text, "(PANIC=") {
				panic(text)
			}
		}
		outcome <- ""
	}()
	fault := "no return"
	select {
	case fault = <-outcome:
	case <-time.After(time.Minute):
	}
	if fault != "" {
		for _, arg := range args {
			t.Logf("given %v %+v", arg.Type(), arg)
		}
		t.Fatal(fault)
	}
}

func TestWhatReturnsAnErrorSurvivesAwkwardArguments(t *testing.T) {
	values := awkward()
	table := values.methods()
	for i, f := range fallible {
		name := strings.TrimPrefix(runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name(), module)
		table[strings.Replace(name, ".", ": ", 1)+fmt.Sprintf("[%d]", i)] = reflect.ValueOf(f)
	}
	covered, brackets := map[string]bool{}, regexp.MustCompile(`\[.*?\]`)
	for _, name := range slices.Sorted(maps.Keys(table)) {
		f := table[name]
		if !returnsError(f.Type()) {
			continue
		}
		covered[brackets.ReplaceAllString(name, "")] = true
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewSource(1))
			for round := range *rounds {
				ctx, cancel := context.WithTimeout(context.Background(), 50*time.Millisecond)
				args := make([]reflect.Value, f.Type().NumIn())
				for i := range args {
					switch of := f.Type().In(i); {
					case i == 0 && strings.Contains(name, "Unmarshal"):
						args[i] = reflect.New(of.Elem())
					case round == 0:
						args[i] = reflect.Zero(of)
					case of != reflect.TypeFor[context.Context]():
						args[i] = values.draw(rng, of)
					case round%5 == 0:
						args[i] = reflect.Zero(of)
					default:
						args[i] = reflect.ValueOf(ctx)
					}
				}
				survives(t, f, args)
				cancel()
			}
		})
	}
	listed := regexp.MustCompile(`(?m)^(\w+: \S+) func.*error\)$`)
	for _, match := range listed.FindAllStringSubmatch(string(must(os.ReadFile("testdata/api.txt"))), -1) {
		name := brackets.ReplaceAllString(match[1], "")
		assert.True(t, covered[name] || strings.HasPrefix(name, "figure"), "%s is not called", name)
	}
}

func TestZeroValuesPrintAndAnswer(t *testing.T) {
	values := awkward()
	for of := range values {
		zero := reflect.Zero(of).Interface()
		assert.NotContains(t, fmt.Sprintf("%v %.4g", zero, zero), "(PANIC=", "%v", of)
	}
	// These say that they panic on a zero divisor, a missing entry, a nil number or an empty text.
	documented := regexp.MustCompile(`^(poly|ring): .*\.(Quo|QuoRem|Constant|MustParse)$|^(poly|ring): \(Poly\)\.(Scale|Eval)$|^matrix: .*\.At$`)
	for name, f := range values.methods() {
		if strings.HasSuffix(name, ".Format") || documented.MatchString(name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			args := make([]reflect.Value, f.Type().NumIn())
			for i := range args {
				args[i] = reflect.Zero(f.Type().In(i))
			}
			if of := f.Type().In(0); of.Kind() == reflect.Pointer {
				args[0] = reflect.New(of.Elem())
			}
			survives(t, f, args)
		})
	}
}
