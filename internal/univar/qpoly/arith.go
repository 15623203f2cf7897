package qpoly

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// SharedName returns the variable of a result formed from p and q. It panics if
// they are in different variables.
func SharedName(p, q Poly) string {
	switch {
	case p.name == q.name:
		return p.name
	case p.Degree() > 0 && q.Degree() > 0:
		panic("poly: mixed variables " + p.name + " and " + q.name)
	case q.Degree() > 0 || p.name == "":
		return q.name
	}
	return p.name
}

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Rearranged(p.num.Neg()) }

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	name := SharedName(p, q)
	switch {
	case len(p.num) == 0:
		return q.Named(name)
	case len(q.num) == 0:
		return p.Named(name)
	case p.den == nil && q.den == nil:
		return Reduced(name, zpoly.Add(p.num, q.num), nil)
	}
	// Only a divisor of both denominators can cancel.
	var common big.Int
	nat.GCD(&common, p.Den(), q.Den())
	own := nat.Slab(2, len(p.Den().Bits())+len(q.Den().Bits()))
	own[0].Set(p.Den())
	own[1].Set(q.Den())
	nat.DivExact(own, &common)
	sum := zpoly.Combine(&own[1], p.num, &own[0], q.num)
	return reduce(name, sum, new(big.Int).Mul(&own[0], q.Den()), &common)
}

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Mul returns p q.
func (p Poly) Mul(q Poly) Poly {
	name := SharedName(p, q)
	switch {
	case p.IsOne():
		return q.Named(name)
	case q.IsOne():
		return p.Named(name)
	}
	product := zpoly.Mul(p.num, q.num)
	if len(product) == 0 || p.den == nil && q.den == nil {
		return Reduced(name, product, nil)
	}
	// By Gauss's lemma, what cancels is one's content against the other's
	// denominator.
	var left, right, common big.Int
	common.Mul(contentWithin(&left, p.num, q.Den()), contentWithin(&right, q.num, p.Den()))
	nat.DivExact(product, &common)
	return Reduced(name, product, nat.Quo(new(big.Int).Mul(p.Den(), q.Den()), &common))
}

// contentWithin sets z to the gcd of den and the coefficients, starting from the
// shorter numbers.
func contentWithin(z *big.Int, p zpoly.Poly, den *big.Int) *big.Int {
	if den.BitLen() <= max(p[0].BitLen(), p.Lead().BitLen()) {
		return nat.Content(z, den, p)
	}
	return nat.GCD(z, nat.Content(z, p.Lead(), p), den)
}

// Scale returns x p.
func (p Poly) Scale(x *big.Rat) Poly { return p.Mul(Constant(x)) }

// Pow returns pⁿ, for n ≥ 0.
func (p Poly) Pow(n int) Poly {
	return Reduced(p.name, p.num.Pow(n), new(big.Int).Exp(p.Den(), big.NewInt(int64(n)), nil))
}

// QuoRem divides p by q ≠ 0.
func (p Poly) QuoRem(q Poly) (quo, rem Poly) {
	name := SharedName(p, q)
	if q.IsOne() {
		return p.Named(name), Poly{name: name}
	}
	// Over the primitive part, an exact division stays in the integers.
	divisor := q.num.Primitive()
	content := new(big.Int).Quo(q.num.Lead(), divisor.Lead())
	quotient, remainder, den := zpoly.QuoRem(p.num, divisor)
	den.Mul(den, p.Den())
	quo = New(name, quotient.Scale(q.Den()), content.Mul(content, den))
	return quo, New(name, remainder, den)
}

// Cofactors returns the monic gcd g of p and q, with p/g and q/g. They must not
// both be 0.
func Cofactors(p, q Poly) (g, restP, restQ Poly) {
	name := SharedName(p, q)
	if len(q.num) == 0 {
		return Monic(name, p.num), Constant(p.Coeff(p.Degree())).Named(name), q.Named(name)
	}
	if len(p.num) == 0 {
		g, restQ, restP = Cofactors(q, p)
		return g, restP, restQ
	}
	common, a, b := zpoly.GCD(p.num, q.num)
	if common.Degree() == 0 {
		return unit.Named(name), p.Named(name), q.Named(name)
	}
	return Monic(name, common),
		New(name, a.Scale(common.Lead()), new(big.Int).Set(p.Den())),
		New(name, b.Scale(common.Lead()), new(big.Int).Set(q.Den()))
}

// Solve returns the x and y with a x + b y = c and deg y < deg a, in the named
// variable. It reports false if a and b have a common factor. None of the three
// may be 0.
func Solve(name string, a, b, c Poly) (x, y Poly, ok bool) {
	switch {
	case max(len(a.num), len(b.num), len(c.num)) <= zpoly.ShortestDelay: // spares small problems the tests
	case Delayed(a, b, c):
		return solveDelayed(name, a, b, c)
	case zpoly.Symmetric(a.num, b.num, c.num) && Delayed(b, a, c):
		y, x, ok = solveDelayed(name, b, a, c)
		return x, y, ok
	}
	fx, fy, ok := zpoly.Solve(a.Fraction(), b.Fraction(), c.Fraction())
	if !ok {
		return x, y, false
	}
	if len(fx.Den.Bits()) <= nat.ShortWords {
		return New(name, fx.Num, fx.Den), New(name, fy.Num, fy.Den), true
	}
	// Spare the second long gcd. By the equation, what cancels in y divides what
	// cancels in x, times the content of a and the denominators of b and c.
	t := nat.Slab(2, 2+len(a.num.Lead().Bits())+len(b.Den().Bits())+len(c.Den().Bits()))
	common := nat.Content(&t[0], fx.Den, fx.Num)
	if fx.Den.Sign() < 0 {
		common.Neg(common)
	}
	nat.DivExact(fx.Num, common)
	x = Reduced(name, fx.Num, nat.Quo(fx.Den, common))
	t[1].Mul(common, a.num.Lead())
	t[1].Mul(t[0].Mul(&t[1], b.Den()), c.Den())
	return x, reduce(name, fy.Num, fy.Den, nat.GCD(&t[1], &t[1], fy.Den)), true
}
