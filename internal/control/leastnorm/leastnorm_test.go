package leastnorm

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

const inS, inZ = lyapunov.Continuous, lyapunov.Discrete

type system struct{ a, b, c, d matrix.Rat }

// parsed reads [A, B; C, D].
func parsed(states int, text string) system {
	m := matrix.MustParseRat(text)
	rows, cols := m.Dims()
	return system{m.Slice(0, states, 0, states), m.Slice(0, states, states, cols), m.Slice(states, rows, 0, states), m.Slice(states, rows, states, cols)}
}

// mixed returns the problem with y = w - G u and z = weights [y; u; G u].
func mixed(time lyapunov.Time, g, weights system) Problem {
	n, controls := g.b.Dims()
	outputs, _ := g.c.Dims()
	more, _ := weights.a.Dims()
	fromX := blocks.Column(blocks.Neg(g.c), matrix.Zero(controls, n), g.c)
	fromW := matrix.Identity(outputs).Above(matrix.Zero(controls+outputs, outputs))
	fromU := blocks.Column(blocks.Neg(g.d), matrix.Identity(controls), g.d)
	return Problem{
		Time: time,
		A:    g.a.Beside(matrix.Zero(n, more)).Above(weights.b.Mul(fromX).Beside(weights.a)),
		B1:   matrix.Zero(n, outputs).Above(weights.b.Mul(fromW)),
		B2:   g.b.Above(weights.b.Mul(fromU)),
		C1:   weights.d.Mul(fromX).Beside(weights.c),
		C2:   blocks.Neg(g.c).Beside(matrix.Zero(outputs, more)),
		D11:  weights.d.Mul(fromW),
		D12:  weights.d.Mul(fromU),
		D21:  matrix.Identity(outputs),
		D22:  blocks.Neg(g.d),
	}
}

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

var (
	// 200/((10s+1)(0.05s+1)²), with (s/1.5+10)/(s+0.001) on the sensitivity and 1 on the control.
	textbook = mixed(inS, parsed(3, "[-0.1, 0, 0, 20; 20, -20, 0, 0; 0, 20, -20, 0; 0, 0, 1, 0]"),
		parsed(1, "[-0.001, 1, 0, 0; 14999/1500, 2/3, 0, 0; 0, 0, 1, 0]"))
	// The least peak of K S for 1/(s - p) is 2p, and for 1/(z - p) it is p² - 1.
	unstable  = mixed(inS, parsed(1, "[3, 1; 1, 0]"), parsed(0, "[0, 1, 0]"))
	unstableZ = mixed(inZ, parsed(1, "[2, 1; 1, 0]"), parsed(0, "[0, 1, 0]"))
)

func TestKnownOptimaAreProvedFromBelowAndNeverFromAbove(t *testing.T) {
	const root2 = 1.4142135623730951
	for name, c := range map[string]struct {
		problem Problem
		optimum float64
	}{
		"textbook":      {textbook, 1.3659252153},
		"unstable":      {unstable, 6},
		"unstable in z": {unstableZ, 3},
		"dead time":     {mixed(inZ, parsed(3, "[2, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; 1, 0, 0, 0]"), parsed(0, "[0, 1, 0]")), 12},
		"hidden mode":   {mixed(inS, parsed(2, "[3, 0, 1; 0, -1, 0; 1, 0, 0]"), parsed(0, "[0, 1, 0]")), 6},
		// An integrator that z does not see adds nothing to 2p over the residue at p.
		"unstable, with an integrator": {mixed(inS, parsed(2, "[3, 1, 0; 0, 0, 1; 1, 0, 0]"), parsed(0, "[0, 1, 0]")), 18},
		"unstable, with two":           {mixed(inS, parsed(3, "[3, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; 1, 0, 0, 0]"), parsed(0, "[0, 1, 0]")), 54},
		"static":                       {mixed(inZ, parsed(0, "[1]"), parsed(0, "[1, 0, 0; 0, 1, 0]")), 1 / root2},
		"at infinity":                  {mixed(inS, parsed(1, "[-1, 1; 1, 0]"), parsed(0, "[2, 0, 0; 0, 1, 0]")), 2},
		// s/(s+1) passes nothing at 0, and (s²+4)/(s+1)² nothing at 2, so that S = 1 there.
		"at frequency 0":  {mixed(inS, parsed(1, "[-1, 1; -1, 1]"), parsed(0, "[1, 0, 0; 0, 1, 0]")), 1},
		"at a notch":      {mixed(inS, parsed(2, "[0, 1, 0; -1, -2, 1; 3, -2, 1]"), parsed(0, "[1, 0, 0; 0, 1, 0]")), 1},
		"at a notch in z": {mixed(inZ, parsed(2, "[0, 1, 0; 0, 0, 1; 1, 1, 1]"), parsed(0, "[1, 0, 0; 0, 1, 0]")), 1},
		// T = 1 at a pole on the boundary.
		"integrator":      {mixed(inS, parsed(1, "[0, 1; 1, 0]"), parsed(0, "[0, 1, 0; 0, 0, 5]")), 5},
		"integrator in z": {mixed(inZ, parsed(1, "[1, 1; 1, 0]"), parsed(0, "[0, 1, 0; 0, 0, 5]")), 5},
		"oscillator":      {mixed(inS, parsed(2, "[0, 1, 0; -2, 0, 1; 1, 1, 0]"), parsed(0, "[0, 1, 0; 0, 0, 5]")), 5},
		"oscillator in z": {mixed(inZ, parsed(2, "[0, 1, 0; -1, 1, 1; 1, 0, 0]"), parsed(0, "[0, 1, 0; 0, 0, 5]")), 5},
	} {
		for _, share := range []float64{0.01, 0.5, 0.997, 1 - 1e-7} {
			assert.True(t, Proves(c.problem, rat(share*c.optimum), nil), "%s at %v", name, share)
		}
		assert.False(t, Proves(c.problem, rat((1+1e-9)*c.optimum), nil), name)
	}
}

func TestAPoleJustBeyondTheBoundaryConstrainsAndOneJustWithinDoesNot(t *testing.T) {
	weights := parsed(0, "[0, 1, 0; 0, 0, 5]")
	require.True(t, Proves(mixed(inZ, parsed(2, "[0, 1, 0; -1-1e-30, 1, 1; 1, 0, 0]"), weights), rat(4.99), nil))
	require.False(t, Proves(mixed(inZ, parsed(2, "[0, 1, 0; -1+1e-30, 1, 1; 1, 0, 0]"), weights), rat(4.99), nil))
}

func TestOnlyTheStatedStructureIsProved(t *testing.T) {
	p := unstable
	require.True(t, Proves(p, new(big.Rat), nil))
	p.D21 = matrix.MustParseRat("[1/2]")
	require.False(t, Proves(p, rat(5), nil))
}

// seeded returns a plant, often unstable, with a lag as the weight on each output.
func seeded(seed uint64, time lyapunov.Time, n, size int) Problem {
	r := rand.New(rand.NewPCG(seed, 20))
	random := func(rows, cols int, over int64) matrix.Rat {
		return blocks.Fill(rows, cols, func(_, _ int) *big.Rat { return big.NewRat(r.Int64N(201)-100, over) })
	}
	times := func(x float64) matrix.Rat { return matrix.Identity(size).Scale(rat(x)) }
	g := system{random(n, n, int64(50+9*n)), random(n, size, 100), random(size, n, 100), random(size, size, 100).Scale(rat(float64(seed % 2)))}
	pole := times(63.0 / 64)
	if time == inS {
		g.a, pole = g.a.Sub(matrix.Identity(n).Scale(rat(0.75))), times(-1.0/64)
	}
	weights := system{pole, times(0.25).Beside(matrix.Zero(size, 2*size)), times(1).Above(matrix.Zero(2*size, size)),
		blocks.Diagonal(times(0.5), times(0.125), times(0.25))}
	return mixed(time, g, weights)
}

// The optima are those of SLICOT's SB10AD, through python-control, and are right to about 1e-8.
func TestOptimaWithSeveralInputsAreThoseOfSlicot(t *testing.T) {
	for time, optima := range map[lyapunov.Time][]float64{
		inS: {0.9178417525, 0.3020843332, 0.5259711657, 0.8156179045},
		inZ: {0.9811191830, 3.1157090673, 1.9093311115, 0.9826488040},
	} {
		for seed, optimum := range optima {
			p := seeded(uint64(seed), time, 4, 2)
			assert.True(t, Proves(p, rat((1-1e-7)*optimum), nil), optimum)
			assert.False(t, Proves(p, rat((1+1e-8)*optimum), nil), optimum)
		}
	}
}

func BenchmarkProves(b *testing.B) {
	for _, c := range []struct {
		name    string
		problem Problem
		level   float64
	}{
		{"4 states", textbook, 1.362},
		{"35 states in s", seeded(0, inS, 32, 3), 6.6},
		{"35 states in z", seeded(1, inZ, 32, 3), 0.97},
	} {
		b.Run(c.name, func(b *testing.B) {
			for range b.N {
				require.True(b, Proves(c.problem, rat(c.level), nil))
			}
		})
	}
}
