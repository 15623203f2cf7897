package tune

import (
	"context"
	"fmt"
	"math"

	"github.com/bezout/bezout/internal/control/shaping"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A Form is the controllers whose R has at most this Order, as a polynomial in s or z, with these
// factors in R and S. Order includes InternalModel. The zero Form is a plain gain.
type Form struct {
	Order int // from 0 to 30

	// InternalModel is a factor of R: s or 1 - z^-1 for integral action, s^2 + 4 to reject a sine of
	// 2 rad/s. Notch is a factor of S: the controller ignores the frequencies of its roots. Both hold
	// exactly. Left zero, they are 1. For discrete plants they may be in either z or z^-1.
	InternalModel, Notch poly.Poly

	// Start is where to begin; by default the design finds its own. It is a proper controller of this
	// form, and need not be stabilizing. Its T is ignored. If it leads nowhere, other starts are tried.
	Start lti.RST

	// Progress, unless nil, is told in the stage "searching" how much of the allowed work is spent. A
	// search that succeeds ends early.
	Progress func(routh.Progress) `json:"-"`
}

// Shape returns a proper controller of the given form that meets the spec, or [ErrNotFound].
//
// It needs no starting point. It stabilizes all the plants at once by shrinking a region that holds
// their loops' poles, and then lowers the worst peak by a sequence of convex problems on a grid of
// frequencies. It tries low orders first, and stops at the first controller that [Check] proves to meet
// the spec as it is returned. So the order may be below Form.Order, and nothing is optimized: what
// the spec does not ask for, such as speed or a low gain on noise, is left to chance. Without any limit it
// looks for sensitivities below 2, but accepts any controller that stabilizes every plant.
//
// The controller is in the plants' variable, and T = S. But for its fixed factors, its coefficients have
// as few decimal digits as serve, from 3 up. Where the order allows, it also has what a weight's poles
// call for: an integrator for 1/s on the sensitivity, or roll-off for an improper weight on ControlPath.
//
// The problem is not convex, so a failure proves nothing. After a fixed amount of work, which takes up to
// about ten seconds, the error wraps ErrNotFound and names the limit that is missed by most. It comes
// with the best controller found, which may not be stabilizing. Any other error, such as that of the
// context, comes with none. The context stops the search at once, though not a proof that is under way.
// The result is the same on every run on one machine, but may differ on another.
//
// The order of a plant or a weight may be at most 200, and a plant's 5000 with its whole samples of delay. The search
// is in float64, and is most reliable while the controller's order and the plant's, without them, add up to 30 or less.
func Shape(ctx context.Context, spec Spec, form Form) (lti.RST, error) {
	if ctx == nil {
		return lti.RST{}, errNilContext
	}
	p, err := spec.problem()
	if err != nil {
		return lti.RST{}, err
	}
	search, err := p.shaping(form)
	if err != nil {
		return lti.RST{}, err
	}
	if err := ctx.Err(); err != nil {
		return lti.RST{}, fmt.Errorf("tune: %w", err)
	}
	if err := p.obstacle(search); err != nil {
		return p.inVariable(search.Plain()), err
	}
	search = p.withImpliedFactors(search)
	search.Judge = p.judge
	if form.Progress != nil {
		search.Progress = func(done int) {
			form.Progress(routh.Progress{Stage: "searching", Done: done, Total: work.Whole})
		}
	}
	c, met, err := shaping.Search(ctx, search)
	if err != nil {
		return lti.RST{}, fmt.Errorf("tune: %w", err)
	}
	c = p.inVariable(c)
	if met {
		return c, nil
	}
	report, err := p.check(c)
	if err != nil {
		return c, fmt.Errorf("tune: %w, and its best controller could not be checked: %w", ErrNotFound, err)
	}
	return c, missed(report, form.Order)
}

// inVariable returns a controller in s or z in the plants' variable.
func (p problem) inVariable(c lti.RST) lti.RST {
	if p.variable == poly.ZInv {
		return c.ToZInv()
	}
	return c
}

// judge is the final check of Shape. It reports whether a controller in s or z is proper and meets the
// spec, and gives the frequencies at which it does not.
func (p problem) judge(c lti.RST) (met bool, frequencies []float64) {
	c = p.inVariable(c)
	if !c.Proper() {
		return false, nil
	}
	met, err := p.meets(c)
	if met || err != nil {
		return err == nil, nil
	}
	report, _ := p.check(c) // it is empty after an error
	for _, plant := range report.Plants {
		for _, l := range plant.Limits {
			if !l.Met && plant.Stable {
				frequencies = append(frequencies, l.Frequency)
			}
		}
	}
	return false, frequencies
}

// missed returns the error for a search whose best controller has this report, or nil if that is met.
func missed(report Report, order int) error {
	if report.Met {
		return nil
	}
	worst, worstPlant := LimitReport{Room: math.Inf(1)}, 0
	for i, plant := range report.Plants {
		if !plant.Stable {
			return fmt.Errorf("tune: %w: no controller of order %d or less was found that stabilizes every plant: "+
				"the best leaves Plants[%d] unstable; raise Order, or give a Start", ErrNotFound, order, i)
		}
		for _, l := range plant.Limits {
			if l.Room < worst.Room {
				worst, worstPlant = l, i
			}
		}
	}
	return fmt.Errorf("tune: %w: the best controller found of order %d or less misses %s on Plants[%d] by %.3g%%: "+
		"the peak is %.6g at the frequency %.6g, and the limit %s; raise Order, or relax the limits",
		ErrNotFound, order, worst.Name, worstPlant, -100*worst.Room, worst.Peak, worst.Frequency, decimal.Brief(worst.Max))
}
