package diophantine

import (
	"errors"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

var errCommonFactor = errors.New("diophantine: internal error: the placement's equation has a common factor")

// solve returns the controller, once it is proved to give the plant the characteristic
// polynomial char.
func (eq *placement) solve(plant lti.TF, char poly.Poly) (lti.RST, error) {
	if rawpoly.Delayed(eq.a, eq.b, eq.poles) {
		return eq.solveDelayed(plant, char)
	}
	x, y, ok := rawpoly.Solve(eq.v, eq.a, eq.b, eq.poles)
	if !ok {
		return lti.RST{}, errCommonFactor
	}
	s := eq.inS.Mul(y)
	return verified(lti.Loop{Plant: plant, Controller: lti.RST{R: eq.inR.Mul(x), S: s, T: s}}, char)
}

// solveDelayed is solve for a long dead time. S then has few terms, and nearly all the work
// is in writing R, so that is done once.
func (eq *placement) solveDelayed(plant lti.TF, char poly.Poly) (lti.RST, error) {
	y, ok := rawpoly.DelayedY(eq.v, eq.a, eq.b, eq.poles)
	if !ok {
		return lti.RST{}, errCommonFactor
	}
	return completed(plant, eq.inS.Mul(y), char)
}

// completed returns the controller with this S, and R = (char - B S)/A. It proves what
// [verified] does: that the division leaves no remainder is the identity A R + B S = char.
func completed(plant lti.TF, s, char poly.Poly) (lti.RST, error) {
	r, exact := rawpoly.Quo(char.Sub(plant.Num.Mul(s)), plant.Den)
	c := lti.RST{R: r, S: s, T: s}
	if !exact || !realizable(&plant, &c) {
		return lti.RST{}, errSelfCheck
	}
	return c, nil
}
