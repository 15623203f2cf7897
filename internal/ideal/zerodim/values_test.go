package zerodim

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/ideal/route"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/multivar/qring"
	"github.com/bezout/bezout/ring"
)

func TestMain(m *testing.M) { testgen.Main(m) }

func TestModularEliminantsAgreeWithTraces(t *testing.T) {
	r := ring.MustNew(ring.GRevLex(), "x", "y")
	z := (*qring.Ring)(r).Z()
	testgen.EachEngine(t, func(t *rapid.T) {
		coeff := rapid.OneOf(testgen.Unlucky(), testgen.Int(1))
		var gens []mpoly.Poly
		for _, v := range r.Vars() {
			text := fmt.Sprintf("(%v)^2*%s^4 + %[2]s^4", coeff.Draw(t, "lead"), v)
			if rapid.Bool().Draw(t, "unlucky lead") {
				text = fmt.Sprintf("(%v)*%s^4", coeff.Draw(t, "lead"), v)
			}
			for _, term := range rapid.SliceOfN(rapid.SampledFrom([]string{"x", "y", "x*y", "1"}), 0, 3).Draw(t, "terms") {
				text += fmt.Sprintf(" + (%v)*%s", coeff.Draw(t, "coeff"), term)
			}
			gens = append(gens, qring.Poly(r.MustParse(text)).Num())
		}
		if z.Degree(gens[0]) < 4 || z.Degree(gens[1]) < 4 {
			return
		}
		a, err := newAlgebra(z, route.Basis(z, gens, route.Options{}), []int{0, 1})
		require.NoError(t, err)
		require.GreaterOrEqual(t, a.size(), modularFrom)
		a.multiply([]int{0, 1})
		a.trace = a.traces()
		for _, m := range a.times {
			want, got := z.FromUnivariate(a.spectrum(m).values, 0), z.FromUnivariate(a.eliminant(m), 0)
			require.True(t, want.Normal().Equal(got.Normal()))
		}
	})
}
