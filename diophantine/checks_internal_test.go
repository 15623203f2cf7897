package diophantine

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func TestAStableRootOutsideTheRegionIsNotCancelled(t *testing.T) {
	p, region := poly.MustParse("(s+1)(s+3)"), routh.HalfPlane(big.NewRat(-2, 1))
	_, err := cancel(p, poly.MustParse("s+1"), "pole", "denominator", region)
	require.ErrorIs(t, err, ErrUnstable)
	_, err = cancel(p, poly.MustParse("s+3"), "pole", "denominator", region)
	require.NoError(t, err)
}

func TestOneUnseenPoleAtTheOriginMustBeInTheRegion(t *testing.T) {
	region, err := routh.Disc(big.NewRat(1, 2), big.NewRat(1, 4))
	require.NoError(t, err)
	char := poly.MustParse("1 - 0.5z^-1")
	require.NoError(t, checkOrigin(region, char, 1))
	require.ErrorIs(t, checkOrigin(region, char, 2), ErrUnstable)
}
