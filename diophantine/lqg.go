package diophantine

import (
	"errors"
	"math/big"

	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// An LQGSpec asks for the regulator of the plant A y = B u + C e that minimizes
// E(y² + Rho u²), where e is white noise of unit variance or intensity. Plant is
// required, and in continuous time Rho too.
type LQGSpec struct {
	// Plant is B/A. A stable factor common to the two is a disturbance's own
	// dynamics, and the regulator makes use of it.
	Plant lti.TF

	// Noise is C. Only its spectrum counts: unstable roots are mirrored, and a
	// power of z makes no difference. No root may lie on the stability boundary.
	//
	// Left zero, it is 1 in discrete time. In continuous time it then stands for
	// white noise of unit intensity on both the input and the measurement:
	// C C* = A A* + B B*.
	Noise poly.Poly

	// Rho is the weight of u² against y². In discrete time nil or 0 asks for
	// minimum variance.
	Rho *big.Rat

	// Direct lets u(t) use y(t), not only earlier samples. It has no effect in
	// continuous time.
	Direct bool

	// Integral asks for integral action. With Δ = 1 - z^-1, or s, the model
	// becomes A y = B u + C e/Δ, whose disturbance drifts, and Rho weighs Δu in
	// place of u. Δ is an exact factor of R. What is said of A holds for A Δ.
	Integral bool

	// Digits is how many significant digits of each coefficient must be right
	// where the optimum is irrational: 30 if zero, and at most 1000.
	Digits int

	// Region is where every pole of the loop must lie. It does not steer the
	// design: an optimum with a pole outside it is an error.
	Region routh.Region
}

// An LQGDesign is an optimal regulator, and what it achieves.
type LQGDesign struct {
	// Controller has R and S without a common factor, and R's highest power of s
	// or z has the coefficient 1.
	//
	// The cost does not depend on T. It is Noise, scaled for unit static gain, so
	// that the response to the reference is a multiple of B/Poles. Where a factor
	// that Noise lacks has cancelled from R and S, T is a constant. Where the plant
	// has no static gain, T is S.
	Controller lti.RST

	// Exact reports that Controller is the optimum itself, not a rounding of it.
	Exact bool

	// Poles is the spectral factor P of Rho A A* + B B*, and Noise is C with its
	// unstable roots mirrored and its spectrum unchanged. Both are rounded where
	// they are irrational. The optimal loop has the roots of P C as its poles,
	// less any that cancel from R and S, and in discrete time the rest at 0.
	Poles, Noise poly.Poly

	// OutputVariance is that of y, and InputVariance that of u, or of Δu with
	// integral action. Cost is OutputVariance + Rho InputVariance. All are exact
	// for Controller as it is returned.
	//
	// In continuous time with deg C = deg A, y holds a multiple of e itself, which
	// no controller changes. That term, of infinite variance, is left out.
	OutputVariance, InputVariance, Cost *big.Rat
}

// LQG returns the regulator that minimizes E(y² + Rho u²) among all that
// stabilize the plant. It solves the deterministic problem too: if e is a unit
// impulse, which is to say that C/A is the free response from an initial state,
// the same regulator minimizes the sum or integral of y² + Rho u², and the
// variances are those sums.
//
// With r P P* = Rho A A* + B B* and P stable, R and S solve
//
//	r P* S + A Z = B* C
//	r P* R - B Z = Rho A* C
//
// with Z/P* strictly anticausal, so that A R + B S = P C.
//
// The result is exact if P and the mirrored C are rational. Otherwise the working
// precision is doubled until two results agree to Digits, and the last is rounded,
// to more digits if the loop needs them. Digits holds for each coefficient of R, S and
// T, however small. One is 0 only if it still vanishes at a precision that covers twice
// the length of the data and the decay of the plant's modes over its delay. Either way
// the loop is proved stable, and inside Region, with the coefficients returned.
//
// Behind a dead time of 8 samples or more, and no less than the rest of the order, only P
// and C are rounded, and the controller is exact for those. Its coefficients are right to
// Digits all the same, but their length grows with the dead time, as with [Place];
// [lti.RST.Round] shortens them. The order may be up to 200 beside the dead time. Past 200
// with it, a coefficient or a resultant of R and S that is 0 only by a relation among
// irrational numbers is left negligible, and not 0.
//
// An optimum that no proper controller attains is an error that wraps
// [ErrImproper]. In continuous time that is usual for deg C < deg A - 1.
func LQG(spec LQGSpec) (LQGDesign, error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	p, err := spec.problem()
	if err != nil {
		return LQGDesign{}, err
	}
	if d, ok := p.delayed(); ok {
		design, faithful, err := d.design(spec)
		if faithful || p.checkCost() != nil {
			return design, err
		}
	}
	return p.design(spec)
}

// design is LQG with the whole controller rounded.
func (p regulation) design(spec LQGSpec) (LQGDesign, error) {
	unit, err := Solve(p.a, p.b, rawpoly.One())
	if err != nil {
		return LQGDesign{}, err
	}
	p.x, p.y = unit.X, unit.Y
	// The digits rise with each try, so the limit on the working precision ends the loop.
	for digits, finer := p.digits+lqgGuard, false; ; {
		best, err := p.optimum(digits)
		if err != nil {
			return LQGDesign{}, err
		}
		c, err := p.controller(best, digits)
		if err != nil {
			return LQGDesign{}, err
		}
		needed := p.digits + p.lostInFeedforward(c) + 1
		if !best.exact && digits < needed {
			digits = needed + lqgGuard
			continue
		}
		loop := lti.Loop{Plant: spec.Plant, Controller: p.restored(c)}
		stable, err := stableOptimum(loop, best.exact)
		if err != nil {
			return LQGDesign{}, err
		}
		if !stable {
			digits = max(2*digits, lqgDigits)
			continue
		}
		// Rounding may be to blame for a pole outside the region, so the verdict
		// waits for a second, finer try.
		if err := checkOptimalPoles(spec.Region, loop); err != nil {
			if best.exact || finer {
				return LQGDesign{}, err
			}
			digits, finer = 2*max(digits, lqgDigits), true
			continue
		}
		design := LQGDesign{Controller: loop.Controller, Exact: best.exact}
		return design, p.report(&design, c)
	}
}

const (
	lqgDigits     = 30
	lqgGuard      = 2  // digits returned beyond those asked for
	lqgSpare      = 10 // working digits beyond the estimated loss, so that the first try mostly serves
	maxLQGDigits  = 1000
	maxLQGWorking = 10_000 // digits of working precision
	maxLQGOrder   = 200
)

// stableOptimum reports whether the loop is stable. More digits may mend a rounded
// optimum that is not, but in an exact one that is a fault of this package.
func stableOptimum(loop lti.Loop, exact bool) (bool, error) {
	stable, err := loop.Stable()
	if err == nil && !stable && exact {
		return false, errors.New("diophantine: internal error: the optimal loop is not stable")
	}
	return stable, err
}

// checkOptimalPoles refuses a stable loop that has a pole outside the region.
func checkOptimalPoles(wanted routh.Region, loop lti.Loop) error {
	if region.Region(wanted).IsStable() {
		return nil
	}
	char, err := loop.Characteristic()
	if err != nil {
		return err
	}
	if err := checkRoots(wanted, char, "pole", "the optimal loop has %s: %s; change Rho or Noise, or choose the poles with Place"); err != nil {
		return err
	}
	return checkLoopOrigin(wanted, loop)
}
