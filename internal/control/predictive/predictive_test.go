package predictive_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/control/predictive"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func drawnColumn(t *rapid.T, rows int) matrix.Rat {
	return blocks.Fill(rows, 1, func(_, _ int) *big.Rat { return big.NewRat(rapid.Int64Range(-3, 3).Draw(t, "entry"), 1) })
}

func arxOf(t require.TestingT, m statespace.Model, filters []poly.Poly) predictive.ARX {
	poles, err := m.Poles()
	require.NoError(t, err)
	_, delays := rawpoly.SplitOrigin(poles)
	return predictive.NewARX(m.A, m.B, m.C, delays, filters, nil)
}

// Without filters the plant may start anywhere and bear a constant load, since the observer is deadbeat.
func TestForecastIsWhatThePlantThenDoes(t *testing.T) {
	const samples, nu = 4, 2
	rapid.Check(t, func(t *rapid.T) {
		plant := testmodel.Any(poly.Z, 4).Filter(func(m statespace.Model) bool { return !blocks.IsZero(m.A) }).Draw(t, "plant")
		n, m, p := plant.Dims()
		x, load, filters := matrix.Zero(n, 1), matrix.Zero(n, 1), make([]poly.Poly, p)
		deadbeat := rapid.Bool().Draw(t, "deadbeat")
		for i := range filters {
			filters[i] = poly.MustParse("1")
			if !deadbeat {
				filters[i] = poly.MustParse("1 - z^-1/3").Pow(rapid.IntRange(0, 3).Draw(t, "filter"))
			}
		}
		if deadbeat {
			x, load = drawnColumn(t, n), drawnColumn(t, n)
		}
		model := arxOf(t, plant, filters)
		o := model.Observer()
		state, u, y := matrix.Zero(model.Order(), 1), matrix.Zero(m, 1), plant.C.Mul(x)
		advance := func(move matrix.Rat) {
			u = u.Add(move)
			x = plant.A.Mul(x).Add(plant.B.Mul(u)).Add(load)
			state = o.A.Mul(state).Add(o.B.Mul(move)).Add(o.L.Mul(plant.C.Mul(x).Sub(y)))
			y = plant.C.Mul(x)
		}
		for range n + 1 {
			advance(drawnColumn(t, m))
		}
		free, step := model.Forecast(samples, nil).Tables(nu)
		moves := drawnColumn(t, nu*m)
		want, start := matrixOf(free).Mul(state).Add(matrixOf(step).Mul(moves)), y
		moves = moves.Above(matrix.Zero(samples*m, 1))
		for j := range samples {
			advance(moves.Slice(j*m, (j+1)*m, 0, 1))
			require.True(t, y.Sub(start).Equal(want.Slice(j*p, (j+1)*p, 0, 1)), "sample %d", j+1)
		}
	})
}

func TestARXKeepsApartOutputsThatShareOnlyADelay(t *testing.T) {
	m, one := matrix.MustParseRat, poly.MustParse("1")
	plant := statespace.Model{A: m("[0.5 0 1; 0 0.8 2; 0 0 0]"), B: m("[0; 0; 1]"), C: m("[1 0 0; 0 1 0]"), Var: poly.Z}
	model := arxOf(t, plant, []poly.Poly{one, one})
	require.Equal(t, "[[1 - 0.5z^-1 0] [0 1 - 0.8z^-1]] [[z^-2] [2z^-2]]", fmt.Sprint(model.A, model.B))
	require.Equal(t, []int{2, 2, 0}, predictive.Delays(plant.A, plant.B, plant.C.Above(m("[0 0 0]")), nil))
}

func TestARXReadsAModeFromTheOutputThatShowsItClearly(t *testing.T) {
	m, one := matrix.MustParseRat, poly.MustParse("1")
	for _, c := range []string{"[1 0 1e-9; 0 1 1]", "[0 1 1; 1 0 1e-9]"} {
		plant := statespace.Model{A: m("[0.5 0 0; 0 0.8 0; 0 0 0.2]"), B: m("[1; 1; 1]"), C: m(c), Var: poly.Z}
		for _, row := range arxOf(t, plant, []poly.Poly{one, one}).Observer().L.Floats() {
			require.InDeltaSlice(t, []float64{0, 0}, row, 2, c)
		}
	}
}

func matrixOf(t predictive.Table) matrix.Rat {
	return blocks.Fill(t.Rows, t.Cols, func(row, col int) *big.Rat {
		if k := t.Index(row, col); k >= 0 {
			return new(big.Rat).SetFrac(&t.Nums[k], t.Den)
		}
		return new(big.Rat)
	})
}
