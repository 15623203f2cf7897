package ballmat

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
)

// An Arithmetic rounds each result to about Bits bits of its largest entry, or of its largest operand
// for a sum. It panics on sizes that do not fit.
type Arithmetic struct {
	Bits  int
	Meter work.Meter
}

// Round returns a ball that holds m, and has no more bits than ar keeps.
func (ar Arithmetic) Round(m Matrix) Matrix {
	return m.inUnits(m.exp + max(0, m.length()-ar.Bits))
}

// Add returns x + y.
func (ar Arithmetic) Add(x, y Matrix) Matrix {
	if x.rows != y.rows || x.cols != y.cols {
		panic("ballmat: a sum of different sizes")
	}
	topX, topY := x.Magnitude(), y.Magnitude()
	switch {
	case topX == Nothing:
		return y
	case topY == Nothing:
		return x
	}
	ar.Meter.Spend(work.Cost(len(x.mid)) * passesPerEntry * work.Sum(ar.Bits))
	top := max(topX, topY) + 1
	exp := max(min(x.exp, y.exp), top-ar.Bits)
	x, y = x.inUnits(exp), y.inUnits(exp)
	z := x.blank(top-exp, exp)
	for i := range z.mid {
		z.mid[i].Add(&x.mid[i], &y.mid[i])
	}
	z.rad.Add(x.rad, y.rad)
	return z
}

// passesPerEntry is about how often an operation shifts, copies or adds each entry.
const passesPerEntry = 4

// Sub returns x - y.
func (ar Arithmetic) Sub(x, y Matrix) Matrix { return ar.Add(x, y.Neg()) }

// Mul returns x y. Its radius is that of (X + E)(Y + F) - X Y = E (Y + F) + X F.
func (ar Arithmetic) Mul(x, y Matrix) Matrix {
	if x.cols != y.rows {
		panic("ballmat: a product of sizes that do not fit")
	}
	if x.length() == 0 || y.length() == 0 {
		return Zero(x.rows, y.cols)
	}
	z := Matrix{x.rows, y.cols, product(x, y.T(), ar.Meter), new(big.Int), x.exp + y.exp}
	if x.rad.Sign() != 0 {
		norm := y.midNorm()
		z.rad.Mul(x.rad, norm.Add(norm, y.rad))
	}
	if y.rad.Sign() != 0 {
		norm := x.midNorm()
		z.rad.Add(z.rad, norm.Mul(norm, y.rad))
	}
	return ar.Round(z)
}

// Inverse returns the inverse of a square m. It reports false unless it proves that every matrix in m has one.
//
// For a guess Y, and δ = ‖I - Y M‖ ≤ 1/2, the inverse (Y M)⁻¹ Y is within ‖Y‖ δ/(1 - δ) ≤ 2 δ ‖Y‖ of Y.
func (ar Arithmetic) Inverse(m Matrix) (Matrix, bool) {
	y, ok := ar.GuessInverse(m)
	if !ok {
		return Matrix{}, false
	}
	twice := ar.Sub(Identity(m.rows), ar.Mul(y, m)).Shift(1).Norm()
	if twice.Cmp(big.NewRat(1, 1)) > 0 {
		return Matrix{}, false
	}
	return ar.Round(y.Widen(twice.Mul(twice, y.Norm()))), true
}

// PositiveDefinite reports whether it proves that every symmetric matrix in m is positive definite. It
// succeeds if the least eigenvalue is well above the radius, and n² 2^-Bits of the largest.
//
// If M - δI is less than δ from some L L', then M exceeds L L'.
func (ar Arithmetic) PositiveDefinite(m Matrix) bool {
	if m.Magnitude() == Nothing {
		return false
	}
	const spare = 4 // bits by which δ exceeds the errors to be expected
	rounding := m.Magnitude() - ar.Bits + 2*m.roundingNorm().BitLen()
	delta := Identity(m.rows).Shift(max(m.RadiusMagnitude(), rounding) + spare)
	lowered := ar.Sub(m, delta)
	near, negative := ar.WithInertia(lowered)
	return negative == 0 && ar.Sub(lowered, near).Norm().Cmp(delta.Norm()) < 0
}

// WithInertia returns a ball that holds a nonsingular symmetric matrix with exactly so many negative
// eigenvalues. It is close to the symmetric m, unless a leading minor of m nearly vanishes.
//
// The matrix is L J L', with a triangular L and a diagonal J of signs, so Sylvester's law gives its inertia.
func (ar Arithmetic) WithInertia(m Matrix) (near Matrix, negative int) {
	l, signs := ar.guessFactor(m)
	signed := l.blank(l.length(), l.exp)
	for j, sign := range signs {
		for i := j; i < l.rows; i++ {
			signed.at(i, j).Mul(l.at(i, j), big.NewInt(sign))
		}
		if sign < 0 {
			negative++
		}
	}
	return ar.Mul(signed, l.T()), negative
}
