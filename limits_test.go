package bezout

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

func refusal[T any](_ T, err error) error { return err }

func requirePastLimit(t *testing.T, err error, what string) {
	t.Helper()
	require.Error(t, err, what)
	require.Less(t, len(err.Error()), 300, what)
	require.Regexp(t, "limit|longer than", err.Error(), what)
}

// numbered joins format, filled in with 1 to n.
func numbered(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i+1)
	}
	return strings.Join(parts, separator)
}

func TestTextPastALimitIsRefusedBriefly(t *testing.T) {
	r, err := ring.New(ring.Lex(), "s", "a", "b", "c", "d", "f", "g")
	require.NoError(t, err)
	plant := lti.MustParse("1/(s+1)")
	family, err := lti.NewFamily(plant, "a", "a")
	require.NoError(t, err)
	readers := map[string]func(string) error{
		"poly":      func(s string) error { return refusal(poly.Parse(s)) },
		"poly.Frac": func(s string) error { return refusal(poly.ParseFrac(s)) },
		"poly.Real": func(s string) error { return refusal(poly.ParseReal(s)) },
		"ring":      func(s string) error { return refusal(r.Parse(s)) },
		"ring.Frac": func(s string) error { return refusal(r.ParseFrac(s)) },
		"Rat":       func(s string) error { return refusal(matrix.ParseRat(s)) },
		"Poly":      func(s string) error { return refusal(matrix.ParsePoly(s)) },
		"Frac":      func(s string) error { return refusal(matrix.ParseFrac(s)) },
		"Symbolic":  func(s string) error { return refusal(matrix.ParseSymbolic(r, s)) },
		"TF":        func(s string) error { return refusal(lti.Parse(s)) },
		"stored TF": func(s string) error { return new(lti.TF).UnmarshalText([]byte(s)) },
		"family":    func(s string) error { return refusal(lti.NewFamily(plant, "a*"+s, "a")) },
		"box":       func(s string) error { return refusal(routh.ParseBox("a = [0, " + s + "]")) },
		"restrict":  func(s string) error { return refusal(family.Restrict("a < " + s)) },
	}
	for _, text := range []string{
		"9^9^9^9", "1e999999999", "(9^999)^999", strings.Repeat("7", 100_001),
		strings.Repeat("(", 1_000_000), strings.Repeat("1+", 17<<19) + "1",
	} {
		for name, read := range readers {
			requirePastLimit(t, read(text), fmt.Sprintf("%s: %.20s", name, text))
		}
	}
	for _, c := range []struct{ readers, text string }{
		{"poly,poly.Frac,ring,Poly,TF,family", "(s+1)^10000000"},
		{"poly,poly.Frac,ring,Poly,TF,family", "((s+9)^999)^999"},
		{"poly.Frac,ring.Frac,Frac,TF", "1/(s^10000+1)+1/(s^9999+2)"},
		{"ring,ring.Frac,Symbolic", "(a+b+c+d+f+g+1)^500"},
		{"ring.Frac", numbered(2000, "1/(a+b*s+%d)", "+")},
		{"ring.Frac", "(a^999-1)*(b^999-1)*(c^999-1)/((a-1)*(b-1)*(c-1))"},
		{"Rat,Poly,Symbolic", "[" + strings.Repeat("1e99999,", 9999) + "1]"},
		{"Poly", "[" + strings.Repeat("s^9999,", 9999) + "1]"},
		{"restrict", strings.Repeat("a < ", 1000) + "1"},
		{"restrict", "1/(a^6000+1) < 1/(a^6000+2)"},
	} {
		for _, name := range strings.Split(c.readers, ",") {
			requirePastLimit(t, readers[name](c.text), fmt.Sprintf("%s: %.20s", name, c.text))
		}
	}
	requirePastLimit(t, refusal(routh.ParseRegion(strings.Repeat("stable and ", 1000)+"stable")), "region")
}

func TestDesignPastALimitIsRefusedBriefly(t *testing.T) {
	one := big.NewRat(1, 1)
	g := lti.MustParse("(s+2)/(s^10000+s^77+3)")
	model, err := gpc.NewModel(lti.MustParse("z^-1/(1-0." + strings.Repeat("7", 5000) + "z^-1)"))
	require.NoError(t, err)
	for what, err := range map[string]error{
		"horizon":      refusal(gpc.New(model, gpc.Tuning{N1: 1, N2: 1001, Nu: 1, Lambda: one})),
		"GPC answer":   refusal(gpc.New(model, gpc.Tuning{N1: 1, N2: 1000, Nu: 500, Lambda: one})),
		"LQG":          refusal(diophantine.LQG(diophantine.LQGSpec{Plant: g, Noise: g.Den, Rho: one})),
		"Margins":      refusal(g.Margins()),
		"Discretize":   refusal(g.Discretize(lti.Sampling{Period: one})),
		"StepInfo":     refusal(g.StepInfo()),
		"StepResponse": refusal(g.StepResponse(lti.Grid{})),
	} {
		requirePastLimit(t, err, what)
	}
}

func TestTheWorkOfExpandingInOneVariableIsBounded(t *testing.T) {
	require.ErrorContains(t, refusal(lti.Parse(numbered(20_000, "1/(s+%d)", "+"))), "million steps")
}
