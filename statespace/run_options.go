package statespace

import (
	"fmt"
	"math"
	"slices"

	"github.com/bezout/bezout/internal/control/codegen"
	"github.com/bezout/bezout/internal/control/rounding"
	"github.com/bezout/bezout/internal/control/tracking"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// RunOptions describe the actuators. Each list has an entry for each of the plant's inputs, or none. They
// act as those of [lti.RunOptions] do.
//
// Min and Max bound u. A list that is left out, an infinite entry, or 0 in both, is no bound. Rate bounds the change
// of u from one sample to the next, and 0 is no bound. Where they conflict, Min and Max prevail. A precision that
// cannot hold them rounds them inwards.
type RunOptions struct{ Min, Max, Rate []float64 }

// handover is the number of samples over which a start fades, as in lti.
const handover = 10

// limits returns the bounds in a format, infinite where there are none. o may be nil.
func (o *RunOptions) limits(inputs int, f rounding.Format) (lo, hi, rate []float64, err error) {
	if o == nil {
		o = &RunOptions{}
	}
	var lists [3][]float64
	for i, list := range [...]struct {
		name   string
		given  []float64
		absent float64
	}{{"Min", o.Min, math.Inf(-1)}, {"Max", o.Max, math.Inf(1)}, {"Rate", o.Rate, 0}} {
		if len(list.given) != 0 && len(list.given) != inputs {
			return nil, nil, nil, fmt.Errorf("statespace: %w: %s has %d entries, but needs one for each of the plant's %d inputs, or none", lti.ErrLimits, list.name, len(list.given), inputs)
		}
		lists[i] = slices.Repeat([]float64{list.absent}, inputs)
		copy(lists[i], list.given)
	}
	lo, hi, rate = lists[0], lists[1], lists[2]
	for i := range inputs {
		lo[i], hi[i], rate[i], err = f.Limits(lo[i], hi[i], rate[i])
		if err != nil {
			return nil, nil, nil, fmt.Errorf("statespace: %w: for input %d, %w", lti.ErrLimits, i, err)
		}
	}
	return lo, hi, rate, nil
}

func anyLimit(lo, hi, rate []float64) bool {
	return slices.ContainsFunc(slices.Concat(lo, hi, rate), finiteSample[float64])
}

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

// CSource returns a C99 source file that runs a controller of [r; y] as a [Runner] does, bit for bit, with the
// coefficients of [Model.Round] as exact literals. It needs no library. For the name "column" and
// [lti.Float32] it defines
//
//	column_state  /* all zero is at rest */
//	int column_step(column_state *c, const float *r, const float *y, float *u);
//	int column_start(column_state *c, const float *r, const float *y, const float *u);
//	int column_track(column_state *c, const float *u);
//
// Each returns 0, or 1 for a bad sample, or 2 for an overflow. Where [Runner.Track] has no anti-windup gain, the last
// returns 3. The name is as in [lti.RST.CSource]. The precision is [lti.Float32] or [lti.Float64]. opts may be nil.
//
// The errors are otherwise those of [NewRunner].
func (m Model) CSource(name string, p lti.Precision, opts *RunOptions) (string, error) {
	f := formatOf(p)
	if f.Fixed {
		return "", fmt.Errorf("statespace: C in %v would need a scale for each state; use lti.Float32 or lti.Float64", p)
	}
	if err := codegen.CheckC(name, f); err != nil {
		return "", refused(err)
	}
	law, err := m.implement(f, opts)
	if err != nil {
		return "", err
	}
	return codegen.StateC(name, law), nil
}
