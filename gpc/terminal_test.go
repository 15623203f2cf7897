package gpc_test

import (
	"context"
	"encoding/json"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func TestTerminalGivesAStableLoopAtTheStatedHorizons(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyModel().Filter(func(m gpc.Model) bool { return poly.GCD(m.A, m.B).Degree() == 0 }).Draw(t, "model")
		a, b := m.A.Degree(), m.Delay+m.B.Degree()
		spare := rapid.IntRange(0, 2)
		tuning := gpc.Tuning{Nu: a + 1 + spare.Draw(t, "Nu")}
		tuning.N2 = max(tuning.Nu, b) + spare.Draw(t, "N2")
		tuning.N1 = rapid.IntRange(1, tuning.N2).Draw(t, "N1")
		tuning.Terminal = max(a+1, tuning.Nu+b-1-tuning.N2) + spare.Draw(t, "Terminal")
		tuning.Lambdas = drawnWeights(t, tuning.Nu, 1)
		slices.SortFunc(tuning.Lambdas, (*big.Rat).Cmp)
		d := mustDesign(t, m, tuning)
		require.Len(t, d.Gains, tuning.N2+tuning.Terminal-tuning.N1+1)
		if tuning.Nu == a+1 {
			require.Zero(t, d.ClosedLoop.Degree(), "deadbeat")
		}
	})
}

func TestMIMOTerminalGivesAStableLoopAtTheStatedHorizons(t *testing.T) {
	designs := 0
	rapid.Check(t, func(t *rapid.T) {
		plant, err := strictlyProper(4).Draw(t, "plant").Minimal()
		require.NoError(t, err)
		states, m, p := plant.Dims()
		if states == 0 || plant.A.Sub(matrix.Identity(states)).Beside(plant.B).Above(plant.C.Beside(plant.D)).Rank() < states+p {
			return
		}
		poles, err := plant.Poles()
		require.NoError(t, err)
		_, delays := rawpoly.SplitOrigin(poles)
		n := states - delays
		spare := rapid.IntRange(0, 1)
		tuning := gpc.MIMOTuning{
			Nu: n + 1 + spare.Draw(t, "Nu"), Terminal: n + 1 + spare.Draw(t, "Terminal"), Weights: drawnWeights(t, p, 1), MoveWeights: drawnWeights(t, m, 1),
		}
		tuning.N2 = tuning.Nu + delays + spare.Draw(t, "N2")
		tuning.N1 = rapid.IntRange(1, tuning.N2).Draw(t, "N1")
		tuning.Filters = []poly.Poly{parse("2 - z^-1").Pow(tuning.N2 * spare.Draw(t, "filter"))}
		_, err = gpc.NewMIMO(plant, tuning)
		require.NoError(t, err)
		designs++
	})
	assert.Positive(t, designs)
}

// nearlyCancelled has an unstable pole at 2 beside a zero at 1.999.
var nearlyCancelled = gpc.Model{A: parse("(1 - 2z^-1)^2"), B: parse("1 - 1.999z^-1")}

func TestTerminalStabilizesWherePlainGPCDoesNot(t *testing.T) {
	delayed := gpc.Model{A: parse("(1 - 1.5z^-1)(1 - 0.5z^-1)"), B: parse("1 - 1.51z^-1"), Delay: 3}
	for _, m := range []gpc.Model{nearlyCancelled, delayed} {
		for n2 := 4; n2 <= 8; n2++ {
			tuning := gpc.Tuning{N2: n2, Nu: 4, Lambda: rat("0.1")}
			_, err := gpc.New(m, tuning)
			require.ErrorIs(t, err, gpc.ErrUnstable)
			tuning.Terminal = 3
			d := mustDesign(t, m, tuning)
			tuning.Terminal = 9
			assert.True(t, d.ClosedLoop.Equal(mustDesign(t, m, tuning).ClosedLoop), "further samples follow from the first")
		}
	}
	plant := realized(t, "[(z - 1.999)/(z - 2)^2, 0; 1/z^2, 1/(z - 0.5)]")
	tuning := gpc.MIMOTuning{N2: 7, Nu: 4, MoveWeights: wholes(1, 1)}
	_, err := gpc.NewMIMO(plant, tuning)
	require.ErrorIs(t, err, gpc.ErrUnstable)
	tuning.Terminal = 4
	_, err = gpc.NewMIMO(plant, tuning)
	require.NoError(t, err)
}

// heldMove is bestMove with the terminal condition.
func heldMove(t *testing.T, m gpc.Model, tuning gpc.Tuning, y, moves, e history, reference func(j int) *big.Rat) *big.Rat {
	now, last := len(y)-1, tuning.N2+tuning.Terminal
	free, step := extended(m, y, moves, e, last), extended(m, nil, history{rat("1")}, nil, last+1)
	targets := history{y[now]}
	for j := 1; j <= last; j++ {
		r := reference(min(j, tuning.N2))
		gap := new(big.Rat).Sub(targets[j-1], r)
		if j > tuning.N2 {
			gap.SetInt64(0)
		}
		targets = append(targets, gap.Mul(gap, tuning.Alpha).Add(gap, r))
	}
	rows := func(from, to int) (g, misses matrix.Rat) {
		return blocks.Fill(to-from+1, tuning.Nu, func(j, i int) *big.Rat { return step[max(0, from+j-i)] }),
			blocks.Fill(to-from+1, 1, func(j, _ int) *big.Rat { return new(big.Rat).Sub(targets[from+j], free[now+from+j]) })
	}
	g, misses := rows(tuning.N1, tuning.N2)
	held, heldMisses := rows(tuning.N2+1, last)
	hessian := g.Transpose().Mul(g).Add(matrix.Identity(tuning.Nu).Scale(tuning.Lambda))
	best, err := hessian.Beside(held.Transpose()).Above(held.Beside(matrix.Zero(tuning.Terminal, tuning.Terminal))).Solve(g.Transpose().Mul(misses).Above(heldMisses))
	require.NoError(t, err)
	return best.At(0, 0)
}

func TestTerminalLawMinimizesTheCostWithPreviewAndAlpha(t *testing.T) {
	m := gpc.Model{A: paperModel.A, B: paperModel.B, C: parse("1 - 0.5z^-1"), Delay: 2}
	for _, terminal := range []int{1, 3, 5} {
		tuning := gpc.Tuning{N1: 2, N2: 6, Nu: 5, Lambda: rat("1/3"), Alpha: rat("1/4"), Terminal: terminal}
		d := mustDesign(t, m, tuning)
		r := func(sample int) *big.Rat { return big.NewRat(int64(max(0, sample-tuning.N2)*(sample%3+1)), 1) }
		var y, moves, u, e, ahead history
		for now := range 6 {
			e = append(e, testgen.Rat().Example(now))
			y = extended(m, y, moves, e, 1)
			moves = append(moves, heldMove(t, m, tuning, y, moves, e, func(j int) *big.Rat { return r(now + j) }))
			u = append(u, new(big.Rat).Add(u.filter(q, now), moves[now]))
			ahead = append(ahead, new(big.Rat))
			for j := range tuning.N2 + 1 {
				ahead[now].Add(ahead[now], new(big.Rat).Mul(d.Preview.Coeff(j), r(now+j)))
			}
			law := new(big.Rat).Add(u.filter(d.Controller.R, now), y.filter(d.Controller.S, now))
			require.Zero(t, law.Cmp(ahead.filter(m.C, now)), "Terminal %d, sample %d", terminal, now)
		}
		assert.Equal(t, tuning.N2, d.Preview.Degree())

		var fp, sp poly.Poly
		for i, gain := range d.Gains {
			p, err := d.Predictor(tuning.N1 + i)
			require.NoError(t, err)
			fp, sp = fp.Add(p.F.Scale(gain)), sp.Add(p.S.Scale(gain))
		}
		assert.True(t, fp.Equal(d.Fp) && sp.Equal(d.Sp))
	}
}

func TestTerminalDesignIsStoredAndExtended(t *testing.T) {
	text, err := json.Marshal(mustDesign(t, paperModel, gpc.Tuning{N2: 6, Nu: 5, Lambda: rat("1"), Terminal: 3}))
	require.NoError(t, err)
	var d gpc.Design
	require.NoError(t, json.Unmarshal(text, &d))
	assert.Equal(t, 3, d.Tuning.Terminal)
	e, err := d.StronglyStable(context.Background())
	require.NoError(t, err)
	assert.True(t, routh.Stable(e.Controller.R))
	requireStronglyStable(t, &d, e)
}

func TestTerminalThatCannotBeMetSaysWhatToChange(t *testing.T) {
	common := gpc.Model{A: parse("(1 - 0.5z^-1)(1 - 0.2z^-1)"), B: parse("1 - 0.2z^-1")}
	for _, c := range []struct {
		model  gpc.Model
		tuning gpc.Tuning
		want   string
	}{
		{paperModel, gpc.Tuning{N2: 5, Nu: 2, Terminal: 3}, "lower Terminal to 2, or use Nu ≥ 3 and N2 ≥ 3"},
		{common, gpc.Tuning{N2: 5, Terminal: 3}, "lower Terminal to 2, or cancel the factor 1 - 0.2z^-1"},
		{paperModel, gpc.Tuning{N2: 5, Terminal: -1}, "Terminal is -1"},
		{paperModel, gpc.Tuning{N2: 5, Terminal: 4996}, "past the limit of 5000"},
		{paperModel, gpc.Tuning{N1: 5, N2: 5, Terminal: 1}, "singular"},
		{gpc.Model{A: parse("1 - 0.12345678901234567z^-1"), B: parse("1")}, gpc.Tuning{N2: 400, Terminal: 2}, "past the limit on work"},
	} {
		d, err := gpc.New(c.model, c.tuning)
		assert.Nil(t, d)
		assert.ErrorContains(t, err, c.want)
	}
}
