package gpc_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

func wholes(xs ...int64) (all []*big.Rat) {
	for _, x := range xs {
		all = append(all, big.NewRat(x, 1))
	}
	return all
}

func sampledColumn(t require.TestingT) statespace.Model {
	plant, err := statespace.Sample(testmodel.WoodBerry(), lti.Sampling{Period: rat("1")})
	require.NoError(t, err)
	return plant
}

func columnTuningAt(nu int) gpc.MIMOTuning {
	return gpc.MIMOTuning{N2: 30, Nu: nu, Weights: wholes(1, 2), MoveWeights: wholes(10, 20)}
}

func TestMIMOColumnHasTheKnownInputs(t *testing.T) {
	d, err := gpc.NewMIMO(sampledColumn(t), columnTuningAt(5))
	require.NoError(t, err)
	c, err := d.Loop().Certify(lti.Float32(), routh.Region{})
	require.NoError(t, err)
	assert.True(t, c.Stable)
	const order = 14 // 4 and 8 for the rows of the observer, and then the integrators
	assert.True(t, c.Controller.A.Slice(order-2, order, 0, order).Equal(matrix.Zero(2, order-2).Beside(matrix.Identity(2))))
	assert.True(t, c.Controller.B.Slice(order-2, order, 0, 4).Equal(matrix.MustParseRat("[1 0 -1 0; 0 1 0 -1]")))
	runner, err := statespace.NewRunner[float32](c.Controller, nil)
	require.NoError(t, err)
	want := [][]float32{{0.222276, -0.013980}, {0.295389, 0.001925}, {0.296252, 0.027036}}
	n, _, _ := d.Plant.Dims()
	x, u := matrix.Zero(n, 1), make([]float32, 2)
	for _, inputs := range want {
		y := d.Plant.C.Mul(x).Floats()
		require.NoError(t, runner.Step([]float32{1, 0}, []float32{float32(y[0][0]), float32(y[1][0])}, u))
		assert.InDeltaSlice(t, inputs, u, 1e-6)
		x = d.Plant.A.Mul(x).Add(d.Plant.B.Mul(blocks.Fill(2, 1, func(i, _ int) *big.Rat { return new(big.Rat).SetFloat64(float64(u[i])) })))
	}
}

// observerForm realizes a model with a state for each root of A, cancelled or not.
func observerForm(m gpc.Model) statespace.Model {
	b := m.Plant().Num
	n := max(m.A.Degree(), b.Degree())
	column := func(p poly.Poly) matrix.Rat {
		return blocks.Fill(n, 1, func(i, _ int) *big.Rat { return new(big.Rat).Quo(p.Coeff(i+1), m.A.Coeff(0)) })
	}
	id := matrix.Identity(n)
	return statespace.Model{A: column(m.A.Neg()).Beside(id.Slice(0, n, 0, n-1)), B: column(b), C: id.Slice(0, 1, 0, n), Var: poly.Z}
}

func TestMIMOWithOneLoopEqualsNew(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, tuning := anyModel().Draw(t, "model"), anyTuning().Draw(t, "tuning")
		tuning.Alpha, tuning.Lambdas = nil, nil
		tuning.Terminal = rapid.SampledFrom([]int{0, 0, 0, 1, 2, 5}).Draw(t, "terminal")
		want, wantErr := gpc.New(m, tuning)
		if m.A.Coeff(0).Sign() == 0 || m.B.Eval(rat("1")).Sign() == 0 {
			return
		}
		got, err := gpc.NewMIMO(testmodel.Mixed(1, observerForm(m)), gpc.MIMOTuning{
			N1: tuning.N1, N2: tuning.N2, Nu: tuning.Nu, Terminal: tuning.Terminal, MoveWeights: []*big.Rat{tuning.Lambda}, Filters: []poly.Poly{m.C},
		})
		require.Equal(t, want == nil, got == nil, "%v; %v", wantErr, err)
		if want == nil {
			return
		}
		require.Equal(t, errors.Is(wantErr, gpc.ErrUnstable), errors.Is(err, gpc.ErrUnstable), "%v; %v", wantErr, err)
		require.Len(t, got.Gains, len(want.Gains))
		for j, gain := range want.Gains {
			require.Zero(t, gain.Cmp(got.Gains[j].At(0, 0)))
		}
		law, err := got.Controller.Transfer()
		require.NoError(t, err)
		for i, num := range []poly.Poly{want.Controller.T, want.Controller.S.Neg()} {
			entry := law[0][i].ToZInv()
			require.True(t, entry.Num.Mul(want.Controller.R).Equal(num.Mul(entry.Den)), "%v", entry)
		}
	})
}

func BenchmarkNewMIMO(b *testing.B) {
	plant := sampledColumn(b)
	for _, nu := range []int{5, 20} {
		b.Run(fmt.Sprint("column/Nu=", nu), func(b *testing.B) {
			for range b.N {
				_, err := gpc.NewMIMO(plant, columnTuningAt(nu))
				require.NoError(b, err)
			}
		})
	}
}

func realized(t require.TestingT, text string) statespace.Model {
	plant, err := statespace.Realize(lti.MustParseMatrix(text))
	require.NoError(t, err)
	return plant
}

// strictlyProper generates plants of every shape, with hidden, repeated and unstable modes.
func strictlyProper(maxStates int) *rapid.Generator[statespace.Model] {
	return rapid.Map(testmodel.Any(poly.Z, maxStates), func(m statespace.Model) statespace.Model {
		m.D = matrix.Rat{}
		return m
	}).Filter(func(m statespace.Model) bool { return !blocks.IsZero(m.B) && !blocks.IsZero(m.C) })
}

func drawnWeights(t *rapid.T, count int, least int64) []*big.Rat {
	return wholes(rapid.SliceOfN(rapid.Int64Range(least, 5), count, count).Draw(t, "weights")...)
}

// bestMoves minimizes the cost from its definition, for a plant whose state is known.
func bestMoves(t require.TestingT, d *gpc.MIMODesign, x, u, r matrix.Rat) matrix.Rat {
	plant, tuning := d.Plant, d.Tuning
	n, m, p := plant.Dims()
	moves := m * tuning.Nu
	// The state and the input, as matrices on the moves and then 1.
	x, u = matrix.Zero(n, moves).Beside(x), matrix.Zero(m, moves).Beside(u)
	hessian, held := matrix.Zero(moves+1, moves+1), matrix.Zero(0, moves+1)
	add := func(rows matrix.Rat, weights []*big.Rat) {
		for i, w := range weights {
			row := blocks.Rows(rows, []int{i})
			hessian = hessian.Add(row.Transpose().Mul(row.Scale(w)))
		}
	}
	for j := 1; j <= tuning.N2+tuning.Terminal; j++ {
		if j <= tuning.Nu {
			move := matrix.Identity(moves+1).Slice((j-1)*m, j*m, 0, moves+1)
			u = u.Add(move)
			add(move, tuning.MoveWeights)
		}
		x = plant.A.Mul(x).Add(plant.B.Mul(u))
		miss := plant.C.Mul(x).Sub(matrix.Zero(p, moves).Beside(r))
		if tuning.N1 <= j && j <= tuning.N2 {
			add(miss, tuning.Weights)
		}
		for i, w := range tuning.Weights {
			if j > tuning.N2 && w.Sign() != 0 {
				held = held.Above(blocks.Rows(miss, []int{i}))
			}
		}
	}
	k, _ := held.Dims()
	all := hessian.Slice(0, moves, 0, moves+1).Above(held)
	system := all.Slice(0, moves+k, 0, moves).Beside(held.Slice(0, k, 0, moves).Transpose().Above(matrix.Zero(k, k)))
	best, err := system.Solve(blocks.Neg(all.Slice(0, moves+k, moves, moves+1)))
	require.NoError(t, err)
	return best.Slice(0, m, 0, 1)
}

func TestMIMOLawIsTheCostMinimizedAnewAtEachSample(t *testing.T) {
	designs := 0
	rapid.Check(t, func(t *rapid.T) {
		plant := strictlyProper(3).Draw(t, "plant")
		n, m, p := plant.Dims()
		tuning := gpc.MIMOTuning{
			N1: rapid.IntRange(1, 2).Draw(t, "N1"), N2: 4, Nu: rapid.IntRange(1, 3).Draw(t, "Nu"), Terminal: rapid.SampledFrom([]int{0, 0, 1, 3}).Draw(t, "terminal"),
			Weights: drawnWeights(t, p, 0), MoveWeights: drawnWeights(t, m, 0),
		}
		for range p {
			tuning.Filters = append(tuning.Filters, parse("2 - z^-1").Pow(rapid.IntRange(0, 2).Draw(t, "filter")))
		}
		d, err := gpc.NewMIMO(plant, tuning)
		if d == nil {
			require.Error(t, err)
			return
		}
		designs++
		isStable, stableErr := d.Loop().Stable()
		require.NoError(t, stableErr)
		require.Equal(t, isStable, err == nil, "%v", err)

		c := d.Controller
		order, _, _ := c.Dims()
		x, state, u := matrix.Zero(n, 1), matrix.Zero(order, 1), matrix.Zero(m, 1)
		for now := range 4 {
			r := blocks.Fill(p, 1, func(i, _ int) *big.Rat { return big.NewRat(int64(1+i*i-now*i+now%2), 1) })
			want := u.Add(bestMoves(t, d, x, u, r))
			reads := r.Above(plant.C.Mul(x))
			u = c.C.Mul(state).Add(c.D.Mul(reads))
			require.True(t, want.Equal(u), "sample %d", now)
			x, state = plant.A.Mul(x).Add(plant.B.Mul(u)), c.A.Mul(state).Add(c.B.Mul(reads))
		}
	})
	assert.Positive(t, designs)
}

func staticGain(t *testing.T, d *gpc.MIMODesign, p lti.Path) matrix.Rat {
	path, err := d.Loop().Path(p)
	require.NoError(t, err)
	n, _, _ := path.Dims()
	rest, err := matrix.Identity(n).Sub(path.A).Solve(path.B)
	require.NoError(t, err)
	return path.C.Mul(rest).Add(path.D)
}

func TestMIMOLeavesNoOffsetThatTheInputsCanRemove(t *testing.T) {
	for name, c := range map[string]struct {
		plant       string
		weights     []*big.Rat
		integrators int
	}{
		"integrating":    {"[1/(z - 1), 0.5/(z^2 - 0.5z); 0.2/(z - 0.8), 1/(z^3 - z^2)]", wholes(1, 1), 2},
		"unstable":       {"[1/(z - 1.2), 0.5/(z - 0.5); 0.3/(z - 1.2), 1/(z^2 - 0.5z)]", wholes(1, 3), 2},
		"spare inputs":   {"[1/(z - 1), 2/(z^2 - 0.5z), -1/(z + 0.5)]", wholes(1), 1},
		"equal inputs":   {"[1/(z - 0.5), 1/(z - 0.5); 2/(z - 0.5), 2/(z - 0.5)]", wholes(1, 1), 1},
		"too few inputs": {"[1/(z - 0.5); 2/(z^2 - 0.8z); 1/z]", wholes(1, 2, 3), 1},
		"a weight of 0":  {"[1/(z - 0.5), 1/z; 2/(z - 0.8), 1/(z - 0.2)]", wholes(1, 0), 1},
		"a dead output":  {"[1/(z - 0.5), 1/z; 0, 0]", wholes(1, 1), 1},
	} {
		t.Run(name, func(t *testing.T) {
			plant := realized(t, c.plant)
			_, m, p := plant.Dims()
			filter := parse("1 - 0.3z^-1")
			d, err := gpc.NewMIMO(plant, gpc.MIMOTuning{N2: 8, Nu: 3, Weights: c.weights, MoveWeights: slices.Repeat(wholes(1), m), Filters: []poly.Poly{filter}})
			require.NoError(t, err)
			order, _, _ := d.Controller.Dims()
			assert.Equal(t, c.integrators, order-d.Controller.A.Sub(matrix.Identity(order)).Rank())
			load := staticGain(t, d, lti.LoadPath)
			for i, w := range c.weights {
				assert.Equal(t, w.Sign() != 0, blocks.IsZero(blocks.Rows(load, []int{i})), "output %d", i)
			}
			if c.integrators == p {
				assert.True(t, blocks.IsZero(staticGain(t, d, lti.OutputPath)))
				assert.True(t, staticGain(t, d, lti.ReferencePath).Equal(matrix.Identity(p)))
			}
			path, err := d.Loop().Path(lti.OutputPath)
			require.NoError(t, err)
			poles, err := path.Poles()
			require.NoError(t, err)
			_, rest := poles.QuoRem(filter.ToZ().Pow(p))
			assert.True(t, rest.IsZero(), "each output's filter is among the poles")
		})
	}
}

func TestMIMOReturnsAnUnstableDesignWithTheReason(t *testing.T) {
	for _, c := range []struct {
		plant  string
		tuning gpc.MIMOTuning
		want   string
	}{
		{"(z - 2)/(z^2 - 0.5z)", gpc.MIMOTuning{N2: 1}, "try a longer horizon"},
		{"[1/z, 1/z; 1/z, 1/z^2]", gpc.MIMOTuning{N2: 4, MoveWeights: wholes(1, 1)}, "zero at z = 1"},
		{"[1/z, 1/z^9; 2/z, -1/z^9]", gpc.MIMOTuning{N2: 4, MoveWeights: wholes(1, 1)}, "dead time of each input"},
		{"(z - 2)/z^2", gpc.MIMOTuning{N2: 2, Nu: 1}, "rank 0"},
	} {
		d, err := gpc.NewMIMO(realized(t, c.plant), c.tuning)
		require.ErrorIs(t, err, gpc.ErrUnstable, c.plant)
		assert.ErrorContains(t, err, c.want)
		isStable, err := d.Loop().Stable()
		require.NoError(t, err)
		assert.False(t, isStable, c.plant)
	}
}

func TestMIMONamesWhatIsWrong(t *testing.T) {
	type tuning = gpc.MIMOTuning
	good, m := realized(t, "[1/(z - 0.5), 1/z; 1/z^3, 2/z^4]"), matrix.MustParseRat
	hidden := func(b, c string) statespace.Model {
		return statespace.Model{A: m("[0.5 0; 0 1.5]"), B: m(b), C: m(c), Var: poly.Z}
	}
	filters := func(texts ...string) (all []poly.Poly) {
		for _, text := range texts {
			all = append(all, parse(text))
		}
		return all
	}
	for _, c := range []struct {
		plant  statespace.Model
		tuning tuning
		want   string
	}{
		{statespace.Model{}, tuning{N2: 5}, "gpc: the plant:"},
		{testmodel.Tank(), tuning{N2: 5}, "needs a discrete one"},
		{realized(t, "z/(z - 0.5)"), tuning{N2: 5}, "D is not 0"},
		{statespace.Model{D: m("0")}, tuning{N2: 5}, "the plant is zero"},
		{statespace.Model{A: m("0.5"), B: m("0"), C: m("1"), Var: poly.Z}, tuning{N2: 5}, "the plant is zero"},
		{hidden("[1; 0]", "[1 1]"), tuning{N2: 5}, "no input reaches the plant's modes at the roots of z - 1.5"},
		{hidden("[1; 1]", "[1 0]"), tuning{N2: 5}, "no output shows the plant's modes at the roots of z - 1.5"},
		{good, tuning{}, "N2 is 0"},
		{good, tuning{N2: 2}, "delay of output 1, so no move affects its cost; N2 must be at least 3"},
		{good, tuning{N2: 5}, "singular"},
		{good, tuning{N1: 6, N2: 5}, "N1 is 6"},
		{good, tuning{N2: 5, Nu: -1}, "Nu is -1"},
		{good, tuning{N2: 5, Terminal: -1}, "Terminal is -1"},
		{good, tuning{N2: 5, Terminal: math.MaxInt}, "past the limit of 1000"},
		{good, tuning{N2: 1001}, "past the limit of 1000"},
		{good, tuning{N2: 201}, "402 moves"},
		{sampledColumn(t), tuning{N2: 300, Nu: 5}, "past the limit on work"},
		{good, tuning{N2: 5, Weights: wholes(1)}, "Weights has 1 entries, but the plant has 2 outputs"},
		{good, tuning{N2: 5, MoveWeights: wholes(1, 2, 3)}, "MoveWeights has 3 entries, but the plant has 2 inputs"},
		{good, tuning{N2: 5, MoveWeights: wholes(1, -2)}, "MoveWeights[1] is -2"},
		{good, tuning{N2: 5, Weights: wholes(0, 0)}, "all Weights are 0"},
		{good, tuning{N2: 5, Filters: filters("1", "1", "1")}, "Filters has 3 entries"},
		{good, tuning{N2: 5, Filters: filters("1", "1 - z^-1")}, "Filters[1] = 1 - z^-1 is unstable"},
		{good, tuning{N2: 5, Filters: filters("z - 0.5")}, "must be in z^-1"},
		{good, tuning{N2: 5, Filters: filters("z^-1")}, "no constant term"},
		{good, tuning{N2: 5, Nu: 1, Terminal: 3}, "lower Terminal to 1, or lengthen Nu and N2"},
		{realized(t, "[1/(z - 0.5); 1/z]"), tuning{N2: 5, Terminal: 3}, "only 1 of these 2"},
		{statespace.Model{A: m("[0.5 0; 0 0.2]"), B: m("[1; 0]"), C: m("[1 1]"), Var: poly.Z}, tuning{N2: 5, Terminal: 3}, "lower Terminal to 2, or design for Model.Minimal"},
	} {
		d, err := gpc.NewMIMO(c.plant, c.tuning)
		assert.Nil(t, d, c.want)
		assert.ErrorContains(t, err, c.want)
		assert.Equal(t, strings.Contains(c.want, "modes"), errors.Is(err, gpc.ErrUnstable), c.want)
	}
}

func TestMIMODesignHasItsDefaultsAndIsStoredWhole(t *testing.T) {
	plant, weight := realized(t, "[1/(z - 0.5), 1/z; 1/z^2, 2/z], dt = 0.5"), rat("3")
	d, err := gpc.NewMIMO(plant, gpc.MIMOTuning{N2: 3, Weights: []*big.Rat{nil, weight}, MoveWeights: []*big.Rat{weight, nil}})
	require.NoError(t, err)
	weight.SetInt64(7)
	plant.Period.SetInt64(7)
	assert.Equal(t, "{1 3 3 [1/1 3/1] [3/1 0/1] 0 [1 1]} 1/2 1/2", fmt.Sprint(d.Tuning, d.Plant.Period, d.Controller.Period))

	text, err := json.Marshal(d)
	require.NoError(t, err)
	assert.NotContains(t, string(text), "Terminal")
	var loaded gpc.MIMODesign
	require.NoError(t, json.Unmarshal(text, &loaded))
	again, err := gpc.NewMIMO(loaded.Plant, loaded.Tuning)
	require.NoError(t, err)
	assert.Equal(t, fmt.Sprint(*d), fmt.Sprint(loaded))
	assert.Equal(t, fmt.Sprint(*d), fmt.Sprint(*again))
}
