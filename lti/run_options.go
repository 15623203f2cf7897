package lti

import (
	"errors"
	"fmt"
	"math"

	"github.com/bezout/bezout/internal/control/rounding"
	"github.com/bezout/bezout/poly"
)

var (
	// ErrLimits means that the limits on a plant's input admit no value.
	ErrLimits = errors.New("the input limits are not valid")

	// ErrAntiWindup means that an anti-windup polynomial is not discrete and stable.
	ErrAntiWindup = errors.New("the anti-windup polynomial is not stable in discrete time")
)

// RunOptions describe the actuator, and what a running controller does at its limits.
type RunOptions struct {
	// Min and Max bound u. If both are 0 there are no bounds; for one bound, make
	// the other infinite. A precision that cannot hold them rounds them inwards.
	Min, Max float64

	// Rate bounds the change of u from one sample to the next; 0 is no bound.
	// Where the two conflict, Min and Max prevail.
	Rate float64

	// AntiWindup is Åström's observer polynomial Ao, in z or z^-1. The controller is
	//
	//	Ao v = T r - S y + (Ao - R) u,  u = v within the limits,
	//
	// which is R u = T r - S y while no limit acts, and has the poles of Ao in place
	// of those of R while one does.
	//
	// Left zero, it is chosen for the controller, so that a limit does not make a
	// steady error drive u the wrong way, and u leaves the limit promptly when the error
	// turns. For a PI controller that is 1: it remembers only inputs that were applied.
	// Set it to 1 to have that law for any controller, although a derivative's kick
	// that a limit cuts short then throws u the other way.
	AntiWindup poly.Poly

	// Handover is the number of samples over which [Runner.Start] and
	// [Runner.Switch] fade out the jump that u would otherwise make. The default is
	// 1 for a controller with an integrator, which absorbs the jump, and 10 for
	// another. If it is negative, the control law applies at once.
	Handover int
}

const defaultHandover = 10

// handoverSamples returns the length of the fade that [RunOptions.Handover] asks for.
func handoverSamples(asked int, integrates bool) int {
	switch {
	case asked != 0:
		return min(max(asked, 0), math.MaxInt32)
	case integrates:
		return 1
	}
	return defaultHandover
}

// limits returns the bounds on u and on its change, infinite where there are none.
func (o RunOptions) limits(p Precision) (lo, hi, rate float64, err error) {
	lo, hi, rate, err = p.format.Limits(o.Min, o.Max, o.Rate)
	if err != nil {
		return 0, 0, 0, fmt.Errorf("lti: %w: %w", ErrLimits, err)
	}
	return lo, hi, rate, nil
}

// implement rounds c and the options, as a Runner and the exported C hold them.
func (c RST) implement(p Precision, o RunOptions) (m rounding.Implementation, err error) {
	m.Format = p.format
	m.Law, err = c.roundedLaw(p)
	if err != nil {
		return m, err
	}
	m.Lo, m.Hi, m.Rate, err = o.limits(p)
	if err != nil {
		return m, err
	}
	m.Ao, err = o.observer(m.Law, p)
	return m, err
}
