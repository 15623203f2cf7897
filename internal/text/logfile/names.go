package logfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// numbered returns the index of the column with this number, or -1.
func (l *layout) numbered(name string) int {
	n, err := strconv.Atoi(strings.TrimSpace(name))
	if err != nil || n < 1 || n > len(l.apart()) {
		return -1
	}
	return n - 1
}

// column returns the index of the one column that has this header or number.
func (l *layout) column(name string) (int, error) {
	found := matches(l.header, name)
	at := l.numbered(name)
	if at >= len(l.typical.cells) {
		return 0, fmt.Errorf("there is no column %d: line %d has %d, with its date and time as one", at+1, l.typical.line, len(l.typical.cells))
	}
	switch {
	case at >= 0 && (len(found) == 0 || slices.Contains(found, at)):
		return at, nil
	case at >= 0:
		return 0, &lineError{line: l.headerLine, cause: fmt.Errorf("%s is ambiguous: it is the number of one column, and the header of column %d; rename that one",
			quote(name), found[0]+1)}
	case len(found) > 1:
		return 0, &lineError{line: l.headerLine, cause: fmt.Errorf("%s is the header of both column %d and column %d, so name the one you mean by its number; the header has %s",
			quote(name), found[0]+1, found[1]+1, list(l.header))}
	}
	return found[0], nil
}

// unit matches the end of a header such as "Time (s)" or "T1 [°C]".
var unit = regexp.MustCompile(`\s*[(\[][^)\]]*[)\]]$`)

// matches returns the columns that have a name, or else those that have it before a unit.
func matches(header []string, name string) []int {
	tidy := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	name = tidy(name)
	var whole, beforeUnit []int
	for i, cell := range header {
		cell = tidy(cell)
		if strings.EqualFold(cell, name) {
			whole = append(whole, i)
		} else if strings.ContainsAny(cell, ")]") && strings.EqualFold(unit.ReplaceAllString(cell, ""), name) {
			beforeUnit = append(beforeUnit, i)
		}
	}
	if whole == nil {
		return beforeUnit
	}
	return whole
}

// label names a column for a message.
func (l *layout) label(at int) string {
	if at >= len(l.header) || l.header[at] == "" {
		return strconv.Itoa(at + 1)
	}
	return fmt.Sprintf("%d (%s)", at+1, quote(l.header[at]))
}

// list prints a header for a message.
func list(header []string) string {
	const longest = 50 // cells
	var quoted []string
	for i, cell := range filled(header) {
		if i == longest {
			quoted = append(quoted, "…")
			break
		}
		quoted = append(quoted, quote(cell))
	}
	return strings.Join(quoted, ", ")
}
