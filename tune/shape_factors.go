package tune

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/control/shaping"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// What algebra decides before Shape searches.

// obstacle returns an error if an unstable root is common to the two terms of A R + B S, whatever the rest of R and S.
func (p problem) obstacle(form shaping.Problem) error {
	for i, g := range form.Plants {
		for _, pair := range []struct {
			x, y  poly.Poly
			cause string
		}{
			{g.Den, g.Num, "its numerator and denominator"},
			{form.InR, g.Num, "its numerator and InternalModel"},
			{g.Den, form.InS, "its denominator and Notch"},
		} {
			if common := poly.GCD(pair.x, pair.y); !routh.Stable(common) {
				return fmt.Errorf("tune: %w: no controller of this form stabilizes Plants[%d]: %s share the factor %.6g, which is not stable",
					ErrNotFound, i, pair.cause, common)
			}
		}
	}
	return nil
}

// withImpliedFactors adds to the form what the weights' poles call for, as far as the order has room.
// A weighted path is bounded only if its numerator vanishes at each pole of the weight in its band,
// infinity included, and a search in floats would never hit that exactly.
func (p problem) withImpliedFactors(form shaping.Problem) shaping.Problem {
	for _, l := range form.Limits {
		ofB, ofS := shaping.Factors(l.Path)
		poles := polesInBand(l, form)
		for _, g := range form.Plants {
			wider, part := form, g.Den
			if ofB {
				part = g.Num
			}
			fixed := &wider.InR
			if ofS {
				fixed = &wider.InS
			}
			missing, _ := poles.QuoRem(poly.GCD(poles, l.Weight.Num.Mul(part).Mul(*fixed)))
			*fixed = fixed.Mul(missing)
			if ofS && !form.Discrete && (l.Band.To == 0 || math.IsInf(l.Band.To, 1)) {
				growth := l.Weight.Num.Degree() - l.Weight.Den.Degree() + part.Degree() - g.Den.Degree()
				wider.RollOff = max(wider.RollOff, growth)
			}
			if max(wider.InR.Degree(), wider.InS.Degree()+wider.RollOff) <= form.Order {
				form = wider
			}
		}
	}
	if _, err := p.start(form.Start, form); err != nil { // then it has an infinite peak
		form.Start = lti.RST{}
	}
	return form
}

// polesInBand returns the monic factor of a weight's denominator whose roots are frequencies of the band.
func polesInBand(l shaping.Limit, form shaping.Problem) poly.Poly {
	inBand := func(root complex128) bool {
		frequency := math.Abs(imag(root))
		if form.Discrete {
			frequency = math.Abs(cmplx.Phase(root)) / form.Period
		}
		return frequency >= l.Band.From && (l.Band.To == 0 || frequency <= l.Band.To)
	}
	product := rawpoly.One()
	for _, f := range l.Weight.Den.Factors() {
		counts, err := routh.Count(f.Poly)
		if err != nil || counts.Boundary != f.Poly.Degree() {
			continue
		}
		roots, _ := f.Poly.Complex128Roots()
		if slices.ContainsFunc(roots, inBand) {
			product = product.Mul(f.Poly.Monic().Pow(f.Multiplicity))
		}
	}
	return product
}
