package statespace_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func TestWeightedIsTheColumnOfPaths(t *testing.T) {
	// Under u = 7r - 2y the plant 1/(s-1) has S = (s-1)/(s+1), whatever multiplies r.
	spec := mixedSpec("1/(s-1)", "1/(s+3)", "[0.1]", "[5]", "")
	column, err := spec.Weighted(statespace.Model{D: matrix.MustParseRat("[7, -2]")})
	require.NoError(t, err)
	want := runMust(statespace.Realize(lti.MustParseMatrix("[(s-1)/((s+1)(s+3)); 0.2(s-1)/(s+1); 10/(s+1)]")))
	require.Equal(t, runMust(want.Frac()).String(), runMust(column.Frac()).String())
	require.True(t, runMust(column.Stable()))
}

func TestWeightedHasThePeakOfThePathsWeightedOneByOne(t *testing.T) {
	for seed := range uint64(6) {
		spec, _ := seededProblems(t, seed, 2)
		_, inputs, outputs := spec.Plant.Dims()
		controller := testmodel.Stable(seed, spec.Plant.Var, 1, 2*outputs, inputs)
		peak, _, err := runMust(spec.Weighted(controller)).Peak()
		require.NoError(t, err)
		require.InEpsilon(t, mixedPeak(spec, statespace.Loop{Plant: spec.Plant, Controller: controller}), peak, 1e-12, seed)
	}
}

func TestWeightedKeepsAnUnstableModeThatOnlyTheReferenceDrives(t *testing.T) {
	controller := runMust(statespace.Realize(lti.MustParseMatrix("[1/(s-1), -1]")))
	column, err := mixedSpec("1/(s+1)", "[1]", "", "", "").Weighted(controller)
	require.NoError(t, err)
	require.False(t, runMust(column.Stable()))
}

func TestWeightedTakesItsVariableFromTheControllerIfAllElseIsAGain(t *testing.T) {
	column, err := mixedSpec("[2]", "[1]", "", "", "").Weighted(runMust(statespace.OnError(mixedModel("0.25/z"))))
	require.NoError(t, err)
	require.Equal(t, poly.Z, column.Var)
	require.True(t, runMust(column.Stable()))
}

func TestWeightedRefusesAControllerThatDoesNotFit(t *testing.T) {
	spec := mixedSpec("(s+2)/(s+1)", "[1]", "", "", "")
	_, err := spec.Weighted(mixedModel("[1]"))
	require.ErrorContains(t, err, "OnError")
	_, err = spec.Weighted(runMust(statespace.OnError(mixedModel("1/z"))))
	require.ErrorContains(t, err, "the controller")
	_, err = spec.Weighted(mixedModel("[0, 1]"))
	require.ErrorIs(t, err, statespace.ErrIllPosed)
}

// BenchmarkReducedDesign times each step from a spec to a proved loop whose controller has half the states.
func BenchmarkReducedDesign(b *testing.B) {
	for _, v := range []poly.Var{poly.S, poly.Z} {
		for _, states := range []int{2, 10, 30} {
			spec := mixedSpec("", map[poly.Var]string{poly.S: "(0.5s+1)/(s+0.01)", poly.Z: "(0.5z-0.4)/(z-0.999)"}[v], "[0.1]", "", "")
			spec.Plant = testmodel.Stable(1, v, states, 2, 2)
			design := func() statespace.Model { return runMust(statespace.Mixed(context.Background(), spec)).Loop.Controller }
			full := design()
			reduce := func() statespace.Model { return runMust(full.Reduce(statespace.ReduceSpec{Order: 1 + states/2})).Model }
			column := runMust(spec.Weighted(reduce()))
			step := func(name string, call func()) {
				b.Run(fmt.Sprintf("%v%d/%s", v, states, name), func(b *testing.B) {
					for range b.N {
						call()
					}
				})
			}
			step("design", func() { design() })
			step("reduce", func() { reduce() })
			step("prove", func() {
				runMust(column.Stable())
				_, _, err := column.Peak()
				require.NoError(b, err)
			})
		}
	}
}
