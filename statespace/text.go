package statespace

import (
	"fmt"
	"strings"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
)

// String returns the matrices exactly, each under its name, and then the variable and the period.
// To store a model, write it as JSON, which is exact too.
func (m Model) String() string { return fmt.Sprint(m) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (m Model) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "statespace.Model", func(style decimal.Style) string {
		format := "%s =\n" + decimal.Directive(f, verb, "%v")
		var parts []string
		for i, part := range [...]matrix.Rat{m.A, m.B, m.C, m.D} {
			if !blocks.IsUnset(part) {
				parts = append(parts, fmt.Sprintf(format, "ABCD"[i:i+1], part))
			}
		}
		switch {
		case m.Period != nil:
			parts = append(parts, "in z, dt = "+style(m.Period))
		case m.Var != "":
			parts = append(parts, "in "+string(m.Var))
		}
		return strings.Join(parts, "\n")
	})
}

// String returns the plant and the controller exactly, each under its name.
func (l Loop) String() string { return fmt.Sprint(l) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (l Loop) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "statespace.Loop", func(decimal.Style) string {
		part := decimal.Directive(f, verb, "%v")
		return fmt.Sprintf("Plant:\n"+part+"\nController:\n"+part, l.Plant, l.Controller)
	})
}

// String returns Gain and X exactly, each under its name, and then Error.
func (r Riccati) String() string { return fmt.Sprint(r) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (r Riccati) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "statespace.Riccati", func(style decimal.Style) string {
		if r.Error == nil {
			return "no Riccati solution"
		}
		part := decimal.Directive(f, verb, "%v")
		return fmt.Sprintf("Gain =\n"+part+"\nX =\n"+part+"\nError = %s", r.Gain, r.X, style(r.Error))
	})
}

// String returns the order and the bound on the error.
func (r Reduction) String() string { return fmt.Sprint(r) }

// Format implements [fmt.Formatter]: %g, %e and %f too give [Reduction.String], since a bound that was
// rounded might not hold.
func (r Reduction) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "statespace.Reduction", func(decimal.Style) string {
		if r.Error == nil {
			return "no reduction"
		}
		states, _, _ := r.Model.Dims()
		return fmt.Sprintf("order %d, with an error of at most %s", states, decimal.Exact(r.Error))
	})
}
