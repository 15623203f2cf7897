package sampling

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
)

// imageCost is the least that the image of the roots costs. Each that does not decay
// at once takes an exponential, whose series gains about bitsPerTerm with each term.
func (c *calc) imageCost(roots []complexroot.Root) (cost work.Cost) {
	const bitsPerTerm = 16
	bits, fastest := c.Precision(), big.NewRat(-MaxDecay, 1)
	for _, root := range roots {
		if root.Im.Sign() < 0 || root.Re.Cmp(fastest) < 0 {
			continue
		}
		products := 1 + 3*root.Im.Sign() // in a real or a complex one
		cost += work.Cost(products*bits/bitsPerTerm) * ball.ProductCost(bits/2, bits)
	}
	return cost
}

// substituteCost is that of [Plant.Substitute]. In each of n steps it multiplies n/2
// coefficients by the rate and by one of the plant's, and reduces the result.
func (g Plant) substituteCost(rate *big.Rat) (work.Task, work.Cost) {
	const productsEach = 6
	task := rawpoly.Task("sampling", g.Den, g.Num)
	n, step := float64(task.Order), work.Bits(rate.Num().BitLen()+rate.Denom().BitLen())
	size := work.Bits(task.Bits) + n*step/2
	task.Bits = max(task.Bits, int(step))
	return task, work.Cost(n*n/2*productsEach)*work.Product(size, step+work.Bits(task.Bits)/(n+1)) + work.Cost(n)*work.Product(size, size)
}
