package diophantine

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/refinement"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// This file takes the optimum of a [regulation] back to the user's terms: the controller with its
// options and its T, the factors, and the variances.

// restored returns c in the user's variable.
func (p regulation) restored(c lti.RST) lti.RST {
	if p.variable == poly.Z {
		return c.ToZ()
	}
	return c
}

// controller puts the options back into the optimum, and adds T.
func (p regulation) controller(best optimum, digits int) (lti.RST, error) {
	c := lti.RST{R: best.r.Mul(p.integrator), S: best.s.Mul(p.lag)}
	switch proper := c.Proper(); {
	case p.discrete() && !proper:
		return c, because(errIllPosed, "the optimum is ill-posed: it needs an infinite gain around the plant's direct term; raise Rho, or leave Direct unset")
	case !proper || !p.discrete() && p.plant.Den.Mul(c.R).Add(p.plant.Num.Mul(c.S)).Degree() < p.plant.Den.Degree()+c.R.Degree():
		return c, because(ErrImproper, "the optimal controller is improper, or its loop ill-posed: Noise has degree %d, so the measurement is free of noise "+
			"and the optimum differentiates it; give Noise degree %d or %d", p.noise.Degree(), p.order()-1, p.order())
	}
	c.T = p.feedforward(c, best, digits)
	return c, nil
}

// feedforward returns the T that gives unit static gain.
func (p regulation) feedforward(c lti.RST, best optimum, digits int) poly.Poly {
	rest := new(big.Rat)
	if p.discrete() {
		rest.SetInt64(1)
	}
	b := p.plant.Num.Eval(rest)
	if b.Sign() == 0 {
		return c.S
	}
	static := p.plant.Den.Mul(c.R).Eval(rest)
	integrates := static.Sign() == 0
	static.Quo(static, b).Add(static, c.S.Eval(rest))
	t := best.observer.Scale(new(big.Rat).Quo(static, best.observer.Eval(rest)))
	if best.exact {
		return t
	}
	// The constant term takes up the rounding, so that an integrator leaves no offset.
	if !integrates {
		static = decimal.Round(static, digits)
	}
	t = refinement.Rounded(t, digits)
	return t.Add(poly.Constant(static.Sub(static, t.Eval(rest))))
}

// lostInFeedforward returns how many digits of R and S cancel on the way to T. In
// discrete time T(1) is a sum of their coefficients, and T(0) of its own.
func (p regulation) lostInFeedforward(c lti.RST) int {
	one := big.NewRat(1, 1)
	b, static := p.plant.Num.Eval(one), c.T.Eval(one)
	if !p.discrete() || b.Sign() == 0 || static.Sign() == 0 || c.T.Coeff(0).Sign() == 0 {
		return 0
	}
	terms := rawpoly.SumOfSizes(c.S)
	if p.integrator.Degree() == 0 {
		terms.Add(terms, rawpoly.SumOfSizes(c.R.Scale(new(big.Rat).Quo(p.plant.Den.Eval(one), b))))
	}
	terms.Quo(terms, static).Mul(terms, rawpoly.SumOfSizes(c.T))
	return decimal.Magnitude(terms.Quo(terms, c.T.Coeff(0)))
}

// allPoles returns the spectral factor with the hidden modes. They go in before the
// rounding, where the limit on the order allows, since the product's terms can cancel.
func (p regulation) allPoles(digits int) (poly.Poly, error) {
	if max(p.a.Degree(), p.b.Degree())+p.hidden.Degree() <= maxSpectralOrder {
		p.a, p.b, p.hidden = p.a.Mul(p.hidden), p.b.Mul(p.hidden), rawpoly.One()
	}
	poles, _, err := p.poles(digits)
	return poles.Mul(p.hidden), err
}

// reported returns the factors as an [LQGDesign] has them.
func (p regulation) reported(poles, noise poly.Poly) (poly.Poly, poly.Poly) {
	poles = rawpoly.Normalized(poles)
	if p.variable != poly.Z {
		return poles, noise
	}
	padded := func(q poly.Poly) poly.Poly {
		return rawpoly.Reversed(q, poly.Z, max(q.Degree(), p.plant.Den.Degree()+p.integrator.Degree(), p.plant.Num.Degree()))
	}
	return padded(poles), padded(noise)
}

// report fills in the factors and the variances of the design, whose controller
// is c in the problem's own variable.
func (p regulation) report(d *LQGDesign, c lti.RST) error {
	poles, err := p.allPoles(p.digits + lqgGuard)
	if err != nil {
		return err
	}
	noise, _, err := p.innovations(p.digits + lqgGuard)
	if err != nil {
		return err
	}
	d.Poles, d.Noise = p.reported(poles, noise)
	// The user's C has the same spectrum, and is not rounded. But the white part
	// of a continuous y is a multiple of the innovations.
	white := !p.discrete() && noise.Degree() == p.order()
	if !white {
		noise = p.noise
	}
	char := p.plant.Den.Mul(c.R).Add(p.plant.Num.Mul(c.S))
	r, _ := c.R.QuoRem(p.integrator)
	y, u := lti.TF{Num: noise.Mul(r), Den: char}, lti.TF{Num: noise.Mul(c.S), Den: char}
	if white {
		_, y.Num = y.Num.QuoRem(char)
	}
	if p.discrete() { // even where they are constants
		y.Period, u.Period = big.NewRat(1, 1), big.NewRat(1, 1)
	}
	var errY, errU error
	d.OutputVariance, errY = y.Variance()
	d.InputVariance, errU = u.Variance()
	if err := errors.Join(errY, errU); err != nil {
		return fmt.Errorf("diophantine: internal error: %w", err)
	}
	d.Cost = new(big.Rat).Mul(p.rho, d.InputVariance)
	d.Cost.Add(d.Cost, d.OutputVariance)
	return nil
}
