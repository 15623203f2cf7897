package lti

import (
	"cmp"
	"fmt"

	"github.com/bezout/bezout/internal/multivar/qring"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/text/ringtext"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

// NewFamily returns the characteristic polynomial of a plant under negative
// feedback from a controller with named gains:
//
//	(k1*s + k2)/(s + k3)
//	kp + ki/s + kd*s
//	k/(1 - z^-1)
//
// Nothing written both above and below the line is cancelled. A discrete loop
// gives a family in z.
//
// The gains are the family's parameters, in the order given. If none are given,
// they are the names in the text, in the order in which they appear. Giving them
// catches a misspelt name, and lets k1s stand for k1*s.
func NewFamily(plant TF, controller string, gains ...string) (routh.Family, error) {
	v, err := plant.familyVar()
	if err != nil {
		return routh.Family{}, err
	}
	c, err := rewrite("controller", controller, gains)
	if err != nil {
		return routh.Family{}, err
	}
	if err := c.checkPeriod(plant.Period); err != nil {
		return routh.Family{}, err
	}
	r, err := familyRing(v, gains, c.String())
	if err != nil {
		return routh.Family{}, err
	}
	g, err := plant.inRing(r)
	if err != nil {
		return routh.Family{}, err
	}
	return c.closeLoop(r, g)
}

// familyVar checks a plant for a family, and returns the family's variable, or "" if the
// plant leaves it open.
func (g TF) familyVar() (poly.Var, error) {
	if err := g.check(); err != nil {
		return "", fmt.Errorf("lti: the plant: %w", err)
	}
	switch {
	case g.delayed():
		return "", deadTime("cannot form the family",
			"for one gain use TF.StableGains, and for more first call Discretize or Pade on the plant")
	case g.dynamic():
		return g.ToZ().Var(), nil
	case g.Period != nil:
		return poly.Z, nil
	}
	return "", nil
}

// inRing returns a plant as a quotient in the ring of its family.
func (g TF) inRing(r *ring.Ring) (ringtext.Quotient, error) {
	g = g.ToZ()
	num, errNum := r.FromPoly(g.Num)
	den, errDen := r.FromPoly(g.Den)
	if err := cmp.Or(errNum, errDen); err != nil {
		return ringtext.Quotient{}, fmt.Errorf("lti: the plant: %w", err)
	}
	return ringtext.Quotient{Num: qring.Poly(num), Den: qring.Poly(den)}, nil
}

// ParseFamily is [NewFamily] for a plant that is written with names too, such as
// (q1*s + q0)/(s^2 + p1*s + p0). They are parameters like the gains, and by
// default come after them.
func ParseFamily(plant, controller string, parameters ...string) (routh.Family, error) {
	p, errPlant := rewrite("plant", plant, parameters)
	c, errController := rewrite("controller", controller, parameters)
	if err := cmp.Or(errPlant, errController, c.checkPeriod(p.Period)); err != nil {
		return routh.Family{}, err
	}
	r, err := familyRing(variableOf(p.String(), parameters), parameters, c.String(), p.String())
	if err != nil {
		return routh.Family{}, err
	}
	g, err := p.read(r)
	if err != nil {
		return routh.Family{}, err
	}
	return c.closeLoop(r, g)
}

var errIllPosed = fmt.Errorf("lti: %w for all parameters: its gain tends to -1 at high frequency", ErrIllPosed)

// closeLoop returns A R + B S, in a ring whose first variable is the loop's.
func closeLoop(r *ring.Ring, plant, c ringtext.Quotient) (routh.Family, error) {
	f := routh.Family{Var: poly.Var(r.Vars()[0])}
	degree := func(p qring.Poly) int { return ring.Poly(p).DegreeIn(string(f.Var)) }
	switch {
	case f.Var.Discrete() && degree(plant.Num) > degree(plant.Den):
		return routh.Family{}, because(ErrImproper, "lti: the plant is not causal: its numerator has the higher degree in z")
	case f.Var.Discrete() && degree(c.Num) > degree(c.Den):
		return routh.Family{}, because(ErrImproper, "lti: the controller is not causal: its numerator has the higher degree in z")
	}
	var ar, bs qring.Poly
	if err := work.Guard(func() { ar, bs = plant.Den.Mul(c.Den), plant.Num.Mul(c.Num) }); err != nil {
		return routh.Family{}, fmt.Errorf("lti: %w", err)
	}
	char := ar.Add(bs)
	if degree(char) < max(degree(ar), degree(bs)) {
		return routh.Family{}, errIllPosed
	}
	var err error
	f.Char, err = r.Convert(ring.Poly(char))
	return f, err
}
