package sampling

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

const (
	// maxBits bounds the precision, at about 39,000 digits.
	maxBits = 1 << 17
	// The first attempt has spareBits, and bitsPerOrder for each pole, beyond the digits
	// asked for. Sampling fast crowds the poles near z = 1, where each costs some bits.
	spareBits, bitsPerOrder = 64, 24
	// A lean attempt must have leanMargin bits beyond each decimal, so that it rounds as a finer one would.
	leanMargin = 24
	// A coefficient takes up an error in place of the leading one if that is less than
	// substituteRatio times as large. Its own error then grows by at most three digits.
	substituteRatio = 1000
	// A coefficient so many bits below the leading one is taken as 0. That bounds
	// the length of the numbers, and ends the search for a coefficient that is 0.
	negligibleBits = 20000
)

var (
	errVague  = errors.New("the intervals are too wide")
	errCoarse = errors.New("the decimals are too short")
)

// refine calls attempt, with more bits after errVague and more working digits
// after errCoarse, until it returns neither or one of the two passes maxBits.
func refine[T any](order, digits int, attempt func(c *calc, working int) (T, error)) (T, error) {
	return refineFrom(0, order, digits, attempt, nil)
}

// refineFrom is refine within a meter, unless that is nil. Before its usual precisions it tries
// the lean one, if that is positive and lower.
func refineFrom[T any](lean, order, digits int, attempt func(c *calc, working int) (T, error), meter work.Meter) (result T, err error) {
	if meter == nil {
		task := work.Task{
			Name: "sampling", Order: order, Bits: bitsFor(digits - 1),
			Advice: "lower the order or Digits, or bring the period nearer to the time constants",
		}
		refusal := task.Run(func(meter work.Meter) { result, err = refineFrom(lean, order, digits, attempt, meter) })
		return result, cmp.Or(refusal, err)
	}
	usual := bitsFor(digits) + bitsPerOrder*order + spareBits
	c := newCalc(usual, meter)
	if 0 < lean && lean < usual {
		c = newCalc(lean, meter)
		c.margin = leanMargin
	}
	for guard := 1; max(c.Precision(), bitsFor(digits+guard)) <= maxBits; {
		result, err = attempt(c, digits+guard)
		switch {
		case errors.Is(err, errVague) && c.Precision() < usual:
			c = newCalc(usual, meter)
		case errors.Is(err, errVague):
			c = newCalc(2*c.Precision(), meter)
		case errors.Is(err, errCoarse):
			guard = 2*guard + 1
		default:
			return result, err
		}
	}
	var none T
	return none, errors.New("the result is past the limit of 39,000 working digits; lower the order, or bring the period nearer to the time constants")
}

// floor returns the exponent below which a coefficient of p is negligible.
func floor(p series) int {
	if i := slices.IndexFunc(p, func(x number) bool { return x.Sign() != 0 }); i >= 0 {
		return p[i].Exponent() - negligibleBits
	}
	return ball.Zero().Exponent()
}

// flushed returns p with 0 for its negligible coefficients.
func flushed(p series) series {
	p, least := slices.Clone(p), floor(p)
	for i, x := range p {
		if x.Exponent() <= least {
			p[i] = ball.Zero()
		}
	}
	return p
}

// lostAtOne returns how many digits cancel in p's value at z = 1. Roots near 1
// survive rounding only if the coefficients have so many more.
func lostAtOne(p series, value number) (int, error) {
	if value.Sign() == 0 {
		return 0, errVague
	}
	lost := 0
	for _, x := range p {
		lost = max(lost, x.Exponent()-value.Exponent())
	}
	return decimal.DigitsIn(lost), nil
}

// decimals rounds each coefficient to so many digits.
func (c *calc) decimals(p series, digits int) ([]*big.Rat, error) {
	coeffs := make([]*big.Rat, len(p))
	for i, x := range p {
		if x.Accuracy() < bitsFor(digits)+c.margin && !x.IsZero() {
			return nil, errVague
		}
		coeffs[i] = decimal.Round(x.Mid(), digits)
	}
	return coeffs, nil
}

func descending(v poly.Var, coeffs []*big.Rat) poly.Poly {
	coeffs = slices.Clone(coeffs)
	slices.Reverse(coeffs)
	return rawpoly.FromRats(v, coeffs)
}

func total(coeffs []*big.Rat) *big.Rat {
	return descending(poly.Z, coeffs).Eval(big.NewRat(1, 1))
}

func bySize(x, y *big.Rat) int { return new(big.Rat).Abs(x).Cmp(new(big.Rat).Abs(y)) }

// roundImage returns decimals for im, with each root on its own side of the unit
// circle. Where it can, it makes gain times their sum a decimal too.
func (c *calc) roundImage(im image, digits int, gain *big.Rat) (poly.Poly, error) {
	rest, err := c.roundNearOne(im.rest, digits+im.lightness())
	if err != nil {
		return poly.Poly{}, err
	}
	if makeDivisible(rest, rest[1:], gain, digits) {
		gain = big.NewRat(1, 1)
	}
	p := descending(poly.Z, rest)
	if !c.tooNearToCross(im, p) && !im.sameSides(p) {
		return poly.Poly{}, errCoarse
	}
	circle, err := c.roundCircle(im, digits, gain)
	return p.Mul(circle), err
}

// roundCircle returns the factor of im on the unit circle, as a product of
// z² + b z + 1 with |b| ≤ 2.
func (c *calc) roundCircle(im image, digits int, gain *big.Rat) (poly.Poly, error) {
	p := zMinus(0, 0)
	for _, m := range im.modes {
		if m.Re.Sign() != 0 {
			continue
		}
		pair, err := c.roundNearOne(series{c.Small(1), m.factor[1], c.Small(1)}, digits)
		if err != nil {
			return poly.Poly{}, err
		}
		if makeDivisible(pair, pair[1:2], gain, digits) {
			gain = big.NewRat(1, 1)
		}
		if bySize(pair[1], big.NewRat(2, 1)) > 0 {
			return poly.Poly{}, errCoarse
		}
		p = p.Mul(descending(poly.Z, pair).Pow(m.Multiplicity))
	}
	return p, nil
}

// roundNearOne rounds p so that its value at z = 1 has so many digits as well.
func (c *calc) roundNearOne(p series, digits int) ([]*big.Rat, error) {
	lost, err := lostAtOne(p, c.atOne(p))
	if err != nil {
		return nil, err
	}
	return c.decimals(p, digits+lost)
}

// lightness returns how many digits the lightest damping takes to show.
func (im image) lightness() int {
	digits := 0
	for _, m := range im.modes {
		if m.pair() && m.Re.Sign() != 0 {
			digits = max(digits, min(0, decimal.Magnitude(m.Im))-decimal.Magnitude(m.Re))
		}
	}
	return digits
}

// sameSides reports whether p has as many roots inside the unit circle as im.rest,
// and the others outside. z = (1+w)/(1-w) takes the disc to the left half plane.
func (im image) sameSides(p poly.Poly) bool {
	counts := rootcount.HalfPlane(rawpoly.Num(p).Substitute(zpoly.Of(1, 1), zpoly.Of(1, -1)), nil)
	return counts.Left == im.inside && counts.Left+counts.Right == p.Degree()
}

// tooNearToCross is a quick test that implies sameSides. By Rouché's theorem it is enough that
// |p - im.rest| < |im.rest| on the unit circle. There the left side is at most the sum of its
// coefficients' sizes, and |z - q| ≥ |1 - |q||. For a pair, with N = |q|², the two such factors
// give (1 - N)²/(1 + |q|)², which is at least (1 - N)²/(2 + 2N).
func (c *calc) tooNearToCross(im image, p poly.Poly) bool {
	// A coefficient that was flushed is no longer enclosed.
	if p.Degree() != len(im.rest)-1 || slices.ContainsFunc(im.rest, number.IsZero) {
		return false
	}
	one, least := c.Small(1), c.Small(1)
	for _, m := range im.modes {
		if m.Re.Sign() == 0 {
			continue
		}
		gap := c.Sub(one, m.q.Re) // a real q is not negative
		if m.pair() {
			n := m.factor.constant()
			below, above := c.Sub(one, n), c.Add(one, n)
			if above.Sign() == 0 {
				return false
			}
			gap = c.Quo(c.Mul(below, below), c.Add(above, above))
		}
		for range m.Multiplicity {
			least = c.Mul(least, gap)
		}
	}
	for i, x := range c.series(p) {
		least.Widen(c.Sub(x, im.rest[i]))
	}
	return least.Sign() != 0
}

// makeDivisible makes gain times the sum of coeffs a decimal, by a change to the
// smallest of those that are free, past its last digit. It reports whether it could.
func makeDivisible(coeffs, free []*big.Rat, gain *big.Rat, digits int) bool {
	tens := decimal.Pow10(gain.Denom().BitLen())
	divisor := new(big.Rat).SetFrac(gain.Denom(), new(big.Int).GCD(nil, nil, tens, gain.Denom()))
	if divisor.Num().BitLen() == 1 {
		return true
	}
	free = slices.DeleteFunc(slices.Clone(free), func(x *big.Rat) bool { return x.Sign() == 0 })
	sum := total(coeffs)
	if len(free) == 0 || sum.Sign() == 0 {
		return false
	}
	x := slices.MinFunc(free, bySize)
	places := digits + decimal.Magnitude(divisor) - min(decimal.Magnitude(x), decimal.Magnitude(sum))
	target := decimal.RoundPlaces(new(big.Rat).Quo(sum, divisor), places)
	x.Add(x, target.Sub(target.Mul(target, divisor), sum))
	return true
}

// roundToSum returns decimals for p that add up to sum ≠ 0. The largest takes up
// the difference; with keepLead, the largest after the first, if that is not tiny.
func (c *calc) roundToSum(p series, sum *big.Rat, digits int, keepLead bool) ([]*big.Rat, error) {
	lost, err := lostAtOne(p, c.Rat(sum))
	if err != nil {
		return nil, errCoarse // the denominator was rounded to have a root at 1
	}
	coeffs, err := c.decimals(p, digits+lost)
	if err != nil {
		return nil, err
	}
	largest := slices.MaxFunc(coeffs, bySize)
	if keepLead && len(coeffs) > 1 {
		next := slices.MaxFunc(coeffs[1:], bySize)
		if bySize(new(big.Rat).Mul(next, big.NewRat(substituteRatio, 1)), largest) > 0 {
			largest = next
		}
	}
	gap := new(big.Rat).Sub(sum, total(coeffs))
	// An undamped plant has a symmetric numerator, which stays so.
	if twin := coeffs[len(coeffs)-1-slices.Index(coeffs, largest)]; twin != largest && twin.Cmp(largest) == 0 {
		twin.Add(twin, gap.Quo(gap, big.NewRat(2, 1)))
	}
	largest.Add(largest, gap)
	return coeffs, nil
}

// finished returns d's decimals times exact, once they are checked.
//
// No interval shows that a coefficient is 0. But the middle one of a polynomial that is
// minus its own reverse is, and knowing so saves following it down to the floor.
func (c *calc) finished(d draft, exact poly.Poly, digits int) (poly.Poly, error) {
	if !d.mirrored {
		return c.checked(d.rounded, d.want, exact, digits)
	}
	p, want := d.rounded.Mul(exact), c.product(d.want, c.series(exact))
	n := len(want) - 1
	if n%2 == 0 && want[0].Sign()*want[n].Sign() < 0 && p.Coeff(n/2).Sign() == 0 {
		want[n/2] = ball.Zero()
	}
	return c.checked(p, want, zMinus(1, 0), digits)
}

// checked returns p times exact, once each of its coefficients is within
// 10^-digits of that of want times exact, relative to the latter. A coefficient
// whose interval is negligible is taken as 0, has no digits to compare, and is passed over.
func (c *calc) checked(p poly.Poly, want series, exact poly.Poly, digits int) (poly.Poly, error) {
	p, want = p.Mul(exact), c.product(c.series(exact), want)
	have := c.series(p)
	if len(have) > len(want) {
		return poly.Poly{}, errCoarse
	}
	have = append(c.Zeros(len(want)-len(have)), have...)
	least, inverse := floor(want), c.Int(decimal.Pow10(digits))
	for i, w := range want {
		if w.Exponent() <= least {
			continue
		}
		if w.Accuracy() < bitsFor(digits+1) {
			return poly.Poly{}, errVague
		}
		// |miss| < |w| just if both w - miss and w + miss have the sign of w.
		miss := c.Mul(c.Sub(have[i], w), inverse)
		if c.Sub(w, miss).Sign() != w.Sign() || c.Add(w, miss).Sign() != w.Sign() {
			return poly.Poly{}, errCoarse
		}
	}
	return p, nil
}
