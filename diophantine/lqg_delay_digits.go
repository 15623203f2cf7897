package diophantine

import (
	"github.com/bezout/bezout/internal/control/refinement"
	"github.com/bezout/bezout/poly"
)

// This file chooses the working precision of a [delayed] problem. The loop's stability does not
// depend on that choice: [provedStable] has the last word.

// settled returns the regulator, exact or right to so many digits, and whether it is faithful.
//
// The factors are proved right to the working digits. So it is enough that the regulator stays
// put when they are moved by that much. One that does not may need more digits. Or it has a
// coefficient that vanishes only for the true factors, which shows as in [regulation.optimum].
func (p delayed) settled(digits int) (law prediction, faithful bool, err error) {
	var coarse prediction
	depth := min(digits+p.dataDigits(), maxLQGWorking/4) // the doubling must be able to pass it twice
	for working := digits + lqgSpare + p.decades(); working <= maxLQGWorking; working *= 2 {
		if err := p.checkCost(working); err != nil {
			return law, false, err
		}
		f, err := p.factors(working)
		if err != nil {
			return law, false, err
		}
		law, err = p.predict(f, working)
		if err != nil || f.exact() {
			return law, true, err
		}
		moved, err := p.predict(f.moved(working), working)
		if err != nil {
			return law, false, err
		}
		if p.agree(moved, law, digits+lqgChance, refinement.Agree) {
			return law, true, nil
		}
		if !coarse.char.IsZero() && working/2 >= depth {
			twins := refinement.Comparison{Working: working / 2}
			settles := func(x, y poly.Poly, digits int) bool {
				_, ok := twins.Settled(refinement.Twin{Coarse: refinement.Rounded(x, working), Fine: refinement.Rounded(y, working)}, digits)
				return ok
			}
			if p.agree(coarse, law, digits, settles) {
				return law, !twins.Simplified, nil
			}
		}
		coarse = law
	}
	return law, false, errWorkingPrecision
}

// lqgChance is the further digits to which a regulator must stay put, since one move of the
// factors may by chance change a coefficient less than their errors do.
const lqgChance = 5

// agree reports whether all that is returned of two regulators is alike to so many digits.
func (p delayed) agree(x, y prediction, digits int, alike func(x, y poly.Poly, digits int) bool) bool {
	return alike(x.apart, y.apart, lqgChance) && // it is only to be told from 0
		alike(x.controller.S, y.controller.S, digits) &&
		alike(x.controller.T, y.controller.T, digits) &&
		alike(x.controller.R, y.controller.R, digits) &&
		alike(x.poles.Mul(p.hidden), y.poles.Mul(p.hidden), digits)
}

// moved returns the factors, with those that are rounded to so many digits moved by their error.
func (f factors) moved(digits int) factors {
	if !f.exactPoles {
		f.poles = refinement.Moved(f.poles, digits)
	}
	if !f.exactNoise {
		f.noise = refinement.Moved(f.noise, digits)
	}
	return f
}
