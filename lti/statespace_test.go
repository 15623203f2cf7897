package lti_test

import (
	"context"
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func ratMatrix(rows, cols int, entry func() *big.Rat) matrix.Rat {
	all := make([][]*big.Rat, rows)
	for i := range all {
		for range cols {
			all[i] = append(all[i], entry())
		}
	}
	m, _ := matrix.NewRat(all...)
	return m
}

// denseModel returns the transfer matrix of a model with entries below the bound.
func denseModel(t testing.TB, states, channels int, bound int64) matrix.Frac {
	r := rand.New(rand.NewSource(bound))
	entry := func() *big.Rat { return big.NewRat(r.Int63n(2*bound)-bound, 1000) }
	g, err := lti.TransferMatrix(poly.S, ratMatrix(states, states, entry), ratMatrix(states, channels, entry), ratMatrix(channels, states, entry), matrix.Rat{})
	require.NoError(t, err)
	return g
}

func TestTransferMatrixAgreesAtAPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 4)
		n, inputs, outputs := size.Draw(t, "n"), size.Draw(t, "inputs"), size.Draw(t, "outputs")
		entry := func() *big.Rat {
			return big.NewRat(rapid.Int64Range(-2, 2).Draw(t, "num"), rapid.Int64Range(1, 3).Draw(t, "den"))
		}
		a, b, c, d := ratMatrix(n, n, entry), ratMatrix(n, inputs, entry), ratMatrix(outputs, n, entry), ratMatrix(outputs, inputs, entry)
		a = a.Scale(big.NewRat(1, 9)) // stable in z
		v, z, at := poly.Z, big.NewRat(7, 2), big.NewRat(7, 2)
		if rapid.Bool().Draw(t, "in z^-1") {
			v = poly.ZInv
			at.Inv(at)
		}
		g, err := lti.TransferMatrix(v, a, b, c, d)
		require.NoError(t, err)
		x, err := matrix.Identity(n).Scale(z).Sub(a).Solve(b)
		require.NoError(t, err)
		got, err := g.Eval(at)
		require.NoError(t, err)
		require.True(t, got.Equal(c.Mul(x).Add(d)))
	})
}

func TestTransferMatrixNamesUnstableHiddenModes(t *testing.T) {
	m := matrix.MustParseRat
	for _, c := range []struct {
		v               poly.Var
		a, b, c, factor string
	}{
		{poly.S, "[1 0; 0 -1]", "[0; 1]", "[1 1]", "s-1"},
		{poly.S, "[1 0; 0 -1]", "[1; 1]", "[0 1]", "s-1"},
		{poly.S, "[1 0; 0 -1]", "[1; 0]", "[1 1]", ""},
		{poly.S, "[1 0; 0 1]", "[1 0; 0 1]", "[1 0; 0 1]", ""},
		{poly.S, "[1 0; 0 1]", "[1 0; 0 1]", "[1 1; 2 2]", "s-1"},
		{poly.S, "[0 1; 0 0]", "[1; 0]", "[1 0]", "s"},
		{poly.S, "[2 0 0; 0 2 0; 0 0 -1]", "[0; 0; 0]", "[1 1 1]", "(s-2)^2"},
		{poly.Z, "[0.5 0; 0 -1]", "[1; 0]", "[1 1]", "z+1"},
		{poly.ZInv, "[0 0; 0 2]", "[0; 0]", "[1 1]", "1-2z^-1"},
		{poly.ZInv, "[0 0; 0 2]", "[0; 1]", "[1 1]", ""},
	} {
		_, err := lti.TransferMatrix(c.v, m(c.a), m(c.b), m(c.c), matrix.Rat{})
		if c.factor == "" {
			require.NoError(t, err)
			continue
		}
		var hidden *lti.HiddenModeError
		require.ErrorAs(t, err, &hidden, "%v", c)
		require.ErrorIs(t, err, lti.ErrHiddenMode)
		require.True(t, hidden.Factor.Equal(poly.MustParse(c.factor)), "%v: %v", c, err)
	}
}

func TestFromStateSpaceCancelsNothing(t *testing.T) {
	m, none := matrix.MustParseRat, matrix.Rat{}
	tf := func(num, den string) lti.TF { return lti.TF{Num: poly.MustParse(num), Den: poly.MustParse(den)} }
	g, err := lti.FromStateSpace(poly.S, m("[1 0; 0 -1]"), m("[0; 1]"), m("[1 1]"), none)
	require.NoError(t, err)
	require.True(t, g.Equal(tf("s-1", "s^2-1")), "%v", g)
	g, err = lti.FromStateSpace(poly.ZInv, m("[0.5]"), m("[1]"), m("[2]"), m("[1]"))
	require.NoError(t, err)
	require.True(t, g.Equal(tf("1+1.5z^-1", "1-0.5z^-1")), "%v", g)
	g, err = lti.FromStateSpace(poly.S, none, none, none, m("[3]"))
	require.NoError(t, err)
	require.True(t, g.Equal(tf("3", "1")), "%v", g)

	_, err = lti.FromStateSpace(poly.S, m("[1]"), m("[1 1]"), m("[1]"), none)
	require.ErrorContains(t, err, "use TransferMatrix")
	_, err = lti.TransferMatrix(poly.S, none, none, none, none)
	require.ErrorContains(t, err, "at least one of each")
}

func TestStateSpaceFamilyOfAGain(t *testing.T) {
	none := matrix.Rat{}
	f, err := lti.StateSpaceFamily(context.Background(), poly.S, none, none, none, matrix.MustParseRat("[3 0]"), "[k; 1]")
	require.NoError(t, err)
	require.Equal(t, 1, f.Char.DegreeIn("k"))
}

func BenchmarkTransferMatrix(b *testing.B) {
	for range b.N {
		denseModel(b, 32, 4, 1e4)
	}
}
