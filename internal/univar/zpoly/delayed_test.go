package zpoly

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/number/nat"
)

// off returns p with a coefficient changed.
func off(p Poly, power int) Poly { return Add(p, Of(1).Shift(power)) }

func TestTheRecurrenceIsLongDivision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := nonzero(4).Draw(t, "d")
		p := Mul(d, nonzero(9).Draw(t, "q"))
		for power := -1; power <= len(p); power++ {
			p := p
			if power >= 0 {
				p = off(p, power)
			}
			want, rem, ok := Poll(nil).divide(p.Clone(), d)
			got, exact := QuoByRecurrence(p, d)
			require.Equal(t, ok && len(rem) == 0, exact)
			if exact {
				requireEqual(t, want, got)
			}
		}
	})
}

func TestASparseRemainderIsThatOfLongDivision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := nonzero(3).Draw(t, "m")
		m = m[m.Valuation():]
		// A multiple of m with a gap, which the remainder of the upper part closes.
		upper := nonzero(3).Draw(t, "upper").Shift(rapid.IntRange(0, 20).Draw(t, "gap"))
		_, rest, scale := QuoRem(upper, m)
		p := Sub(upper.Scale(scale), rest).Shift(rapid.IntRange(0, 2).Draw(t, "origin"))
		require.True(t, DividesSparse(m, p))
		wrong := off(p, rapid.IntRange(0, len(p)+3).Draw(t, "power"))
		require.Equal(t, m.Degree() == 0, DividesSparse(m, wrong))
	})
}

// Both ends of d are units, so that only the equations in the middle can tell.
func TestTheRecurrenceFromBothEndsSeesAnyFault(t *testing.T) {
	d, q := Of(1, -3, 5, -1), Of(1<<62+1, 3, -7).Pow(20).Scale(new(big.Int).Lsh(one, 200_000))
	p := Mul(d, q)
	got, exact := QuoByRecurrence(p, d)
	require.True(t, exact)
	requireEqual(t, q, got)
	for _, power := range []int{0, 19, 20, 21, 22, 23, p.Degree()} {
		_, exact = QuoByRecurrence(off(p, power), d)
		require.False(t, exact, power)
	}
}

func TestShortProductsAndSquaresAreTheModularOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, q := nonzero(5).Draw(t, "p"), nonzero(20).Draw(t, "q")
		requireEqual(t, mulModular(p, q, p.Bits()+q.Bits()+4, 0, nil), mulByShort(p, q, nil))
		requireEqual(t, mulModular(p, p, 2*p.Bits()+4, 0, nil), square(p))
	})
}

func TestADelayedEquationHasEuclidsY(t *testing.T) {
	defer func(old func(int) int) { leastDelay = old }(leastDelay)
	leastDelay = func(int) int { return 0 }
	rapid.Check(t, func(t *rapid.T) {
		// A factor that a shares with c makes a long content, and one with b no solution.
		shared := nonzero(1).Draw(t, "shared")
		draw := func(name string, times Poly) Fraction {
			power := rapid.SampledFrom([]int{0, 0, 0, 1, 7, 12, 25}).Draw(t, "power")
			return Fraction{Mul(nonzero(3).Draw(t, name), times).Shift(power), big.NewInt(rapid.Int64Range(1, 12).Draw(t, "den"))}
		}
		for _, in := range [][2]Poly{{Of(1), Of(1)}, {Of(1), shared}, {shared, Of(1)}} {
			a, b, c := draw("a", shared), draw("b", in[0]), draw("c", in[1])
			e, suits := NewDelayed(a, b, c)
			if !suits {
				continue
			}
			_, want, coprime := Solve(a, b, c)
			got, ok := e.Y()
			require.Equal(t, coprime, ok)
			if ok {
				requireEqual(t, want.Num.Scale(got.Den), got.Num.Scale(want.Den))
				require.Positive(t, got.Den.Sign())
				require.True(t, nat.IsOne(nat.Content(new(big.Int), got.Den, got.Num)))
			}
		}
	})
}
