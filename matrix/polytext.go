package matrix

import (
	"fmt"

	"github.com/bezout/bezout/internal/decimal"
	"github.com/bezout/bezout/internal/expr"
	"github.com/bezout/bezout/internal/polytext"
	"github.com/bezout/bezout/internal/qpoly"
	"github.com/bezout/bezout/poly"
)

// readQuotients returns the numerators and the denominators in a text.
func readQuotients(kind polytext.Kind, text string) (num, den Poly, err error) {
	outline, fault := expr.SplitGrid(text)
	g := grid[polytext.Quotient]{rows: outline.Rows, cols: outline.Cols}
	if fault == nil {
		g.entries, fault = polytext.Read(kind, outline.Entries...)
	}
	if fault != nil {
		return num, den, fmt.Errorf("matrix: %w", (*poly.SyntaxError)(fault))
	}
	num.g = convert(g, func(x polytext.Quotient) poly.Poly { return poly.Poly(x.Num) })
	den.g = convert(g, func(x polytext.Quotient) poly.Poly { return poly.Poly(x.Den) })
	return num, den, nil
}

// ParsePoly reads a matrix such as [s+1 0; 1 1] or [s + 1, 0; 1, 1], laid out as
// for [ParseRat], whose entries are in the grammar of [poly.Parse]. The error wraps
// a [*poly.SyntaxError].
func ParsePoly(text string) (Poly, error) {
	m, _, err := readQuotients(polytext.Polynomial, text)
	return m, err
}

// ParseFrac reads a matrix such as [1/(s-1), 1/(s-3); 1/s, 0], as [ParsePoly] does,
// and brings each entry to lowest terms.
func ParseFrac(text string) (Frac, error) {
	num, den, err := readQuotients(polytext.Fraction, text)
	if err != nil {
		return Frac{}, err
	}
	return Quotients(num, den)
}

func must[T any](m T, err error) T {
	if err != nil {
		panic(err)
	}
	return m
}

// MustParseRat is [ParseRat] for text written into a program. It panics on an error.
func MustParseRat(text string) Rat { return must(ParseRat(text)) }

// MustParsePoly is [ParsePoly] for text written into a program. It panics on an error.
func MustParsePoly(text string) Poly { return must(ParsePoly(text)) }

// MustParseFrac is [ParseFrac] for text written into a program. It panics on an error.
func MustParseFrac(text string) Frac { return must(ParseFrac(text)) }

func (m Poly) text(aligned bool, style decimal.Style) string {
	return m.g.text(aligned, func(p poly.Poly) string { return polytext.Print(qpoly.Poly(p), style) })
}

// String returns the exact text, aligned with a line to a row. [ParsePoly] reads it
// back.
func (m Poly) String() string { return m.text(true, decimal.Exact) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (m Poly) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "matrix.Poly", func(style decimal.Style) string { return m.text(true, style) })
}

// MarshalText implements [encoding.TextMarshaler] with the exact text on one line.
func (m Poly) MarshalText() ([]byte, error) { return []byte(m.text(false, decimal.Exact)), nil }

// UnmarshalText implements [encoding.TextUnmarshaler] with [ParsePoly]. After an
// error m is unchanged.
func (m *Poly) UnmarshalText(text []byte) error { return store(m, ParsePoly, text) }

func store[T any](m *T, parse func(string) (T, error), text []byte) error {
	parsed, err := parse(string(text))
	if err == nil {
		*m = parsed
	}
	return err
}

func (m Frac) text(aligned bool, style decimal.Style) string {
	return m.g.text(aligned, func(f poly.Frac) string {
		num := polytext.Print(qpoly.Poly(f.Num()), style)
		if f.Den().Degree() == 0 {
			return num
		}
		return polytext.PrintQuotient(num, polytext.Print(qpoly.Poly(f.Den()), style))
	})
}

// String returns the exact text, aligned with a line to a row. [ParseFrac] reads it
// back.
func (m Frac) String() string { return m.text(true, decimal.Exact) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (m Frac) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "matrix.Frac", func(style decimal.Style) string { return m.text(true, style) })
}

// MarshalText implements [encoding.TextMarshaler] with the exact text on one line.
func (m Frac) MarshalText() ([]byte, error) { return []byte(m.text(false, decimal.Exact)), nil }

// UnmarshalText implements [encoding.TextUnmarshaler] with [ParseFrac]. After an
// error m is unchanged.
func (m *Frac) UnmarshalText(text []byte) error { return store(m, ParseFrac, text) }
