package figure

import (
	"context"
	"math"
	"math/big"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
	rings "github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

// positive returns the set on which a polynomial is positive.
func positive(t *testing.T, p string) *routh.Set {
	t.Helper()
	char := "s + " + p
	names := slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\b[a-z]\w*`).FindAllString(char, -1))))
	family := routh.Family{Char: rings.MustNew(rings.Lex(), names...).MustParse(char), Var: poly.S}
	set, err := routh.Stabilizing(context.Background(), family)
	require.NoError(t, err)
	return set
}

func drawSet(t *testing.T, set *routh.Set, view View, window routh.Box) Figure {
	t.Helper()
	f, err := Set(context.Background(), set, view, window)
	require.NoError(t, err)
	return f
}

// filled returns the area of each piece in the first panel.
func filled(f Figure) (areas []float64) {
	for _, e := range f.rows[0].panels[0].layers {
		if a, ok := e.layer.(area); ok && e.name == "" {
			sum := 0.0
			for _, polygon := range a.polygons {
				for i, p := range polygon {
					q := polygon[(i+1)%len(polygon)]
					sum += (real(p)*imag(q) - real(q)*imag(p)) / 2
				}
			}
			areas = append(areas, sum)
		}
	}
	return areas
}

func TestSetFillsItsArea(t *testing.T) {
	for p, want := range map[string][]float64{
		"(a^2 + b^2 - 1)(4 - a^2 - b^2)": {3 * math.Pi},
		"a^2 - a^4 - b^2":                {2.0 / 3, 2.0 / 3}, // lobes that touch
		"a^3 - a^4 - b^2":                {math.Pi / 8},      // a cusp
	} {
		require.InEpsilonSlice(t, want, filled(drawSet(t, positive(t, p), View{}, nil)), 0.002, p)
	}
}

func TestSetRingsSpecks(t *testing.T) {
	f := drawSet(t, positive(t, "(1 - a^2 - b^2)((a - 3.3)^2 + b^2 - 1e-12)"), View{}, nil)
	var rings []complex128
	for _, e := range f.rows[0].panels[0].layers {
		if m, ok := e.layer.(marker); ok {
			rings = append(rings, m.at)
		}
	}
	require.Len(t, rings, 1)
	require.InDelta(t, 3.3, real(rings[0]), 1e-5)
}

func TestSetColoursByComponentInSpace(t *testing.T) {
	f := drawSet(t, positive(t, "a^2 - b^2 - c"), View{Slices: []*big.Rat{big.NewRat(1, 1)}}, nil)
	require.Len(t, filled(f), 2)
	require.Subset(t, texts(t, f), []string{"component 1", "c = 1"})
	require.NotContains(t, texts(t, f), "component 2")
}

func TestSetSaysWhatItShows(t *testing.T) {
	if testing.Short() {
		t.Skip("draws many figures")
	}
	side := func(lo, hi float64) routh.Interval { return intervalOf(spanOf(lo, hi)) }
	for _, c := range []struct {
		p, want string
		window  routh.Box
	}{
		{"-1 - a^2", "empty", nil},
		{"-1 - a^2 - b^2", "empty", nil},
		{"-1 - a^2 - b^2 - c^2", "empty", nil},
		{"a^2 - 2", "component 2", nil},
		{"1 + a^2 + b^2", "component 1", nil},
		{"1 - a^2 - b^2", "none in this window", routh.Box{"b": side(2, 3)}},
		{"a + b + c + d", "c = 1, d = 2", routh.Box{"c": side(1, 1), "d": side(2, 2)}},
		{"-(c^2 - 100)(c - 20)(c - 20.01) - a^2 - b^2", "component 2", nil}, // between the even slices
	} {
		require.Contains(t, texts(t, drawSet(t, positive(t, c.p), View{}, c.window)), c.want, c.p)
	}
}

func TestSetRefusesBadInput(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	plane := positive(t, "a + b")
	for want, c := range map[string]struct {
		set    *routh.Set
		view   View
		window routh.Box
	}{
		"no parameters":    {},
		"4 variables vary": {set: positive(t, "a + b + c + d")},
		`the axis "q"`:     {set: plane, view: View{X: "q"}},
		`window has "q"`:   {set: plane, window: routh.Box{"q": {}}},
		"view is nil":      {set: positive(t, "a + b + c"), view: View{Slices: []*big.Rat{nil}}},
		"missing":          {set: plane, window: routh.Box{"a": {}}},
		"beyond float64":   {set: positive(t, "a - 1e400")},
	} {
		_, err := Set(ctx, c.set, c.view, c.window)
		require.ErrorIs(t, err, ErrData)
		require.ErrorContains(t, err, want)
	}
	cancel()
	_, err := Set(ctx, plane, View{}, nil)
	require.ErrorIs(t, err, context.Canceled)
}
