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
	if c.variable.Discrete() || !c.present[gain] {
		return false
	}
	for n, loop := range c.loops() {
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
	for _, gain := range [...]int{gainspace.Kd, gainspace.Kp, gainspace.Ki} {
		if c.mustVanish(gain) {
			vanishing[gain] = true
			c.terms[gain] = poly.Poly{}
		}
	}
	return c, vanishing
}

// obstacle returns why no controller with this R can meet the spec, or "" if it knows of no reason.
func (c structure) obstacle() string {
	for n, plant := range c.plants {
		g := plant.ToZInv()
		hidden := poly.GCD(g.Num, g.Den)
		if hidden.Degree() > 0 && !routh.Stable(hidden) {
			return fmt.Sprintf("Plants[%d] has the unstable hidden mode %s, which no controller can move", n, rawpoly.Brief(hidden))
		}
		if !c.present[gainspace.Ki] {
			continue
		}
		if poly.GCD(g.Num, c.derivative()).Degree() > 0 {
			return fmt.Sprintf("Plants[%d] has no static gain, so no loop with an integrator is stable", n)
		}
		for _, l := range c.limits {
			if l.forbidsAmplifying() && c.mustAmplify(g) {
				return fmt.Sprintf("%s allows no sensitivity above 1, and by Bode's integral Plants[%d] must have one at some frequency", l.name, n)
			}
		}
	}
	return ""
}

// forbidsAmplifying reports whether l keeps the sensitivity at or below 1 everywhere.
func (l limit) forbidsAmplifying() bool {
	unweighted := l.Weight.Num.Equal(l.Weight.Den)
	return l.Path == lti.OutputPath && l.Band == lti.Band{} && unweighted && l.Max.Cmp(big.NewRat(1, 1)) <= 0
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
