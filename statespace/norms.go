package statespace

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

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
func (m Model) Peak() (magnitude, frequency float64, err error) {
	m, err = m.checked("")
	if err != nil {
		return 0, 0, err
	}
	peak, err := onAxis(m, "finding the peak", func(g axis.Matrix, meter work.Meter) axis.Margin {
		return g.Singular(meter).Peak(meter)
	})
	return peak.Value, peak.Frequency, err
}

// onAxis computes with the transfer matrix of a checked model on the frequency axis, within the limit on work.
func onAxis[T any](m Model, name string, compute func(axis.Matrix, work.Meter) T) (result T, err error) {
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
		result = compute(axis.NewMatrix(nums, char, period, meter), meter)
	})
	return result, refused(err)
}
