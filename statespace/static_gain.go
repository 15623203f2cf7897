package statespace

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
)

// StaticGain returns the transfer matrix at s = 0 or z = 1, exactly. If m is stable, that holds the final
// values of its step responses. A hidden mode at that point does no harm. If an integrator reaches an
// output, the error wraps [lti.ErrUnbounded].
func (m Model) StaticGain() (matrix.Rat, error) {
	m, err := m.checked("")
	if err != nil {
		return matrix.Rat{}, err
	}
	return work.Do("statespace", metered.RatTask("the static gain", m.A), func(meter work.Meter) (matrix.Rat, error) {
		gain, err := m.realization().StaticGain(meter)
		if errors.Is(err, matrix.ErrInconsistent) {
			err = fmt.Errorf("the gain has no value at frequency 0, where %w: the model has an integrator", lti.ErrUnbounded)
		}
		return gain, refused(err)
	})
}

// RelativeGainArray is [lti.TFMatrix.RelativeGainArray] for the [Model.StaticGain].
func (m Model) RelativeGainArray() (matrix.Rat, error) {
	gain, err := m.StaticGain()
	if err != nil {
		return matrix.Rat{}, err
	}
	array, err := realization.RelativeGains(gain)
	return array, refused(err)
}
