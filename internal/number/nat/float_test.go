package nat_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/number/nat"
)

func TestFloatIsTheNearest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// An odd head of 54 bits is a tie, which the tail breaks.
		head := rapid.OneOf(rapid.Int64(), rapid.Int64Range(1<<53, 1<<54)).Draw(t, "head")
		x := new(big.Int).Lsh(big.NewInt(head), rapid.UintRange(0, 1200).Draw(t, "shift"))
		x.Add(x, big.NewInt(rapid.Int64Range(-1, 1).Draw(t, "tail")))
		exp := rapid.IntRange(-100, 1000).Draw(t, "exp")
		exact := new(big.Float).SetInt(x)
		want, _ := exact.SetMantExp(exact, -exp).Float64()
		require.Equal(t, want, nat.Float(x, exp))
	})
}
