package ball

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
)

// A Calc computes at one precision, and returns each result as a new ball. Balls may be
// shared, except with the methods that say "in place". It serves one goroutine.
type Calc struct {
	arith   Arith
	meter   work.Meter
	scratch [3]Ball
}

// NewCalc returns a Calc whose midpoints have so many bits. It charges its work to the
// meter, which may be nil.
func NewCalc(precision int, meter work.Meter) *Calc {
	return &Calc{arith: Arith{Precision: precision}, meter: meter}
}

// Precision returns the most bits that a midpoint has.
func (c *Calc) Precision() int { return c.arith.Precision }

// Zero returns a new ball that is exactly 0.
func Zero() *Ball { return new(Ball) }

// Zeros returns n new balls that are exactly 0, with room for results in place.
func (c *Calc) Zeros(n int) []*Ball {
	balls, zeros := make([]Ball, n), make([]*Ball, n)
	room := nat.Slab(n, nat.WordsFor(c.Precision()+guardBits)+2)
	for i := range balls {
		balls[i].mid.SetBits(room[i].Bits())
		zeros[i] = &balls[i]
	}
	return zeros
}

// Neg returns -x.
func Neg(x *Ball) *Ball {
	z := Zero()
	z.Neg(x)
	return z
}

// Int returns a ball around x.
func (c *Calc) Int(x *big.Int) *Ball {
	z := Zero()
	c.arith.SetInt(z, x)
	return z
}

// Small returns a ball around n.
func (c *Calc) Small(n int) *Ball { return c.Int(big.NewInt(int64(n))) }

// Rat returns a ball around x.
func (c *Calc) Rat(x *big.Rat) *Ball {
	z := Zero()
	c.arith.SetRat(z, x)
	return z
}

// Range returns a ball around all the numbers from lo to hi.
func (c *Calc) Range(lo, hi *big.Rat) *Ball {
	z := Zero()
	c.arith.SetRange(z, lo, hi)
	return z
}

// Add returns x + y.
func (c *Calc) Add(x, y *Ball) *Ball {
	z := Zero()
	c.arith.Add(z, x, y)
	return z
}

// Sub returns x - y.
func (c *Calc) Sub(x, y *Ball) *Ball {
	z := Zero()
	c.arith.Sub(z, x, y)
	return z
}

// Mul returns x y.
func (c *Calc) Mul(x, y *Ball) *Ball {
	z := Zero()
	c.setMul(z, x, y)
	return z
}

// Quo returns x/y, where y.Sign() must not be 0.
func (c *Calc) Quo(x, y *Ball) *Ball {
	z := Zero()
	c.arith.Quo(z, x, y)
	return z
}

// AddTo adds x to sum, in place.
func (c *Calc) AddTo(sum, x *Ball) {
	if !x.IsZero() {
		c.arith.Add(sum, sum, x)
	}
}

// AddProductTo adds x y to sum, in place.
func (c *Calc) AddProductTo(sum, x, y *Ball) {
	if x.isOne() {
		c.AddTo(sum, y)
		return
	}
	c.setMul(&c.scratch[0], x, y)
	c.AddTo(sum, &c.scratch[0])
}

// setMul sets z to x y. Products are the bulk of the work, so they alone are metered,
// each with the sums that go with it.
func (c *Calc) setMul(z, x, y *Ball) {
	c.meter.Spend(ProductCost(x.Bits(), y.Bits()))
	c.arith.Mul(z, x, y)
}

// ProductCost is what a Calc charges for a product of midpoints of these lengths, with
// the sum and the shifts that follow it.
func ProductCost(x, y int) work.Cost {
	const (
		radii     = 100 // for the arithmetic on bounds
		unmetered = 1.7 // for the divisions and the allocations in between
	)
	return unmetered * (work.Product(x, y) + 5*work.Sum(max(x, y)) + radii)
}
