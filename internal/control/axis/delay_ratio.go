package axis

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/stability/quasi"
)

// maxDenSpread keeps a denominator from 0 on a piece: it may vary by this part of itself.
const maxDenSpread = 0.75

// A seriesRatio is |N(t)|/|D(t)| for real t, in units of 2^exp.
type seriesRatio struct {
	n, d             quasi.Series
	nSquare, dSquare realPoly // made when first needed
}

func newSeriesRatio(n, d quasi.Series) *seriesRatio { return &seriesRatio{n: n, d: d} }

func (r *seriesRatio) exp() int { return r.n.Exp - r.d.Exp }

// scaled returns a level in the ratio's units, rounded down so that its square is in range.
func (r *seriesRatio) scaled(level *big.Float) float64 {
	const farAbove = 0x1p100
	return min(nearestFloat(new(big.Float).SetMantExp(level, -r.exp())), farAbove)
}

// ratioAt returns the ratio of the two polynomials.
func ratioAt(n, d quasi.Series, t float64) float64 { return cmplx.Abs(n.At(t)) / cmplx.Abs(d.At(t)) }

// ratioBelow returns a bound below the ratio of the two functions.
func ratioBelow(n, d quasi.Series, t float64) float64 {
	return max(0, cmplx.Abs(n.At(t))-n.Err) / (cmplx.Abs(d.At(t)) + d.Err)
}

// plainlyBelow reports whether the greatest numerator over the least denominator is within the level.
func (r *seriesRatio) plainlyBelow(level float64) bool {
	return r.n.Centre()+r.n.Spread() <= level*(r.d.Centre()-r.d.Spread())
}

// room returns level² |D|² - |N|².
func (r *seriesRatio) room(level float64) realPoly {
	if r.nSquare == nil {
		r.nSquare, r.dSquare = squareOf(r.n.Coeffs), squareOf(r.d.Coeffs)
	}
	e := make(realPoly, max(len(r.nSquare), len(r.dSquare)))
	for i, c := range r.dSquare {
		e[i] = level * level * c
	}
	for i, c := range r.nSquare {
		e[i] -= c
	}
	return e
}

// climb guesses where the ratio is greatest from lo to hi, and returns the measure there. Where the room
// under a level is least, the ratio is a better level, and near a summit that converges fast.
func (r *seriesRatio) climb(level, lo, hi float64, measure func(n, d quasi.Series, t float64) float64) (t, value float64) {
	const steps = 8
	for range steps {
		t, _ = r.room(level).least(lo, hi)
		next := ratioAt(r.n, r.d, t)
		if !(next > level*(1+4*unit)) {
			break
		}
		level = next
	}
	return t, measure(r.n, r.d, t)
}

// below reports whether the ratio of the functions is proved to be at most level (1 + tolerance), from
// lo to hi. If not, it reports whether that may be for the errors of the series alone.
//
// An error e in a function of size at most m changes its square by at most 2 m e. The errors have
// room for the rounding here.
func (r *seriesRatio) below(level, lo, hi float64) (proved, nearly bool) {
	const closeErrors = 4
	_, least := r.room(level).least(lo, hi)
	dMost, dLeast := r.d.Centre()+r.d.Spread(), r.d.Centre()-r.d.Spread()
	err := 2 * (level*level*dMost*r.d.Err + (r.n.Centre()+r.n.Spread())*r.n.Err)
	least += 2 * tolerance * level * level * dLeast * dLeast
	return dLeast > 0 && least >= err, least >= -closeErrors*err
}

// A realPoly is a polynomial on -1 ≤ t ≤ 1, with ascending coefficients.
type realPoly []float64

// squareOf returns |p(t)|² for real t.
func squareOf(p []complex128) realPoly {
	square := make(realPoly, 2*len(p)-1)
	for i, x := range p {
		square[2*i] += real(x)*real(x) + imag(x)*imag(x)
		for k, y := range p[:i] {
			square[i+k] += 2 * (real(x)*real(y) + imag(x)*imag(y))
		}
	}
	return square
}

// at returns the value and the first two derivatives.
func (p realPoly) at(t float64) (value, slope, bend float64) {
	for _, c := range slices.Backward(p) {
		bend = bend*t + 2*slope
		slope = slope*t + value
		value = value*t + c
	}
	return value, slope, bend
}

// least returns a bound below p from lo to hi, and guesses where p is least. The bound is sharp if p is
// monotone or convex, as its coefficients show. A convex p lies above its tangent at any point.
func (p realPoly) least(lo, hi float64) (t, bound float64) {
	const (
		newtonSteps = 6
		margin      = 1 + 0x1p-30 // for the rounding of the three sums
	)
	var values, slopes, bends float64 // bounds on what the higher terms add
	for i := 1; i < len(p); i++ {
		size := math.Abs(p[i])
		values += size
		if i > 1 {
			slopes += float64(i) * size
		}
		if i > 2 {
			bends += float64(i*(i-1)) * size
		}
	}
	t = min(max(0, lo), hi)
	switch {
	case len(p) > 1 && math.Abs(p[1]) > margin*slopes:
		t = hi
		if p[1] > 0 {
			t = lo
		}
		bound, _, _ = p.at(t)
		return t, bound
	case len(p) > 2 && 2*p[2] > margin*bends:
		for range newtonSteps {
			_, slope, bend := p.at(t)
			t = min(max(t-slope/bend, lo), hi)
		}
		value, slope, _ := p.at(t)
		return t, value + min(slope*(lo-t), slope*(hi-t))
	}
	return t, p[0] - values
}
