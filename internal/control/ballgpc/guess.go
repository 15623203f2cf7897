package ballgpc

import "github.com/bezout/bezout/internal/number/ball"

// guessSolution returns exact numbers near the solution for y, by substitution in the rows
// from [calc.eliminate]. Nothing is proved of them.
func (c *calc) guessSolution(u band, y series) series {
	x := c.negated(y) // until the way back, so that each step only adds
	var ignored, step ball.Ball
	for k, row := range u {
		c.Quo(&step, &x[k], &row[0])
		step.Shed(&ignored)
		step.Neg(&step)
		c.addScaled(x[k+1:], &step, row[1:])
	}
	for k := len(u) - 1; k >= 0; k-- {
		c.addCorrelation(&x[k], u[k][1:], x, k+1)
		c.Quo(&x[k], &x[k], &u[k][0])
		x[k].Shed(&ignored)
		x[k].Neg(&x[k])
	}
	return x
}
