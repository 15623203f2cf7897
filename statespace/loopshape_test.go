package statespace_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func shapeMust[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// shapeModel reads a transfer matrix in brackets, or a transfer function with its hidden modes. The empty text is the zero Model.
func shapeModel(text string) statespace.Model {
	switch {
	case text == "":
		return statespace.Model{}
	case strings.HasPrefix(text, "["):
		return shapeMust(statespace.Realize(lti.MustParseMatrix(text)))
	}
	return shapeMust(statespace.FromTF(lti.MustParse(text)))
}

func shapeSpec(c [4]string) statespace.ShapeSpec {
	return statespace.ShapeSpec{Plant: shapeModel(c[0]), Before: shapeModel(c[1]), After: shapeModel(c[2]), Slack: weightNumber(c[3])}
}

// shapePeak returns the norm of a loop without weights, by exact methods. [I; K] (I + G K)⁻¹ [I, G] is
// [I; 0] [I, G] after the feedback of [I, G] [0; K] [I, 0], which is formed here from the two models alone.
func shapePeak(loop statespace.Loop) float64 {
	_, m, p := loop.Plant.Dims()
	both := shapeMust(loop.Plant.Append(loop.Controller)) // from [u; r; y] to [y; u]
	wiring := blocks.Column(matrix.Zero(m, p).Beside(blocks.Neg(matrix.Identity(m))), matrix.Zero(p, p+m), blocks.Neg(matrix.Identity(p)).Beside(matrix.Zero(p, m)))
	closed := shapeMust(both.Feedback(statespace.Model{D: wiring}))
	loadAndNoise := statespace.Model{D: blocks.Diagonal(matrix.Identity(m), matrix.Zero(p, p).Above(matrix.Identity(p)))}
	noise := statespace.Model{D: blocks.Column(matrix.Zero(p, m).Beside(matrix.Identity(p)), matrix.Zero(m, m+p))}
	peak, _, err := shapeMust(shapeMust(loadAndNoise.Series(closed)).Parallel(noise)).Peak()
	return shapeMust(peak, err)
}

// shapeRequire checks all that a design promises. The norm is checked where there are no weights.
func shapeRequire(t require.TestingT, spec statespace.ShapeSpec, r statespace.Robust) {
	require.True(t, shapeMust(r.Loop.Stable()))
	require.True(t, r.Tight)
	most := big.NewRat(1, 10)
	if spec.Slack != nil {
		most.Set(spec.Slack)
	}
	require.LessOrEqual(t, r.Upper.Cmp(most.Mul(most, r.Lower).Add(most, r.Lower)), 0)
	require.LessOrEqual(t, r.Lower.Cmp(r.Upper), 0)
	if blocks.IsUnset(spec.Before.D) && blocks.IsUnset(spec.After.D) {
		lower, _ := r.Lower.Float64()
		upper, _ := r.Upper.Float64()
		peak := shapePeak(r.Loop)
		require.LessOrEqual(t, lower, peak)
		require.LessOrEqual(t, peak, upper)
	}
}

func TestLoopShapeBracketsKnownNorms(t *testing.T) {
	for c, least := range map[[4]string]float64{
		{"200/((10s+1)(0.05s+1)^2)", "(s+2)/s"}:             2.33876674,
		{"200/((10s+1)(0.05s+1)^2)", "", "(s+2)/s", "1e-9"}: 2.33876674,
		{"1/s^2"}:                          math.Sqrt(4 + 2*math.Sqrt2),
		{"1/s^2", "", "", "1e-12"}:         math.Sqrt(4 + 2*math.Sqrt2),
		{"1e40/s^2", "", "", "1e6"}:        math.Sqrt(4 + 2*math.Sqrt2),
		{"(z+1)^2/(z-1)^2", "", "", "1/3"}: math.Sqrt(4 + 2*math.Sqrt2),
		{"[1, 0; 0, 2]", "1/s"}:            math.Sqrt2,
		{"3", "1/s", "1/s"}:                math.Sqrt(4 + 2*math.Sqrt2),
		{"z^-1", "", "", "1e-6"}:           math.Sqrt2,
		{"[1, 2, 3; 4, 5, 6]"}:             1,
		{"0/(s+1)"}:                        1,
		{"(s+1)/(s+1)"}:                    1,
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			r, err := statespace.LoopShape(context.Background(), shapeSpec(c))
			require.NoError(t, err)
			shapeRequire(t, shapeSpec(c), r)
			lower, _ := r.Lower.Float64()
			require.InEpsilon(t, least, lower, 3e-9)
		})
	}
}

var shapeHard = [][4]string{
	{"1e6/((s+1e-6)(s+1)(s+1e6))", "", "", "1e-9"},
	{"(s-1.000001)/((s-1)(s+2))"},
	{"(s-1-1e-15)/((s-1)(s+2))"},
	{"1/((s^2+1)(s^2+1e-6s+100))", "", "", "1e-6"},
	{"1e-30/(s+1)"},
	{"1e-30/(s-1)"},
	{"1e-12/((z-1)(z-0.999999))"},
	{"1/((z+1)(z-2))", "", "", "1e-9"},
	{"[1/(s-1), 2/s, 1]", "[1, 0; 0, 1; 1, 1]", "(s+1)/(s+3)"},
}

func TestLoopShapeSolvesHardProblems(t *testing.T) {
	for _, c := range shapeHard {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			r, err := statespace.LoopShape(context.Background(), shapeSpec(c))
			require.NoError(t, err)
			shapeRequire(t, shapeSpec(c), r)
		})
	}
}

func TestLoopShapeFailsOnlyForAHiddenMode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		spec := statespace.ShapeSpec{
			Plant: testmodel.Any(rapid.SampledFrom([]poly.Var{poly.S, poly.Z}).Draw(t, "time"), 3).Draw(t, "plant"),
			Slack: weightNumber(rapid.SampledFrom([]string{"", "1e-3", "7"}).Draw(t, "slack")),
		}
		r, err := statespace.LoopShape(context.Background(), spec)
		_, hidden := spec.Plant.Frac()
		if errors.As(hidden, new(*lti.HiddenModeError)) {
			require.ErrorIs(t, err, statespace.ErrNoSolution)
			return
		}
		require.NoError(t, err)
		shapeRequire(t, spec, r)
	})
}

func TestLoopShapePutsTheWeightsAroundK(t *testing.T) {
	spec := statespace.ShapeSpec{Plant: testmodel.Tank(), Before: shapeModel("(s+0.1)/s"), After: shapeModel("[2, 1; 0, 3/(s+1)]")}
	before := shapeMust(spec.Before.Append(spec.Before))
	alone := statespace.ShapeSpec{Plant: shapeMust(shapeMust(before.Series(spec.Plant)).Series(spec.After))}
	weighted, plain := shapeMust(statespace.LoopShape(context.Background(), spec)), shapeMust(statespace.LoopShape(context.Background(), alone))
	shapeRequire(t, alone, plain)
	require.Equal(t, plain.Upper, weighted.Upper)
	k := shapeMust(plain.Loop.Controller.Select(nil, []int{0, 1}))
	want := shapeMust(statespace.OnError(shapeMust(shapeMust(spec.After.Series(k)).Series(before))))
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(weighted.Loop.Controller))
	static := shapeMust(shapeMust(weighted.Loop.Path(lti.ReferencePath)).FrequencyResponse(0))
	require.Equal(t, [][]complex128{{1, 0}, {0, 1}}, static[0])
}

func TestLoopShapeNamesWhatIsWrong(t *testing.T) {
	for c, want := range map[[4]string]string{
		{"1/(s-1)", "(s-1)/(s+1)"}:        "the plant with its weights is not stabilizable: no input reaches the mode at s = 1; a weight cancels",
		{"s/(s+1)", "1/s"}:                "is not detectable: no output shows the mode at s = 0",
		{"[1/(z-0.5), 1/z]", "z/(z-1)"}:   "the mode at z = 1",
		{"(s-2)/(s^2-4)", "1/s"}:          "the plant is not",
		{"1/s", "", "(s-2)/(s^2-4)"}:      "the weight After is not",
		{"1/s", "1/z"}:                    "the plant is in s, and the weight Before in z",
		{"1", "1/s", "1/z"}:               "the weight After in z",
		{"1/s", "[1; 1]"}:                 "Before has 2 outputs",
		{"1/s", "", "[1, 1]"}:             "After has 2 inputs",
		{"1/s", "", "", "0"}:              "must be positive",
		{"1/s", "", "", "9e-13"}:          work.ErrLimit.Error(),
		{"[1, 1]", "1/s^50", "1/(s + 1)"}: "101 states",
		{""}:                              "the plant",
	} {
		_, err := statespace.LoopShape(context.Background(), shapeSpec(c))
		require.ErrorContains(t, err, want)
	}
}

func BenchmarkLoopShape(b *testing.B) {
	for _, states := range []int{5, 15, 30} {
		spec := statespace.ShapeSpec{Plant: testmodel.Stable(1, poly.S, states, 3, 3), Before: shapeModel("(s+1)/s")}
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			for range b.N {
				shapeMust(statespace.LoopShape(context.Background(), spec))
			}
		})
	}
}
