package gpc

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/receding"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
)

// Limits have an entry for each input or output, or none; ±Inf, or a Rate of 0, is no limit. Those on the inputs always
// hold, over all Nu moves, and Min and Max prevail over Rate. Those on the outputs hold over N1..N2 where they can, and
// otherwise give way by the least sum of squares: a sample that cannot be mended, as within a dead time, excuses no other.
//
// Rate bounds the change of an input from one sample to the next. Unlike in [lti.RunOptions], a Min and a Max that are both 0
// hold the input at 0. The squares are summed in the outputs' own units, without the weights of the cost.
type Limits struct {
	Min, Max, Rate       []float64
	OutputMin, OutputMax []float64
}

// The greatest program of a step.
const (
	maxPlannedMoves   = 200  // Nu times the inputs
	maxPlannedOutputs = 5000 // N2 + Terminal, times the outputs
)

// Constrain returns a controller that minimizes the design's cost within limits. Its r, y and u have one entry each.
// It needs only the design's Model and Tuning, and takes one that came with [ErrUnstable] too. [Tuning.Digits] makes no
// difference to it.
//
// Nu may be up to 200; mind that it defaults to N2. A longer one, and limits that are NaN, inverted or of the wrong length, are
// errors that wrap [lti.ErrLimits]. Work that would take more than about half a minute is refused.
func (d *Design) Constrain(l Limits) (*Constrained, error) {
	m, err := d.model()
	if err != nil {
		return nil, err
	}
	t, err := d.Tuning.checked(m.lag() + 1)
	if err != nil {
		return nil, err
	}
	limits, err := l.checked(1, 1, t.Nu, t.N2+t.Terminal)
	if err != nil {
		return nil, err
	}
	p, err := d.prediction()
	if err != nil {
		return nil, err
	}
	return p.constrain(limits, t.Alpha)
}

// Constrain returns a controller that minimizes the design's cost within limits. It needs only the design's Plant and
// Tuning, and takes one that came with [ErrUnstable] too.
//
// Nu times the inputs may be up to 200, and N2 + Terminal times the outputs up to 5,000. More, and limits that are NaN, inverted
// or of the wrong length, are errors that wrap [lti.ErrLimits]. Work that would take more than about half a minute is refused.
func (d *MIMODesign) Constrain(l Limits) (*Constrained, error) {
	if d == nil || d.Plant.Validate() != nil {
		return nil, errEmptyMIMO
	}
	_, inputs, outputs := d.Plant.Dims()
	t, err := d.Tuning.checked(inputs, outputs)
	if err != nil {
		return nil, err
	}
	limits, err := l.checked(inputs, outputs, t.Nu, t.N2+t.Terminal)
	if err != nil {
		return nil, err
	}
	p, err := d.prediction()
	if err != nil {
		return nil, err
	}
	return p.constrain(limits, new(big.Rat))
}

func (p prediction) constrain(limits receding.Limits, alpha *big.Rat) (*Constrained, error) {
	problem := receding.Problem{Observer: p.Observer, Cost: p.Cost, Terminal: p.terminal, Alpha: alpha, Free: p.free, Step: p.step, Limits: limits}
	task := work.Task{Name: "preparing the program of a step", Order: len(p.MoveWeights), Advice: "shorten Nu or N2"}
	law, err := work.Do("gpc", task, func(meter work.Meter) (*receding.Law, error) {
		law, err := problem.Prepare(meter)
		if err != nil {
			return nil, fmt.Errorf("gpc: %w", err)
		}
		return law, nil
	})
	if err != nil {
		return nil, err
	}
	return newConstrained(law), nil
}

// checked returns a copy with every entry, infinite where there is no limit, for a plan of nu moves over so many samples.
func (l Limits) checked(inputs, outputs, nu, samples int) (full receding.Limits, err error) {
	switch {
	case nu*inputs > maxPlannedMoves:
		return full, badLimits("Nu = %d makes %d moves to plan at each sample, past the limit of %d; design with a smaller Nu", nu, nu*inputs, maxPlannedMoves)
	case samples*outputs > maxPlannedOutputs:
		return full, badLimits("a horizon of %d makes %d outputs to predict at each sample, past the limit of %d; design with a smaller N2", samples, samples*outputs, maxPlannedOutputs)
	}
	for _, list := range [...]struct {
		name, signals string
		count         int
		given         []float64
		absent        float64
		full          *[]float64
	}{
		{"Min", "inputs", inputs, l.Min, math.Inf(-1), &full.Min},
		{"Max", "inputs", inputs, l.Max, math.Inf(1), &full.Max},
		{"Rate", "inputs", inputs, l.Rate, 0, &full.Rate},
		{"OutputMin", "outputs", outputs, l.OutputMin, math.Inf(-1), &full.OutputMin},
		{"OutputMax", "outputs", outputs, l.OutputMax, math.Inf(1), &full.OutputMax},
	} {
		if len(list.given) != 0 && len(list.given) != list.count {
			return full, badLimits("%s has %d entries, but needs one for each of the plant's %d %s, or none", list.name, len(list.given), list.count, list.signals)
		}
		if i := slices.IndexFunc(list.given, math.IsNaN); i >= 0 {
			return full, badLimits("%s[%d] is NaN; an infinity is no limit", list.name, i)
		}
		*list.full = slices.Repeat([]float64{list.absent}, list.count)
		copy(*list.full, list.given)
	}
	for j, rate := range full.Rate {
		if rate < 0 {
			return full, badLimits("Rate[%d] is %v, but must be positive, or 0 for none", j, rate)
		}
		if rate == 0 {
			full.Rate[j] = math.Inf(1)
		}
	}
	if err := checkRanges("", full.Min, full.Max); err != nil {
		return full, err
	}
	return full, checkRanges("Output", full.OutputMin, full.OutputMax)
}

// checkRanges returns an error unless there is a number between each pair of limits, whose names have this prefix.
func checkRanges(prefix string, lo, hi []float64) error {
	for i := range lo {
		if lo[i] > hi[i] || math.IsInf(lo[i], 1) || math.IsInf(hi[i], -1) {
			return badLimits("%[1]sMin[%[2]d] is %[3]v and %[1]sMax[%[2]d] is %[4]v, so no number is within them", prefix, i, lo[i], hi[i])
		}
	}
	return nil
}

func badLimits(format string, args ...any) error {
	return fmt.Errorf("gpc: %s%.0w", fmt.Sprintf(format, args...), lti.ErrLimits)
}
