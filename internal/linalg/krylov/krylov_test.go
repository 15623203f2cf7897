package krylov

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

func TestMain(m *testing.M) { testgen.Main(m) }

func requireSplits(t require.TestingT, a, b matrix.Rat) {
	n, inputs := b.Dims()
	powers, last := matrix.Zero(n, 0), b
	for range n {
		powers, last = powers.Beside(last), a.Mul(last)
	}
	s := Decompose(a, b, nil)
	require.Len(t, s.Kept, powers.Rank())
	require.True(t, slices.IsSorted(s.Kept) && slices.IsSorted(s.Rest))
	require.False(t, len(s.Rest) > 0 && Spans(a, b, nil))
	for i := range s.Rest {
		for j := range s.Kept {
			require.LessOrEqual(t, new(big.Rat).Abs(s.W.At(i, j)).Cmp(big.NewRat(2, 1)), 0)
		}
	}
	kept := blocks.Rows(matrix.Identity(n), s.Kept)
	change := kept.Above(blocks.Rows(matrix.Identity(n), s.Rest).Sub(s.W.Mul(kept)))
	form := s.A11.Beside(s.A12).Above(matrix.Zero(len(s.Rest), len(s.Kept)).Beside(s.A22))
	require.True(t, change.Mul(a).Equal(form.Mul(change)))
	require.True(t, change.Mul(b).Equal(s.B1.Above(matrix.Zero(len(s.Rest), inputs))))
}

// A subspace is planted, with long numbers and multiples of the first primes among its entries.
func TestDecomposeGivesKalmansForm(t *testing.T) {
	testgen.EachEngine(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 5).Draw(t, "states")
		rank := rapid.IntRange(0, n).Draw(t, "rank")
		draw := func(rows, cols int) matrix.Rat {
			return blocks.Fill(rows, cols, func(_, _ int) *big.Rat { return new(big.Rat).SetInt(testgen.Coeff().Draw(t, "entry")) })
		}
		a := draw(rank, n).Above(matrix.Zero(n-rank, rank).Beside(draw(n-rank, n-rank)))
		inputs := rapid.IntRange(0, 2).Draw(t, "inputs")
		b := draw(rank, inputs).Above(matrix.Zero(n-rank, inputs))
		change := draw(n, n)
		if back, err := change.Inverse(); err == nil {
			a, b = change.Mul(a).Mul(back), change.Mul(b)
		}
		requireSplits(t, a, b)
	})
}

func TestPrimesThatUnderstateTheSpanAreOverruled(t *testing.T) {
	product := big.NewInt(1)
	for _, p := range modular.Current().Field(0).Primes() {
		product.Mul(product, new(big.Int).SetUint64(p))
	}
	weak := matrix.MustParseRat("[0 0 0; 1 0 0; 1 0 0]").Scale(new(big.Rat).SetInt(product))
	b := matrix.MustParseRat("[1; 0; 0]")
	requireSplits(t, weak, b)
	requireSplits(t, weak.Slice(0, 2, 0, 2), b.Slice(0, 2, 0, 1))
}

func TestOnlyAnInvariantSubspaceThatHoldsBCloses(t *testing.T) {
	parse := matrix.MustParseRat
	line := graph{kept: []int{0}, rest: []int{1}, w: parse("2")}
	assert.True(t, line.closes(parse("[1 1; 4 1]"), parse("[1; 2]"), nil))
	assert.False(t, line.closes(parse("[1 1; 4 1]"), parse("[1 1; 2 3]"), nil))
	assert.False(t, line.closes(parse("[1 1; 5 1]"), parse("[1; 2]"), nil))
}

func TestAMeterCanEndTheSearch(t *testing.T) {
	err := work.Guard(func() {
		Decompose(matrix.Identity(2), matrix.MustParseRat("[1e900; 3]"), work.Ration(5, work.ErrLimit))
	})
	require.ErrorIs(t, err, work.ErrLimit)
}
