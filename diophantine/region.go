package diophantine

import (
	"fmt"
	"slices"

	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// stableToo returns the part of a spec's region that is stable.
func stableToo(wanted routh.Region) routh.Region { return wanted.Intersect(routh.Region{}) }

// checkRegion refuses a region that no design in the variable v can meet.
func checkRegion(wanted routh.Region, v poly.Var) error {
	r := region.Region(stableToo(wanted))
	switch {
	case r.IsStable():
	case v.Discrete() && slices.ContainsFunc(r.Written(), func(p region.Part) bool { return p.Kind == region.Sector }):
		return fmt.Errorf("diophantine: Region is %v, but a sector bounds the damping only in s; in discrete time use routh.Disc", wanted)
	case region.Empty(r.Parts(v.Discrete())):
		return because(ErrUnstable, "Region is %v, which has no stable point in %s", wanted, v)
	}
	return nil
}

// checkRoots refuses a p ≠ 0 whose roots are not all stable and in the region. The
// format takes the roots, named by the noun, and then how they fail. That error
// wraps ErrUnstable and any further kinds; one for a count past its limit does not.
func checkRoots(wanted routh.Region, p poly.Poly, noun, format string, kinds ...error) error {
	fault, err := outside(wanted, p)
	if err != nil || fault == "" {
		return err
	}
	e := blame(p, ErrUnstable, format, roots(noun, p), fault)
	e.kinds = append(e.kinds, kinds...)
	return e
}

// outside says how the roots of p ≠ 0 fail to be stable and in the region, or is empty.
func outside(wanted routh.Region, p poly.Poly) (string, error) {
	if p.Degree() == 0 {
		return "", nil
	}
	if quicklyStable(p.Var(), numerators(p)) {
		return poorlyDamped(wanted, p)
	}
	c, err := routh.Count(p)
	switch {
	case err != nil:
		return "", refused(err)
	case c.Inside == p.Degree():
		return poorlyDamped(wanted, p)
	case p.Var() == poly.ZInv && p.Coeff(0).Sign() == 0:
		return "a factor z^-1 is a delay, whose root is at infinity and counts as unstable", nil
	case p.Degree() == 1 && c.Boundary == 1:
		return "it is unstable (on the stability boundary)", nil
	case p.Degree() == 1:
		return "it is unstable", nil
	}
	return fmt.Sprintf("they include unstable ones (%d outside the stability region, %d on its boundary)", c.Outside, c.Boundary), nil
}

// quicklyStable tries to prove that p ≠ 0, in the variable v, is stable. False proves
// nothing. A count would first split off repeated roots, which can take longer than a design.
func quicklyStable(v poly.Var, p zpoly.Poly) bool {
	return !v.Discrete() && rootcount.QuicklyStable(p, nil)
}

// poorlyDamped is outside for a stable p.
func poorlyDamped(wanted routh.Region, p poly.Poly) (string, error) {
	if region.Region(wanted).IsStable() {
		return "", nil
	}
	c, err := wanted.Count(p)
	switch {
	case err != nil:
		return "", refused(err)
	case c.Inside == p.Degree():
		return "", nil
	case p.Degree() == 1:
		return fmt.Sprintf("it is poorly damped, and not inside the region %.6g", wanted), nil
	}
	return fmt.Sprintf("they include poorly damped ones (%d outside the region %.6g, %d on its boundary)", c.Outside, wanted, c.Boundary), nil
}

// checkOrigin refuses the poles at z = 0 of a system of the given order, which its
// polynomial in z^-1 does not show, if the region does not hold them.
func checkOrigin(wanted routh.Region, char poly.Poly, order int) error {
	if order > char.Degree() && !wanted.Stable(unitAdvance) {
		return because(ErrUnstable, "the design has %d more poles at z = 0, which is not inside the region %.6g; design in z, where every pole is placed",
			order-char.Degree(), wanted)
	}
	return nil
}

var unitAdvance = poly.MustParse("z")

func checkLoopOrigin(wanted routh.Region, loop lti.Loop) error {
	if region.Region(wanted).IsStable() {
		return nil
	}
	char, err := loop.Characteristic()
	if err != nil {
		return err
	}
	return checkHiddenOrigin(wanted, &loop.Plant, &loop.Controller, char)
}

// checkHiddenOrigin is checkLoopOrigin, given the loop's characteristic polynomial.
func checkHiddenOrigin(wanted routh.Region, g *lti.TF, c *lti.RST, char poly.Poly) error {
	if region.Region(wanted).IsStable() {
		return nil
	}
	if v, _ := poly.CommonVar(g.Num, g.Den, c.R, c.S, c.T); v != poly.ZInv {
		return nil
	}
	return checkOrigin(wanted, char, max(g.Num.Degree(), g.Den.Degree())+max(c.R.Degree(), c.S.Degree(), c.T.Degree()))
}
