package tune

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// A Limit asks that |Weight · Path| ≤ Max throughout Band. The zero Weight is 1, and the
// zero Band is every frequency.
//
// Only the weight's magnitude counts. It may be improper or unstable, and may have a pole on
// the axis where the path has a zero: 1/s on the sensitivity bounds the error after a ramp.
type Limit struct {
	Path   lti.Path
	Max    *big.Rat
	Weight lti.TF
	Band   lti.Band
}

// A Spec asks that the loop with each of Plants is stable and keeps every limit. The plants
// are in one variable and have one Period. Continuous ones may have dead times.
type Spec struct {
	Plants []lti.TF
	Ms, Mt *big.Rat // limits on the whole of OutputPath and ComplementaryPath; nil for none
	Limits []Limit
}

// A problem is a Spec that has been checked. It shares numbers with the Spec, and changes none.
type problem struct {
	plants   []lti.TF
	limits   []limit  // Ms, Mt and then Limits, as far as they are given
	variable poly.Var // never empty
	period   *big.Rat // nil in continuous time, and where it is not known
}

// A limit is a Limit whose Weight is not the zero TF, with the name of its field in the Spec.
type limit struct {
	Limit
	name  string // "Ms", "Mt" or "Limits[2]"
	asked lti.TF // the Weight as the Spec has it
}

// problem checks s.
func (s Spec) problem() (problem, error) {
	p, err := newProblem(s.Plants)
	if err != nil {
		return problem{}, err
	}
	if s.Ms != nil {
		p.limits = append(p.limits, limit{Limit: Limit{Path: lti.OutputPath, Max: s.Ms}, name: "Ms"})
	}
	if s.Mt != nil {
		p.limits = append(p.limits, limit{Limit: Limit{Path: lti.ComplementaryPath, Max: s.Mt}, name: "Mt"})
	}
	for i, l := range s.Limits {
		p.limits = append(p.limits, limit{Limit: l, name: fmt.Sprintf("Limits[%d]", i), asked: l.Weight})
	}
	for i := range p.limits {
		l := &p.limits[i]
		if l.Weight.Equal(lti.TF{}) {
			one := poly.Constant(big.NewRat(1, 1))
			l.Weight = lti.TF{Num: one, Den: one}
		}
		if err := p.checkLimit(l.Limit); err != nil {
			return problem{}, fmt.Errorf("tune: %s: %w", l.name, err)
		}
	}
	return p, nil
}

// newProblem checks the plants, and returns their problem without limits.
func newProblem(plants []lti.TF) (problem, error) {
	if len(plants) == 0 {
		return problem{}, errors.New("tune: the spec has no plant; give at least one in Plants")
	}
	p := problem{plants: plants, period: plants[0].Period}
	first := 0 // the first plant that has a variable
	for i, g := range plants {
		if err := g.Validate(); err != nil {
			return problem{}, fmt.Errorf("tune: Plants[%d]: %w", i, err)
		}
		v := variableOf(g)
		if p.variable == "" {
			p.variable, first = v, i
		}
		if v != "" && v != p.variable {
			return problem{}, fmt.Errorf("tune: the plants have mixed variables: Plants[%d] is in %s, and Plants[%d] in %s; %s",
				first, p.variable, i, v, conversions)
		}
		if !samePeriod(g.Period, p.period) {
			return problem{}, fmt.Errorf("tune: the plants have mixed periods: Plants[0] has %s, and Plants[%d] has %s",
				periodText(p.period), i, periodText(g.Period))
		}
	}
	if p.variable == "" { // the plants are plain gains
		p.variable = poly.S
		if p.period != nil {
			p.variable = poly.Z
		}
	}
	return p, nil
}

const conversions = "convert with TF.Discretize, TF.ToZ or TF.ToZInv"

// variableOf is TF.Var, but s for a gain with a dead time.
func variableOf(g lti.TF) poly.Var {
	if g.Var() == "" && hasDelay(g) {
		return poly.S
	}
	return g.Var()
}

func hasDelay(g lti.TF) bool { return g.Delay != nil && g.Delay.Sign() != 0 }

func samePeriod(a, b *big.Rat) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Cmp(b) == 0
}

func periodText(period *big.Rat) string {
	if period == nil {
		return "no period"
	}
	return "the period " + decimal.Brief(period)
}

func (p problem) checkLimit(l Limit) error {
	switch {
	case l.Path < lti.OutputPath || l.Path > lti.CommandPath:
		return fmt.Errorf("the path is %d, but must be one of lti.OutputPath to lti.CommandPath", int(l.Path))
	case l.Max == nil:
		return errors.New("Max is nil, but must be a positive number") //nolint:staticcheck // Max is the field's name
	case l.Max.Sign() <= 0:
		return fmt.Errorf("the limit is %s, but must be positive: it is a ratio, not decibels", decimal.Brief(l.Max))
	}
	if err := p.checkWeight(l.Weight); err != nil {
		return err
	}
	return p.checkBand(l.Band)
}

func (p problem) checkWeight(w lti.TF) error {
	if err := w.Validate(); err != nil {
		return fmt.Errorf("the weight: %w", err)
	}
	v := variableOf(w)
	switch {
	case w.Num.IsZero():
		return errors.New("the weight is 0, which limits nothing; leave it out for a weight of 1")
	case v != "" && v != p.variable:
		return fmt.Errorf("mixed variables: the weight is in %s, and the plants in %s; %s", v, p.variable, conversions)
	case w.Period != nil && !samePeriod(w.Period, p.period):
		return fmt.Errorf("mixed periods: the weight has %s, and the plants have %s", periodText(w.Period), periodText(p.period))
	}
	return nil
}

func (p problem) checkBand(b lti.Band) error {
	switch {
	case math.IsNaN(b.From) || math.IsNaN(b.To) || b.From < 0 || b.To < 0 || math.IsInf(b.From, 0):
		return fmt.Errorf("the band is from %g to %g, but frequencies are numbers from 0 up", b.From, b.To)
	case b.To != 0 && b.To < b.From:
		return fmt.Errorf("the band from %g to %g is empty; From must not exceed To", b.From, b.To)
	case b.From > p.nyquist()*(1+axis.NyquistSlack):
		return fmt.Errorf("the band is empty: it starts at %g, above the Nyquist frequency %g", b.From, p.nyquist())
	}
	return nil
}

// nyquist returns about the highest frequency, which is +Inf in continuous time.
func (p problem) nyquist() float64 {
	if !p.variable.Discrete() {
		return math.Inf(1)
	}
	period, _ := p.timeUnit().Float64()
	return math.Pi / period
}

// timeUnit returns the period, or 1 where there is none.
func (p problem) timeUnit() *big.Rat {
	if p.period == nil {
		return big.NewRat(1, 1)
	}
	return p.period
}
