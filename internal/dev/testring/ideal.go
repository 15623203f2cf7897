package testring

import (
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/multivar/qring"
	"github.com/bezout/bezout/ring"
)

// These are for the engines of Gröbner bases, which work over the integers. They are not in
// testideal, which imports one of those engines.

// Generators returns the numerators of some texts, and their ring.
func Generators(r *ring.Ring, texts ...string) (z *mpoly.Ring, gens []mpoly.Poly) {
	for _, text := range texts {
		gens = append(gens, qring.Poly(r.MustParse(text)).Num())
	}
	return (*qring.Ring)(r).Z(), gens
}

// Ideal draws a ring in x, y and z, and two or three generators as [Any] does.
func Ideal(t *rapid.T, terms, degree int) (z *mpoly.Ring, gens []mpoly.Poly) {
	r := Ring("x", "y", "z").Draw(t, "ring")
	for _, p := range rapid.SliceOfN(Any(r, terms, degree), 2, 3).Draw(t, "gens") {
		gens = append(gens, qring.Poly(p).NumIn((*qring.Ring)(r)))
	}
	return (*qring.Ring)(r).Z(), gens
}

// SameList requires equal polynomials, in the same order.
func SameList(t require.TestingT, want, got []mpoly.Poly) {
	require.True(t, slices.EqualFunc(want, got, mpoly.Poly.Equal), "want %v, got %v", want, got)
}
