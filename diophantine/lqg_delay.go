package diophantine

// This file is LQG for a plant with a long delay. In x = z^-1 let the plant be
// G xᵈ b/(G a), with a and b coprime and G the hidden modes that the noise excites.
//
// Dividing the noise by the denominator for d terms, C = G a F + xᵈ H, gives
//
//	y(t + d) = F e(t + d) + w(t),   G a w = G b u + H e.
//
// No input reaches the first part in time. What is left is to regulate w, a plant with no
// delay, and the delay changes neither its spectral factor P nor the degree of S. So only
// the short polynomials P and C need a working precision.
//
// With those rounded, a R + xᵈ b S = P C is solved exactly. The loop's polynomial is then
// G P C itself, whose stability is a short check, at any delay and for an unstable plant too.
// The price is in the coefficients, which grow by the length of a's with each sample, as they
// do in [Place]. The signals are
//
//	y = F e + xᵈ W/(G P) e,   u = -S/(G P) e,   where a W + b S = P H,
//
// so the variances are the sum of squares of F, and those of two short fractions.

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/refinement"
	"github.com/bezout/bezout/internal/control/variance"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// longDelay is the number of samples from which a predictor pays for its longer coefficients.
var longDelay = 8

// A delayed is a discrete [regulation], whose b is without its delay.
type delayed struct {
	regulation
	delay int
}

// delayed returns the problem with its delay apart, and reports whether that is the way to
// solve it. The delay must outweigh the rest of the order, unless there is no other way.
// And it must outlast the noise, or the degree of S is not the least.
func (p regulation) delayed() (delayed, bool) {
	if !p.discrete() {
		return delayed{}, false
	}
	d := delayed{regulation: p}
	d.b, d.delay = rawpoly.SplitOrigin(p.b)
	pays := d.delay >= max(longDelay, d.order(), d.b.Degree()) || p.fullOrder > maxLQGOrder
	return d, pays && d.delay > 0 && p.noise.Degree() < d.delay+p.order()
}

// The factors of a problem are its spectral factor P, and its noise made stable.
type factors struct {
	poles, noise           poly.Poly
	exactPoles, exactNoise bool
}

// A prediction is the regulator that belongs to some factors, as if they were exact.
type prediction struct {
	factors
	controller lti.RST
	char       poly.Poly // its loop's polynomial
	s          poly.Poly // S without the lag
	// apart is a constant that tends to 0 where the optimum's R and S may have a common
	// factor that these have not.
	apart poly.Poly
}

// design is LQG. It reports false, with the design, if that is not faithful to the optimum's
// structure: a coefficient of 0, or a factor that cancels, is there only to the working digits.
func (p delayed) design(spec LQGSpec) (design LQGDesign, faithful bool, err error) {
	var (
		law  prediction
		loop lti.Loop
	)
	// Rounding may be to blame for a pole outside the region, so the verdict waits for a
	// second, finer try.
	for _, digits := range []int{p.digits, 2 * max(p.digits, lqgDigits)} {
		law, faithful, err = p.settled(digits + lqgGuard)
		if err != nil {
			return design, true, err
		}
		loop = lti.Loop{Plant: spec.Plant, Controller: p.restored(law.controller)}
		if err := provedStable(p.plant, law.controller, law.char); err != nil {
			return design, true, err
		}
		err = checkOptimalPoles(spec.Region, loop)
		if err == nil || law.exact() {
			break
		}
	}
	if err != nil {
		return design, true, err
	}
	design = LQGDesign{Controller: loop.Controller, Exact: law.exact()}
	design.Poles, design.Noise = p.reported(law.poles.Mul(p.hidden), law.noise)
	output, input := p.variances(law)
	a := p.a.Mul(p.hidden)
	design.OutputVariance, design.InputVariance = output.RatBehind(a), input.RatBehind(a)
	design.Cost = output.Plus(p.rho, input).RatBehind(a)
	return design, faithful, nil
}

func (f factors) exact() bool { return f.exactPoles && f.exactNoise }

// provedStable is the final check: the loop, in z^-1, has the short polynomial char, and that
// is stable. Its constant term is then not 0, so behind a delay the controller is causal.
func provedStable(plant lti.TF, c lti.RST, char poly.Poly) error {
	if !rawpoly.Solves(plant.Den, c.R, plant.Num, c.S, char) {
		return errSelfCheck
	}
	fault, err := outside(routh.Region{}, char)
	if err == nil && fault != "" {
		return errSelfCheck
	}
	return err
}

func (p delayed) factors(digits int) (f factors, err error) {
	f.poles, f.exactPoles, err = p.poles(digits)
	if err != nil {
		return f, err
	}
	f.noise, f.exactNoise, err = p.innovations(digits)
	return f, err
}

// predict returns the regulator for the factors, whose loop has exactly their roots.
func (p delayed) predict(f factors, digits int) (prediction, error) {
	law := prediction{factors: f}
	// A mode that neither the input nor the noise excites plays no part.
	_, g, c := rawpoly.Cofactors(p.hidden, f.noise)
	poles := f.poles.Scale(new(big.Rat).Quo(p.a.Coeff(0), c.Coeff(0))) // so that R(0) = 1
	target, b := poles.Mul(c), p.b.Mul(rawpoly.Monomial(poly.ZInv, p.delay))
	least, err := Solve(p.a, b, target)
	if err != nil {
		return law, err
	}
	best := optimum{r: least.X, s: least.Y, observer: c, exact: f.exact()}
	if g.Degree() > 0 {
		t, err := p.freedom(best, poles, g, digits)
		if err != nil {
			return law, err
		}
		best.r, best.s = best.r.Sub(b.Mul(t)), best.s.Add(p.a.Mul(t))
	}
	// A factor of both r and s divides the target, which is the shorter to try.
	common, others, _ := rawpoly.Cofactors(target, best.s)
	if !f.exact() {
		law.apart = poly.Constant(poly.Resultant(others, refinement.Rounded(best.s, digits)))
	}
	if common.Degree() > 0 {
		common = rawpoly.Normalized(poly.GCD(common, best.r))
		best = best.without(common)
		target, _ = target.QuoRem(common)
	}
	law.s, law.char = best.s, target.Mul(p.hidden)
	law.controller = lti.RST{R: best.r.Mul(p.integrator), S: best.s.Mul(p.lag)}
	law.controller.T = law.controller.S
	one := big.NewRat(1, 1)
	if gain := p.plant.Num.Eval(one); gain.Sign() != 0 {
		gain.Mul(gain, best.observer.Eval(one))
		law.controller.T = best.observer.Scale(gain.Quo(law.char.Eval(one), gain))
	}
	return law, nil
}

// freedom returns the t for which s + a t is the optimal S, where s is the S of least degree.
// Any t leaves the loop's poles alone, so it may be rounded.
//
// The optimum has r P* S + G a Z = b* H, with deg Z < deg P*. So a divides b* H - r P* s,
// but for the rounding of P, and r P* t + G Z is the quotient.
func (p delayed) freedom(least optimum, poles, g poly.Poly, digits int) (poly.Poly, error) {
	shorten := func(q poly.Poly) poly.Poly {
		if least.exact {
			return q
		}
		return refinement.Rounded(q, digits+lqgSpare)
	}
	h := variance.Rest(least.observer, g.Mul(p.a), p.delay)
	r := sumOfSquares(p.a) // from the term at lag 0 of r P P* = ρ a a* + b b*
	r.Mul(r, p.rho).Add(r, sumOfSquares(p.b)).Quo(r, sumOfSquares(poles))
	mirrored := p.conjugate(poles).Scale(r)
	quotient, _ := p.conjugate(p.b).Mul(h).Sub(mirrored.Mul(least.s)).QuoRem(p.a)
	t, err := Solve(mirrored, g, shorten(quotient))
	return shorten(t.X), err
}

func sumOfSquares(p poly.Poly) *big.Rat {
	return p.Mul(rawpoly.Reversed(p, poly.ZInv, p.Degree())).Coeff(p.Degree())
}

// variances returns those of y and u. They hold for any controller whose loop has the short
// polynomial char, and for the user's own noise.
//
// With the whole plant xᵈ B/A, the input is u = -C S/char e. What is left of y after F is
// xᵈ (H e + B u)/A, and A divides the numerator of that, since y = C R/char e.
func (p delayed) variances(law prediction) (output, input variance.Sum) {
	noise := p.noise
	if law.exactNoise {
		noise = law.noise // it has the same spectrum, and cancels
	}
	a, b := p.a.Mul(p.hidden), p.b.Mul(p.hidden)
	unreached, h := variance.Head(noise, a, p.delay)
	_, excited, modes := rawpoly.Cofactors(noise, law.char)
	u := excited.Mul(law.s)
	rest, _ := h.Mul(modes).Sub(b.Mul(u)).QuoRem(a)
	loop := variance.NewFilter(modes)
	return unreached.Plus(big.NewRat(1, 1), loop.Whole(rest)), loop.Whole(u)
}
