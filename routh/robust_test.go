package routh_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

var robustRing = ring.MustNew(ring.Lex(), "s", "a", "b", "c", "d", "e", "f", "g", "h")

// robustly returns the answer, after checking that a witness is in the box, and
// that it fails if it is rational.
func robustly(t require.TestingT, f routh.Family, box routh.Box) routh.Robustness {
	answer, err := f.Robust(context.Background(), box, nil)
	require.NoError(t, err)
	if answer.Verdict != routh.Unstable {
		require.Nil(t, answer.Witness)
		return answer
	}
	at, rational := map[string]*big.Rat{}, true
	for _, name := range f.Parameters() {
		at[name] = new(big.Rat)
	}
	for name, i := range box {
		x := answer.Witness[name]
		require.True(t, x.Cmp(poly.RealOf(i.Lo)) >= 0 && x.Cmp(poly.RealOf(i.Hi)) <= 0)
		value, ok := x.Rat()
		at[name], rational = value, rational && ok
	}
	if rational {
		stable, err := f.Stable(at)
		require.NoError(t, err)
		require.False(t, stable)
	}
	return answer
}

func TestRobustDecidesHardAndLargeFamilies(t *testing.T) {
	if testing.Short() {
		t.Skip("searches large boxes")
	}
	const (
		two   = "a=[0,2], b=[0,2]"
		three = two + ", c=[0,2]"
		five  = "a=[0.8,1.2], b=[0.8,1.2], c=[0.8,1.2], d=[0.8,1.2], e=[0.8,1.2]"
		eight = five + ", f=[0.8,1.2], g=[0.8,1.2], h=[0.8,1.2]"
		chain = "(a*s^2+b*s+1)*(s^2+3*c*s+4*d)*(e*s^2+5*s+9*f)*(s+g)*(s+7*h)"
	)
	for _, c := range []struct {
		char, box string
		want      routh.Verdict
		squares   map[string]string // of the witness
	}{
		{"s+(a^2-2)^2", "a=[0,2]", routh.Unstable, map[string]string{"a": "2"}},
		{"(a^2-2)^2*s+1", "a=[0,2]", routh.Unstable, map[string]string{"a": "2"}},
		{"s+(a^2-2)^2+(b^2-3)^2", two, routh.Unstable, map[string]string{"a": "2", "b": "3"}},
		{"s^2+((a^2-2)^2+(b^2-3)^2+(c^2-a^2)^2)*s+1", three, routh.Unstable, map[string]string{"a": "2", "b": "3", "c": "2"}},
		{"s+(a^2-2)^2+b", two, routh.Unstable, map[string]string{"a": "2", "b": "0"}},
		{"s+(a^2-2)^2+b", "a=[0,2], b=0", routh.Unstable, map[string]string{"a": "2", "b": "0"}},
		{"s+(a^2+b^2-2)^2", two, routh.Unstable, nil},
		{"s+(a^2+b^2-3)^2", "a=[-2,2], b=[-2,2]", routh.Unstable, nil},
		{"s+(a^2+b^2-3)^2+(c^2-2)^2", "a=[-2,2], b=[-2,2], c=[0,2]", routh.Unstable, map[string]string{"c": "2"}},
		{"s+6-a-b-c", three, routh.Unstable, nil},
		{"s+(a^2-2)^2+(b^2-3)^2-1e-30", two, routh.Unstable, nil},
		{"s+(a^2-2)^2+(b^2-3)^2+1e-30", two, routh.RobustlyStable, nil},
		{"s+(a^2+b^2-2)^2+1e-30", two, routh.RobustlyStable, nil},
		{"s+(a^2+b^2+c^2-2)^2+1e-30", three, routh.RobustlyStable, nil},
		{"(s^2+((a-0.93)^2+(b-1.07)^2+(c-0.91)^2+(d-1.11)^2-1e-4)*s+e)*(s+2)", five, routh.Unstable, nil},
		{"(s^2+((a^2-2)^2+(b^2-3)^2)*s+1+a)*(s+b+1)*(s+a+2)", two, routh.Unstable, map[string]string{"a": "2", "b": "3"}},
		{"a*s^2+s+1", "a=0", routh.Unstable, nil},
		{"a", "a=[1,2]", routh.RobustlyStable, nil},
		{"s+1", "", routh.RobustlyStable, nil},
		{"s-1", "", routh.Unstable, nil},
		{chain + "+20", eight, routh.RobustlyStable, nil},
		{chain + "+200", eight, routh.Unstable, nil},
		{"(s^2+a*b*s+a^2)*(s^2+2*c*d*s+4*c^2)*(e*s+1)^2+1/5", five, routh.RobustlyStable, nil},
		{"(s^2+a*b*s+a^2)*(s^2+2*c*d*s+4*c^2)*(e*s+f^2)*(g^2*s+h)*(s+b)*(s+d*h)+1/20", eight, routh.RobustlyStable, nil},
	} {
		t.Run(c.char, func(t *testing.T) {
			var box routh.Box
			require.NoError(t, box.UnmarshalText([]byte(c.box)))
			answer := robustly(t, routh.Family{Char: robustRing.MustParse(c.char), Var: poly.S}, box)
			require.Equal(t, c.want, answer.Verdict)
			for name, square := range c.squares {
				require.Zero(t, poly.MustParse("s^2-"+square).SignAt(answer.Witness[name]))
			}
		})
	}
}

func TestRobustAgreesWithKharitonov(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, sign := rapid.IntRange(0, 5).Draw(t, "n"), rapid.SampledFrom([]int64{1, -1}).Draw(t, "sign")
		box, char, coeffs := routh.Box{}, "0", []routh.Interval(nil)
		for i := range n + 1 {
			mid := sign * 10 * new(big.Int).Binomial(int64(n), int64(i)).Int64()
			side := routh.Interval{
				Lo: big.NewRat(mid-rapid.Int64Range(0, 11).Draw(t, "below"), 1),
				Hi: big.NewRat(mid+rapid.Int64Range(0, 11).Draw(t, "above"), 1),
			}
			name := robustRing.Vars()[i+1]
			box[name], coeffs, char = side, append(coeffs, side), fmt.Sprintf("%s+%s*s^%d", char, name, i)
		}
		k, err := routh.KharitonovAscending(poly.S, coeffs...)
		require.NoError(t, err)
		want := routh.RobustlyStable
		if !k.Stable {
			want = routh.Unstable
			require.True(t, k.Witness.Degree() < n || !routh.Stable(k.Witness))
		}
		require.Equal(t, want, robustly(t, routh.Family{Char: robustRing.MustParse(char), Var: poly.S}, box).Verdict)
	})
}

// The bump is 0 at the ends and at the shortest point, so only the proof can see it.
func TestRobustHoldsAtPointsOfProvedBoxes(t *testing.T) {
	sector, err := routh.Sector(big.NewRat(3, 5))
	require.NoError(t, err)
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SampledFrom([]poly.Var{poly.S, poly.Z, poly.ZInv}).Draw(t, "var")
		r, f := ring.MustNew(ring.Lex(), string(v), "a", "b"), routh.Family{Var: v}
		char := map[poly.Var]string{poly.S: "(s+1)^3", poly.Z: "z^3", poly.ZInv: "1"}[v]
		for i := range 4 {
			char += fmt.Sprintf("+(%d)*a*(1-a)*(b+(%d))/3*(%s)^%d", rapid.IntRange(-6, 6).Draw(t, "k"), rapid.IntRange(-1, 1).Draw(t, "m"), v, i)
		}
		if f.Char = r.MustParse(char); v == poly.S {
			f.Region = rapid.SampledFrom([]routh.Region{{}, sector, routh.HalfPlane(big.NewRat(-1, 3))}).Draw(t, "region")
		}
		f.Require = []ring.Poly{r.MustParse(fmt.Sprintf("%d-8*a*(1-a)*b", rapid.IntRange(2, 9).Draw(t, "limit")))}
		answer := robustly(t, f, routh.MustParseBox("a=[0,1], b=[0,1]"))
		require.NotEqual(t, routh.Undecided, answer.Verdict)
		for i := int64(0); i < 49 && answer.Verdict == routh.RobustlyStable; i++ {
			stable, err := f.Stable(map[string]*big.Rat{"a": big.NewRat(i%7, 6), "b": big.NewRat(i/7, 6)})
			require.NoError(t, err)
			require.True(t, stable)
		}
	})
}

func TestRobustNamesBadInputAndStops(t *testing.T) {
	f := routh.Family{Char: robustRing.MustParse("s+(a^2-2)^2"), Var: poly.S}
	good, inverted := routh.MustParseBox("a=[0,2]")["a"], routh.Interval{Lo: big.NewRat(1, 1), Hi: new(big.Rat)}
	for want, box := range map[string]routh.Box{"no interval": nil, "nil end": {"a": {}}, "inverted": {"a": inverted}, `"s"`: {"a": good, "s": good}} {
		_, err := f.Robust(context.Background(), box, nil)
		require.ErrorContains(t, err, want)
	}
	for want, coeffs := range map[string][]routh.Interval{"is zero": nil, "nil end": {{}}, "inverted": {good, inverted}} {
		_, err := routh.KharitonovDescending(poly.S, coeffs...)
		require.ErrorContains(t, err, want)
	}
	_, err := routh.KharitonovAscending(poly.ZInv, good)
	require.ErrorContains(t, err, "Family.Robust")

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	_, err = f.Robust(ctx, routh.Box{"a": good}, &routh.RobustOptions{Progress: func(routh.Progress) { cancel() }})
	require.ErrorIs(t, err, context.Canceled)
}
