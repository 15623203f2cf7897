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
		l.underTitles(above)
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
func (l *layout) underTitles(above []record) {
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
	if fits {
		l.adopt(above[at], header)
	}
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

// bestHeader returns the record most like a header, its cells, and whether they fit the rows. Having the names counts
// most, then fitting, then being no comment. Of equals, the lowest is taken if it has names, and else the first of the
// last block of lines, which has the units under it.
func (l *layout) bestHeader(above []record, names []string) (at int, header []string, fits bool) {
	at = -1
	var best []int
	for i, r := range above {
		for _, cells := range l.readings(r) {
			fitted, ok := l.fit(cells)
			found := countFound(fitted, names)
			rank := []int{found, count(ok), count(r.cells != nil), count(r.values == 0)}
			order := slices.Compare(rank, best)
			isUnderEqual := at >= 0 && found == 0 && r.line == above[at].line+1
			if order > 0 || order == 0 && i != at && !isUnderEqual {
				at, header, fits, best = i, fitted, ok, rank
			}
		}
	}
	return at, header, fits
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func countFound(header, names []string) int {
	n := 0
	for _, name := range names {
		n += count(len(matches(header, name)) > 0)
	}
	return n
}

var (
	wideGap      = regexp.MustCompile(`\s{2,}|\t`)
	wordWithUnit = regexp.MustCompile(`\S+( [(\[][^)\]]*[)\]])?`)
)

// readings returns the ways in which a record could be a header.
func (l *layout) readings(r record) [][]string {
	var all [][]string
	add := func(text string, separator byte) {
		if cells, err := (dialect{separator: separator}).split(nil, text); err == nil {
			all = append(all, cells)
		}
	}
	text := strings.TrimSpace(r.text)
	if r.cells != nil {
		all = append(all, r.cells)
	} else {
		text = strings.TrimLeft(text, "#%/ ")
		add(text, l.separator)
		add(r.text, l.separator) // the first column may be called #
		// NumPy writes the header as it is given, whatever separates the numbers.
		for _, separator := range []byte(separators) {
			add(text, separator)
		}
	}
	if l.separator == ' ' {
		all = append(all, wideGap.Split(text, -1), wordWithUnit.FindAllString(text, -1))
	}
	return all
}

// fit reports whether a header has a cell for each column, and adds one for an index that has none.
func (l *layout) fit(header []string) ([]string, bool) {
	row := l.typical.cells
	switch {
	case len(filled(header)) <= len(row) && len(header) >= len(filled(row)), l.namesDateApart(header):
		return header, true
	case len(header) == len(row)-1 && l.isIndexed():
		return append([]string{""}, header...), true
	}
	return header, false
}

// apart returns the cells of the typical row, with a date and its clock time as two.
func (l *layout) apart() []string {
	cells, _ := dialect{l.separator, true}.split(nil, l.typical.text) // a bad quote is reported when the rows are read
	return cells
}

func (l *layout) namesDateApart(header []string) bool {
	return l.separator == ' ' && len(header) > len(l.typical.cells) && len(header) == len(l.apart())
}

// isIndexed reports whether the first column holds the names of the rows, as R writes them: in quotes where the
// numbers are not, or between blanks and counting up from 0 or 1.
func (l *layout) isIndexed() bool {
	text := strings.TrimSpace(l.typical.text)
	if strings.HasPrefix(text, `"`) && strings.Count(text, `"`) < 2*len(l.typical.cells) && !strings.Contains(l.typical.cells[0], ",") {
		return true
	}
	next, err := strconv.Atoi(l.typical.cells[0])
	if err != nil || next != 0 && next != 1 || l.separator != ' ' && l.separator != '\t' {
		return false
	}
	for _, r := range l.records {
		if r.line < l.typical.line || r.cells == nil {
			continue
		}
		if r.cells[0] != strconv.Itoa(next) {
			return false
		}
		next++
	}
	return true
}

func (l *layout) adopt(r record, header []string) {
	l.header, l.headerLine = header, r.line
	if l.namesDateApart(header) {
		l.typical.cells, l.dateApart = l.apart(), true
	}
}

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
	case at >= 0 && (len(found) == 0 || slices.Contains(found, at) || isNumbering(l.header)):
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
