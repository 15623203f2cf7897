package sampling

import (
	"fmt"
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

const (
	// guessBits is the precision of a logarithm's first value. It must stay below 960: for
	// more, bigfloat rewrites its stored π, without a lock.
	guessBits = 128
	// nearBits are those that a first value must have right. Each term of the series that
	// corrects it then gains about as many.
	nearBits = 16
)

// A NoLogarithmError says that a pole or a zero is real and not positive.
type NoLogarithmError struct {
	Kind string // "pole" or "zero"
	At   *big.Rat
}

func (e *NoLogarithmError) Error() string {
	return fmt.Sprintf("no real %s is sampled to z = %.6g", e.Kind, new(big.Float).SetRat(e.At))
}

// preimage returns the monic polynomial whose roots are the principal logarithms of those of
// p, which has none at 0 or 1. They are of the given kind, for an error.
//
// The roots are located in w = (z-1)/(z+1). Its parts have the signs of those of log z, so
// package complexroot says exactly which roots are on the unit circle, and which inside.
func (c *calc) preimage(p poly.Poly, kind string) (image, error) {
	minusOne := big.NewRat(-1, 1)
	if p.Eval(minusOne).Sign() == 0 {
		return image{}, &NoLogarithmError{kind, minusOne}
	}
	inZ, u, v := rawpoly.Num(p), zpoly.Of(1, 1), zpoly.Of(1, -1)
	c.meter.Spend(zpoly.SubstituteCost(inZ, u, v))
	roots, err := complexroot.Roots(inZ.Substitute(u, v), decimal.DigitsIn(c.Precision()), c.meter)
	if err != nil {
		return image{}, err
	}
	c.meter.Expect(c.imageCost(roots))
	return c.gather(roots, func(root complexroot.Root) (mode, error) { return c.modeBack(root, kind) })
}

// modeBack returns the mode of a root in w, with Im w ≥ 0.
func (c *calc) modeBack(root complexroot.Root, kind string) (mode, error) {
	w, one := c.around(root), ball.Real(c.Small(1))
	below := c.Minus(one, w)
	norm := c.Norm(below)
	if norm.Sign() == 0 {
		return mode{}, errVague
	}
	m := mode{Root: root, q: c.Over(c.Times(c.Plus(one, w), below.Conj()), norm)}
	if c.Norm(m.q).Accuracy() < 2*nearBits {
		return mode{}, errVague
	}
	if !m.pair() && m.q.Re.Sign() < 0 {
		return mode{}, &NoLogarithmError{kind, m.q.Re.Mid()}
	}
	var err error
	m.p, err = c.logarithmNear(m.q, c.guessLogarithm(m.q))
	if err != nil {
		return mode{}, err
	}
	if root.Re.Sign() == 0 {
		m.p.Re = ball.Zero()
	}
	m.factor = c.realFactor(m.p, m.pair())
	return m, nil
}

// guessLogarithm returns a first value of log q, for q ≠ 0 with Im q ≥ 0.
func (c *calc) guessLogarithm(q ball.Complex) ball.Complex {
	twice, _ := bigfloat.Log(new(big.Float).SetPrec(guessBits).SetRat(c.Norm(q).Mid())).Rat(nil)
	re, _ := q.Re.Floats(q.Exponent())
	im, _ := q.Im.Floats(q.Exponent())
	angle := new(big.Rat).SetFloat64(math.Atan2(math.Abs(im), re))
	return ball.Complex{Re: c.Quo(c.Rat(twice), c.Small(2)), Im: c.Rat(angle)}
}

// logarithmNear encloses the principal logarithm of q, whose angle is in [0, π), if the
// guess is near it. With x = 1 - q exp(-guess), one logarithm of q is
//
//	guess - x - x²/2 - x³/3 - …
//
// For |x| < 1/2 the terms from xⁿ/n on add up to less than 2 |xⁿ|. It is the principal one if
// its angle is between -1 and 4, since the others have angles below -π or from 2π on.
func (c *calc) logarithmNear(q, guess ball.Complex) (ball.Complex, error) {
	x := c.Minus(ball.Real(c.Small(1)), c.Times(q, c.Exp(c.Minus(ball.Origin(), guess))))
	if x.Exponent() > -nearBits {
		return ball.Complex{}, errVague
	}
	sum, power := c.Minus(guess, x), c.Times(x, x)
	for n := 2; power.Exponent() > -c.Precision(); n++ { // the powers shrink, radii included
		sum = c.Minus(sum, c.Over(power, c.Small(n)))
		power = c.Times(power, x)
	}
	for _, part := range []number{power.Re, power.Im} {
		tail := c.Add(part, part)
		sum.Re.Widen(tail)
		if !x.Im.IsZero() {
			sum.Im.Widen(tail)
		}
	}
	if c.Add(sum.Im, c.Small(1)).Sign() <= 0 || c.Sub(sum.Im, c.Small(4)).Sign() >= 0 {
		return ball.Complex{}, errVague
	}
	return sum, nil
}
