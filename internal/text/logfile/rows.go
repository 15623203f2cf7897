package logfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A scanner reads the rows. No row allocates, unless it is written oddly.
type scanner struct {
	*layout
	left  lines
	clock *clock // reads the first of the columns, unless nil
	slots []int  // for each cell of a row, its place among the columns, or -1

	values []float64 // of the row just read
	time   place     // its cell in the first of the columns
	marks  []marks
	cells  []string
}

// useFastPath is turned off by the test that compares the two paths.
var useFastPath = true

// read reads the rows. If c is not nil, it reads the first of the columns.
func (l *layout) read(timed bool, c *clock) ([][]float64, error) {
	s := scanner{layout: l, left: l.body, clock: c, values: make([]float64, len(l.columns)), marks: make([]marks, len(l.columns))}
	for i := range l.typical.cells {
		s.slots = append(s.slots, slices.Index(l.columns, i))
	}
	fast := useFastPath && c == nil && slices.Max(l.columns) < len(s.slots)
	mostRows := strings.Count(l.body.rest, "\n") + 1
	columns := make([][]float64, len(l.columns))
	for i := range columns {
		columns[i] = make([]float64, mostRows)
	}
	rows := 0
	for s.left.rest != "" {
		before := s.time
		if !fast || !s.plainRow() {
			isRow, err := s.anyRow()
			if err != nil {
				return nil, err
			}
			if !isRow {
				continue
			}
		}
		if timed && rows > 0 && s.values[0] < columns[0][rows-1] {
			back := fmt.Errorf("the time goes back from %s to %s", quote(before.text), quote(s.time.text))
			// A thousands separator that was taken for a decimal mark is the likelier cause.
			return nil, cmp.Or(l.checkMarks(s.marks[:1]), l.fault(s.time.line, 0, back))
		}
		for i, x := range s.values {
			columns[i][rows] = x
		}
		rows++
	}
	if rows == 0 {
		return nil, errNoRows
	}
	for i := range columns {
		columns[i] = columns[i][:rows]
	}
	return columns, l.checkMarks(s.marks)
}

// anyRow reads the next line, and reports whether it was a row.
func (s *scanner) anyRow() (bool, error) {
	cells, line, err := s.left.row(s.cells[:0], s.dialect)
	s.cells = cells
	if err == nil && len(cells) != 0 {
		err = s.checkWidth(cells)
	}
	if err != nil {
		return false, &lineError{line: line, cause: err}
	}
	if len(cells) == 0 {
		return false, nil
	}
	for i, at := range s.columns {
		switch {
		case at >= len(cells) || cells[at] == "":
			err = errors.New("the cell is empty")
		case i == 0 && s.clock != nil:
			s.values[i], err = s.clock.seconds(place{line, cells[at]})
		default:
			s.values[i], err = s.marks[i].number(place{line, cells[at]})
		}
		if err != nil {
			return false, s.fault(line, i, err)
		}
	}
	s.time = place{line, cells[s.columns[0]]}
	return true, nil
}

// plainRow is anyRow in one pass, for a whole line of bare numbers. It leaves any other line unread, and returns false.
// The marks that it has noted by then are of whole cells, which anyRow will note too.
func (s *scanner) plainRow() bool {
	text, line, separator := s.left.rest, s.left.done+1, s.separator
	var time string
	for cell, slot := range s.slots {
		for text != "" && text[0] == ' ' {
			text = text[1:]
		}
		x, n, size := scanPrefix(text, separator != ',')
		if size == 0 || size == len(text) || math.Abs(x) > math.MaxFloat64 {
			return false
		}
		end := size + 1
		switch isLast := cell == len(s.slots)-1; {
		case !isLast && text[size] == separator, isLast && text[size] == '\n':
		case isLast && strings.HasPrefix(text[size:], "\r\n"):
			end++
		default:
			return false
		}
		if slot >= 0 {
			s.values[slot] = x
			s.marks[slot].note(n, place{line, text[:size]})
		}
		if slot == 0 {
			time = text[:size]
		}
		text = text[end:]
	}
	s.left, s.time = lines{text, line}, place{line, time}
	return true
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
