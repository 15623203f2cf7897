package tune

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/shaping"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// Past these orders float64 cannot follow a polynomial along the axis, and a verdict takes too long.
const maxShapeOrder, maxShapePlantOrder = 30, 200

// maxShapeSamples keeps each verdict on a sampled plant, with its delay, to about a second.
const maxShapeSamples = 5000

// shaping checks a form, and returns the search for it, in s or z.
func (p problem) shaping(form Form) (shaping.Problem, error) {
	out := shaping.Problem{Discrete: p.variable.Discrete(), Order: form.Order}
	if form.Order < 0 || form.Order > maxShapeOrder {
		return out, fmt.Errorf("tune: Order is %d, but must be from 0 to %d", form.Order, maxShapeOrder)
	}
	out.Period, _ = p.timeUnit().Float64()
	for i, g := range p.plants {
		if err := checkShapePlant(g.ToZ()); err != nil {
			return out, fmt.Errorf("tune: Plants[%d]: %w", i, err)
		}
		out.Plants = append(out.Plants, g.ToZ())
	}
	for _, l := range p.limits {
		if err := checkShapeOrder(l.Weight); err != nil {
			return out, fmt.Errorf("tune: %s: the weight: %w", l.name, err)
		}
		out.Limits = append(out.Limits, shaping.Limit{Path: l.Path, Max: l.Max, Weight: l.Weight.ToZ(), Band: l.Band})
	}
	var err error
	if out.InR, err = p.fixedFactor("InternalModel", form.InternalModel, form.Order); err != nil {
		return out, err
	}
	if out.InS, err = p.fixedFactor("Notch", form.Notch, form.Order); err != nil {
		return out, err
	}
	if leadingDelay(form.InternalModel) > 0 {
		return out, errors.New("tune: InternalModel has a factor z^-1, and an R with that factor is not causal")
	}
	out.RollOff = leadingDelay(form.Notch)
	if common := poly.GCD(out.InR, out.InS); !routh.Stable(common) {
		return out, fmt.Errorf("tune: InternalModel and Notch share the factor %.6g, which would be an unstable mode of every loop", common)
	}
	out.Start, err = p.start(form.Start, out)
	return out, err
}

// checkShapePlant is checkShapeOrder for a plant in s or z, but for its whole samples of delay, which the search
// takes as a phase.
func checkShapePlant(g lti.TF) error {
	if g.Var().Discrete() {
		if order := g.Den.Degree(); order > maxShapeSamples {
			return fmt.Errorf("its order is %d with its delay, but Shape takes at most %d", order, maxShapeSamples)
		}
		g.Den = withoutShift(g.Den)
	}
	return checkShapeOrder(g)
}

func checkShapeOrder(g lti.TF) error {
	if order := max(g.Num.Degree(), g.Den.Degree()); order > maxShapePlantOrder {
		return fmt.Errorf("its order is %d, but Shape takes at most %d", order, maxShapePlantOrder)
	}
	return nil
}

// fixedFactor checks a factor of R or S, and returns it monic, in s or z.
func (p problem) fixedFactor(name string, f poly.Poly, order int) (poly.Poly, error) {
	switch {
	case f.Degree() < 1:
		return rawpoly.One(), nil
	case !p.fits(f.Var()):
		return f, fmt.Errorf("tune: mixed variables: %s is in %s, and the plants in %s", name, f.Var(), p.variable)
	case f.Degree() > order:
		return f, fmt.Errorf("tune: %s has degree %d, but Order, which includes it, is %d; raise Order", name, f.Degree(), order)
	}
	return f.ToZ().Monic(), nil
}

// fits reports whether a part of a Form may be in the variable.
func (p problem) fits(v poly.Var) bool {
	return v == "" || v == p.variable || v.Discrete() && p.variable.Discrete()
}

// leadingDelay returns how many factors z^-1 a polynomial has.
func leadingDelay(f poly.Poly) int {
	if f.Var() != poly.ZInv {
		return 0
	}
	return f.Degree() - f.ToZ().Degree()
}

// start checks Form.Start against the rest of the form, and returns it in s or z, with T = S.
func (p problem) start(c lti.RST, form shaping.Problem) (lti.RST, error) {
	if c.R.IsZero() && c.S.IsZero() {
		return lti.RST{}, nil
	}
	v, err := poly.CommonVar(c.R, c.S)
	switch {
	case err != nil:
		return c, fmt.Errorf("tune: the R and S of Start are in %w", err)
	case c.R.IsZero():
		return c, errors.New("tune: the R of Start is zero; leave all of Start zero to have the design find its own")
	case !p.fits(v):
		return c, fmt.Errorf("tune: mixed variables: Start is in %s, and the plants in %s", v, p.variable)
	}
	c = lti.RST{R: c.R, S: c.S, T: c.S}.ToZ()
	switch {
	case !c.Proper():
		return c, errors.New("tune: Start is not proper; give a derivative its filter")
	case c.R.Degree() > form.Order:
		return c, fmt.Errorf("tune: Start has order %d, but Order is %d; raise Order", c.R.Degree(), form.Order)
	case !divides(form.InR, c.R):
		return c, errors.New("tune: InternalModel is not a factor of the R of Start; give a Start of this form, or none")
	case !divides(form.InS, c.S) || !c.S.IsZero() && c.S.Degree()+form.RollOff > c.R.Degree():
		return c, errors.New("tune: Notch is not a factor of the S of Start; give a Start of this form, or none")
	}
	return c, nil
}

func divides(factor, p poly.Poly) bool {
	_, rest := p.QuoRem(factor)
	return rest.IsZero()
}
