package rootcount

import (
	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// radiiCost is the arithmetic on the radii, for one entry of an interval table.
	radiiCost = 100
	// laterRows is the mean cost of the rows still to come, beside the last one. It
	// would be 1/2 as they shorten, but their midpoints shorten too.
	laterRows = 1.0 / 3
)

// entryCost is that of one entry of the interval table: a product, and five shifts and sums.
func entryCost(ratio, x *ball.Ball) work.Cost {
	return work.Product(ratio.Bits(), x.Bits()) + 5*work.Sum(x.Bits()) + radiiCost
}

// TableCost is that of HalfPlane's first try, on a polynomial of degree n whose
// coefficients are neither short nor 0.
func TableCost(n int) work.Cost {
	size := firstPrecision(n)
	return work.Cost(n) * work.Cost(n) / 2 * laterRows * (work.Product(size, size) + 5*work.Sum(size) + radiiCost)
}

// remainderCost is that of one step of a Sturm sequence: scaling f, dividing it
// by g, and taking out the content. Only the terms that are not 0 count.
func remainderCost(f, g zpoly.Poly) work.Cost {
	steps := max(len(f)-len(g)+1, 0)
	size := work.Bits(f.Bits()) + float64(steps)*work.Bits(g.Lead().BitLen())
	products := work.Cost(terms(f)) + work.Cost(min(steps, terms(f)))*work.Cost(terms(g))
	return products*work.Product(size, work.Bits(g.Bits())) + work.Cost(terms(g))*work.Quotient(size/3, size/3) + work.GCD(g.Bits())
}

func terms(p zpoly.Poly) (count int) {
	for i := range p {
		if p[i].Sign() != 0 {
			count++
		}
	}
	return count
}

// tourCost is that of a tour of so many terms, which visits a little more than one point for each.
func tourCost(terms, words int) work.Cost {
	const perStep, perWord = 3, 1.5
	return work.Cost(terms) * work.Cost(terms) * (perStep + perWord*work.Cost(words))
}
