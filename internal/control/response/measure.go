package response

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// Resolution is the least overshoot or undershoot that is told from none.
const Resolution = 1e-14

// RiseFrom and RiseTo are the deviations at 10% and 90% of the final value.
const (
	RiseFrom = -0.9
	RiseTo   = -0.1
)

// Measures describe the deviation y/y(∞) - 1 of a step response y.
type Measures struct {
	Overshoot, Undershoot        float64
	PeakTime, RiseTime, Settling float64 // PeakTime is +Inf without an overshoot
}

// Measure measures the deviation whose Laplace transform is num/den, which is
// stable and strictly proper.
func Measure(num, den poly.Poly, band float64) (Measures, error) {
	if num.IsZero() {
		return Measures{}, nil
	}
	return limited(num, den, func(meter work.Meter) (Measures, error) { return measure(num, den, band, meter) })
}

// newSearch returns a search of all the time that the inverse transform of num/den lasts.
func newSearch(num, den poly.Poly, meter work.Meter) (*search, error) {
	meter.Expect(searchCost(den))
	modes, err := expandStable(num, den, false, meter)
	if err != nil {
		return nil, err
	}
	for i, m := range modes.modes {
		modes.modes[i].pairs = m.quick()
	}
	_, exp := math.Frexp(modes.quietAfter(negligible)) // halving a power of 2 leaves no gaps
	half := math.Ldexp(0.5, exp)
	return &search{sum: modes, whole: modes.window(big.NewFloat(half), half)}, nil
}

func measure(num, den poly.Poly, band float64, meter work.Meter) (Measures, error) {
	s, err := newSearch(num, den, meter)
	if err != nil {
		return Measures{}, err
	}
	m := s.measure(band)
	if math.IsInf(m.Overshoot+m.Undershoot, 0) {
		return Measures{}, errors.New("the peak is too large beside the final value for float64")
	}
	return m, s.err
}

func (s *search) measure(band float64) (m Measures) {
	m.Overshoot, m.PeakTime = s.extreme(1, 0)
	m.Undershoot, _ = s.extreme(-1, 1)
	from, _ := s.firstAt(s.whole, RiseFrom)
	to, _ := s.firstAt(s.whole, RiseTo)
	m.RiseTime = nearest(new(big.Float).Sub(to, from))
	settled, _ := s.lastOutside(s.whole, band)
	m.Settling = nearest(settled)
	return m
}

// MeasureSamples measures, in samples, the deviation whose z-transform is
// z num/den, which is stable and proper. first returns its first n samples, and
// is asked for at most limit of them.
func MeasureSamples(num, den poly.Poly, band float64, limit int, first func(n int) ([]float64, error)) (Measures, error) {
	if unwieldy(num, den) {
		m, ok := measureDirectly(num, den, band, limit)
		if ok {
			return m, nil
		}
	}
	modes, err := limited(num, den, func(meter work.Meter) (sum, error) { return expandStable(num, den, true, meter) })
	if err != nil {
		return Measures{}, err
	}
	// Past the degree, the poles at 0 are over.
	horizon := func(level float64) float64 { return math.Ceil(modes.quietAfter(level)) + float64(den.Degree()+1) }
	// n is a whole number, and rises in each round until it passes the limit.
	for n := horizon(min(band, -RiseTo)); ; {
		if n > float64(limit) {
			return Measures{}, tooManySamples(n, limit)
		}
		deviation, err := first(int(n))
		if err != nil {
			return Measures{}, err
		}
		deviation, err = sharpened(num, den, deviation)
		if err != nil {
			return Measures{}, err
		}
		m := scan(deviation, band, len(modes.modes) == 0)
		need := horizon(max(m.Overshoot, Resolution))
		if need <= n {
			return m, nil
		}
		n = need
	}
}

func tooManySamples(n float64, limit int) error {
	return fmt.Errorf("the response takes up to %.3g samples to die out, but the limit is %d: sample more slowly", n, limit)
}

// scan measures samples. If they end, the final value itself is reached.
func scan(deviation []float64, band float64, ends bool) Measures {
	m := Measures{PeakTime: math.Inf(1)}
	from, to := math.Inf(1), math.Inf(1)
	for i, e := range deviation {
		t := float64(i)
		if e > max(m.Overshoot, Resolution) || ends && e == 0 && t < m.PeakTime {
			m.Overshoot, m.PeakTime = e, t
		}
		if -e-1 > Resolution {
			m.Undershoot = max(m.Undershoot, -e-1)
		}
		if e >= RiseFrom {
			from = min(from, t)
		}
		if e >= RiseTo {
			to = min(to, t)
		}
		if math.Abs(e) > band {
			m.Settling = t + 1
		}
	}
	m.RiseTime = to - from
	return m
}
