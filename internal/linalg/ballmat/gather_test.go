package ballmat

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGatherHoldsEntriesThatItRounds(t *testing.T) {
	gather := func(bits int) Matrix {
		return Arithmetic{Bits: bits}.Gather(1, 2, func(_, j int) (*big.Int, int) { return big.NewInt(-3), -20 * j })
	}
	small := big.NewRat(-3, 1<<20)
	require.Zero(t, gather(56).Radius().Sign())
	require.Equal(t, small.String(), gather(56).At(0, 1).String())

	rounded := gather(8)
	require.Equal(t, "-3/1", rounded.At(0, 0).String())
	require.Zero(t, rounded.At(0, 1).Sign())
	require.Positive(t, rounded.Radius().Cmp(small.Abs(small)))
}
