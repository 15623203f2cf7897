package coprime

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/ballmat"
)

// enclosure returns a ball that holds the true solution. An error in each entry is at most n times that in norm.
func (s Solution) enclosure(r riccati.Solution) ballmat.Matrix {
	n, _ := r.X.Dims()
	return s.ar.From(r.X).Widen(new(big.Rat).Mul(r.Error, big.NewRat(int64(n), 1)))
}

// lowerBound returns a number that is at most 1 + λ, for all semidefinite X and Z in the balls. Any column v will do.
func lowerBound(ar ballmat.Arithmetic, x, z, v ballmat.Matrix) *big.Rat {
	zv := ar.Mul(z, v)
	above, below := ar.Mul(zv.T(), ar.Mul(x, zv)), ar.Mul(v.T(), zv)
	least := new(big.Rat).Sub(above.At(0, 0), above.Radius())
	most := new(big.Rat).Add(below.At(0, 0), below.Radius())
	bound := big.NewRat(1, 1)
	if least.Sign() > 0 && most.Sign() > 0 {
		bound.Add(bound, least.Quo(least, most))
	}
	return bound
}
