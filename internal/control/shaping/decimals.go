package shaping

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

const (
	// Coefficients get the fewest digits in this range that serve. A controller that is sampled fast
	// needs more in z than a float64 has in w.
	leastDigits, mostDigits = 3, 60
	// met is the worst ratio that is worth a verdict. It is above 1 for a limit that every controller
	// touches, as with Mt = 1 and an integrator.
	met = 1 + 1e-9
	// harmless is the factor by which rounding may raise a worst ratio that meets no limit.
	harmless = 1.001
	// Verdicts are dear, so each refusal is charged to the budget, which so many use up.
	maxRefusals = 20
)

func (c controller) finite() bool {
	sum := floats.Norm(c.r, 1) + floats.Norm(c.s, 1)
	return !math.IsNaN(sum) && !math.IsInf(sum, 0) && slices.ContainsFunc(c.r, func(x float64) bool { return x != 0 })
}

// free returns a controller in w without its fixed factors, unless it lacks the roll-off.
func (s *search) free(c lti.RST) (controller, bool) {
	order := max(c.R.Degree(), s.inR.degree())
	r, _ := c.R.QuoRem(s.problem.InR)
	free, _ := c.S.QuoRem(s.problem.InS)
	degree := order - s.inS.degree()
	if degree < max(free.Degree(), 0) {
		return controller{}, false
	}
	out := controller{s.chart.form(r, order-s.inR.degree()), s.chart.form(free, degree)}.normalized()
	return out, out.finite()
}

// rounded returns c in the plants' variable, with R monic and its free parts rounded to so many digits.
func (s *search) rounded(c controller, digits int) lti.RST {
	r, free := s.chart.fromW(c.r), s.chart.fromW(c.s)
	scale := new(big.Rat).Inv(r.Lead())
	round := func(p poly.Poly) poly.Poly {
		coeffs := make([]*big.Rat, max(p.Degree(), 0)+1)
		for k := range coeffs {
			coeffs[k] = decimal.Round(new(big.Rat).Mul(p.Coeff(k), scale), digits)
		}
		out, _ := poly.Ascending(either(s.chart.discrete, poly.Z, poly.S), coeffs...)
		return out
	}
	feedback := round(free).Mul(s.problem.InS)
	return lti.RST{R: round(r).Mul(s.problem.InR), S: feedback, T: feedback}
}

// shortest returns c with the fewest digits that keep its worst ratio within a bound.
func (s *search) shortest(c controller, bound float64) (lti.RST, bool) {
	for digits := leastDigits; digits <= mostDigits; digits++ {
		out := s.rounded(c, digits)
		back, ok := s.free(out)
		if ok && s.sweep(s.meter, back).worst <= bound {
			return out, true
		}
	}
	return lti.RST{}, false
}

// offer has the judge decide on t, if it seems to meet the limits. Where it does not, every later grid
// has the frequencies that the judge names.
func (s *search) offer(t trial) {
	bound := max((1+t.worst)/2, min(t.worst, 1)+(met-1)) // rounding may take half of the room that is left
	switch {
	case len(s.problem.Limits) == 0:
		bound = max(1, t.worst*harmless)
	case t.worst > met:
		return
	}
	c, ok := s.shortest(t.controller, bound)
	if !ok {
		return
	}
	accepted, frequencies := s.problem.Judge(c)
	if accepted {
		s.answer = &c
		return
	}
	for _, frequency := range frequencies {
		s.mark(s.chart.omega(frequency))
	}
	s.best = s.sweep(s.meter, s.best.controller)
	s.meter.Spend(budget / maxRefusals)
}

// nearest returns the best controller of a search that has failed.
func (s *search) nearest() lti.RST {
	const digits = 6 // of a controller that is of no use
	if s.best.stable() {
		if c, ok := s.shortest(s.best.controller, s.best.worst*harmless); ok {
			return c
		}
	}
	if s.leastUnstable.finite() {
		if c := s.rounded(s.leastUnstable, digits); c.Proper() {
			return c
		}
	}
	return s.problem.Plain()
}

// Plain returns a proper controller of the form asked for, made with no regard to the plants.
func (p Problem) Plain() lti.RST {
	pole := poly.MustParse(either(p.Discrete, "z", "s + 1"))
	return lti.RST{R: p.InR.Mul(pole.Pow(max(0, p.InS.Degree()-p.InR.Degree()))), S: p.InS, T: p.InS}
}
