package tune

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/control/shaping"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// gainNames are those of a [routh.Box], in the order of package gainspace.
var gainNames = [gainspace.Gains]string{"kp", "ki", "kd"}

// gains are kp, ki and kd.
type gains [gainspace.Gains]*big.Rat

// A structure is the controllers S/R with S = Σ kᵢ terms[i], for a problem's plants. It is in s or z^-1.
type structure struct {
	problem
	present [gainspace.Gains]bool
	tf      *big.Rat // 0 without a derivative or a filter
	r       poly.Poly
	terms   [gainspace.Gains]poly.Poly // 0 where a gain is not present
}

// structure returns the controllers with these gains and this filter.
//
// With the integrator I, which is s or 1, and the filter F = Tf s + 1,
//
//	R = I F,  S = kp I F + ki F + kd I s.
func (p problem) structure(present [gainspace.Gains]bool, tf *big.Rat) structure {
	c := structure{problem: p, present: present, tf: new(big.Rat)}
	if present[gainspace.Kd] && tf != nil {
		c.tf.Set(tf)
	}
	s, integrator := p.derivative(), rawpoly.One()
	if present[gainspace.Ki] {
		integrator = s
	}
	filter := s.Scale(c.tf).Add(rawpoly.One())
	c.r = integrator.Mul(filter)
	for i, term := range [...]poly.Poly{c.r, filter, integrator.Mul(s)} {
		if present[i] {
			c.terms[i] = term
		}
	}
	return c
}

// inZInv returns a sampled plant in z^-1, and any other as it is. A power of z^-1 that is common to
// Num and Den is no mode of the plant, and the way through z takes it out.
func inZInv(g lti.TF) lti.TF { return g.ToZ().ToZInv() }

// derivative returns s, or the backward difference that stands for it.
func (p problem) derivative() poly.Poly {
	if !p.variable.Discrete() {
		return rawpoly.Monomial(poly.S, 1)
	}
	difference := rawpoly.One().Sub(rawpoly.Monomial(poly.ZInv, 1))
	return difference.Scale(new(big.Rat).Inv(p.timeUnit()))
}

// timeUnit returns the period, or 1 where there is none.
func (p problem) timeUnit() *big.Rat {
	if p.period == nil {
		return big.NewRat(1, 1)
	}
	return p.period
}

// numerators returns those of a path, which is affine in the gains, as T is S.
func (c structure) numerators(g lti.TF, path lti.Path) (n gainspace.Affine) {
	ofB, ofS := shaping.Factors(path)
	factor := g.Den
	if ofB {
		factor = g.Num
	}
	if !ofS {
		n[gainspace.Gains] = factor.Mul(c.r)
		return n
	}
	for i, term := range c.terms {
		n[i] = factor.Mul(term)
	}
	return n
}

// limit returns |Weight.Num · numerator| ≤ |Max · Weight.Den · P|, with the weight's poles cancelled where they can be.
func (c structure) limit(g lti.TF, l limit) gainspace.Limit {
	weight := l.Weight.ToZInv()
	out := gainspace.Limit{Num: c.numerators(g, l.Path), From: c.radians(l.Band.From)}
	if l.Band.To != 0 {
		out.To = c.radians(l.Band.To)
	}
	common := weight.Den
	for i := range out.Num {
		out.Num[i] = out.Num[i].Mul(weight.Num)
		common = poly.GCD(common, out.Num[i])
	}
	for i := range out.Num {
		out.Num[i], _ = out.Num[i].QuoRem(common)
	}
	rest, _ := weight.Den.QuoRem(common)
	out.Den = rest.Scale(l.Max)
	return out
}

// loops returns each plant's loop, with the limits.
func (c structure) loops() []gainspace.Loop {
	loops := make([]gainspace.Loop, len(c.plants))
	for n, plant := range c.plants {
		g := inZInv(plant)
		loop := gainspace.Loop{Free: g.Den.Mul(c.r), Delay: g.Delay}
		for i, term := range c.terms {
			loop.Late[i] = g.Num.Mul(term)
		}
		for _, l := range c.limits {
			loop.Limits = append(loop.Limits, c.limit(g, l))
		}
		loop.Stable = func(k gainspace.Point) bool {
			stable, err := lti.Loop{Plant: g, Controller: c.at(k)}.Stable()
			if err != nil {
				work.Abort(fmt.Errorf("Plants[%d]: %w", n, err)) //nolint:staticcheck // Plants is the field's name
			}
			return stable
		}
		loops[n] = loop
	}
	return loops
}

// at returns the controller at a point. It keeps its integrator even where ki is 0.
func (c structure) at(k gainspace.Point) lti.RST {
	var s poly.Poly
	for i, term := range c.terms {
		s = s.Add(term.Scale(new(big.Rat).SetFloat64(k[i])))
	}
	return lti.RST{R: c.r, S: s, T: s}
}

func (c structure) space(meter work.Meter) *gainspace.Space {
	return gainspace.New(c.loops(), c.variable.Discrete(), c.typical(), meter)
}
