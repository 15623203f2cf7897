package ballmat

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// From returns a ball that holds m.
func (ar Arithmetic) From(m matrix.Rat) Matrix { return ar.Scaled(nil, m, nil) }

// Scaled returns a ball that holds the product of left, m and right.
func (ar Arithmetic) Scaled(left Scale, m matrix.Rat, right Scale) Matrix {
	z := Zero(m.Dims())
	ar.Meter.Spend(work.Numbers(float64(len(z.mid)), work.Bits(ar.Bits)))
	entries, top := make([]*big.Rat, len(z.mid)), Nothing
	for k := range entries {
		i, j := k/z.cols, k%z.cols
		entries[k] = m.At(i, j)
		if entries[k].Sign() != 0 {
			top = max(top, magnitude(entries[k])+left.At(i)+right.At(j))
		}
	}
	if top == Nothing {
		return z
	}
	z.exp = top - ar.Bits
	for k, x := range entries {
		if x.Sign() == 0 {
			continue
		}
		ar.Meter.Spend(work.Quotient(ar.Bits, x.Denom().BitLen()))
		if !quotient(&z.mid[k], x, left.At(k/z.cols)+right.At(k%z.cols)-z.exp) {
			z.rad = z.roundingNorm()
		}
	}
	return z.trimmed()
}

// trimmed returns m without the zero bits in which all of its integers end.
func (m Matrix) trimmed() Matrix {
	if m.rad.Sign() != 0 {
		return m
	}
	zeros := m.length()
	for i := range m.mid {
		if m.mid[i].Sign() != 0 {
			zeros = min(zeros, int(m.mid[i].TrailingZeroBits()))
		}
	}
	return m.inUnits(m.exp + zeros)
}

// magnitude returns a k with 2^(k-2) < |x| < 2^k, for an x that is not 0.
func magnitude(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() + 1 }

// quotient sets z to x 2^k, rounded towards 0, and reports whether that is exact.
func quotient(z *big.Int, x *big.Rat, k int) bool {
	var num, rest big.Int
	exact := shift(&num, x.Num(), k)
	z.QuoRem(&num, x.Denom(), &rest)
	return exact && rest.Sign() == 0
}

// dyadic returns x 2^k.
func dyadic(x *big.Int, k int) *big.Rat {
	if x.Sign() == 0 {
		return new(big.Rat)
	}
	if k >= 0 {
		return new(big.Rat).SetInt(new(big.Int).Lsh(x, uint(k)))
	}
	return new(big.Rat).SetFrac(x, new(big.Int).Lsh(one, uint(-k)))
}

// At returns an entry of the centre.
func (m Matrix) At(i, j int) *big.Rat { return dyadic(m.at(i, j), m.exp) }

// Mantissa returns the x and k for which an entry of the centre is x 2^k. x must not be modified.
func (m Matrix) Mantissa(i, j int) (x *big.Int, k int) { return m.at(i, j), m.exp }

// Dense returns about the centre of m. It reports false if an entry is too large for a float64.
func (m Matrix) Dense() (*mat.Dense, bool) {
	const kept = 63 // the bits that fit an int64
	data := make([]float64, len(m.mid))
	var head big.Int
	for i := range data {
		dropped := max(0, m.mid[i].BitLen()-kept)
		shift(&head, &m.mid[i], -dropped)
		data[i] = math.Ldexp(float64(head.Int64()), m.exp+dropped)
	}
	d := mat.NewDense(m.rows, m.cols, data)
	return d, guess.Finite(d)
}

// The bits of a float64, and those of the largest entry that FromDense keeps: enough for all the digits
// of entries that are 1e-17 of it, and no more than two limbs.
const (
	floatBits = 53
	denseBits = 2*limbBits - 1
)

// FromDense returns a matrix near d, with the radius 0. It reports false if an entry is not finite.
func FromDense(d mat.Matrix) (Matrix, bool) {
	if !guess.Finite(d) {
		return Matrix{}, false
	}
	z, largest := Zero(d.Dims()), 0.0
	for k := range z.mid {
		largest = max(largest, math.Abs(d.At(k/z.cols, k%z.cols)))
	}
	_, top := math.Frexp(largest)
	z = z.blank(denseBits, top-denseBits)
	var mantissa big.Int
	for k := range z.mid {
		fraction, exp := math.Frexp(d.At(k/z.cols, k%z.cols))
		mantissa.SetInt64(int64(math.Ldexp(fraction, floatBits)))
		shift(&z.mid[k], &mantissa, exp-floatBits-z.exp)
	}
	return z, true
}
