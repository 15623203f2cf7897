package logfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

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
