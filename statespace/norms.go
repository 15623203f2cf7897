package statespace

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/control/singular"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// FrequencyResponse returns the transfer matrix at s = jω, or at z = exp(jω Period), for each frequency ω in rad/s,
// or in rad/sample for a discrete m without a Period. The value at the k-th frequency from input j to output i
// is at [k][i][j].
//
// The transfer matrix is found exactly, and each entry is then evaluated as by [lti.TF.FrequencyResponse]. So each
// has a relative error below 1e-12, however near a resonance, and however the states are scaled. An entry is
// cmplx.Inf at a pole of its own, and a hidden mode makes no difference. A frequency may be negative, and in
// continuous time infinite. One call for many frequencies is far faster than many calls.
func (m Model) FrequencyResponse(frequencies ...float64) ([][][]complex128, error) {
	m, err := m.checkedAt(frequencies)
	if err != nil {
		return nil, err
	}
	entries, err := onAxis(m, "the frequency response", singular.Matrix.Entries)
	if err != nil {
		return nil, err
	}
	_, inputs, outputs := m.Dims()
	return axis.Responses(outputs, inputs, len(frequencies), func(i, j int) []complex128 {
		return entries[i][j].Response(nil, frequencies)
	}), nil
}

// SingularValues returns those of [Model.FrequencyResponse] at each frequency, from the greatest down: as many as m
// has inputs or outputs, whichever are fewer.
//
// They are roots of an exact polynomial, and each is right to float64 precision, however far below the greatest.
// So one is 0 only where the rank truly drops. At a pole on the stability boundary, those that grow without
// bound are +Inf and the others are their limits.
func (m Model) SingularValues(frequencies ...float64) ([][]float64, error) {
	m, err := m.checkedAt(frequencies)
	if err != nil {
		return nil, err
	}
	sigma, err := onAxis(m, "the singular values", singular.Matrix.Singular)
	if err != nil {
		return nil, err
	}
	values := make([][]float64, len(frequencies))
	const leastCost = 20_000 // nanoseconds for a frequency
	parallel.For(len(values), leastCost*int64(len(values)), func(k int) { values[k] = sigma.At(frequencies[k]) })
	return values, nil
}

// checkedAt checks m, and that it has a response at the frequencies.
func (m Model) checkedAt(frequencies []float64) (Model, error) {
	m, err := m.checked("")
	if err != nil {
		return Model{}, err
	}
	return m, refused(axis.CheckFrequencies(frequencies, m.Var != poly.Z))
}

// Peak is [lti.TF.Peak] for the greatest singular value: its greatest magnitude, as a ratio, and the frequency
// at which that occurs, in the units of [Model.FrequencyResponse]. For a stable m it is the H∞ norm.
//
// No resonance is too narrow. The frequencies at which a singular value has a given level are the real roots of a
// polynomial, which are isolated exactly. The level rises to the peak, and one that is higher by 1e-28 of it is
// proved to have none. So the magnitude is right to float64 precision, and so is the frequency of any peak that is
// not flat. Both are the same on every processor.
//
// The magnitude is +Inf at a pole on the stability boundary, but a hidden mode makes no difference. The frequency is
// +Inf if a continuous m only tends to its peak. Of peaks that agree to 27 digits the one of lowest frequency is returned.
//
// The time grows with the states and their digits. With three inputs and dense entries of 17 digits it is about a second
// at 100 states and fifteen at 200, and by 300 it is past the limit on work. The same holds for [Model.FrequencyResponse],
// [Model.SingularValues] and [Model.H2Norm], which start from the same exact transfer matrix.
func (m Model) Peak() (magnitude, frequency float64, err error) {
	m, err = m.checked("")
	if err != nil {
		return 0, 0, err
	}
	peak, err := onAxis(m, "finding the peak", func(g singular.Matrix, meter work.Meter) axis.Margin {
		return g.Singular(meter).Peak(meter)
	})
	return peak.Value, peak.Frequency, err
}

// H2Norm returns the root of the sum, or the integral, of the squared impulse responses from every input to every
// output. Its square is the sum of the outputs' variances under independent white noise at the inputs, which
// [lti.TF.Variance] gives exactly for one entry. It is enclosed by interval arithmetic, and right to float64 precision.
//
// m must be stable, hidden modes included, or the error wraps [lti.ErrUnstable]. In continuous time D must be 0.
// A gain without a Var or a Period counts as continuous.
func (m Model) H2Norm() (float64, error) {
	m, err := m.checked("")
	if err != nil {
		return 0, err
	}
	if m.Var != poly.Z && !blocks.IsZero(m.D) {
		return 0, errors.New("statespace: the H₂ norm is infinite: a continuous model passes white noise unless D is 0")
	}
	isStable, err := stable(m.A, m.Var)
	if err != nil {
		return 0, err
	}
	if !isStable {
		return 0, fmt.Errorf("statespace: no H₂ norm: %w; if its unstable modes are hidden, Minimal removes them", lti.ErrUnstable)
	}
	return onAxis(m, "the H₂ norm", singular.Matrix.H2Norm)
}

// onAxis computes with the transfer matrix of a checked model on the frequency axis, within the limit on work.
func onAxis[T any](m Model, name string, compute func(singular.Matrix, work.Meter) T) (result T, err error) {
	num, char, err := m.realization().Transfer()
	if err != nil {
		return result, refused(err)
	}
	_, inputs, outputs := m.Dims()
	nums := make([][]poly.Poly, outputs)
	for i := range nums {
		for j := range inputs {
			nums[i] = append(nums[i], num.At(i, j))
		}
	}
	period := m.Period
	if period == nil && m.Var == poly.Z {
		period = big.NewRat(1, 1)
	}
	err = rawpoly.Task(name, char).Run(func(meter work.Meter) {
		result = compute(singular.NewMatrix(nums, char, period, meter), meter)
	})
	return result, refused(err)
}
