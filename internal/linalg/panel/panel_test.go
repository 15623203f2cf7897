package panel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testgen"
)

func TestMain(m *testing.M) { testgen.Main(m) }

func TestKernelsGiveThePlainLoopsBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 600 {
		rows, x, density := make([][]float64, trial%(3*height+2)), make([]float64, random.IntN(12)), random.Float64()
		for j := range x {
			x[j] = random.NormFloat64()
		}
		const guard = 7.0 // after the end, and not to be written
		want := append(make([]float64, len(rows)), guard)
		for i := range rows {
			rows[i] = make([]float64, len(x))
			for j := range x {
				if random.Float64() < density*density {
					rows[i][j] = random.NormFloat64()
					want[i] += float64(rows[i][j] * x[j])
				}
			}
		}
		m := New(rows)
		fast, plain := slices.Repeat([]float64{guard}, len(want)), slices.Repeat([]float64{guard}, len(want))
		m.Apply(fast, x)
		multiplyGo(plain[:len(rows)], x, m.counts, m.strips)
		for i := range want {
			require.Equal(t, math.Float64bits(want[i]), math.Float64bits(fast[i]))
			require.Equal(t, math.Float64bits(want[i]), math.Float64bits(plain[i]))
		}
	}
}
