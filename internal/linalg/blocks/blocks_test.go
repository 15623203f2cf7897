package blocks

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
)

func TestBlocksJoinWithEmptyOnes(t *testing.T) {
	a, b := matrix.MustParseRat("[1, 2]"), matrix.MustParseRat("[3; 4]")
	require.True(t, Diagonal(a, matrix.Zero(0, 1), b).Equal(matrix.MustParseRat("[1,2,0,0; 0,0,0,3; 0,0,0,4]")))
	require.True(t, Row(b, matrix.Zero(2, 0), Neg(b)).Equal(matrix.MustParseRat("[3,-3; 4,-4]")))
	require.True(t, Column(a, Fill(0, 2, nil), a).Slice(0, 2, 1, 2).Equal(matrix.MustParseRat("[2; 2]")))
	require.True(t, IsZero(matrix.Zero(2, 0).Mul(matrix.Zero(0, 3))))
	require.False(t, IsZero(a))
	require.True(t, IsUnset(Diagonal()))
	require.False(t, IsUnset(matrix.Zero(0, 1)))
}

func TestRoundKeepsSignificantDigits(t *testing.T) {
	require.Equal(t, [][]float64{{0.33, 0, -670}}, Round(matrix.MustParseRat("[1/3, 0, -2000/3]"), 2).Floats())
}
