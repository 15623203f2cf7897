package sampling

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// noiseDigits are the last digits of a sampled plant, which the way back may turn into
// terms that the continuous one did not have.
const noiseDigits = 3

// A band is the frequencies from 2^low to 2^high, in radians a sample. In it, a term that
// is depth bits below another does not show.
type band struct{ low, high, depth int }

// band returns the least band that holds the roots of im and the frequency 1.
func (g Sampled) band(im image) band {
	b := band{depth: decimal.BitsFor(max(g.Digits, DefaultDigits) - noiseDigits)}
	for _, m := range im.modes {
		b.low, b.high = min(b.low, m.p.Exponent()-1), max(b.high, m.p.Exponent())
	}
	return b
}

// visible returns p with 0 for each term that shows at no octave of the band. That removes
// what rounding has left of a coefficient that was 0. It also ends the search for a
// coefficient that is 0, whose interval shrinks until it does not show.
func (b band) visible(p series) series {
	shown := make(series, len(p))
	for i := range shown {
		shown[i] = ball.Zero()
	}
	for octave := b.low; octave <= b.high; octave++ {
		size := func(i int) int { return p[i].Exponent() + (len(p)-1-i)*octave }
		largest := math.MinInt + b.depth
		for i, x := range p {
			if x.Accuracy() > nearBits && !x.IsZero() {
				largest = max(largest, size(i))
			}
		}
		for i, x := range p {
			if size(i) >= largest-b.depth {
				shown[i] = x
			}
		}
	}
	return shown
}

// inTime takes p from time in samples to time as the Period counts it. It scales p as part of
// a fraction whose denominator is monic, and has a degree that is excess above that of p.
func (g Sampled) inTime(c *calc, p series, excess int) series {
	rate, scale := c.Rat(power(g.Period, -1)), c.Rat(power(g.Period, -excess))
	scaled := make(series, len(p))
	for i, x := range p {
		scaled[i], scale = c.Mul(x, scale), c.Mul(scale, rate)
	}
	return scaled
}

// offAxis returns the monic factor of im whose roots are off the imaginary axis. Only with
// roots on both sides can it have a coefficient of 0. Its terms that do not show are then
// dropped, unless that moves a root to another side.
func (g Sampled) offAxis(c *calc, im image) series {
	rest := im.rest
	if im.inside > 0 && im.inside < len(rest)-1 {
		shown := g.band(im).visible(rest)
		mids := make([]*big.Rat, len(shown))
		for i, x := range shown {
			mids[i] = x.Mid()
		}
		if !slices.Equal(shown, rest) && im.sameHalves(descending(poly.S, mids), c.meter) {
			rest = shown
		}
	}
	return g.inTime(c, rest, 0)
}

// roundPoles returns decimals for im, with each root on its own side of the imaginary
// axis. Where im has a root, it makes gain times the constant term a decimal too.
func (g Sampled) roundPoles(c *calc, im image, digits int, gain *big.Rat) (draft, error) {
	want := g.offAxis(c, im)
	coeffs, err := c.decimals(want, digits)
	if err != nil {
		return draft{}, err
	}
	if last := coeffs[len(coeffs)-1:]; len(coeffs) > 1 && makeDivisible(last, last, gain, digits) {
		gain = big.NewRat(1, 1)
	}
	rest := descending(poly.S, coeffs)
	if !im.sameHalves(rest, c.meter) {
		return draft{}, errCoarse
	}
	axis, err := g.roundAxis(c, im, digits, gain)
	return draft{rounded: rest.Mul(axis.rounded), want: c.product(want, axis.want)}, err
}

// roundAxis returns the factor of im on the imaginary axis, as a product of s² + ω².
func (g Sampled) roundAxis(c *calc, im image, digits int, gain *big.Rat) (draft, error) {
	axis := draft{rounded: rawpoly.One(), want: series{c.Small(1)}}
	for _, m := range im.modes {
		if m.Re.Sign() != 0 {
			continue
		}
		want := g.inTime(c, m.factor, 0)
		pair, err := c.decimals(want, digits)
		if err != nil {
			return draft{}, err
		}
		if makeDivisible(pair[2:], pair[2:], gain, digits) {
			gain = big.NewRat(1, 1)
		}
		for range m.Multiplicity {
			axis.rounded, axis.want = axis.rounded.Mul(descending(poly.S, pair)), c.product(axis.want, want)
		}
	}
	return axis, nil
}

// sameHalves reports whether p has as many roots left of the imaginary axis as im.rest,
// and as many right of it.
func (im image) sameHalves(p poly.Poly, meter work.Meter) bool {
	counts := rootcount.HalfPlane(rawpoly.Num(p), meter)
	return counts.Left == im.inside && counts.Left+counts.Right == len(im.rest)-1
}
