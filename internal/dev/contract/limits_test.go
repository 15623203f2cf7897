package contract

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
		"Quasi":     func(s string) error { return refusal(poly.ParseQuasi(s)) },
		"TFMatrix":  func(s string) error { return refusal(lti.ParseMatrix(s)) },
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
		{"Quasi,TFMatrix", "(s+1)^10000000"},
		{"TFMatrix", "[" + strings.Repeat("s^9999,", 9999) + "1]"},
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
		"horizon":      refusal(gpc.New(model, gpc.Tuning{N1: 1, N2: 5001, Nu: 1, Lambda: one})),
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

func TestShortInputWithEnormousWorkIsRefused(t *testing.T) {
	p, g := poly.MustParse, lti.MustParse
	number := func(text string) *big.Rat { return p(text).Coeff(0) }
	fractions := func(text string) matrix.Frac {
		m, err := matrix.ParseFrac(text)
		require.NoError(t, err)
		return m
	}
	polys := func(text string) matrix.Poly {
		m, err := matrix.ParsePoly(text)
		require.NoError(t, err)
		return m
	}
	r, err := ring.New(ring.Lex(), "a", "b", "c")
	require.NoError(t, err)
	power, err := r.Parse("a^10000")
	require.NoError(t, err)
	sum, err := r.Parse("a+b+c+1")
	require.NoError(t, err)
	frac, err := poly.ParseFrac("s^10000")
	require.NoError(t, err)

	one, huge := p("1"), number("1e99999")
	unity := lti.RST{R: one, S: one, T: one}
	slow, extreme := g("1/(s+1.2345)^400"), g("1e99999/(s+1e-99999)^3")
	dense := fractions("[1/(s+1.2345)^250, 1/(s+2.3456)^250; 1/(s+3.1)^250, 1/(s+4.77)^250]")
	distinct := fractions("[1/(s+1)^300, 1/(s+2)^300; 1/(s+3)^300, 1/(s+4)^300]")
	repeated := fractions("[1/(s+1)^400, 0, 0; 0, 1/(s+1)^400, 0; 0, 0, 1/(s+1)^400]")
	realize := func(m matrix.Frac) error {
		_, _, _, _, err := lti.Realize(m)
		return err
	}
	a, b, c, d, err := g("1/(s+1.2345)^300").StateSpace()
	require.NoError(t, err)
	_, _, errPeak := extreme.Peak()
	_, _, errBits := lti.Loop{Plant: g("0.05/(z^1000*(z-0.9))"), Controller: unity}.FewestBits(routh.HalfPlane(number("0.9999")))
	_, _, _, errZPK := g("1/(s^10000+s+1)").ZPK()
	long := lti.Scenario{Samples: 5_000_000, Reference: lti.Step(1, 0)}

	for what, err := range map[string]error{
		"Solve":      refusal(diophantine.Solve(slow.Den, p("(s+2.5)^399"), one)),
		"Place":      refusal(diophantine.Place(diophantine.PlaceSpec{Plant: slow, Poles: p("(s+2)^799")})),
		"memory":     refusal(diophantine.Place(diophantine.PlaceSpec{Plant: g("(s+2.5)^999/(s+1.2345)^1000"), Poles: p("(s+2)^1999")})),
		"poles":      refusal(diophantine.Place(diophantine.PlaceSpec{Plant: g("1/(z-1)"), Poles: p("z^10000+1-1e-99")})),
		"Servo":      refusal(diophantine.Servo(diophantine.ServoSpec{Plant: slow, Response: g("1/(s+3)^400"), Observer: p("(s+2)^399")})),
		"Observer":   refusal(diophantine.Observer(diophantine.ObserverSpec{Plant: slow, Sensor: g("1"), Poles: p("(s+2)^799")})),
		"LQG":        refusal(diophantine.LQG(diophantine.LQGSpec{Plant: g("1/(s+1.2345)^200"), Rho: number("1")})),
		"Spectral":   refusal(diophantine.Spectral(diophantine.SpectralSpec{B: p("(s+1e999)^200")})),
		"PlaceMIMO":  new(diophantine.Compensators).UnmarshalJSON([]byte(fmt.Sprintf(`{"Plant": %q}`, "[1/(s+1.2345)^450, 1/(s+2.3456)^450]"))),
		"SolveLeft":  refusal(diophantine.SolveLeft(polys("[s^5000+1]"), polys("[s^4999+2]"), polys("[1]"))),
		"Inverse":    refusal(polys("[(s+1.2345)^2000, 1; 1, (s+2.5)^2000]").Inverse()),
		"distinct":   realize(distinct),
		"repeated":   realize(repeated),
		"dense":      realize(dense),
		"transfer":   refusal(lti.TransferMatrix(poly.S, a, b, c, d)),
		"MIMOLoop":   refusal(lti.MIMOLoop{Plant: dense, Controller: fractions("[1, 0; 0, 1]")}.Stable()),
		"Count":      refusal(routh.Count(p("z^10000+1-1e-99"))),
		"Split":      refusal(routh.Region{}.Split(p("s^5000+s+1"))),
		"Stable":     refusal(lti.Loop{Plant: g("(1-1e-99)/z^10000"), Controller: unity}.Stable()),
		"Routh":      refusal(routh.Tabulate(p("(s+1.2345)^200+1"))),
		"Jury":       refusal(routh.Tabulate(p("(z+0.12345)^100+1"))),
		"digits":     refusal(p("s^500+s+1").Roots(100_000)),
		"ZPK":        errZPK,
		"Margins":    refusal(extreme.Margins()),
		"Peak":       errPeak,
		"FewestBits": errBits,
		"Variance":   refusal(g("1/(s+1.2345)^600").Variance()),
		"StepInfo":   refusal(g("1/(s+1.2345)^1000").StepInfo()),
		"Simulate":   refusal(lti.Loop{Plant: g("z^-1*(0.5+0.5z^-1)^100"), Controller: lti.RST{R: one, T: p("(0.5+0.5z^-1)^1500")}}.Simulate(long)),
		"Discretize": refusal(g("1/(s+1)^200").Discretize(lti.Sampling{Period: number("1e-99999")})),
		"Pade":       refusal(g("exp(-1e99999s)").Pade(200)),
		"prototype":  refusal(lti.ButterworthPoles(200, huge)),
		"Frac.Eval":  refusal(frac.Eval(huge)),
		"ring.Eval":  refusal(power.Eval(map[string]*big.Rat{"a": huge})),
		"Substitute": refusal(power.Substitute(map[string]ring.Poly{"a": sum})),
	} {
		requirePastLimit(t, err, what)
		require.NotErrorIs(t, err, lti.ErrUnstable, "%s: a refusal is no verdict", what)
	}
}

// A bound for the worst case would refuse each of these.
func TestLargeInputWithLittleWorkIsAnswered(t *testing.T) {
	p := poly.MustParse
	counts, err := routh.Count(p("(z-0.5)^2000*(z+1)^3*(z-2)"))
	require.NoError(t, err)
	require.Equal(t, routh.Counts{Inside: 2000, Boundary: 3, Outside: 1}, counts)

	counts, err = routh.Count(p("s^10000+1"))
	require.NoError(t, err)
	require.Equal(t, routh.Counts{Inside: 5000, Outside: 5000}, counts)

	table, err := routh.Tabulate(p("(s+1)^200"))
	require.NoError(t, err)
	require.Len(t, table.Rows, 201)

	shared := p("(s+1.2345)^500")
	solution, err := diophantine.Solve(shared.Mul(p("s+1")), shared.Mul(p("s+2")), shared)
	require.NoError(t, err)
	require.Equal(t, "-1 1", fmt.Sprint(solution.X, solution.Y))

	// The observability indices are 100 and 1.
	plant, err := matrix.ParseFrac("[1/(s+1)^100, 0; 0, 1/(s+2)]")
	require.NoError(t, err)
	degrees, err := diophantine.MIMOSpec{Plant: plant}.DegreesNeeded()
	require.NoError(t, err)
	require.Equal(t, []int{199, 100}, degrees)
}
