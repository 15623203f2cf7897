package peakbound_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/control/peakbound"
	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

func system(m statespace.Model) realization.Model {
	_, inputs, outputs := m.Dims()
	if blocks.IsUnset(m.D) {
		m.D = matrix.Zero(outputs, inputs)
	}
	return realization.Model{Var: m.Var, A: m.A, B: m.B, C: m.C, D: m.D}
}

func level(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// requireBracket checks the guess, and the verdicts a share above and below the exact peak.
func requireBracket(t require.TestingT, m statespace.Model, share float64) {
	peak, _, err := m.Peak()
	require.NoError(t, err)
	s := system(m)
	if peak == 0 {
		require.True(t, peakbound.Below(s, level(share), nil))
		return
	}
	guessed, ok := peakbound.Guess(s, nil)
	require.True(t, ok)
	require.InEpsilon(t, peak, guessed, 1e-6)
	require.True(t, peakbound.Below(s, level(peak*(1+share)), nil))
	require.False(t, peakbound.Below(s, level(peak*(1-1e-5)), nil))
}

func TestBelowBracketsTheExactPeak(t *testing.T) {
	for _, v := range []poly.Var{poly.S, poly.Z} {
		rapid.Check(t, func(t *rapid.T) {
			m := testmodel.Any(v, 4).Draw(t, "model")
			poles, err := m.Poles()
			require.NoError(t, err)
			counts, err := routh.Count(poles)
			require.NoError(t, err)
			if counts.Boundary == 0 {
				requireBracket(t, m, 1e-8)
			}
		})
	}
}

// stiff returns a model whose modes run from -1e-6 to -1e6, each with a static gain near 1.
func stiff(states int) statespace.Model {
	m := testmodel.Random(1, poly.S, states, 2, 2)
	rates := blocks.Fill(states, states, func(i, j int) *big.Rat {
		if i != j {
			return new(big.Rat)
		}
		return decimal.Round(level(math.Pow(10, 12*float64(i)/float64(states-1)-6)), 3)
	})
	m.A, m.B = blocks.Neg(rates), rates.Mul(m.B)
	return m
}

// difference returns m less a copy whose A is longer by 1e-12.
func difference(m statespace.Model) statespace.Model {
	other := m.A.Scale(big.NewRat(1e12+1, 1e12))
	return statespace.Model{A: blocks.Diagonal(m.A, other), B: m.B.Above(m.B), C: m.C.Beside(blocks.Neg(m.C)), Var: m.Var}
}

func hardModels(states int) map[string]statespace.Model {
	return map[string]statespace.Model{
		"stable s":              testmodel.Stable(1, poly.S, states, 2, 3),
		"stable z":              testmodel.Stable(1, poly.Z, states, 2, 3),
		"unstable s":            testmodel.Random(1, poly.S, states, 2, 3),
		"unstable z":            testmodel.Random(1, poly.Z, states, 2, 3),
		"stiff":                 stiff(states),
		"stiff and mixed":       testmodel.Mixed(1, stiff(states)),
		"difference s":          difference(testmodel.Stable(1, poly.S, states/2, 2, 2)),
		"difference z":          difference(testmodel.Stable(1, poly.Z, states/2, 2, 2)),
		"difference stiff":      difference(stiff(states / 2)),
		"difference unstable s": difference(testmodel.Random(1, poly.S, states/2, 2, 2)),
		"difference unstable z": difference(testmodel.Random(1, poly.Z, states/2, 2, 2)),
	}
}

func TestBelowProvesHardModels(t *testing.T) {
	for name, m := range hardModels(6) {
		t.Run(name, func(t *testing.T) { requireBracket(t, m, 1e-8) })
	}
}

func TestBelowRefusesAModeOnTheBoundary(t *testing.T) {
	zero, one := matrix.Zero(1, 1), matrix.Identity(1)
	require.False(t, peakbound.Below(realization.Model{A: zero, B: zero, C: one, D: zero}, level(1), nil))
	require.False(t, peakbound.Below(realization.Model{Var: poly.Z, A: one, B: one, C: one, D: zero}, level(1e9), nil))
}

func BenchmarkBelow(b *testing.B) {
	for name, m := range hardModels(70) {
		s := system(m)
		var peak float64
		b.Run(name+"/guess", func(b *testing.B) {
			for range b.N {
				peak, _ = peakbound.Guess(s, nil)
			}
		})
		for _, share := range []float64{1e-3, 1e-8} {
			b.Run(fmt.Sprint(name, "/", share), func(b *testing.B) {
				for range b.N {
					require.True(b, peakbound.Below(s, level(peak*(1+share)), nil))
				}
			})
		}
	}
}
