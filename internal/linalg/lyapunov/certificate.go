package lyapunov

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/poly"
)

// Time says which Lyapunov operator is meant.
type Time bool

// The two times.
const (
	Continuous Time = false
	Discrete   Time = true
)

// TimeOf returns the time of a model in v. Only z is discrete.
func TimeOf(v poly.Var) Time { return v == poly.Z }

// Apply returns L(x) for the operator of a. It holds the result for each symmetric matrix in x.
func (t Time) Apply(ar ballmat.Arithmetic, a, x ballmat.Matrix) ballmat.Matrix {
	xa := ar.Mul(x, a)
	if t == Discrete {
		return ar.Sub(ar.Mul(a.T(), xa), x)
	}
	return ar.Add(xa, xa.T())
}

// A Certificate is a symmetric matrix P whose inertia is known. It says nothing until it covers a matrix.
type Certificate struct {
	time     Time
	p        ballmat.Matrix
	negative int
}

// NewCertificate returns a certificate whose P is near the symmetric candidate.
func NewCertificate(ar ballmat.Arithmetic, t Time, candidate ballmat.Matrix) Certificate {
	p, negative := ar.WithInertia(candidate)
	return Certificate{t, p, negative}
}

// Covers reports whether it proves that L(P) ≼ -I/2, for the operator of every matrix in a.
func (c Certificate) Covers(ar ballmat.Arithmetic, a ballmat.Matrix) bool {
	return c.time.defect(ar, a, c.p).Norm().Cmp(big.NewRat(1, 2)) <= 0
}

// Unstable returns how many eigenvalues each covered matrix has beyond the boundary. It has none on it.
func (c Certificate) Unstable() int { return c.negative }

// InverseNorm returns a bound on ‖L⁻¹‖ for each covered matrix, if those are stable.
func (c Certificate) InverseNorm() *big.Rat { return c.p.Shift(1).Norm() }

// defect returns L(p) + I.
func (t Time) defect(ar ballmat.Arithmetic, a, p ballmat.Matrix) ballmat.Matrix {
	n, _ := a.Dims()
	ar = t.enough(ar, a, p)
	return ar.Add(t.Apply(ar, ar.Round(a), ar.Round(p)), ballmat.Identity(n))
}

// enough lowers the precision of ar to what keeps the rounding of L(p) far below 1. That only saves time.
func (t Time) enough(ar ballmat.Arithmetic, a, p ballmat.Matrix) ballmat.Arithmetic {
	const spare, sums = 24, 4 // bits; and how many times an error is summed over a row
	n, _ := a.Dims()
	growth := a.Magnitude()
	if t == Discrete {
		growth = 2 * max(0, growth)
	}
	ar.Bits = min(ar.Bits, max(0, p.Magnitude()+growth)+sums*bits.Len(uint(n))+spare)
	return ar
}
