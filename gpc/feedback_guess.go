package gpc

import (
	"math"
	"math/cmplx"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

const (
	// maxRise is how far the loop's response may rise above its static value. Times
	// rejected it is 0.9, which leaves room for a peak between the points of the grid.
	maxRise = 1.2
	// maxBoost is how far the response from the measurement to the input may rise above
	// its static value: the usual bound on the derivative of a PID controller.
	maxBoost = 10
)

// A plantShape holds A and B on a grid of frequencies, each beside its static value. It
// only proposes filters.
type plantShape struct {
	frequencies []float64
	a, b        []complex128
}

// newPlantShape fails if the plant's order is past the limit of a frequency response.
func newPlantShape(m Model) (plantShape, bool) {
	const pointsPerRoot, pointsPerOctave = 8, 2
	var s plantShape
	even := pointsPerRoot * (1 + max(m.A.Degree(), m.B.Degree()))
	for i := range even {
		s.frequencies = append(s.frequencies, math.Pi*float64(i+1)/float64(even))
	}
	for i := range pointsPerOctave * maxOctaves {
		s.frequencies = append(s.frequencies, math.Exp2(-float64(i)/pointsPerOctave))
	}
	response := func(p poly.Poly) ([]complex128, error) {
		return lti.TF{Num: p, Den: poly.Constant(p.Eval(one))}.FrequencyResponse(s.frequencies...)
	}
	var errA, errB error
	s.a, errA = response(m.A)
	s.b, errB = response(m.B)
	return s, errA == nil && errB == nil
}

func (s plantShape) suits(f filter) bool {
	for i, w := range s.frequencies {
		gain := f.gain(w)
		if gain*cmplx.Abs(s.b[i]) > maxRise || gain*cmplx.Abs(s.a[i]) > maxBoost {
			return false
		}
	}
	return true
}

// gain returns the filter's magnitude at the frequency w, beside that at 0.
func (f filter) gain(w float64) float64 {
	p := f.pole()
	return math.Pow((1-p)/math.Hypot(1-p, 2*math.Sqrt(p)*math.Sin(w/2)), float64(f.lags))
}
