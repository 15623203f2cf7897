package gainspace

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/stability/quasi"
)

// Instability, shown by signs.
//
// The coefficients of a stable polynomial in s have one sign, and none is 0 below the leading one.
//
// With a dead time τ, Hadamard's theorem writes a stable exp(τ s) P as a constant times a growing
// exponential and factors 1 - s/root. So all its Taylor coefficients have one sign, and so have its
// values on the positive real axis. Let a sⁿ lead the term without delay, and b be the coefficient
// of sⁿ in the other. A stable P has |b| < |a|, so a + b and a - b have that sign too.
//
// A stable polynomial of degree n in z^-1 = (1 - w)/(1 + w) becomes one in w when it is multiplied by
// (1 + w)ⁿ. It has no root from -1 to 1, so its values at -1 and 0 have the sign of those coefficients.
//
// Unlike the other tests, this one rules out a box that touches ki = 0, or any other plane on
// which a coefficient is exactly 0.

// A row is a real affine function of the gains. Each entry is within one rounding of the truth.
type row weights

// signs are rows that have one sign in a stable loop. The first is not 0, and if any is 0, so
// are all after it.
type signs []row

// An exactRow is a row before rounding. A nil entry is 0.
type exactRow [Gains + 1]*big.Rat

// lowRows is how many of the first coefficients are used. They matter where a loop has a multiple root
// at 0, and with three gains that is at most fourfold in a plant without integrators.
const lowRows = 8

func newSigns(c *condition) signs {
	var exact []exactRow
	switch {
	case c.sampled:
		exact = append(bilinear(c.left()), c.valueAt(-1), c.valueAt(0))
	case c.delay.Sign() != 0 && c.late.degree() >= 0: // a dead time that delays nothing is none
		exact = append(taylor(c.left()), c.leads()...)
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

// taylor returns the first coefficients of p exp(τ s), for the longest delay τ in p.
func taylor(p sums) []exactRow {
	longest := p.longest()
	rows := make([]exactRow, lowRows)
	for i, sum := range p {
		var advanced quasi.Sum
		for _, t := range sum {
			advanced = append(advanced, quasi.Term{P: t.P, Delay: new(big.Rat).Sub(t.Delay, longest)})
		}
		for power := range rows {
			rows[power][i] = advanced.Taylor(power)
		}
	}
	return rows
}

// bilinear returns the first coefficients of (1 + w)ⁿ p, for a sampled p of degree n. Its term in z^-k
// becomes (1 - w)ᵏ (1 + w)ⁿ⁻ᵏ.
func bilinear(p sums) []exactRow {
	n := p.longest().Num().Int64()
	rows := make([]exactRow, min(lowRows, n+1))
	for i, sum := range p {
		for power := range int64(len(rows)) {
			var total, term, other big.Int
			for _, t := range sum {
				k := t.Delay.Num().Int64()
				for minus := range power + 1 {
					term.Mul(term.Binomial(k, minus), other.Binomial(n-k, power-minus))
					if minus%2 == 1 {
						term.Neg(&term)
					}
					total.Add(&total, term.Mul(&term, &t.P[0]))
				}
			}
			rows[power][i] = new(big.Rat).SetInt(&total)
		}
	}
	return rows
}

// coefficient returns that of a power of s in free + late.
func (c *condition) coefficient(power int) (r exactRow) {
	t := c.late
	t[Gains] = c.free[Gains]
	for i, p := range t {
		if power < len(p) {
			r[i] = new(big.Rat).SetInt(&p[power])
		}
	}
	return r
}

// leads returns a + b and a - b, for the coefficients a of free and b of late at the degree of free.
func (c *condition) leads() []exactRow {
	sum := c.coefficient(c.free.degree())
	difference := sum
	for i, x := range sum[:Gains] {
		if x != nil {
			difference[i] = new(big.Rat).Neg(x)
		}
	}
	return []exactRow{sum, difference}
}

// valueAt returns the left side of a sampled condition where z^-1 is x.
func (c *condition) valueAt(x int64) (r exactRow) {
	at, one := big.NewInt(x), big.NewInt(1)
	shift := new(big.Int).Exp(at, c.delay.Num(), nil)
	for i, p := range c.late[:Gains] {
		r[i] = new(big.Rat).SetInt(new(big.Int).Mul(shift, p.Eval(at, one)))
	}
	r[Gains] = new(big.Rat).SetInt(c.free[Gains].Eval(at, one))
	return r
}

// newRow scales the entries alike. It reports false if they differ so much in size that the
// product of one with a gain could underflow, and so pass for 0.
func newRow(exact exactRow) (r row, ok bool) {
	const leastEntry = 0x1p-700
	greatest := new(big.Rat)
	for _, x := range exact {
		if x != nil && new(big.Rat).Abs(x).Cmp(greatest) > 0 {
			greatest.Abs(x)
		}
	}
	for i, x := range exact {
		if x == nil || x.Sign() == 0 {
			continue
		}
		r[i], _ = new(big.Rat).Quo(x, greatest).Float64()
		if math.Abs(r[i]) < leastEntry {
			return row{}, false
		}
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
