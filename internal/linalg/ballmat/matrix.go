// Package ballmat is matrix arithmetic that proves its own error, at any precision.
//
// A [Matrix] is a ball in the spectral norm. Its centre has integer entries times one power of two,
// so a product of centres is exact, and costs a few machine products for each term. Each operation
// of an [Arithmetic] returns a ball that holds the result for all matrices in its operands.
//
// Precision is relative to the largest entry. So balance a matrix on the way in, by the scales of
// [Arithmetic.Scaled] and [Balance]; bad scaling is never wrong, but takes more bits.
//
// Values are immutable, and no matrix may be empty.
package ballmat

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

// A Matrix is the real matrices within rad 2^exp of mid 2^exp, in the spectral norm. No entry of one of
// them is further than that from the centre's.
type Matrix struct {
	rows, cols int
	mid        []big.Int // row by row
	rad        *big.Int
	exp        int
}

// Nothing is the magnitude of zero. It is below every other, and a few of it can be added in 32 bits.
const Nothing = -1 << 28

// Zero returns the matrix of zeros.
func Zero(rows, cols int) Matrix {
	return Matrix{rows: rows, cols: cols, mid: make([]big.Int, rows*cols), rad: new(big.Int)}
}

// Identity returns the n×n identity.
func Identity(n int) Matrix {
	m := Zero(n, n)
	for i := range n {
		m.at(i, i).SetInt64(1)
	}
	return m
}

func (m Matrix) at(i, j int) *big.Int { return &m.mid[i*m.cols+j] }

// Dims returns the size of m.
func (m Matrix) Dims() (rows, cols int) { return m.rows, m.cols }

// Mid returns the centre of m, as a ball of radius 0.
func (m Matrix) Mid() Matrix {
	m.rad = new(big.Int)
	return m
}

// Shift returns m 2^k.
func (m Matrix) Shift(k int) Matrix {
	m.exp += k
	return m
}

// T returns the transpose.
func (m Matrix) T() Matrix {
	t := Matrix{m.cols, m.rows, make([]big.Int, len(m.mid)), m.rad, m.exp}
	for i := range m.rows {
		for j := range m.cols {
			nat.Share(t.at(j, i), m.at(i, j), false)
		}
	}
	return t
}

// Neg returns -m.
func (m Matrix) Neg() Matrix {
	negated := make([]big.Int, len(m.mid))
	for i := range negated {
		nat.Share(&negated[i], &m.mid[i], true)
	}
	m.mid = negated
	return m
}

// Symmetric returns the symmetric part of the centre of a square m, exactly.
func (m Matrix) Symmetric() Matrix {
	s := m.blank(m.length()+1, m.exp-1)
	for i := range m.rows {
		for j := range m.cols {
			s.at(i, j).Add(m.at(i, j), m.at(j, i))
		}
	}
	return s
}

// Widen returns m with its radius greater by at least r, which is not negative.
func (m Matrix) Widen(r *big.Rat) Matrix {
	if r.Sign() == 0 {
		return m
	}
	m = m.inUnits(min(m.exp, magnitude(r)-radiusBits))
	more := new(big.Int)
	quotient(more, r, -m.exp)
	m.rad = more.Add(more, m.rad).Add(more, one)
	return m
}

// radiusBits is the precision of a radius that is given as a fraction.
const radiusBits = 8

var one = big.NewInt(1)

// Norm returns a bound on the spectral norm of every matrix in m.
func (m Matrix) Norm() *big.Rat {
	norm := m.midNorm()
	return dyadic(norm.Add(norm, m.rad), m.exp)
}

// Radius returns the radius of m.
func (m Matrix) Radius() *big.Rat { return dyadic(m.rad, m.exp) }

// midNorm returns the greatest sum of absolute values in a row or column of mid. It bounds the
// spectral norm, whose square is at most ‖mid‖₁ ‖mid‖∞.
func (m Matrix) midNorm() *big.Int {
	sums := nat.Slab(m.rows+m.cols, nat.WordsFor(m.length())+2)
	var abs big.Int
	for i := range m.rows {
		for j := range m.cols {
			abs.SetBits(m.at(i, j).Bits())
			sums[i].Add(&sums[i], &abs)
			sums[m.rows+j].Add(&sums[m.rows+j], &abs)
		}
	}
	greatest := new(big.Int)
	for i := range sums {
		if sums[i].Cmp(greatest) > 0 {
			greatest.Set(&sums[i])
		}
	}
	return greatest
}

// Magnitude returns the least k for which the radius and the centre's entries are below 2^k in
// absolute value, or [Nothing] if all are 0.
func (m Matrix) Magnitude() int { return m.magnitudeOf(m.length()) }

// RadiusMagnitude is [Matrix.Magnitude] for the radius alone.
func (m Matrix) RadiusMagnitude() int { return m.magnitudeOf(m.rad.BitLen()) }

// MagnitudeAt is [Matrix.Magnitude] for one entry of the centre.
func (m Matrix) MagnitudeAt(i, j int) int { return m.magnitudeOf(m.at(i, j).BitLen()) }

func (m Matrix) magnitudeOf(length int) int {
	if length == 0 {
		return Nothing
	}
	return length + m.exp
}

// length returns the bits of the longest integer in m.
func (m Matrix) length() int {
	length := m.rad.BitLen()
	for i := range m.mid {
		length = max(length, m.mid[i].BitLen())
	}
	return length
}

// blank returns zeros of the size of m, with room for integers of so many bits.
func (m Matrix) blank(bits, exp int) Matrix {
	return Matrix{m.rows, m.cols, nat.Slab(len(m.mid), nat.WordsFor(max(bits, 0))+1), new(big.Int), exp}
}

// inUnits returns a ball that holds m, and has the given exponent.
func (m Matrix) inUnits(exp int) Matrix {
	if exp == m.exp {
		return m
	}
	z := m.blank(m.length()+m.exp-exp, exp)
	exact := true
	for i := range m.mid {
		exact = shift(&z.mid[i], &m.mid[i], m.exp-exp) && exact
	}
	if !shift(z.rad, m.rad, m.exp-exp) {
		z.rad.Add(z.rad, one)
	}
	if !exact {
		z.rad.Add(z.rad, z.roundingNorm())
	}
	return z
}

// roundingNorm bounds the norm of a matrix of the size of m whose entries are at most 1.
func (m Matrix) roundingNorm() *big.Int { return big.NewInt(int64(max(m.rows, m.cols))) }

// shift sets z to x 2^k, rounded towards 0, and reports whether that is exact.
func shift(z, x *big.Int, k int) bool {
	if k >= 0 {
		z.Lsh(x, uint(k))
		return true
	}
	sign := x.Sign()
	exact := sign == 0 || x.TrailingZeroBits() >= uint(-k)
	var abs big.Int
	z.Rsh(abs.SetBits(x.Bits()), uint(-k))
	if sign < 0 {
		z.Neg(z)
	}
	return exact
}
