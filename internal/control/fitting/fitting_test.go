package fitting

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func normal(rng *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = rng.NormFloat64()
	}
	return x
}

func TestRegressionInBlocksIsLeastSquares(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, rows := range []int{3, blockRows, 2*blockRows + 1} {
		columns, r := [][]float64{normal(rng, rows), normal(rng, rows), normal(rng, rows)}, normal(rng, rows)
		var want mat.VecDense
		require.NoError(t, want.SolveVec(mat.NewDense(3, rows, slices.Concat(columns...)).T(), mat.NewVecDense(rows, r)))
		linear := regress(columns, r, nil)
		x, _ := linear.solve(0)
		assert.InDeltaSlice(t, want.RawVector().Data, x, 1e-12)

		x, gain := linear.solve(0.7)
		left := slices.Clone(r)
		for j := range x {
			floats.AddScaled(left, -x[j], columns[j])
		}
		assert.InDelta(t, floats.Dot(r, r)-floats.Dot(left, left), gain, 1e-9)
	}
}

func TestRegressionCopesWithBadColumns(t *testing.T) {
	x, _ := regress([][]float64{{1, 2, 3}, {0, 0, 0}, {1, 2, 3}}, []float64{2, 4, 6}, nil).solve(0)
	assert.InDeltaSlice(t, []float64{1, 0, 1}, x, 1e-12)
	assert.Nil(t, regress([][]float64{{1, math.Inf(1)}}, []float64{1, 1}, nil))
}

func TestDescentFollowsRosenbrocksValleyToABound(t *testing.T) {
	for _, bound := range []float64{2, 0.5} {
		p := problem{
			rows:      2,
			residuals: func(x, r []float64) bool { r[0], r[1] = 10*(x[0]*x[0]-x[1]), 1-x[0]; return true },
			slopes:    func(x, _ []float64) [][]float64 { return [][]float64{{-20 * x[0], 1}, {10, 0}} },
			lower:     []float64{-5, -5},
			upper:     []float64{bound, 5},
		}
		want := min(bound, 1)
		assert.InDeltaSlice(t, []float64{want, want * want}, p.descend([]float64{-1.2, 1}, finalSteps).x, 1e-6)
	}
}

func TestSlopesAreThoseOfTheErrors(t *testing.T) {
	const step = 1e-6
	rng := rand.New(rand.NewSource(2))
	for _, c := range []int{0, 2} {
		s := Series{U: normal(rng, 30), Y: normal(rng, 30), A: 2, Terms: 2, C: c, Delay: 1, OutputError: c == 0}
		x := []float64{-1.2, 0.5, 2, -1, 0.6, 0.3}[:4+c]
		e := s.errors(s.model(x))
		slopes := s.problem().slopes(x, e)
		require.Len(t, slopes, len(x))
		for j, slope := range slopes {
			moved := slices.Clone(x)
			moved[j] += step
			want := floats.SubTo(make([]float64, len(e)), e, s.errors(s.model(moved)))
			floats.Scale(1/step, want)
			assert.InDeltaSlice(t, want, slope, 1e-3)
		}
	}
}

func TestStabilizedDrawsInOnlyWhatIsUnstable(t *testing.T) {
	assert.Equal(t, []float64{1, -2.4, 1.91, -0.504}, stabilized([]float64{1, -2.4, 1.91, -0.504})) // 0.7, 0.8 and 0.9
	assert.False(t, looksStable([]float64{1, -2.6, 2.21, -0.616}))                                  // 0.7, 0.8 and 1.1
	assert.InDeltaSlice(t, []float64{1, -1}, stabilized([]float64{1, -1.001}), 2e-3)
	assert.True(t, looksStable(stabilized([]float64{1, -1.001})))
	assert.Equal(t, []float64{1, 0}, stabilized([]float64{1, 50}))
}

func TestScanExplainsWhatASimulationDoes(t *testing.T) {
	rng := rand.New(rand.NewSource(3))
	var r Record
	for i, level := range normal(rng, 200) {
		r.Changes = append(r.Changes, Change{float64(i), level})
		if i%7 != 0 {
			r.Times = append(r.Times, float64(i))
		}
	}
	r.Y = make([]float64, len(r.Times))
	Process{Gain: -3, Delay: 120.5, Slow: 2, Fast: 1}.Respond(r.Changes, r.Times, r.Y)
	found := r.scan([]Process{{Slow: 2, Fast: 1}}, r.end(), 1, nil)
	require.Len(t, found, peaksPerShape)
	assert.InDelta(t, 120.5, found[0].Delay, 0)
	for _, p := range found {
		left := make([]float64, len(r.Y))
		search{Record: r}.project(p.Process, left)
		assert.InDelta(t, floats.Dot(r.Y, r.Y)-floats.Dot(left, left), p.explained, 1e-9)
	}
}
