package zpoly

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/parallel"
)

// A store hands out room for the coefficients of one polynomial, from few allocations.
type store []big.Word

// set sets z to the sum. It expects so many numbers of about that length, z included.
func (s *store) set(z *big.Int, sum *nat.Sum, expected int) {
	const mostWords = 1 << 17 // of a block, so that a wrong expectation wastes a MiB at most
	n := sum.Words()
	if n > len(*s) {
		*s = make(store, n*max(1, min(expected, mostWords/n)))
	}
	sum.Int(z.SetBits((*s)[:0:n]))
	*s = (*s)[n:]
}

// addTerm adds the coefficient of xᵏ in p q to sum.
func addTerm(sum *nat.Sum, p, q []big.Int, k int) {
	for i := max(0, k-len(q)+1); i <= min(k, len(p)-1); i++ {
		sum.Add(&p[i], &q[k-i])
	}
}

// QuoByRecurrence is [Quo], and suits a long quotient with long numbers, by a d whose
// terms are few and short. It takes time in proportion to the size of the quotient.
//
// Without their common power of x, and with n = deg d, p = d q says that for each k
//
//	pₖ = d₀ qₖ + d₁ qₖ₋₁ + … + dₙ qₖ₋ₙ.
//
// These equations give q from the bottom up, by divisions by d₀, or from the top down, by
// divisions by dₙ. Two threads can take an end each. An equation holds if its division
// leaves no remainder, and the n that neither end uses are tested. So true proves p = d q.
func QuoByRecurrence(p, d Poly) (q Poly, exact bool) {
	low := d.Valuation()
	if len(p) < len(d) || p.Valuation() < low {
		return nil, len(p) == 0
	}
	p, d = p[low:], d[low:]
	q = make(Poly, len(p)-d.Degree())
	bottom, top := nat.NewDivisor(&d[0]), nat.NewDivisor(d.Lead())
	time := int64(recurrenceCost(d, float64(len(q)), float64(p.Bits())))
	fromBottom := len(q)
	if parallel.Worthwhile(time) {
		fromBottom = len(q) / 2
	} else if top.Words() < bottom.Words() {
		fromBottom = 0
	}
	var ok [2]bool
	parallel.For(len(ok), time, func(end int) {
		if end == 0 {
			ok[end] = recur(q, p, d, &bottom, fromBottom, false)
		} else {
			ok[end] = recur(q, p, d, &top, len(q)-fromBottom, true)
		}
	})
	return q, ok[0] && ok[1] && termsAgree(p, d, q, fromBottom, fromBottom+d.Degree())
}

// recur finds count coefficients at one end of q = p/d, where divisor is that end of d. It
// reports whether every division was exact.
func recur(q, p, d Poly, divisor *nat.Divisor, count int, fromTop bool) bool {
	at := func(p Poly, i int) *big.Int {
		if fromTop {
			return &p[len(p)-1-i]
		}
		return &p[i]
	}
	var sum nat.Sum
	var room store
	for k := range count {
		sum.Reset()
		sum.Add(at(p, k), one)
		for i := 1; i <= min(k, d.Degree()); i++ {
			sum.Sub(at(d, i), at(q, k-i))
		}
		room.set(at(q, k), &sum, count-k)
		if !divisor.Divide(at(q, k)) {
			return false
		}
	}
	return true
}

// termsAgree reports whether p and d q agree in the powers from ≤ k < to.
func termsAgree(p, d, q Poly, from, to int) bool {
	var sum nat.Sum
	for k := from; k < to; k++ {
		sum.Reset()
		addTerm(&sum, d, q, k)
		sum.Sub(&p[k], one)
		if !sum.IsZero() {
			return false
		}
	}
	return true
}

// mulByShort returns p q, for a p whose numbers are short. It passes over q's zeros
// quickly, and puts the product in few allocations.
func mulByShort(p, q Poly, poll Poll) Poly {
	product := make(Poly, len(p)+len(q)-1)
	pTerms, _ := p.weight()
	qTerms, _ := q.weight()
	left := int(min(pTerms*qTerms, int64(len(product)))) // bounds the terms still to come
	var sum nat.Sum
	var room store
	for k := range product {
		poll.check()
		sum.Reset()
		addTerm(&sum, p, q, k)
		if sum.Words() > 0 {
			room.set(&product[k], &sum, left)
			left--
		}
	}
	return product
}
