package sampling

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// maxPeeled is the highest degree at which rational roots are looked for first. Tests lower it.
var maxPeeled = 64

// roots is [complexroot.Roots] at the precision of c, for p(0) ≠ 0.
//
// Most plants are written with time constants, whose poles are short fractions. Those are guessed,
// and divided out exactly, which costs far less than enclosing them.
func (c *calc) roots(p zpoly.Poly) ([]complexroot.Root, error) {
	var roots []complexroot.Root
	// Each round but the last lowers the degree. With fewer roots, the rest are easier to guess.
	for before := maxPeeled + 1; 0 < p.Degree() && p.Degree() < before; {
		before = p.Degree()
		for _, x := range guessFractions(p) {
			var times int
			p, times = divideOut(p, x)
			if times > 0 {
				roots = append(roots, complexroot.Root{Re: x, Im: new(big.Rat), Radius: new(big.Rat), Multiplicity: times})
			}
		}
	}
	others, err := complexroot.Roots(p, decimal.DigitsIn(c.Precision()), c.meter)
	roots = append(roots, others...)
	slices.SortFunc(roots, func(a, b complexroot.Root) int { return cmp.Or(a.Re.Cmp(b.Re), a.Im.Cmp(b.Im)) })
	return roots, err
}

// divideOut returns p ≠ 0 without its roots at x, and how many those are.
func divideOut(p zpoly.Poly, x *big.Rat) (rest zpoly.Poly, times int) {
	factor := make(zpoly.Poly, 2)
	factor[0].Neg(x.Num())
	factor[1].Set(x.Denom())
	for p.Degree() > 0 {
		quotient, ok := zpoly.Quo(p, factor)
		if !ok {
			break
		}
		p, times = quotient, times+1
	}
	return p, times
}
