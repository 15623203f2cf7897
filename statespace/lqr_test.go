package statespace_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

func lqrMatrix(text string) matrix.Rat {
	if text == "" {
		return matrix.Rat{}
	}
	return matrix.MustParseRat(text)
}

// lqrSpec reads A, B, Q, R and CrossWeight. C is I.
func lqrSpec(v poly.Var, texts ...string) statespace.LQRSpec {
	var m [5]matrix.Rat
	for i, text := range texts {
		m[i] = lqrMatrix(text)
	}
	n, _ := m[0].Dims()
	return statespace.LQRSpec{Plant: statespace.Model{A: m[0], B: m[1], C: matrix.Identity(n), Var: v}, Q: m[2], R: m[3], CrossWeight: m[4]}
}

func lqrLargest(m matrix.Rat) *big.Rat {
	rows, cols := m.Dims()
	largest := new(big.Rat)
	for k := range rows * cols {
		if x := m.At(k/cols, k%cols); x.Abs(x).Cmp(largest) > 0 {
			largest = x
		}
	}
	return largest
}

func lqrTiny(m matrix.Rat) *big.Rat {
	return new(big.Rat).Mul(lqrLargest(m), decimal.Scaled(big.NewInt(1), -30))
}

// lqrCost returns the exact cost of a stabilizing gain, from the Lyapunov equation in its n² unknowns.
func lqrCost(t require.TestingT, s statespace.LQRSpec, k matrix.Rat) matrix.Rat {
	n, _ := s.Q.Dims()
	closed, cross, identity := s.Plant.A.Sub(s.Plant.B.Mul(k)), s.CrossWeight.Mul(k), matrix.Identity(n)
	kronecker := func(x, y matrix.Rat) matrix.Rat {
		return blocks.Fill(n*n, n*n, func(i, j int) *big.Rat { return new(big.Rat).Mul(x.At(j/n, i/n), y.At(j%n, i%n)) })
	}
	operator := kronecker(closed, identity).Add(kronecker(identity, closed))
	if s.Plant.Var == poly.Z {
		operator = kronecker(closed, closed).Sub(matrix.Identity(n * n))
	}
	stage := cross.Add(cross.Transpose()).Sub(s.Q).Sub(k.Transpose().Mul(s.R).Mul(k))
	x, err := operator.Solve(blocks.Fill(n*n, 1, func(i, _ int) *big.Rat { return stage.At(i/n, i%n) }))
	require.NoError(t, err)
	return blocks.Fill(n, n, func(i, j int) *big.Rat { return x.At(i*n+j, 0) })
}

// lqrRequireOptimal checks an answer by exact algebra alone. A step of Kleinman's method, to the best gain
// for the cost of the last, squares the error, and so gives a far better answer to compare with.
func lqrRequireOptimal(t require.TestingT, s statespace.LQRSpec, got statespace.Riccati, steps int) {
	n, inputs, _ := s.Plant.Dims()
	if blocks.IsUnset(s.Q) {
		s.Q = s.Plant.C.Transpose().Mul(s.Plant.C)
	}
	if blocks.IsUnset(s.R) {
		s.R = matrix.Identity(inputs)
	}
	if blocks.IsUnset(s.CrossWeight) {
		s.CrossWeight = matrix.Zero(n, inputs)
	}
	a, b := s.Plant.A, s.Plant.B
	poles, err := a.Sub(b.Mul(got.Gain)).CharPoly(s.Plant.Var)
	require.NoError(t, err)
	require.True(t, routh.Stable(poles))
	require.LessOrEqual(t, got.Error.Cmp(lqrTiny(got.X)), 0)
	require.True(t, got.X.Equal(got.X.Transpose()))

	next, x := got.Gain, matrix.Rat{}
	for range steps {
		x = lqrCost(t, s, next)
		weight, m := s.R, b.Transpose().Mul(x)
		if s.Plant.Var == poly.Z {
			weight, m = weight.Add(m.Mul(b)), m.Mul(a)
		}
		next, err = weight.Solve(m.Add(s.CrossWeight.Transpose()))
		require.NoError(t, err)
	}
	require.LessOrEqual(t, lqrLargest(next.Sub(got.Gain)).Cmp(lqrTiny(next)), 0, "%.40g\n%.40g", next, got.Gain)
	require.LessOrEqual(t, lqrLargest(x.Sub(got.X)).Cmp(got.Error), 0, "%.40g\n%.40g", x, got.X)
}

func TestLQRIsOptimalOrSaysWhyNot(t *testing.T) {
	for _, v := range []poly.Var{poly.S, poly.Z} {
		rapid.Check(t, func(t *rapid.T) {
			plant := testmodel.Any(v, 4).Draw(t, "plant")
			n, inputs, _ := plant.Dims()
			if n == 0 {
				return
			}
			spec := statespace.LQRSpec{Plant: plant}
			if rapid.Bool().Draw(t, "weigh y") {
				spec.CrossWeight, spec.R = plant.C.Transpose().Mul(plant.D), plant.D.Transpose().Mul(plant.D)
				if v == poly.S && spec.R.Rank() < inputs {
					spec.R = spec.R.Add(matrix.Identity(inputs))
				}
			}
			got, err := statespace.LQR(spec)
			if !errors.Is(err, statespace.ErrNoSolution) {
				require.NoError(t, err)
				lqrRequireOptimal(t, spec, got, 1)
			}
		})
	}
}

func TestLQRWhereFloatsFail(t *testing.T) {
	for name, spec := range map[string]statespace.LQRSpec{
		"nearly unstabilizable":      lqrSpec(poly.S, "[1, 0; 0, -2]", "[1e-20; 0]", "[1, 1; 1, 1]"),
		"nearly equal modes":         lqrSpec(poly.S, "[1, 0; 0, 1+1e-25]", "[1; 1]"),
		"nearly equal modes in z":    lqrSpec(poly.Z, "[2, 0; 0, 2+1e-25]", "[1; 1]"),
		"nearly singular R":          lqrSpec(poly.S, "[-0.1, 0; 0, -0.02]", "[0.1, 0; 0.001, 0.01]", "[100, 1000; 1000, 10000]", "[1+1e-40, 1; 1, 1]"),
		"cheap control":              lqrSpec(poly.S, "[0, 1, 0; 0, 0, 1; 1, 2, 3]", "[0; 1; 1]", "[1e20, 0, 0; 0, 1, 0; 0, 0, 1e-20]", "[1e-20]"),
		"dear control":               lqrSpec(poly.S, "[0, 1; -1, 0]", "[0; 1]", "[1e-20, 0; 0, 0]", "[1e20]"),
		"dear control in z":          lqrSpec(poly.Z, "[1, 1; 0, 1]", "[0; 1]", "[1e-20, 0; 0, 0]", "[1e20]"),
		"hidden near the boundary":   lqrSpec(poly.S, "[-1e-30, 1, 0; -1, -1e-30, 0; 1, 1, 1]", "[0; 0; 1]"),
		"hidden near the circle":     lqrSpec(poly.Z, "[1-1e-30, 0; 1, 2]", "[0; 1]"),
		"unseen and barely unstable": lqrSpec(poly.S, "[1e-30, 1; 0, -1]", "[1; 1]", "[0, 0; 0, 1]"),
		"no state weight":            lqrSpec(poly.Z, "[3, 1; 0, 0]", "[1; 1]", "[0, 0; 0, 0]"),
		"no gain":                    lqrSpec(poly.S, "[-1/3, 0; 0, -1]", "[0; 1]", "[1, 0; 0, 0]"),
		"no input":                   lqrSpec(poly.Z, "[1/3]", "[0]"),
		"beyond float64":             lqrSpec(poly.S, "[1e400, 1; 0, -1e399]", "[1; 1]"),
		"no input weight":            lqrSpec(poly.Z, "[2, -1; 1, 0]", "[1; 0]", "[0, 0; 0, 1]", "[0]"),
		"unstable zero, for free":    lqrSpec(poly.Z, "[0, 1; 0, 0]", "[0; 1]", "[4, -2; -2, 1]", "[0]"),
	} {
		t.Run(name, func(t *testing.T) {
			got, err := statespace.LQR(spec)
			require.NoError(t, err)
			lqrRequireOptimal(t, spec, got, 2)
		})
	}
}

func lqrChain(n int) statespace.Model {
	all := matrix.Identity(n + 1)
	return statespace.Model{A: all.Slice(1, n+1, 0, n), B: all.Slice(1, n+1, n, n+1), C: all.Slice(0, 1, 0, n), Var: poly.S}
}

// The poles of a chain of integrators are Butterworth's, so the first gain is 1 and the gains mirror each other.
func TestLQROfAChain(t *testing.T) {
	const n = 30
	plant := lqrChain(n)
	got, err := statespace.LQR(statespace.LQRSpec{Plant: plant})
	require.NoError(t, err)
	require.Equal(t, "1", got.Gain.At(0, 0).RatString())
	require.Equal(t, got.Gain.At(0, 3).FloatString(25), got.Gain.At(0, n-3).FloatString(25))

	plant.Var = poly.Z // delays, which are best left to run out
	got, err = statespace.LQR(statespace.LQRSpec{Plant: plant})
	require.NoError(t, err)
	require.True(t, got.X.Equal(matrix.Identity(n)) && blocks.IsZero(got.Gain))
}

func TestLQROfPublishedPlants(t *testing.T) {
	traces := map[int]float64{9: 5309731.884, 11: 198.8069455, 8: 8.875106771, 30: 3649.633242, 55: 5401.307149}
	for _, plant := range testmodel.Plants(t) {
		got, err := statespace.LQR(statespace.LQRSpec{Plant: plant.Model})
		require.NoError(t, err)
		trace := 0.0
		for i, row := range got.X.Floats() {
			trace += row[i]
		}
		n, _ := got.X.Dims()
		require.InEpsilon(t, traces[n], trace, 1e-9, plant.Name)
		loop, err := statespace.LQG(statespace.LQGSpec{Plant: plant.Model})
		require.NoError(t, err)
		stable, err := loop.Stable()
		require.NoError(t, err)
		require.True(t, stable)
	}
}

func TestLQRErrorsNameTheCause(t *testing.T) {
	const a, b = "[0, 1; 0, 0]", "[0; 1]"
	for want, spec := range map[string]statespace.LQRSpec{
		"no input reaches the mode at s = 2":        lqrSpec(poly.S, "[2, 0; 0, -1]", "[0; 0]"),
		"no input reaches the mode at z = -1":       lqrSpec(poly.Z, "[-1, 0; 0, 0.5]", "[0; 0]"),
		"reaches the mode at s = 1.41421356237":     lqrSpec(poly.S, "[0, 2; 1, 0]", "[0; 0]"),
		"does not see the mode at s = 0,":           lqrSpec(poly.S, a, b, "[0, 0; 0, 1]"),
		"does not see the modes at z = 0.6":         lqrSpec(poly.Z, "[0.6, 0.8, 0; -0.8, 0.6, 0; 0, 0, 2]", "[0; 1; 1]", "[0, 0, 0; 0, 0, 0; 0, 0, 0]"),
		"can keep up the mode at s = 0,":            lqrSpec(poly.S, "[1]", "[1]", "[1]", "[1]", "[1]"),
		"can keep up the mode at z = -1,":           lqrSpec(poly.Z, a, b, "[1, 1; 1, 1]", "[0]"),
		"R is singular, and some inputs never show": lqrSpec(poly.Z, "[2]", "[1, 1]", "[1]", "[0, 0; 0, 0]"),
		"Q is 1×1, but must be 2×2":                 lqrSpec(poly.S, a, b, "[1]"),
		"R is 1×2, but must be 1×1":                 lqrSpec(poly.S, a, b, "", "[1, 1]"),
		"CrossWeight is 1×2, but must be 2×1":       lqrSpec(poly.S, a, b, "", "", "[0, 0]"),
		"Q is not symmetric":                        lqrSpec(poly.S, a, b, "[1, 1e-40; 0, 1]"),
		"Q is not positive semidefinite":            lqrSpec(poly.S, a, b, "[1, 1; 1, 1-1e-60]"),
		"R is not positive semidefinite":            lqrSpec(poly.Z, a, b, "", "[-1]"),
		"R is singular, but must be":                lqrSpec(poly.S, a, b, "", "[0]"),
		"CrossWeight is too large for Q and R":      lqrSpec(poly.S, a, b, "", "", "[1; 1]"),
		"the plant":                                 {},
	} {
		_, err := statespace.LQR(spec)
		require.ErrorContains(t, err, want)
	}
	_, err := statespace.LQR(statespace.LQRSpec{Plant: lqrChain(700)})
	require.ErrorIs(t, err, work.ErrLimit)
}

func TestKalmanIsTheDual(t *testing.T) {
	for _, v := range []poly.Var{poly.S, poly.Z} {
		plant, cross := testmodel.Random(1, v, 3, 1, 2), lqrMatrix("[0.1, 0; 0, 0.2; 0.3, 0]")
		got, err := statespace.Kalman(statespace.KalmanSpec{Plant: plant, W: matrix.Identity(3), CrossCovariance: cross})
		require.NoError(t, err)
		got.Gain = got.Gain.Transpose()
		dual := statespace.Model{A: plant.A.Transpose(), B: plant.C.Transpose(), C: matrix.Identity(3), Var: v}
		lqrRequireOptimal(t, statespace.LQRSpec{Plant: dual, CrossWeight: cross}, got, 1)
	}
	plant := statespace.Model{A: lqrMatrix("[0, 0; 0, 3]"), B: lqrMatrix("[0; 1]"), C: lqrMatrix("[1, 0]"), Var: poly.S}
	_, err := statespace.Kalman(statespace.KalmanSpec{Plant: plant})
	require.ErrorContains(t, err, "no output shows the mode at s = 3")
	plant.C = lqrMatrix("[1, 1]")
	_, err = statespace.Kalman(statespace.KalmanSpec{Plant: plant})
	require.ErrorContains(t, err, "the noise does not drive the mode at s = 0")
	_, err = statespace.Kalman(statespace.KalmanSpec{Plant: plant, V: matrix.Identity(2)})
	require.ErrorContains(t, err, "V is 2×2, but must be 1×1")
}

func TestLQGIsStableAndFollows(t *testing.T) {
	for _, v := range []poly.Var{poly.S, poly.Z} {
		rapid.Check(t, func(t *rapid.T) {
			spec := statespace.LQGSpec{Plant: testmodel.Any(v, 3).Draw(t, "plant")}
			_, _, outputs := spec.Plant.Dims()
			integrates := rapid.Bool().Draw(t, "integrates")
			if integrates {
				spec.Integral = matrix.Identity(outputs)
			}
			loop, err := statespace.LQG(spec)
			if errors.Is(err, statespace.ErrNoSolution) {
				return
			}
			require.NoError(t, err)
			path, err := loop.Path(lti.ReferencePath)
			require.NoError(t, err)
			poles, err := path.Poles()
			require.NoError(t, err)
			require.True(t, routh.Stable(poles))
			if integrates {
				if v == poly.Z {
					n, _, _ := path.Dims()
					path.A = path.A.Sub(matrix.Identity(n))
				}
				rest, err := path.A.Solve(path.B)
				require.NoError(t, err)
				require.True(t, path.D.Sub(path.C.Mul(rest)).Equal(matrix.Identity(outputs)))
			}
		})
	}
}

func TestLQGOfWoodAndBerrysColumn(t *testing.T) {
	plant, err := statespace.Sample(testmodel.WoodBerry(), lti.Sampling{Period: big.NewRat(1, 1)})
	require.NoError(t, err)
	loop, err := statespace.LQG(statespace.LQGSpec{Plant: plant, R: lqrMatrix("[10, 0; 0, 10]"), Integral: lqrMatrix("[0.01, 0; 0, 0.01]")})
	require.NoError(t, err)
	sensitivity, err := loop.Path(lti.OutputPath)
	require.NoError(t, err)
	peak, frequency, err := sensitivity.Peak()
	require.NoError(t, err)
	require.InDelta(t, 1.992619233, peak, 1e-9)
	require.InDelta(t, 0.44765, frequency, 1e-5)
}

func TestRiccatiDesignsOfAGain(t *testing.T) {
	plant := statespace.Model{D: lqrMatrix("[3, 4]")}
	regulator, err := statespace.LQR(statespace.LQRSpec{Plant: plant})
	require.NoError(t, err)
	require.True(t, regulator.Gain.Equal(matrix.Zero(2, 0)) && regulator.Error.Sign() == 0)
	filter, err := statespace.Kalman(statespace.KalmanSpec{Plant: plant})
	require.NoError(t, err)
	require.True(t, filter.Gain.Equal(matrix.Zero(0, 1)))
	loop, err := statespace.LQG(statespace.LQGSpec{Plant: plant})
	require.NoError(t, err)
	require.True(t, loop.Controller.D.Equal(lqrMatrix("[0.12, 0; 0.16, 0]")))

	plant.Var = poly.Z
	_, err = statespace.LQR(statespace.LQRSpec{Plant: plant, R: matrix.Zero(2, 2)})
	require.ErrorIs(t, err, statespace.ErrNoSolution)
}

func TestLQGRefusesIntegralsThatCannotWork(t *testing.T) {
	one := matrix.Identity(1)
	lag := func(b, d string, v poly.Var) statespace.Model {
		return statespace.Model{A: lqrMatrix("[0]"), B: lqrMatrix(b), C: one, D: lqrMatrix(d), Var: v}
	}
	for want, spec := range map[string]statespace.LQGSpec{
		"a zero at z = 1":             {Plant: lag("[1]", "[-1]", poly.Z), Integral: one},
		"reaches the mode at s = 0":   {Plant: lag("[0]", "[1]", poly.S), Integral: one},
		"each of the 2 outputs":       {Plant: testmodel.Pendulum(), Integral: matrix.Identity(2)},
		"Integral is singular":        {Plant: testmodel.Tank(), Integral: lqrMatrix("[1, 0; 0, 0]")},
		"Integral is 1×1":             {Plant: testmodel.Tank(), Integral: matrix.Zero(1, 1)},
		"CrossCovariance is 1×1":      {Plant: testmodel.Tank(), CrossCovariance: one},
		"no Var, which Integral need": {Plant: statespace.Model{D: one}, Integral: one},
	} {
		_, err := statespace.LQG(spec)
		require.ErrorContains(t, err, want)
	}
}

func BenchmarkLQR(b *testing.B) {
	for _, v := range []poly.Var{poly.S, poly.Z} {
		for _, n := range []int{10, 50, 100, 200} {
			b.Run(fmt.Sprint(v, n), func(b *testing.B) {
				spec := statespace.LQRSpec{Plant: testmodel.Stable(1, v, n, 4, 4)}
				b.ResetTimer()
				for range b.N {
					_, err := statespace.LQR(spec)
					require.NoError(b, err)
				}
			})
		}
	}
}
