package lti

import (
	"fmt"
	"strings"

	"github.com/bezout/bezout/internal/control/rounding"
)

// A Precision is a binary number format for a controller's coefficients. The zero
// value is float64.
type Precision struct{ format rounding.Format }

// Float64 returns the precision of float64, which is double in C.
func Float64() Precision { return Precision{} }

// Float32 returns the precision of float32, which is float in C.
func Float32() Precision { return Precision{rounding.Format{Single: true}} }

// FixedPoint returns the precision of the numbers k/2^fraction, where k is a two's
// complement integer of word bits, the sign included. Q15 is FixedPoint(16, 15).
// A word outside 2 to 2048, or a fraction outside 0 to 2048, is an error in the
// call that uses it.
func FixedPoint(word, fraction int) Precision {
	return Precision{rounding.FixedPoint(word, fraction)}
}

// Bits returns the length of a word, and how many of its bits are the fraction.
// For the floats these are 64 and 52, or 32 and 23.
func (p Precision) Bits() (word, fraction int) { return p.format.Bits() }

// String names the format.
func (p Precision) String() string { return p.format.String() }

func (p Precision) check() error { return refused(p.format.Check()) }

// rangeError says that a polynomial overflows p, and names the nearest formats for
// which fits is true.
func (p Precision) rangeError(name string, fits func(rounding.Format) bool) error {
	var calls []string
	for _, f := range p.format.Wider(fits) {
		call := "Float64"
		if f.Fixed {
			call = fmt.Sprintf("FixedPoint(%d, %d)", f.Word, f.Fraction)
		}
		calls = append(calls, call)
	}
	if calls == nil {
		return fmt.Errorf("lti: %w: %s does not fit %v, nor any wider format; check the units of the plant", ErrCoefficientRange, name, p)
	}
	return fmt.Errorf("lti: %w: %s does not fit %v; use %s", ErrCoefficientRange, name, p, strings.Join(calls, " or "))
}
