package nat_test

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/number/nat"
)

func TestTheKernelIsItsTwinInGo(t *testing.T) {
	word := rapid.Map(rapid.OneOf(rapid.Just(^uint(0)), rapid.Uint()), func(w uint) big.Word { return big.Word(w) })
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 26).Draw(t, "n")
		x, got := rapid.SliceOfN(word, n, n).Draw(t, "x"), rapid.SliceOfN(word, n+1, n+1).Draw(t, "z")
		y, want := uint(word.Draw(t, "y")), slices.Clone(got)
		require.Equal(t, nat.AddMulGo(want, x, y), nat.AddMul(got, x, y))
		require.Equal(t, want, got)
	})
}

func TestSumAddsUpProducts(t *testing.T) {
	defer func(old int) { *nat.LongFactor = old }(*nat.LongFactor)
	for _, *nat.LongFactor = range []int{*nat.LongFactor, 2} {
		var sum nat.Sum
		rapid.Check(t, func(t *rapid.T) {
			sum.Reset()
			want := new(big.Int)
			for range 6 {
				x, y := testgen.Int(12).Draw(t, "x"), testgen.Int(3).Draw(t, "y")
				sum.Add(x, y)
				want.Add(want, new(big.Int).Mul(x, y))
				require.Zero(t, want.Cmp(sum.Int(new(big.Int))))
				require.Equal(t, want.Sign() == 0, sum.IsZero())
			}
			sum.Sub(big.NewInt(1), want)
			require.True(t, sum.IsZero())
		})
	}
}

func TestPackEvaluatesAtAPowerOfTheBase(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		xs, width := make([]big.Int, rapid.IntRange(0, 6).Draw(t, "count")), 1
		for i := range xs {
			width = max(width, len(xs[i].Set(testgen.Int(2).Draw(t, "x")).Bits()))
		}
		var got, want big.Int
		var sum nat.Sum
		for i := range xs {
			want.Add(&want, new(big.Int).Lsh(&xs[i], uint(i*width*bits.UintSize)))
			sum.AddShifted(&xs[i], big.NewInt(1), i*width)
		}
		nat.Pack(&got, xs, width)
		require.Zero(t, want.Cmp(&got))
		require.Zero(t, want.Cmp(sum.Int(&got)))
	})
}

func TestADivisorSeesEveryRemainder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for words := 1; words <= 4; words++ {
			d := testgen.Int(words).Filter(func(d *big.Int) bool { return d.Sign() != 0 }).Draw(t, "d")
			divisor := nat.NewDivisor(d)
			multiple := new(big.Int).Mul(d, testgen.Int(5).Draw(t, "q"))
			oneBit := new(big.Int).Lsh(big.NewInt(1), rapid.UintRange(0, 600).Draw(t, "bit"))
			for _, x := range []*big.Int{oneBit.Add(oneBit, multiple), multiple, testgen.Int(3).Draw(t, "x")} {
				q, r := new(big.Int).QuoRem(x, d, new(big.Int))
				got := new(big.Int).Set(x)
				require.Equal(t, r.Sign() == 0, divisor.Divide(got))
				require.True(t, r.Sign() != 0 || q.Cmp(got) == 0)
			}
		}
	})
}
