package lagsum

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/decimal"
)

func TestGramEqualsSumsOfRationals(t *testing.T) {
	sample := rapid.OneOf(rapid.Float64(), rapid.Float64Range(-9, 9), rapid.SampledFrom([]float64{0, 1, -0.1, 5e-324, -math.MaxFloat64}))
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.IntRange(1, 8).Draw(t, "rows")
		from := rapid.IntRange(0, rows).Draw(t, "from")
		var columns []Column
		values := map[*Series][]float64{}
		for range 2 {
			x := rapid.SliceOfN(sample, rows, rows).Draw(t, "x")
			s, first := NewSeries(x), rapid.IntRange(0, from).Draw(t, "first")
			values[s] = x
			columns = append(columns, s.Lags(first, rapid.IntRange(1, min(3, from-first+1)).Draw(t, "count"))...)
		}
		g := Gram(columns, from, func() {})
		for i, x := range columns {
			for j, y := range columns {
				want := new(big.Rat)
				for row := from; row < rows; row++ {
					p, _ := decimal.FromFloat(values[x.Series][row-x.Lag])
					q, _ := decimal.FromFloat(values[y.Series][row-y.Lag])
					want.Add(want, p.Mul(p, q))
				}
				require.Zero(t, want.Cmp(decimal.Scaled(g.At(i, j), x.Series.Exponent+y.Series.Exponent)))
			}
		}
	})
}

func TestTotalCarriesIntoItsThirdWord(t *testing.T) {
	var s total
	want := new(big.Int)
	for k := range int64(60) {
		x, y := math.MinInt64+k, int64(math.MinInt64)
		if k >= 20 {
			y = math.MaxInt64
		}
		s.addProduct(x, y)
		want.Add(want, new(big.Int).Mul(big.NewInt(x), big.NewInt(y)))
		require.Zero(t, want.Cmp(s.value()))
	}
}

func TestRegressionLeavesARatioOfDeterminants(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1, -2.5}), 8, 12).Draw(t, "x")
		g := Gram(NewSeries(x).Lags(0, 5), 4, func() {})
		r, fitted := NewRegression(g).Skip(1), []int{}
		for column := 1; column < 4; column++ {
			fitted = append(fitted, column)
			minor := zmat.Det(Select(g, fitted, fitted))
			var ok bool
			r, ok = r.Next(func() {})
			require.Equal(t, minor.Sign() != 0, ok)
			if !ok {
				return
			}
			num, den := r.Squares()
			all := append([]int{4}, fitted...)
			require.Zero(t, den.Cmp(minor))
			require.Zero(t, num.Cmp(zmat.Det(Select(g, all, all))))
		}
	})
}
