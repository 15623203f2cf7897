package axis

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// The roots and the ends are whole frequencies, so the halves between them show every sign.
func TestNowhereNegativeAgreesWithTheValuesBetweenRoots(t *testing.T) {
	const top = 6
	rapid.Check(t, func(t *rapid.T) {
		p := zpoly.Of(rapid.Int64Range(-1, 1).Draw(t, "lead"))
		for _, root := range rapid.SliceOfN(rapid.Int64Range(0, top-2), 0, 5).Draw(t, "roots") {
			p = zpoly.Mul(p, zpoly.Of(-root*root, 1))
		}
		for from := range int64(top) {
			for to := max(from, 1); to <= top; to++ {
				want := true
				for half := 2 * from; half <= 2*to; half++ {
					want = want && p.Eval(big.NewInt(half*half), big.NewInt(4)).Sign() >= 0
				}
				band := NewBand(float64(from), float64(to), top)
				require.Equal(t, want, Function{}.nowhereNegative(p, band, nil), "from %d to %d", from, to)
			}
		}
	})
}

func TestABandEndsOnItsOwnSideOfNyquist(t *testing.T) {
	// |2z - 1| rises to 3 at the Nyquist frequency, and |2z + 1| falls to 1.
	function := func(num string) Function { return New(poly.MustParse(num), poly.MustParse("1"), big.NewRat(1, 1), nil) }
	below, _ := new(big.Rat).SetString("3.14159265358979323846264338327950288")
	above, _ := new(big.Rat).SetString("3.14159265358979323846264338327950289")
	assert.False(t, function("2z + 1").Within(Band{From: below}, big.NewRat(1, 1), nil))
	assert.True(t, function("2z + 1").Within(Band{From: above}, big.NewRat(1, 1), nil))
	assert.True(t, function("2z + 1").Within(Band{From: above}, big.NewRat(11, 10), nil))
	assert.False(t, function("2z + 1").Within(Band{From: above}, big.NewRat(9, 10), nil))
	assert.True(t, function("2z - 1").Within(Band{new(big.Rat), below}, big.NewRat(3, 1), nil))
}

// 1 + 2 cos ω is negative from 2π/3 to 4π/3, and 2 sin ω - ω from 1.8955 on.
func TestTheSignSearchFindsANegativeValueJustIfTheBandHasOne(t *testing.T) {
	cosine, sine := swing{zpoly.Of(1), zpoly.Of(2), nil}, swing{zpoly.Of(0, -1), nil, zpoly.Of(2)}
	for _, c := range []struct {
		f        swing
		from, to float64
		positive bool
	}{
		{cosine, 0, 2.0943951023931, true}, {cosine, 0, 2.0943951023932, false},
		{cosine, 4.1887902047864, 8, true}, {cosine, 4.1887902047863, 8, false},
		{cosine, 1, 5, false}, {cosine, 3, 3, false}, {cosine, 2, 2, true},
		{sine, 0, 1.8954942670339, true}, {sine, 0, 1.8954942670340, false},
		{swing{zpoly.Of(0, 1), nil, zpoly.Of(-2)}, 0, 1e-9, false},
	} {
		s := signSearch{quasi.NewFunction(c.f.timesFrequency(big.NewRat(1, 1)), nil), NewBand(c.from, c.to, math.Inf(1))}
		assert.Equal(t, c.positive, s.positiveOn([]span{{new(big.Float), big.NewFloat(math.Inf(1))}}), "%v", c)
	}
}

func TestAPathThatIsZeroIsWithinAnyLevel(t *testing.T) {
	q := Quotient{nil, zpoly.Of(0, 2), zpoly.Of(0, 1), big.NewRat(1, 1)}
	assert.True(t, q.Within(Band{From: new(big.Rat)}, big.NewRat(1, 1000), nil))
}

func TestABandHoldsItsEnds(t *testing.T) {
	for at, want := range map[float64]bool{0.5: false, 1: true, 2: true, 2.5: false} {
		assert.Equal(t, want, NewBand(1, 2, math.Inf(1)).meets(span{big.NewFloat(at), big.NewFloat(at)}), "%v", at)
	}
}

// lateLoop returns the sensitivity of a PI loop with a dead time of so many samples.
func lateLoop(samples int, gain string) Sampled {
	open := poly.MustParse(fmt.Sprintf("z^%d (z - 1)(z - 0.5)", samples))
	return NewSampled(open, open.Add(poly.MustParse(gain+"(z - 0.97)z")), big.NewRat(1, 10), nil)
}

func TestAGuessedPeakIsThatOfTheSlope(t *testing.T) {
	for _, gain := range []string{"0.02", "0.2"} {
		a := lateLoop(guessedOrder, gain)
		for _, ends := range [][2]float64{{0, 0}, {0, 0.1}, {5, 20}, {7, 7}, {10 * math.Pi, 0}} {
			b := NewBand(ends[0], ends[1], 10*math.Pi)
			want := a.Function.PeakIn(b, nil)
			got, proved := a.peakAt(a.guessSummit(b, nil), b, nil)
			require.True(t, proved, "%s on %v", gain, ends)
			assert.InEpsilon(t, want.Value, got.Value, tolerance)
			assert.InEpsilon(t, want.Frequency, got.Frequency, 1e-5)
		}
	}
}

func TestAWrongGuessOfAPeakIsNotProved(t *testing.T) {
	a, whole := lateLoop(guessedOrder, "0.2"), Band{From: new(big.Rat)}
	for _, frequency := range []float64{0, a.PeakIn(whole, nil).Frequency * 1.0001, 3, math.NaN(), math.Inf(1)} {
		_, proved := a.peakAt(frequency, whole, nil)
		assert.False(t, proved, "%v", frequency)
	}

	// No grid sees this resonance, since a zero all but cancels it.
	narrow := NewSampled(a.inZ[0].Mul(poly.MustParse("z^2 + 0.3z + 1 - 1e-18")), a.inZ[1].Mul(poly.MustParse("z^2 + 0.3z + 1 - 1e-20")), a.period, nil)
	assert.Greater(t, narrow.PeakIn(whole, nil).Value, 50.0)
	pole := NewSampled(a.inZ[0], a.inZ[1].Mul(poly.MustParse("(z - 1)^2")), a.period, nil)
	assert.Equal(t, Margin{math.Inf(1), 0}, pole.PeakIn(whole, nil))
	_, proved := pole.peakAt(0, whole, nil)
	assert.False(t, proved)
}
