package route

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/dev/testring"
	"github.com/bezout/bezout/internal/ideal/buchberger"
	"github.com/bezout/bezout/internal/ideal/f4"
	"github.com/bezout/bezout/internal/ideal/proof"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/ring"
)

func TestMain(m *testing.M) { testgen.Main(m) }

func TestRoutesAgree(t *testing.T) {
	defer func(usual work.Cost) { turn = usual }(turn)
	turn = 100
	rapid.Check(t, func(t *rapid.T) {
		r, gens := testring.Ideal(t, 3, 2)
		want := Basis(r, gens, Options{})
		require.True(t, IsBasis(r, want))
		testring.SameList(t, want, converted(r, gens, Options{}))
		cheap := grevlex(r)
		from := buchberger.NewReducer(cheap, graded(cheap, buchberger.Move(cheap, r, gens...), Options{}), nil)
		testring.SameList(t, want, buchberger.Guided(r, from, buchberger.Options{}))
		var direct []mpoly.Poly
		ended := work.Meter(nil).Attempt(1<<24, func(m work.Meter) { direct = buchberger.New(r, buchberger.Options{Meter: m}).Basis(gens) })
		if ended {
			testring.SameList(t, want, direct)
		}
	})
}

// The proved and the probable method give the same basis on any input that can be found.
// So this test tells them apart by their work.
func TestTheZeroOptionsChooseTheProof(t *testing.T) {
	r, gens := testring.Generators(ring.MustNew(ring.GRevLex(), "x", "y", "z"), "x+y+z", "x*y+y*z+z*x", "x*y*z-1")
	var proved, usual, probable work.Cost
	adding := func(total *work.Cost) work.Meter { return func(now, _ work.Cost) { *total += now } }
	proof.Basis(r, gens, f4.Options{Meter: adding(&proved)})
	modular(r, gens, Options{Meter: adding(&usual)})
	modular(r, gens, Options{Meter: adding(&probable), Probable: true})
	require.InDelta(t, float64(proved), float64(usual), 0)
	require.NotEqual(t, proved, probable)
}

// In lex from the start, each of these swells to coefficients of millions of bits.
func TestLexProblemsTakeLittleWork(t *testing.T) {
	for _, texts := range [][]string{
		{"8*x^2*y^2+5*x*y^3+3*x^3*z+x^2*y*z", "x^5+2*y^3*z^2+13*y^2*z^3+5*y*z^4", "8*x^3+12*y^3+x*z^2+3", "7*x^2*y^4+18*x*y^3*z^2+y^3*z^3"},
		{"y-x^7-3*x^4+2*x-5", "z-2*x^8+x^5-7*x^2+x"},
		{"x^3+2*y*z-3*y+5", "y^3-7*x*z^2+x-2", "z^3+4*x^2*y-z+3"},
	} {
		r, gens := testring.Generators(ring.MustNew(ring.Lex(), "x", "y", "z"), texts...)
		require.True(t, work.Meter(nil).Attempt(1<<28, func(m work.Meter) { Basis(r, gens, Options{Meter: m}) }), "%v", texts)
	}
}

func TestARouteThatOverflowsLeavesTheRace(t *testing.T) {
	r, gens := testring.Generators(ring.MustNew(ring.Lex(), "x", "y"), "x^5000*y^5000-1")
	gens[0] = r.Pow(gens[0], 4) // its total degree does not fit
	overflow := work.Runner{Run: func(m work.Meter) { converted(r, gens, Options{Meter: m}) }, Handicap: steady(1)}
	slow := work.Runner{Run: func(m work.Meter) { m.Spend(4 * turn) }, Handicap: steady(1)}
	require.Equal(t, 1, Options{}.race(r, overflow, slow))
	require.ErrorIs(t, work.Guard(func() { Options{}.race(r, overflow, overflow) }), mpoly.ErrOverflow)
}
