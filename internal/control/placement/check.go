package placement

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Holds reports whether det(sI - a + b k) is poles, given open = det(sI - a). Both are monic of degree n > 0.
//
// Two such polynomials are equal if they agree at n points. Away from the roots of open,
//
//	det(sI - a + b k) = open(s) det(I + k (sI - a)⁻¹ b),
//
// which keeps the long numbers of k to a small determinant.
func Holds(a, b, k matrix.Rat, open, poles poly.Poly, meter work.Meter) bool {
	n, m := b.Dims()
	if m > n {
		b, k, m = matrix.Identity(n), b.Mul(k), n
	}
	gain, identity := scaledOf(k), scaledOf(matrix.Identity(m))
	system, dens := wholeRows(a.Scale(big.NewRat(-1, 1)).Beside(b)) // [sI - a, b] at s = 0
	// At most n of the points are roots of open.
	for s, agreed := int64(0), 0; agreed < n; s++ {
		at := big.NewRat(s, 1)
		if response, ok := solveSquare(system, meter); ok {
			difference := gain.mul(response, meter).add(identity)
			bits := work.Bits(m * difference.bits())
			meter.Spend(work.Lift(1, bits, float64(m*m)*(float64(m)+work.ProductsPerWord*float64(difference.bits())/64)))
			ratio := new(big.Rat).Quo(poles.Eval(at), open.Eval(at))
			have := new(big.Int).Mul(zmat.Det(difference.Matrix), ratio.Denom())
			want := new(big.Int).Exp(difference.den, big.NewInt(int64(m)), nil)
			if have.Cmp(want.Mul(want, ratio.Num())) != 0 {
				return false
			}
			agreed++
		}
		for i, den := range dens {
			system.At(i, i).Add(system.At(i, i), den)
		}
	}
	return true
}
