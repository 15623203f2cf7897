package tune

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// What algebra decides before any box is judged. In each of these cases a limit is broken by ever
// less as a gain tends to 0, or at ever higher frequencies, so that no box around 0 could be ruled out.

// mustVanish reports whether a gain has to be 0, because its term alone would outgrow the rest at
// high frequency: in a loop with dead time, which is then unstable, or in a limit.
func (c structure) mustVanish(gain int) bool {
	if !c.present[gain] {
		return false
	}
	for n, loop := range c.loops {
		if hasDelay(c.plants[n]) && loop.Late[gain].Degree() > loop.Free.Degree() && leads(gain, loop.Late[:]) {
			return true
		}
		order := loop.Free.Degree()
		for _, p := range loop.Late {
			order = max(order, p.Degree())
		}
		for _, l := range loop.Limits {
			if l.To == nil && l.Num[gain].Degree() > l.Den.Degree()+order && leads(gain, l.Num[:]) {
				return true
			}
		}
	}
	return false
}

// leads reports whether one term has a higher degree than all others, so that none can cancel it.
func leads(gain int, terms []poly.Poly) bool {
	for i, p := range terms {
		if i != gain && p.Degree() >= terms[gain].Degree() {
			return false
		}
	}
	return true
}

// reduced returns c without the gains that must be 0. Each that goes leaves the next in the lead.
func (c structure) reduced() (rest structure, vanishing [gainspace.Gains]bool) {
	if c.variable.Discrete() { // there is no infinite frequency
		return c, vanishing
	}
	for _, gain := range [...]int{gainspace.Kd, gainspace.Kp, gainspace.Ki} {
		if c.mustVanish(gain) {
			vanishing[gain] = true
			c.terms[gain] = poly.Poly{}
			c.loops = c.newLoops()
		}
	}
	return c, vanishing
}

// obstacle returns why no controller with this R can meet the spec, or "" if it knows of no reason.
func (c structure) obstacle() string {
	for n, loop := range c.loops {
		g := inZInv(c.plants[n])
		hidden := poly.GCD(g.Num, g.Den)
		if hidden.Degree() > 0 && !routh.Stable(hidden) {
			return fmt.Sprintf("Plants[%d] has the unstable hidden mode %s, which no controller can move", n, rawpoly.Brief(hidden))
		}
		if !c.present[gainspace.Ki] {
			continue
		}
		if c.atRest(g.Num).Sign() == 0 {
			return fmt.Sprintf("Plants[%d] has no static gain, so no loop with an integrator is stable", n)
		}
		for i, l := range c.limits {
			var reason string
			switch {
			case c.breaksAtRest(loop, loop.Limits[i]):
				reason = "the integrator fixes that path at zero frequency, above the limit"
			case l.allowsNoPeak(lti.OutputPath) && c.mustAmplify(g):
				reason = "by Bode's integral, the sensitivity exceeds 1 at some frequency"
			case l.allowsNoPeak(lti.ComplementaryPath) && c.atRest(g.Den).Sign() == 0:
				// Its value at 0 would be 1 and its slope 0, which Hopf's lemma forbids at a maximum.
				reason = "with two integrators in the loop, that path exceeds 1 at some frequency"
			default:
				continue
			}
			return fmt.Sprintf("%s cannot be met with Plants[%d]: %s", l.brief(), n, reason)
		}
	}
	return ""
}

// atRest returns p at zero frequency.
func (c structure) atRest(p poly.Poly) *big.Rat {
	if c.variable.Discrete() {
		return p.Eval(big.NewRat(1, 1))
	}
	return p.Coeff(0)
}

// breaksAtRest reports whether a limit is broken at zero frequency, whatever the gains. With an integrator
// P is a multiple of ki there, and so is the numerator of most paths.
func (c structure) breaksAtRest(loop gainspace.Loop, l gainspace.Limit) bool {
	for i, term := range l.Num {
		if i != gainspace.Ki && c.atRest(term).Sign() != 0 {
			return false
		}
	}
	path, most := c.atRest(l.Num[gainspace.Ki]), c.atRest(l.Den.Mul(loop.Late[gainspace.Ki]))
	return l.From.Sign() == 0 && path.Abs(path).Cmp(most.Abs(most)) > 0
}

// allowsNoPeak reports whether l keeps a path at or below 1 everywhere.
func (l limit) allowsNoPeak(path lti.Path) bool {
	unweighted := l.Weight.Num.Equal(l.Weight.Den)
	return l.Path == path && l.Band == lti.Band{} && unweighted && l.Max.Cmp(big.NewRat(1, 1)) <= 0
}

// mustAmplify reports whether the mean of log|sensitivity| over all frequencies cannot be negative. It is
// so with a dead time, and where the loop's gain falls as 1/s² or faster. An integrator makes the logarithm
// negative near 0, and so it is positive elsewhere.
func (c structure) mustAmplify(g lti.TF) bool {
	if c.variable.Discrete() {
		return g.StrictlyProper()
	}
	excess := g.Den.Degree() + c.r.Degree() - g.Num.Degree()
	for _, term := range c.terms {
		if excess-term.Degree() < 2 && !term.IsZero() && !hasDelay(g) {
			return false
		}
	}
	return true
}
