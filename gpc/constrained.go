package gpc

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/qp"
	"github.com/bezout/bezout/internal/control/receding"
	"github.com/bezout/bezout/lti"
)

// The errors of a running controller are made beforehand, so that it never allocates.
var (
	errNotConstrained = errors.New("gpc: the Constrained has no controller; make it with a design's Constrain")

	errOf = [...]error{
		receding.None:      nil,
		receding.BadSample: lti.ErrBadSample,
		receding.Overflow:  fmt.Errorf("gpc: the controller's plan or state overflows%.0w", lti.ErrOverflow),
	}
)

// A Constrained minimizes its design's cost within limits, at every sample. It starts at rest.
//
// Each step plans the moves, and applies the first. In the order of their priority, the plan keeps to the [Limits] on the
// inputs, to those on the outputs, and to the design's terminal condition. The last two give way where they must, by
// the least sum of squares, and [Constrained.Report] says so. Where no limit binds in the plan, the step is the design's
// linear law, to rounding, and its integrator is exact.
//
// Only that linear loop is proved stable. Nothing is proved while a limit binds, and no controller can hold an unstable
// plant within limits that are too tight. The step is solved in float64, by an active-set method that starts from the
// last step's; only the limits on the inputs hold to the last bit. If the step response of an unstable plant grows by more
// than about 100,000 over N2, a plan in which a limit binds may lose its accuracy, and has [Report.Inexact] set.
//
// Unlike the other types a Constrained has state: it must not be copied, nor used by two goroutines at once. The methods
// of the zero value return an error. Step, Start, Track and Report never allocate or keep a slice, and the slices
// of a call may overlap.
type Constrained struct {
	run        *receding.Controller
	errLengths error
}

func newConstrained(law *receding.Law) *Constrained {
	return &Constrained{
		run:        law.NewController(),
		errLengths: fmt.Errorf("gpc: a slice has the wrong length: r and y need %d entries each, and u needs %d", len(law.OutputMin), len(law.Min)),
	}
}

func (c *Constrained) isZero() bool { return c == nil || c.run == nil }

func (c *Constrained) checkLengths(r, y, u []float64) error {
	if c.isZero() {
		return errNotConstrained
	}
	if len(r) != len(c.run.OutputMin) || len(y) != len(r) || len(u) != len(c.run.Min) {
		return c.errLengths
	}
	return nil
}

// Step takes the references and the measurements of one sample, and fills u with the inputs to apply. They are always finite
// and within the limits. Limits that give way are no error. If a slice has the wrong length, that is one, and nothing is changed.
//
// If an entry of r or y is NaN or infinite, the error is [lti.ErrBadSample]. If an error or a change is so large that the plan
// could overflow, which is from about 1e75, it is [lti.ErrOverflow]. Step then gives the previous inputs and drops the
// sample, so the next call goes on as if this one had not been made. The one exception is an overflow that a huge earlier
// sample may have caused, which would recur for ever: the controller then starts afresh from y and the previous inputs.
// How long the plant may be left on held inputs is for the caller to decide.
func (c *Constrained) Step(r, y, u []float64) error {
	if err := c.checkLengths(r, y, u); err != nil {
		return err
	}
	return errOf[c.run.Step(r, y, u)]
}

// Start takes over a plant that has been steady with the references r, the measurements y and the inputs u. The next
// Step(r, y) gives u, unless that or y is outside its limits. The steps after it work on any error that remains.
//
// After an error the controller is unchanged.
func (c *Constrained) Start(r, y, u []float64) error {
	if err := c.checkLengths(r, y, u); err != nil {
		return err
	}
	return errOf[c.run.Start(r, y, u)]
}

// Track says that the inputs really applied at the last Step were u, because the actuators have limits of their own or
// because someone else is in command. They may be outside the limits. For manual mode, call Step and then Track at every
// sample: the predictions follow the plant, and the controller moves on from u when the calls to Track stop. An error that
// remains then moves u as a step of that size in the reference would, within Rate.
//
// After an error the controller is unchanged.
func (c *Constrained) Track(u []float64) error {
	if c.isZero() {
		return errNotConstrained
	}
	if len(u) != len(c.run.Min) {
		return c.errLengths
	}
	return errOf[c.run.Track(u)]
}

// A Report says how the plan of a step came out.
type Report struct {
	// OutputExcess is the most by which a predicted output passes its limit, and TerminalExcess the most by which one misses
	// the terminal condition. They are 0 unless these gave way, by more than 1e-12 of the largest measurement.
	OutputExcess, TerminalExcess float64

	// Iterations counts the solver's. It is 0 where the linear law's plan keeps to the limits.
	Iterations int
	// Exhausted says that the solver stopped at its bound on iterations, and Inexact that rounding errors kept it from
	// minimizing the cost, or that the cost is so ill-conditioned that they may have. The plan may then not be the
	// best, but the inputs are within their limits. If Inexact recurs, shorten N2 or weigh the moves more.
	Exhausted, Inexact bool
}

// Report describes the last Step. It is zero before the first, after Start, and after a sample that was dropped.
func (c *Constrained) Report() Report {
	if c.isZero() {
		return Report{}
	}
	result := c.run.Result
	return Report{
		OutputExcess: result.GaveWay[qp.First], TerminalExcess: result.GaveWay[qp.Second],
		Iterations: result.Iterations, Exhausted: result.Status == qp.Exhausted, Inexact: result.Status == qp.Inexact,
	}
}

// MaxIterations bounds [Report.Iterations], and so the time of a step. An iteration takes of the order of n (n + m) products,
// for n moves and m limits over the horizon, or n² m while limits give way. Most steps take a few iterations.
func (c *Constrained) MaxIterations() int {
	if c.isZero() {
		return 0
	}
	return c.run.MaxIterations()
}

// String returns the iterations, and then whatever gave way or went wrong.
func (r Report) String() string {
	text := fmt.Sprintf("iterations: %d", r.Iterations)
	if r.OutputExcess != 0 {
		text += fmt.Sprintf("; an output's limit gives way by %.4g", r.OutputExcess)
	}
	if r.TerminalExcess != 0 {
		text += fmt.Sprintf("; the terminal condition gives way by %.4g", r.TerminalExcess)
	}
	if r.Exhausted {
		text += "; the solver stopped at its bound"
	}
	if r.Inexact {
		text += "; rounding errors kept the plan from the least cost"
	}
	return text
}
