package diophantine

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// errDeadTime refuses a continuous dead time, for which there is no polynomial equation.
var errDeadTime = fmt.Errorf("%w; sample with TF.Discretize and design in z, or design on TF.Pade's approximant; "+
	"a Padé model's verdict is not the plant's, so prove the loop that has the dead time with Loop.Stable", lti.ErrDeadTime)

// A field is a polynomial of a spec, with its name for messages.
type field struct {
	name string
	poly.Poly
}

// withoutCommonDelay takes a power of z^-1 out of both parts of g. That is no hidden mode: it only
// writes the plant's equation for an earlier sample.
func withoutCommonDelay(g lti.TF) lti.TF {
	num, den := numerators(g.Num), numerators(g.Den)
	if len(num) == 0 || len(den) == 0 || g.Num.Var() != poly.ZInv || g.Den.Var() != poly.ZInv {
		return g
	}
	if delay := min(num.Valuation(), den.Valuation()); delay > 0 {
		g.Num, g.Den = rawpoly.Rearranged(g.Num, num[delay:]), rawpoly.Rearranged(g.Den, den[delay:])
	}
	return g
}

// checkPlant refuses a plant that no design can take, fields in another variable,
// and a region that does not suit it.
func checkPlant(g lti.TF, wanted routh.Region, fields ...field) error {
	if g.Num.IsZero() && g.Den.IsZero() {
		return errors.New("diophantine: Plant is not set: its numerator and denominator are zero")
	}
	if err := g.Validate(); err != nil {
		return fmt.Errorf("diophantine: Plant: %w", err)
	}
	switch {
	case g.Num.IsZero():
		return errors.New("diophantine: the plant is zero, so its input has no effect")
	case g.Delay != nil && g.Delay.Sign() != 0:
		return fmt.Errorf("diophantine: Plant: %w", errDeadTime)
	case g.Var() == poly.ZInv && g.Den.Coeff(0).Sign() == 0:
		return because(ErrImproper, "the plant is improper (not causal): its denominator in z^-1 has no constant term")
	case !g.Proper():
		return because(ErrImproper, "the plant is improper: its numerator has degree %d, and its denominator only %d", g.Num.Degree(), g.Den.Degree())
	}
	first := field{"Plant", g.Den}
	if g.Den.Degree() == 0 {
		first.Poly = g.Num
	}
	for _, f := range fields {
		if _, err := poly.CommonVar(first.Poly, f.Poly); err != nil {
			return fmt.Errorf("diophantine: %s and %s are in %w", first.name, f.name, err)
		}
		if first.Degree() <= 0 {
			first = f
		}
	}
	return checkRegion(wanted, first.Var())
}

// reducePlant returns the plant's denominator over alpha and its numerator over
// beta, both without the hidden modes that they then still share.
func reducePlant(g lti.TF, alpha, beta poly.Poly, region routh.Region) (a, b, hidden poly.Poly, err error) {
	hidden = rawpoly.Normalized(poly.GCD(g.Den, g.Num))
	if err := checkRoots(region, hidden, "hidden mode", "the plant's numerator and denominator share %s, which no controller can move: %s", ErrNoSolution); err != nil {
		return a, b, hidden, err
	}
	a, err = cancel(g.Den, alpha, "pole", "denominator", region)
	if err != nil {
		return a, b, hidden, err
	}
	b, err = cancel(g.Num, beta, "zero", "numerator", region)
	if err != nil {
		return a, b, hidden, err
	}
	if hidden.Degree() > 0 {
		hidden = rawpoly.Normalized(poly.GCD(a, b))
		a, _ = a.QuoRem(hidden)
		b, _ = b.QuoRem(hidden)
	}
	return a, b, hidden, nil
}

// cancel returns p/factor, where p is the plant's part of that name.
func cancel(p, factor poly.Poly, noun, part string, region routh.Region) (poly.Poly, error) {
	rest, rem := p.QuoRem(factor)
	if !rem.IsZero() {
		return rest, blame(factor, ErrNotFactor, "cannot cancel %s: it is not a factor of the plant's %s, %s", rawpoly.Brief(factor), part, rawpoly.Brief(p))
	}
	if err := checkRoots(region, factor, noun, "cannot cancel %s: %s, and would be hidden rather than removed"); err != nil {
		return rest, err
	}
	return rest, nil
}

// checkFixedFactors makes sure that a·model and b·notch are coprime, as a and b are.
func checkFixedFactors(a, b, model, notch poly.Poly) error {
	if model.Degree() > 0 && model.Var() == poly.ZInv && model.Coeff(0).Sign() == 0 {
		return blame(model, ErrImproper, "InternalModel has the factor z^-1, so the controller would not be causal")
	}
	for _, pair := range [...]struct {
		fixed, other poly.Poly
		noun, format string
	}{
		{model, b, "zero", "the plant blocks the internal model with %s, so that signal can be neither tracked nor rejected"},
		{notch, a, "pole", "Notch hides %s from the controller, so the plant keeps it; a stable one belongs in CancelPoles"},
		{notch, model, "root", "Notch and InternalModel share %s, but the controller cannot both ignore a signal and reject it"},
	} {
		if pair.fixed.Degree() == 0 {
			continue
		}
		if common := rawpoly.Normalized(poly.GCD(pair.fixed, pair.other)); common.Degree() > 0 {
			return blame(common, ErrNoSolution, "no solution: "+pair.format, roots(pair.noun, common))
		}
	}
	return nil
}

var errSelfCheck = errors.New("diophantine: internal error: the design failed its own check")

// verified returns the loop's controller, if it is proper and gives the
// characteristic polynomial that was proved stable. It guards against faults in
// this module, not in the spec.
func verified(loop lti.Loop, want poly.Poly) (lti.RST, error) {
	g, c := &loop.Plant, &loop.Controller
	v, mixed := poly.CommonVar(g.Num, g.Den, c.R, c.S, c.T, want)
	if mixed != nil || !closes(v, g, c, &want) {
		return lti.RST{}, errors.Join(errSelfCheck, mixed)
	}
	return *c, nil
}

// closes is the test of [verified], for polynomials that are all in v.
func closes(v poly.Var, g *lti.TF, c *lti.RST, want *poly.Poly) bool {
	return rawpoly.Solves(g.Den, c.R, g.Num, c.S, *want) && realizable(v, g, c)
}

// realizable reports whether c is proper, and forms no algebraic loop with g.
func realizable(v poly.Var, g *lti.TF, c *lti.RST) bool {
	r, s := numerators(c.R), numerators(c.S)
	proper := lags(v, s, r, 0) && lags(v, numerators(c.T), r, 0)
	return proper && (lags(v, s, r, 1) || lags(v, numerators(g.Num), numerators(g.Den), 1))
}

// lags reports whether num/den, in v, has at least so many more finite poles than zeros.
func lags(v poly.Var, num, den zpoly.Poly, least int) bool {
	switch {
	case len(den) == 0 || len(num) == 0:
		return len(den) > 0
	case v == poly.ZInv:
		return num.Valuation()-den.Valuation() >= least
	}
	return den.Degree()-num.Degree() >= least
}

// checkSum is the self-check of a solution of a x + b y = want.
func checkSum(a, x, b, y, want poly.Poly) error {
	if !a.Mul(x).Add(b.Mul(y)).Equal(want) {
		return errSelfCheck
	}
	return nil
}

// checkProduct is the self-check of a solution of left · right = want.
func checkProduct(left, right, want matrix.Poly) error {
	if !left.Mul(right).Equal(want) {
		return errSelfCheck
	}
	return nil
}
