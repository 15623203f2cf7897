package tune

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/control/shaping"
	"github.com/bezout/bezout/internal/run/work"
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
	loops   []gainspace.Loop           // of each plant, with the limits
}

// structure returns the controllers that [lti.PID.RST] gives for these gains and this filter.
//
// While no gain passes through 0, R stays as it is and S is linear in the gains. So a gain's term is what S
// gains as it goes from 1 to 2.
func (p problem) structure(present [gainspace.Gains]bool, tf *big.Rat) structure {
	c := structure{problem: p, present: present, tf: new(big.Rat)}
	if present[gainspace.Kd] && tf != nil {
		c.tf.Set(tf)
	}
	var ones gains
	for gain := range ones {
		if present[gain] {
			ones[gain] = big.NewRat(1, 1)
		}
	}
	base := c.law(ones)
	c.r = base.R
	for gain := range ones {
		if present[gain] {
			raised := ones
			raised[gain] = big.NewRat(2, 1)
			c.terms[gain] = c.law(raised).S.Sub(base.S)
		}
	}
	c.loops = c.newLoops()
	return c
}

// law returns the controller with these gains, in s or z^-1.
func (c structure) law(k gains) lti.RST {
	v := poly.S
	if c.variable.Discrete() {
		v = poly.ZInv
	}
	law, err := lti.PID{Kp: k[gainspace.Kp], Ki: k[gainspace.Ki], Kd: k[gainspace.Kd], Tf: c.tf}.RST(v, c.period)
	if err != nil {
		work.Abort(err)
	}
	return law
}

// inZInv returns a sampled plant in z^-1, and any other as it is. A power of z^-1 that is common to
// Num and Den is no mode of the plant, and the way through z takes it out.
func inZInv(g lti.TF) lti.TF { return g.ToZ().ToZInv() }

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

// newLoops returns each plant's loop, with the limits.
func (c structure) newLoops() []gainspace.Loop {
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
	return gainspace.New(c.loops, c.variable.Discrete(), c.typical(), meter)
}
