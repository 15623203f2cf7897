package ballmat

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
)

// Gather returns a ball that holds the matrix with the entries x 2^k. With [Matrix.Mantissa] it cuts, joins and
// scales the centres of other matrices. It does not modify an x.
func (ar Arithmetic) Gather(rows, cols int, entry func(i, j int) (x *big.Int, k int)) Matrix {
	ar.Meter.Spend(work.Numbers(float64(rows*cols), work.Bits(ar.Bits)))
	z, top := Zero(rows, cols), Nothing
	for at := range z.mid {
		x, k := entry(at/cols, at%cols)
		if x.Sign() != 0 {
			top = max(top, x.BitLen()+k)
		}
	}
	if top == Nothing {
		return z
	}
	z = z.blank(ar.Bits, top-ar.Bits)
	exact := true
	for at := range z.mid {
		x, k := entry(at/cols, at%cols)
		exact = shift(&z.mid[at], x, k-z.exp) && exact
	}
	if !exact {
		z.rad = z.roundingNorm()
	}
	return z.trimmed()
}
