package lti

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/text/expr"
	"github.com/bezout/bezout/internal/text/foreign"
	"github.com/bezout/bezout/internal/text/layout"
	"github.com/bezout/bezout/internal/text/polytext"
	"github.com/bezout/bezout/poly"
)

// ParseMatrix reads a transfer matrix, with a row for each output. It is laid out as for
// [matrix.ParseRat], and its entries are as for [Parse], each with its own dead time. One period at the
// end is that of all:
//
//	[2exp(-s)/(5s+1), 1/(s+1); 0, 3/(s+2)]
//	[[0.5z^-3/(1 - 0.8z^-1), 0], [1, z^-1]], dt = 0.1
//
// It also reads one as MATLAB, Octave, python-control or ControlSystems.jl prints it, with its dead
// times and its sample time.
//
// Nothing is cancelled. The result is in z^-1 if every z in every entry has a negative exponent. A
// fault in the text wraps a [*poly.SyntaxError].
func ParseMatrix(text string) (TFMatrix, error) {
	// A period on the last row's line would pass for an entry, were the rows without brackets.
	body, period, fault := splitPeriod(foreign.Verbatim(text))
	if fault != nil || period == nil || text[body.End] == '\n' {
		body, period = expr.Whole(text), nil
	}
	value, fault := foreign.Matrix(text[:body.End], nil)
	if fault == nil && period != nil && value.Period != nil && value.Period.Cmp(period) != 0 {
		fault = expr.ErrorAt(text, body.End, secondPeriod)
	}
	if fault != nil {
		return nil, refused((*poly.SyntaxError)(fault))
	}
	value.Period = cmp.Or(value.Period, period)
	return parseMatrixValue(value, polytext.Parse)
}

// parseStoredMatrix reads a text by the grammar alone.
func parseStoredMatrix(text string) (TFMatrix, error) {
	return parseMatrixValue(foreign.Verbatim(text), polytext.Read)
}

func parseMatrixValue(value foreign.Value, read func(polytext.Kind, ...expr.Span) ([]polytext.Quotient, *expr.Error)) (TFMatrix, error) {
	var outline expr.Grid
	body, period, fault := splitPeriod(value)
	if fault != nil && strings.Contains(body.Text[strings.LastIndexByte(body.Text, '='):], "]") {
		fault.Reason = "a matrix has one period, after its closing bracket"
	}
	if fault == nil {
		outline, fault = expr.SplitGrid(body.Text[:body.End])
	}
	if fault != nil {
		return nil, refused((*poly.SyntaxError)(value.Locate(fault)))
	}
	values, fault := read(polytext.Delayed, outline.Entries...)
	if fault != nil {
		offset := expr.OffsetOf(body.Text, fault)
		k := len(outline.Entries) - 1
		for k > 0 && outline.Entries[k].Start > offset {
			k--
		}
		return nil, fmt.Errorf("lti: %s: %w", entryName(k/outline.Cols, k%outline.Cols), (*poly.SyntaxError)(value.Locate(fault)))
	}
	g := make(TFMatrix, outline.Rows)
	for k, x := range values {
		i := k / outline.Cols
		g[i] = append(g[i], TF{Num: poly.Poly(x.Num), Den: poly.Poly(x.Den), Delay: x.Delay, Period: nat.CloneRat(period)})
	}
	if err := g.Validate(); err != nil {
		return nil, err
	}
	return g, nil
}

// MustParseMatrix is [ParseMatrix] for text written into a program. It panics on an error.
func MustParseMatrix(text string) TFMatrix {
	g, err := ParseMatrix(text)
	if err != nil {
		panic(err)
	}
	return g
}

// text writes g on one line, or aligned with a line to a row.
func (g TFMatrix) text(aligned bool, style decimal.Style) string {
	period := g.Period()
	cells := make([][]string, len(g))
	for i, row := range g {
		for _, entry := range row {
			if orZero(entry.Period).Cmp(orZero(period)) == 0 {
				entry.Period = nil
			}
			cells[i] = append(cells[i], entry.text(style))
		}
	}
	text := layout.Matrix(cells, aligned)
	if period != nil {
		text += ", dt = " + style(period)
	}
	return text
}

// String returns the exact text, aligned with a line to a row. [ParseMatrix] reads it back.
func (g TFMatrix) String() string { return g.text(true, decimal.Exact) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (g TFMatrix) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "lti.TFMatrix", func(style decimal.Style) string { return g.text(true, style) })
}

// MarshalText implements [encoding.TextMarshaler] with the exact text on one line. A matrix without
// rows, as in a field that is not set, is the empty text. Any other that fails [TFMatrix.Validate] is an error.
func (g TFMatrix) MarshalText() ([]byte, error) {
	if len(g) == 0 {
		return []byte{}, nil
	}
	if err := g.Validate(); err != nil {
		return nil, err
	}
	return []byte(g.text(false, decimal.Exact)), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler] with [ParseMatrix], and reads the empty text as
// nil. After an error g is unchanged.
func (g *TFMatrix) UnmarshalText(text []byte) error {
	var parsed TFMatrix
	if len(text) > 0 {
		var err error
		printed := func(g TFMatrix) string { return g.text(false, decimal.Exact) }
		parsed, err = polytext.Load(string(text), ParseMatrix, parseStoredMatrix, printed)
		if err != nil {
			return err
		}
	}
	*g = parsed
	return nil
}
