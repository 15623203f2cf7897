package statespace_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// placeChecked returns the gain for the poles and A - B K, whose characteristic polynomial it has compared with them.
func placeChecked(t require.TestingT, plant statespace.Model, poles poly.Poly) (k, closed matrix.Rat) {
	k, err := statespace.Place(plant, poles)
	require.NoError(t, err)
	closed = plant.A.Sub(plant.B.Mul(k))
	have, err := closed.CharPoly(plant.Var)
	require.NoError(t, err)
	require.True(t, have.Equal(poles.Monic()), "%v is not %v", have, poles)
	return k, closed
}

func placePair(v poly.Var, a, b string) statespace.Model {
	m := statespace.Model{A: matrix.MustParseRat(a), B: matrix.MustParseRat(b), Var: v}
	m.C = m.B.Transpose()
	return m
}

// placeFixed returns the uncontrollable modes: those that stay under gains of no special form.
func placeFixed(m statespace.Model) poly.Poly {
	n, inputs, _ := m.Dims()
	fixed, _ := m.Poles()
	for seed := range uint64(3) {
		moved, _ := m.A.Sub(m.B.Mul(testmodel.Random(seed, m.Var, n, 1, inputs).C)).CharPoly(m.Var)
		fixed = poly.GCD(fixed, moved)
	}
	return fixed
}

func TestPlaceGivesAnyPolesToAnyPlant(t *testing.T) {
	factors := []string{"s", "s", "s+1", "s+1", "s-1", "s+1/3", "s^2+1", "s^2-2", "s^2+s+1", "s^3+2s+7"}
	rapid.Check(t, func(t *rapid.T) {
		plant := testmodel.Any(poly.S, 6).Draw(t, "plant")
		n, _, _ := plant.Dims()
		if n == 0 {
			return
		}
		poles := placeFixed(plant)
		for poles.Degree() < n {
			if next := poles.Mul(poly.MustParse(rapid.SampledFrom(factors).Draw(t, "factor"))); next.Degree() <= n {
				poles = next
			}
		}
		k, _ := placeChecked(t, plant, poles.Scale(big.NewRat(-3, 1)))
		require.True(t, blocks.IsZero(plant.B.Kernel().Transpose().Mul(k)), "the gain uses inputs that have no effect")
	})
}

func TestPlaceObserverIsTheDual(t *testing.T) {
	plant, poles := testmodel.Pendulum(), poly.MustParse("(s^2+20s+150)^2")
	l, err := statespace.PlaceObserver(plant, poles)
	require.NoError(t, err)
	have, _ := plant.A.Sub(l.Mul(plant.C)).CharPoly(poly.S)
	require.True(t, have.Equal(poles))
}

func TestPlaceIsDeadbeatInTheFewestSteps(t *testing.T) {
	uneven := placePair(poly.Z, "[1,1,0,0; 0,1,1,0; 0,0,1,0; 0,0,0,2]", "[0,0; 0,0; 1,0; 0,1]")
	for steps, plant := range map[int]statespace.Model{2: testmodel.Random(1, poly.Z, 6, 3, 1), 3: uneven, 4: testmodel.Random(2, poly.Z, 7, 2, 1)} {
		n, _, _ := plant.Dims()
		_, closed := placeChecked(t, plant, poly.MustParse("z").Pow(n))
		power := matrix.Identity(n)
		for range steps {
			power = power.Mul(closed)
		}
		require.True(t, blocks.IsZero(power), "%d steps", steps)
	}
}

func TestPlaceGivesUpShortBlocksThatNeedAHugeGain(t *testing.T) {
	plant := placePair(poly.Z, "[1,1,0,1e-9; 0,1,1,0; 0,0,1,0; 0,0,0,2]", "[0,0; 0,0; 1,0; 0,1]")
	k, _ := placeChecked(t, plant, poly.MustParse("z^4"))
	for _, row := range k.Floats() {
		require.InDeltaSlice(t, make([]float64, 4), row, 10)
	}
}

// Two lags with an input each are best left apart, and each given the nearer pole.
func TestPlaceFindsTheObviousGain(t *testing.T) {
	k, _ := placeChecked(t, placePair(poly.S, "[-1,0; 0,-10]", "[1,0; 0,1]"), poly.MustParse("(s+2)(s+11)"))
	require.True(t, k.Equal(matrix.Identity(2)), "%v", k)
	k, _ = placeChecked(t, placePair(poly.S, "[-1,0; 0,-10]", "[1,0; 0,1]"), poly.MustParse("(s+1)(s+10)"))
	require.True(t, blocks.IsZero(k))
}

func TestPlaceAtAnyScale(t *testing.T) {
	for _, scale := range []string{"1e-12", "1e12", "1e-400", "1e400", "0.123456789012345678901234567891"} {
		x, _ := new(big.Rat).SetString(scale)
		poles := poly.MustParse(fmt.Sprintf("(s+%[1]s)^3 (s^2+%[1]s*s+(%[1]s)^2)", scale))
		plant := testmodel.Random(3, poly.S, 5, 2, 1)
		placeChecked(t, plant, poles)
		plant.A = plant.A.Scale(x)
		placeChecked(t, plant, poles)
	}
}

func TestPlaceTakesPolesInTheDelay(t *testing.T) {
	plant := testmodel.Random(1, poly.Z, 3, 1, 1)
	k, err := statespace.Place(plant, poly.MustParse("2-z^-1"))
	require.NoError(t, err)
	want, _ := placeChecked(t, plant, poly.MustParse("z^2(z-0.5)"))
	require.True(t, k.Equal(want))
}

func TestPlaceNamesWhatIsWrong(t *testing.T) {
	plant := placePair(poly.S, "[1,0,0; 0,1,0; 0,0,3]", "[1; 1; 0]")
	for poles, message := range map[string]string{
		"(s+1)^2(s-1)": "the mode at s = 3", "(s+1)^2(s-3)": "s - 1", "(s+1)^3": "uncontrollable",
		"s+1": "degree 1, but the plant has 3 states", "z^3": "the plant is in s and poles in z", "0": "poles is 0",
	} {
		_, err := statespace.Place(plant, poly.MustParse(poles))
		require.ErrorContains(t, err, message)
	}
	_, err := statespace.PlaceObserver(plant, poly.MustParse("(s+1)^3"))
	require.ErrorContains(t, err, "unobservable")
	require.ErrorIs(t, err, statespace.ErrFixedMode)
}

// Every pole that can move goes left by a fifth of its real part, and by 0.05.
func TestPlaceOnPublishedPlants(t *testing.T) {
	for _, p := range testmodel.Plants(t) {
		open, _ := p.Model.Poles()
		fixed, _ := p.Model.Uncontrollable()
		movable, _ := open.QuoRem(fixed)
		roots, err := movable.Complex128Roots()
		require.NoError(t, err)
		for i, r := range roots {
			roots[i] = complex(math.Round(-1200*math.Abs(real(r))-50)/1000, math.Round(1000*imag(r))/1000)
		}
		moved, err := poly.FromRoots(poly.S, roots...)
		require.NoError(t, err)
		k, err := statespace.Place(p.Model, moved.Mul(fixed))
		require.NoError(t, err, p.Name)
		// A gain is of use only if it survives rounding.
		rounded := p.Model
		rounded.A = rounded.A.Sub(rounded.B.Mul(blocks.Round(k, 15)))
		stable, err := rounded.Stable()
		require.NoError(t, err, p.Name)
		require.True(t, stable, p.Name)
	}
}
