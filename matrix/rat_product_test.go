package matrix

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
)

func TestProductsWithLongDenominatorsAreInLowestTerms(t *testing.T) {
	long := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(15), longDenominator))
	rapid.Check(t, func(t *rapid.T) {
		draw := func(rows, cols int) Rat {
			return Rat{fill(rows, cols, func(int, int) *big.Rat {
				x := testgen.Rat().Draw(t, "entry")
				if rapid.IntRange(0, 9).Draw(t, "kind") == 5 {
					return new(big.Rat).Mul(x, long)
				}
				return x
			})}
		}
		m, n := draw(6, 2), draw(2, 6)
		got := m.Mul(n)
		for k := range 36 {
			i, j := k/6, k%6
			want := new(big.Rat).Mul(m.At(i, 0), n.At(0, j))
			want.Add(want, new(big.Rat).Mul(m.At(i, 1), n.At(1, j)))
			require.Zero(t, want.Num().Cmp(got.At(i, j).Num()))
			require.Zero(t, want.Denom().Cmp(got.At(i, j).Denom()))
		}
	})
}
