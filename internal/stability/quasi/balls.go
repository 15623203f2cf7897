package quasi

import (
	"math"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// expandInBalls is Expand at one precision, in interval arithmetic. It reports false if the
// result would be less accurate than float64 can hold.
//
// A small disc needs few powers of t, so the products are cut off after some number of them.
// What is cut off is bounded by the same computation on the sizes of the numbers, at t = 1.
func (f *Function) expandInBalls(p place, part Part, precision int) (Series, bool) {
	c := ball.NewCalc(precision, f.meter)
	re, im, r := p.exact()
	centre, radius := ball.Complex{Re: c.Rat(re), Im: c.Rat(im)}, c.Rat(r)
	e := expansion{Calc: c, centre: centre, radius: radius}
	e.length = e.powersNeeded(f) + part.Zeros
	sum, rest := origins(e.length), ball.Zero()
	for _, t := range f.sum {
		e.addTerm(sum, rest, t)
	}

	sum = sum[part.Zeros:] // those are exactly 0, and by Schwarz's lemma the rest keeps its bound
	if part.Imag {
		for i, z := range sum {
			sum[i] = ball.Real(z.Im)
		}
	}
	exp := math.MinInt
	for _, z := range sum {
		exp = max(exp, z.Exponent())
	}
	coeffs := make([]complex128, len(sum))
	mid, rad := rest.Floats(exp)
	err := math.Abs(mid) + rad
	for i, z := range sum {
		re, reErr := z.Re.Floats(exp)
		im, imErr := z.Im.Floats(exp)
		coeffs[i], err = complex(re, im), err+reErr+imErr
	}
	for len(coeffs) > 1 && trig.Abs(coeffs[len(coeffs)-1]) < unit*unit {
		coeffs, err = coeffs[:len(coeffs)-1], err+unit*unit
	}
	// Rounding the midpoints to float64 takes about a unit for each.
	return newSeries(coeffs, err, exp), err <= 4*unit*float64(len(sum)+1)
}

// An expansion is the state of expandInBalls.
type expansion struct {
	*ball.Calc
	centre ball.Complex
	radius *ball.Ball
	length int // the powers of t that are kept
}

func origins(n int) []ball.Complex {
	all := make([]ball.Complex, n)
	for i := range all {
		all[i] = ball.Origin()
	}
	return all
}

// powersNeeded estimates how many powers of t lie above the precision. A wrong estimate only
// widens the result, and it grows without bound as the precision does.
func (e *expansion) powersNeeded(f *Function) int {
	if e.radius.IsZero() {
		return 1
	}
	// The k-th coefficient is at most about rateᵏ/k! of the terms' sizes.
	degree, radius := f.sum.Degree(), float64(e.radius.Exponent())
	polynomial := math.Log2(float64(degree)) + min(0, radius-float64(e.centre.Exponent()))
	exponential := math.Inf(-1)
	if f.longest.Sign() != 0 {
		exponential = float64(f.longest.MantExp(nil)) + radius
	}
	count := func(rate float64) int {
		k := 1
		for size := rate; size > -float64(e.Precision()); size += rate - math.Log2(float64(k)) {
			k++
		}
		return k
	}
	return min(count(max(polynomial, exponential)+1), degree+count(exponential)) + 1
}

// addTerm adds the kept powers of one term to sum, and a bound on the others to rest.
func (e *expansion) addTerm(sum []ball.Complex, rest *ball.Ball, t Term) {
	shifted, sizes := e.shifted(t.P)
	delay := e.Rat(t.Delay)
	turn := e.Mul(delay, e.radius)
	factor := expOf(e.Calc, e.Scale(e.centre, ball.Neg(delay)))
	factorSize := e.size(factor)

	// term is factor (-j turn)ᵏ/k!, and weight bounds its size.
	term, weight, product := factor, factorSize, ball.Origin()
	beyond := sizes[len(sizes)-1] // bounds the powers of the polynomial from length - k on
	for k := range e.length {
		for i := 0; i < len(shifted) && i+k < e.length; i++ {
			e.SetTimes(product, shifted[i], term)
			e.AddTo(sum[i+k].Re, product.Re)
			e.AddTo(sum[i+k].Im, product.Im)
		}
		e.AddProductTo(rest, weight, beyond)
		if turn.IsZero() {
			return
		}
		if i := e.length - 1 - k; i < len(shifted) {
			beyond = e.Add(beyond, sizes[i])
		}
		ratio := e.Quo(turn, e.Small(k+1))
		term = e.Scale(ball.Complex{Re: term.Im, Im: ball.Neg(term.Re)}, ratio)
		weight = e.Mul(weight, ratio)
	}
	// The later terms of the exponential add up to at most exp(turn) times the first, and turn is at most MaxTurn.
	const expOfMaxTurn = 8
	e.AddProductTo(rest, e.Mul(weight, e.Small(expOfMaxTurn)), beyond)
}

// expOf returns exp(w), however far to the left w is. Beyond -maxGrowth it gives only a bound.
func expOf(c *ball.Calc, w ball.Complex) ball.Complex {
	if c.Add(w.Re, c.Small(maxGrowth)).Sign() >= 0 {
		return c.Exp(w)
	}
	bound, z := c.Exp(ball.Real(c.Small(-maxGrowth))).Re, ball.Origin()
	z.Re.Widen(bound)
	z.Im.Widen(bound)
	return z
}

// shifted returns the kept powers of p(c + j r t), and bounds on their sizes. One more bound
// follows, for all the other powers together.
func (e *expansion) shifted(p zpoly.Poly) (coeffs []ball.Complex, sizes []*ball.Ball) {
	coeffs = origins(min(len(p), e.length))
	last := len(coeffs) - 1
	reach, rest := e.Add(e.size(e.centre), e.radius), ball.Zero()
	for done := range p {
		if done > last && !e.radius.IsZero() {
			rest = e.Mul(rest, reach)
			e.AddProductTo(rest, e.size(coeffs[last]), e.radius)
		}
		for i := min(done, last); i >= 0; i-- {
			e.SetTimes(coeffs[i], coeffs[i], e.centre)
			if i > 0 {
				e.AddProductTo(coeffs[i].Re, ball.Neg(coeffs[i-1].Im), e.radius)
				e.AddProductTo(coeffs[i].Im, coeffs[i-1].Re, e.radius)
			}
		}
		e.AddTo(coeffs[0].Re, e.Int(&p[len(p)-1-done]))
	}
	for _, z := range coeffs {
		sizes = append(sizes, e.size(z))
	}
	return coeffs, append(sizes, rest)
}

// size returns a bound on |z|.
func (e *expansion) size(z ball.Complex) *ball.Ball { return e.Add(z.Re.Ceiling(), z.Im.Ceiling()) }
