package sampling

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/poly"
)

// UndoHold undoes [Plant.Hold] with no advance. By the formula there,
//
//	H = g/(z-1)^integrations = Σ f(k) z^(-k-1),
//
// where f is the impulse response of F = G/s^integrations. In partial fractions, the term
// r/(z-q)^(j+1) of H has the samples r C(k, j) q^(k-j). The binomial is a polynomial in k, so
// with p = log q these are the samples of
//
//	r C(t, j) q^-j exp(p t),
//
// and of no other sum of modes whose frequencies are below π. That gives each pole's share of
// f. Its derivatives at t = 0 are the series of its share of F at s = ∞, and from there
// the shares are added as on the way out.
func (g Sampled) UndoHold(integrations int) (Ratio, error) {
	p := g.parts()
	atOne := p.integrators + integrations // the poles of H at z = 1, if positive
	zeros := min(max(-p.integrators, 0), integrations)
	return g.undo(p, zeros, func(c *calc, working int) (num, den draft, err error) {
		im, err := c.preimage(p.a, "pole")
		if err != nil {
			return num, den, err
		}
		modes, gain := im.modes, big.NewRat(1, 1)
		if atOne > 0 {
			origin := complexroot.Root{Re: new(big.Rat), Im: new(big.Rat), Radius: new(big.Rat), Multiplicity: atOne}
			m := mode{Root: origin, p: ball.Origin(), q: ball.Real(c.Small(1)), factor: c.realFactor(ball.Origin(), false)}
			modes, gain = append(slices.Clone(modes), m), g.lowGain(p)
		}
		den, err = g.roundPoles(c, im, working, gain)
		if err != nil {
			return num, den, err
		}
		inSamples, err := c.numeratorBack(p.b.Mul(zMinus(1, max(-atOne, 0))), p.a.Mul(zMinus(1, max(atOne, 0))), modes)
		if err != nil {
			return num, den, err
		}
		shown := g.band(im).visible(inSamples)
		if atOne > 0 {
			shown[len(shown)-1] = inSamples.constant() // the gain is never lost
		}
		excess := p.a.Degree() + max(p.integrators, 0) - (len(shown) - 1 + zeros)
		num.want = g.inTime(c, shown, excess)
		coeffs, err := c.decimals(num.want, working)
		if err != nil {
			return num, den, err
		}
		if atOne > 0 {
			coeffs[len(coeffs)-1] = gain.Mul(gain, den.rounded.Coeff(0))
		}
		num.rounded = descending(poly.S, coeffs)
		return num, den, nil
	})
}

// numeratorBack returns the numerator of F, over a monic denominator, for H = b/a.
func (c *calc) numeratorBack(b, a poly.Poly, modes []mode) (series, error) {
	bs, as := c.series(b), c.series(a)
	slope := c.derivative(as)
	num, err := c.addShares(modes, func(m mode, n int) (series, error) {
		residues, err := c.residues(bs, slope, m.q, m.Multiplicity)
		if err != nil {
			return nil, err
		}
		return c.derivatives(m, c.envelope(m, residues), n), nil
	})
	if err != nil {
		return nil, err
	}
	// The leading coefficient is f(0), the first term of H.
	if len(as) > len(bs)+1 {
		return num[1:], nil
	}
	num[0] = c.Quo(bs[0], as[0])
	return num, nil
}

// envelope returns the weights of tⁱ/i! in Σ r_j C(t, j) q^-j, where the residues r_j are
// given from the last down. By Horner's rule, each step multiplies by (t - j)/((j+1) q)
// and adds r_j. The product of t and tⁱ/i! is i+1 times the next such term.
func (c *calc) envelope(m mode, residues []ball.Complex) []ball.Complex {
	inverse := c.Over(m.q.Conj(), c.Norm(m.q))
	weights := residues[:1]
	for j := len(residues) - 2; j >= 0; j-- {
		step := c.Over(inverse, c.Small(j+1))
		next := []ball.Complex{residues[len(residues)-1-j]}
		for i, w := range weights {
			w = c.Times(w, step)
			next[i] = c.Minus(next[i], c.Scale(w, c.Small(j)))
			next = append(next, c.Scale(w, c.Small(i+1)))
		}
		weights = next
	}
	return weights
}

// derivatives returns the first n derivatives at t = 0, from the value on, of the share
// exp(p t) Σ weights[i] tⁱ/i! and its conjugate. It overwrites the weights.
func (c *calc) derivatives(m mode, weights []ball.Complex, n int) series {
	values := make(series, n)
	for k := range values {
		values[k] = weights[0].Re
		if m.pair() {
			values[k] = c.Add(values[k], values[k])
		}
		for i := range weights {
			weights[i] = c.Times(weights[i], m.p)
			if i+1 < len(weights) {
				weights[i] = c.Plus(weights[i], weights[i+1])
			}
		}
	}
	return values
}
