package gainspace

import (
	"math"
	"math/big"
)

// Instability, shown by signs.
//
// The coefficients of a stable polynomial in s have one sign, and none is 0 below the leading
// one. With a dead time, let a sⁿ lead the term without it, and b be the coefficient of sⁿ in the
// other. A stable P has |b| < |a|, and no root on the positive real axis, so P(0), a + b and
// a - b have one sign. A stable polynomial in z^-1 has no root from -1 to 1, so its values at
// 1, -1 and 0 have one sign.
//
// Unlike the other tests, this one rules out a box that touches ki = 0, or any other plane on
// which a coefficient is exactly 0.

// A row is a real affine function of the gains. Each entry is within one rounding of the truth.
type row weights

// signs are rows that have one sign in a stable loop. The first is not 0, and if any is 0, so
// are all after it.
type signs []row

func newSigns(c *condition) signs {
	var exact [][Gains + 1]*big.Int
	switch {
	case c.sampled:
		exact = append(exact, c.valueAt(1), c.valueAt(-1), c.valueAt(0))
	case c.delay.Sign() != 0:
		exact = append(exact, c.coefficient(0))
		exact = append(exact, c.leads()...)
	default:
		for power := range c.degree() + 1 {
			exact = append(exact, c.coefficient(power))
		}
	}
	var s signs
	for _, e := range exact {
		if r, ok := newRow(e); ok {
			s = append(s, r)
		} else if len(s) == 0 {
			return nil // no other row may take the place of the first
		}
	}
	return s
}

// coefficient returns that of a power of s in free + late. A nil entry is 0.
func (c *condition) coefficient(power int) (r [Gains + 1]*big.Int) {
	t := c.late
	t[Gains] = c.free[Gains]
	for i, p := range t {
		if power < len(p) {
			r[i] = &p[power]
		}
	}
	return r
}

// leads returns a + b and a - b, for the coefficients a of free and b of late at the degree of free.
func (c *condition) leads() [][Gains + 1]*big.Int {
	sum := c.coefficient(c.free.degree())
	difference := sum
	for i, x := range sum[:Gains] {
		if x != nil {
			difference[i] = new(big.Int).Neg(x)
		}
	}
	return [][Gains + 1]*big.Int{sum, difference}
}

// valueAt returns the left side of a sampled condition where z^-1 is x.
func (c *condition) valueAt(x int64) (r [Gains + 1]*big.Int) {
	at, one := big.NewInt(x), big.NewInt(1)
	shift := new(big.Int).Exp(at, c.delay.Num(), nil)
	for i, p := range c.late[:Gains] {
		r[i] = new(big.Int).Mul(shift, p.Eval(at, one))
	}
	r[Gains] = c.free[Gains].Eval(at, one)
	return r
}

// newRow scales the entries alike. It reports false if they differ so much in size that the
// product of one with a gain could underflow, and so pass for 0.
func newRow(exact [Gains + 1]*big.Int) (r row, ok bool) {
	const widestSpread = 700 // in bits
	bits := 0
	for _, x := range exact {
		if x != nil {
			bits = max(bits, x.BitLen())
		}
	}
	for i, x := range exact {
		if x == nil || x.Sign() == 0 {
			continue
		}
		if bits-x.BitLen() > widestSpread {
			return row{}, false
		}
		f := new(big.Float).SetInt(x)
		r[i], _ = f.SetMantExp(f, -bits).Float64()
	}
	return r, true
}

// greatest bounds sign·r from above on a box. The bound is 0 where every term is.
func (r row) greatest(sign float64, b Box) float64 {
	sum := sign * r[Gains]
	size := math.Abs(sum)
	for i, s := range b {
		term := max(sign*r[i]*s.Lo, sign*r[i]*s.Hi)
		sum += term
		size += math.Abs(term)
	}
	return sum + roundingRoom*size
}

// ruleOut reports whether the signs prove the whole box unstable.
func (s signs) ruleOut(b Box) bool { return s.exclude(1, b) && s.exclude(-1, b) }

// exclude reports whether no point of the box has the rows of a stable loop, with the given sign.
func (s signs) exclude(sign float64, b Box) bool {
	ended := false // some row so far is nowhere of that sign, so the later ones would have to be 0
	for n, r := range s {
		most := r.greatest(sign, b)
		nowhereZero := r.greatest(-sign, b) < 0
		if most < 0 || most <= 0 && n == 0 || ended && nowhereZero {
			return true
		}
		ended = ended || most <= 0
	}
	return false
}
