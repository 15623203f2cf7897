package ball

// A Complex is a rectangle of the complex plane. A part that is exactly 0 stays so
// wherever the formula keeps it 0, so real numbers lose nothing by being complex.
type Complex struct{ Re, Im *Ball }

// Origin returns a new Complex that is exactly 0.
func Origin() Complex { return Complex{Zero(), Zero()} }

// Real returns x, which it does not copy, as a complex number.
func Real(x *Ball) Complex { return Complex{x, Zero()} }

// Conj returns the conjugate of x, which shares its real part.
func (x Complex) Conj() Complex { return Complex{x.Re, Neg(x.Im)} }

// Exponent returns the greater Exponent of the two parts.
func (x Complex) Exponent() int { return max(x.Re.Exponent(), x.Im.Exponent()) }

// Plus returns x + y.
func (c *Calc) Plus(x, y Complex) Complex { return Complex{c.Add(x.Re, y.Re), c.Add(x.Im, y.Im)} }

// Minus returns x - y.
func (c *Calc) Minus(x, y Complex) Complex { return Complex{c.Sub(x.Re, y.Re), c.Sub(x.Im, y.Im)} }

// Times returns x y.
func (c *Calc) Times(x, y Complex) Complex {
	z := Origin()
	c.SetTimes(z, x, y)
	return z
}

// SetTimes sets z, which may be an operand, to x y in place.
func (c *Calc) SetTimes(z, x, y Complex) {
	if x.Im.IsZero() && y.Im.IsZero() {
		c.setMul(z.Re, x.Re, y.Re)
		*z.Im = Ball{}
		return
	}
	s, t, u := &c.scratch[0], &c.scratch[1], &c.scratch[2]
	c.setMul(s, x.Re, y.Im)
	c.setMul(t, x.Im, y.Re)
	c.setMul(u, x.Im, y.Im)
	c.setMul(z.Re, x.Re, y.Re)
	c.arith.Sub(z.Re, z.Re, u)
	c.arith.Add(z.Im, s, t)
}

// Scale returns k x.
func (c *Calc) Scale(x Complex, k *Ball) Complex { return Complex{c.Mul(x.Re, k), c.Mul(x.Im, k)} }

// Over returns x/k, where k.Sign() must not be 0.
func (c *Calc) Over(x Complex, k *Ball) Complex { return Complex{c.Quo(x.Re, k), c.Quo(x.Im, k)} }

// Norm returns |x|².
func (c *Calc) Norm(x Complex) *Ball { return c.Add(c.Mul(x.Re, x.Re), c.Mul(x.Im, x.Im)) }
