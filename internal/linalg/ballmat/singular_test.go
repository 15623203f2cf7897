package ballmat

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
)

func TestGuessSingularResolvesValuesFarApart(t *testing.T) {
	ar := Arithmetic{Bits: 224}
	left := matrix.MustParseRat("[1 2 2; 2 1 -2; 2 -2 1]").Scale(big.NewRat(1, 3))
	right := matrix.MustParseRat("[2 3 6; 3 -6 2; 6 2 -3]").Scale(big.NewRat(1, 7))
	for _, text := range []string{"[5 0 0; 0 1e-20 0; 0 0 1e-40]", "[2 0 0; 0 2 0; 0 0 0]", "[0 0 0; 0 0 0; 0 0 0]"} {
		want := matrix.MustParseRat(text)
		m := ar.From(left.Mul(want).Mul(right))
		values, u := ar.GuessSingular(m)
		for i, value := range values {
			off, _ := new(big.Rat).Sub(value, want.At(i, i)).Float64()
			require.InDelta(t, 0, off, 1e-60, text)
		}
		// U Σ² U' = M M'.
		scaled := ar.Mul(u, ar.From(want))
		require.Less(t, ar.Sub(ar.Mul(scaled, scaled.T()), ar.Mul(m, m.T())).Magnitude(), -190, text)
	}
}
