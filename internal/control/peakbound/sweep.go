package peakbound

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// residualBits is the precision of a refined value: float64's, and 35 digits that may cancel.
	residualBits = 224
	// agreement is the relative error up to which a value from float64 alone is good enough to search with.
	agreement = 1e-7
	// stride is the step of the sweep, as a share of the distance to the nearest mode.
	stride = 0.3
	// beyond is the factor by which the sweep passes the fastest mode. The value is all but monotonic from there on.
	beyond = 1e3
	// climbed is how many of the sweep's local maxima are searched, and climbSteps the golden sections that
	// shrink a step to 1e-5 of itself, and so the error of the value to about 1e-11.
	climbed, climbSteps = 6, 24
)

// Guess returns about the peak of the greatest singular value along the boundary of stability. It is a value that s
// takes, most often within 1e-9 of the peak, even if s is the difference of two nearly equal models. It
// reports false if float64 cannot tell, as for a mode on the boundary.
func Guess(s realization.Model, meter work.Meter) (peak float64, ok bool) {
	z := newScaled(ballmat.Arithmetic{Bits: residualBits, Meter: meter}, s, big.NewRat(1, 1))
	ok = guess.Try(func() bool {
		if z.states > 0 {
			peak = z.finitePeak()
		}
		if z.states == 0 || z.time == lyapunov.Continuous {
			d, _ := z.d.Dense() // guess.SpectralNorm refuses one that is not finite
			peak = max(peak, guess.SpectralNorm(d))
		}
		return !math.IsNaN(peak) && !math.IsInf(peak, 0)
	})
	return peak, ok
}

// finitePeak returns about the peak over the finite frequencies, or NaN.
func (s scaled) finitePeak() float64 {
	r, ok := newResponse(s)
	if !ok {
		return math.NaN()
	}
	frequencies := r.frequencies()
	rough, at := r.highest(frequencies, r.rough)
	peak := r.refined(r.point(at))
	if math.Abs(rough-peak) <= agreement*peak {
		return peak
	}
	peak, _ = r.highest(frequencies, r.refined)
	return peak
}

// point returns that of a frequency on the boundary.
func (r *response) point(frequency float64) complex128 {
	if r.s.time == lyapunov.Discrete {
		return cmplx.Rect(1, frequency)
	}
	return complex(0, frequency)
}

// frequencies returns those of the sweep, ascending from 0. The value changes little over a small share of
// the distance to the nearest mode.
func (r *response) frequencies() []float64 {
	const tiny = 0x1p-50 // a step is at least this share of the frequency, and at first of the slowest mode
	top, least := math.Pi, tiny
	if r.s.time == lyapunov.Continuous {
		top = 0
		for _, mode := range r.modes {
			top = max(top, beyond*cmplx.Abs(mode))
		}
		least = top * tiny * tiny
	}
	// Steps shrink and grow geometrically on the way past a mode, so each adds a bounded number.
	var all []float64
	for w := 0.0; w < top && least > 0; {
		all = append(all, w)
		nearest, here := math.Inf(1), r.point(w)
		for _, mode := range r.modes {
			nearest = min(nearest, cmplx.Abs(here-mode))
		}
		w += max(stride*nearest, tiny*w, least)
	}
	return append(all, top)
}

// highest returns the greatest value that it finds near the highest local maxima of a sweep, and its frequency.
func (r *response) highest(frequencies []float64, valueAt func(complex128) float64) (peak, at float64) {
	value := func(w float64) float64 { return valueAt(r.point(w)) }
	values := make([]float64, len(frequencies))
	for i, w := range frequencies {
		values[i] = value(w)
		if math.IsNaN(values[i]) {
			return values[i], w
		}
	}
	last := len(values) - 1
	var maxima []int
	for i, v := range values {
		if v >= values[max(0, i-1)] && v >= values[min(last, i+1)] {
			maxima = append(maxima, i)
		}
	}
	slices.SortStableFunc(maxima, func(i, j int) int { return cmp.Compare(values[j], values[i]) })
	peak, at = values[maxima[0]], frequencies[maxima[0]]
	for _, i := range maxima[:min(climbed, len(maxima))] {
		const hopeless = 0.8 // of the best so far: no step of the sweep hides so much
		if values[i] < hopeless*peak {
			break
		}
		if v, w := climb(value, frequencies[max(0, i-1)], frequencies[min(last, i+1)]); v > peak {
			peak, at = v, w
		}
	}
	return peak, at
}

// climb returns about a local maximum between two frequencies, and its place, by golden sections.
func climb(value func(float64) float64, from, to float64) (best, at float64) {
	at = from + (to-from)/math.Phi
	best = value(at)
	// from is the end that is further from at, on either side of it.
	for range climbSteps {
		next := at + (from-at)/(1+math.Phi)
		if v := value(next); v > best {
			best, at, to = v, next, at
		} else {
			from, to = to, next
		}
	}
	return best, at
}
