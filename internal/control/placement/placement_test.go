package placement

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/diff/fd"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func TestHoldsRefusesEveryOtherPolynomial(t *testing.T) {
	a := matrix.MustParseRat("[0, 1, 0; 0, 1, 1/2; 0, 0, 3]") // its poles are among the points
	for _, pair := range [][2]string{
		{"[0, 1; 1/3, 0; 2, 1]", "[1, 2, 3; 1/7, 0, -1]"},
		{"[0, 1, 1, 0; 1, 0, 1, 0; 2, 1, 0, 5]", "[1, 2, 3; 1/7, 0, -1; 0, 0, 1; 1, 1, 1]"},
	} {
		b, k := matrix.MustParseRat(pair[0]), matrix.MustParseRat(pair[1])
		open, poles := must(a.CharPoly(poly.S)), must(a.Sub(b.Mul(k)).CharPoly(poly.S))
		require.True(t, Holds(a, b, k, open, poles, nil))
		// The points used are 2, 4 and 5, and each of these is wrong at only one of them.
		for _, wrong := range []string{"(s-2)(s-4)", "(s-2)(s-5)", "1e-50(s-4)(s-5)"} {
			require.False(t, Holds(a, b, k, open, poles.Add(poly.MustParse(wrong)), nil), wrong)
		}
		require.False(t, Holds(a, b, k.Scale(big.NewRat(1001, 1000)), open, poles, nil))
	}
}

func TestShortBlocksMeetRosenbrocksCondition(t *testing.T) {
	for _, c := range []struct {
		poles   string
		degrees []int
		sizes   [][]int
	}{
		{"s^6", []int{2, 2, 2}, [][]int{{2, 2, 2}}},
		{"s^6", []int{1, 4, 1}, [][]int{{4, 1, 1}}},
		{"s^2 (s+1)^2", []int{3, 1}, [][]int{{2, 0}, {1, 1}}},
		{"(s^2+1)^3", []int{3, 2, 1}, [][]int{{2, 1, 0}}},
	} {
		var sizes [][]int
		for _, md := range shortBlocks(poly.MustParse(c.poles).Factors(), c.degrees) {
			sizes = append(sizes, md.sizes)
		}
		require.Equal(t, c.sizes, sizes, c.poles)
	}
}

func TestTheGradientIsThatOfTheCost(t *testing.T) {
	a := matrix.MustParseRat("[1, 2, 0, 1, 0, 1; 0, -1, 3, 0, 1, 0; 2, 0, 1, 1, 0, 0; 1, 1, 0, -2, 1, 2; 0, 3, 1, 0, 0, 0; 0, 0, 0, 0, 0, 4]")
	p := NewPair(a, matrix.MustParseRat("[1, 0; 0, 1; 1, 1; 0, 2; 1, 0; 0, 0]"), poly.S, nil)
	require.Equal(t, "s - 4", p.Fixed.String())
	modes := longBlocks(poly.MustParse("(s+1)(s^2+s+1)^2").Factors(), 2)
	frames, _ := p.frames(modes)
	s := p.newSearch()
	for i, md := range modes {
		s.addBlock(frames[i][0], md.sizes[0])
	}
	random, x := rand.New(rand.NewPCG(1, 1)), make([]float64, s.unknowns) //nolint:gosec // for a test
	for i := range x {
		x[i] = random.NormFloat64()
	}
	gradient := slices.Clone(x)
	want := fd.Gradient(nil, func(x []float64) float64 { return s.costAt(x, gradient) }, x, &fd.Settings{Formula: fd.Central})
	s.costAt(x, gradient)
	require.InDeltaSlice(t, want, gradient, 1e-5)
}
