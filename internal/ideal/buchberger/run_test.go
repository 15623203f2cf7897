package buchberger

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/dev/testring"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/ring"
)

func TestMain(m *testing.M) { testgen.Main(m) }

// textbook has no criteria, and divides with mpoly.
func textbook(r *mpoly.Ring, gens []mpoly.Poly) (basis []mpoly.Poly) {
	lead := func(p mpoly.Poly) mpoly.Monomial { return r.Monomial(p, 0) }
	order := func(p, q mpoly.Poly) int { return r.Compare(lead(p), lead(q)) }
	lift := func(p mpoly.Poly, to mpoly.Monomial) mpoly.Poly {
		m := r.Pack()
		mpoly.QuoMonomials(m, to, lead(p))
		return r.MulMonomial(m, p)
	}
	var all []mpoly.Poly
	for queue := slices.Clone(gens); ; {
		if queue = slices.DeleteFunc(queue, mpoly.Poly.IsZero); len(queue) == 0 {
			break
		}
		slices.SortFunc(queue, order)
		_, h, _ := r.QuoRem(queue[0], all)
		if queue, h = queue[1:], h.Normal(); h.IsZero() {
			continue
		}
		for _, g := range all {
			lcm := r.LCM(lead(g), lead(h))
			queue = append(queue, r.Combine(h.Lead(), lift(g, lcm), new(big.Int).Neg(g.Lead()), lift(h, lcm)))
		}
		all = append(all, h)
		slices.SortFunc(all, order)
	}
	for _, p := range all {
		if !slices.ContainsFunc(basis, func(g mpoly.Poly) bool { return mpoly.Divides(lead(g), lead(p)) }) {
			_, p, _ = r.QuoRem(p, basis)
			basis = append(basis, p.Normal())
		}
	}
	slices.Reverse(basis)
	return basis
}

func TestBasisIsTheTextbooks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, gens := testring.Ideal(t, 4, 1)
		want := textbook(r, gens)
		testring.SameList(t, want, New(r, Options{}).Basis(gens))
		require.True(t, IsBasis(r, want))
	})
}

func TestRemainderIsThatOfPlainDivision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, ps := testring.Ideal(t, 6, 3)
		p, divisors := r.Mul(ps[0], ps[0]), slices.DeleteFunc(ps[1:], mpoly.Poly.IsZero)
		_, want, wantScale := r.QuoRem(p, divisors)
		got, scale := Remainder(r, p, divisors)
		require.True(t, want.Scale(scale).Equal(got.Scale(wantScale)))
	})
}

func TestPruneKeepsOnlyWhatIsNeeded(t *testing.T) {
	r, ps := testring.Generators(ring.MustNew(ring.Block(1, ring.Lex(), ring.GRevLex()), "x", "a", "b"), "a*x", "x", "a", "b", "a+b")
	testring.SameList(t, ps[2:3], prune(r, ps[:1], ps[1:2], nil, slices.Clone(ps[2:]), work.Second, Options{}))
}

// Each step scales by the leading coefficient, so the ages are settled many times.
func TestLongRemainder(t *testing.T) {
	r, ps := testring.Generators(ring.MustNew(ring.Lex(), "y", "x"), "5*y^2 + y*x^300 + (x+2)^150", "1000000007*x^3 - 2*x + 11")
	_, want, wantScale := r.QuoRem(ps[0], ps[1:])
	got, scale := Remainder(r, ps[0], ps[1:])
	require.True(t, want.Scale(scale).Equal(got.Scale(wantScale)))
}
