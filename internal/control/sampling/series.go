package sampling

import (
	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// A number is an interval. Once returned it is not modified.
type number = *ball.Ball

// A calc computes with intervals at one precision.
type calc struct {
	*ball.Calc
	meter work.Meter
}

func newCalc(bits int, meter work.Meter) *calc { return &calc{ball.NewCalc(bits, meter), meter} }

// A series holds a polynomial's coefficients, highest power first.
type series []number

// bitsFor returns enough bits to hold so many digits, with about one digit to spare.
func bitsFor(digits int) int {
	const oneDigit = 4
	return decimal.BitsFor(digits) + oneDigit
}

func (c *calc) series(p poly.Poly) series {
	s := make(series, p.Degree()+1)
	for i := range s {
		s[i] = c.Rat(p.Coeff(p.Degree() - i))
	}
	return s
}

func (c *calc) product(p, q series) series {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	s := make(series, len(p)+len(q)-1)
	for i := range s {
		s[i] = ball.Zero()
	}
	for i, x := range p {
		for j, y := range q {
			c.AddProductTo(s[i+j], x, y)
		}
	}
	return s
}

// atOne returns the value of p at z = 1.
func (c *calc) atOne(p series) number {
	sum := ball.Zero()
	for _, x := range p {
		sum = c.Add(sum, x)
	}
	return sum
}

// constant returns the last coefficient of p.
func (p series) constant() number { return p[len(p)-1] }
