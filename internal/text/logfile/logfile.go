// Package logfile reads columns of numbers from a log, as loggers, spreadsheets and people save one.
//
// A file passes through four steps.
//
//  1. It is read whole, within the limits, and becomes UTF-8 (text.go).
//  2. Its first lines show the separator, and what a typical row looks like (sample.go). The header is sought above the
//     first such row (layout.go).
//  3. From there on every line is blank, a comment or a row, and a row that cannot be read is an error. So a wrong choice
//     in step 2 does not drop rows from the middle, or shift their cells.
//  4. What one cell cannot tell, the whole column decides: whether 1,234 has a decimal comma (number.go), and whether
//     01/02/2024 starts with the day (stamp.go). If the column does not tell either, that is an error.
package logfile

import (
	"cmp"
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

// read reads the rows. If c is not nil, it reads the first of the columns. No row allocates, unless it is written oddly.
func (l *layout) read(timed bool, c *clock) ([][]float64, error) {
	mostRows := strings.Count(l.body.rest, "\n") + 1
	columns := make([][]float64, len(l.columns))
	for i := range columns {
		columns[i] = make([]float64, 0, mostRows)
	}
	marks := make([]marks, len(l.columns))
	var cells []string
	var lastTime string
	for body := l.body; body.rest != ""; {
		var line int
		var err error
		cells, line, err = body.row(cells[:0], l.dialect)
		if err == nil && len(cells) != 0 {
			err = l.checkWidth(cells)
		}
		if err != nil {
			return nil, &lineError{line: line, cause: err}
		}
		if len(cells) == 0 {
			continue
		}
		for i, at := range l.columns {
			var x float64
			switch {
			case at >= len(cells) || cells[at] == "":
				err = errors.New("the cell is empty")
			case i == 0 && c != nil:
				x, err = c.seconds(place{line, cells[at]})
			default:
				x, err = marks[i].number(place{line, cells[at]})
			}
			if err != nil {
				return nil, l.fault(line, i, err)
			}
			columns[i] = append(columns[i], x)
		}
		if !timed {
			continue
		}
		time, now := columns[0], cells[l.columns[0]]
		if n := len(time); n > 1 && time[n-1] < time[n-2] {
			// A thousands separator that was taken for a decimal mark is the likelier cause.
			return nil, cmp.Or(l.checkMarks(marks[:1]), l.fault(line, 0, fmt.Errorf("the time goes back from %s to %s", quote(lastTime), quote(now))))
		}
		lastTime = now
	}
	if len(columns[0]) == 0 {
		return nil, errNoRows
	}
	return columns, l.checkMarks(marks)
}

// checkWidth returns an error if a row is ragged. It may differ from the typical row by a trailing separator.
func (l *layout) checkWidth(cells []string) error {
	n, width := len(cells), len(l.typical.cells)
	if n == width {
		return nil
	}
	trails, typicalTrails := cells[n-1] == "", l.typical.cells[width-1] == ""
	if n == width+1 && trails && !typicalTrails || n == width-1 && !trails && typicalTrails {
		return nil
	}
	if n < width {
		return fmt.Errorf("the row ends before column %s: it has %d of the %d cells that line %d has; if it is a remark, start it with #",
			l.label(n), n, width, l.typical.line)
	}
	return fmt.Errorf("the row goes on to column %d, but line %d has only %d cells", n, l.typical.line, width)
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
