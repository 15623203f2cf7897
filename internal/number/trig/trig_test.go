package trig

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/number/ball"
)

const u = 0x1p-53

var calc = ball.NewCalc(800, nil)

func exactly(x float64) *ball.Ball { return calc.Rat(new(big.Rat).SetFloat64(x)) }

func phasor(angle *ball.Ball) ball.Complex { return calc.Exp(ball.Complex{Re: ball.Zero(), Im: angle}) }

func timesPi(x *ball.Ball) *ball.Ball { return calc.Mul(calc.HalfPi(), calc.Add(x, x)) }

// distance returns about |x - y|.
func distance(x *ball.Ball, y float64) float64 {
	d, _ := calc.Sub(x, exactly(y)).Mid().Float64()
	return math.Abs(d)
}

func apart(x ball.Complex, y complex128) float64 {
	return math.Hypot(distance(x.Re, real(y)), distance(x.Im, imag(y)))
}

func TestSinCosIsWithinThreeRoundings(t *testing.T) {
	for k := -325; k <= 325; k++ {
		for _, off := range []float64{0, 1e-9, 0.3, 0.78, 0.79} {
			x := float64(k)*math.Pi/2 + off
			sin, cos := SinCos(x)
			wantSin, wantCos := Long(new(big.Rat).SetFloat64(x), 64)
			for exact, got := range map[*big.Float]float64{wantSin: sin, wantCos: cos} {
				want, _ := exact.Float64()
				require.InDelta(t, want, got, 3*u*math.Abs(want)+1e-30, "at %v", x)
			}
		}
	}
}

func TestHalfTurnsIsAsAccurateAsStated(t *testing.T) {
	for _, den := range []int64{1, 4, 7, 1<<50 - 1} {
		for _, num := range []int64{0, 1, 2, 3, 5, 12, den / 4, den/4 + 1, 2*den - 1, 5*den + den/3} {
			cos, sin := HalfTurns(num, den)
			want := phasor(timesPi(calc.Rat(big.NewRat(num%(2*den), den))))
			require.Less(t, max(distance(want.Re, cos), distance(want.Im, sin)), 16*u, "%d/%d", num, den)
		}
	}
}

func TestAChordIsAccurateBesideItself(t *testing.T) {
	for x := 0.25; math.Abs(x) > 1e-20; x *= -0.37 {
		want := calc.Minus(phasor(timesPi(exactly(x))), ball.Real(calc.Small(1)))
		require.Less(t, apart(want, Chord(x)), 7*u*math.Pi*math.Abs(x), x)
	}
}

func TestExpIsAsAccurateAsStated(t *testing.T) {
	all := []complex128{0, 1e-9i, 0.249, -0.25i, -200 + 3i}
	r := rand.New(rand.NewPCG(7, 7))
	for range 200 {
		all = append(all, complex(math.Ldexp(r.NormFloat64(), r.IntN(12)-6), math.Ldexp(r.NormFloat64(), r.IntN(36)-6)))
	}
	for _, w := range all {
		want := calc.Exp(ball.Complex{Re: exactly(real(w)), Im: exactly(imag(w))})
		require.Less(t, apart(want, Exp(w)), (8+88*Abs(w))*u*math.Exp(real(w)), w)
	}
}

func TestLongIsAccurateBesideEachPart(t *testing.T) {
	const precision = 96
	for _, text := range []string{"1/3", "-7", "1e-200", "1e100", "355", "-1.5707963267948966192313216916397514"} {
		x, _ := new(big.Rat).SetString(text)
		sin, cos := Long(x, precision)
		want := phasor(calc.Rat(x))
		for got, exact := range map[*big.Float]*ball.Ball{sin: want.Im, cos: want.Re} {
			value, _ := got.Rat(nil)
			require.Less(t, distance(calc.Quo(calc.Rat(value), exact), 1), math.Ldexp(2, -precision), text)
		}
	}
}
