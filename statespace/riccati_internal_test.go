package statespace

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// The two share no code, and on entries this short a guess in float64 finds each solution that there is.
func TestTheEnclosureAndTheModesAgreeOnWhatIsSolvable(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(1, 1)), map[[2]bool]int{}
	draw := func(rows, cols int) matrix.Rat {
		return blocks.Fill(rows, cols, func(_, _ int) *big.Rat { return big.NewRat(r.Int64N(3)-1, 1) })
	}
	for range 200 {
		n, inputs, outputs := 1+r.IntN(3), 1+r.IntN(2), 1+r.IntN(3)
		plant := Model{A: draw(n, n), B: draw(n, inputs), C: draw(outputs, n), Var: []poly.Var{poly.S, poly.Z}[r.IntN(2)]}
		d := draw(outputs, inputs)
		p, err := regulator(plant, matrix.Rat{}, d.Transpose().Mul(d), plant.C.Transpose().Mul(d))
		if err != nil || p.square {
			continue
		}
		_, found := riccati.Quick(p.Problem, nil)
		require.Equal(t, found, p.checkSolvable() == nil, "%v", p.Problem)
		seen[[2]bool{found, p.singular}]++
	}
	require.Len(t, seen, 4)
}
