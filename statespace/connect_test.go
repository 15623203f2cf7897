package statespace_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// drawnPart draws a model in s of a given shape, which may have no states.
func drawnPart(t *rapid.T, outputs, inputs int) statespace.Model {
	entries := func(rows, cols int) matrix.Rat {
		return blocks.Fill(rows, cols, func(int, int) *big.Rat { return big.NewRat(rapid.Int64Range(-3, 3).Draw(t, "entry"), 2) })
	}
	n := rapid.IntRange(0, 3).Draw(t, "states")
	if n == 0 {
		return statespace.Model{D: entries(outputs, inputs)}
	}
	return statespace.Model{A: entries(n, n), B: entries(n, inputs), C: entries(outputs, n), D: entries(outputs, inputs), Var: poly.S}
}

// atOnePoint returns C (x I - A)⁻¹ B + D, at an x that is no pole of a drawn model or of its loops.
func atOnePoint(t require.TestingT, m statespace.Model, err error) matrix.Rat {
	require.NoError(t, err)
	require.NoError(t, m.Validate())
	n, _, _ := m.Dims()
	if n == 0 {
		return m.D
	}
	x, err := matrix.Identity(n).Scale(big.NewRat(1, 1000003)).Sub(m.A).Solve(m.B)
	require.NoError(t, err)
	return m.C.Mul(x).Add(m.D)
}

func TestConnectionsFollowTheTransferMatrices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 3)
		p, m := size.Draw(t, "outputs"), size.Draw(t, "inputs")
		g, like, back := drawnPart(t, p, m), drawnPart(t, p, m), drawnPart(t, m, p)
		gv, likev, backv := atOnePoint(t, g, nil), atOnePoint(t, like, nil), atOnePoint(t, back, nil)
		same := func(want matrix.Rat) func(statespace.Model, error) {
			return func(got statespace.Model, err error) { require.True(t, want.Equal(atOnePoint(t, got, err))) }
		}
		same(backv.Mul(gv))(g.Series(back))
		same(gv.Add(likev))(g.Parallel(like))
		same(blocks.Diagonal(gv, backv))(g.Append(back))
		same(gv.Slice(p-1, p, 0, m).Above(gv.Slice(0, 1, 0, m)))(g.Select([]int{p - 1, 0}, nil))

		controller, err := statespace.OnError(back)
		require.NoError(t, err)
		loop := statespace.Loop{Plant: g, Controller: controller}
		if matrix.Identity(p).Add(g.D.Mul(back.D)).Det().Sign() == 0 {
			_, err = g.Feedback(back)
			require.ErrorIs(t, err, statespace.ErrIllPosed)
			stable, err := loop.Stable()
			require.NoError(t, err)
			require.False(t, stable)
			return
		}
		atOutput, err := matrix.Identity(p).Add(gv.Mul(backv)).Inverse()
		require.NoError(t, err)
		atInput, err := matrix.Identity(m).Add(backv.Mul(gv)).Inverse()
		require.NoError(t, err)
		same(atOutput.Mul(gv))(g.Feedback(back))
		same(atOutput)(loop.Path(lti.OutputPath))
		same(gv.Mul(backv).Mul(atOutput))(loop.Path(lti.ComplementaryPath))
		same(atOutput.Mul(gv))(loop.Path(lti.LoadPath))
		same(backv.Mul(atOutput))(loop.Path(lti.ControlPath))
		same(gv.Mul(backv).Mul(atOutput))(loop.Path(lti.ReferencePath))
		same(backv.Mul(atOutput))(loop.Path(lti.CommandPath))
		same(atInput)(loop.InputPath(lti.OutputPath))
		same(backv.Mul(gv).Mul(atInput))(loop.InputPath(lti.ComplementaryPath))
		same(gv.Mul(atInput))(loop.InputPath(lti.LoadPath))
	})
}

func firstOrderPart(a, b, c, d string, v poly.Var) statespace.Model {
	parse := matrix.MustParseRat
	return statespace.Model{A: parse(a), B: parse(b), C: parse(c), D: parse(d), Var: v}
}

func TestACancelledModeDecidesTheLoop(t *testing.T) {
	for pole, want := range map[string]bool{"1": false, "0": false, "-1/2": true} {
		// 1/(s - pole) under (s - pole)/(s + 1).
		k := firstOrderPart("[-1]", "[1]", fmt.Sprintf("[-1-(%s)]", pole), "[1]", poly.S)
		controller, err := statespace.OnError(k)
		require.NoError(t, err)
		stable, err := statespace.Loop{Plant: firstOrderPart("["+pole+"]", "[1]", "[1]", "[0]", poly.S), Controller: controller}.Stable()
		require.NoError(t, err)
		require.Equal(t, want, stable, pole)
	}
}

func TestPartsThatDoNotFitAreNamed(t *testing.T) {
	g, sampled := firstOrderPart("[0]", "[1]", "[1]", "[0]", poly.S), firstOrderPart("[0]", "[1]", "[1]", "[0]", poly.Z)
	timed := func(m statespace.Model, period int64) statespace.Model { m.Period = big.NewRat(period, 1); return m }
	wide := statespace.Model{D: matrix.Identity(2)}
	errOf := func(_ statespace.Model, err error) error { return err }
	for text, err := range map[string]error{
		"the second in z":            errOf(g.Series(sampled)),
		"the period 1, and":          errOf(timed(sampled, 1).Parallel(timed(sampled, 2))),
		"which they drive, has 2":    errOf(g.Series(wide)),
		"do not fit the second":      errOf(g.Parallel(wide)),
		"there is no input 1":        errOf(g.Select(nil, []int{1})),
		"0 outputs are selected":     errOf(g.Select([]int{}, nil)),
		"OnError gives those":        errOf(statespace.Loop{Plant: g, Controller: g}.Path(lti.LoadPath)),
		"the matrix B has 2 rows":    errOf(statespace.Loop{Plant: firstOrderPart("[0]", "[1;1]", "[1]", "[0]", poly.S)}.Path(lti.LoadPath)),
		"has no Var":                 firstOrderPart("[0]", "[1]", "[1]", "[0]", "").Validate(),
		"in s and has a period":      timed(g, 1).Validate(),
		"must be positive":           timed(sampled, 0).Validate(),
		"needs at least one of each": statespace.Model{}.Validate(),
	} {
		require.ErrorContains(t, err, text)
	}
}

func TestAModelPrintsExactlyOrRounded(t *testing.T) {
	m := firstOrderPart("[1/3]", "[1]", "[2]", "[0]", poly.Z)
	m.D, m.Period = matrix.Rat{}, big.NewRat(1, 10)
	require.Equal(t, "A =\n[1/3]\nB =\n[1]\nC =\n[2]\nin z, dt = 0.1", m.String())
	require.Equal(t, "A =\n[0.33]\nB =\n[1]\nC =\n[2]\nin z, dt = 0.1", fmt.Sprintf("%.2g", m))
}
