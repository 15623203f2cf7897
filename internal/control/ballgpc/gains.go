package ballgpc

import "github.com/bezout/bezout/internal/number/ball"

// A plan is the least-squares problem in ξ.
type plan struct {
	Problem
	a, b, g series
	weights series
	outputs []series // that each entry of ξ gives, from its own sample on
}

func (c *calc) newPlan(p Problem, a, b, g series) plan {
	pl := plan{Problem: p, a: a, b: b, g: g, weights: c.zeros(len(p.Weights)), outputs: make([]series, len(p.Weights))}
	cut := c.zeros(len(g)) // g times the terms of a that come before the moves end
	for i := len(p.Weights) - 1; i >= 0; i-- {
		c.SetRat(&pl.weights[i], p.Weights[i])
		pl.outputs[i] = b
		if term := len(p.Weights) - 1 - i; term < len(a)-1 {
			longer := c.zeros(len(g))
			for k := range cut {
				longer[k].Set(&cut[k])
			}
			c.addScaled(longer[term:], &a[term], g)
			pl.outputs[i], cut = longer, longer
		}
	}
	return pl
}

// costed returns the outputs of ξᵢ that count, and the sample of the first.
func (pl plan) costed(i int) (outputs series, start int) {
	start = max(i, pl.From)
	end := min(i+len(pl.outputs[i]), len(pl.g))
	if start >= end {
		return nil, start
	}
	return pl.outputs[i][start-i : end-i], start
}

// normalEquations returns M.
func (c *calc) normalEquations(pl plan) band {
	moves, width := len(pl.weights), max(len(pl.a), len(pl.b))
	m := make(band, moves)
	weighted := c.zeros(len(pl.a))
	for i := range m {
		m[i] = c.zeros(min(width, moves-i))
		weighted = weighted[:min(len(weighted), moves-i)]
		for k := range weighted {
			c.Mul(&weighted[k], &pl.a[k], &pl.weights[i+k])
		}
		left, leftStart := pl.costed(i)
		for d := range m[i] {
			right, rightStart := pl.costed(i + d)
			c.addCorrelation(&m[i][d], right, left, rightStart-leftStart)
			c.addCorrelation(&m[i][d], pl.a, weighted, d)
		}
	}
	return m
}

// gains returns p, and the moves x from which it comes. It fails if the problem is singular, or
// the precision too low.
func (c *calc) gains(pl plan) (p, x series, ok bool) {
	s, ok := c.newSystem(c.normalEquations(pl))
	if !ok {
		return nil, nil, false
	}
	unit := c.zeros(len(pl.weights))
	unit[0].SetPower(0)
	xi := c.solve(s, unit)
	// Nothing ties ξ₀ to the rest if one move, without a weight, can meet every output.
	if len(s.m[0].trimmed()) == 1 {
		clear(xi[1:])
	}
	p = c.zeros(pl.To + pl.Terminal)
	if pl.Terminal > 0 && !c.hold(pl, s, xi, p[pl.To:len(pl.g)]) {
		return nil, nil, false
	}
	for i := range xi {
		if outputs, start := pl.costed(i); start < pl.To {
			c.addScaled(p[start:pl.To], &xi[i], outputs)
		}
	}
	return p, c.product(pl.a, xi, len(xi)), true
}

// hold changes ξ to meet the terminal condition, and writes the multipliers to mu. It fails unless
// it proves that the rows of the condition are independent.
func (c *calc) hold(pl plan, s system, xi, mu series) bool {
	if len(mu) > len(xi) {
		return false
	}
	rows, solved := make([]series, len(mu)), make([]series, len(mu))
	involved := map[int]bool{}
	for n := range rows {
		rows[n] = c.zeros(len(xi))
		for i, outputs := range pl.outputs {
			if k := pl.To + n - i; k >= 0 && k < len(outputs) {
				rows[n][i].Set(&outputs[k])
				involved[i] = true
			}
		}
		solved[n] = c.solve(s, rows[n])
	}
	coupling, misses := make(band, len(mu)), c.zeros(len(mu))
	for n, row := range rows {
		c.addCorrelation(&misses[n], row, xi, 0)
		coupling[n] = c.zeros(len(mu) - n)
		for d := range coupling[n] {
			c.addCorrelation(&coupling[n][d], row, solved[n+d], 0)
		}
	}
	inner, ok := c.newSystem(coupling)
	if !ok {
		return false
	}
	multipliers := c.solve(inner, misses)
	for n := range mu {
		mu[n].Set(&multipliers[n])
		c.addScaled(xi, ball.Neg(&mu[n]), solved[n])
	}
	// Independent rows that involve no more unknowns than there are rows make those 0.
	if len(involved) == len(mu) {
		for i := range involved {
			xi[i] = ball.Ball{}
		}
	}
	return true
}
