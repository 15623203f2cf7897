package leastnorm

import (
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// A Problem is a generalized plant, whose controller sees y and sets u:
//
//	x⁺ = A x + B1 w + B2 u,
//	z  = C1 x + D11 w + D12 u,
//	y  = C2 x + D21 w + D22 u.
//
// In continuous time x⁺ is the derivative. Every matrix has its full size, and only x may be empty. D21 is I.
type Problem struct {
	Time                                  lyapunov.Time
	A, B1, B2, C1, C2, D11, D12, D21, D22 matrix.Rat
}
