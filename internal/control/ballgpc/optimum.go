package ballgpc

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// A Problem is the plant A y = q^(Lag+1) B u + C e/Δ, with A(0) = C(0) = 1, B(0) ≠ 0 and a stable
// C, and a cost. Outputs are counted from 0 at the first that a move reaches.
type Problem struct {
	A, B, C  poly.Poly
	Lag      int
	From, To int        // the first output that is costed, and the one after the last
	Terminal int        // the outputs from To on that must equal the reference
	Weights  []*big.Rat // of each move that reaches an output
	Alpha    *big.Rat
}

// An Optimum holds each number of a design in a ball.
type Optimum struct {
	precision                   int
	noise                       poly.Poly
	gains, preview              series // from the sample 1 ahead, and from z⁰
	closedLoop, r, s, fp, sp    series
	static                      ball.Ball  // T/C
	closedLoopFloor, noiseFloor *ball.Ball // magnitudes on the unit circle are above these; nil if not known
}

// held returns how many terminal outputs may be independent. Once the moves and the noise
// have passed, a y = 0 gives each output from the m before it, and holds it at the reference.
func (p Problem) held() int {
	end := max(p.To+p.A.Degree()+1, len(p.Weights)+p.B.Degree(), p.C.Degree()-p.Lag)
	return min(p.Terminal, end-p.To)
}

// Cost estimates that of [Problem.Enclose], from its products.
func (p Problem) Cost(precision int) work.Cost {
	m, b, c := float64(p.A.Degree()+2), float64(p.B.Degree()+1), float64(p.C.Degree()+1)
	moves, held, samples := float64(len(p.Weights)), float64(p.held()), float64(p.Lag+p.To+p.Terminal)
	width, long := min(moves, max(m, b)), min(moves, m)
	series := (samples + b + c) * (5*m + b + 2*c + long*long/2)
	equations := moves*width*(width+m+b/2+4*held) + held*held*(moves+held)
	count := (m + b + c) * (m + b + c + float64(p.Alpha.Sign()*p.Lag))
	numbers := samples*(long+10) + moves*(3*width+2*held)
	return work.Cost(series+equations+count)*ball.ProductCost(precision, precision) + work.Numbers(numbers, work.Bits(precision))
}

// Enclose returns the optimum, and the number of its poles outside the unit circle. None is on
// it. It fails if the precision is too low to prove that, or that the optimum is unique.
func (p Problem) Enclose(precision int) (o *Optimum, unstable int, ok bool) {
	c := newCalc(precision)
	delta := c.zeros(2)
	delta[0].SetPower(0)
	delta[1].Neg(&delta[0])
	poles, b, noise := c.poly(p.A), c.poly(p.B), c.poly(p.C)
	a := c.product(delta, poles, len(poles)+1)

	outputs := p.To + p.held()
	lenR := max(len(noise), p.Lag+len(b)) + 1
	h, hExp, ok := c.reciprocal(a, max(p.Lag+outputs, lenR))
	if !ok {
		return nil, 0, false
	}
	pl := c.newPlan(p, a, b, c.product(b, h, outputs))
	gains, moves, ok := c.gains(pl)
	if !ok {
		return nil, 0, false
	}

	o = &Optimum{precision: precision, noise: p.C, gains: append(make(series, p.Lag, p.Lag+len(gains)), gains...)}
	o.fp = c.feedback(o.gains, a, noise, c.product(noise, h, p.Lag+outputs))
	o.closedLoop = c.closedLoop(pl, gains, moves)
	minusDirect := ball.Neg(c.setPreview(o, p))
	o.s = c.plusScaled(o.fp, minusDirect, noise, 0)
	o.closedLoop = c.plusScaled(o.closedLoop, minusDirect, b, p.Lag+1)

	// The terms of 1/A are differences of those of 1/a.
	r := c.product(noise, o.closedLoop, max(len(noise)+len(o.closedLoop), p.Lag+1+len(b)+len(o.s)))
	c.addConvolution(r[p.Lag+1:], c.negated(b), o.s)
	o.r = r[:min(lenR, len(r.trimmed())-p.A.Degree())]
	c.divide(o.r, poles, hExp+1)
	o.r[0].SetPower(0)
	o.sp = c.pastMoves(o.r, noise)

	_, o.noiseFloor = c.countInside(noise)
	unstable, o.closedLoopFloor = c.countInside(o.closedLoop)
	return o, unstable, o.closedLoopFloor != nil
}

// plusScaled returns x + k q^shift y.
func (c *calc) plusScaled(x series, k *ball.Ball, y series, shift int) series {
	if k.IsZero() {
		return x
	}
	sum := c.zeros(max(len(x), shift+len(y)))
	for i := range x {
		sum[i].Set(&x[i])
	}
	c.addScaled(sum[shift:], k, y)
	return sum
}

// feedback returns Fp, for the gains from the sample 1 ahead, and e = C/a.
func (c *calc) feedback(gains, a, noise, e series) series {
	phi := c.zeros(len(a) - 1)
	for i := range phi {
		c.addCorrelation(&phi[i], gains, e, -i)
	}
	phi = c.negated(phi)
	fp := c.zeros(max(len(a), len(noise)) - 1)
	for n := range fp {
		c.addCorrelation(&fp[n], gains, noise, n+1)
		c.addCorrelation(&fp[n], phi, a, n+1)
	}
	return fp.trimmed()
}

// closedLoop returns that for an Alpha of 0.
func (c *calc) closedLoop(pl plan, gains, moves series) series {
	u := c.zeros(len(pl.a) - 1)
	for i := range u {
		if i < len(moves) {
			c.Mul(&u[i], &pl.weights[i], &moves[i])
			continue
		}
		c.addCorrelation(&u[i], gains, pl.g, -i)
		u[i].Neg(&u[i])
	}
	loop := c.zeros(max(len(pl.a), len(pl.b)))
	loop[0].SetPower(0)
	for n := 1; n < len(loop); n++ {
		c.addCorrelation(&loop[n], gains, pl.b, n)
		c.addCorrelation(&loop[n], u, pl.a, n)
	}
	return loop.trimmed()
}

// setPreview sets the weights of the future references, and their sum, from the gains. It returns
// Σ pⱼ αʲ. The target j samples ahead has αʲ y(t), and (1 - α) αʲ⁻ⁱ r(t+i) for each i up to j.
// That of a terminal sample is the last of those references.
func (c *calc) setPreview(o *Optimum, p Problem) (direct *ball.Ball) {
	horizon := p.Lag + p.To
	var alpha, rest, sum ball.Ball
	c.SetRat(&alpha, p.Alpha)
	c.SetRat(&rest, new(big.Rat).Sub(big.NewRat(1, 1), p.Alpha))
	o.preview = c.zeros(horizon + 1)
	for i := horizon; i >= 1; i-- {
		if alpha.IsZero() {
			o.preview[i].Set(&o.gains[i-1])
			continue
		}
		c.Add(&sum, &sum, &o.gains[i-1])
		c.addProduct(&o.preview[i], &sum, &rest)
		c.Mul(&sum, &sum, &alpha)
	}
	for j := horizon; j < len(o.gains); j++ {
		c.Add(&o.preview[horizon], &o.preview[horizon], &o.gains[j])
	}
	for i := range o.preview {
		c.Add(&o.static, &o.static, &o.preview[i])
	}
	return &sum
}

// pastMoves returns Sp, from R = (C + q Sp) Δ. Since R(1) = 0, a term of R/Δ is minus the sum of
// the later ones of R.
func (c *calc) pastMoves(r, noise series) series {
	sp := c.zeros(max(len(r)-2, len(noise)-1))
	var later ball.Ball
	for k := len(sp); k >= 1; k-- {
		if k+1 < len(r) {
			c.Sub(&later, &later, &r[k+1])
		}
		sp[k-1].Set(&later)
		if k < len(noise) {
			c.Sub(&sp[k-1], &later, &noise[k])
		}
	}
	return sp
}
