package realroot

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// valueBits is how many bits of each value are wanted at first. One more for each degree is
// allowed for cancellation.
const valueBits = 64

// Fractions returns, for each k, the values of nums[k]/den at the irrational numbers xs. They must
// be just the real roots of polys[k], each once, and that must be primitive and irreducible, of
// degree 2 or more. This spares the search for those roots: enclosures that are disjoint isolate them.
func Fractions(xs []Number, nums []zpoly.Poly, den zpoly.Poly, polys []zpoly.Poly, poll Poll) [][]Number {
	xs, values := slices.Clone(xs), make([][]Number, len(nums))
	spans := make([][]span, len(nums))
	// The values differ from each other and from 0, and the enclosures shrink to them.
	for effort, left := 1, len(nums); left > 0; effort *= 2 {
		keep, precision := effort*valueBits, effort*(valueBits+len(den))
		for k := range spans {
			spans[k] = make([]span, len(xs))
		}
		cost := work.Cost(len(xs)*len(nums)*len(den)) * stepCost(2*precision, precision)
		parallel.For(len(xs), int64(cost), func(i int) {
			xs[i] = xs[i].Refine(precision, poll)
			bottom := encloseFloating(den, xs[i].in, poll)
			for k, num := range nums {
				if values[k] == nil {
					spans[k][i] = ratio(encloseFloating(num, xs[i].in, poll), bottom, keep)
				}
			}
		})
		for k, p := range polys {
			if values[k] == nil {
				values[k] = rootsIn(p, spans[k])
				if values[k] != nil {
					left--
				}
			}
		}
	}
	return values
}

// rootsIn returns the real roots of an irreducible p, given a span that holds each. It returns nil
// if a span is missing, or two of them meet.
func rootsIn(p zpoly.Poly, spans []span) []Number {
	if p.Lead().Sign() < 0 {
		p = p.Neg()
	}
	roots, ascending := make([]Number, len(spans)), make([]*Number, len(spans))
	for i, in := range spans {
		if in.lo == nil {
			return nil
		}
		roots[i], ascending[i] = Number{p: p, in: in}, &roots[i]
	}
	slices.SortFunc(ascending, func(x, y *Number) int {
		exp := max(x.in.exp, y.in.exp)
		return shifted(x.in.lo, exp-x.in.exp).Cmp(shifted(y.in.lo, exp-y.in.exp))
	})
	for i, x := range ascending {
		if i > 0 && gap(*ascending[i-1], *x) <= 0 {
			return nil
		}
		x.index = i
	}
	return roots
}

// encloseFloating is enclose with numbers no longer than the ends of s, however long the
// coefficients of q are. The places of the estimate may be negative.
//
// Throughout s, let |x| ≤ m, mⁱ ≤ 2^λ(i), and |qᵢ| 2^λ(i) ≤ 2^top. Let s be at most m/2^known wide, and
// u = 2^(top - known). Horner's rule runs at one end, with the i-th sum in units of u/2^λ(i). That
// step drops under 2 units, which the later ones multiply by xⁱ, so it costs under 2 u. Across s the
// i-th term changes by at most i |qᵢ| mⁱ⁻¹ m/2^known ≤ i u. With n terms, that is under 2 n² u in all.
func encloseFloating(q zpoly.Poly, s span, poll Poll) estimate {
	far := s.hi
	if s.lo.CmpAbs(far) > 0 {
		far = s.lo
	}
	// log₂ m ≤ logParts/2^fractionBits, from a power of the leading bits of m, rounded up.
	const fractionBits, leadingBits = 4, 16
	drop := far.BitLen() - leadingBits
	power := shifted(new(big.Int).Abs(far), -drop)
	power.Exp(power.Add(power, one), big.NewInt(1<<fractionBits), nil)
	logParts := int64(power.BitLen()) + int64(drop-s.exp)<<fractionBits
	lambda := func(i int) int { return int(-(-int64(i) * logParts >> fractionBits)) }

	top := q[q.Degree()].BitLen() + lambda(q.Degree())
	for i := range q {
		if q[i].Sign() != 0 {
			top = max(top, q[i].BitLen()+lambda(i))
		}
	}
	known := far.BitLen() - 1 - s.width().BitLen()
	poll.Spend(work.Cost(len(q)) * stepCost(2*far.BitLen(), far.BitLen()))
	var sum, product, term big.Int
	for i := len(q) - 1; i >= 0; i-- {
		if len(far.Bits()) > longWords {
			poll.Poll()
		}
		shift(&sum, product.Mul(&sum, s.lo), lambda(i)-lambda(i+1)-s.exp)
		sum.Add(&sum, shift(&term, &q[i], known-top+lambda(i)))
	}
	return estimate{&sum, known - top, 2*bits.Len(uint(len(q))) + 1}
}

// ratio returns a span, with ends of about keep bits, that holds a/b and not 0. It returns the zero
// span if a or b may be 0.
func ratio(a, b estimate, keep int) span {
	ends := func(e estimate) (near, far *big.Int) {
		size, reach := new(big.Int).Abs(e.value), shifted(one, e.slack)
		return new(big.Int).Sub(size, reach), size.Add(size, reach)
	}
	aNear, aFar := ends(a)
	bNear, bFar := ends(b)
	if aNear.Sign() <= 0 || bNear.Sign() <= 0 {
		return span{}
	}
	// Each quotient is taken times 2^up, which leaves the lesser at least keep bits and exp ≥ 0.
	up := max(0, keep+bFar.BitLen()-aNear.BitLen(), b.places-a.places)
	lo, hi := aNear.Quo(shifted(aNear, up), bFar), aFar.Quo(shifted(aFar, up), bNear)
	s := span{lo.Sub(lo, one), hi.Add(hi, one), up + a.places - b.places}
	if a.value.Sign() != b.value.Sign() {
		s.lo, s.hi = hi.Neg(hi), lo.Neg(lo)
	}
	return s
}
