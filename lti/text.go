package lti

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/bezout/bezout/internal/decimal"
	"github.com/bezout/bezout/internal/expr"
	"github.com/bezout/bezout/internal/pasted"
	"github.com/bezout/bezout/internal/polytext"
	"github.com/bezout/bezout/internal/qpoly"
	"github.com/bezout/bezout/poly"
)

var periodClause = regexp.MustCompile(`[,;\n][\s\p{Zs}]*(?:dt|Ts)[\s\p{Zs}]*$`)

// Parse reads a transfer function in the grammar of [poly.Parse], with its dead
// time or its sampling period:
//
//	(s+1)/(s^2+4s+4)
//	exp(-2.5s) * 3/(10s+1)
//	0.5z^-1/(1 - 0.8z^-1), dt = 0.1
//
// It also reads one as MATLAB, Octave, python-control or ControlSystems.jl prints
// it, with its title, fraction bar and sample time:
//
//	             2
//	z^(-25) * --------
//	          z - 0.95
//	Sample time: 0.1 seconds
//
// Nothing that is written both above and below the line is cancelled. A sum of
// fractions is brought to its least common denominator. The result is in z^-1 if
// every z has a negative exponent. A fault in the text wraps a [*poly.SyntaxError].
func Parse(text string) (TF, error) {
	var g TF
	line, fault := pasted.Flatten(text)
	if fault == nil {
		if g, fault = parseLine(expr.Whole(line.String())); fault != nil {
			fault = line.Locate(fault)
		}
	}
	if fault != nil {
		return TF{}, fmt.Errorf("lti: %w", (*poly.SyntaxError)(fault))
	}
	if err := g.Validate(); err != nil {
		return TF{}, err
	}
	return g, nil
}

func parseLine(line expr.Span) (g TF, fault *expr.Error) {
	if equals := strings.LastIndexByte(line.Text, '='); equals >= 0 {
		from := max(0, equals-64)
		if clause := periodClause.FindStringIndex(line.Text[from:equals]); clause != nil {
			value := expr.Span{Text: line.Text, Start: equals + 1, End: line.End}
			if g.Period, fault = expr.Parse(value, expr.Constants("the sampling period")); fault != nil {
				return TF{}, fault
			}
			line.End = from + clause[0]
		}
	}
	values, fault := polytext.Read(polytext.Delayed, line)
	if fault != nil {
		return TF{}, fault
	}
	g.Num, g.Den, g.Delay = poly.Poly(values[0].Num), poly.Poly(values[0].Den), values[0].Delay
	return g, nil
}

// MustParse is [Parse] for text written into a program. It panics on an error.
func MustParse(text string) TF {
	g, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return g
}

// String returns the exact text, which [Parse] reads back.
func (g TF) String() string { return g.text(decimal.Exact) }

func styled(p poly.Poly, style decimal.Style) string { return polytext.Print(qpoly.Poly(p), style) }

func (g TF) text(style decimal.Style) string {
	num, den := styled(g.Num, style), styled(g.Den, style)
	text := polytext.PrintQuotient(num, den)
	if g.delayed() {
		if text == num && strings.Contains(num, " ") {
			text = "(" + text + ")"
		}
		var exponent polytext.Sum
		exponent.Add(new(big.Rat).Neg(g.Delay), string(poly.S), style)
		text = "exp(" + exponent.String() + ") * " + text
	}
	if g.Period != nil {
		text += ", dt = " + style(g.Period)
	}
	return text
}

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (g TF) Format(f fmt.State, verb rune) { decimal.Format(f, verb, "lti.TF", g.text) }

// MarshalText implements [encoding.TextMarshaler] with the text of String. The
// zero TF, as in a field that is not set, is the empty text. Any other that
// fails [TF.Validate] is an error.
func (g TF) MarshalText() ([]byte, error) {
	if g.Equal(TF{}) {
		return []byte{}, nil
	}
	if err := g.Validate(); err != nil {
		return nil, err
	}
	return []byte(g.String()), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler] with [Parse], and reads
// the empty text as the zero TF. After an error g is unchanged.
func (g *TF) UnmarshalText(text []byte) error {
	var parsed TF
	if len(text) > 0 {
		var err error
		if parsed, err = Parse(string(text)); err != nil {
			return err
		}
	}
	*g = parsed
	return nil
}
