package balance

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func model(t *testing.T, v poly.Var, a, b, c string) realization.Model {
	m, err := realization.New(v, matrix.MustParseRat(a), matrix.MustParseRat(b), matrix.MustParseRat(c), matrix.Rat{})
	require.NoError(t, err)
	return m
}

func TestValuesAreThoseOfTheStablePart(t *testing.T) {
	// A mode of residue r at p has the value |r|/(2|p|) in s, and |r|/(1 - p²) in z.
	small := (3 - math.Sqrt(5)) / 2
	for _, c := range []struct {
		m        realization.Model
		unstable int
		want     []float64
	}{
		{model(t, poly.S, "[-1 0; 0 -4]", "[1 0; 0 1e-100]", "[6 0; 0 8]"), 0, []float64{3, 1e-100}},
		{model(t, poly.S, "[0 1; 2 0]", "[0; 1]", "[1 0]"), 1, []float64{0.125}},
		{model(t, poly.Z, "[0 1; -1 3]", "[0; 1]", "[1 0]"), 1, []float64{1 / math.Sqrt(5) / (1 - small*small)}},
	} {
		b := New(c.m, c.unstable, nil)
		for i, want := range c.want {
			value, ok := b.Value(i)
			require.True(t, ok)
			got, _ := value.Float64()
			require.InEpsilon(t, want, got, 1e-14)
		}
		_, ok := b.Value(len(c.want))
		require.False(t, ok)
	}
}

func TestThePartsAddUpToTheModel(t *testing.T) {
	m := model(t, poly.S, "[0 1 2 0 1; 0 0 1 3 0; 0 0 0 1 1; 0 0 2 0 1; 0 0 0 0 -3]", "[1; 2; 3; 4; 5]", "[1 1 0 2 1]")
	parts, err := Separate(m, nil)
	require.NoError(t, err)
	require.Equal(t, 1, parts.Unstable)
	transfer := func(m realization.Model) (num, char poly.Poly) {
		nums, char, err := m.Transfer()
		require.NoError(t, err)
		return nums.At(0, 0), char
	}
	whole, _ := transfer(m)
	exact, exactChar := transfer(parts.Exact)
	rest, restChar := transfer(parts.Rest)
	require.Equal(t, "s^2", exactChar.String())
	require.True(t, restChar.Equal(poly.MustParse("(s^2-2)(s+3)")))
	require.True(t, whole.Equal(exact.Mul(restChar).Add(rest.Mul(exactChar))))
}
