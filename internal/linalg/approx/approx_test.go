package approx

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/matrix"
)

func TestBothArithmeticsCutAndJoinAlike(t *testing.T) {
	m := matrix.MustParseRat("[1, -2, 0.25; 0, 1024, 3]")
	want := matrix.MustParseRat("[2, -4, 0.5; 0, 256, 0.75; -2, 0.25, 1]")
	require.True(t, want.Equal(cutAndJoin(Narrow{}.From(m))))
	require.True(t, want.Equal(cutAndJoin(NewWide(ballmat.Matrix{}, ballmat.Arithmetic{Bits: 112}).From(m))))
}

func cutAndJoin[M Matrix[M]](x M) matrix.Rat {
	z, _ := Above(x.Scaled(ballmat.Scale{1, -2}, nil), x.Slice(0, 1, 1, 3).Beside(x.Slice(0, 1, 0, 1))).Exact()
	return z
}

func TestBothArithmeticsRefuseASingularMatrix(t *testing.T) {
	singular := matrix.MustParseRat("[1, 2; 2, 4]")
	_, ok := Narrow{}.From(singular).Inverse()
	require.False(t, ok)
	_, ok = NewWide(ballmat.Matrix{}, ballmat.Arithmetic{Bits: 112}).From(singular).Inverse()
	require.False(t, ok)
}
