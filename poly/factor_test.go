package poly_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
)

func TestFactorsOfADelayStayInItsVariable(t *testing.T) {
	factors := poly.MustParse("z^-2 - 4*z^-4").Factors()
	require.Len(t, factors, 3)
	for i, want := range []string{"z^-1 - 0.5", "z^-1", "z^-1 + 0.5"} {
		require.True(t, factors[i].Poly.Equal(poly.MustParse(want)), "%v", factors[i].Poly)
		require.Equal(t, 1+i%2, factors[i].Multiplicity)
	}
}

func TestConstantsHaveNoFactors(t *testing.T) {
	require.Empty(t, poly.Poly{}.Factors())
	require.Empty(t, poly.MustParse("6").Factors())
}
