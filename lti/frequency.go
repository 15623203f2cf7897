package lti

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// maxResponseOrder bounds the poles of a response, in frequency or in time.
const maxResponseOrder = 2000

// FrequencyResponse returns g at s = jω, or at z = exp(jω Period), for each
// frequency ω in rad/s, or in rad/sample for a discrete g without a Period. The
// dead time is included, and common factors are cancelled.
//
// Each value has a relative error below 1e-12, as far as the range of float64
// allows: where float64 would cancel, the precision rises. At a pole the value is
// [cmplx.Inf]. A frequency means the shortest decimal that prints it, and may be
// negative. It may be infinite only for a continuous g without dead time, and then
// gives the limit. The order may be at most 2000, or 5000 in discrete time. The values
// are the same on every processor.
func (g TF) FrequencyResponse(frequencies ...float64) ([]complex128, error) {
	limit := maxResponseOrder
	if g.discrete() {
		limit = maxSampledOrder
	}
	a, err := onAxis(g, limit, axis.NewResponder)
	if err != nil {
		return nil, err
	}
	if err := checkFrequencies(frequencies, !g.discrete() && !g.delayed()); err != nil {
		return nil, err
	}
	return a(g.Delay, frequencies), nil
}

// FrequencyResponse is [TF.FrequencyResponse] for every entry, with its dead time. The value at the k-th
// frequency from input j to output i is at [k][i][j].
func (g TFMatrix) FrequencyResponse(frequencies ...float64) ([][][]complex128, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	rows, cols := g.Dims()
	period := g.Period()      // which an entry may leave out
	var values [][]complex128 // row by row
	for _, entry := range slices.Concat(g...) {
		entry.Period = period
		response, err := entry.FrequencyResponse(frequencies...)
		if err != nil {
			return nil, err
		}
		values = append(values, response)
	}
	return axis.Responses(rows, cols, len(frequencies), func(i, j int) []complex128 { return values[i*cols+j] }), nil
}

// Peak returns the greatest magnitude of g's frequency response, as a ratio, and
// the frequency at which it occurs, in the units of [TF.Margins]. For a stable g
// that is the H∞ norm. The peak is located by exact real roots, so no resonance
// is too narrow, and both numbers are right to float64 precision.
//
// The magnitude is +Inf at a pole on the stability boundary. The frequency is
// +Inf if a continuous g only tends to its peak. Of peaks that agree to 27 digits
// the one of lowest frequency is returned. Common factors are cancelled first, and
// a dead time makes no difference. The order may be at most 300, or 5000 in discrete time.
func (g TF) Peak() (magnitude, frequency float64, err error) {
	a, err := g.rational()
	if err != nil {
		return 0, 0, err
	}
	var peak axis.Margin
	err = g.axisTask("finding the peak", a).Run(func(meter work.Meter) { peak = a.Peak(meter) })
	return peak.Value, peak.Frequency, refused(err)
}

// discrete reports whether the frequency response of g is taken on the unit circle.
func (g TF) discrete() bool { return g.Period != nil || g.Var().Discrete() && !g.delayed() }

// inZ returns g in s or z, and for a discrete g its period, which is 1 if it has none. It refuses an order
// above the limit.
func (g TF) inZ(limit int) (_ TF, period *big.Rat, err error) {
	if err := g.Validate(); err != nil {
		return TF{}, nil, err
	}
	if order := g.order(); order > limit {
		return TF{}, nil, fmt.Errorf("lti: the transfer function has order %d, but the limit is %d; use a simpler model or a longer sampling period", order, limit)
	}
	period = g.Period
	if period == nil && g.discrete() {
		period = big.NewRat(1, 1)
	}
	return g.ToZ(), period, nil
}

func (g TF) order() int { return max(g.Num.Degree(), g.Den.Degree()) }

// onAxis returns g without its dead time, as build makes it, unless its order is above the limit.
func onAxis[F any](g TF, limit int, build func(num, den poly.Poly, period *big.Rat, meter work.Meter) F) (f F, err error) {
	g, period, err := g.inZ(limit)
	if err != nil {
		return f, err
	}
	return work.Do("lti", g.task("the frequency response"), func(meter work.Meter) (F, error) {
		return build(g.Num, g.Den, period, meter), nil
	})
}

// rational returns g without its dead time, for its margins and peaks.
func (g TF) rational() (axis.Rational, error) {
	if g.discrete() {
		return onAxis(g, maxSampledOrder, axis.NewRational)
	}
	return onAxis(g, maxMarginOrder, axis.NewRational)
}

// axisTask is task for the work on a, which is g on the frequency axis.
func (g TF) axisTask(name string, a axis.Rational) work.Task {
	if a.Short() {
		return work.Small
	}
	return g.task(name)
}

func checkFrequencies(frequencies []float64, mayBeInfinite bool) error {
	return refused(axis.CheckFrequencies(frequencies, mayBeInfinite))
}
