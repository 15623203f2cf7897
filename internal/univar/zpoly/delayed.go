package zpoly

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// A Delayed is an equation a x + b y = c that is long only by powers of the variable z,
// as with a sampled dead time:
//
//	a = zⁱ a₀,  b = zʲ b₀,  c = zᵏ c₀,  with k ≥ i, and i or j equal to 0.
//
// Then zⁱ divides y, and the y of least degree is zⁱ y₀, where
//
//	y₀ = (c₀/b₀) zᵏ⁻ⁱ⁻ʲ mod a₀.
//
// The quotient is a short equation, and the power comes from repeated squaring, so only the
// few coefficients of y₀ are ever long. x is then (c - b y)/a, by [QuoByRecurrence].
type Delayed struct {
	a, b, c Fraction // a₀, b₀ and c₀
	i       int
	power   int // k - i - j
}

// leastDelay estimates the power from which squaring beats Euclid's algorithm modulo primes, for
// an a₀ of degree n. It comes from counting long products, and not from timing: squaring takes
// about n², and Euclid's algorithm about two for each power. Tests lower it.
var leastDelay = func(n int) int { return ShortestDelay + 2*n }

// ShortestDelay is the least power of z in any equation that suits a Delayed.
const ShortestDelay = 8

// NewDelayed reports whether a x + b y = c, in which none is 0, is best solved as a Delayed.
func NewDelayed(a, b, c Fraction) (Delayed, bool) {
	i, j, k := a.Num.Valuation(), b.Num.Valuation(), c.Num.Valuation()
	a.Num, b.Num, c.Num = a.Num[i:], b.Num[j:], c.Num[k:]
	delay := max(i, j, k)
	suits := k >= i && min(i, j) == 0 && delay >= max(leastDelay(a.Num.Degree()), b.Num.Degree(), c.Num.Degree())
	return Delayed{a, b, c, i, k - i - j}, suits
}

// Symmetric reports whether the solution of a x + b y = c with the least y also has the
// least x, so that a and b may change places.
func Symmetric(a, b, c Poly) bool { return c.Degree() < a.Degree()+b.Degree() }

// Y returns the y of least degree, in lowest terms and over a positive denominator. It
// reports false if a and b have a common factor.
func (e Delayed) Y() (y Fraction, ok bool) {
	_, y, ok = Solve(e.a, e.b, e.c)
	if !ok || len(y.Num) == 0 {
		return Fraction{Den: one}, ok
	}
	nat.Reduce(y.Num, y.Den, y.Den)
	modulus := e.a.Num.Primitive()
	if e.power >= 0 {
		y = y.timesPower(e.power, modulus)
	} else {
		// Dividing by z is multiplying by 1/z, in which the coefficients are read backwards.
		n := modulus.Degree()
		y = Fraction{y.Num.Reverse(n - 1), y.Den}.timesPower(-e.power, modulus.Reverse(n))
		y.Num = y.Num.Reverse(n - 1)
	}
	return Fraction{y.Num.Shift(e.i), y.Den}, true
}

// DividesSparse reports whether m, with m(0) ≠ 0, divides p in Q[z]. It suits a p of high
// degree with few terms, and does not form the quotient: the remainder comes by Horner's rule,
// which crosses each long gap between the terms by repeated squaring.
func DividesSparse(m, p Poly) bool {
	if m.Degree() == 0 {
		return true
	}
	m = m.Scale(big.NewInt(int64(m.Lead().Sign()))).Primitive()
	// Each round takes the next run of terms, from end down to start, and the gap below it.
	rest := Fraction{Den: one}
	for end := len(p); end > 0; {
		start := end - 1
		for start > 0 && p[start-1].Sign() != 0 {
			start--
		}
		rest.Num = Add(rest.Num.Shift(end-start), p[start:end].Scale(rest.Den))
		end = len(Trim(p[:start]))
		if end > 0 && len(rest.Num) > 0 {
			power := powerMod(start-end, m)
			rest = Fraction{Mul(rest.Num, power.Num), new(big.Int).Mul(rest.Den, power.Den)}
		}
		var scale *big.Int
		_, rest.Num, scale = QuoRem(rest.Num, m)
		rest.Den = new(big.Int).Mul(rest.Den, scale)
	}
	return len(rest.Num) == 0
}

// timesPower returns f zᵉ mod m, in lowest terms. f's denominator is positive and short.
func (f Fraction) timesPower(e int, m Poly) Fraction {
	if m.Lead().Sign() < 0 {
		m = m.Neg()
	}
	power := powerMod(e, m)
	product := Fraction{Mul(f.Num, power.Num), new(big.Int).Mul(f.Den, power.Den)}
	return product.mod(m, new(big.Int).Mul(f.Den, m.Lead()))
}

// powerMod returns zᵉ mod m, in lowest terms, for an m with a positive leading coefficient.
func powerMod(e int, m Poly) Fraction {
	if e <= 2*m.Degree() {
		return Fraction{Of(1).Shift(e), big.NewInt(1)}.mod(m, m.Lead())
	}
	half := powerMod(e/2, m)
	return Fraction{square(half.Num).Shift(e % 2), new(big.Int).Mul(half.Den, half.Den)}.mod(m, m.Lead())
}

// square returns p², for p ≠ 0, from half the products that Mul takes.
func square(p Poly) Poly {
	result := nat.Slab(2*len(p)-1, 2*nat.WordsFor(p.Bits())+2)
	var term big.Int
	for k := range result {
		sum := &result[k]
		for i := max(0, k-p.Degree()); 2*i < k; i++ {
			sum.Add(sum, term.Mul(&p[i], &p[k-i]))
		}
		sum.Lsh(sum, 1)
		if k%2 == 0 {
			sum.Add(sum, term.Mul(&p[k/2], &p[k/2]))
		}
	}
	return result
}

// mod returns f mod m, in lowest terms and in new storage. Each prime factor of f's
// denominator, and of m's leading coefficient, divides the short number primes.
func (f Fraction) mod(m Poly, primes *big.Int) Fraction {
	n, steps := m.Degree(), max(0, len(f.Num)-m.Degree())
	// One list holds the denominator and then the numerators, for they are scaled alike.
	all := nat.Slab(1+len(f.Num), nat.WordsFor(max(f.Num.Bits(), f.Den.BitLen())+steps*(m.Bits()+1))+sumSlack)
	scale := new(big.Int).Exp(m.Lead(), big.NewInt(int64(steps)), nil)
	all[0].Mul(f.Den, scale)
	// Long division of scale·f, which leaves the quotient above the remainder.
	num, lead := all[1:], nat.NewDivisor(m.Lead())
	var sum nat.Sum
	for k := len(num) - 1; k >= 0; k-- {
		sum.Reset()
		sum.Add(&f.Num[k], scale)
		for j := max(n, k+1); j < min(len(num), k+n+1); j++ {
			sum.Sub(&num[j], &m[k+n-j])
		}
		sum.Int(&num[k])
		if k >= n {
			lead.Divide(&num[k]) // exactly, thanks to the scale
		}
	}
	all = all[:1+min(n, len(num))]
	nat.Cancel(all, scale.Mul(scale, primes))
	return Fraction{Trim(all[1:]), &all[0]}
}

// sumSlack is the words that a nat.Sum may take beyond the length of its value.
const sumSlack = 4
