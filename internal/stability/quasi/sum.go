package quasi

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Term is P(s) exp(-Delay s). P is not 0.
type Term struct {
	P     zpoly.Poly
	Delay *big.Rat
}

// A Sum is terms by rising delay, of which none is negative.
type Sum []Term

// FromQuasi returns a Sum with the roots of q: it clears the denominators, and divides by
// the first exponential.
func FromQuasi(q poly.Quasi) Sum {
	terms := q.Terms()
	polys := make([]poly.Poly, len(terms))
	for i, t := range terms {
		polys[i] = t.Poly
	}
	nums, _ := rawpoly.OverOne(polys)
	sum := make(Sum, len(terms))
	for i, t := range terms {
		sum[i] = Term{nums[i], new(big.Rat).Sub(t.Delay, terms[0].Delay)}
	}
	return sum
}

// Pair returns a + b exp(-delay s), without a term that is 0.
func Pair(a, b zpoly.Poly, delay *big.Rat) Sum {
	return slices.DeleteFunc(Sum{{a, new(big.Rat)}, {b, delay}}, func(t Term) bool { return len(t.P) == 0 })
}

// Degree returns the highest power of s.
func (q Sum) Degree() (degree int) {
	for _, t := range q {
		degree = max(degree, t.P.Degree())
	}
	return degree
}

// highest returns D, the coefficient of the highest power of s.
func (q Sum) highest() Sum { return q.coefficient(q.Degree()) }

// coefficient returns that of a power of s, which is a sum of exponentials.
func (q Sum) coefficient(power int) (d Sum) {
	for _, t := range q {
		if power < len(t.P) && t.P[power].Sign() != 0 {
			d = append(d, Term{t.P[power : power+1], t.Delay})
		}
	}
	return d
}

// Size returns the number of coefficients. A real sum of that size has fewer real roots,
// counted with multiplicity, as Rolle's theorem shows by induction.
func (q Sum) Size() (size int) {
	for _, t := range q {
		size += len(t.P)
	}
	return size
}

// Task describes work on q, for a refusal.
func (q Sum) Task(name string) work.Task {
	task := work.Task{Name: name, Order: q.Degree()}
	for _, t := range q {
		task.Bits = max(task.Bits, t.P.Bits())
	}
	return task
}

// Cancel returns the greatest polynomial that divides every term of q ≠ 0, and what is left.
func (q Sum) Cancel(meter work.Meter) (common zpoly.Poly, rest Sum) {
	common = q[0].P
	for _, t := range q[1:] {
		common, _, _ = zpoly.Poll(meter).GCD(common, t.P)
		if common.Degree() == 0 {
			return zpoly.Of(1), q
		}
	}
	for _, t := range q {
		quotient, _ := zpoly.Poll(meter).Quo(t.P, common)
		rest = append(rest, Term{quotient, t.Delay})
	}
	return common, rest
}

// Taylor returns the coefficient of sⁿ in the series of q about 0.
func (q Sum) Taylor(n int) *big.Rat {
	sum := new(big.Rat)
	for _, t := range q {
		factor := big.NewRat(1, 1) // (-Delay)ᵏ/k!
		for k := 0; k <= n && factor.Sign() != 0; k++ {
			if n-k < len(t.P) {
				term := new(big.Rat).SetInt(&t.P[n-k])
				sum.Add(sum, term.Mul(term, factor))
			}
			factor.Mul(factor, t.Delay).Mul(factor, big.NewRat(-1, int64(k+1)))
		}
	}
	return sum
}

// Valuation returns the multiplicity of the root at 0 of q ≠ 0, which is below its Size.
func (q Sum) Valuation(meter work.Meter) int {
	n := 0
	for ; q.Taylor(n).Sign() == 0; n++ {
		meter.Spend(q.taylorCost(n))
	}
	return n
}

// ImagValuation is Valuation for the imaginary part of q(jω), which must not be 0 throughout. That part has the
// odd terms of the series, so the loop ends.
func (q Sum) ImagValuation() int {
	n := 1
	for q.Taylor(n).Sign() == 0 {
		n += 2
	}
	return n
}

func (q Sum) taylorCost(n int) work.Cost {
	last := q[len(q)-1].Delay
	size := q.Task("").Bits + n*(last.Num().BitLen()+last.Denom().BitLen()+bits.Len(uint(n)))
	return work.Cost(len(q)*(n+1)) * work.GCD(size)
}

// VanishesAt reports whether q(jω) is 0. Unless ω is 0, the exponentials are linearly
// independent over the algebraic numbers, by the theorem of Lindemann and Weierstrass. So
// each polynomial must vanish.
func (q Sum) VanishesAt(omega *big.Rat) bool {
	if omega.Sign() == 0 {
		return q.Taylor(0).Sign() == 0
	}
	x := new(big.Rat).Mul(omega, omega)
	return !slices.ContainsFunc(q, func(t Term) bool {
		even, odd := zpoly.AxisParts(t.P)
		return even.Eval(x.Num(), x.Denom()).Sign() != 0 || odd.Eval(x.Num(), x.Denom()).Sign() != 0
	})
}

// Derivative returns dq/ds, times a positive integer.
func (q Sum) Derivative() Sum {
	den := big.NewInt(1)
	for _, t := range q {
		nat.LCM(den, den, t.Delay.Denom())
	}
	var slope Sum
	for _, t := range q {
		rate := new(big.Int).Quo(den, t.Delay.Denom())
		rate.Mul(rate, t.Delay.Num()).Neg(rate)
		if p := zpoly.Combine(den, t.P.Derivative(), rate, t.P); len(p) > 0 {
			slope = append(slope, Term{p, t.Delay})
		}
	}
	return slope
}

// BaseDelay returns the greatest τ of which every delay is a multiple. The last must not be 0.
func (q Sum) BaseDelay() *big.Rat {
	num, den := new(big.Int), big.NewInt(1)
	for _, t := range q {
		num.GCD(nil, nil, num, t.Delay.Num())
		nat.LCM(den, den, t.Delay.Denom())
	}
	return new(big.Rat).SetFrac(num, den)
}
