package lti

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A TF is the transfer function Num/Den, in continuous or discrete time as its
// variable says. Methods do not modify it, and their results share no *big.Rat
// with it.
type TF struct {
	Num, Den poly.Poly
	Period   *big.Rat // sampling period; nil for continuous time, or where it is not known
	Delay    *big.Rat // dead time of a continuous plant; nil for none
}

// Var returns the variable of g. It may be empty for a constant gain, and is
// empty if Num and Den disagree.
func (g TF) Var() poly.Var {
	v, _ := poly.CommonVar(g.Num, g.Den)
	return v
}

// dynamic reports whether the variable appears in g.
func (g TF) dynamic() bool { return g.Num.Degree() > 0 || g.Den.Degree() > 0 }

func (g TF) delayed() bool { return g.Delay != nil && g.Delay.Sign() != 0 }

// Validate returns an error if g is not a transfer function: if its denominator
// is zero, its variables are mixed, its period is not positive or belongs to a
// continuous plant, or its dead time is negative or belongs to a discrete one.
func (g TF) Validate() error {
	if err := g.check(); err != nil {
		return fmt.Errorf("lti: %w", err)
	}
	return nil
}

func (g TF) check() error {
	v, err := poly.CommonVar(g.Num, g.Den)
	switch {
	case err != nil:
		return fmt.Errorf("the numerator and the denominator are in %w", err)
	case g.Den.IsZero():
		return errors.New("the denominator is zero")
	case g.Period != nil && g.Period.Sign() <= 0:
		return fmt.Errorf("the sampling period is %s, but must be positive, or nil for none", decimal.Brief(g.Period))
	case g.Period != nil && g.dynamic() && !v.Discrete():
		return fmt.Errorf("a transfer function in %s is continuous, and has no sampling period", v)
	case g.delayed() && g.Delay.Sign() < 0:
		return fmt.Errorf("the dead time is %s, but cannot be negative", decimal.Brief(g.Delay))
	case g.delayed() && (g.Period != nil || g.dynamic() && v != poly.S):
		return errors.New("only a transfer function in s has a dead time; in discrete time write a delay of n samples as z^-n")
	}
	return nil
}

// Proper reports whether g stays finite as s or z grows, which in discrete time
// is to say that it is causal.
func (g TF) Proper() bool { return !g.Den.IsZero() && (g.Num.IsZero() || g.excess() >= 0) }

// StrictlyProper reports whether g tends to 0 as s or z grows, so that its input
// does not reach its output at once.
func (g TF) StrictlyProper() bool { return !g.Den.IsZero() && (g.Num.IsZero() || g.excess() > 0) }

// excess returns how many more finite poles than zeros g ≠ 0 has.
func (g TF) excess() int { return rawpoly.Excess(g.Var(), g.Num, g.Den) }

// with returns num/den with g's period and dead time.
func (g TF) with(num, den poly.Poly) TF {
	return TF{num, den, nat.CloneRat(g.Period), nat.CloneRat(g.Delay)}
}

// Minimal returns g without the factors common to Num and Den, stable or not.
// The denominator is scaled so that its highest power of s or z has the
// coefficient 1; in z^-1 that is its first term. A g with a zero denominator or
// mixed variables is returned as it is.
func (g TF) Minimal() TF {
	f, err := poly.NewFrac(g.Num, g.Den)
	if err != nil {
		return g.with(g.Num, g.Den)
	}
	scale := f.Den().ToZ().Lead()
	scale.Inv(scale)
	return g.with(f.Num().Scale(scale), f.Den().Scale(scale))
}

// ToZ returns the same function written in z, if g is in z^-1, and otherwise g.
func (g TF) ToZ() TF {
	ps := reversed(poly.ZInv, poly.Z, g.Num, g.Den)
	return g.with(ps[0], ps[1])
}

// ToZInv returns the same function written in z^-1, if g is in z, and otherwise
// g. A hidden mode at z = 0 has no form in z^-1, and is lost.
func (g TF) ToZInv() TF {
	ps := reversed(poly.Z, poly.ZInv, g.Num, g.Den)
	return g.with(ps[0], ps[1])
}

// reversed rewrites polynomials, in place, in the reciprocal of their variable,
// keeping their ratios.
func reversed(from, to poly.Var, ps ...poly.Poly) []poly.Poly {
	if v, _ := poly.CommonVar(ps...); v != from {
		return ps
	}
	degree := 0
	for _, p := range ps {
		degree = max(degree, p.Degree())
	}
	for i, p := range ps {
		ps[i] = rawpoly.Reversed(p, to, degree)
	}
	return ps
}

// Equal reports whether g and h have the same numerator, denominator, period and
// dead time. To compare them as functions, compare their [TF.Minimal] forms.
func (g TF) Equal(h TF) bool {
	same := func(x, y *big.Rat) bool { return orZero(x).Cmp(orZero(y)) == 0 }
	return g.Num.Equal(h.Num) && g.Den.Equal(h.Den) && same(g.Period, h.Period) && same(g.Delay, h.Delay)
}

func orZero(x *big.Rat) *big.Rat {
	if x == nil {
		return new(big.Rat)
	}
	return x
}
