package statespace_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// The static gain G N is nearest to I just if it is the orthogonal projection on the range of G.
func TestObserverLoopSeparatesItsPolesAndSetsTheStaticGain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SampledFrom([]poly.Var{poly.S, poly.Z}).Draw(t, "v")
		plant := testmodel.Any(v, 3).Draw(t, "plant")
		n, inputs, outputs := plant.Dims()
		if n == 0 {
			return
		}
		gains := testmodel.Random(rapid.Uint64().Draw(t, "seed"), v, n, outputs, inputs)
		k, l := gains.C, gains.B
		control, _ := plant.A.Sub(plant.B.Mul(k)).CharPoly(v)
		observer, _ := plant.A.Sub(l.Mul(plant.C)).CharPoly(v)
		point := new(big.Rat)
		if v == poly.Z {
			point.SetInt64(1)
		}
		loop, err := statespace.ObserverLoop(plant, k, l)
		if control.Eval(point).Sign() == 0 {
			require.ErrorContains(t, err, "no static gain")
			return
		}
		require.NoError(t, err)
		path, err := loop.Path(lti.ReferencePath)
		require.NoError(t, err)
		poles, err := path.Poles()
		require.NoError(t, err)
		require.True(t, poles.Equal(control.Mul(observer)))

		static := func(a, b, c, d matrix.Rat) matrix.Rat {
			order, _ := a.Dims()
			x, err := matrix.Identity(order).Scale(point).Sub(a).Solve(b)
			require.NoError(t, err)
			return c.Mul(x).Add(d)
		}
		if observer.Eval(point).Sign() != 0 {
			g := static(plant.A.Sub(plant.B.Mul(k)), plant.B, plant.C.Sub(plant.D.Mul(k)), plant.D)
			gn := static(path.A, path.B, path.C, path.D)
			require.True(t, gn.Equal(gn.Transpose()) && gn.Mul(g).Equal(g))
		}
	})
}

func TestObserverLoopNamesTheGainThatDoesNotFit(t *testing.T) {
	_, err := statespace.ObserverLoop(testmodel.Tank(), matrix.Zero(4, 2), matrix.Zero(4, 2))
	require.ErrorContains(t, err, "K is 4×2, but must be 2×4")
	_, err = statespace.ObserverLoop(testmodel.Tank(), matrix.Zero(2, 4), matrix.Rat{})
	require.ErrorContains(t, err, "L is 0×0, but must be 4×2")

	large := testmodel.Random(1, poly.S, 100, 1, 1)
	long := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 200000))
	_, err = statespace.ObserverLoop(large, large.C.Scale(long), large.B)
	require.ErrorContains(t, err, "round the gains")

	loop, err := statespace.ObserverLoop(statespace.Model{D: matrix.MustParseRat("[3, 4]")}, matrix.Rat{}, matrix.Rat{})
	require.NoError(t, err)
	require.True(t, loop.Controller.D.Equal(matrix.MustParseRat("[0.12, 0; 0.16, 0]")))
}
