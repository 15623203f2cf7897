package safebox

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testfamily"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/number/decimal"
)

func TestABoxIsSafeOnlyIfEveryCellIsProved(t *testing.T) {
	r, _ := testfamily.Parse("s", "a")
	for _, c := range []struct {
		condition string
		lo, hi    int64
		want      bool
	}{
		{"a", 1, 2, true},
		{"a", -1, 2, false},
		{"a", 1, 1, false},
		{"a", 2, 1, false},
		{"(a-1)^2+0.01", 0, 3, true},
		{"(a^2-2)^2", 1, 2, false},
	} {
		g := grower{ctx: context.Background(), z: r.Z(), conditions: []mpoly.Poly{testfamily.Poly(r, c.condition)}}
		box := sides{{big.NewRat(c.lo, 1), big.NewRat(c.hi, 1)}}
		require.Equal(t, c.want, g.proved(box), c)
	}
}

// The largest box in the triangle a, b > 0, a + b < 2 is the unit square. Pushing alone
// would leave a thin box from this seed.
func TestAThinBoxIsReshaped(t *testing.T) {
	r, _ := testfamily.Parse("s", "a", "b")
	conditions := []mpoly.Poly{testfamily.Poly(r, "a"), testfamily.Poly(r, "b"), testfamily.Poly(r, "2-a-b")}
	g := newGrower(context.Background(), r.Z(), conditions)
	g.limits = slices.Repeat(sides{{big.NewRat(-10, 1), big.NewRat(10, 1)}}, 2)
	box := g.rounded(g.from([]*big.Rat{big.NewRat(19, 10), big.NewRat(1, 20)}, nil))
	require.True(t, g.proved(box))
	require.Greater(t, decimal.ToFloat(box.volume()), 0.9)
}
