package zpoly

import (
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/parallel"
)

// Solves reports whether a x + b y = c. It is quickest if the numbers of a and b are short.
//
// It multiplies out exactly, one power at a time, and keeps no product. With the integers
// u, v and w that clear the denominators, each coefficient of u a x + v b y - w c must be 0.
func Solves(a, x, b, y, c Fraction) bool {
	t := testers.Get().(*tester)
	defer testers.Put(t)
	t.clearDenominators(a.Den, x.Den, b.Den, y.Den, c.Den)
	e := identity{a.Num, x.Num, b.Num, y.Num, c.Num, &t.u, &t.v, &t.w}
	powers := max(len(e.a)+len(e.x), len(e.b)+len(e.y), len(e.c))
	time := productNanos(e.a, e.x) + productNanos(e.b, e.y)
	if !parallel.Worthwhile(time) {
		return t.holds(&e, 0, powers)
	}
	return e.holdsAtOnce(powers, time)
}

// productNanos is about the time that a nat.Sum takes over all the products of p q.
func productNanos(p, q Poly) int64 {
	const wordsPerNano = 2
	_, pWords := p.weight()
	_, qWords := q.weight()
	return pWords * qWords / wordsPerNano
}

// An identity is the claim that u a x + v b y = w c.
type identity struct {
	a, x, b, y, c Poly
	u, v, w       *big.Int
}

// A tester is the scratch memory of Solves, which would take most of a small problem's time
// to allocate.
type tester struct {
	u, v, w, common, term big.Int
	product, total        nat.Sum
}

var testers = sync.Pool{New: func() any { return new(tester) }}

// clearDenominators sets u, v and w in the ratio 1/(a x) : 1/(b y) : 1/c.
func (t *tester) clearDenominators(a, x, b, y, c *big.Int) {
	t.u.Mul(b, y)
	t.v.Mul(a, x)
	if len(t.u.Bits()) > nat.ShortWords {
		// Long denominators are mostly the same number, so this leaves u and v short.
		nat.GCD(&t.common, &t.u, &t.v)
		nat.Quo(&t.u, &t.common)
		t.w.Mul(&t.u, &t.v)
		nat.Quo(&t.v, &t.common)
		// In a true identity in lowest terms, c divides w.
		if t.common.QuoRem(&t.w, c, &t.term); t.term.Sign() == 0 {
			t.w.Set(&t.common)
			return
		}
	} else {
		t.w.Mul(&t.u, &t.v)
	}
	t.u.Set(t.term.Mul(&t.u, c))
	t.v.Set(t.term.Mul(&t.v, c))
}

// holds tests the powers from ≤ k < to.
func (t *tester) holds(e *identity, from, to int) bool {
	for k := from; k < to; k++ {
		t.total.Reset()
		t.addScaled(e.u, e.a, e.x, k)
		t.addScaled(e.v, e.b, e.y, k)
		if k < len(e.c) {
			t.total.Sub(e.w, &e.c[k])
		}
		if !t.total.IsZero() {
			return false
		}
	}
	return true
}

// addScaled adds the coefficient of the k-th power in scale·p q to the total.
func (t *tester) addScaled(scale *big.Int, p, q Poly, k int) {
	t.product.Reset()
	addTerm(&t.product, p, q, k)
	t.total.Add(scale, t.product.Int(&t.term))
}

// holdsAtOnce shares the powers out among the threads.
func (e identity) holdsAtOnce(powers int, time int64) bool {
	const tasks = 8 // the middle powers take longest
	var failed atomic.Bool
	parallel.For(tasks, time, func(i int) {
		t := testers.Get().(*tester)
		defer testers.Put(t)
		if !t.holds(&e, i*powers/tasks, (i+1)*powers/tasks) {
			failed.Store(true)
		}
	})
	return !failed.Load()
}
