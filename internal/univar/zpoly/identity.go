package zpoly

import (
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/parallel"
)

// Solves reports whether a x + b y = c. It is quickest if the numbers of a and b are short.
//
// With the integers u, v and w that clear the denominators, the claim is that
//
//	d = u a x + v b y - w c
//
// is 0. That is tested exactly, in one of three ways by the length of d's coefficients.
func Solves(a, x, b, y, c Fraction) bool {
	if fitsSmall(&a, &x, &b, &y, &c) {
		return solvesSmall(&a, &x, &b, &y, &c)
	}
	t := testers.Get().(*tester)
	defer testers.Put(t)
	t.clearDenominators(a.Den, x.Den, b.Den, y.Den, c.Den)
	e := identity{[2]scaledProduct{{&t.u, a.Num, x.Num}, {&t.v, b.Num, y.Num}}, t.w.Neg(&t.w), c.Num}
	size := max(t.u.BitLen()+productBits(a.Num, x.Num), t.v.BitLen()+productBits(b.Num, y.Num), t.w.BitLen()+c.Num.Bits())
	width := nat.WordsFor(size + sumBits)
	if width < packedWords {
		return t.vanishesAtPoint(&e, width)
	}
	return e.vanishesByPowers(width)
}

// sumBits is what a sum of three terms adds to their length.
const sumBits = 2

// packedWords is the length from which one number fills a pass, so that packing many spares
// no calls, and only takes memory.
var packedWords = 64

// productBits bounds the length of the coefficients of p q.
func productBits(p, q Poly) int { return p.Bits() + q.Bits() + bits.Len(uint(min(len(p), len(q)))) }

// An identity is the claim that the products and minusW·c add up to 0.
type identity struct {
	products [2]scaledProduct
	minusW   *big.Int
	c        Poly
}

type scaledProduct struct {
	scale       *big.Int
	short, long Poly
}

// A tester is the scratch memory of Solves, which would take most of a small problem's time
// to allocate.
type tester struct {
	u, v, w, common, rest big.Int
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
		t.common.QuoRem(&t.w, c, &t.rest)
		if t.rest.Sign() == 0 {
			t.w.Set(&t.common)
			return
		}
	} else {
		t.w.Mul(&t.u, &t.v)
	}
	t.u.Set(t.rest.Mul(&t.u, c))
	t.v.Set(t.rest.Mul(&t.v, c))
}

// vanishesAtPoint tests d at one point β, the base of the words to the power width, which is
// above every coefficient of d in size. If d(β) = 0, then β divides d's lowest coefficient
// that is not 0, so there is none. At such a point a polynomial's value is its coefficients
// side by side, and a product takes one long pass for each term of the short factor.
func (t *tester) vanishesAtPoint(e *identity, width int) bool {
	t.total.Reset()
	for _, p := range e.products {
		nat.Pack(&t.rest, p.long, width)
		t.product.Reset()
		for i := len(p.short) - 1; i >= 0; i-- { // from the top, so that the sum grows once
			t.product.AddShifted(&t.rest, &p.short[i], i*width)
		}
		t.total.Add(p.scale, t.product.Int(&t.rest))
	}
	for k := range e.c {
		t.total.AddShifted(e.minusW, &e.c[k], k*width)
	}
	return t.total.IsZero()
}

// vanishesByPowers tests each coefficient of d, of about so many words, and keeps no product.
func (e identity) vanishesByPowers(width int) bool {
	const (
		tasks        = 8 // more than the threads, since the middle powers take longest
		wordsPerNano = 2
	)
	powers, time := len(e.c), int64(0)
	for _, p := range e.products {
		_, short := p.short.weight()
		terms, _ := p.long.weight()
		powers, time = max(powers, len(p.short)+len(p.long)), time+short*terms*int64(width)/wordsPerNano
	}
	var failed atomic.Bool
	parallel.For(tasks, time, func(i int) {
		t := testers.Get().(*tester)
		defer testers.Put(t)
		if !t.vanishes(&e, i*powers/tasks, (i+1)*powers/tasks) {
			failed.Store(true)
		}
	})
	return !failed.Load()
}

// vanishes tests the coefficients of the powers from ≤ k < to.
func (t *tester) vanishes(e *identity, from, to int) bool {
	delays := [...]int{e.products[0].short.Valuation(), e.products[1].short.Valuation()}
	for k := from; k < to; k++ {
		t.total.Reset()
		for i, p := range e.products {
			t.product.Reset()
			addTerm(&t.product, p.short[delays[i]:], p.long, k-delays[i])
			t.total.Add(p.scale, t.product.Int(&t.rest))
		}
		if k < len(e.c) {
			t.total.Add(e.minusW, &e.c[k])
		}
		if !t.total.IsZero() {
			return false
		}
	}
	return true
}

// fitsSmall reports whether the polynomials have few terms, and the coefficients of d at most
// smallBits, where u, v and w are each the product of the other terms' denominators.
func fitsSmall(a, x, b, y, c *Fraction) bool {
	if max(len(a.Num), len(x.Num), len(b.Num), len(y.Num)) > smallOrder+1 || len(c.Num) > 2*smallOrder+1 {
		return false
	}
	ax, by, dc := nat.BitLen(a.Den)+nat.BitLen(x.Den), nat.BitLen(b.Den)+nat.BitLen(y.Den), nat.BitLen(c.Den)
	size := max(by+dc+productBits(a.Num, x.Num), ax+dc+productBits(b.Num, y.Num), ax+by+c.Num.Bits())
	return size+sumBits <= smallBits
}

// solvesSmall finds each coefficient of d in an int256.
func solvesSmall(a, x, b, y, c *Fraction) bool {
	var d [2*smallOrder + 1]int256
	ax, by := toInt256(x.Den).times(a.Den), toInt256(y.Den).times(b.Den)
	addScaledProduct(d[:], by.times(c.Den), a.Num, x.Num)
	addScaledProduct(d[:], ax.times(c.Den), b.Num, y.Num)
	minusW := int256{}.plus(&ax, &by).neg()
	for k := range c.Num {
		term := toInt256(&c.Num[k])
		d[k] = d[k].plus(&minusW, &term)
	}
	return d == [len(d)]int256{}
}

// addScaledProduct adds scale·p q to d.
func addScaledProduct(d []int256, scale int256, p, q Poly) {
	for i := range p {
		scaled := scale.times(&p[i])
		for j := range q {
			term := toInt256(&q[j])
			d[i+j] = d[i+j].plus(&scaled, &term)
		}
	}
}
