package zerodim

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/ideal/route"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/multivar/qring"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/ring"
)

// parse reads "x y: x - 1; y - 2".
func parse(text string) (z *mpoly.Ring, gens []mpoly.Poly, basis func([]mpoly.Poly) []mpoly.Poly) {
	vars, list, _ := strings.Cut(text, ":")
	r := ring.MustNew(ring.GRevLex(), strings.Fields(vars)...)
	for _, p := range strings.Split(list, ";") {
		gens = append(gens, qring.Poly(r.MustParse(p)).Num())
	}
	z = (*qring.Ring)(r).Z()
	return z, gens, func(gens []mpoly.Poly) []mpoly.Poly { return route.Basis(z, gens, route.Options{}) }
}

func representingFrom(count int) (restore func()) {
	before := representFrom
	representFrom = count
	return func() { representFrom = before }
}

func requireRoutesAgree(t require.TestingT, text string) {
	restore := representingFrom(math.MaxInt)
	defer restore()
	want, wantErr := Solve(parse(text))
	representFrom = 1
	got, err := Solve(parse(text))
	require.Equal(t, wantErr, err, text)
	require.Len(t, got, len(want), text)
	for i, point := range want {
		for v, x := range point {
			y := got[i][v]
			require.True(t, x.Poly().Equal(y.Poly()), text)
			require.Equal(t, x.Index(), y.Index(), text)
			require.Equal(t, math.Float64bits(x.Float64()), math.Float64bits(y.Float64()), text)
		}
	}
}

func TestEachKindOfSystemTakesItsRoute(t *testing.T) {
	defer representingFrom(1)()
	const eco4 = "a b c y: (a + a*b + b*c)*y - 1; (b + a*c)*y - 2; c*y - 3; a + b + c + 1"
	for _, c := range []struct {
		text             string
		reciprocal, fast bool
	}{
		{"x y: x^2 + y^2 - 5; x*y - 2", false, true},
		{"x y: x^2 + y^2 + 5; x*y - y^2 - 1", false, true},
		{"x y: x^2 - 2; y^2 - 3", false, true},                                        // no variable separates
		{"x y: x^2 - 2; y^2 - x - 3", false, true},                                    // x lies in a smaller field
		{"x y: x^3 - x; y^2 - y - x^2 - x", false, true},                              // rational solutions among others
		{"x y: x^2 - y - 1; y^2 - x - 3; (x^2 - y - 1)*x + y^2 - x - 3", false, true}, // more equations than unknowns
		{"u v x y: x^2 - y - 1; y^2 - x - 3; 3v - x*y; u - v^2 + x", false, true},
		{"x y: x^2 - 2; (10^30*y - x)*(10^30*y - x - 10^30) + y^2", false, true},
		{"x y: y^2 - 2; (x - 1)^2 - (x - 1)*y/10^40 - 1/10^79", false, true}, // values that nearly agree
		{eco4, true, true},
		{"t " + eco4 + "; t - y^2 - a", true, true},
		{"a b y: a*y - 1; (a^2 - b)*y - 1; (b^2 - b)*y - 2", true, false}, // a = 0 solves the simpler system
		{"x y: x^2 - y^2; (y^2 - 2)^2", false, false},
		{"x y: x^2; x*y; y^2", false, false},
		{"x y: x^4 - 2; y^2 - 3", false, false}, // y takes few values
	} {
		z, gens, basis := parse(c.text)
		s := peel(z, gens)
		simpler, reciprocal := s.withoutReciprocal()
		require.Equal(t, c.reciprocal, reciprocal, c.text)
		a, err := simpler.algebra(basis)
		require.NoError(t, err)
		_, fast := simpler.solveSimple(a)
		require.Equal(t, c.fast, fast, c.text)
		requireRoutesAgree(t, c.text)
	}
}

func TestTheFastRouteStopsAtAnyPoll(t *testing.T) {
	defer representingFrom(1)()
	z, gens, basis := parse("x y: x^3 - y - 1; y^2 - x - 3")
	s := peel(z, gens)
	a, err := s.algebra(basis)
	require.NoError(t, err)
	stops := 0
	for polls := int64(1); ; polls += 1 + polls/2 {
		var fast bool
		s.z = z.Rationed(polls, context.Canceled)
		err := work.Guard(func() { _, fast = s.solveSimple(a) })
		if err == nil {
			require.True(t, fast)
			break
		}
		require.ErrorIs(t, err, context.Canceled)
		stops++
	}
	require.Greater(t, stops, 8)
}

func TestRoutesAgree(t *testing.T) {
	testgen.EachEngine(t, func(t *rapid.T) {
		sum := func(terms ...string) (text string) {
			for _, term := range terms {
				text += fmt.Sprintf(" + (%d)*%s", rapid.IntRange(-3, 3).Draw(t, "coeff"), term)
			}
			return text
		}
		lead := "1"
		if testgen.Degenerate(t) {
			lead = testgen.Unlucky().Draw(t, "lead").String()
		}
		text := fmt.Sprintf("w x y: (%s)*x^2%s; y^2%s; ", lead, sum("x*y", "y", "1"), sum("x*y", "x", "y", "1"))
		if rapid.Bool().Draw(t, "reciprocal") {
			text = fmt.Sprintf("w x y: w*((%s)*x^2%s) - 1; w*(y^2%s) - 2; w*(x%s) - 3", lead, sum("y", "1"), sum("x", "1"), sum("y", "1"))
		} else {
			text += "2w" + sum("x*y", "x", "1")
		}
		requireRoutesAgree(t, text)
	})
}
