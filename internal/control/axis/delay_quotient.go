package axis

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Quotient is Num/(A + B exp(-Delay s)), a path of a continuous loop with a dead time. A is not 0,
// and Delay is positive.
type Quotient struct {
	Num, A, B zpoly.Poly
	Delay     *big.Rat
}

// NewQuotient clears the denominators.
func NewQuotient(num, a, b poly.Poly, delay *big.Rat) Quotient {
	whole, _ := rawpoly.OverOne([]poly.Poly{num, a, b})
	return Quotient{whole[0], whole[1], whole[2], delay}
}

// Task describes work on q, for a refusal.
func (q Quotient) Task(name string) work.Task {
	return q.den().Task(name).With(quasi.Pair(q.Num, nil, nil).Task(name))
}

func (q Quotient) den() quasi.Sum { return quasi.Pair(q.A, q.B, q.Delay) }

// cancelled returns q, whose Num is not 0, without a factor of all three polynomials. It also
// returns the factor that A and B still share.
func (q Quotient) cancelled(meter work.Meter) (_ Quotient, shared zpoly.Poly) {
	shared, _ = q.den().Cancel(meter)
	if shared.Degree() == 0 {
		return q, shared
	}
	common, num, shared := zpoly.Poll(meter).GCD(q.Num, shared)
	a, _ := zpoly.Quo(q.A, common)
	b, _ := zpoly.Quo(q.B, common)
	return Quotient{num, a, b, q.Delay}, shared
}

// atZero returns the limit of q at 0, or nil if it is infinite, and the multiplicity of the
// denominator's root there.
func (q Quotient) atZero(meter work.Meter) (limit *big.Rat, zeros int) {
	zeros = q.den().Valuation(meter)
	if zeros > q.Num.Valuation() {
		return nil, zeros
	}
	limit = new(big.Rat).SetInt(&q.Num[zeros])
	return limit.Quo(limit, q.den().Taylor(zeros)), zeros
}

// valueBits is the accuracy of the numerator and the denominator of a value. With that of a
// dead time they keep its relative error below 1e-12.
const valueBits = 42

// Response is [Function.Response] for q, with the dead time in the numerator too if it is late.
// The frequencies are finite.
func (q Quotient) Response(late bool, frequencies []float64, meter work.Meter) []complex128 {
	values := make([]complex128, len(frequencies))
	if len(q.Num) == 0 {
		return values
	}
	q, _ = q.cancelled(meter)
	top, bottom := quasi.Pair(q.Num, nil, nil), q.den()
	if late {
		top = quasi.Pair(nil, q.Num, q.Delay)
	}
	// The work is in proportion to the list, which has no limit.
	num, den := quasi.NewFunction(top, nil), quasi.NewFunction(bottom, nil)
	for i, w := range frequencies {
		omega, _ := decimal.FromFloat(w)
		switch {
		case w == 0:
			values[i] = cmplx.Inf()
			if limit, _ := q.atZero(meter); limit != nil {
				static, _ := limit.Float64()
				values[i] = complex(static, 0)
			}
		case bottom.VanishesAt(omega):
			values[i] = cmplx.Inf()
		case !top.VanishesAt(omega):
			n, d := num.At(omega, valueBits), den.At(omega, valueBits)
			z := n.Coeffs[0] / d.Coeffs[0]
			values[i] = complex(math.Ldexp(real(z), n.Exp-d.Exp), math.Ldexp(imag(z), n.Exp-d.Exp))
		}
	}
	return values
}
