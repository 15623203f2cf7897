package tune

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

// Options are those of [PI] and [PID]. Nil is the zero value.
type Options struct {
	// Within gives intervals to any of kp, ki and kd, as in "kp = [0, 5], ki = [0, 2]". One with equal
	// ends fixes its gain. For the others the design chooses.
	Within routh.Box
	// Tf is the time constant of the derivative's filter, or nil for none. A PI has no use for it.
	Tf *big.Rat
	// Progress is called now and then, on the caller's goroutine. Its stage is "searching", or "blaming"
	// once the spec is proved infeasible, and its steps are thousandths of the work that a search may take.
	Progress func(routh.Progress) `json:"-"`
}

// A Design is gains that are proved to meet a spec, and a proof that none are much better.
type Design struct {
	Gains      lti.PID
	Controller lti.RST // with T = S, in the plants' variable
	Searched   routh.Box
	Bound      *big.Rat // proved: no gains in Searched that meet the spec have a greater |Ki|
}

// String returns the gains and the bound.
func (d Design) String() string { return fmt.Sprint(d) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round the gains. They leave the bound as
// it is, since one that was rounded might not hold.
func (d Design) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "tune.Design", func(decimal.Style) string {
		gains := fmt.Sprintf(decimal.Directive(f, verb, "%v"), d.Gains)
		if d.Bound == nil {
			return gains
		}
		return fmt.Sprintf("%s; no |Ki| above %s meets the spec", gains, decimal.Exact(d.Bound))
	})
}

// PI returns the controller kp + ki/s with the greatest |ki| that meets the spec. That minimizes the
// integrated error after a load step, which is 1/ki. For sampled plants s stands for the backward
// difference, as in [lti.PID]. The integrator is always there, so gains with ki = 0 count as unstable.
//
// The gains are short decimals, which [Check] has proved. Bound is at most 1.005 |Ki|. It is proved by
// branch and bound: every box of gains above it is shown to be unstable, or to break a limit at one
// frequency. So the optimum is global in Searched, even where the gains that meet the spec are in several pieces.
//
// The default box covers both signs of each gain, and reaches ten times beyond the gains that could
// give a loop its crossover where a plant has a pole, a zero or a dead time's half turn. While the best
// gains are near its edge, or none is found, it grows, at most by 1e9 in kp, 1e12 in ki and 1e6 in kd.
//
// These errors come with Searched:
//   - [ErrInfeasible], if no gains in it meet the spec. The text names limits that cannot be met together,
//     or says that stability alone is the obstacle.
//   - [lti.ErrUnbounded], if the best gains are still at the edge of the widest default box. The text says
//     which limit would stop them.
//   - [ErrNotFound], if the search reaches its limit of about half a minute, or can neither find gains nor
//     rule them all out, as when a spec is missed by next to nothing. Bound is then proved but may be loose,
//     and Gains, unless nil, meet the spec.
//
// Beside their dead times, plants and weights may have order 100. Gains and frequencies lie between
// 1e-50 and 1e50. The result is the same on every run. On another kind of processor the last digit may
// differ, and is as well proved.
func PI(ctx context.Context, spec Spec, opts *Options) (Design, error) {
	return maximize(ctx, spec, opts, gainNames[:gainspace.Kd])
}

// PID is [PI] for kp + ki/s + kd s/(Tf s + 1), with the Tf of opts.
//
// A limit on Ms alone leaves a PID free to use a poorly damped loop, so give Mt too. With no limit
// on either, the greatest ki may lie in a cusp of the stable gains, where the search can end in [ErrNotFound].
// Without a filter, a limit on ControlPath at high frequency leaves only Kd = 0, and so does a dead time
// in a plant with a direct term.
func PID(ctx context.Context, spec Spec, opts *Options) (Design, error) {
	return maximize(ctx, spec, opts, gainNames[:])
}

// maximize is PI or PID, as the names of the gains say.
func maximize(ctx context.Context, spec Spec, opts *Options, names []string) (design Design, err error) {
	if ctx == nil {
		return Design{}, errNilContext
	}
	if opts == nil {
		opts = &Options{}
	}
	p, err := spec.problem()
	if err != nil {
		return Design{}, err
	}
	if err := p.checkForGains(opts.Tf); err != nil {
		return Design{}, err
	}
	if err := checkBox("Within", opts.Within, names); err != nil {
		return Design{}, err
	}
	if isZero(opts.Within, gainspace.Ki) {
		return Design{}, errors.New("tune: Within fixes ki at 0, which leaves nothing to maximize; Pave gives the gains of a P or PD controller")
	}

	var present [gainspace.Gains]bool
	for gain := range names {
		present[gain] = !isZero(opts.Within, gain)
	}
	stopped := work.Guard(func() {
		work.Poll(ctx)
		s := search{structure: p.structure(present, opts.Tf), names: names, opts: opts, meter: work.Watch(ctx)}
		design, err = s.run()
	})
	if stopped != nil {
		return Design{}, fmt.Errorf("tune: %w", stopped)
	}
	return design, err
}

// isZero reports whether a box fixes a gain at 0.
func isZero(box routh.Box, gain int) bool {
	side, given := box[gainNames[gain]]
	return given && side.Lo.Sign() == 0 && side.Hi.Sign() == 0
}
