package diophantine

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A regulation is an [LQGSpec] that has been checked, in s or z^-1.
//
// Its options are folded into the plant: the integrator into the denominator, and
// the lag of a controller without a direct term into the numerator. That plant is
// (hidden b)/(hidden a), with a and b coprime.
type regulation struct {
	variable        poly.Var // the user's
	plant           lti.TF   // without the options
	integrator, lag poly.Poly
	a, b, hidden    poly.Poly
	x, y            poly.Poly // a x + b y = 1, unless the delay is kept apart
	noise           poly.Poly // zero for the default of continuous time
	rho             *big.Rat
	digits          int
	fullOrder       int // of Plant and Noise as given, with the delay
}

func (p regulation) discrete() bool { return p.variable.Discrete() }

// problem checks the spec.
func (spec LQGSpec) problem() (p regulation, err error) {
	if err := checkPlant(spec.Plant, spec.Region, field{"Noise", spec.Noise}); err != nil {
		return p, err
	}
	one := rawpoly.One()
	p = regulation{
		variable: spec.variable(), plant: spec.Plant.ToZInv(), integrator: one, lag: one,
		noise: spec.Noise, rho: new(big.Rat), digits: spec.Digits,
	}
	if spec.Rho != nil {
		p.rho.Set(spec.Rho)
	}
	p.fullOrder = max(spec.Plant.Den.Degree(), spec.Plant.Num.Degree(), spec.Noise.Degree())
	order := p.fullOrder
	if p.discrete() {
		order = max(p.plant.Den.Degree(), undelayed(p.plant.Num).Degree(), undelayed(orOne(p.noise)).Degree())
	}
	switch {
	case order > maxLQGOrder:
		return p, errLQGOrder(order)
	case spec.Digits < 0 || spec.Digits > maxLQGDigits:
		return p, fmt.Errorf("diophantine: Digits is %d, but must be from 1 to %d, or 0 for %d", spec.Digits, maxLQGDigits, lqgDigits)
	case p.rho.Sign() < 0:
		return p, fmt.Errorf("diophantine: Rho is %s, but the weight of u² cannot be negative", decimal.Brief(p.rho))
	case p.rho.Sign() == 0 && !p.discrete():
		return p, because(ErrImproper, "Rho must be positive in continuous time, where minimum variance needs an infinite gain")
	case spec.Digits == 0:
		p.digits = lqgDigits
	}
	if _, _, _, err := reducePlant(spec.Plant, one, one, spec.Region); err != nil {
		return p, err
	}
	inner := p.variable
	if p.discrete() {
		inner, p.noise = poly.ZInv, undelayed(orOne(p.noise))
		if !spec.Direct {
			p.lag = unitDelay
		}
	}
	if spec.Integral {
		p.integrator = StepModel(inner)
		if inner != poly.ZInv {
			p.integrator = rawpoly.Named(p.integrator, inner)
		}
		if poly.GCD(p.integrator, p.plant.Num).Degree() > 0 {
			return p, blame(StepModel(p.variable), ErrNoSolution, "integral action is impossible: the plant blocks constant inputs with %s", roots("zero", p.integrator))
		}
	}
	p.hidden, p.a, p.b = rawpoly.Cofactors(p.plant.Den.Mul(p.integrator), p.plant.Num.Mul(p.lag))
	if d, ok := p.delayed(); ok {
		err = d.checkCost(p.digits)
	} else {
		err = p.checkCost()
	}
	if err != nil {
		return p, err
	}
	return p, p.checkSpectra(spec)
}

func errLQGOrder(order int) error {
	return fmt.Errorf("diophantine: Plant and Noise have order %d, past the limit of %d for LQG, which only a dead time may exceed", order, maxLQGOrder)
}

// checkSpectra refuses the noise, and the zeros, for which there is no optimum.
func (p regulation) checkSpectra(spec LQGSpec) error {
	if err := offBoundary(p.noise, spec.Noise, "Noise, %s, has a root on the stability boundary, which would be a pole of the optimal loop; move it slightly inside"); err != nil {
		return err
	}
	if p.rho.Sign() == 0 {
		const format = "the plant's numerator, %s, has a zero on the stability boundary, which minimum variance would make a pole of the loop; choose a positive Rho"
		if err := offBoundary(undelayed(p.b), spec.Plant.Num, format); err != nil {
			return err
		}
	}
	switch n := p.order(); {
	case p.discrete():
	case p.noise.Degree() > n:
		return because(ErrImproper, "Noise has degree %d, so y would hold derivatives of white noise; it can have at most %d", p.noise.Degree(), n)
	case p.b.Degree() == p.a.Degree() && (p.noise.IsZero() || p.noise.Degree() == n):
		return because(errIllPosed, "the optimum is ill-posed: the plant has a direct term and y holds white noise, which the controller would feed back; "+
			"add the actuator's lag to the plant, ask for Integral, or give Noise a lower degree than the plant's")
	}
	return nil
}

// order returns the degree of A, with the integrator.
func (p regulation) order() int { return p.a.Degree() + p.hidden.Degree() }

// variable returns that of the spec. A constant plant is discrete if it has a period.
func (spec LQGSpec) variable() poly.Var {
	v, _ := poly.CommonVar(spec.Plant.Num, spec.Plant.Den, spec.Noise)
	switch {
	case spec.Plant.Period != nil && !v.Discrete() && spec.Noise.Degree() <= 0:
		return poly.Z
	case v == "":
		return poly.S
	}
	return v
}

// offBoundary refuses a p with a root on the stability boundary. The format takes p
// as the user gave it.
func offBoundary(p, given poly.Poly, format string) error {
	if p.IsZero() {
		return nil
	}
	counts, err := routh.Count(p)
	if err == nil && counts.Boundary > 0 {
		return blame(given, ErrBoundary, format, rawpoly.Brief(given))
	}
	return refused(err)
}

// undelayed returns the discrete p ≠ 0 in z^-1, shifted to have a constant term.
func undelayed(p poly.Poly) poly.Poly { return p.ToZ().ToZInv() }
