package f4

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/buchberger"
	"github.com/bezout/bezout/internal/mpoly"
	"github.com/bezout/bezout/internal/testgen"
)

func TestMain(m *testing.M) { testgen.Main(m) }

func requireSame(t require.TestingT, want, got []mpoly.Poly) {
	require.Len(t, got, len(want))
	for i := range want {
		require.True(t, want[i].Equal(got[i]), "element %d: want %v, got %v", i, want[i], got[i])
	}
}

func drawIdeal(t *rapid.T, coeff *rapid.Generator[*big.Int]) (*mpoly.Ring, []mpoly.Poly) {
	kind := rapid.SampledFrom([]mpoly.Kind{mpoly.GRevLex, mpoly.GLex, mpoly.Lex})
	vars := rapid.IntRange(1, 4).Draw(t, "vars")
	blocks := []mpoly.Block{{Kind: kind.Draw(t, "kind"), Size: vars}}
	if split := rapid.IntRange(0, vars-1).Draw(t, "split"); split > 0 {
		blocks[0].Size -= split
		blocks = append(blocks, mpoly.Block{Kind: kind.Draw(t, "kind"), Size: split})
	}
	r := mpoly.NewRing(blocks...)
	gens := make([]mpoly.Poly, rapid.IntRange(0, 4).Draw(t, "gens"))
	for i := range gens {
		for range rapid.IntRange(1, 4).Draw(t, "terms") {
			m := r.Pack()
			for _, v := range rapid.SliceOfN(rapid.IntRange(0, vars-1), 0, 3).Draw(t, "monomial") {
				r.Raise(m, v, 1)
			}
			gens[i] = r.Add(gens[i], mpoly.Term(coeff.Draw(t, "coeff"), m))
		}
	}
	return r, gens
}

func TestBasisAgreesWithBuchberger(t *testing.T) {
	small := rapid.Map(rapid.Int64Range(-9, 9), big.NewInt)
	testgen.EachEngine(t, func(t *rapid.T) {
		r, gens := drawIdeal(t, rapid.OneOf(small, small, small, testgen.Coeff(), testgen.Unlucky()))
		requireSame(t, buchberger.Basis(r, gens, new(buchberger.Meter)), Basis(r, gens, Options{}))
	})
}
