package poly_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
)

func TestRootsPrintOnlyWhatIsKnown(t *testing.T) {
	for _, c := range []struct {
		text         string
		digits       int
		format, want string
	}{
		{"7", 0, "%v", "[]"},
		{"s^3 + 2s", 5, "%v", "[-1.4142i 0 1.4142i]"},
		{"s^2 - 2", 5, "%.20g", "[-1.4142 1.4142]"},
		{"s^2 - 2", 5, "%.20f", "[-1.4142 1.4142]"},
		{"s^2 - 2", 5, "%.20e", "[-1.4142e+00 1.4142e+00]"},
		{"s^2 - 2", 0, "%.2f", "[-1.41 1.41]"},
		{"s^2 - 2e20", 3, "%f", "[-1.41e+10 1.41e+10]"},
		{"9s^2 + 6s + 2", 0, "%v", "[-1/3 - (1/3)i -1/3 + (1/3)i]"},
		{"s^2 + 2e-200s + 2", 4, "%.4g", "[-1e-200 - 1.414i -1e-200 + 1.414i]"},
		{"s^2 - 2e-200s + 2", 4, "%.4g", "[1e-200 - 1.414i 1e-200 + 1.414i]"},
		{"1e-300s^2 + 1e300s + 1e-300", 0, "%.3g", "[-1e+600 -1e-600]"},
		{"z^-2 - 0.7z^-3", 0, "%v", "[0.7]"},
	} {
		roots, err := poly.MustParse(c.text).Roots(c.digits)
		require.NoError(t, err)
		require.Equal(t, c.want, fmt.Sprintf(c.format, roots), c.text)
	}
	require.Equal(t, "0", poly.Root{}.String())
}

func TestRationalRootsAreExact(t *testing.T) {
	p := poly.MustParse("1")
	for k := range 30 {
		p = p.Mul(poly.MustParse(fmt.Sprintf("7s - %d", k-10)))
	}
	roots, err := p.Roots(0)
	require.NoError(t, err)
	require.Len(t, roots, 30)
	for k, r := range roots {
		require.Zero(t, r.Re.Cmp(big.NewRat(int64(k-10), 7)))
		require.Zero(t, r.Radius.Sign())
	}
}

func TestRootsReachManyDigits(t *testing.T) {
	roots, err := poly.MustParse("s^2 - 2").Roots(20_000)
	require.NoError(t, err)
	r, two := roots[1], big.NewRat(2, 1)
	lo, hi := new(big.Rat).Sub(r.Re, r.Radius), new(big.Rat).Add(r.Re, r.Radius)
	require.Negative(t, lo.Mul(lo, lo).Cmp(two))
	require.Positive(t, hi.Mul(hi, hi).Cmp(two))
	require.InDelta(t, 20_001, len(r.String()), 2)
}

func TestRootsNameBadInput(t *testing.T) {
	_, err := poly.Poly{}.Complex128Roots()
	require.ErrorContains(t, err, "zero polynomial")
	for _, digits := range []int{-1, 100_001} {
		_, err = poly.MustParse("s").Roots(digits)
		require.ErrorContains(t, err, "1 to 100000")
	}
	_, err = poly.MustParse("s - 1e400").Complex128Roots()
	require.ErrorContains(t, err, "1e+400 is too large")
}
