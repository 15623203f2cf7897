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
		format := "%s =\n%v"
		if strings.ContainsRune("eEfFgG", verb) {
			format = "%s =\n%" + string(verb)
			if digits, given := f.Precision(); given {
				format = fmt.Sprintf("%%s =\n%%.%d%c", digits, verb)
			}
		}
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
