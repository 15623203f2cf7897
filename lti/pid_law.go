package lti

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// RST returns the controller with these gains, in s, z or z^-1, with T = S. It is the
// inverse of [RST.PID]. A nil gain is 0.
//
// In s, R is s (Tf s + 1), without the integrator if Ki is 0 and without the filter if Kd
// is 0, so R and S have no common factor. In z and z^-1, s is replaced by the backward
// difference (1 - z^-1)/period, and the coefficient of u(k) is made 1. With a nil period
// the gains are per sample. The period must be nil in s.
func (k PID) RST(v poly.Var, period *big.Rat) (RST, error) {
	one := big.NewRat(1, 1)
	return k.law(v, period, one, one)
}

// WeightSetPoint returns the PID controller c with the T that weights the reference by b in
// the proportional term, and by d in the derivative. (The literature calls d "c".) The law is
//
//	u = Kp (b r - y) + Ki/s (r - y) + Kd s/(Tf s + 1) (d r - y),
//
// in the gains that [RST.PID] gives for c. R and S stay as they are, and so do the loop's
// stability, robustness and response to a load. A b below 1 lessens the overshoot after a step
// in r, and a d of 0 spares u the derivative's kick. Weights of 1 give T = S.
//
// Without an integral term, b also scales the steady state. If c is not a P, PI, PD or PID
// controller, the error wraps [ErrNotPID].
func (c RST) WeightSetPoint(b, d *big.Rat) (RST, error) {
	if b == nil || d == nil {
		return RST{}, errors.New("lti: a set-point weight is nil; give 1 to keep the reference in its term, or 0 to leave it out")
	}
	// The period scales Ki, Kd and Tf, but not the three terms, so gains per sample serve.
	k, err := c.PID(nil)
	if err != nil {
		return RST{}, err
	}
	v, _ := poly.CommonVar(c.R, c.S, c.T)
	if v == "" {
		return RST{c.R, c.S, c.S.Scale(b)}, nil // a plain gain
	}
	weighted, err := k.law(v, nil, b, d)
	if err != nil {
		return RST{}, err
	}
	// T takes the scale, and any factor, that c.R and c.S have in common.
	common, _ := c.R.QuoRem(weighted.R)
	return RST{c.R, c.S, weighted.T.Mul(common)}, nil
}

// law returns the controller in v that weights the reference by b in the proportional term,
// and by d in the derivative.
func (k PID) law(v poly.Var, period, b, d *big.Rat) (RST, error) {
	s, err := derivative(v, period)
	if err != nil {
		return RST{}, err
	}
	one := poly.Constant(big.NewRat(1, 1))
	integrator, filter := one, one
	if orZero(k.Ki).Sign() != 0 {
		integrator = s
	}
	if orZero(k.Kd).Sign() != 0 {
		filter = s.Scale(orZero(k.Tf)).Add(one)
	}

	// The three terms, over their common denominator r.
	r := integrator.Mul(filter)
	pTerm := r.Scale(orZero(k.Kp))
	iTerm := filter.Scale(orZero(k.Ki))
	dTerm := s.Mul(integrator).Scale(orZero(k.Kd))
	feedback := pTerm.Add(iTerm).Add(dTerm)
	forward := pTerm.Scale(b).Add(iTerm).Add(dTerm.Scale(d))

	scale := big.NewRat(1, 1)
	if v.Discrete() {
		if r.Coeff(0).Sign() == 0 {
			return RST{}, fmt.Errorf("lti: %w: Tf is %s, minus the period, which puts the filter's pole at infinity", errNotCausal, decimal.Brief(k.Tf))
		}
		scale.Inv(r.Coeff(0))
	}
	finish := func(p poly.Poly) poly.Poly { return rawpoly.Named(p.Scale(scale), s.Var()) }
	law := RST{finish(r), finish(feedback), finish(forward)}
	if v == poly.Z {
		return law.ToZ(), nil
	}
	return law, nil
}

// derivative returns what s stands for in a [PID]: itself, or a polynomial in z^-1.
func derivative(v poly.Var, period *big.Rat) (poly.Poly, error) {
	switch {
	case v == poly.S && period != nil:
		return poly.Poly{}, errors.New("lti: a controller in s is continuous, and has no sampling period; give nil, or ask for it in z")
	case v == poly.S:
		return poly.Ascending(poly.S, 0.0, 1.0)
	case v != poly.Z && v != poly.ZInv:
		return poly.Poly{}, fmt.Errorf("lti: a PID controller is in s, z or z^-1, not in %q", string(v))
	case period == nil:
		period = big.NewRat(1, 1)
	}
	if err := requirePositive("sampling period", period); err != nil {
		return poly.Poly{}, refused(err)
	}
	rate := new(big.Rat).Inv(period)
	return poly.Ascending(poly.ZInv, rate, new(big.Rat).Neg(rate))
}
