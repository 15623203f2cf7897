package diophantine

import (
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// solve returns the controller, once it is proved to give the plant the characteristic
// polynomial char. The equation is in v, and its a and b are coprime.
func (eq placement) solve(v poly.Var, plant lti.TF, char poly.Poly) (lti.RST, error) {
	if rawpoly.Delayed(eq.a, eq.b, eq.poles) {
		return eq.solveDelayed(v, plant, char)
	}
	x, y, ok := rawpoly.Solve(v, eq.a, eq.b, eq.poles)
	if !ok {
		return lti.RST{}, errSelfCheck
	}
	s := eq.inS.Mul(y)
	return verified(lti.Loop{Plant: plant, Controller: lti.RST{R: eq.inR.Mul(x), S: s, T: s}}, char)
}

// solveDelayed is solve for a long dead time. S then has few terms, and nearly all the work
// is in writing R, so that is done once.
func (eq placement) solveDelayed(v poly.Var, plant lti.TF, char poly.Poly) (lti.RST, error) {
	y, ok := rawpoly.DelayedY(v, eq.a, eq.b, eq.poles)
	if !ok {
		return lti.RST{}, errSelfCheck
	}
	return completed(v, plant, eq.model, eq.inS.Mul(y), char)
}

// completed returns the controller with this S, and R = (char - B S)/A. It proves what
// [verified] does: that the division leaves no remainder is the identity A R + B S = char.
// R is not formed as a multiple of the internal model, so that is proved too.
func completed(v poly.Var, plant lti.TF, model, s, char poly.Poly) (lti.RST, error) {
	product := char.Sub(plant.Num.Mul(s))
	r, exact := rawpoly.Quo(product, plant.Den)
	c := lti.RST{R: r, S: s, T: s}
	if !exact || !realizable(v, &plant, &c) || !hasFactor(model, plant.Den, product) {
		return lti.RST{}, errSelfCheck
	}
	return c, nil
}

// hasFactor reports whether the model divides R, given A and the product A R ≠ 0. That has few
// terms, where R has one for each sample of the dead time.
//
// The powers of the variable are counted. The rest of the model divides R just if it divides A R
// together with all the roots that A shares with it, as an integrating plant does.
func hasFactor(model, a, product poly.Poly) bool {
	model, inModel := rawpoly.SplitOrigin(model)
	a, inA := rawpoly.SplitOrigin(a)
	// Each round but the last lowers the degree of a.
	divisor := model
	for shared := model; shared.Degree() > 0; {
		shared, a, _ = rawpoly.Cofactors(a, shared)
		divisor = divisor.Mul(shared)
	}
	return numerators(product).Valuation() >= inModel+inA && zpoly.DividesSparse(numerators(divisor), numerators(product))
}
