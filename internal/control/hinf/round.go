package hinf

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
)

// Round returns k with so many significant digits in each entry. An entry that is twice as many digits below the
// largest of its matrix becomes 0, since most such are what rounding left of a 0.
func (k Controller) Round(digits int) Controller {
	return Controller{shortened(k.A, digits), shortened(k.B, digits), shortened(k.C, digits), shortened(k.D, digits)}
}

func shortened(m matrix.Rat, digits int) matrix.Rat {
	rows, cols := m.Dims()
	negligible := blocks.Largest(m)
	negligible.Mul(negligible, decimal.Scaled(big.NewInt(1), -2*digits))
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat {
		x := m.At(i, j)
		if new(big.Rat).Abs(x).Cmp(negligible) <= 0 {
			return new(big.Rat)
		}
		return decimal.Round(x, digits)
	})
}
