package sampling

import (
	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A number is an interval. Once returned it is not modified.
type number = *ball.Ball

// A calc computes with intervals at one precision.
type calc struct {
	*ball.Calc
	meter  work.Meter
	margin int // the bits that an interval must have beyond the decimal that it is rounded to
}

func newCalc(bits int, meter work.Meter) *calc {
	return &calc{Calc: ball.NewCalc(bits, meter), meter: meter}
}

// A series holds a polynomial's coefficients, highest power first.
type series []number

// bitsFor returns enough bits to hold so many digits, with about one digit to spare.
func bitsFor(digits int) int {
	const oneDigit = 4
	return decimal.BitsFor(digits) + oneDigit
}

func (c *calc) series(p poly.Poly) series {
	nums, den := rawpoly.Num(p), rawpoly.Den(p)
	s, below := make(series, len(nums)), c.Int(den)
	// Integers that the balls hold exactly need not be brought to lowest terms.
	short := max(nums.Bits(), den.BitLen()) <= c.Precision()
	for i := range s {
		switch power := len(s) - 1 - i; {
		case nums[power].Cmp(den) == 0:
			s[i] = c.Small(1)
		case short:
			s[i] = c.Quo(c.Int(&nums[power]), below)
		default:
			s[i] = c.Rat(p.Coeff(power))
		}
	}
	return s
}

// product is quickest with a monic p.
func (c *calc) product(p, q series) series {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	s := c.Zeros(len(p) + len(q) - 1)
	c.addProduct(s, p, q)
	return s
}

// addProduct adds p q to the sum, in place.
func (c *calc) addProduct(sum, p, q series) {
	for i, x := range p {
		for j, y := range q {
			c.AddProductTo(sum[i+j], x, y)
		}
	}
}

// timesMonic returns p times a monic factor. It overwrites p.
func (c *calc) timesMonic(p, factor series) series {
	n := len(p)
	p = append(p, c.Zeros(len(factor)-1)...)
	for i := n - 1; i >= 0; i-- {
		for j := 1; j < len(factor); j++ {
			c.AddProductTo(p[i+j], factor[j], p[i])
		}
	}
	return p
}

// derivative returns that of p ≠ 0.
func (c *calc) derivative(p series) series {
	s := make(series, len(p)-1)
	for i := range s {
		s[i] = c.Mul(p[i], c.Small(len(s)-i))
	}
	return s
}

// atOne returns the value of p at z = 1.
func (c *calc) atOne(p series) number {
	sum := ball.Zero()
	for _, x := range p {
		c.AddTo(sum, x)
	}
	return sum
}

// constant returns the last coefficient of p.
func (p series) constant() number { return p[len(p)-1] }
