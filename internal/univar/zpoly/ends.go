package zpoly

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
)

// An End is a point at which the unit circle meets the real axis. It may index an array.
type End int

// The ends.
const (
	AtOne End = iota
	AtMinusOne
)

// Ends lists both.
var Ends = [...]End{AtOne, AtMinusOne}

// AtEnds returns p(1) and p(-1), in new storage.
func (p Poly) AtEnds() [2]*big.Int {
	var sums [2]big.Int // of the even and the odd powers
	for k := range p {
		if p[k].Sign() != 0 {
			sums[k%2].Add(&sums[k%2], &p[k])
		}
	}
	atOne := new(big.Int).Add(&sums[0], &sums[1])
	return [...]*big.Int{AtOne: atOne, AtMinusOne: sums[0].Sub(&sums[0], &sums[1])}
}

// DivideInPlace leaves in p the remainder of its division by z - 1 or z + 1, and after it the quotient.
func DivideInPlace(p []big.Int, end End) {
	for k := len(p) - 2; k >= 0; k-- {
		if end == AtOne {
			p[k].Add(&p[k], &p[k+1])
		} else {
			p[k].Sub(&p[k], &p[k+1])
		}
	}
}

// WithoutEnds divides the roots 1 and -1 out of p ≠ 0, and returns their multiplicities.
func (poll Poll) WithoutEnds(p Poly) (rest Poly, orders [2]int) {
	for { // each turn lowers the degree
		poll.spend(work.Cost(len(p)) * work.Sum(p.Bits()))
		values := p.AtEnds()
		if values[AtOne].Sign() != 0 && values[AtMinusOne].Sign() != 0 {
			return p, orders
		}
		p = p.Clone()
		for _, end := range Ends {
			if values[end].Sign() == 0 {
				DivideInPlace(p, end)
				p = p[1:]
				orders[end]++
			}
		}
	}
}
