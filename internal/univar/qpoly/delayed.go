package qpoly

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Quo returns p/d, and reports whether d ≠ 0 divides p. True is a proof that p is d times
// the result. It suits a long quotient by a short d.
//
// By Gauss's lemma, dividing by a primitive polynomial changes neither the content nor the
// denominator. So whatever cancels is taken out of p, which may have few terms.
func Quo(p, d Poly) (quo Poly, exact bool) {
	name, divisor := SharedName(p, d), d.num.Primitive()
	content := new(big.Int).Quo(d.num.Lead(), divisor.Lead())
	p = p.Scale(nat.Rat(d.Den(), content))
	num, exact := zpoly.QuoByRecurrence(p.num, divisor)
	if !exact {
		return Poly{}, false
	}
	return Reduced(name, num, p.den), true
}

// Delayed reports whether a x + b y = c, in which none is 0, suits [DelayedY].
func Delayed(a, b, c Poly) bool {
	_, suits := zpoly.NewDelayed(a.Fraction(), b.Fraction(), c.Fraction())
	return suits
}

// DelayedY returns the y of [Solve] alone, for an equation that is [Delayed].
func DelayedY(name string, a, b, c Poly) (y Poly, ok bool) {
	e, _ := zpoly.NewDelayed(a.Fraction(), b.Fraction(), c.Fraction())
	f, ok := e.Y()
	return Reduced(name, f.Num, f.Den), ok
}

// solveDelayed is [Solve] for an equation that is [Delayed].
func solveDelayed(name string, a, b, c Poly) (x, y Poly, ok bool) {
	y, ok = DelayedY(name, a, b, c)
	if !ok {
		return x, y, false
	}
	x, ok = Quo(c.Named(name).Sub(b.Named(name).Mul(y)), a.Named(name))
	return x, y, ok
}
