package decimal

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestDirectedRoundingsAreTheNearestOnTheirSide(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := big.NewRat(rapid.Int64Range(1, 1e6).Draw(t, "num"), rapid.Int64Range(1, 1e6).Draw(t, "den"))
		digits := rapid.IntRange(1, 8).Draw(t, "digits")
		next := func(y *big.Rat) *big.Rat { return new(big.Rat).Add(y, Scaled(big.NewInt(1), Magnitude(y)-digits)) }
		square := func(y *big.Rat) *big.Rat { return new(big.Rat).Mul(y, y) }

		down, up, root := RoundDown(x, digits), RoundUp(x, digits), RootDown(x, digits)
		for _, y := range []*big.Rat{down, up, root} {
			require.Zero(t, Round(y, digits).Cmp(y))
		}
		require.True(t, down.Cmp(x) <= 0 && x.Cmp(next(down)) < 0)
		require.True(t, square(root).Cmp(x) <= 0 && x.Cmp(square(next(root))) < 0)
		if down.Cmp(x) == 0 {
			require.Zero(t, up.Cmp(x))
		} else {
			require.Zero(t, up.Cmp(next(down)))
		}
	})
}
