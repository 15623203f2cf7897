package ballmat

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
)

// A Scale is a diagonal matrix of powers of two, given by their exponents. nil is the identity.
type Scale []int

// At returns an exponent.
func (s Scale) At(i int) int {
	if s == nil {
		return 0
	}
	return s[i]
}

// Inverse returns the inverse of s.
func (s Scale) Inverse() (inverse Scale) {
	for _, k := range s {
		inverse = append(inverse, -k)
	}
	return inverse
}

// Rescale returns the product of left, m and right, exactly.
func Rescale(left Scale, m matrix.Rat, right Scale) matrix.Rat {
	rows, cols := m.Dims()
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat {
		x, k := m.At(i, j), left.At(i)+right.At(j)
		if x.Sign() == 0 || k == 0 {
			return x
		}
		return x.Mul(x, dyadic(one, k))
	})
}
