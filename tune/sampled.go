package tune

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// Implement returns a controller as a computer runs it, sampled and rounded, with the report of
// [Check] for those very coefficients. A broken spec is no error, so look at Met. Give the result
// to [lti.NewRunner] or [lti.RST.CSource] with the same precision, and they round no further.
//
// A continuous spec is first sampled by [Spec.Discretize], which says what is then proved. For one
// that is sampled already, period may be nil.
//
// A continuous controller, with its T, is sampled by Tustin's rule. That would ring for a pole p with
// |p| ≥ 2/period, such as that of a derivative with a short filter or none, and then the whole controller
// is sampled by the backward difference. A controller in z or z^-1 is taken to have this period, and is
// only rounded, by [lti.RST.Round]. The result is in the variable of the sampled plants.
//
// A design that is best in continuous time sits on its limit, and the hold's lag of half a sample
// usually takes it over. Design for the sampled spec instead: give the result of [Spec.Discretize]
// to [PI], [PID] or [Shape], and their controller to Implement.
//
// A shorter period is not always better. The integral gain is the small sum of large coefficients, which
// float32 may lose, and the report shows it. Each sample of dead time adds one to the loop's order.
func Implement(spec Spec, c lti.RST, period *big.Rat, precision lti.Precision) (lti.RST, Report, error) {
	p, err := spec.sampledProblem(period)
	if err != nil {
		return lti.RST{}, Report{}, err
	}
	if period == nil {
		period = p.period
	}
	c, err = sampledController(c, period)
	if err != nil {
		return lti.RST{}, Report{}, err
	}
	c = c.ToZInv()
	if p.variable == poly.Z {
		c = c.ToZ()
	}
	c, err = c.Round(precision)
	if err != nil {
		return lti.RST{}, Report{}, fmt.Errorf("tune: %w", err)
	}
	report, err := p.check(c)
	if err != nil {
		return lti.RST{}, Report{}, err
	}
	return c, report, nil
}

// sampledProblem checks s, and samples it unless it is sampled already.
func (s Spec) sampledProblem(period *big.Rat) (problem, error) {
	p, err := s.problem()
	if err != nil {
		return problem{}, err
	}
	if !p.variable.Discrete() {
		sampled, err := s.Discretize(period)
		if err != nil {
			return problem{}, err
		}
		return sampled.problem()
	}
	switch {
	case period == nil:
		return p, nil
	case p.period != nil && !samePeriod(period, p.period):
		return problem{}, fmt.Errorf("tune: mixed periods: the plants have %s, and the call gives %s", periodText(p.period), periodText(period))
	}
	return p, checkPeriod(period)
}

func checkPeriod(period *big.Rat) error {
	switch {
	case period == nil:
		return errors.New("tune: the sampling period is missing; give a positive one")
	case period.Sign() <= 0:
		return fmt.Errorf("tune: the sampling period is %s, but must be positive", decimal.Brief(period))
	}
	return nil
}

// sampledController returns c in z or z^-1.
func sampledController(c lti.RST, period *big.Rat) (lti.RST, error) {
	v, err := lawVariable(c)
	switch {
	case err != nil:
		return lti.RST{}, err
	case v.Discrete():
		return c, nil
	case max(c.R.Degree(), c.S.Degree(), c.T.Degree()) == 0: // a gain is the same at any period
		return lti.RST{R: rawpoly.Named(c.R, poly.Z), S: rawpoly.Named(c.S, poly.Z), T: rawpoly.Named(c.T, poly.Z)}, nil
	}
	if err := checkPeriod(period); err != nil {
		return lti.RST{}, err
	}
	rule, err := quietRule(c, period)
	if err != nil {
		return lti.RST{}, fmt.Errorf("tune: the controller: %w", err)
	}
	// Discretize cancels nothing. The backward difference adds poles at z = 0 to an improper
	// quotient, but those vanish in z^-1, where the two have the same denominator.
	var paths [2]lti.TF
	for i, num := range [...]poly.Poly{c.S, c.T} {
		path, err := lti.TF{Num: num, Den: c.R}.Discretize(lti.Sampling{Period: period, Method: rule})
		if err != nil {
			return lti.RST{}, fmt.Errorf("tune: sampling the controller: %w", err)
		}
		paths[i] = path.ToZInv()
	}
	return lti.RST{R: paths[0].Den, S: paths[0].Num, T: paths[1].Num}, nil
}

// quietRule returns Tustin's rule unless that would ring. It maps |s| < 2/period to the
// right half of the z plane, and the pole at infinity of an improper controller to z = -1.
func quietRule(c lti.RST, period *big.Rat) (lti.Method, error) {
	slow, err := routh.Disc(new(big.Rat), new(big.Rat).Quo(big.NewRat(2, 1), period))
	if err != nil {
		return 0, err
	}
	poles, err := slow.Count(c.R)
	if err != nil {
		return 0, err
	}
	if c.Proper() && poles.Inside == c.R.Degree() {
		return lti.Tustin, nil
	}
	return lti.BackwardEuler, nil
}
