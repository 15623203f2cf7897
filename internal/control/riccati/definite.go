package riccati

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// Semidefinite reports whether the symmetric m is positive semidefinite, and if so its rank. Ball arithmetic
// proves most that are definite, and exact elimination decides the rest.
func Semidefinite(m matrix.Rat, meter work.Meter) (rank int, ok bool) {
	n, _ := m.Dims()
	if n == 0 {
		return 0, true
	}
	ar, d := ballmat.Arithmetic{Bits: firstBits, Meter: meter}, unitDiagonal(m)
	if ar.PositiveDefinite(ar.Scaled(d, m, d)) {
		return n, true
	}
	integers, _ := blocks.OverOne(m)
	return eliminate(integers, meter)
}

// unitDiagonal returns a D that brings the diagonal of D m D near 1, where it is not 0.
func unitDiagonal(m matrix.Rat) ballmat.Scale {
	n, _ := m.Dims()
	d := make(ballmat.Scale, n)
	for i := range d {
		x := m.At(i, i)
		d[i] = (x.Denom().BitLen() - x.Num().BitLen()) / 2
	}
	return d
}

// eliminate is Semidefinite by Bareiss's elimination on the upper triangle, which it destroys. Each step leaves a
// positive multiple of the Schur complement. In a semidefinite matrix no pivot is negative, and a pivot of 0 has a row of zeros.
func eliminate(m zmat.Matrix, meter work.Meter) (rank int, ok bool) {
	previous := big.NewInt(1)
	var x, y big.Int
	for k := range m.Rows {
		pivot, row := m.At(k, k), m.Row(k)[k:]
		if pivot.Sign() == 0 && zmat.Dot(row, row).Sign() == 0 {
			continue
		}
		if pivot.Sign() <= 0 {
			return 0, false
		}
		bits := pivot.BitLen()
		meter.Spend(work.Cost(len(row)*len(row)) * (work.Product(bits, bits) + work.Quotient(bits, bits)/2))
		for i := k + 1; i < m.Rows; i++ {
			for j := i; j < m.Rows; j++ {
				x.Sub(x.Mul(pivot, m.At(i, j)), y.Mul(m.At(k, i), m.At(k, j)))
				m.At(i, j).Quo(&x, previous)
			}
		}
		previous = pivot
		rank++
	}
	return rank, true
}
