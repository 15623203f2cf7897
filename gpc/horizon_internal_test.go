package gpc

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

func anyDenominator(t *rapid.T) poly.Poly {
	return testpoly.Any(poly.ZInv, 3).Draw(t, "A").Mul(shift).Add(poly.Constant(one))
}

func TestBothWaysAddTheSameTail(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := Model{A: anyDenominator(t), B: testpoly.Nonzero(poly.ZInv, 6).Draw(t, "B"), Delay: 1}
		n2 := m.lag() + rapid.IntRange(1, 12).Draw(t, "outputs")
		h := newHorizon(m, Tuning{N1: rapid.IntRange(1, n2).Draw(t, "N1"), N2: n2, Nu: rapid.IntRange(1, n2).Draw(t, "Nu"), Lambda: one})
		h.scale = new(big.Int).Exp(&h.a[0], big.NewInt(int64(h.to-h.moves)), nil)
		want, got := zmat.NewBand(h.moves, h.width()), zmat.NewBand(h.moves, h.width())
		h.addTail(want, big.NewInt(3))
		h.addTailBySubstitution(got, big.NewInt(3))
		for i := range want.Entries {
			require.Zero(t, want.Entries[i].Cmp(&got.Entries[i]))
		}
	})
}

func TestWeightedRestsAreThoseOfLongDivision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, x := anyDenominator(t).Mul(delta), testpoly.Nonzero(poly.ZInv, 6).Draw(t, "x")
		gains := make([]big.Int, rapid.IntRange(1, 70).Draw(t, "count"))
		var want poly.Poly
		for j, rest := 0, x; j < len(gains); j++ {
			gains[j].SetInt64(rapid.Int64Range(-2, 2).Draw(t, "gain"))
			rest, _ = rest.Sub(a.Scale(rest.Coeff(0))).QuoRem(shift)
			want = want.Add(rest.Scale(big.NewRat(gains[j].Int64(), 7)))
		}
		testpoly.Equal(t, rawpoly.Named(want, poly.ZInv), weightedRests(x, a, gains, big.NewInt(7)))
	})
}
