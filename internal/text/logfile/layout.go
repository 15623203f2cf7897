package logfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A layout says where the values are.
type layout struct {
	dialect
	records    []record // the sample
	typical    record   // the first row of the commonest shape
	header     []string // nil if there is none
	headerLine int
	columns    []int // those asked for, from 0
	body       lines // the file from its first row on
}

func findLayout(text string, names []string) (*layout, error) {
	d, records, err := findDialect(text)
	if err != nil {
		return nil, err
	}
	first := firstTypical(records)
	l := &layout{dialect: d, records: records, typical: records[first]}
	above := records[:first]
	headers := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return l.numbered(name) >= 0 })
	if len(headers) > 0 {
		err = l.underHeader(above, headers)
	} else {
		err = l.underTitles(above)
	}
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		at, err := l.column(name)
		if err != nil {
			return nil, err
		}
		if i := slices.Index(l.columns, at); i >= 0 {
			return nil, fmt.Errorf("%s and %s are both column %s; name a different column for each", quote(names[i]), quote(name), l.label(at))
		}
		l.columns = append(l.columns, at)
	}
	return l, nil
}

// underHeader finds the header that has these names. The rows start after it and its units.
func (l *layout) underHeader(above []record, names []string) error {
	at, header, fits := l.bestHeader(above, names)
	missing := slices.IndexFunc(names, func(name string) bool { return len(matches(header, name)) == 0 })
	switch {
	case at < 0 || missing >= 0 && !fits && countFound(header, names) == 0:
		return fmt.Errorf("there is no column %s: the file has no header for its %d columns above line %d, so name them by their numbers from 1",
			quote(names[0]), len(l.typical.cells), l.typical.line)
	case missing >= 0:
		return &lineError{line: above[at].line, cause: fmt.Errorf("there is no column %s; the header has %s", quote(names[missing]), list(header))}
	case !fits:
		return &lineError{line: l.typical.line, cause: fmt.Errorf("the row has %d cells, but the header on line %d has %d: %s",
			len(l.typical.cells), above[at].line, len(filled(header)), list(header))}
	}
	l.adopt(above[at], header)
	l.body = above[at].after
	const mostUnitRows = 3 // some loggers add a description, or how the value was formed
	unitRows := 0
	for _, r := range above[at+1:] {
		if r.cells == nil {
			continue
		}
		if unitRows == mostUnitRows || !isWords(r) {
			break
		}
		l.body = r.after
		unitRows++
	}
	return nil
}

// underTitles finds where the rows start if columns are named by number: as far up as lines look like rows, sound or not.
func (l *layout) underTitles(above []record) error {
	start := len(above)
	l.body = l.typical.from
	for i, r := range slices.Backward(above) {
		if r.cells == nil {
			continue
		}
		if isWords(r) || l.isSetting(r) || isNumbering(r.cells) {
			break
		}
		start, l.body = i, r.from
	}
	at, header, fits := l.bestHeader(above[:start], nil)
	// With no name to know it by, a title could pass for the header, and must then not move any column.
	isDate := func(cell string) bool { return strings.HasPrefix(strings.ToLower(cell), "dat") }
	if fits && countValues(header) == 0 && (!l.namesDateApart(header) || slices.ContainsFunc(header, isDate)) {
		l.adopt(above[at], header)
	}
	if !fits && start > 0 && l.splitsDecimals(above[start-1]) {
		return &lineError{line: l.typical.line, cause: fmt.Errorf("the row has %d cells, but line %d has %d: if that is the header, "+
			"decimal commas need quotes or semicolons between them; if it is a title, start it with #",
			len(l.typical.cells), above[start-1].line, len(above[start-1].cells))}
	}
	return nil
}

// splitsDecimals reports whether the rows could be those of this header, with commas both in and between their numbers.
func (l *layout) splitsDecimals(header record) bool {
	names, row := len(filled(header.cells)), filled(l.typical.cells)
	areIntegers := !strings.ContainsAny(l.typical.text, `." `)
	return l.separator == ',' && areIntegers && header.values == 0 && header.line == l.typical.line-1 &&
		!strings.Contains(header.text, ", ") && 2 <= names && names < len(row) && len(row) <= 2*names
}

// isSetting reports whether a record is a title with a value in it, such as "Gain,2": it starts with a word where the rows
// have a value, and has not the cells of a row.
func (l *layout) isSetting(r record) bool {
	return r.cells[0] != "" && !isValue(r.cells[0]) && isValue(l.typical.cells[0]) && len(filled(r.cells)) != len(filled(l.typical.cells))
}

// brokenValue matches what was meant for a value: a sign that one is missing, or digits that do not start a unit such as 1/s.
var brokenValue = regexp.MustCompile(`^(?i)(#?n/?a|null|none|#[a-z/0]+[!?]|[-+]?[\d.,]+[a-z%]?[\d.,]*)$`)

// isWords reports whether a record is a title, a header or units, and not a row, however broken.
func isWords(r record) bool {
	return r.values == 0 && !slices.ContainsFunc(r.cells, brokenValue.MatchString)
}

// isNumbering reports whether cells are ",0,1,2", the header that pandas gives to columns without names.
func isNumbering(cells []string) bool {
	for i, cell := range cells[1:] {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return cells[0] == "" && len(cells) > 2
}
