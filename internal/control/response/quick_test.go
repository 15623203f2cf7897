package response

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/number/bigcomplex"
)

func TestPairsMeasureAsLongNumbersDo(t *testing.T) {
	usual := pairLoss
	defer func() { pairLoss = usual }()
	dens := []string{"(s+1)^6", "(s+1)(s+1.000001)(s+1.000002)", "(s+1e-120)(s+2e-120)", "(1e-60s+1)^2(s+1)", "s^2+0.05s+1"}
	factors := []string{"(%d/10*s+1)", "(s+%d/7)^2", "(s^2+s+%d)", "(%de-4*s+1)"}
	r := rand.New(rand.NewPCG(1, 2))
	for range 8 {
		den := "(s+1)"
		for range 1 + r.IntN(3) {
			den += fmt.Sprintf(factors[r.IntN(len(factors))], 1+r.IntN(20))
		}
		dens = append(dens, den)
	}
	for _, text := range dens {
		den := parse(text)
		num, _ := parse("1-s").Scale(den.Coeff(0)).Sub(den).QuoRem(parse("s"))
		var found [2][]float64
		for i, loss := range []float64{-1, usual} {
			pairLoss = loss
			m, err := Measure(num, den, 0.02)
			require.NoError(t, err)
			found[i] = []float64{1 + m.Overshoot, 1 + m.Undershoot, 1 + m.RiseTime, m.Settling}
		}
		require.InEpsilonSlice(t, found[0], found[1], 1e-14, text)
	}
}

func TestTheExponentialOfAPairHasItsBits(t *testing.T) {
	for _, z := range []complex128{0, 0.12, -0.06 + 0.06i, 3i, -300, -20 + 200i} {
		x := bigcomplex.New(z, startBits)
		want, got := x.Exp(), complexPairOf(x).exp()
		for i, part := range []*big.Float{want.Re, want.Im} {
			miss := []pair{got.re, got.im}[i].add(pairOf(new(big.Float).Neg(part)))
			require.LessOrEqual(t, math.Abs(miss.hi), 0x1p-92*got.size(), z)
		}
	}
}

func TestGapsKeepTheirBitsInACluster(t *testing.T) {
	roots, err := parse("(s+1)(s+1+1e-150)(s+3)").Roots(0)
	require.NoError(t, err)
	gaps := newPoles(roots, startBits).gapsFrom(2)
	require.Len(t, gaps, 1)
	require.InEpsilon(t, 2e-150, nearest(gaps[0].size.Re), 1e-15)
}
