package sampling

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// The exponential of more than maxGrowth is at the end of float64's range.
const maxGrowth = 709

// MaxDecay is the fastest decay that counts: exp(-MaxDecay) is about 1e-5212, and anything less is taken as 0.
const MaxDecay = 12000

// ErrOverflow is lti's. Here it means that the image of a root is too large.
var ErrOverflow = errors.New("overflows float64")

// A mode is a real root, or a pair of conjugate roots, with its multiplicity.
// On the way back, Root has only the signs of the parts of p, and factor is that of p.
type mode struct {
	complexroot.Root
	p, q   ball.Complex // the root, and its exponential
	factor series       // z - q, times its conjugate for a pair
}

func (m mode) pair() bool { return m.Im.Sign() != 0 }

// An image is the monic polynomial whose roots are the exponentials of another's. On the way
// back they are the logarithms, and the imaginary axis stands for the unit circle.
type image struct {
	modes  []mode
	rest   series // the factor whose roots are off the unit circle
	whole  series
	inside int // how many roots are inside the circle
}

// image maps p, which has no root at 0.
func (c *calc) image(p poly.Poly) (image, error) {
	roots, err := c.roots(rawpoly.Num(p))
	if err != nil {
		return image{}, err
	}
	c.meter.Expect(c.imageCost(roots))
	return c.gather(roots, c.mode)
}

// gather multiplies the factors that modeOf gives for the roots.
func (c *calc) gather(roots []complexroot.Root, modeOf func(complexroot.Root) (mode, error)) (image, error) {
	im := image{rest: series{c.Small(1)}}
	circle := series{c.Small(1)}
	for _, root := range roots {
		if root.Im.Sign() < 0 {
			continue
		}
		m, err := modeOf(root)
		if err != nil {
			return image{}, err
		}
		im.modes = append(im.modes, m)
		for range m.Multiplicity {
			if m.Re.Sign() == 0 {
				circle = c.timesMonic(circle, m.factor)
				continue
			}
			im.rest = c.timesMonic(im.rest, m.factor)
			if m.Re.Sign() < 0 {
				im.inside += len(m.factor) - 1
			}
		}
	}
	im.rest = flushed(im.rest)
	im.whole = c.product(circle, im.rest)
	return im, nil
}

func (c *calc) mode(root complexroot.Root) (mode, error) {
	if root.Re.Cmp(big.NewRat(maxGrowth, 1)) > 0 {
		return mode{}, fmt.Errorf("the exponential of a pole or zero %w: one grows by exp(%.4g) in a period, and float64 ends near exp(%d); shorten the period",
			ErrOverflow, new(big.Float).SetRat(root.Re), maxGrowth)
	}
	m := mode{Root: root, p: c.around(root)}
	// The exponential loses as many bits as the root has before the point.
	if m.p.Exponent() > c.Precision()/2 {
		return mode{}, errVague
	}
	m.q = c.after(m, big.NewRat(1, 1))
	m.factor = c.realFactor(m.q, m.pair())
	return m, nil
}

// around returns a rectangle that holds the root.
func (c *calc) around(root complexroot.Root) ball.Complex {
	x := ball.Complex{Re: c.Rat(root.Re), Im: c.Rat(root.Im)}
	for _, part := range []number{x.Re, x.Im} {
		if part.Sign() != 0 && root.Radius.Sign() != 0 { // a part that is 0 is exact
			part.Widen(c.Rat(root.Radius))
		}
	}
	return x
}

// realFactor returns the monic polynomial with the root x, and for a pair its conjugate too.
func (c *calc) realFactor(x ball.Complex, pair bool) series {
	if pair {
		return series{c.Small(1), c.Mul(c.Small(-2), x.Re), c.Norm(x)}
	}
	return series{c.Small(1), ball.Neg(x.Re)}
}

// after returns exp(p t) for the root p of m.
func (c *calc) after(m mode, t *big.Rat) ball.Complex {
	if t.Sign() == 0 {
		return ball.Real(c.Small(1))
	}
	if new(big.Rat).Mul(m.Re, t).Cmp(big.NewRat(-MaxDecay, 1)) < 0 {
		return ball.Origin()
	}
	return c.Exp(c.Scale(m.p, c.Rat(t)))
}

// inSamples returns p(s/period), which has time counted in samples.
func inSamples(p poly.Poly, period *big.Rat) poly.Poly {
	return p.Compose(linear(poly.S, new(big.Rat).Inv(period), new(big.Rat)))
}

// linear returns a v + b.
func linear(v poly.Var, a, b *big.Rat) poly.Poly {
	return rawpoly.FromRats(v, []*big.Rat{b, a})
}

// zMinus returns (z - root)^n.
func zMinus(root int64, n int) poly.Poly {
	return linear(poly.Z, big.NewRat(1, 1), big.NewRat(-root, 1)).Pow(n)
}

// Poles returns the monic polynomial in z with the root exp(r period) for each
// root r of p ≠ 0.
func Poles(p poly.Poly, period *big.Rat, digits int) (poly.Poly, error) {
	p, integrators := rawpoly.SplitOrigin(inSamples(p, period))
	return refine(p.Degree(), digits, func(c *calc, working int) (poly.Poly, error) {
		im, err := c.image(p)
		if err != nil {
			return poly.Poly{}, err
		}
		mapped, err := c.roundImage(im, working, big.NewRat(1, 1))
		if err != nil {
			return poly.Poly{}, err
		}
		return c.checked(mapped, im.whole, zMinus(1, integrators), digits)
	})
}

// even reports whether p(-s) = p(s). The image of such a p is its own reverse.
func even(p poly.Poly) bool {
	num := rawpoly.Num(p)
	return num.Equal(num.Mirror())
}
