package statespace

import (
	"fmt"
	"slices"

	"github.com/bezout/bezout/internal/control/rounding"
	"github.com/bezout/bezout/internal/control/tracking"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// handover is the number of samples over which a start fades, as in lti.
const handover = 10

// implement rounds a controller and the options, as a Runner and the exported C hold them.
func (m Model) implement(f rounding.Format, opts *RunOptions) (law rounding.StateLaw, err error) {
	m, err = m.sampled("the controller")
	if err != nil {
		return law, err
	}
	states, reads, inputs := m.Dims()
	if reads%2 != 0 {
		return law, fmt.Errorf("statespace: the controller has %d inputs, but needs a reference for each of the plant's outputs, "+
			"and then the outputs; OnError gives those to a controller that acts on r - y", reads)
	}
	law = rounding.StateLaw{Format: f, States: states, Inputs: inputs, Outputs: reads / 2, Handover: handover}
	law.Lo, law.Hi, law.Rate, err = opts.limits(inputs, f)
	if err != nil {
		return law, err
	}
	if err := (work.Task{Name: "choosing the anti-windup gain", Order: states}).Check(tracking.Cost(states, inputs, reads/2)); err != nil {
		return law, refused(err)
	}
	m, err = m.roundedTo(f)
	if err != nil {
		return law, err
	}
	gain, start, err := m.trackingGains(f)
	if err != nil && anyLimit(law.Lo, law.Hi, law.Rate) {
		return law, err
	}
	law.Tracks, law.Gain = err == nil, gain.Floats()
	law.Law = interleaved(m.D.Beside(m.C).Above(m.B.Beside(m.A)), law.Outputs)
	law.Start = interleaved(start, law.Outputs)
	return law, nil
}

// interleaved returns the rows of m, whose first columns are for r and then y, with those in pairs.
func interleaved(m matrix.Rat, outputs int) [][]float64 {
	rows := m.Floats()
	for _, row := range rows {
		was := slices.Clone(row)
		for j := range outputs {
			row[2*j], row[2*j+1] = was[j], was[outputs+j]
		}
	}
	return rows
}

// trackingGains returns, for a rounded controller, an L in its format for which A - L C is proved stable, and the
// matrix that gives its state from a steady [r; y; u]. Both come with an error too, and L is then 0.
func (m Model) trackingGains(f rounding.Format) (gain, start matrix.Rat, err error) {
	states, reads, inputs := m.Dims()
	gain, start = matrix.Zero(states, inputs), matrix.Zero(states, reads+inputs)
	if states == 0 {
		return gain, start, nil
	}
	var candidates []matrix.Rat
	if k, ok := tracking.New(m.A, m.B, m.C, m.D); ok {
		candidates = k.Gains()
		guessed, found := k.Start(handover)
		if rounded, fits := f.Nearest(guessed); found && fits {
			start = rounded
		}
	}
	for _, candidate := range append(candidates, gain) {
		rounded, fits := f.Nearest(candidate)
		if !fits {
			continue
		}
		proved, err := m.tracksWith(rounded)
		if err != nil {
			return gain, start, err
		}
		if proved {
			return rounded, start, nil
		}
	}
	return gain, start, m.windupError(f)
}

// tracksWith reports whether A - L C is stable.
func (m Model) tracksWith(l matrix.Rat) (bool, error) { return stable(m.A.Sub(l.Mul(m.C)), poly.Z) }

// windupError says why no L was found.
func (m Model) windupError(f rounding.Format) error {
	hidden, err := m.Unobservable()
	if err != nil {
		return err
	}
	if harmless, err := metered.Stable(hidden); err == nil && !harmless {
		return fmt.Errorf("statespace: the controller's modes %.6g do not show in its output and are not all stable, so nothing can keep "+
			"them from winding up; remove them with Minimal%.0w", hidden, lti.ErrAntiWindup)
	}
	return fmt.Errorf("statespace: no anti-windup gain L in %v was found that makes A - L C stable: a mode of the controller that is not stable "+
		"hardly shows in its output; remove it with Minimal, or use better states or a wider format%.0w", f, lti.ErrAntiWindup)
}
