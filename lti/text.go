package lti

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/text/expr"
	"github.com/bezout/bezout/internal/text/foreign"
	"github.com/bezout/bezout/internal/text/polytext"
	"github.com/bezout/bezout/internal/univar/rawpoly"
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
// So it does MATLAB's PID controllers and identified models, LaTeX, e^(-2s) for a
// dead time, and calls such as tf([1 1], [1 4 4]) and zpk([], [-1 -2], 3). What could
// be read in two ways is an error that says what to write, and so is a parameter in
// place of a number, as in 1/(Ts+1).
//
// Nothing that is written both above and below the line is cancelled. A sum of
// fractions is brought to its least common denominator. The result is in z^-1 if
// every z has a negative exponent. A fault in the text wraps a [*poly.SyntaxError].
func Parse(text string) (TF, error) {
	value, fault := foreign.Expression(text, nil)
	if fault != nil {
		return TF{}, fmt.Errorf("lti: %w", (*poly.SyntaxError)(fault))
	}
	return parseValue(value, polytext.Parse)
}

// parseStored reads a text by the grammar alone.
func parseStored(text string) (TF, error) { return parseValue(foreign.Verbatim(text), polytext.Read) }

func parseValue(value foreign.Value, read func(polytext.Kind, ...expr.Span) ([]polytext.Quotient, *expr.Error)) (TF, error) {
	var values []polytext.Quotient
	body, period, fault := splitPeriod(value)
	if fault == nil {
		values, fault = read(polytext.Delayed, body)
	}
	if fault != nil {
		return TF{}, fmt.Errorf("lti: %w", (*poly.SyntaxError)(value.Locate(fault)))
	}
	g := TF{Num: poly.Poly(values[0].Num), Den: poly.Poly(values[0].Den), Delay: values[0].Delay, Period: period}
	if err := g.Validate(); err != nil {
		return TF{}, err
	}
	return g, nil
}

const secondPeriod = "a second sample time, which differs from the first"

// longestClause bounds the bytes between the comma and the = of ", dt = 0.1".
const longestClause = 64

// splitPeriod returns the text before a closing ", dt = 0.1", and the period: that
// one, or the one that was printed with the value, or nil.
func splitPeriod(value foreign.Value) (body expr.Span, period *big.Rat, fault *expr.Error) {
	body = expr.Whole(value.String())
	equals := max(0, strings.LastIndexByte(body.Text, '='))
	from := max(0, equals-longestClause)
	clause := periodClause.FindStringIndex(body.Text[from:equals])
	if clause == nil {
		return body, value.Period, nil
	}
	period, fault = expr.Parse(expr.Span{Text: body.Text, Start: equals + 1, End: body.End}, expr.Constants("the sampling period"))
	if fault == nil && value.Period != nil && value.Period.Cmp(period) != 0 {
		fault = expr.ErrorAt(body.Text, equals, secondPeriod)
	}
	body.End = from + clause[0]
	return body, period, fault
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

func styled(p poly.Poly, style decimal.Style) string { return rawpoly.Print(p, style) }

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
// the empty text as the zero TF. It loads what MarshalText wrote in any variable,
// even one that Parse takes for a parameter. After an error g is unchanged.
func (g *TF) UnmarshalText(text []byte) error {
	var parsed TF
	if len(text) > 0 {
		var err error
		parsed, err = polytext.Load(string(text), Parse, parseStored, TF.String)
		if err != nil {
			return err
		}
	}
	*g = parsed
	return nil
}
