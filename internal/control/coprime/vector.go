package coprime

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
)

// leadingVector returns about an eigenvector of the greatest eigenvalue of m, whose eigenvalues are not negative. It
// is the largest column of a high power, so an eigenvalue that still has a share in it is nearly as great.
func leadingVector(ar ballmat.Arithmetic, m ballmat.Matrix) ballmat.Matrix {
	const (
		squarings   = 80  // an eigenvalue within 1e-22 of the greatest is as good as that
		settledBits = 100 // and so is a power that has the rank 1 to this precision
	)
	n, _ := m.Dims()
	v := largestColumn(ar, m)
	for step := 0; step < squarings && m.Magnitude() != ballmat.Nothing; step++ {
		m = m.Shift(-m.Magnitude())
		m = ar.Mul(m, m).Mid()
		v = largestColumn(ar, m)
		// With the rank 1, v'v m = v v'm.
		square := ar.Mul(ar.From(matrix.Identity(n).Scale(ar.Mul(v.T(), v).At(0, 0))), m)
		if ar.Sub(square, ar.Mul(v, ar.Mul(v.T(), m))).Mid().Magnitude() < square.Magnitude()-settledBits {
			break
		}
	}
	return v
}

// largestColumn returns the column of a square m that has its largest entry, with the radius 0.
func largestColumn(ar ballmat.Arithmetic, m ballmat.Matrix) ballmat.Matrix {
	n, _ := m.Dims()
	best := 0
	for k := range n * n {
		if m.MagnitudeAt(k/n, k%n) > m.MagnitudeAt(best/n, best%n) {
			best = k
		}
	}
	return ar.From(blocks.Fill(n, 1, func(i, _ int) *big.Rat { return m.At(i, best%n) })).Mid()
}
