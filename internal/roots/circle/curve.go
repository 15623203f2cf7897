package circle

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	degreeBits = 17
	// maxDegree bounds the degree of a curve.
	maxDegree = 1<<degreeBits - 1

	// maxDivisions bounds the power of z - 1 that is divided out. Each division multiplies the sum
	// of the coefficients' sizes by at most the degree, so all stay far from overflow.
	maxDivisions = 40
	// keptBits is the length to which the coefficients are cut before the divisions. What is cut off
	// is under 2⁻¹¹⁰⁰ of the scale, in sum, even after them, and so counts as an underflow.
	keptBits = 1100 + degreeBits*(maxDivisions+1)
)

// A curve gives models of p/2^p.Bits() on arcs. It serves one goroutine.
type curve struct {
	p     zpoly.Poly
	whole *series
	near  [2]*expansion // about 1 and -1; nil until needed
}

// newCurve takes a p ≠ 0 of a degree up to maxDegree. It is fastest if the large coefficients are
// those of the low powers.
func newCurve(p zpoly.Poly, meter work.Meter) *curve {
	return &curve{p: p, whole: newSeries(p, p.Bits(), gridFor(p.Degree(), meter))}
}

// on returns a model on a. Within a cell its error is about 1e-13 of the sum of the coefficients.
func (c *curve) on(a arc) model { return c.whole.on(a) }

// sharp is on for an arc within a cell, at more cost. Near z = 1 and z = -1 its error does not
// suffer from roots that crowd there.
func (c *curve) sharp(a arc) model {
	const eighth = 0.25 // of a turn
	end := zpoly.AtOne
	switch {
	case a.from >= 1-eighth:
		end = zpoly.AtMinusOne
	case a.from >= eighth:
		return c.on(a)
	}
	if c.near[end] == nil {
		c.near[end] = newExpansion(c.p, end, c.whole)
	}
	w := chordModel(a, end)
	return c.near[end].on(a, &w, c.near[end].bestDivisions(w.size()))
}

// An expansion writes a polynomial, for w = z - end and each m, as
//
//	remainders[0] + remainders[1] w + … + remainders[m-1] wᵐ⁻¹ + wᵐ quotients[m](z).
//
// If m roots are nearer to end than z is, these terms are about as small as their sum. Rounding
// them then loses little, since the cancellation has taken place in integers.
type expansion struct {
	end        zpoly.End
	remainders []float64
	quotients  []*series
	last       []big.Int // the last quotient, times 2^exp
	exp        int
}

func newExpansion(p zpoly.Poly, end zpoly.End, whole *series) *expansion {
	cut := max(p.Bits()-keptBits, 0)
	e := &expansion{end: end, quotients: []*series{whole}, last: make([]big.Int, len(p)), exp: p.Bits() - cut}
	for k := range p {
		e.last[k].Rsh(&p[k], uint(cut))
	}
	return e
}

// divide adds the next remainder and quotient.
func (e *expansion) divide() {
	g := e.quotients[0].grid
	g.meter.Spend(work.Cost(len(e.last)) * work.Sum(e.exp))
	zpoly.DivideInPlace(e.last, e.end)
	e.remainders = append(e.remainders, nat.Float(&e.last[0], e.exp))
	e.last = e.last[1:]
	e.quotients = append(e.quotients, newSeries(e.last, e.exp, g))
}

// on returns the model on a from m divisions, by Horner's rule in the model w.
func (e *expansion) on(a arc, w *model, m int) model {
	const productCost = 2 * terms * terms
	e.quotients[0].meter.Spend(work.Cost(m) * productCost)
	sum := e.quotients[m].on(a)
	for k := m - 1; k >= 0; k-- {
		sum = mulAdd(&sum, w, e.remainders[k])
	}
	return sum
}
