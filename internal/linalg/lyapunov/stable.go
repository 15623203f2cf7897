package lyapunov

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// checkBits is the precision in which a guess in float64 is checked: enough for any that can be
// corrected, and three limbs of a product.
const checkBits = 168

// Stable reports whether every eigenvalue of a is strictly stable, if float64 finds a certificate either
// way. Otherwise proved is false, as it always is if the worst eigenvalue lies on the boundary.
func Stable(t Time, a matrix.Rat, meter work.Meter) (stable, proved bool) {
	ar := ballmat.Arithmetic{Bits: checkBits, Meter: meter}
	ball := balanced(ar, a)
	solver, ok := NewSchur(t, ball, meter)
	if !ok {
		return false, false
	}
	if excess := solver.Excess(); excess >= 0 {
		return false, provedUnstable(ar, t, ball, excess)
	}
	c, ok := Certify(ar, t, ball, solver)
	return ok && c.Unstable() == 0, ok
}

// balanced returns a ball that holds a matrix similar to a.
func balanced(ar ballmat.Arithmetic, a matrix.Rat) ballmat.Matrix {
	d := ballmat.BalanceRat(a)
	return ar.Scaled(d.Inverse(), a, d)
}

// provedUnstable reports whether it proves that a has an eigenvalue beyond the boundary, where one is
// thought to lie by the excess.
//
// The operator is singular if two eigenvalues mirror each other, as an integrator's and a pendulum's
// do. So the boundary is first moved outwards, by a share of the excess that no model is likely to match.
func provedUnstable(ar ballmat.Arithmetic, t Time, a ballmat.Matrix, excess float64) bool {
	const share = 0.6180339887 // the golden ratio less 1
	n, _ := a.Dims()
	move := new(big.Rat).SetFloat64(share * excess)
	if move == nil {
		return false
	}
	if t == Continuous {
		a = ar.Sub(a, ar.From(matrix.Identity(n).Scale(move)))
	} else {
		radius := move.Add(move, big.NewRat(1, 1))
		a = ar.Mul(a, ar.From(matrix.Identity(n).Scale(radius.Inv(radius))))
	}
	solver, ok := NewSchur(t, a, ar.Meter)
	if !ok {
		return false
	}
	c, ok := Certify(ar, t, a, solver)
	return ok && c.Unstable() > 0
}

// ProvedStable reports whether it proves that every eigenvalue of a is strictly stable. Where float64 finds no
// certificate it raises the precision, far enough for modes that lie 1e100 apart. A false proves nothing.
func ProvedStable(t Time, a matrix.Rat, meter work.Meter) bool {
	if stable, proved := Stable(t, a, meter); proved {
		return stable
	}
	for _, bits := range []int{checkBits, 2 * checkBits, 4 * checkBits} {
		ar := ballmat.Arithmetic{Bits: bits, Meter: meter}
		ball := balanced(ar, a)
		solver, ok := NewSmith(ar, t, ball)
		if !ok {
			continue
		}
		if c, ok := Certify(ar, t, ball, solver); ok {
			return c.Unstable() == 0
		}
	}
	return false
}
