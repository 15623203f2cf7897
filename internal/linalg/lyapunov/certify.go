package lyapunov

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
)

// A Solver guesses solutions for one operator.
type Solver interface {
	// Solve returns a symmetric X of radius 0 with L(X) + q near 0, or false.
	Solve(q ballmat.Matrix) (ballmat.Matrix, bool)
}

// Certify returns a certificate that covers a, or false if it finds none. The solver is for a, or for a
// matrix near it. Its guess is corrected for as long as each correction halves the defect.
func Certify(ar ballmat.Arithmetic, t Time, a ballmat.Matrix, solver Solver) (Certificate, bool) {
	const maxCorrections = 12 // past so many, a better solver is the cheaper way
	n, _ := a.Dims()
	p, ok := solver.Solve(ballmat.Identity(n))
	last := -ballmat.Nothing
	for range maxCorrections {
		if !ok {
			break
		}
		defect := t.defect(ar, a, p)
		if defect.Norm().Cmp(big.NewRat(1, 4)) <= 0 { // half of what Covers allows
			c := NewCertificate(t.enough(ar, a, p), t, p)
			return c, c.Covers(ar, a)
		}
		if defect.Magnitude() >= last {
			break
		}
		last = defect.Magnitude()
		var correction ballmat.Matrix
		correction, ok = solver.Solve(defect)
		if ok {
			p = ar.Add(p, correction).Mid()
		}
	}
	return Certificate{}, false
}
