package statespace

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/singular"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/routh"
)

// boundDigits is the number of digits of a reduction's Error.
const boundDigits = 4

// A deviation is the singular values of one model less another, in a unit of about their size. So the peak is within
// the range of a float64.
type deviation struct {
	singular singular.Values
	unit     *big.Rat // a power of ten
	meter    work.Meter
}

// deviation returns that of m - reduced, whose peak is roughly the scale. The transfer matrix is exact, so a mode on
// the boundary drops out of it if the two models have it with the same residues, and only then.
func (m Model) deviation(reduced Model, scale *big.Rat, meter work.Meter) (deviation, error) {
	unit := decimal.Scaled(big.NewInt(1), decimal.Magnitude(scale))
	perUnit := new(big.Rat).Inv(unit)
	difference := m.plus(reduced.negated())
	difference.C, difference.D = difference.C.Scale(perUnit), difference.D.Scale(perUnit)
	sigma, err := onAxis(difference, "bounding the error", func(g singular.Matrix, _ work.Meter) singular.Values {
		return g.Singular(meter)
	})
	return deviation{sigma, unit, meter}, err
}

// below reports whether the peak is less than a positive level, exactly.
func (d deviation) below(level *big.Rat) bool {
	return d.singular.Below(new(big.Rat).Quo(level, d.unit), d.meter)
}

// ceiling returns the least decimal of boundDigits digits that seems to be above the peak, or false if the peak is not
// finite.
func (d deviation) ceiling() (*big.Rat, bool) {
	peak := d.singular.Peak(d.meter).Value
	above := new(big.Rat).SetFloat64(math.Nextafter(peak, math.Inf(1)))
	if above == nil {
		return nil, false
	}
	rounded := decimal.RoundUp(above, boundDigits)
	return rounded.Mul(rounded, d.unit), true
}

// provesReduction reports whether the deviation of reduced from m is below the bound, and the two have as many modes
// on the boundary, and as many beyond it.
func (m Model) provesReduction(reduced Model, d deviation, bound *big.Rat) (bool, error) {
	if !d.below(bound) {
		return false, nil
	}
	before, err := m.unstableModes()
	if err != nil {
		return false, err
	}
	after, err := reduced.unstableModes()
	return before == after, err
}

// unstableModes counts the modes on the boundary and beyond it, and leaves out those inside.
func (m Model) unstableModes() (routh.Counts, error) {
	p, err := charPoly(m.A, m.Var)
	if err != nil {
		return routh.Counts{}, err
	}
	counts, err := routh.Count(p)
	counts.Inside = 0
	return counts, refused(err)
}
