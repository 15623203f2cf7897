package identify

import (
	"context"
	"encoding/json"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
)

// arxPlant has halves for coefficients, so that 14 rows of its response to integers are short decimals.
var arxPlant = lti.MustParse("(2z^-2 + z^-3)/(1 - 0.5z^-1 + 0.5z^-2)")

// arxData returns the response of arxPlant to a PRBS, with noise of this size in its equation.
func arxData(rows int, noise float64) Data {
	u, _ := PRBS(rows, nil)
	y, rng := make([]float64, rows), rand.New(rand.NewPCG(1, 2))
	for t := 3; t < rows; t++ {
		y[t] = 0.5*y[t-1] - 0.5*y[t-2] + 2*u[t-2] + u[t-3] + noise*rng.NormFloat64()
	}
	return Data{U: u, Y: y}
}

// arxErrors returns the errors of a model's equation from a row on, in rationals.
func arxErrors(d Data, m Model, from int) (errs []*big.Rat) {
	for t := from; t < len(d.Y); t++ {
		e := new(big.Rat)
		for lag := 0; lag <= m.Orders.past(); lag++ {
			y, _ := decimal.FromFloat(d.Y[t-lag])
			u, _ := decimal.FromFloat(d.U[t-lag])
			e.Add(e, y.Mul(y, m.Plant.Den.Coeff(lag)))
			e.Sub(e, u.Mul(u, m.Plant.Num.Coeff(lag)))
		}
		errs = append(errs, e)
	}
	return errs
}

func TestARXLeavesErrorsOrthogonalToItsRegressorsOrNamesOrdersThatWork(t *testing.T) {
	kinds := []*rapid.Generator[float64]{
		rapid.SampledFrom([]float64{0, 1}), rapid.SampledFrom([]float64{0, 0.1, -3, 1e20, 1e-30}), rapid.Float64Range(1, 2),
	}
	rapid.Check(t, func(t *rapid.T) {
		o := Orders{A: rapid.IntRange(0, 3).Draw(t, "A"), Terms: rapid.IntRange(1, 3).Draw(t, "Terms"), Delay: rapid.IntRange(1, 3).Draw(t, "Delay")}
		rows := o.past() + o.A + o.Terms + rapid.IntRange(0, 4).Draw(t, "spare")
		signal := rapid.SliceOfN(rapid.SampledFrom(kinds).Draw(t, "kind"), rows, rows)
		d := Data{U: signal.Draw(t, "u"), Y: signal.Draw(t, "y")}
		m, err := ARX(d, o)
		if err != nil {
			var poor *PoorDataError
			require.ErrorAs(t, err, &poor)
			if poor.Bearable.Terms == 0 {
				_, err = ARX(Data{U: d.U[o.past()-o.Delay:], Y: d.Y[o.past()-o.Delay:]}, Orders{Terms: 1, Delay: o.Delay})
				require.ErrorIs(t, err, ErrPoorData)
				return
			}
			o = poor.Bearable
			m, err = ARX(d, o)
			require.NoError(t, err)
		}
		require.NoError(t, m.Plant.Validate())
		require.False(t, math.IsNaN(m.Fit))
		errs := arxErrors(d, m, o.past())
		orthogonal := func(x []float64, lag int) {
			sum := new(big.Rat)
			for k, e := range errs {
				v, _ := decimal.FromFloat(x[o.past()+k-lag])
				sum.Add(sum, v.Mul(v, e))
			}
			require.Zero(t, sum.Sign())
		}
		for i := range o.A {
			orthogonal(d.Y, 1+i)
		}
		for i := range o.Terms {
			orthogonal(d.U, o.Delay+i)
		}
		require.Equal(t, "1", m.Plant.Den.Coeff(0).RatString())
	})
}

func TestARXGivesAPlantWithoutNoiseBackExactly(t *testing.T) {
	d := arxData(16, 0)
	d.Period = big.NewRat(1, 10)
	m, err := ARX(d, Orders{A: 2, Terms: 2, Delay: 2})
	require.NoError(t, err)
	require.Equal(t, arxPlant.String()+", dt = 0.1", m.Plant.String())
	require.NotSame(t, d.Period, m.Plant.Period)
	require.Equal(t, "1", m.Noise.String())
}

func TestARXTellsAPoorInputFromOrdersThatAreTooHigh(t *testing.T) {
	clean, noisy := arxData(19, 0), arxData(60, 0.1)
	feedback := make([]float64, 60)
	for i, y := range noisy.Y {
		feedback[i] = -y
	}
	for text, c := range map[string]struct {
		d    Data
		want PoorDataError
	}{
		"no noise and A = 2 and Terms = 2": {clean, PoorDataError{Bearable: Orders{A: 2, Terms: 2, Delay: 2}, Exact: true}},
		"can bear A = 4 and Terms = 1":     {Data{U: slices.Repeat([]float64{3}, 60), Y: noisy.Y}, PoorDataError{Bearable: Orders{A: 4, Terms: 1, Delay: 2}, PoorInput: true}},
		"can bear A = 4 and Terms = 2":     {Data{U: slices.Repeat([]float64{1, 0, -1, 0}, 15), Y: noisy.Y}, PoorDataError{Bearable: Orders{A: 4, Terms: 2, Delay: 2}, PoorInput: true}},
		"0 in every row":                   {Data{U: make([]float64, 60), Y: noisy.Y}, PoorDataError{PoorInput: true}},
		"under feedback":                   {Data{U: feedback, Y: noisy.Y}, PoorDataError{Bearable: Orders{A: 1, Terms: 3, Delay: 2}}},
	} {
		c.want.Asked = Orders{A: 4, Terms: 3, Delay: 2}
		_, err := ARX(c.d, c.want.Asked)
		require.ErrorIs(t, err, ErrPoorData)
		require.Equal(t, &c.want, err)
		require.ErrorContains(t, err, text)
	}
}

func TestARXRefuses(t *testing.T) {
	d := arxData(100, 0.1)
	for text, o := range map[string]Orders{
		"negative": {A: -1, Terms: 1}, "Terms must be at least 1": {A: 1}, "use ARMAX": {Terms: 1, C: 1},
		"limit on A": {A: math.MaxInt, Terms: 1}, "limit is 5000": {Terms: 1, Delay: math.MaxInt}, "need at least 101": {A: 50, Terms: 1},
	} {
		_, err := ARX(d, o)
		require.ErrorContains(t, err, text)
	}
	_, err := ARX(Data{Time: []float64{0, 1, 3}, U: d.U[:3], Y: d.Y[:3], Period: big.NewRat(1, 1)}, Orders{Terms: 1})
	require.ErrorContains(t, err, "gap")

	d.U[40], d.U[41], d.Y[50], d.Y[51] = 5e-324, math.MaxFloat64, 5e-324, math.MaxFloat64
	_, err = ARX(d, Orders{A: 8, Terms: 8})
	require.ErrorContains(t, err, "powers of ten")
}

func TestFitIsANumberWhateverTheOutput(t *testing.T) {
	for _, size := range []float64{1, 1e300, 1e-300} {
		require.InDelta(t, 0.5, fitOf([]float64{size, 3 * size}, []float64{1.5 * size, 2.5 * size}), 1e-15)
	}
	constant := []float64{0.1, 0.1, 0.1}
	require.Equal(t, 1.0, fitOf(constant, constant))
	require.Equal(t, 0.0, fitOf(constant, []float64{0, 0.1, 0.1}))
	d := arxData(2000, 0)
	fit := fitOf(d.Y, simulated(lti.MustParse("z^-1/(1 - 3z^-1 + 4z^-2)"), d.U))
	require.Equal(t, -math.MaxFloat64, fit)
	_, err := json.Marshal(Model{Fit: fit})
	require.NoError(t, err)
}

func TestRankFindsTheOrders(t *testing.T) {
	for _, d := range []Data{arxData(1000, 0.3), arxData(19, 0), arxData(500, 0)} {
		ranking, err := Rank(context.Background(), d, Orders{A: 3, Terms: 3, Delay: 3})
		require.NoError(t, err)
		require.Equal(t, Orders{A: 2, Terms: 2, Delay: 2}, ranking[0].Orders)
	}
}

func TestRankScoresEachModelOnTheSameSamples(t *testing.T) {
	const rows, past = 30, 4
	d := arxData(rows, 0.3)
	ranking, err := Rank(context.Background(), d, Orders{A: 2, Terms: 2, Delay: 3})
	require.NoError(t, err)
	require.Len(t, ranking, 3*2*3)
	for _, c := range ranking {
		from := past - c.Orders.past()
		m, err := ARX(Data{U: d.U[from:], Y: d.Y[from:]}, c.Orders)
		require.NoError(t, err)
		const n = rows - past
		variance := 0.0
		for _, e := range arxErrors(d, m, past) {
			variance += math.Pow(decimal.ToFloat(e), 2) / n
		}
		require.InEpsilon(t, math.Sqrt(variance), c.Residual, 1e-13)
		require.InDelta(t, n*math.Log(variance)+float64(c.Orders.A+c.Orders.Terms)*math.Log(n), 2*n*math.Log(c.Score), 1e-10)
	}
}

func TestRankRefuses(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	d := arxData(30, 0.1)
	_, err := Rank(ctx, Data{U: make([]float64, 30), Y: d.Y}, Orders{A: 1, Terms: 1})
	require.ErrorIs(t, err, ErrPoorData)
	_, err = Rank(ctx, d, Orders{A: 10, Terms: 10})
	require.ErrorContains(t, err, "at least 31")
	_, err = Rank(ctx, d, Orders{A: 21, Terms: 1})
	require.ErrorContains(t, err, "limits of a ranking")
	cancel()
	_, err = Rank(ctx, d, Orders{A: 1, Terms: 1})
	require.ErrorIs(t, err, context.Canceled)
}
