package tune

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Check proves or refutes that a controller meets a spec, at every frequency and for every plant.
//
// Stability is that of [lti.Loop.Stable], so hidden modes count. An unstable or ill-posed loop is no
// error: it fails the spec, and Worst is +Inf. A limit holds where Max² |denominator|² - |numerator|² of
// the weighted path is not negative. Without a dead time that is a polynomial, and its real roots decide.
// With one, algebra decides the high frequencies and every exact tie, and interval arithmetic of rising
// precision decides the rest. So a peak that equals its Max meets it, and one that is higher by 1e-60 does not.
//
// The peaks in the report are found apart from the verdicts. They are right to float64 precision, or to 1e-9
// with a continuous dead time.
//
// The controller is in the plants' variable. It may be improper in continuous time, as an ideal PID is.
// Its T may be left zero unless a limit is on ReferencePath or CommandPath. In discrete time a band ends at
// the Nyquist frequency if its To is above that, or is that to within rounding.
//
// A PID loop of low order takes about a millisecond, and under a tenth of a second with a dead time of 1,000 samples.
// A loop whose order or numbers would take more than about half a minute for one limit is refused.
func Check(spec Spec, c lti.RST) (Report, error) {
	p, err := spec.problem()
	if err != nil {
		return Report{}, err
	}
	return p.check(c)
}

// check is Check.
func (p problem) check(c lti.RST) (Report, error) {
	if err := p.checkController(c); err != nil {
		return Report{}, err
	}
	report := Report{Met: true}
	for i := range p.plants {
		stable, err := p.stable(i, c)
		if err != nil {
			return Report{}, err
		}
		plant := PlantReport{Stable: stable}
		for _, l := range p.limits {
			peak, met := axis.Margin{Value: math.Inf(1)}, false
			if stable {
				err = p.study(i, c, l, func(path weightedPath, band axis.Band, meter work.Meter) {
					peak, met = path.PeakIn(band, meter), path.Within(band, l.Max, meter)
				})
			}
			if err != nil {
				return Report{}, err
			}
			plant.Limits = append(plant.Limits, newLimitReport(l, peak, met))
		}
		report.add(plant)
	}
	return report, nil
}

// meets is the Met of check. It looks for no peak, and stops at the first failure.
func (p problem) meets(c lti.RST) (bool, error) {
	if err := p.checkController(c); err != nil {
		return false, err
	}
	for i := range p.plants {
		met, err := p.stable(i, c)
		if !met || err != nil {
			return false, err
		}
		for _, l := range p.limits {
			err = p.study(i, c, l, func(path weightedPath, band axis.Band, meter work.Meter) {
				met = path.Within(band, l.Max, meter)
			})
			if !met || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// lawVariable checks that c is a control law, and returns its variable.
func lawVariable(c lti.RST) (poly.Var, error) {
	v, err := poly.CommonVar(c.R, c.S, c.T)
	switch {
	case err != nil:
		return "", fmt.Errorf("tune: the controller's R, S and T are in %w", err)
	case c.R.IsZero():
		return "", errors.New("tune: the controller's R is zero, so the control law does not give u")
	}
	return v, nil
}

func (p problem) checkController(c lti.RST) error {
	v, err := lawVariable(c)
	constant := max(c.R.Degree(), c.S.Degree(), c.T.Degree()) <= 0
	bothDiscrete := v.Discrete() && p.variable.Discrete()
	gains := !slices.ContainsFunc(p.plants, func(g lti.TF) bool { return g.Num.Degree() > 0 || g.Den.Degree() > 0 })
	switch {
	case err != nil:
		return err
	case constant || v == p.variable || bothDiscrete && gains: // a sampled gain is in z and z^-1 alike
	case bothDiscrete:
		return fmt.Errorf("tune: mixed variables: the controller is in %s, and the plants in %s; convert with RST.ToZ or RST.ToZInv", v, p.variable)
	default:
		return fmt.Errorf("tune: mixed variables: the controller is in %s, and the plants in %s; sample the continuous one first", v, p.variable)
	}
	for _, l := range p.limits {
		if c.T.IsZero() && (l.Path == lti.ReferencePath || l.Path == lti.CommandPath) {
			return fmt.Errorf("tune: %s is on the %v path, but the controller's T is zero; set T = S for a controller that acts on the error", l.name, l.Path)
		}
	}
	return nil
}

func (p problem) stable(plant int, c lti.RST) (bool, error) {
	stable, err := lti.Loop{Plant: p.plants[plant], Controller: c}.Stable()
	if err != nil {
		return false, fmt.Errorf("tune: Plants[%d]: %w", plant, err)
	}
	return stable, nil
}

// A weightedPath is a weight times a path of a loop, on the frequency axis.
type weightedPath interface {
	PeakIn(axis.Band, work.Meter) axis.Margin
	Within(b axis.Band, level *big.Rat, meter work.Meter) bool
}

// study calls look with what a limit bounds in a plant's stable loop, within the limit on work.
func (p problem) study(plant int, c lti.RST, l limit, look func(weightedPath, axis.Band, work.Meter)) error {
	g, c, weight := p.plants[plant].ToZ(), c.ToZ(), l.Weight.ToZ()
	task := rawpoly.Task("checking the limit", g.Num, g.Den, c.R, c.S, c.T, weight.Num, weight.Den, poly.Constant(l.Max))
	err := task.Guard(func(meter work.Meter) {
		look(p.weighted(g, c, l.Path, weight, meter), axis.NewBand(l.Band.From, l.Band.To, p.nyquist()), meter)
	})
	if err != nil {
		return fmt.Errorf("tune: Plants[%d]: %s: %w", plant, l.name, err)
	}
	return nil
}

// weighted returns weight · path, but for a dead time in the numerator, which leaves the magnitude as it is.
// Nothing is in z^-1.
func (p problem) weighted(g lti.TF, c lti.RST, path lti.Path, weight lti.TF, meter work.Meter) weightedPath {
	product := func(factors ...poly.Poly) poly.Poly {
		all := rawpoly.One()
		for _, f := range factors {
			meter.Spend(zpoly.MulCost(rawpoly.Num(all), rawpoly.Num(f)))
			all = all.Mul(f)
		}
		return all
	}
	a, b := g.Den, g.Num
	ends := [...][2]poly.Poly{
		lti.OutputPath: {a, c.R}, lti.ComplementaryPath: {b, c.S}, lti.LoadPath: {b, c.R},
		lti.ControlPath: {a, c.S}, lti.ReferencePath: {b, c.T}, lti.CommandPath: {a, c.T},
	}[path]
	num := product(weight.Num, ends[0], ends[1])
	prompt, late := product(weight.Den, a, c.R), product(weight.Den, b, c.S)
	switch {
	case hasDelay(g):
		return axis.NewQuotient(num, prompt, late, g.Delay)
	case p.variable.Discrete():
		return axis.NewRational(num, prompt.Add(late), p.timeUnit(), meter)
	}
	return axis.New(num, prompt.Add(late), nil, meter)
}
