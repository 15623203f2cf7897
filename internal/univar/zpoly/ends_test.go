package zpoly_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/univar/zpoly"
)

func TestWithoutEndsTakesOutJustTheRootsAtOneAndMinusOne(t *testing.T) {
	for _, want := range []zpoly.Poly{zpoly.Of(-3), zpoly.Of(0, 0, 1), zpoly.Of(1, 0, 1), zpoly.Of(5, -7, 0, 3)} {
		for _, orders := range [][2]int{{0, 0}, {1, 0}, {0, 2}, {3, 1}, {2, 2}} {
			p := zpoly.Mul(want, zpoly.Mul(zpoly.Of(-1, 1).Pow(orders[0]), zpoly.Of(1, 1).Pow(orders[1])))
			before := p.Clone()
			rest, found := zpoly.Poll(nil).WithoutEnds(p)
			require.Equal(t, orders, found)
			require.True(t, rest.Equal(want) && p.Equal(before))
			for end, z := range []int64{1, -1} {
				require.Zero(t, p.AtEnds()[end].Cmp(p.Eval(big.NewInt(z), big.NewInt(1))))
			}
		}
	}
}
