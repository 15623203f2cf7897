package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// An envelope is |Num|/||A| - |B||, which bounds a Quotient and meets it once in each turn of
// the exponential. It has no dead time, so algebra says where it is above a level.
type envelope struct {
	Quotient
	n, a, b zpoly.Poly // the squared sizes, in x
	meter   work.Meter
}

func newEnvelope(q Quotient, meter work.Meter) envelope {
	return envelope{q, zpoly.AxisSquare(q.Num), zpoly.AxisSquare(q.A), zpoly.AxisSquare(q.B), meter}
}

// limit returns that of the envelope at ∞, or nil if it is infinite. The envelope is also
// |Num| (|A| + |B|)/||A|² - |B|²|, in which nothing cancels that is not a polynomial.
func (e envelope) limit() *big.Rat {
	difference, degree := zpoly.Sub(e.a, e.b), max(e.A.Degree(), e.B.Degree())
	switch excess := e.Num.Degree() + degree - 2*difference.Degree(); {
	case len(difference) == 0 || excess > 0:
		return nil
	case excess < 0:
		return new(big.Rat)
	}
	sum := new(big.Int)
	for _, p := range [...]zpoly.Poly{e.A, e.B} {
		if p.Degree() == degree {
			sum.Add(sum, new(big.Int).Abs(p.Lead()))
		}
	}
	limit := new(big.Rat).SetFrac(sum.Mul(sum, e.Num.Lead()), difference.Lead())
	return limit.Abs(limit)
}

// tests returns two polynomials that are both at least 0 just where the envelope is at most the level.
//
// With c = n/level², that is |√a - √b| ≥ √c, or a + b - c ≥ 2√(a b). So the first is a + b - c, and the
// second its square less 4 a b.
func (e envelope) tests(level *big.Rat) (sum, discriminant zpoly.Poly) {
	poll, square := zpoly.Poll(e.meter), new(big.Rat).Mul(level, level)
	sum = zpoly.Combine(square.Num(), zpoly.Add(e.a, e.b), new(big.Int).Neg(square.Denom()), e.n)
	weight := new(big.Int).Mul(square.Num(), square.Num())
	return sum, zpoly.Sub(poll.Mul(sum, sum), poll.Mul(e.a, e.b).Scale(weight.Lsh(weight, 2)))
}

// isConstant reports whether the envelope is its limit, which is finite, everywhere.
func (e envelope) isConstant(limit *big.Rat) bool {
	if len(e.A) != len(e.B) || limit.Sign() == 0 {
		return false
	}
	// A constant |A| + |B| would also make the discriminant 0, but then the limits would differ.
	_, discriminant := e.tests(limit)
	return len(discriminant) == 0
}

// A span is a closed interval of frequencies. Its upper end may be infinite.
type span struct{ lo, hi *big.Float }

// above returns spans that hold all frequencies at which the envelope is above the level. Their
// ends are sharp to within a radian of the exponential.
func (e envelope) above(level *big.Rat, turn func(*big.Float) float64) (spans []span) {
	const leastBits = 6
	sum, discriminant := e.tests(level)
	if len(discriminant) == 0 {
		return []span{{new(big.Float), big.NewFloat(math.Inf(1))}}
	}
	// Between two roots of the discriminant, either it is negative or the sum keeps its sign.
	roots := PositiveRoots(discriminant, e.meter)
	end := func(i int, side func(realroot.Number, int, work.Meter) *big.Float) *big.Float {
		switch i {
		case -1:
			return new(big.Float)
		case len(roots):
			return big.NewFloat(math.Inf(1))
		}
		rough := side(roots[i].x, leastBits, e.meter)
		if _, bits := math.Frexp(min(turn(rough), math.MaxFloat64)); bits > leastBits {
			return side(roots[i].x, bits, e.meter)
		}
		return rough
	}
	for i := range len(roots) + 1 {
		x := e.between(roots, i)
		if discriminant.Eval(x.Num(), x.Denom()).Sign() < 0 || sum.Eval(x.Num(), x.Denom()).Sign() < 0 {
			spans = append(spans, span{end(i-1, quasi.Below), end(i, quasi.Above)})
		}
	}
	return spans
}

// between returns a number above 0 and root i-1, and below root i, as far as there are such roots.
func (e envelope) between(roots []*Point, i int) *big.Rat {
	left := new(big.Rat)
	if i > 0 {
		_, left = roots[i-1].x.Bounds()
	}
	if i == len(roots) {
		return left.Add(left, big.NewRat(1, 1))
	}
	roots[i].x = roots[i].x.Refine(1, e.meter) // its interval then leaves out 0
	right, _ := roots[i].x.Bounds()
	// The roots' closed intervals are disjoint.
	return right.Add(right, left).Quo(right, big.NewRat(2, 1))
}
