package gpc_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/internal/dev/testgen"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/internal/dev/workload"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

var (
	parse = poly.MustParse
	q     = parse("z^-1")
	diff  = parse("1 - z^-1")

	// The example of Inoue and Deng.
	paperModel  = gpc.Model{A: parse("1 + 0.6z^-1 + 0.7z^-2"), B: parse("0.5 - 1.5z^-1")}
	paperTuning = gpc.Tuning{N2: 5, Lambda: rat("1")}
)

func rat(text string) *big.Rat { return parse(text).Coeff(0) }

func mustDesign(t require.TestingT, m gpc.Model, tuning gpc.Tuning) *gpc.Design {
	d, err := gpc.New(m, tuning)
	require.NoError(t, err)
	return d
}

// anyModel generates models that New accepts.
func anyModel() *rapid.Generator[gpc.Model] {
	return rapid.Custom(func(t *rapid.T) gpc.Model {
		return gpc.Model{
			A:     testpoly.Any(poly.ZInv, 2).Draw(t, "A").Mul(q).Add(parse(rapid.SampledFrom([]string{"1", "-2/3"}).Draw(t, "A(0)"))),
			B:     testpoly.Nonzero(poly.ZInv, 3).Draw(t, "B"),
			C:     testpoly.Stable(poly.ZInv, rapid.IntRange(0, 2).Draw(t, "deg C")).Draw(t, "C"),
			Delay: rapid.IntRange(1, 3).Draw(t, "delay"),
		}
	}).Filter(func(m gpc.Model) bool { return m.B.Eval(rat("1")).Sign() != 0 && routh.Stable(poly.GCD(m.A, m.B)) })
}

func anyTuning() *rapid.Generator[gpc.Tuning] {
	return rapid.Custom(func(t *rapid.T) gpc.Tuning {
		tuning := gpc.Tuning{N2: rapid.IntRange(6, 10).Draw(t, "N2"), Alpha: big.NewRat(rapid.Int64Range(0, 3).Draw(t, "alpha"), 4)}
		tuning.N1, tuning.Nu = rapid.IntRange(1, tuning.N2).Draw(t, "N1"), rapid.IntRange(1, tuning.N2).Draw(t, "Nu")
		for range tuning.Nu {
			tuning.Lambdas = append(tuning.Lambdas, new(big.Rat).Abs(testgen.Rat().Draw(t, "lambda")))
		}
		return tuning
	})
}

// stableDesign generates designs whose loop is stable.
func stableDesign() *rapid.Generator[*gpc.Design] {
	return rapid.Custom(func(t *rapid.T) *gpc.Design {
		m := anyModel().Draw(t, "model")
		d, err := gpc.New(m, gpc.Tuning{N2: 12, Lambda: rat("1/10"), Alpha: big.NewRat(rapid.Int64Range(0, 1).Draw(t, "alpha"), 4)})
		if err != nil {
			return mustDesign(t, paperModel, paperTuning)
		}
		return d
	})
}

func TestPublishedDesigns(t *testing.T) {
	other := paperModel
	other.C, other.Delay = parse("1 - 0.5z^-1 + 0.1z^-2"), 2
	for _, c := range []struct {
		model  gpc.Model
		tuning gpc.Tuning
		want   string // R, S and ClosedLoop
	}{
		{paperModel, paperTuning, "[1 -0.9042066 -0.09579336] [-0.09078318 -0.339697 -0.04470357] [1 -0.3495982 0.02800891 -0.2032269]"},
		{paperModel, gpc.Tuning{N2: 5, Lambda: rat("1"), Alpha: rat("0.5")},
			"[1 -0.9042066 -0.09579336] [-0.04671607 -0.339697 -0.04470357] [1 -0.3275647 -0.03809176 -0.2032269]"},
		{other, gpc.Tuning{N1: 2, N2: 6, Nu: 2, Lambda: rat("0.5")},
			"[1 -1.419424 0.6210985 -0.2016749] [-0.4075901 0.1451305 -0.08719822] [1 -0.3194236 0.005937426 -0.1037507]"},
	} {
		d := mustDesign(t, c.model, c.tuning)
		assert.Equal(t, c.want, fmt.Sprintf("%.7g %.7g %.7g", d.Controller.R.AscendingFloats(), d.Controller.S.AscendingFloats(), d.ClosedLoop.AscendingFloats()))
	}
	testpoly.Is(t, "549281754/5734027517", mustDesign(t, paperModel, paperTuning).Sp)
	d := mustDesign(t, gpc.Model{A: parse("1 - 0.8z^-1"), B: parse("0.4 + 0.6z^-1")}, gpc.Tuning{N2: 3, Lambda: rat("0.8")})
	assert.Equal(t, "[30150/226027 64625/226027 33250/226027]", fmt.Sprint(d.Gains))
}

// A history is a signal that is 0 before its first sample.
type history []*big.Rat

// filter returns p applied to h at sample t, where h is 0 past its end too.
func (h history) filter(p poly.Poly, t int) *big.Rat {
	sum := new(big.Rat)
	for i := max(0, t-len(h)+1); i <= min(t, p.Degree()); i++ {
		sum.Add(sum, new(big.Rat).Mul(p.Coeff(i), h[t-i]))
	}
	return sum
}

// extended returns y with more samples of Δ A y = z^-Delay B Δu + C e.
func extended(m gpc.Model, y, moves, e history, more int) history {
	y = y[:len(y):len(y)]
	for range more {
		t := len(y)
		sum := moves.filter(m.B, t-m.Delay)
		sum.Add(sum, e.filter(m.C, t)).Sub(sum, y.filter(m.A.Mul(diff), t))
		y = append(y, sum.Quo(sum, m.A.Coeff(0)))
	}
	return y
}

// bestMove minimizes the cost from its definition, with the noise to come at 0.
// It returns nil if the minimum is not unique.
func bestMove(m gpc.Model, tuning gpc.Tuning, y, moves, e history, reference func(j int) *big.Rat) *big.Rat {
	now := len(y) - 1
	free := extended(m, y, moves, e, tuning.N2)
	step := extended(m, nil, history{rat("1")}, nil, tuning.N2+1)
	var g, misses, weights [][]*big.Rat
	target := y[now]
	for j := 1; j <= tuning.N2; j++ {
		gap := new(big.Rat).Sub(target, reference(j))
		if target = gap.Mul(gap, tuning.Alpha).Add(gap, reference(j)); j < tuning.N1 {
			continue
		}
		var row []*big.Rat
		for i := range tuning.Nu {
			row = append(row, step[max(0, j-i)])
		}
		g, misses = append(g, row), append(misses, []*big.Rat{new(big.Rat).Sub(target, free[now+j])})
	}
	for i, lambda := range tuning.Lambdas {
		weights = append(weights, make([]*big.Rat, tuning.Nu))
		for j := range weights[i] {
			weights[i][j] = new(big.Rat)
		}
		weights[i][i] = lambda
	}
	mG, _ := matrix.NewRat(g...)
	mMisses, _ := matrix.NewRat(misses...)
	mWeights, _ := matrix.NewRat(weights...)
	inverse, err := mG.Transpose().Mul(mG).Add(mWeights).Inverse()
	if err != nil {
		return nil
	}
	return inverse.Mul(mG.Transpose()).Mul(mMisses).At(0, 0)
}

func TestTheLawIsTheCostMinimizedAnewAtEachSample(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, tuning := anyModel().Draw(t, "model"), anyTuning().Draw(t, "tuning")
		const samples = 6
		r := history(rapid.SliceOfN(testgen.Rat(), samples+tuning.N2, samples+tuning.N2).Draw(t, "reference"))
		ahead := rapid.Bool().Draw(t, "preview")
		d, err := gpc.New(m, tuning)
		if ahead {
			// The law sees the reference before sample 0 too.
			for i := range tuning.N2 {
				r[i] = new(big.Rat)
			}
		}
		var y, moves, u, e, fed history
		for now := range samples {
			e = append(e, testgen.Rat().Draw(t, "noise"))
			y = extended(m, y, moves, e, 1)
			move := bestMove(m, tuning, y, moves, e, func(j int) *big.Rat {
				if ahead {
					return r[now+j]
				}
				return r[now]
			})
			if move == nil {
				require.ErrorContains(t, err, "singular")
				return
			}
			require.True(t, err == nil || errors.Is(err, gpc.ErrUnstable), "%v", err)
			moves, u = append(moves, move), append(u, new(big.Rat).Add(move, u.filter(q, now)))
			want := r.filter(d.Controller.T, now)
			if fed = append(fed, new(big.Rat)); ahead {
				for i := range d.Preview.Degree() + 1 {
					fed[now].Add(fed[now], new(big.Rat).Mul(d.Preview.Coeff(i), r[now+i]))
				}
				want = fed.filter(d.Model.C, now)
			}
			require.Zero(t, want.Sub(want, y.filter(d.Controller.S, now)).Cmp(u.filter(d.Controller.R, now)))
		}
		stable, _ := d.Loop().Stable()
		require.Equal(t, stable, err == nil)
		require.Equal(t, "1", d.ClosedLoop.Coeff(0).RatString())
	})
}

func TestPredictorsSolveTheirEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := stableDesign().Draw(t, "design")
		m := d.Model
		var fp, sp poly.Poly
		for j := 1; j <= d.Tuning.N2; j++ {
			p, err := d.Predictor(j)
			require.NoError(t, err)
			testpoly.Equal(t, m.C, diff.Mul(m.A).Mul(p.E).Add(q.Pow(j).Mul(p.F)))
			testpoly.Equal(t, p.E.Mul(m.B).Mul(q.Pow(m.Delay-1)), m.C.Mul(p.R).Add(q.Pow(j).Mul(p.S)))
			require.Less(t, max(p.E.Degree(), p.R.Degree()), j)
			fp, sp = fp.Add(p.F.Scale(d.Gains[j-1])), sp.Add(p.S.Scale(d.Gains[j-1]))
		}
		testpoly.Equal(t, fp, d.Fp)
		testpoly.Equal(t, sp, d.Sp)
	})
}

func TestModelOfAPlant(t *testing.T) {
	for text, want := range map[string]string{
		"(z - 3)/(2z^2 + 1.2z + 1.4)":  "{1 + 0.6z^-1 + 0.7z^-2 0.5 - 1.5z^-1 1 1}",
		"3z^-4/(z^-1 - 0.5z^-2), dt=1": "{1 - 0.5z^-1 3 1 3}",
		"1/z^2":                        "{1 1 1 2}",
	} {
		plant := lti.MustParse(text)
		m, err := gpc.NewModel(plant)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(m))
		plant.Period = nil
		assert.True(t, m.Plant().Minimal().Equal(plant.ToZInv().Minimal()))
	}
	for text, want := range map[string]string{"1/(s+1)": "sample it", "z/(z-0.5)": "at least one sample", "2": "at least one sample", "0/z": "is zero"} {
		_, err := gpc.NewModel(lti.MustParse(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestBadDesignsNameTheCause(t *testing.T) {
	a, b := paperModel.A, paperModel.B
	for want, m := range map[string]gpc.Model{
		"A(0) is zero":                     {A: q, B: b},
		"B is zero":                        {A: a},
		"C(0) is zero":                     {A: a, B: b, C: q},
		"C = 1 - z^-1 is unstable":         {A: a, B: b, C: diff},
		"B is in z":                        {A: a, B: parse("z")},
		"Delay is -1":                      {A: a, B: b, Delay: -1},
		"N2 must be at least 6":            {A: a, B: b.Mul(q), Delay: 5},
		"unstable common factor 1 - 3z^-1": {A: a.Mul(b), B: b},
		"zero at z = 1":                    {A: a, B: diff},
	} {
		d, err := gpc.New(m, paperTuning)
		assert.Nil(t, d)
		assert.ErrorContains(t, err, want)
	}
	for want, tuning := range map[string]gpc.Tuning{
		"N2 = 0 ends before the delay": {},
		"limit of 5000":                {N2: 5001},
		"Digits is -1":                 {N2: 3, Digits: -1},
		"Digits is 1001":               {N2: 3, Digits: 1001},
		"set Tuning.Digits":            {N2: 5000, Lambda: rat("1e-90")},
		"N1 is 4":                      {N1: 4, N2: 3},
		"Nu is 4":                      {N2: 3, Nu: 4},
		"Lambda is -1":                 {N2: 3, Lambda: rat("-1")},
		"Lambdas[1] is -1":             {N2: 2, Lambdas: []*big.Rat{nil, rat("-1")}},
		"Lambdas has 1 weights":        {N2: 2, Lambdas: []*big.Rat{nil}},
		"both Lambda and Lambdas":      {N2: 1, Lambda: rat("1"), Lambdas: []*big.Rat{nil}},
		"Alpha is 1,":                  {N2: 3, Alpha: rat("1")},
		"Alpha is -0.1":                {N2: 3, Alpha: rat("-0.1")},
		"singular":                     {N1: 3, N2: 3},
		"fewer digits":                 {N2: 1000, Lambda: rat("1e-900")},
	} {
		d, err := gpc.New(paperModel, tuning)
		assert.Nil(t, d)
		assert.ErrorContains(t, err, want)
	}
}

func TestAnUnstableTuningComesWithItsDesign(t *testing.T) {
	d, err := gpc.New(paperModel, gpc.Tuning{N2: 1})
	require.ErrorIs(t, err, gpc.ErrUnstable)
	testpoly.Is(t, "1 - 3z^-1", d.ClosedLoop)
	_, err = d.WithControllerPoles(parse("1"))
	assert.ErrorIs(t, err, gpc.ErrUnstable)
}

func TestAStoredDesignCanBeExtended(t *testing.T) {
	d := mustDesign(t, paperModel, paperTuning)
	text, err := json.Marshal(d)
	require.NoError(t, err)
	var back gpc.Design
	require.NoError(t, json.Unmarshal(text, &back))
	assert.Equal(t, fmt.Sprint(*d), fmt.Sprint(back))
	_, err = back.Extend(parse("0.4"), parse("1"))
	assert.NoError(t, err)
}

func BenchmarkNew(b *testing.B) {
	m := workload.PredictiveModel()
	for _, size := range [][2]int{{10, 3}, {30, 30}, {200, 10}, {200, 200}, {1000, 10}, {1000, 1000}} {
		b.Run(fmt.Sprintf("N2=%d,Nu=%d", size[0], size[1]), func(b *testing.B) {
			b.ReportAllocs()
			for range b.N {
				mustDesign(b, m, gpc.Tuning{N2: size[0], Nu: size[1], Lambda: rat("0.5")})
			}
		})
	}
}
