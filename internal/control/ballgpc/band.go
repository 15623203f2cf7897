package ballgpc

import "github.com/bezout/bezout/internal/number/ball"

// A band is a symmetric matrix. Row i lists its entries from the diagonal on, and no row ends
// before the one above it does.
type band []series

// A system is a band that is proved positive definite.
type system struct {
	m       band
	factors band // a guess
	least   int  // no eigenvalue is below 2^least
}

// shiftShare is the share of the precision that is allowed for a matrix's condition. A solution
// loses so many bits, and the rest must do for a second system that is built from the first.
const shiftShare = 3

// newSystem fails if m is singular, or too near it for the precision.
func (c *calc) newSystem(m band) (system, bool) {
	top := m[0][0].Exponent()
	for _, row := range m {
		top = max(top, row[0].Exponent())
	}
	least := top - c.Precision/shiftShare
	if !c.exceeds(m, least) {
		return system{}, false
	}
	factors, _, ok := c.eliminate(m, &c.zero)
	return system{m, factors, least}, ok
}

// exceeds reports whether it proves that every eigenvalue of m is at least 2^exp.
//
// An elimination with positive pivots writes m - 2^(exp+1) I as a positive matrix plus E. The
// norm of E is at most the sum of its entries' magnitudes, or twice that of a triangle.
func (c *calc) exceeds(m band, exp int) bool {
	var shift ball.Ball
	shift.SetPower(exp + 1)
	_, lost, ok := c.eliminate(m, &shift)
	return ok && lost.Exponent() < exp
}

// eliminate returns rows uₖ of exact numbers, with m - shift I = Σ uₖ'uₖ/uₖₖ + E. The magnitudes
// in the upper triangle of E add up to a number in lost. It fails unless each uₖₖ is positive.
func (c *calc) eliminate(m band, shift *ball.Ball) (u band, lost *ball.Ball, ok bool) {
	u, lost = make(band, len(m)), ball.Zero()
	for k, row := range m {
		u[k] = c.zeros(len(row))
		c.Sub(&u[k][0], &row[0], shift)
		for j := 1; j < len(row); j++ {
			u[k][j].Set(&row[j])
		}
	}
	var ratio ball.Ball
	for k, row := range u {
		for j := range row {
			row[j].Shed(lost)
		}
		if row[0].Sign() <= 0 {
			return nil, nil, false
		}
		for i := 1; i < len(row); i++ {
			c.Quo(&ratio, &row[i], &row[0])
			ratio.Neg(&ratio)
			c.addScaled(u[k+i], &ratio, row[i:])
		}
	}
	return u, lost, true
}

// solve returns balls around the x with m x = y.
func (c *calc) solve(s system, y series) series {
	x := c.guessSolution(s.factors, y)
	c.encloseSolution(s, x, y)
	return x
}

// encloseSolution widens any x until it holds the solution. That is m⁻¹ (y - m x) away, and the
// norm of m⁻¹ is at most 2^-least.
func (c *calc) encloseSolution(s system, x, y series) {
	residual := c.negated(y)
	for i, row := range s.m {
		c.addCorrelation(&residual[i], row, x, i)
		c.addScaled(residual[i+1:], &x[i], row[1:])
	}
	c.widen(x, residual.norm(), -s.least)
}
