package identify

import (
	"fmt"

	"github.com/bezout/bezout/internal/number/decimal"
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

// String returns the plant to six digits, and the fit. To have every digit, print the Plant itself.
func (m Model) String() string { return fmt.Sprint(m) }

// Format implements [fmt.Formatter]: %v is [Model.String], and %g, %e and %f round the plant as asked.
func (m Model) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "identify.Model", func(decimal.Style) string {
		if m.Plant.Den.IsZero() {
			return "no model"
		}
		return fmt.Sprintf(decimal.Directive(f, verb, "%.6g")+"; fit %.4g%%", m.Plant, 100*m.Fit)
	})
}
