package realroot

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// steerBits are the right bits of a value beyond those that a secant or a tangent needs
	// to pick its cell. A wrong pick is caught, and only costs time.
	steerBits = 8
	// cancelBits is what a first evaluation allows for cancellation, before it doubles its places.
	cancelBits = 16
	// secantBits are kept, beyond those of the result, in the secant's division.
	secantBits = 16
	// leastGain is the fewest bits by which tighter narrows an interval.
	leastGain = 8
	// A loop polls at each step if its factor has more than longWords, and otherwise horner
	// does so every pollSteps. A poll then costs little beside the arithmetic.
	longWords, pollSteps = 16, 64
)

// An estimate is the number value/2^places, give or take 2^(slack-places).
type estimate struct {
	value         *big.Int
	places, slack int
}

// horner evaluates p at x = m/2^exp in fixed point. Each step drops less than
// one unit, which the later steps multiply by x. With deg p times exp places
// nothing is dropped.
func horner(p zpoly.Poly, m *big.Int, exp, places int, poll Poll) estimate {
	size := p.Bits() + places + hornerSlack(p, m, exp)
	if poll != nil {
		poll.Spend(work.Cost(len(p)) * stepCost(size, m.BitLen()))
	}
	room := nat.Slab(3, nat.WordsFor(size+m.BitLen())+2)
	sum, product, term := &room[0], &room[1], &room[2]
	for i := len(p) - 1; i >= 0; i-- {
		if len(m.Bits()) > longWords || i%pollSteps == 0 {
			poll.Spend(0)
		}
		product.Mul(sum, m)
		sum.Add(sum.Rsh(product, uint(exp)), term.Lsh(&p[i], uint(places)))
	}
	return estimate{sum, places, hornerSlack(p, m, exp)}
}

// stepCost is that of one step of Horner's rule, which multiplies, shifts and adds.
// The sum is on average half as long as its bound.
func stepCost(bound, factorBits int) work.Cost {
	return work.Product(bound/2, factorBits) + 3*work.Sum(bound/2)
}

func hornerSlack(p zpoly.Poly, m *big.Int, exp int) int {
	return p.Degree()*max(0, m.BitLen()-exp) + bits.Len(uint(len(p)))
}

// valueAt returns p(m/2^exp) with the right sign and so many right bits.
func valueAt(p zpoly.Poly, m *big.Int, exp, right int, poll Poll) estimate {
	exact := int64(p.Degree()) * int64(exp)
	for places := exp + right + hornerSlack(p, m, exp) + cancelBits; ; places *= 2 {
		if int64(places) >= exact {
			return horner(p, m, exp, int(exact), poll)
		}
		e := horner(p, m, exp, places, poll)
		if e.value.BitLen() > e.slack+right+1 {
			return e
		}
	}
}

func signAt(p zpoly.Poly, m *big.Int, exp int, poll Poll) int {
	return valueAt(p, m, exp, 0, poll).value.Sign()
}

// aligned returns integers in the ratio of a to b, in new storage.
func aligned(a, b estimate) (x, y *big.Int) {
	places := max(a.places, b.places)
	return shifted(a.value, places-a.places), shifted(b.value, places-b.places)
}

// Refine returns x in an interval no wider than |x|/2^bits.
func (x Number) Refine(bits int, poll Poll) Number {
	if x.p == nil {
		return x
	}
	return x.narrow(min(x.in.lo.BitLen(), x.in.hi.BitLen())-1-x.in.exp-bits, poll)
}

// tighter returns x with about twice as many bits known, and at least leastGain more.
func (x Number) tighter(poll Poll) Number {
	if x.p == nil {
		return x
	}
	return x.narrow(x.in.widthBits()-max(leastGain, x.in.lo.BitLen()-x.in.width().BitLen()), poll)
}

// halved returns x in half of its interval.
func (x Number) halved(poll Poll) Number {
	if x.p == nil {
		return x
	}
	left, right := x.in.halves()
	// p rises through its first root if its degree is odd, and then alternates.
	rising := (x.p.Degree()+x.index)%2 == 1
	x.in = right
	if (signAt(x.p, left.hi, left.exp, poll) > 0) == rising {
		x.in = left
	}
	return x
}

// narrow returns x in an interval of width below 2^target. While Isolate has
// not yet removed the rational roots, it may come upon one, and returns that.
//
// This is Abbott's quadratic interval refinement. The secant picks one of 2^k
// cells, and the signs at the cell's ends confirm it. A success doubles k, and a
// failure halves it. With k = 1 it is bisection. A guess in float64 spares the first steps.
func (x Number) narrow(target int, poll Poll) Number {
	if x.in.widthBits() <= target {
		return x
	}
	poll.Expect(work.Cost(len(x.p)) * stepCost(-2*min(target, 0), -min(target, 0))) // the last value
	first, k := x.guessCell(x.in.widthBits() - target)
	in, atLo, atHi, k := x.firstCell(first, k, poll)
	for x.in = in; x.in.widthBits() > target; {
		missing := x.in.widthBits() - target
		k = min(k, missing)
		right := min(2*k, missing-k) + steerBits // what the next secant needs
		first := secant(atLo, atHi, k)
		cell := x.in.part(k, first, 1)
		a, b := atLo, atHi
		if first.Sign() > 0 {
			a = valueAt(x.p, cell.lo, cell.exp, right, poll)
			if a.value.Sign() == 0 {
				return FromRat(dyadic(cell.lo, cell.exp))
			}
		}
		next := first.Add(first, one)
		if next.BitLen() <= k { // the cell is not the last
			b = valueAt(x.p, cell.hi, cell.exp, right, poll)
			if b.value.Sign() == 0 {
				return FromRat(dyadic(cell.hi, cell.exp))
			}
		}
		switch {
		case a.value.Sign() != b.value.Sign():
			x.in, atLo, atHi = cell, a, b
			k *= 2
		case k > 1:
			k /= 2
		case a.value.Sign() == atLo.value.Sign():
			_, x.in = x.in.halves()
			atLo = b
		default:
			x.in, _ = x.in.halves()
			atHi = a
		}
	}
	return x
}

// firstCell returns a guessed cell, of 2^k, if the signs at its ends confirm it, and otherwise the whole interval.
// With it come the values at the ends, and the bits that a secant through them is likely to gain.
func (x Number) firstCell(first *big.Int, k int, poll Poll) (in span, atLo, atHi estimate, gain int) {
	if k > 0 {
		in = x.in.part(k, first, 1)
		atLo, atHi = valueAt(x.p, in.lo, in.exp, k+steerBits, poll), valueAt(x.p, in.hi, in.exp, k+steerBits, poll)
		if atLo.value.Sign()*atHi.value.Sign() < 0 {
			return in, atLo, atHi, k - steerBits
		}
	}
	return x.in, valueAt(x.p, x.in.lo, x.in.exp, steerBits, poll), valueAt(x.p, x.in.hi, x.in.exp, steerBits, poll), 2
}

// secant returns the cell, of 2^k, in which the line between two values of
// opposite signs crosses 0.
func secant(atLo, atHi estimate, k int) *big.Int {
	a, b := aligned(atLo, atHi)
	b.Add(a.Abs(a), b.Abs(b))
	spare := uint(max(0, b.BitLen()-k-secantBits))
	b.Add(b.Rsh(b, spare), one)
	return a.Quo(a.Lsh(a.Rsh(a, spare), uint(k)), b)
}
