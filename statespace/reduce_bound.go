package statespace

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/routh"
)

// boundDigits is the number of digits of a reduction's Error.
const boundDigits = 4

// boundReduction is the proof of a reduction. It returns a bound on the peak of m - reduced, which is at most allowed
// unless that is nil. It reports false if there is none, or if the two differ in their numbers of modes on or beyond
// the boundary. The scale is about the size of the peak, which may be outside the range of a float64.
func (m Model) boundReduction(reduced Model, scale, allowed *big.Rat, meter work.Meter) (bound *big.Rat, ok bool, err error) {
	unit := decimal.Scaled(big.NewInt(1), decimal.Magnitude(scale))
	perUnit := new(big.Rat).Inv(unit)
	difference := m.plus(reduced.negated())
	difference.C, difference.D = difference.C.Scale(perUnit), difference.D.Scale(perUnit)
	singular, err := onAxis(difference, "bounding the error", func(g axis.Matrix, _ work.Meter) axis.Singular { return g.Singular(meter) })
	if err != nil {
		return nil, false, err
	}
	below := func(level *big.Rat) bool { return singular.Below(new(big.Rat).Mul(level, perUnit), meter) }
	if allowed != nil && !below(allowed) {
		return nil, false, nil
	}
	peak := singular.Peak(meter).Value
	if math.IsInf(peak, 1) || peak == 0 {
		return nil, false, nil
	}
	bound = justAbove(peak)
	bound.Mul(bound, unit)
	if allowed != nil && allowed.Cmp(bound) < 0 {
		bound.Set(allowed)
	} else if !below(bound) {
		return nil, false, nil
	}
	ok, err = m.asUnstableAs(reduced)
	return bound, ok, err
}

// justAbove returns the least decimal of boundDigits digits that is above every number which rounds to a positive x.
func justAbove(x float64) *big.Rat {
	above := new(big.Rat).SetFloat64(math.Nextafter(x, math.Inf(1)))
	rounded := decimal.Round(above, boundDigits)
	if rounded.Cmp(above) < 0 {
		rounded.Add(rounded, decimal.Scaled(big.NewInt(1), decimal.Magnitude(above)-boundDigits))
	}
	return rounded
}

// asUnstableAs reports whether two models have as many modes on the boundary, and as many beyond it.
func (m Model) asUnstableAs(other Model) (bool, error) {
	mine, err := m.unstableModes()
	if err != nil {
		return false, err
	}
	theirs, err := other.unstableModes()
	return mine == theirs, err
}

// unstableModes counts the modes on the boundary and beyond it, and leaves out those inside.
func (m Model) unstableModes() (routh.Counts, error) {
	p, err := charPoly(m.A, m.Var)
	if err != nil || p.Degree() == 0 {
		return routh.Counts{}, err
	}
	counts, err := routh.Count(p)
	counts.Inside = 0
	return counts, refused(err)
}
