package rounding

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// An Exact is the law R u = T r - S y before rounding, divided by the first term of R. It can be
// rounded to many formats, at a cost that hardly depends on the length of its numbers. It serves
// one goroutine.
type Exact struct {
	r, s, t      row
	integrators  int
	rest         row  // R without its integrators
	sameST       bool // S = T
	sameSum      bool // S(1) = T(1)
	sSums, tSums row  // the running sums, once they have been needed
}

// NewExact takes the polynomials of a causal law in z^-1.
func NewExact(r, s, t poly.Poly) *Exact {
	first, last := rawpoly.Num(r).Valuation(), max(r.Degree(), s.Degree(), t.Degree())
	lead := r.Coeff(first)
	mul, size := new(big.Int).Set(lead.Denom()), new(big.Int).Abs(lead.Num())
	if lead.Sign() < 0 {
		mul.Neg(mul)
	}
	rowOf := func(p poly.Poly) row {
		nums := make([]big.Int, last+1)
		for k, from := 0, rawpoly.Num(p); k < len(from); k++ {
			nat.Share(&nums[k], &from[k], false)
		}
		return row{nums[first:], mul, new(big.Int).Mul(rawpoly.Den(p), size)}
	}
	l := &Exact{r: rowOf(r), s: rowOf(s), t: rowOf(t), sameST: s.Equal(t), sameSum: true}
	// R is not 0, so the multiplicity is less than its length.
	for l.rest = l.r; total(l.rest.nums).Sign() == 0; l.rest = l.rest.sums() {
		l.integrators++
	}
	if !l.sameST {
		x, y := total(l.s.nums), total(l.t.nums)
		l.sameSum = x.Mul(x, rawpoly.Den(t)).Cmp(y.Mul(y, rawpoly.Den(s))) == 0
	}
	return l
}

// Round returns the law with coefficients of the format. If S or T overflows, one of them says so.
func (l *Exact) Round(p Format) Rounded {
	s, t := l.roundST(p)
	return Rounded{l.roundR(p), s, t}
}

// Fits reports whether the law rounds to the format without overflow.
func (l *Exact) Fits(p Format) bool {
	rounded := l.Round(p)
	return !rounded.R.Overflows() && !rounded.S.Overflows() && !rounded.T.Overflows()
}

// roundR leaves the leading 1 out of account: it is not stored.
func (l *Exact) roundR(p Format) Binary {
	if p.Fixed { // its one grid is that of the nearest numbers
		return roundSums(l.rest, l.integrators, -p.Fraction).within(p, 1)
	}
	near, exact := l.r.nearest(p)
	near = near.within(p, 1)
	if l.integrators == 0 || exact && !near.Overflows() {
		return near
	}
	for _, e := range p.gridsAt(l.r.magnitude()) {
		// The leading 1 must be on the grid.
		out := roundSums(l.rest, l.integrators, min(e, 0)).within(p, 1)
		if !out.Overflows() {
			return out
		}
	}
	return Binary{}
}

func (l *Exact) roundST(p Format) (s, t Binary) {
	s, _ = l.s.nearest(p)
	s = s.within(p, 0)
	if l.sameST {
		return s, s
	}
	t, _ = l.t.nearest(p)
	t = t.within(p, 0)
	// Rounding to nearest is best, and will do unless it breaks T(1) = S(1).
	if s.Overflows() || t.Overflows() || !l.sameSum || s.sumEquals(t) {
		return s, t
	}
	if l.sSums.nums == nil {
		l.sSums, l.tSums = l.s.sums(), l.t.sums()
	}
	for _, e := range p.gridsAt(max(l.s.magnitude(), l.t.magnitude())) {
		s, t = roundSums(l.sSums, 1, e).within(p, 0), roundSums(l.tSums, 1, e).within(p, 0)
		if !s.Overflows() && !t.Overflows() {
			return s, t
		}
	}
	return Binary{}, Binary{}
}

// roundSums rounds a quotient by (1 - z^-1)^m to multiples of 2^e, and multiplies back. An exact
// quotient ends in m zeros, which rounding keeps, so the factor survives. With m = 1, equal sums
// stay equal.
func roundSums(quotient row, m, e int) Binary {
	b, _ := quotient.onGrid(e)
	for range m {
		for k := len(b.nums) - 1; k > 0; k-- {
			b.nums[k].Sub(&b.nums[k], &b.nums[k-1])
		}
	}
	return b
}
