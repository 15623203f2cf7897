package statespace_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// zerosBySmith returns the product of the invariant factors of the system matrix, for a model in s with a full D.
func zerosBySmith(m statespace.Model) poly.Poly {
	n, inputs, outputs := m.Dims()
	states := blocks.Diagonal(matrix.Identity(n), matrix.Zero(outputs, inputs)).Poly().Scale(poly.MustParse("s"))
	form, _, _ := m.A.Beside(m.B).Above(m.C.Beside(m.D)).Poly().Sub(states).Smith()
	product := poly.MustParse("1")
	for k := range n + min(inputs, outputs) {
		if !form.At(k, k).IsZero() {
			product = product.Mul(form.At(k, k))
		}
	}
	return product
}

func TestZerosAreTheInvariantFactorsOfTheSystemMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.Any(poly.S, 5).Draw(t, "model")
		if rapid.Bool().Draw(t, "append") { // which gives ranks that are not full, with zeros
			both, err := m.Append(testmodel.Any(poly.S, 2).Draw(t, "other"))
			require.NoError(t, err)
			if realizedStates(both) > 0 {
				m = testmodel.Mixed(1, both)
			}
		}
		zeros, err := m.Zeros()
		require.NoError(t, err)
		require.Equal(t, zerosBySmith(m).String(), zeros.String())
	})
}

func TestAModelWhoseTransferFunctionIsZeroHasAZero(t *testing.T) {
	m := statespace.Model{A: matrix.MustParseRat("[2,-1,0; 0,0,0; -1,0,0]"), B: matrix.MustParseRat("[0;0;1]"), C: matrix.MustParseRat("[0,-1,0]"), Var: poly.S}
	zeros, err := m.Zeros()
	require.NoError(t, err)
	assert.Equal(t, "s - 2", zeros.String())
	g, err := m.Transfer()
	require.NoError(t, err)
	assert.Equal(t, "[0]", g.String())
}

func TestZerosOfManyChannelsAndLongDelays(t *testing.T) {
	const channels = 8
	g, want := make(lti.TFMatrix, channels), poly.MustParse("(z - 2)^8")
	for i := range g {
		for j := range channels {
			g[i] = append(g[i], lti.MustParse(map[bool]string{true: "(z - 2)/(z^5 (z - 0.5))", false: "0"}[i == j]))
		}
	}
	delayed := lti.MustParseMatrix("[1/(z^40 (z - 0.9)), 1/(z^50 (z - 0.8)); 1/(z^60 (z - 0.7)), 1/(z^65 (z - 0.6))]")
	for k, g := range []lti.TFMatrix{g, delayed} {
		m, err := statespace.Realize(g)
		require.NoError(t, err)
		zeros, err := m.Zeros()
		require.NoError(t, err)
		assert.Equal(t, []poly.Poly{want, poly.MustParse("z^5 (z - 0.8)(z - 0.7) - (z - 0.9)(z - 0.6)")}[k].String(), zeros.String())
	}
}

func TestThePlantsGoToTransferMatricesAndBack(t *testing.T) {
	for _, plant := range testmodel.Plants(t) {
		g, err := plant.Model.Transfer()
		require.NoError(t, err, plant.Name)
		back, err := statespace.Realize(g)
		require.NoError(t, err, plant.Name)
		least, err := plant.Model.Minimal()
		require.NoError(t, err, plant.Name)
		for _, of := range []func(statespace.Model) (poly.Poly, error){statespace.Model.Poles, statespace.Model.Zeros} {
			want, err := of(least)
			require.NoError(t, err, plant.Name)
			got, err := of(back)
			require.NoError(t, err, plant.Name)
			assert.True(t, want.Equal(got), plant.Name)
		}
	}
}
