package decimal

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"
)

// DefaultPrecision is that of %e and %f in package fmt.
const DefaultPrecision = 6

const (
	float64Bits  = 53 // %g without a precision prints what it would for a float64
	bitsPerDigit = 4  // which is above log₂ 10
	spareBits    = 64 // keep the binary rounding far below the last digit
)

// A Style prints a number. [Exact] is one.
type Style func(x *big.Rat) string

// Rounded returns the Style of the verb e, f or g, in either case, with the
// given precision, or with the default one if that is negative.
func Rounded(verb byte, precision int) Style {
	lower := verb | 0x20
	if precision < 0 && lower != 'g' {
		precision = DefaultPrecision
	}
	if verb == 'F' {
		verb = lower
	}
	return func(x *big.Rat) string {
		// Round exactly first. The binary number then only has to be close
		// enough to print the same digits.
		bits := float64Bits
		switch {
		case lower == 'f':
			return RoundPlaces(x, precision).FloatString(precision)
		case lower == 'e':
			x = Round(x, precision+1)
			bits = spareBits + bitsPerDigit*precision
		case precision >= 0:
			x = Round(x, max(precision, 1))
			bits = spareBits + bitsPerDigit*precision
		}
		return new(big.Float).SetPrec(uint(bits)).SetRat(x).Text(verb, precision)
	}
}

// Format is fmt.Formatter for a value that prints its numbers in any Style.
// The verbs v, s and q are exact; e, f and g round. A width pads the whole text.
func Format(f fmt.State, verb rune, typeName string, text func(Style) string) {
	var out string
	switch verb {
	case 'v', 's':
		out = text(Exact)
	case 'q':
		out = strconv.Quote(text(Exact))
	case 'e', 'E', 'f', 'F', 'g', 'G':
		precision, ok := f.Precision()
		if !ok {
			precision = -1
		}
		out = text(Rounded(byte(verb), precision))
	default:
		out = fmt.Sprintf("%%!%c(%s=%s)", verb, typeName, text(Exact))
	}
	width, _ := f.Width()
	padding := strings.Repeat(" ", max(0, width-utf8.RuneCountInString(out)))
	if f.Flag('-') {
		out += padding
	} else {
		out = padding + out
	}
	_, _ = io.WriteString(f, out) // a Formatter has no way to report an error
}

// Brief prints x for a message: exactly if that is short, and else to 6 digits.
func Brief(x *big.Rat) string {
	const shortBits = 64 // about 19 digits in the numerator and the denominator together
	if x.Num().BitLen()+x.Denom().BitLen() < shortBits {
		return Exact(x)
	}
	return Rounded('g', DefaultPrecision)(x)
}

// Directive returns the directive with which a Format method prints its value's parts: the verb and its
// precision if that rounds, and else plain. It has no width, which belongs to the whole text.
func Directive(f fmt.State, verb rune, plain string) string {
	if !strings.ContainsRune("eEfFgG", verb) {
		return plain
	}
	if digits, given := f.Precision(); given {
		return fmt.Sprintf("%%.%d%c", digits, verb)
	}
	return "%" + string(verb)
}
