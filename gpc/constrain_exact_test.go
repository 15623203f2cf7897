package gpc_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/dev/testqp"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// An exactLoop writes the program of a step from the plant's own state, which an undisturbed observer knows too.
// Its limits are all given, and finite on the inputs.
type exactLoop struct {
	plant  statespace.Model
	tuning gpc.MIMOTuning
	limits gpc.Limits
	x, u   matrix.Rat
}

func exactColumn(xs floats) matrix.Rat {
	return blocks.Fill(len(xs), 1, func(i, _ int) *big.Rat { return testqp.Rats(xs)[i] })
}

// exactRow asks that a signal, given as a row for [moves; 1], be within two floats.
func exactRow(signal matrix.Rat, i int, lo, hi float64, level int) testqp.Row {
	_, columns := signal.Dims()
	bounds, row := testqp.Rats(floats{lo, hi}), testqp.Row{Level: level}
	for j := range columns - 1 {
		row.Coeffs = append(row.Coeffs, signal.At(i, j))
	}
	for _, bound := range bounds {
		if bound != nil {
			bound.Sub(bound, signal.At(i, columns-1))
		}
	}
	row.Lower, row.Upper = bounds[0], bounds[1]
	return row
}

func (l exactLoop) program(r floats) (p testqp.Problem) {
	states, inputs, outputs := l.plant.Dims()
	t, n := l.tuning, l.tuning.Nu*inputs
	x, u, target := matrix.Zero(states, n).Beside(l.x), matrix.Zero(inputs, n).Beside(l.u), matrix.Zero(outputs, n).Beside(exactColumn(r))
	cost := matrix.Zero(n+1, n+1)
	square := func(signal matrix.Rat, i int, weight *big.Rat) {
		row := signal.Slice(i, i+1, 0, n+1)
		cost = cost.Add(row.Transpose().Mul(row.Scale(weight)))
	}
	for k := range t.N2 + t.Terminal {
		if k < t.Nu {
			move := matrix.Identity(n+1).Slice(k*inputs, (k+1)*inputs, 0, n+1)
			u = u.Add(move)
			for j := range inputs {
				square(move, j, t.MoveWeights[j])
				p.Rows = append(p.Rows, exactRow(u, j, l.limits.Min[j], l.limits.Max[j], 0), exactRow(move, j, -l.limits.Rate[j], l.limits.Rate[j], 0))
			}
		}
		x = l.plant.A.Mul(x).Add(l.plant.B.Mul(u))
		y := l.plant.C.Mul(x)
		for i := range outputs {
			if k >= t.N2 {
				p.Rows = append(p.Rows, exactRow(y, i, r[i], r[i], 2))
			} else if k+1 >= t.N1 {
				square(y.Sub(target), i, t.Weights[i])
				p.Rows = append(p.Rows, exactRow(y, i, l.limits.OutputMin[i], l.limits.OutputMax[i], 1))
			}
		}
	}
	p.Hessian = cost.Slice(0, n, 0, n)
	free := must(p.Hessian.Solve(blocks.Neg(cost.Slice(0, n, n, n+1))))
	for j := range n {
		p.Free = append(p.Free, free.At(j, 0))
	}
	return p
}

// requireOptimal runs the loop, and compares each step and its report with the exact ones. It returns the greatest excesses.
func (l exactLoop) requireOptimal(t *testing.T, c *gpc.Constrained, references []floats) (greatest [3]float64) {
	t.Helper()
	states, inputs, _ := l.plant.Dims()
	l.x, l.u = matrix.Zero(states, 1), matrix.Zero(inputs, 1)
	u, bound := make(floats, inputs), false
	for k, r := range references {
		p := l.program(r)
		best := must(p.Solve(nil)).X
		require.NoError(t, c.Step(r, l.plant.C.Mul(l.x).Transpose().Floats()[0], u))
		for j, move := range testqp.Floats(best[:inputs]) {
			require.InDelta(t, l.u.Floats()[j][0]+move, u[j], 1e-8, "sample %d", k)
		}
		var excess [3]float64
		for _, row := range p.Rows {
			by, _ := row.Excess(best).Float64()
			excess[row.Level] = max(excess[row.Level], by, -by)
			greatest[row.Level] = max(greatest[row.Level], by, -by)
		}
		report := c.Report()
		require.InDelta(t, excess[1], report.OutputExcess, 1e-8*(1+excess[1]), "sample %d", k)
		require.InDelta(t, excess[2], report.TerminalExcess, 1e-8*(1+excess[2]), "sample %d", k)
		bound = bound || report.Iterations > 0
		l.u = exactColumn(u)
		l.x = l.plant.A.Mul(l.x).Add(l.plant.B.Mul(l.u))
	}
	require.True(t, bound)
	return greatest
}

func TestStepsAreTheExactOptimum(t *testing.T) {
	limits := gpc.Limits{Min: floats{-1, -0.5}, Max: floats{1, 2}, Rate: floats{0.5, 0.25}, OutputMin: floats{0.4, -unlimited}, OutputMax: floats{1, 0.2}}
	references := []floats{{2, 1}, {2, 1}, {0.5, 0}, {0.5, 0}, {-1, -1}}
	var greatest [3]float64
	for seed := range uint64(4) {
		tuning := gpc.MIMOTuning{N1: 1 + int(seed/2), N2: 4, Nu: 3, Terminal: int(seed % 2), Weights: whole(1, 3), MoveWeights: whole(1, 2), Filters: []poly.Poly{poly.MustParse("1 - 0.5z^-1")}}
		d, _ := gpc.NewMIMO(testmodel.Stable(seed, poly.Z, 2, 2, 2), tuning)
		for level, excess := range (exactLoop{plant: d.Plant, tuning: tuning, limits: limits}).requireOptimal(t, must(d.Constrain(limits)), references) {
			greatest[level] = max(greatest[level], excess)
		}
	}
	require.Positive(t, greatest[1])
	require.Positive(t, greatest[2])
}

// The step response grows by 1e3, 1e9 and 1e18 over these horizons. The last is past what the moves can hold as unknowns.
func TestStepsOfAnUnstablePlantAreTheExactOptimum(t *testing.T) {
	limits := gpc.Limits{Min: floats{-2}, Max: floats{0.1}, Rate: floats{0.9}, OutputMin: floats{-unlimited}, OutputMax: floats{unlimited}}
	for _, n2 := range []int{10, 30, 60} {
		d := must(gpc.New(modelOf("1 - 2z^-1", "1", "1 - 0.5z^-1", 2), gpc.Tuning{N2: n2, Nu: 4, Lambda: big.NewRat(1, 1)}))
		loop := exactLoop{plant: plantOf(d), tuning: gpc.MIMOTuning{N2: n2, Nu: 4, Weights: whole(1), MoveWeights: whole(1)}, limits: limits}
		loop.requireOptimal(t, must(d.Constrain(limits)), []floats{{1}, {1}, {1}, {1}, {1}, {0}})
	}
}

// The first input cannot bring back the state that it was made to push. The second does not reach that state.
func TestAPlanIsAccurateOrReportedAsInexact(t *testing.T) {
	plant := statespace.Model{A: matrix.MustParseRat("[2, 0; 0, 0.5]"), B: matrix.MustParseRat("[1, 0; 1, 1]"), C: matrix.Identity(2), Var: poly.Z}
	limits := gpc.Limits{Min: floats{-0.3, -5}, Max: floats{0.3, 5}, Rate: floats{9, 9}, OutputMin: floats{-unlimited, -unlimited}, OutputMax: floats{unlimited, unlimited}}
	for n2, inexact := range map[int]bool{14: false, 20: true, 60: true} {
		tuning := gpc.MIMOTuning{N2: n2, Nu: 3, Weights: whole(1, 1), MoveWeights: whole(1, 1)}
		c, u := must(must(gpc.NewMIMO(plant, tuning)).Constrain(limits)), make(floats, 2)
		require.NoError(t, c.Step(floats{0, 0}, floats{0, 0}, u))
		require.Zero(t, c.Report())
		require.NoError(t, c.Track(floats{1, 0}))
		require.NoError(t, c.Step(floats{1, 1}, floats{1, 1}, u))
		require.Equal(t, inexact, c.Report().Inexact, n2)
		if !inexact {
			loop := exactLoop{plant, tuning, limits, exactColumn(floats{1, 1}), exactColumn(floats{1, 0})}
			best := testqp.Floats(must(loop.program(floats{1, 1}).Solve(nil)).X)
			require.InDeltaSlice(t, floats{1 + best[0], best[1]}, u, 1e-7)
		}
	}
}
