package statespace_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// seededProblems returns a problem of each kind for one plant: in s for an even seed, and in z for an odd one.
// The plant has up to maxStates states and 3 inputs and outputs, and may be unstable or have a direct term.
func seededProblems(t testing.TB, seed uint64, maxStates int) (statespace.MixedSpec, statespace.ShapeSpec) {
	random := rand.New(rand.NewPCG(seed, 0))
	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	v := []poly.Var{poly.S, poly.Z}[seed%2]
	states, inputs, outputs := 1+random.IntN(maxStates), 1+random.IntN(3), 1+random.IntN(3)
	plant := testmodel.Stable(seed, v, states, inputs, outputs)
	if oneIn(3) {
		plant = testmodel.Random(seed, v, states, inputs, outputs)
	}
	if oneIn(4) {
		other := testmodel.Random(seed+1, v, 1, inputs, outputs)
		plant.D = other.C.Mul(other.B)
	}
	weight := func(format string, choices ...float64) statespace.Model {
		w, err := statespace.FromTF(lti.MustParse(fmt.Sprintf(format, choices[random.IntN(len(choices))])))
		require.NoError(t, err)
		if v == poly.Z {
			w, err = w.Discretize(lti.Sampling{Period: big.NewRat(1, 1), Method: lti.Tustin})
			require.NoError(t, err)
		}
		return w
	}
	mixed := statespace.MixedSpec{
		Plant:   plant,
		Output:  weight("(0.5s + %[1]g)/(s + 0.01*%[1]g)", 0.01, 0.1, 1),
		Control: statespace.Model{D: matrix.Identity(1).Scale(big.NewRat(1, []int64{1, 10, 100}[random.IntN(3)]))},
	}
	if oneIn(3) {
		mixed.Control = weight("(s + %g)/(s + 10)", 0.1, 1)
	}
	if oneIn(2) {
		mixed.Complementary = weight("(s + 0.5*%[1]g)/(0.1s + %[1]g)", 1, 5)
	}
	shape := statespace.ShapeSpec{Plant: plant}
	if oneIn(2) {
		shape.Before = weight("(s + %g)/(s + 0.01)", 0.1, 1)
	}
	if oneIn(3) {
		shape.After = weight("(s + 10)/(s + %g)", 1, 5)
	}
	return mixed, shape
}

// peerNorms are for seededProblems of up to 4 states, taken from z to s by a bilinear map. mixed is the norm that
// a controller from python-control 0.10.2 and slycot 0.7.0 truly has, for the seeds at which that is within 0.2% of the
// least that they report. shape is √(1 + ρ(X Z)), from the Riccati solver of SciPy 1.18. Both are rounded up.
var peerNorms = []struct {
	seed         uint64
	mixed, shape float64
}{
	{0, 0.500001, 1.030548},
	{2, 6.118035, 6.120641},
	{3, 0.654755, 1.448445},
	{4, 1.297270, 1.495801},
	{5, 2.801067, 3.739498},
	{7, 1.378058, 2.143872},
	{8, 0.516107, 1.287105},
	{9, 0.780366, 1.563543},
	{10, 1.971961, 1.090430},
	{11, 0.613035, 1.889110},
	{12, 0.663489, 1.096892},
}

func requireAroundPeer(t *testing.T, design statespace.Robust, peer float64) {
	t.Helper()
	lower, _ := design.Lower.Float64()
	upper, _ := design.Upper.Float64()
	require.True(t, design.Tight)
	require.LessOrEqual(t, lower, peer)
	require.GreaterOrEqual(t, upper, peer)
	require.True(t, runMust(design.Loop.Stable()))
}

func TestMixedEnclosesTheNormsOfPythonControl(t *testing.T) {
	for _, peer := range peerNorms {
		t.Run(fmt.Sprint(peer.seed), func(t *testing.T) {
			spec, _ := seededProblems(t, peer.seed, 4)
			design, err := statespace.Mixed(context.Background(), spec)
			require.NoError(t, err)
			requireAroundPeer(t, design, peer.mixed)

			// Near the optimum the gain is almost flat, so a few frequencies show a controller that misses Upper.
			upper, _ := design.Upper.Float64()
			column := runMust(spec.Weighted(design.Loop.Controller))
			for _, values := range runMust(column.SingularValues(0, 0.1, 3)) {
				require.LessOrEqual(t, values[0], upper)
			}
		})
	}
}

func TestLoopShapeEnclosesTheNormsOfSciPy(t *testing.T) {
	for _, peer := range peerNorms {
		t.Run(fmt.Sprint(peer.seed), func(t *testing.T) {
			_, spec := seededProblems(t, peer.seed, 4)
			design, err := statespace.LoopShape(context.Background(), spec)
			require.NoError(t, err)
			requireAroundPeer(t, design, peer.shape)
			lower, _ := design.Lower.Float64()
			require.InDelta(t, peer.shape, lower, 2e-6)
		})
	}
}

func TestRobustPrintsBothBounds(t *testing.T) {
	r := statespace.Robust{Lower: big.NewRat(5, 4), Upper: big.NewRat(3, 2)}
	require.Equal(t, "this loop's norm is at most 1.5, and no controller's is below 1.25, which is not within Slack", r.String())
	r.Tight = true
	require.Equal(t, "this loop's norm is at most 1.5, and no controller's is below 1.25", r.String())
	require.Equal(t, "no H∞ design", statespace.Robust{}.String())
}
