package leastnorm

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// poles returns the characteristic polynomial of Ã, in s or z. It reports false if that is past the limit on work.
func (p Problem) poles() (poly.Poly, bool) {
	v := poly.S
	if p.Time == lyapunov.Discrete {
		v = poly.Z
	}
	char, err := p.A.Sub(p.B1.Mul(p.C2)).CharPoly(v)
	return char, err == nil
}

// exceedsAtPole reports whether an eigenvector of Ã on the boundary has a positive supply. It decides that
// exactly, for the eigenvalues of degree 1 or 2 over the rationals.
func (p Problem) exceedsAtPole(poles poly.Poly, meter work.Meter) bool {
	a, z := p.A.Sub(p.B1.Mul(p.C2)), p.C1.Sub(p.D11.Mul(p.C2))
	n, _ := a.Dims()
	loss := func(x matrix.Rat) matrix.Rat { // minus the supply, on the span of x
		w, seen := p.C2.Mul(x), z.Mul(x)
		return w.Transpose().Mul(w).Sub(seen.Transpose().Mul(seen))
	}
	for _, pole := range boundaryPoles(p.Time, poles) {
		// With M = Ã - re I, the eigenvectors are the x with M x = 0, or the M x + j im x with (M² + im²) x = 0.
		m := a.Sub(matrix.Identity(n).Scale(pole.re))
		var form matrix.Rat
		if pole.imSquared.Sign() == 0 {
			form = loss(m.Kernel())
		} else {
			x := m.Mul(m).Add(matrix.Identity(n).Scale(pole.imSquared)).Kernel()
			form = loss(m.Mul(x)).Add(loss(x).Scale(pole.imSquared))
		}
		if _, ok := riccati.Semidefinite(form, meter); !ok {
			return true
		}
	}
	return false
}

// A pole is re ± j im.
type pole struct{ re, imSquared *big.Rat }

// boundaryPoles returns the roots of char on the boundary whose degree is 1 or 2. Each is also a root of its
// mirror image, so only the common part of the two is factored.
func boundaryPoles(time lyapunov.Time, char poly.Poly) (poles []pole) {
	coeffs := make([]*big.Rat, char.Degree()+1)
	for i := range coeffs {
		coeffs[i] = char.Coeff(i)
		if time == lyapunov.Continuous && i%2 == 1 {
			coeffs[i].Neg(coeffs[i])
		}
	}
	if time == lyapunov.Discrete {
		slices.Reverse(coeffs)
	}
	mirror, err := poly.Ascending(char.Var(), coeffs...)
	if err != nil {
		return nil
	}
	for _, factor := range poly.GCD(char, mirror).Factors() {
		if p, ok := poleOf(factor.Poly); ok && p.isOnBoundary(time) {
			poles = append(poles, p)
		}
	}
	return poles
}

// poleOf returns the root of a monic f of degree 1, or the complex roots of one of degree 2.
func poleOf(f poly.Poly) (pole, bool) {
	if f.Degree() == 1 {
		return pole{new(big.Rat).Neg(f.Coeff(0)), new(big.Rat)}, true
	}
	re := new(big.Rat).Mul(f.Coeff(1), big.NewRat(-1, 2))
	imSquared := new(big.Rat).Sub(f.Coeff(0), new(big.Rat).Mul(re, re))
	return pole{re, imSquared}, f.Degree() == 2 && imSquared.Sign() > 0
}

func (p pole) isOnBoundary(time lyapunov.Time) bool {
	if time == lyapunov.Continuous {
		return p.re.Sign() == 0
	}
	square := new(big.Rat).Mul(p.re, p.re)
	return square.Add(square, p.imSquared).Cmp(big.NewRat(1, 1)) == 0
}
