package response

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// An Excursion describes a response that tends to 0.
type Excursion struct {
	Peak, PeakTime float64 // the value furthest from 0, and when it is first reached
	Settling       float64 // from when the response stays within a share of Peak
}

var errPeakRange = errors.New("the peak is outside the range of float64: change the unit of the signal")

// MeasureExcursion measures the response whose Laplace transform is num/den, which is stable,
// strictly proper and not 0. The band is a share of the peak.
func MeasureExcursion(num, den poly.Poly, band float64) (Excursion, error) {
	// A search is accurate beside 1, so the unit is the peak on a grid, which is at most the true one.
	scales, err := NewScales(den, false)
	if err != nil {
		return Excursion{}, err
	}
	times := scales.Times(scales.Span())
	rough, err := Values(num, den, new(big.Rat), times)
	if err != nil {
		return Excursion{}, err
	}
	if len(rough) < len(times) || slices.Max(rough) == 0 && slices.Min(rough) == 0 {
		return Excursion{}, errPeakRange
	}
	unit := max(slices.Max(rough), -slices.Min(rough))
	num = num.Scale(new(big.Rat).Inv(new(big.Rat).SetFloat64(unit)))
	return limited(num, den, func(meter work.Meter) (Excursion, error) {
		s, err := newSearch(num, den, meter)
		if err != nil {
			return Excursion{}, err
		}
		var e Excursion
		for _, sign := range []float64{1, -1} {
			const floor = 0.5 // safely below the peak, which is at least 1
			t := s.highest(sign, max(floor, math.Abs(e.Peak)))
			if t != nil {
				e.Peak, e.PeakTime = nearest(s.sum.at(t)), nearest(t)
			}
		}
		settled, _ := s.lastOutside(s.whole, band*math.Abs(e.Peak))
		e.Peak, e.Settling = e.Peak*unit, nearest(settled)
		return e, s.err
	})
}

// MeasureSampledExcursion is MeasureExcursion in samples, with the arguments of [MeasureSamples].
func MeasureSampledExcursion(num, den poly.Poly, band float64, limit int, first func(n int) ([]float64, error)) (Excursion, error) {
	if unwieldy(num, den) {
		e, ok := measureExcursionDirectly(num, den, band, limit)
		if ok {
			return e, nil
		}
	}
	modes, err := limited(num, den, func(meter work.Meter) (sum, error) { return expandStable(num, den, true, meter) })
	if err != nil {
		return Excursion{}, err
	}
	// The first samples may be far below the peak, and so ask for far too many more. Hence n
	// rises by at most this factor in a round, until it is enough or at the limit.
	const growth = 8
	start := den.Degree() + 1 // the poles at 0 are then over, and some sample is not 0
	for n := start; ; {
		values, err := first(n)
		if err != nil {
			return Excursion{}, err
		}
		e := scanExcursion(values, band)
		need := math.Ceil(modes.quietAfter(band*math.Abs(e.Peak))) + float64(start)
		if need <= float64(n) || len(modes.modes) == 0 {
			return e, nil
		}
		if n >= limit {
			return Excursion{}, tooManySamples(need, limit)
		}
		n = int(min(need, growth*float64(n), float64(limit)))
	}
}

func scanExcursion(values []float64, band float64) (e Excursion) {
	for i, y := range values {
		if math.Abs(y) > math.Abs(e.Peak) {
			e.Peak, e.PeakTime = y, float64(i)
		}
		if math.Abs(y) > band*math.Abs(e.Peak) {
			e.Settling = float64(i + 1)
		}
	}
	return e
}
