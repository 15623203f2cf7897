package hinf

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/control/leastnorm"
	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
)

var parse = matrix.MustParseRat

// effort returns the problem of the least peak of K S, for the plant 1/(λ - pole). That is the inverse of the Hankel norm
// of the plant's mirror image: 2 pole in continuous time, and pole² - 1 in discrete.
func effort(t lyapunov.Time, pole string) leastnorm.Problem {
	one, zero := parse("1"), parse("0")
	return leastnorm.Problem{Time: t, A: parse(pole), B1: zero, B2: one, C1: zero, C2: one, D11: zero, D12: one, D21: one, D22: zero}
}

func TestEachPrecisionFindsTheLeastNorm(t *testing.T) {
	for least, p := range map[float64]leastnorm.Problem{6: effort(lyapunov.Continuous, "3"), 8: effort(lyapunov.Discrete, "-3")} {
		for _, bits := range []int{approx.FloatBits, 112} {
			for _, near := range []*big.Rat{nil, big.NewRat(1, 100), big.NewRat(100, 1)} {
				search := Search{Problem: p, Resolution: big.NewRat(1, 1e6), From: Estimate{Level: near}}
				found := slices.Collect(search.Estimates(bits, nil))
				require.Len(t, found, 1)
				require.True(t, found[0].Settled)
				require.InEpsilon(t, least, decimal.ToFloat(found[0].Level), 2e-6)
				_, ok := found[0].Controller(big.NewRat(int64(least)-1, 1))
				require.False(t, ok)
			}
		}
	}
}

func TestEstimatesFallWithTheDisturbance(t *testing.T) {
	search := Search{Problem: effort(lyapunov.Continuous, "0"), Undriven: true, Unseen: true, Resolution: big.NewRat(1, 100)}
	found := slices.Collect(search.Estimates(approx.FloatBits, nil))
	require.Greater(t, len(found), 3)
	for i, e := range found[:3] {
		require.False(t, e.Settled)
		require.Positive(t, e.Level.Cmp(found[i+1].Level))
	}
}

func TestSignRefusesEigenvaluesOnTheAxis(t *testing.T) {
	keep := func(z approx.Narrow) approx.Narrow { return z }
	s, ok := sign(approx.Narrow{}.From(parse("[-1e-6, 1; 0, 1e3]")), keep)
	require.True(t, ok)
	dense, _ := s.Dense()
	require.InDelta(t, -1, dense.At(0, 0), 1e-12)
	require.InDelta(t, 2/(1e3+1e-6), dense.At(0, 1), 1e-12)
	_, ok = sign(approx.Narrow{}.From(parse("[0, 3; -1, 0]")), keep)
	require.False(t, ok)
}

func TestRoundShortensEntriesAndDropsNoise(t *testing.T) {
	m := matrix.Identity(1).Scale(new(big.Rat).SetFloat64(math.Pi)).Beside(parse("[1.23456e-5, 1e-17]"))
	require.True(t, parse("[3.142, 1.235e-5, 0]").Equal(Controller{m, m, m, m}.Round(4).B))
}
