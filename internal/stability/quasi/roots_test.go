package quasi

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/run/work"
)

func disc(re, im, radius float64) Disc {
	return Disc{big.NewFloat(re), big.NewFloat(im), big.NewFloat(radius)}
}

// requireSharp checks a disc against the promised digits, and a simple root by Newton's step.
func requireSharp(t *testing.T, q Sum, r Root) {
	t.Helper()
	for _, part := range []*big.Rat{r.Re, r.Im} {
		if part.Sign() != 0 {
			require.LessOrEqual(t, new(big.Rat).Mul(r.Radius, rat("1e30")).Cmp(new(big.Rat).Abs(part)), 0)
		}
	}
	if r.Multiplicity == 1 && r.Radius.Sign() != 0 {
		s, h := bigcomplex.FromRats(r.Re, r.Im, 400), bigcomplex.New(0x1p-150, 400)
		value := valueAt(q, s)
		step := value.Mul(h).Quo(valueAt(q, s.Add(h)).Sub(value))
		require.LessOrEqual(t, ratOf(step.Abs()).Cmp(r.Radius), 0)
	}
}

func TestRootsAreThoseThatNewtonsMethodFinds(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	seen := 0
	for i := range trials(200) {
		q, line := randomSum(r, 2+r.IntN(2), 1+r.IntN(4), i%2 == 0), big.NewRat(r.Int64N(9)-6, 7)
		var roots []Root
		if err := work.Guard(func() { roots = Roots(q, line, nil) }); err != nil {
			require.ErrorIs(t, err, ErrInfinite)
			require.Greater(t, len(q.highest()), 1)
			continue
		}
		require.True(t, slices.IsSortedFunc(roots, func(a, b Root) int { return b.Re.Cmp(a.Re) }))
		var centres []complex128
		for k, root := range roots[:min(len(roots), 8)] {
			requireSharp(t, q, root)
			require.False(t, slices.ContainsFunc(roots[:k], root.Meets))
		}
		for _, root := range roots {
			require.GreaterOrEqual(t, root.Re.Cmp(line), 0)
			centres = append(centres, complex(roundedRat(root.Re), roundedRat(root.Im)))
		}
		for _, want := range plainOf(q).roots(roundedRat(line)+1e-6, 40) {
			require.True(t, slices.ContainsFunc(centres, func(s complex128) bool { return trig.Abs(s-want) < 1e-5 }), "%v of %v", want, plainOf(q))
			seen++
		}
	}
	require.Greater(t, seen, trials(100))
}

// Just left of the axis the search is not told the count, so the two methods check each other.
func TestRootsAreAsManyAsAreCounted(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for i := range trials(60) {
		q := randomSum(r, 2+r.IntN(2), 1+r.IntN(3), i%2 == 0)
		if i%4 == 0 {
			q = product(q, q)
		}
		if i%5 == 0 {
			q = product(q, parse("(s^2 + 2)(10 + 9exp(-s) + 4exp(-2s))"))
		}
		counts := Count(q, nil)
		if counts.Infinite {
			continue
		}
		total := 0
		for _, root := range Roots(q, rat("-1e-9"), nil) {
			total += root.Multiplicity
		}
		require.Equal(t, counts.Boundary+counts.Outside, total, plainOf(q))
	}
}

func TestPelletsTestRefusesAWrongCount(t *testing.T) {
	s := Series{Coeffs: []complex128{0.25, 1i, -0.25}, Err: 0.25}
	for m := range 4 {
		require.Equal(t, m == 1, s.holdsExactly(m))
	}
	s.Err = 0.5
	require.False(t, s.holdsExactly(1))
}

func TestASmallerDiscMustKeepTheRoots(t *testing.T) {
	f := NewFunction(parse("(s - exp(-s))(s - 1)"), nil)
	around := newCluster(disc(0.55, 0, 0.1), 1)
	for _, c := range []struct {
		d    Disc
		want bool
	}{
		{disc(0.5671, 0, 1e-4), true},
		{disc(0.5671, 0, 4e-5), false}, // the root is 0.567143
		{disc(1, 0, 1e-4), false},      // another root
	} {
		_, ok := f.keeps(around, c.d)
		require.Equal(t, c.want, ok)
	}
	_, ok := f.keeps(newCluster(disc(0.75, 0, 0.5), 2), disc(1, 0, 1e-4))
	require.False(t, ok)
}

func TestNoTermOutweighsNearARoot(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	for range trials(100) {
		q := randomSum(r, 2+r.IntN(2), 1+r.IntN(3), false)
		for _, s := range plainOf(q).roots(-4, 20) {
			h := math.Ldexp(1, 4-r.IntN(12))
			d := disc(real(s)+h*(r.Float64()-0.5), imag(s), h)
			require.False(t, NewFunction(q, nil).outweighed(d, ratOf(d.left()), ratOf(d.right())))
		}
	}
	f := NewFunction(parse("s + exp(-s)"), nil)
	require.True(t, f.outweighed(disc(0, 1000, 100), rat("-6"), rat("100")))
	require.False(t, f.outweighed(disc(0, 1000, 100), rat("-7"), rat("100")))
	require.True(t, f.outweighed(disc(0, 1000, 100), rat("-100"), rat("-7.1")))
}

func TestExpAboveIsCloseAbove(t *testing.T) {
	for _, x := range []int64{-8e6, -700, -1, 0, 3, 8e6} {
		shift := -int(float64(x) / math.Ln2)
		want := real(bigcomplex.New(complex(float64(x), 0), 128).Exp().Shift(shift).Complex128())
		require.Greater(t, expAbove(big.NewRat(x, 1), shift), want)
		require.InEpsilon(t, want, expAbove(big.NewRat(x, 1), shift), 1e-5)
	}
	require.Positive(t, expAbove(rat("-1e400"), 0))
	require.True(t, math.IsInf(expAbove(rat("1e9"), 0), 1))
}

func TestTheFloorIsBelowTheLeastValue(t *testing.T) {
	for _, text := range []string{"2 + exp(-s)", "10 + 15exp(-s) + 9exp(-2s)", "10 - 9exp(-s) + 4exp(-2s)"} {
		for _, line := range []string{"-0.05", "0", "0.3"} {
			d, least := parse(text), math.Inf(1)
			for omega := 0.0; omega < 4; omega += 0.001 {
				value, _ := plainOf(d).at(complex(roundedRat(rat(line)), omega))
				least = min(least, trig.Abs(value))
			}
			floor, _ := floorBeyond(d, rat(line), nil).Float64()
			require.Less(t, floor, least)
			require.Greater(t, floor, least/100)
		}
	}
}

func TestDiscsAreComparedExactly(t *testing.T) {
	d, more := disc(0, 0, 6), math.Nextafter(4, 5)
	require.True(t, d.holds(disc(3, 4, 1)))
	require.False(t, d.holds(disc(3, more, 1)))
	require.False(t, d.holds(disc(0, 0, 7)))
	require.True(t, disc(0, 0, 2).meets(disc(-3, 4, 3)))
	require.False(t, disc(0, 0, 2).meets(disc(-3, more, 3)))
}

func TestADiscHoldsItself(t *testing.T) {
	d := Disc{Re: big.NewFloat(1), Im: big.NewFloat(2), Radius: big.NewFloat(3)}
	require.True(t, d.holds(d))
}
