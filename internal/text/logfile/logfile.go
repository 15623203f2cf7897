// Package logfile reads columns of numbers from a log, as loggers, spreadsheets and people save one.
//
// A file passes through four steps.
//
//  1. It is read whole, within the limits, and becomes UTF-8 (text.go).
//  2. Its first lines show the separator, and what a typical row looks like (sample.go). The header is sought above the
//     first such row (layout.go, header.go), and the columns in it (names.go).
//  3. From there on every line is blank, a comment or a row, and a row that cannot be read is an error (rows.go). So a wrong
//     choice in step 2 does not drop rows from the middle, or shift their cells.
//  4. What one cell cannot tell, the whole column decides: whether 1,234 has a decimal comma (number.go), and whether
//     01/02/2024 starts with the day (stamp.go). If the column does not tell either, that is an error.
package logfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// The limits on a file.
const (
	MaxBytes = 256 << 20
	MaxLines = 10_000_000
	maxLine  = 1 << 20 // bytes
)

// Read returns a column for each name, which is a header or a number from 1. If timed, the first is the time: it never
// decreases, and if it is written as stamps it is returned as seconds from the first.
func Read(r io.Reader, names []string, timed bool) ([][]float64, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	l, err := findLayout(text, names)
	if err != nil {
		return nil, err
	}
	if !timed {
		return l.read(false, nil)
	}
	clocks := clocksFor(l.typical.cell(l.columns[0]))
	if len(clocks) == 0 {
		return l.read(true, nil)
	}
	return l.readStamped(clocks)
}

// A lineError is a fault at one place in the file.
type lineError struct {
	line   int
	column string // empty if the whole line is at fault
	cause  error
}

func (e *lineError) Error() string {
	if e.column == "" {
		return fmt.Sprintf("line %d: %v", e.line, e.cause)
	}
	return fmt.Sprintf("line %d, column %s: %v", e.line, e.column, e.cause)
}

// lineOf returns the line at which err arose, or 0.
func lineOf(err error) int {
	var at *lineError
	if errors.As(err, &at) {
		return at.line
	}
	return 0
}

// readStamped reads the file with each clock in turn. Those that can read it must agree.
func (l *layout) readStamped(clocks []*clock) ([][]float64, error) {
	var agreed [][]float64
	var furthest error
	for _, c := range clocks {
		columns, err := l.read(true, c)
		switch {
		case err != nil:
			if furthest == nil || lineOf(err) > lineOf(furthest) {
				furthest = err
			}
		case agreed == nil:
			agreed = columns
		case !slices.Equal(agreed[0], columns[0]):
			cause := fmt.Errorf("the date in %s is ambiguous, since its day, month and year could be in another order; write dates as 2024-12-31", quote(c.newDay.text))
			return nil, l.fault(c.newDay.line, 0, cause)
		}
	}
	if agreed == nil {
		return nil, furthest
	}
	return agreed, nil
}

// fault returns an error about the i-th of the columns asked for.
func (l *layout) fault(line, i int, cause error) error {
	return &lineError{line, l.label(l.columns[i]), cause}
}

// A place is a cell and its line. The zero place is none.
type place struct {
	line int
	text string
}

// quote prints a cell for a message.
func quote(cell string) string {
	const longest = 60 // bytes; enough for any stamp
	if len(cell) > longest {
		cell = strings.ToValidUTF8(cell[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", cell)
}
