package diophantine

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// An ObserverSpec asks for an estimate of a signal x that is not measured, from the
// input u and the measurement y:
//
//	A x = B u,   C y = D x.
type ObserverSpec struct {
	Plant  lti.TF // B/A, from u to x
	Sensor lti.TF // D/C, from x to y; it may be improper, if D B/(C A) is not

	// Poles is F, whose roots are the modes of the estimate's error. PolesNeeded
	// gives its degree. Left zero, it means 1.
	Poles poly.Poly

	// Region is where those roots must lie.
	Region routh.Region
}

// An ObserverDesign is the estimate F x̂ = G B u + H C y.
type ObserverDesign struct {
	G, H poly.Poly
	F    poly.Poly // G A + H D: Poles, and any mode that y does not show

	FromInput, FromOutput lti.TF // G B/F and H C/F, both proper
}

// Observer solves G A + H D = F, for the H of least degree. The error of the
// estimate then obeys F (x - x̂) = 0.
//
// A factor common to A and D is a mode of x that y does not show. If it lies in
// the region, x is still detectable, and it joins F unless Poles has it already.
// Otherwise the error wraps [ErrNoSolution].
func Observer(spec ObserverSpec) (ObserverDesign, error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	unseen, needed, err := spec.check()
	if err != nil {
		return ObserverDesign{}, err
	}
	poles := orOne(spec.Poles)
	if err := checkRoots(spec.Region, poles, "pole", "the observer cannot have %s: %s"); err != nil {
		return ObserverDesign{}, err
	}
	missing, _ := unseen.QuoRem(poly.GCD(unseen, poles))
	f := poles.Mul(rawpoly.Normalized(missing))
	sol, err := Solve(spec.Plant.Den, spec.Sensor.Num, f)
	if err != nil {
		return ObserverDesign{}, err
	}
	d := ObserverDesign{
		G: sol.X, H: sol.Y, F: f,
		FromInput: timed(spec.Plant, sol.X.Mul(spec.Plant.Num), f), FromOutput: timed(spec.Plant, sol.Y.Mul(spec.Sensor.Den), f),
	}
	if !d.FromInput.Proper() || !d.FromOutput.Proper() {
		needed += poles.Degree() + unseen.Degree() - f.Degree()
		return ObserverDesign{}, &DegreeError{poles.Degree(), needed, because(ErrImproper,
			"Poles has degree %d, with which the observer would not be causal, or would need derivatives; it needs degree %d", poles.Degree(), needed)}
	}
	if err := checkSum(spec.Plant.Den, d.G, spec.Sensor.Num, d.H, f); err != nil {
		return ObserverDesign{}, err
	}
	if err := checkOrigin(spec.Region, f, max(d.FromInput.Num.Degree(), d.FromOutput.Num.Degree())); err != nil {
		return ObserverDesign{}, err
	}
	return d, nil
}

// PolesNeeded returns the degree of Poles that is sure to give a causal observer,
// not counting the modes that y does not show. Without those, in s or z, it is
// deg A + deg C - 1. A lower degree serves for some plants, and in z^-1 for all.
func (spec ObserverSpec) PolesNeeded() (int, error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	spec.Poles = poly.Poly{}
	_, needed, err := spec.check()
	return needed, err
}

// check returns the factor common to A and D, and the degree that Poles needs.
func (spec ObserverSpec) check() (unseen poly.Poly, needed int, err error) {
	a, d, c := spec.Plant.Den, spec.Sensor.Num, spec.Sensor.Den
	if err := checkPlant(spec.Plant, spec.Region, field{"Sensor", c}, field{"Sensor", d}, field{"Poles", spec.Poles}); err != nil {
		return unseen, 0, err
	}
	if d.IsZero() {
		return unseen, 0, errors.New("diophantine: Sensor is not set, or is zero, so y shows nothing of the signal")
	}
	whole, err := spec.Plant.Series(spec.Sensor)
	switch {
	case err != nil:
		return unseen, 0, fmt.Errorf("diophantine: Plant and Sensor: %w", err)
	case whole.Delay != nil && whole.Delay.Sign() != 0:
		return unseen, 0, fmt.Errorf("diophantine: Sensor: %w", errDeadTime)
	case !whole.Proper():
		return unseen, 0, because(ErrImproper, "Plant and Sensor together are improper: y would not be causal, or would need derivatives of u")
	}
	unseen = rawpoly.Normalized(poly.GCD(a, d))
	if err := checkRoots(spec.Region, unseen, "mode", "the signal is undetectable: the sensor hides %s, and %s", ErrNoSolution); err != nil {
		return unseen, 0, err
	}
	needed = a.Degree() + c.Degree() - 1
	if whole.Var() == poly.ZInv {
		needed = a.Degree() + d.Degree() - 1
	} else if a.Degree() == unseen.Degree() {
		needed = 2 * unseen.Degree() // H = 0, and the model alone serves
	}
	return unseen, max(0, needed-2*unseen.Degree()), nil
}
