package statespace_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

func reduceModel(t require.TestingT, text string) statespace.Model {
	m, err := statespace.Realize(lti.MustParseMatrix(text))
	require.NoError(t, err)
	return m
}

func reduceOrder(m statespace.Model) int {
	n, _, _ := m.Dims()
	return n
}

// reduceChecked reduces m, and checks all that Reduce promises.
func reduceChecked(t require.TestingT, m statespace.Model, spec statespace.ReduceSpec) statespace.Reduction {
	r, err := m.Reduce(spec)
	require.NoError(t, err)
	order := reduceOrder(r.Model)
	require.Len(t, r.Hankel, reduceOrder(m)-r.Kept)
	require.Equal(t, m.Period, r.Model.Period)
	if spec.Static || spec.Order > 0 {
		require.LessOrEqual(t, order, spec.Order)
	}
	if spec.Error != nil {
		require.LessOrEqual(t, r.Error.Cmp(spec.Error), 0)
	}

	minusOne := big.NewRat(-1, 1)
	negated := r.Model
	negated.C, negated.D = negated.C.Scale(minusOne), negated.D.Scale(minusOne)
	difference, err := m.Parallel(negated)
	require.NoError(t, err)
	peak, _, err := difference.Peak()
	require.NoError(t, err)
	bound := decimal.ToFloat(r.Error)
	require.LessOrEqual(t, peak, bound)
	require.LessOrEqual(t, bound, 1.0011*peak)

	// The bounds of the theory show that the states are balanced, and that rounding has cost nothing.
	if dropped := r.Hankel[order-r.Kept:]; peak > 0 {
		tail := 0.0
		for _, value := range dropped {
			tail += value
		}
		require.GreaterOrEqual(t, peak, 0.9999*dropped[0])
		require.LessOrEqual(t, peak, 2.0002*tail)
	}

	var counts [2]routh.Counts
	for i, model := range []statespace.Model{m, r.Model} {
		poles, err := model.Poles()
		require.NoError(t, err)
		counts[i], err = routh.Count(poles)
		require.NoError(t, err)
		counts[i].Inside = 0
	}
	require.Equal(t, counts[0], counts[1])

	same := difference.D
	if spec.Residualize {
		same, err = difference.StaticGain()
		require.NoError(t, err)
	}
	require.Zero(t, same.Rank(), "the static gain, or D, is kept exactly")
	return r
}

func TestAReductionKeepsItsPromisesForAnyModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SampledFrom([]poly.Var{poly.S, poly.Z}).Draw(t, "var")
		m := rapid.OneOf(testmodel.Any(v, 5), testmodel.AnyStable(v, 5)).Draw(t, "model")
		spec := statespace.ReduceSpec{Residualize: rapid.Bool().Draw(t, "residualize")}
		kept := reduceChecked(t, m, spec).Kept
		spec.Order = rapid.IntRange(kept, reduceOrder(m)+1).Draw(t, "order")
		spec.Static = spec.Order == 0
		r := reduceChecked(t, m, spec)

		// What an order achieves, an Error finds at that order or below.
		again := reduceChecked(t, m, statespace.ReduceSpec{Error: r.Error, Residualize: spec.Residualize})
		require.LessOrEqual(t, reduceOrder(again.Model), reduceOrder(r.Model))
	})
}

func TestReducingHardModels(t *testing.T) {
	for _, c := range []struct {
		text        string
		order, kept int
	}{
		{"(s+1.0000001)/((s+1)(s+2))", 1, 0},
		{"(s+1+1e-60)/((s+1)(s+2))", 1, 0},
		{"1e-200 (s+3)/((s+1)(s+2))", 1, 0},
		{"1/(s+1e-12) + 1/(s+1) + 1e9/(s+1e12)", 2, 0},
		{"1/(s^2+1e-9s+1) + 1/(s^2+1e-6s+4) + 1/(s+1)", 4, 0},
		{"1/((z-0.999999)(z-0.99999)(z-0.9999))", 2, 0},
		{"(z^3+2z^2+3z+4)/z^6", 3, 0},
		{"1/(s^2 (s^2+4)(s-1)(s+1)(s+9))", 6, 5},
		{"1/((z+1)(z^2+1)(z-0.5)(z-0.1))", 4, 3},
		{"1/((s^4-2)(s+1)(s+2))", 5, 4},          // a stable root shares its factor with two on the axis
		{"1/((s^2-2)^2 (s+30))", 3, 2},           // or with an unstable one
		{"1/((s^2+s-1e-40)(s+2))", 2, 1},         // which is all but on the axis
		{"1/((s^2+s-1e-100)(s+2))", 1, 1},        // so nearly that it needs more bits than the balancing
		{"1/((z^2-3z+1)(z-0.2)(z-1))", 3, 2},     // in z
		{"[1/(s+1), 0; 0, 1/(s+1)]", 1, 0},       // equal values
		{"[1/s, 1/(s+1); 2/s, 1/(s+2)^2]", 2, 1}, // a residue of rank 1
	} {
		for _, residualize := range []bool{false, true} {
			t.Run(fmt.Sprint(c.text, " ", residualize), func(t *testing.T) {
				m := testmodel.Mixed(1, reduceModel(t, c.text))
				r := reduceChecked(t, m, statespace.ReduceSpec{Order: c.order, Residualize: residualize})
				require.Equal(t, c.order, reduceOrder(r.Model))
				require.Equal(t, c.kept, r.Kept)
			})
		}
	}
}

func TestACutIsMadeAboveAValueTooSmallToResolve(t *testing.T) {
	r, err := reduceModel(t, "(s+1+1e-600)/((s+1)(s+2))").Reduce(statespace.ReduceSpec{Order: 1})
	require.NoError(t, err)
	require.Positive(t, r.Error.Sign())
	require.Less(t, decimal.Magnitude(r.Error), -500)
}

func TestACutBetweenEqualValuesIsStable(t *testing.T) {
	for _, text := range []string{"(s^2-s+1)/(s^2+s+1)", "(s-1)(s-2)(s-3)/((s+1)(s+2)(s+3))", "s/(s^2+s+1)", "1/z^3"} {
		for _, residualize := range []bool{false, true} {
			m := reduceModel(t, text)
			reduceChecked(t, m, statespace.ReduceSpec{Order: reduceOrder(m) - 1, Residualize: residualize})
		}
	}
}

func TestAnErrorGivesTheLeastOrder(t *testing.T) {
	m := testmodel.Stable(3, poly.S, 8, 1, 1)
	for _, allowed := range []*big.Rat{big.NewRat(1, 100), big.NewRat(1, 1e5), big.NewRat(1, 1e8)} {
		order := reduceOrder(reduceChecked(t, m, statespace.ReduceSpec{Error: allowed}).Model)
		fewer := reduceChecked(t, m, statespace.ReduceSpec{Order: order - 1, Static: order == 1})
		require.Positive(t, fewer.Error.Cmp(allowed))
	}
	near := reduceModel(t, "(s+1.0000001)/((s+1)(s+2))")
	require.Equal(t, 1, reduceOrder(reduceChecked(t, near, statespace.ReduceSpec{}).Model))
	require.Equal(t, near, reduceChecked(t, near, statespace.ReduceSpec{Error: big.NewRat(1, 1e9)}).Model)
	require.Equal(t, near, reduceChecked(t, near, statespace.ReduceSpec{Order: 7}).Model)
}

func TestAReductionKeepsHiddenModesThatAreNotStable(t *testing.T) {
	m, err := statespace.FromTF(lti.TF{Num: poly.MustParse("(s-1)(s+5)"), Den: poly.MustParse("(s-1)(s+5)(s+2)")})
	require.NoError(t, err)
	poles, err := reduceChecked(t, m, statespace.ReduceSpec{Error: new(big.Rat)}).Model.Poles()
	require.NoError(t, err)
	require.True(t, poles.Equal(poly.MustParse("(s-1)(s+2)")), poles)
}

func TestAReducedControllerStillActsOnTheErrorAndTracks(t *testing.T) {
	onError, err := statespace.OnError(testmodel.Random(2, poly.S, 5, 2, 2))
	require.NoError(t, err)
	loop, err := statespace.LQG(statespace.LQGSpec{Plant: testmodel.Tank(), Integral: matrix.MustParseRat("[0.001 0; 0 0.001]")})
	require.NoError(t, err)
	for _, residualize := range []bool{false, true} {
		k := reduceChecked(t, onError, statespace.ReduceSpec{Order: 4, Residualize: residualize}).Model
		both := matrix.Identity(2).Above(matrix.Identity(2))
		require.Zero(t, k.B.Above(k.D).Mul(both).Rank())

		k = reduceChecked(t, loop.Controller, statespace.ReduceSpec{Order: 4, Residualize: residualize}).Model
		reduced := statespace.Loop{Plant: loop.Plant, Controller: k}
		stable, err := reduced.Stable()
		require.NoError(t, err)
		require.True(t, stable)
		path, err := reduced.Path(lti.ReferencePath)
		require.NoError(t, err)
		gain, err := path.StaticGain()
		require.NoError(t, err)
		require.True(t, gain.Equal(matrix.Identity(2)), gain)
	}
}

func TestReducingPlantsFromTheLiterature(t *testing.T) {
	for _, plant := range testmodel.Plants(t) {
		reduceChecked(t, plant.Model, statespace.ReduceSpec{Order: reduceOrder(plant.Model) / 2, Residualize: true})
	}
}

func TestReduceNamesWhatIsWrong(t *testing.T) {
	m := reduceModel(t, "1/(s(s-1)(s+1)(s+2))")
	for want, spec := range map[string]statespace.ReduceSpec{
		"Order is -1":                      {Order: -1},
		"Error is -1":                      {Error: big.NewRat(-1, 1)},
		"set only one":                     {Order: 2, Static: true},
		"the order 1 is below the 2 modes": {Order: 1},
		"the order 0 is below the 2 modes": {Static: true},
		"raise Order or Error":             {Order: 3, Error: big.NewRat(1, 1e9)},
	} {
		_, err := m.Reduce(spec)
		require.ErrorContains(t, err, want)
	}
	const n = 201
	_, err := statespace.Model{A: matrix.Zero(n, n), B: matrix.Zero(n, 1), C: matrix.Zero(1, n), Var: poly.Z}.Reduce(statespace.ReduceSpec{})
	require.ErrorIs(t, err, work.ErrLimit)
}
