package gpc_test

import (
	"errors"
	"fmt"
	"math/big"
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
	for _, bits := range []lti.Precision{lti.Float32(), lti.Float64()} {
		c, err := d.Loop().Certify(bits, routh.Region{})
		require.NoError(t, err)
		assert.True(t, c.Stable)
		n, _, _ := c.Controller.Dims()
		assert.True(t, c.Controller.A.Slice(n-2, n, 0, n).Equal(matrix.Zero(2, n-2).Beside(matrix.Identity(2))), "the integrators")
		assert.True(t, c.Controller.B.Slice(n-2, n, 0, 4).Equal(matrix.MustParseRat("[1 0 -1 0; 0 1 0 -1]")))
	}
	runner, err := statespace.NewRunner[float32](d.Controller, nil)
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
