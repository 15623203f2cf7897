package diophantine

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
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

func TestAnotherDenominatorMustHaveTheSamePoles(t *testing.T) {
	c, err := PlaceMIMO(MIMOSpec{Plant: matrix.MustParseFrac("[1/s, 0; 0, 1/s]"), Roots: []complex128{-1, -3}})
	require.NoError(t, err)
	_, err = c.withPoles(matrix.MustParsePoly("[s+2, 1; 1, s+2]"), nil)
	require.NoError(t, err)
	_, err = c.withPoles(matrix.MustParsePoly("[s+2, 1; -1, s+2]"), nil)
	require.ErrorIs(t, err, errSelfCheck)
}
