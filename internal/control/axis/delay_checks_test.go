package axis

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

func TestLeastIsABoundBelow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := realPoly(rapid.SliceOfN(rapid.Float64Range(-1, 1), 1, 6).Draw(t, "p"))
		if len(p) > 2 && rapid.Bool().Draw(t, "convex") {
			p[2] = 40
		}
		lo := rapid.Float64Range(-1, 1).Draw(t, "lo")
		hi := rapid.Float64Range(lo, 1).Draw(t, "hi")
		_, bound := p.least(lo, hi)
		for k := range 101 {
			value, _, _ := p.at(lo + (hi-lo)*float64(k)/100)
			require.LessOrEqual(t, bound, value+1e-12)
		}
	})
}

func TestALevelUnderTheRatioIsNotProved(t *testing.T) {
	// 1/|1 + 0.25jt| is greatest at 0, where it is 1.
	proved := func(level, errN, errD, lo, hi float64) bool {
		n := quasi.Series{Coeffs: []complex128{1}, Err: errN}
		d := quasi.Series{Coeffs: []complex128{1, 0.25i}, Err: errD}
		ok, _ := newSeriesRatio(n, d).below(level, lo, hi)
		return ok
	}
	require.True(t, proved(1, 0, 0, -1, 1))
	require.False(t, proved(1-2*tolerance, 0, 0, -1, 1))
	require.True(t, proved(0.995, 0, 0, 0.5, 1), "the summit is left out")
	require.False(t, proved(0.99, 0, 0, 0.5, 1))
	require.False(t, proved(1, 2*tolerance, 0, -1, 1), "the numerator may be greater")
	require.False(t, proved(1, 0, 2*tolerance, -1, 1), "the denominator may be less")

	pole := newSeriesRatio(quasi.Series{Coeffs: []complex128{0}}, quasi.Series{Coeffs: []complex128{1, 1}})
	ok, _ := pole.below(1, 0, 1)
	require.False(t, ok, "the denominator is not shown to be clear of 0")
}

func TestTheEnvelopeIsAboveALevelOnlyInItsSpans(t *testing.T) {
	coefficients := rapid.SliceOfN(rapid.Int64Range(1, 9), 1, 4)
	size := func(p []int64, w float64) float64 {
		var z complex128
		for _, c := range slices.Backward(p) {
			z = z*complex(0, w) + complex(float64(c), 0)
		}
		return math.Hypot(real(z), imag(z))
	}
	rapid.Check(t, func(t *rapid.T) {
		n, a, b := coefficients.Draw(t, "n"), coefficients.Draw(t, "a"), coefficients.Draw(t, "b")
		eighths := rapid.Int64Range(1, 40).Draw(t, "level")
		e := newEnvelope(Quotient{zpoly.Of(n...), zpoly.Of(a...), zpoly.Of(b...), big.NewRat(1, 1)}, nil)
		spans := e.above(big.NewRat(eighths, 8), func(*big.Float) float64 { return 1e9 })
		for k := -30; k <= 30; k++ {
			w := 1.01 * math.Exp2(float64(k)/4)
			listed := slices.ContainsFunc(spans, span{big.NewFloat(w), big.NewFloat(w)}.meets)
			if height := 8 * size(n, w) / math.Abs(size(a, w)-size(b, w)) / float64(eighths); height > 1.001 {
				require.True(t, listed, "at %v", w)
			}
		}
	})
}

func TestLeastIsSharpJustWhereTheShapeIsCertain(t *testing.T) {
	const tie = 1 + 0x1p-30 // rounding could hide a turn
	for name, c := range map[string]struct {
		p            realPoly
		lo, hi, want float64
	}{
		"constant":        {realPoly{1, 0}, -1, 1, 1},
		"rising":          {realPoly{0, 1, -0.25}, -0.5, 1, -0.5625},
		"barely rising":   {realPoly{0, tie, -0.5}, 0, 1, -tie - 0.5},
		"convex":          {realPoly{0, 0, 4, 1}, -1, 1, 0},
		"convex, cut off": {realPoly{0, -1, 1}, -1, 0.25, -0.1875},
		"barely convex":   {realPoly{0, 0, 3 * tie, 1}, -1, 1, -3*tie - 1},
	} {
		_, bound := c.p.least(c.lo, c.hi)
		require.InDelta(t, c.want, bound, 1e-15, name)
	}
	// Newton's method stops short of -1, where this is least and nearly flat.
	flat := realPoly{0, 3, 3.000001, 1}
	_, bound := flat.least(-1, 1)
	value, _, _ := flat.at(-1)
	require.LessOrEqual(t, bound, value)
}

func TestAnErrorCountsAtTheGreatestSizeOfItsSeries(t *testing.T) {
	series := func(err float64) quasi.Series { return quasi.Series{Coeffs: []complex128{1, 0.25i}, Err: err} }
	for err, want := range map[float64]bool{0.4 * tolerance: true, 0.6 * tolerance: false} {
		proved, _ := newSeriesRatio(series(err), series(0)).below(1, -1, 1)
		require.Equal(t, want, proved)
		proved, _ = newSeriesRatio(series(0), series(err)).below(1, -1, 1)
		require.Equal(t, want, proved)
	}
	proved, nearly := newSeriesRatio(quasi.Series{Coeffs: []complex128{0}}, series(0)).below(0, -1, 1)
	require.True(t, proved && nearly, "0 is at most 0")
}

func TestARatioIsPlainlyBelowOnlyAtItsWorst(t *testing.T) {
	n, d := quasi.Series{Coeffs: []complex128{1, 0.25}, Err: 0.25}, quasi.Series{Coeffs: []complex128{1i, -0.125}, Err: 0.125}
	require.True(t, newSeriesRatio(n, d).plainlyBelow(2))
	require.False(t, newSeriesRatio(n, d).plainlyBelow(1.99))
}
