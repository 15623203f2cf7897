package sampling

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// Substitute replaces s by rate (z - 1)/(weight z + 1 - weight), exactly. The
// weight is 0 for the forward rule, 1/2 for Tustin's and 1 for the backward one.
func (g Plant) Substitute(rate, weight *big.Rat) (Ratio, error) {
	task, cost := g.substituteCost(rate)
	if err := task.Check(cost); err != nil {
		return Ratio{}, err
	}
	u := zMinus(1, 1).Scale(rate)
	v := linear(poly.Z, weight, new(big.Rat).Sub(big.NewRat(1, 1), weight))
	r := g.composed(u, v)
	if weight.Sign() != 0 {
		if pole := new(big.Rat).Quo(rate, weight); g.Den.Eval(pole).Sign() == 0 {
			return Ratio{}, fmt.Errorf("this rule sends the pole at s = %s to infinity, and the result is not causal; change the period", decimal.Brief(pole))
		}
	}
	return r.monic(), nil
}

// UndoSubstitute undoes [Plant.Substitute]: it replaces z by
// (rate + (1 - weight) s)/(rate - weight s), exactly.
func (g Sampled) UndoSubstitute(rate, weight *big.Rat) (Ratio, error) {
	task, cost := Plant(g).substituteCost(rate)
	if err := task.Check(cost); err != nil {
		return Ratio{}, err
	}
	u := linear(poly.S, new(big.Rat).Sub(big.NewRat(1, 1), weight), rate)
	v := linear(poly.S, new(big.Rat).Neg(weight), rate)
	return Plant(g).composed(u, v).monic(), nil
}

// composed returns g at u/v, with both parts times v to the order of g.
func (g Plant) composed(u, v poly.Poly) (r Ratio) {
	power := rawpoly.Monomial(u.Var(), 0)
	for i := max(g.Num.Degree(), g.Den.Degree()); i >= 0; i-- {
		r.Num = r.Num.Mul(u).Add(power.Scale(g.Num.Coeff(i)))
		r.Den = r.Den.Mul(u).Add(power.Scale(g.Den.Coeff(i)))
		power = power.Mul(v)
	}
	return r
}

func (r Ratio) monic() Ratio {
	return Ratio{r.Num.Scale(new(big.Rat).Inv(r.Den.Lead())), r.Den.Monic()}
}

// WarpedRate returns the rate with which Tustin's rule is exact at a frequency
// w > 0. That is (w/2)/tan(w Period/2), which tends to 1/Period.
func (g Plant) WarpedRate(w *big.Rat) (*big.Rat, error) {
	half := new(big.Rat).Quo(w, big.NewRat(2, 1))
	angle := new(big.Rat).Mul(half, g.Period)
	errNyquist := errors.New("the frequency Prewarp must be below the Nyquist frequency, π/Period rad/s")
	// The angle must be below π/2. From there to 2, the sign of its cosine shows that it is not.
	if angle.Cmp(big.NewRat(2, 1)) > 0 {
		return nil, errNyquist
	}
	// An error in the rate grows with the power of s.
	digits := g.Digits + 2 + decimal.Magnitude(big.NewRat(int64(max(g.Num.Degree(), g.Den.Degree(), 1)), 1))
	return refine(0, digits, func(c *calc, _ int) (*big.Rat, error) {
		sin, cos := c.SinCos(c.Rat(angle))
		switch {
		case cos.Sign() < 0:
			return nil, errNyquist
		case sin.Sign() == 0:
			return nil, errVague
		}
		rate, err := c.decimals(series{c.Quo(c.Mul(c.Rat(half), cos), sin)}, digits)
		if err != nil {
			return nil, err
		}
		return rate[0], nil
	})
}
