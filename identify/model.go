package identify

import (
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Orders are those of A y = z^-Delay B u + C e: the degrees of A and C, and the number of Terms of B. Delay defaults to 1.
type Orders struct{ A, Terms, C, Delay int }

// A Model is an estimate of a plant. Nothing about it is proved: it is as good as the data and the orders.
type Model struct {
	Plant lti.TF
	// Noise is C, in A y = z^-Delay B u + C e. It is 1 for ARX, and A for an output error. A process has none.
	Noise poly.Poly
	// Fit is 1 - |y - ŷ| / |y - mean y| over all samples, where ŷ is simulated from u alone, starting at rest.
	// If y is constant, it is 1 where ŷ = y and else 0. If the simulation overflows, it is -math.MaxFloat64.
	Fit float64
	// Orders are those of the fit, with their defaults filled in. For a process, A is the number of lags.
	Orders Orders
}
