package logfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// The layout is found from so many rows at the start of the file, within so many bytes.
const (
	sampleRows  = 500
	sampleBytes = 2 * maxLine
)

// separators are in the order of preference: one that comes later may well occur within the cells of an earlier one.
const separators = "\t;|, "

var errNoRows = errors.New("the file has no rows of numbers in two or more columns, separated by commas, semicolons, tabs or spaces")

// A record is a row or a comment near the start of the file.
type record struct {
	line   int
	text   string   // all its lines
	cells  []string // none for a comment
	values int      // how many of them are numbers or stamps
	from   lines    // the file from here on
	after  lines
}

func (r record) cell(i int) string {
	if i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

// sample returns the first records, without the blank ones.
func sample(file lines, d dialect) []record {
	var records []record
	size := len(file.rest)
	for rows := 0; rows < sampleRows && file.rest != "" && size-len(file.rest) < sampleBytes; {
		from := file
		cells, line, err := file.row(nil, d)
		text := strings.TrimRight(from.rest[:len(from.rest)-len(file.rest)], "\r\n")
		if err != nil { // if this is a row, it is reported when the rows are read
			cells, _ = d.split(nil, strings.ReplaceAll(text, `"`, ""))
		}
		if len(cells) != 0 {
			rows++
		}
		if len(cells) != 0 || isComment(text) {
			records = append(records, record{line, text, cells, countValues(cells), from, file})
		}
	}
	return records
}

// isValue reports whether a cell looks like a number, even one that is not finite, or like a stamp.
func isValue(cell string) bool {
	_, _, ok := scanNumber(cell)
	return ok || looksLikeStamp(cell) || notFinite.MatchString(cell)
}

func countValues(cells []string) int {
	n := 0
	for _, cell := range cells {
		if isValue(cell) {
			n++
		}
	}
	return n
}

// separatorLine matches Excel's way to name the separator.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([\t ,;:|])"?[\t ;,]*\r?\n`)

// hasDecimalCommas reports whether a row is like "1,5 2,5": values between blanks, which account for all its commas.
func hasDecimalCommas(r record) bool {
	cells, err := dialect{separator: ' '}.split(nil, r.text)
	isStray := func(cell string) bool { return strings.Contains(cell, ",") && !isValue(cell) }
	return err == nil && countValues(cells) >= 2 && !slices.ContainsFunc(cells, isStray)
}

// findDialect returns the first separator that gives at least half as many rows of values as any does, and the sample by it.
func findDialect(text string) (dialect, []record, error) {
	file, candidates := lines{rest: text}, separators
	if named := separatorLine.FindStringSubmatch(text); named != nil {
		file.next()
		candidates = named[1]
	}
	samples := make([][]record, len(candidates))
	for i := range samples {
		samples[i] = sample(file, dialect{separator: candidates[i]})
	}
	// A sound row has two values. Rows with one are sought only so that the error can name the cell that lacks the other.
	for _, least := range []int{2, 1} {
		rows := make([]int, len(candidates))
		for i, records := range samples {
			for _, r := range records {
				isSplit := candidates[i] == ',' && hasDecimalCommas(r)
				if len(r.cells) >= 2 && r.values >= least && !isSplit {
					rows[i]++
				}
			}
		}
		most := slices.Max(rows)
		if most > 0 {
			i := slices.IndexFunc(rows, func(n int) bool { return 2*n >= most })
			return dialect{separator: candidates[i]}, samples[i], nil
		}
	}
	if len(text) > sampleBytes || len(samples[0]) >= sampleRows {
		return dialect{}, nil, fmt.Errorf("%w, within its first %d rows and %d MiB", errNoRows, sampleRows, sampleBytes>>20)
	}
	return dialect{}, nil, errNoRows
}

// firstTypical returns the index of the first row of the commonest shape, which is its width and the places of its values.
// At a tie the shape with more values wins, and then the later one, since titles come first.
func firstTypical(records []record) int {
	type tally struct{ first, rows int }
	shapes := map[string]*tally{}
	var best *tally
	for i, r := range records {
		if r.values == 0 || len(r.cells) < 2 {
			continue
		}
		shape := make([]byte, len(r.cells))
		for j, cell := range r.cells {
			if isValue(cell) {
				shape[j] = 1
			}
		}
		t := shapes[string(shape)]
		if t == nil {
			t = &tally{first: i}
			shapes[string(shape)] = t
		}
		t.rows++
		if best == nil || outweighs(r, t.rows, records[best.first], best.rows) {
			best = t
		}
	}
	return best.first
}

// outweighs reports whether m rows like a are more typical than n earlier ones like b. However many lines there are with
// one value, such as "Gain,2", they are settings and not rows.
func outweighs(a record, m int, b record, n int) bool {
	if (a.values == 1) != (b.values == 1) {
		return b.values == 1
	}
	return m > n || m == n && a.values >= b.values
}
