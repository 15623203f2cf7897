package circle

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

func dense(r *rand.Rand, degree int) zpoly.Poly {
	p := make(zpoly.Poly, degree+1)
	for k := range p {
		p[k].SetInt64(r.Int64N(1<<40) - 1<<39 | 1)
	}
	return p
}

// lagLoop returns z^delay (n z - n + 1)^order (z - 1) + gain/n: a chain of lags of n samples each,
// with a dead time, under an integrator. All is multiplied by 100 n.
func lagLoop(n int64, order, delay int, hundredths int64) zpoly.Poly {
	open := zpoly.Mul(zpoly.Of(1-n, n).Pow(order), zpoly.Of(-100*n, 100*n))
	return zpoly.Add(open.Shift(delay), zpoly.Of(hundredths))
}

func requireCount(t *testing.T, p zpoly.Poly, inside, on int) {
	t.Helper()
	gotInside, gotOn, ok := Count(p, 0, nil)
	require.True(t, ok)
	require.Equal(t, [2]int{inside, on}, [2]int{gotInside, gotOn})
}

func TestCountAgreesWithRouthsTable(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		p := dense(r, r.IntN(50))
		switch r.IntN(4) {
		case 0:
			p = lagLoop(1+r.Int64N(1000), r.IntN(12), r.IntN(50), r.Int64N(300)-20)
		case 1:
			p = zpoly.Mul(p, lagLoop(1000, r.IntN(12), 0, r.Int64N(300)))
		case 2:
			p = zpoly.Mul(p, zpoly.Mul(zpoly.Of(1, 1).Pow(r.IntN(3)), zpoly.Of(-1, 1).Pow(r.IntN(3))))
		}
		if r.IntN(2) == 0 {
			p = p.Mirror()
		}
		mapped := p.Substitute(zpoly.Of(1, 1), zpoly.Of(1, -1))
		want := rootcount.HalfPlane(mapped, nil)
		requireCount(t, p, want.Left, want.Axis+p.Degree()-mapped.Degree())
	}
}

// The loop k exp(-s)/(s (s+1)¹⁰) reaches -180° at ω = 0.1437, where its gain is 1 for k = 0.159.
func TestCountSeesTheEdgeOfStabilityOfAFastSampledLoop(t *testing.T) {
	requireCount(t, lagLoop(1000, 10, 1000, 15), 1011, 0)
	requireCount(t, lagLoop(1000, 10, 1000, 17), 1009, 0)
	requireCount(t, lagLoop(1000, 10, 1000, -1), 1010, 0)
}

func TestCountsOfLongDenseFactorsAddUp(t *testing.T) {
	p := dense(rand.New(rand.NewPCG(3, 4)), 700)
	inside, _, ok := Count(p, 0, nil)
	require.True(t, ok)
	requireCount(t, p.Reverse(700), 700-inside, 0)
	product := zpoly.Mul(p, lagLoop(1000, 10, 1000, 17))
	requireCount(t, product, inside+1009, 0)
	requireCount(t, product.Scale(new(big.Int).Exp(big.NewInt(3), big.NewInt(5000), nil)).Mirror(), inside+1009, 0)
}

func TestCountTellsTheSideOfARootVeryNearOne(t *testing.T) {
	huge := new(big.Int).Exp(big.NewInt(10), big.NewInt(100), nil)
	for offset, inside := range map[int64]int{1: 104, -1: 103} {
		root := zpoly.Add(zpoly.Of(-1, 1).Scale(huge), zpoly.Of(offset))
		requireCount(t, zpoly.Mul(root, lagLoop(100, 2, 100, 10)), inside, 0)
	}
}

func TestCountGivesUpOnRootsOnTheCircle(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, on := range []zpoly.Poly{zpoly.Of(1, 0, 1), zpoly.Of(5, -6, 5), zpoly.Of(1e12, 1-2e12, 1e12), zpoly.Of(1e12, 2e12-1, 1e12)} {
		for _, degree := range []int{0, 7, 40} {
			_, _, ok := Count(zpoly.Mul(on, dense(r, degree)), work.Second, nil)
			require.False(t, ok)
		}
	}
}

func TestPreciseModelsSettleWhatFloat64CanNot(t *testing.T) {
	huge := new(big.Int).Exp(big.NewInt(10), big.NewInt(40), nil)
	nearly := func(offset int64) zpoly.Poly { return zpoly.Add(zpoly.Of(5, -6, 5).Scale(huge), zpoly.Of(offset)) }
	for _, c := range []struct {
		factor zpoly.Poly
		inside int
	}{{nearly(-1), 2}, {nearly(1), 0}, {zpoly.Of(9999, -12000, 10000).Pow(6), 12}, {zpoly.Of(10001, -12000, 10000).Pow(6), 0}} {
		p := zpoly.Mul(c.factor, lagLoop(100, 2, 100, 10))
		_, _, ok := Count(p, 0, nil)
		require.False(t, ok)
		inside, on, ok := Count(p, work.Second, nil)
		require.Equal(t, []any{103 + c.inside, 0, true}, []any{inside, on, ok})
	}
}

func TestAHeadingNeedsEveryValueInItsHalfPlane(t *testing.T) {
	for want, direction := range []complex128{1, 1i, -1, -1i} {
		m := model{coeffs: [terms]complex128{4 * direction, direction + 9i*direction, -2 * direction}, length: 3, err: 0.99}
		got, ok := m.heading()
		require.True(t, ok)
		require.Equal(t, heading(want), got)
		m.err = 1
		_, ok = m.heading()
		require.False(t, ok)
	}
}

func BenchmarkCount(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name string
		p    zpoly.Poly
	}{
		{"delay10", lagLoop(5, 2, 10, 15)}, {"delay1000", lagLoop(1000, 10, 1000, 15)}, {"delay5000", lagLoop(1000, 10, 5000, 5)},
		{"dense1000", dense(r, 1000)}, {"dense5000", dense(r, 5000)}, {"crowded1000", zpoly.Mul(dense(r, 1000), lagLoop(1000, 10, 0, 15))},
	} {
		b.Run(c.name, func(b *testing.B) {
			for range b.N {
				Count(c.p, 0, nil)
			}
		})
	}
}

func TestPlantedRootsNearTheCircleAreCounted(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 20 {
		delay := r.IntN(150)
		p, inside := zpoly.Add(zpoly.Of(3).Shift(delay), zpoly.Of(2)), delay
		for range 1 + r.IntN(4) {
			// n z² - 2 c z + n + gap has a pair of modulus √(1 + gap/n), anywhere or near ±1.
			n := int64(1) << (4 + r.IntN(56))
			c := (n - 2 - r.Int64N(n-2)>>r.IntN(40)) * (1 - 2*r.Int64N(2))
			gap, times := 1-2*r.Int64N(2), 1+r.IntN(2)
			p = zpoly.Mul(p, zpoly.Of(n+gap, -2*c, n).Pow(times))
			if gap < 0 {
				inside += 2 * times
			}
		}
		got, on, ok := Count(p, 10*work.Second, nil)
		require.Equal(t, []any{inside, 0, true}, []any{got, on, ok})
	}
}
