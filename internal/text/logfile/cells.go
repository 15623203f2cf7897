package logfile

import (
	"encoding/csv"
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"
)

// A dialect says how a line falls into cells.
type dialect struct {
	separator byte // a space stands for any run of spaces and tabs
	dateApart bool // between spaces, a date and the clock time after it are two cells, not one
}

// lines is what is left of a text, of which so many lines are done.
type lines struct {
	rest string
	done int
}

// next returns the next line, without its end.
func (l *lines) next() string {
	line := l.rest
	if end := strings.IndexByte(line, '\n'); end >= 0 {
		line, l.rest = line[:end], line[end+1:]
	} else {
		l.rest = ""
	}
	l.done++
	return strings.TrimSuffix(line, "\r")
}

var errOpenQuote = errors.New("a quote is opened and not closed")

// mostBreaks is the most line ends within the quotes of a row. It keeps a stray quote from taking in the file.
const mostBreaks = 20

// row appends the cells of the next row, and returns its first line. A blank row or a comment has no cells.
func (l *lines) row(cells []string, d dialect) ([]string, int, error) {
	start := l.rest
	text := l.next()
	line := l.done
	if isComment(text) {
		return cells, line, nil
	}
	row, err := d.split(cells, text)
	ahead := *l
	for breaks := 0; err != nil && errors.Is(err, errOpenQuote) && breaks < mostBreaks && ahead.rest != ""; breaks++ {
		more := ahead.next()
		if whole, _ := d.split(nil, more); countValues(whole) >= 2 && !strings.Contains(more, `"`) {
			break // a row of its own, which must not be lost
		}
		row, err = d.split(cells, strings.TrimRight(start[:len(start)-len(ahead.rest)], "\r\n"))
		if err == nil {
			*l = ahead
		}
	}
	if err != nil || len(filled(row)) == 0 {
		return cells, line, err
	}
	return row, line, nil
}

// filled returns the cells without the empty ones at the end.
func filled(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// failedFormula matches what a spreadsheet writes in place of a value, such as #N/A or #DIV/0!.
var failedFormula = regexp.MustCompile(`^#(N/?[ADV]\b|[A-Z/0]+[!?])`)

func isComment(line string) bool {
	if line == "" || isDigit(line[0]) {
		return false
	}
	line = strings.TrimLeft(line, " \t\"")
	return strings.HasPrefix(line, "#") && !failedFormula.MatchString(line) || strings.HasPrefix(line, "%") || strings.HasPrefix(line, "//")
}

// split appends the cells of a row, without their quotes and padding.
//
// Package csv does not take the whole row, since it knows neither runs of spaces nor padding around quotes, and allocates
// for each row.
func (d dialect) split(cells []string, row string) ([]string, error) {
	if d.separator == ' ' {
		row = trim(row)
	}
	for { // each turn takes a separator from the row, or is the last
		for row != "" && d.isPadding(row[0]) {
			row = row[1:]
		}
		var cell string
		var end int
		if row != "" && row[0] == '"' {
			closing := closingQuote(row)
			if closing < 0 {
				return cells, errOpenQuote
			}
			end = closing + d.cellEnd(row[closing:])
			cell = unquote(trim(row[:end]))
		} else {
			end = d.cellEnd(row)
			cell = row[:end]
		}
		cell = trim(cell)
		if d.separator == ' ' && !d.dateApart && len(cells) > 0 && continuesStamp(cells[len(cells)-1], cell) {
			cells[len(cells)-1] += " " + cell
		} else {
			cells = append(cells, cell)
		}
		if end == len(row) {
			return cells, nil
		}
		row = row[end+1:]
	}
}

func (d dialect) isPadding(c byte) bool { return c == ' ' || c == '\t' && d.separator != '\t' }

// cellEnd returns the index of the first separator, or the length of the row.
func (d dialect) cellEnd(row string) int {
	for i := range len(row) {
		if row[i] == d.separator || row[i] == '\t' && d.separator == ' ' {
			return i
		}
	}
	return len(row)
}

// closingQuote returns the index of the quote that closes the one at the start, or -1.
func closingQuote(row string) int {
	for i := 1; i < len(row); i++ {
		if row[i] != '"' {
			continue
		}
		if i+1 == len(row) || row[i+1] != '"' {
			return i
		}
		i++ // a doubled quote stands for one
	}
	return -1
}

// unquote returns what a cell that starts with a quote stands for. One that is not well formed stays as it is.
func unquote(cell string) string {
	if strings.IndexByte(cell[1:], '"') == len(cell)-2 {
		return cell[1 : len(cell)-1]
	}
	record, err := csv.NewReader(strings.NewReader(cell)).Read()
	if err != nil || len(record) != 1 {
		return cell
	}
	return record[0]
}

// trim is strings.TrimSpace, and quicker where there is nothing to trim.
func trim(s string) string {
	if s != "" && isPlain(s[0]) && isPlain(s[len(s)-1]) {
		return s
	}
	return strings.TrimSpace(s)
}

func isPlain(c byte) bool { return ' ' < c && c < utf8.RuneSelf }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }
