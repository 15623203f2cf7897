package region

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/internal/univar/rawpoly"
)

func TestWindingAgreesWithRouthsTable(t *testing.T) {
	defer func(winding, split int) { windingDegree, splitDegree = winding, split }(windingDegree, splitDegree)
	windingDegree = 1
	discs := []Part{
		unitDisc[0], {Disc, zero, big.NewRat(9, 10)}, {Disc, zero, big.NewRat(2, 1)},
		{Disc, big.NewRat(-1, 2), big.NewRat(1, 2)}, {Disc, big.NewRat(1, 3), big.NewRat(3, 5)}, {Disc, big.NewRat(2, 1), one},
	}
	rapid.Check(t, func(t *rapid.T) {
		p := rawpoly.Num(testpoly.Factored(testpoly.Var().Draw(t, "var"), 14).Draw(t, "p"))
		p = p.Shift(rapid.IntRange(0, 2).Draw(t, "zeros"))
		for _, disc := range discs {
			want := countByMap(disc, p, nil)
			for _, splitDegree = range []int{0, 100} {
				require.Equal(t, want, countInDisc(disc, p, nil))
				require.Equal(t, want.Inside == p.Degree(), allInDisc(disc, p, nil))
			}
		}
	})
}
