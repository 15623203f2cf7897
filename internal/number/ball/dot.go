package ball

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// Zeros returns n balls that are exactly 0. Short midpoints get their room in one allocation.
func (a *Arith) Zeros(n int) []Ball {
	const maxWords = 16
	balls, words := make([]Ball, n), nat.WordsFor(a.Precision)+1
	if words <= maxWords {
		store := make([]big.Word, n*words)
		for i := range balls {
			balls[i].mid.SetBits(store[i*words : i*words : (i+1)*words])
		}
	}
	return balls
}

// top returns an e with 2^e above the magnitude of the midpoint.
func (x *Ball) top() int {
	if x.mid.Sign() == 0 {
		return zeroExponent
	}
	return x.exp + x.mid.BitLen()
}

// AddDot adds Σ x[k] y[k] to z, over the shorter list. It takes about half the time of Mul and Add,
// for a radius that may be a few bits wider. If each term has a factor that is exactly 0, z stays as it is.
//
// The products are cut to one unit and added as integers. With midpoints m, n and radii r, s, a
// product is off by |m| s + |n| r + r s, and by a unit. Each of these four is below 2^worst.
func (a *Arith) AddDot(z *Ball, x, y []Ball) {
	const errorsPerTerm = 4
	n := min(len(x), len(y))
	top, worst, terms := z.top(), 2*zeroExponent, uint64(0)
	for k := range n {
		if x[k].IsZero() || y[k].IsZero() {
			continue
		}
		xTop, yTop, r, s := x[k].top(), y[k].top(), x[k].rad.exponent(), y[k].rad.exponent()
		top, worst, terms = max(top, xTop+yTop), max(worst, xTop+s, yTop+r, r+s), terms+1
	}
	if terms == 0 {
		return
	}
	unit := max(top-a.Precision-guardBits, worst-boundBits)
	rad := z.rad.add(align(&a.s, &z.mid, z.exp, unit))
	for k := range n {
		if x[k].mid.Sign() != 0 && y[k].mid.Sign() != 0 {
			align(&a.t, a.u.Mul(&x[k].mid, &y[k].mid), x[k].exp+y[k].exp, unit)
			a.s.Add(&a.s, &a.t)
		}
	}
	a.round(z, &a.s, unit, rad.add(newBound(errorsPerTerm*terms, max(worst, unit))))
}
