package sampling

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/poly"
)

// Hold samples a proper plant G, advanced by a fraction of a sample in [0, 1),
// behind a hold that integrates once (zero order) or twice (the triangle).
//
// The hold's output is a sum of shifted steps or ramps, whose weights are the first or
// second differences of the input. So with f the impulse response of F = G/s^integrations,
// the result is
//
//	(z-1)^integrations Σ f(k + advance) z^(-k-1).
//
// By partial fractions, f is a sum over the poles of F. A pole p of multiplicity m adds
// exp(p t) times a polynomial in t of degree below m. Its samples obey the recurrence whose
// characteristic polynomial is D = (z - exp(p))^m. Hence D times its share of the series has
// no negative powers: it is a polynomial M, which the first deg D samples fix. The share is
// M/D, and the shares are added as fractions. A conjugate pair is taken together, so that
// all polynomials are real.
func (g Plant) Hold(integrations int, advance *big.Rat) (Ratio, error) {
	// An attempt with more digits but the same calc keeps the intervals of the one before.
	var (
		last *calc
		im   image
		want series
	)
	return g.sample(integrations, func(c *calc, p parts, working int) (num, den draft, err error) {
		atOrigin := p.integrators + integrations // the poles of F at s = 0, if positive
		if c != last {
			last, want = c, nil
			im, err = c.image(p.a)
			if err != nil {
				return num, den, err
			}
		}
		gain := p.gain()
		if atOrigin <= 0 {
			gain.SetInt64(1) // the factors z - 1 are all there is to keep
		}
		den.want = im.whole
		den.rounded, err = c.roundImage(im, working, gain)
		if err != nil {
			return num, den, err
		}
		if p.a.Degree() == 0 {
			exact := integratorHold(p.b.Scale(new(big.Rat).Inv(p.a.Lead())), atOrigin, advance)
			return draft{rounded: exact, want: c.series(exact)}, den, nil
		}
		s := linear(poly.S, big.NewRat(1, 1), new(big.Rat))
		b, a := p.b.Mul(s.Pow(max(-atOrigin, 0))), p.a.Mul(s.Pow(max(atOrigin, 0)))
		modes := im.modes
		if atOrigin > 0 {
			m, _ := c.mode(complexroot.Root{Re: new(big.Rat), Im: new(big.Rat), Radius: new(big.Rat), Multiplicity: atOrigin})
			modes = append(slices.Clone(modes), m)
		}
		if want == nil {
			want, err = c.holdNumerator(b, a, modes, advance)
			if err != nil {
				return num, den, err
			}
		}
		num.want = want
		// An F that is even or odd has such an f, and samples that lie evenly about t = 0
		// keep the symmetry, unless one falls on a jump.
		direct := advance.Sign() == 0 && a.Degree() == b.Degree()+1
		evenly := advance.Sign() == 0 || advance.Cmp(big.NewRat(1, 2)) == 0
		num.mirrored = even(p.a) && even(p.b) && evenly && !direct
		var coeffs []*big.Rat
		if atOrigin > 0 {
			coeffs, err = c.roundToSum(num.want, gain.Mul(gain, den.rounded.Eval(big.NewRat(1, 1))), working, direct)
		} else {
			coeffs, err = c.decimals(num.want, working)
		}
		num.rounded = descending(poly.Z, coeffs)
		return num, den, err
	})
}

// holdNumerator returns the numerator of Σ f(k + advance) z^(-k-1), for F = b/a.
func (c *calc) holdNumerator(b, a poly.Poly, modes []mode, advance *big.Rat) (series, error) {
	bs, as := c.series(b), c.series(a)
	slope := c.derivative(as)
	num, err := c.addShares(modes, func(m mode, n int) (series, error) {
		residues, err := c.residues(bs, slope, m.p, m.Multiplicity)
		if err != nil {
			return nil, err
		}
		return c.response(m, residues, advance, n), nil
	})
	if err != nil {
		return nil, err
	}
	// The leading coefficient is f(advance), and f(0) is known.
	if advance.Sign() == 0 {
		num[0] = c.Quo(bs[0], as[0])
		if len(as) > len(bs)+1 {
			num = num[1:]
		}
	}
	return flushed(num), nil
}

// addShares returns the numerator of a sum of strictly proper fractions, one over each mode's
// factor to its multiplicity. expand gives the first n terms of a fraction's series at infinity.
func (c *calc) addShares(modes []mode, expand func(m mode, n int) (series, error)) (series, error) {
	var num series
	den := series{c.Small(1)}
	for _, m := range modes {
		d := m.factor
		for range m.Multiplicity - 1 {
			d = c.product(d, m.factor)
		}
		terms, err := expand(m, len(d)-1)
		if err != nil {
			return nil, err
		}
		num = c.timesMonic(num, d)
		c.addProduct(num, c.product(d, terms)[:len(d)-1], den)
		den = c.timesMonic(den, d)
	}
	return num, nil
}

// residues returns the coefficients of b/a at a pole p of multiplicity n, from that of the
// highest power of 1/(s - p) down. The slope is the derivative of a.
func (c *calc) residues(b, slope series, p ball.Complex, n int) ([]ball.Complex, error) {
	r, d := c.taylor(b, p, n), c.taylor(slope, p, 2*n-1)[n-1:]
	for i := range d {
		d[i] = c.Over(d[i], c.Small(n+i))
	}
	norm := c.Norm(d[0])
	if norm.Sign() == 0 {
		return nil, errVague
	}
	inverse := c.Over(d[0].Conj(), norm)
	for i := range r {
		for j := range i {
			r[i] = c.Minus(r[i], c.Times(r[j], d[i-j]))
		}
		r[i] = c.Times(r[i], inverse)
	}
	return r, nil
}

// taylor returns the first n coefficients of p about x, by Horner's rule.
func (c *calc) taylor(p series, x ball.Complex, n int) []ball.Complex {
	t := make([]ball.Complex, n)
	for i := range t {
		t[i] = ball.Origin()
	}
	none := ball.Zero()
	for _, coeff := range p {
		for i := n - 1; i >= 0; i-- {
			carry := ball.Complex{Re: coeff, Im: none}
			if i > 0 {
				carry = t[i-1]
			}
			c.SetTimes(t[i], t[i], x)
			c.AddTo(t[i].Re, carry.Re)
			c.AddTo(t[i].Im, carry.Im)
		}
	}
	return t
}

// response returns the share of m in f(k + advance), for k < n. The term
// r/(s-p)^(j+1) gives r exp(p t) t^j/j!.
func (c *calc) response(m mode, residues []ball.Complex, advance *big.Rat, n int) series {
	samples, growth, t := make(series, n), c.after(m, advance), c.Rat(advance)
	if m.pair() {
		growth = c.Plus(growth, growth) // the conjugate doubles the real part
	}
	for k := range samples {
		sum := residues[0]
		for i, r := range residues[1:] {
			sum = c.Plus(c.Over(c.Scale(sum, t), c.Small(len(residues)-1-i)), r)
		}
		samples[k] = c.Times(sum, growth).Re
		growth = c.Times(growth, m.q)
		t = c.Add(t, c.Small(1))
	}
	return samples
}

// integratorHold is holdNumerator for F = b/s^n, where f is a polynomial and all
// is rational.
func integratorHold(b poly.Poly, n int, advance *big.Rat) poly.Poly {
	coeffs := make([]*big.Rat, n)
	for i := range coeffs {
		coeffs[i] = b.Coeff(i)
		coeffs[i].Quo(coeffs[i], new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(n-1-i))))
	}
	f := descending(poly.S, coeffs)
	samples := make([]*big.Rat, n)
	for k := range samples {
		samples[k] = f.Eval(new(big.Rat).Add(advance, big.NewRat(int64(k), 1)))
	}
	num, _ := descending(poly.Z, samples).Mul(zMinus(1, n)).QuoRem(zMinus(0, n))
	return num
}
