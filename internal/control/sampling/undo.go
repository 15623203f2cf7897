package sampling

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A Sampled is a proper Num/Den in z, to be taken back to s. Except through a rule, it
// has no pole at z = 0. Meter is not used.
type Sampled Plant

// splitAt returns p ≠ 0 without its factors z - root, and their number.
func splitAt(p poly.Poly, root int64) (rest poly.Poly, n int) {
	for p.Eval(big.NewRat(root, 1)).Sign() == 0 {
		p, _ = p.QuoRem(zMinus(root, 1))
		n++
	}
	return p, n
}

// parts is [Plant.parts] with z - 1 in the place of s. For a numerator of 0, all is hidden.
func (g Sampled) parts() parts {
	p := parts{a: rawpoly.One(), digits: g.Digits}
	if g.Num.IsZero() {
		p.hidden, p.hiddenIntegrators = splitAt(g.Den, 1)
		return p
	}
	common, b, a := rawpoly.Cofactors(g.Num, g.Den)
	var zeros int
	p.hidden, p.hiddenIntegrators = splitAt(common, 1)
	p.a, p.integrators = splitAt(a, 1)
	p.b, zeros = splitAt(b, 1)
	p.integrators -= zeros
	return p
}

// lowGain returns the limit of s^integrators G(s) at s = 0, where z - 1 stands for s Period.
func (g Sampled) lowGain(p parts) *big.Rat {
	one := big.NewRat(1, 1)
	gain := new(big.Rat).Quo(p.b.Eval(one), p.a.Eval(one))
	return gain.Mul(gain, power(g.Period, -p.integrators))
}

// power returns xⁿ, for x ≠ 0.
func power(x *big.Rat, n int) *big.Rat {
	if n < 0 {
		x, n = new(big.Rat).Inv(x), -n
	}
	e := big.NewInt(int64(n))
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), e, nil), new(big.Int).Exp(x.Denom(), e, nil))
}

// plainOrder is the order up to which the digits asked for are enough for the result to be sampled
// to g again. Each further pole may cost most of a digit on that way, and so gets one more.
const plainOrder = 8

// undo maps g back. form returns the numerator and the denominator without the hidden
// modes and the factors s, of which the numerator has zeros.
func (g Sampled) undo(p parts, zeros int, form func(c *calc, working int) (num, den draft, err error)) (Ratio, error) {
	return refine(g.Den.Degree(), g.Digits, func(c *calc, working int) (Ratio, error) {
		working += max(0, g.Den.Degree()-plainOrder)
		num, den := draft{}, draft{rounded: rawpoly.One(), want: series{c.Small(1)}}
		im, err := c.preimage(p.hidden, "pole")
		if err == nil && !g.Num.IsZero() {
			num, den, err = form(c, working)
		}
		if err != nil {
			return Ratio{}, err
		}
		hidden, err := g.roundPoles(c, im, working, big.NewRat(1, 1))
		if err != nil {
			return Ratio{}, err
		}
		var out [2]poly.Poly
		atOrigin := [2]int{zeros, max(p.integrators, 0)}
		for i, d := range []draft{num, den} {
			exact := rawpoly.Monomial(poly.S, atOrigin[i]+p.hiddenIntegrators)
			out[i], err = c.checked(d.rounded.Mul(hidden.rounded), c.product(d.want, hidden.want), exact, g.Digits)
			if err != nil {
				return Ratio{}, err
			}
		}
		return Ratio{out[0], out[1]}, nil
	})
}

// UndoMatched undoes [Plant.Matched]. It returns an error if the zeros are not such as that gives.
func (g Sampled) UndoMatched() (Ratio, error) {
	p := g.parts()
	if g.Num.IsZero() {
		return g.undo(p, 0, nil)
	}
	if g.Num.Coeff(0).Sign() == 0 {
		return Ratio{}, &NoLogarithmError{"zero", new(big.Rat)}
	}
	finite, atNyquist := splitAt(p.b, -1)
	others := g.Num.Degree() - atNyquist
	return g.undo(p, max(-p.integrators, 0), func(c *calc, working int) (num, den draft, err error) {
		poles, err := c.preimage(p.a, "pole")
		if err != nil {
			return num, den, err
		}
		zeros, err := c.preimage(finite, "zero")
		if err != nil {
			return num, den, err
		}
		if want := max(g.Den.Degree()-others-1, 0); atNyquist != want {
			return num, den, fmt.Errorf("matching gives a plant of order %d with %d other zeros %d at z = -1, but this one has %d there; use a hold or Tustin",
				g.Den.Degree(), others, want, atNyquist)
		}
		// The numerator is a factor on the imaginary axis, times a rest with the gain.
		axis, err := g.roundAxis(c, zeros, working, big.NewRat(1, 1))
		if err != nil {
			return num, den, err
		}
		gain := new(big.Rat).Quo(g.lowGain(p), axis.rounded.Coeff(0))
		den, err = g.roundPoles(c, poles, working, gain)
		if err != nil {
			return num, den, err
		}
		rest := g.offAxis(c, zeros)
		unscaled := c.Mul(rest.constant(), axis.want.constant())
		if unscaled.Sign() == 0 {
			return num, den, errVague
		}
		rest = c.product(rest, series{c.Quo(c.Mul(c.Rat(g.lowGain(p)), den.want.constant()), unscaled)})
		coeffs, err := c.decimals(rest, working)
		if err != nil {
			return num, den, err
		}
		coeffs[len(coeffs)-1] = gain.Mul(gain, den.rounded.Coeff(0))
		rounded := descending(poly.S, coeffs)
		if !zeros.sameHalves(rounded, c.meter) {
			return num, den, errCoarse
		}
		return draft{rounded: rounded.Mul(axis.rounded), want: c.product(rest, axis.want)}, den, nil
	})
}
