package logfile

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A notation is what a number shows of how its file writes numbers.
type notation struct {
	mark     byte // the decimal mark, '.' or ',', or 0 if it shows none
	doubtful bool // the mark could as well separate thousands, as in 1,234
}

// A float64 holds every integer of exactDigits digits, and every power of ten up to 10^exactPower.
const (
	exactDigits = 15
	exactPower  = 22
)

// scanNumber returns the float64 nearest to a decimal, which is infinite if it is too large.
func scanNumber(cell string) (float64, notation, bool) {
	x, n, ok := scanUngrouped(cell)
	if ok || !strings.ContainsAny(cell, "0123456789") {
		return x, n, ok
	}
	cell = strings.ReplaceAll(cell, "−", "-")
	for _, g := range groupings {
		if g.pattern.MatchString(cell) {
			x, _, ok = scanUngrouped(g.remove.Replace(cell))
			return x, notation{mark: g.mark}, ok
		}
	}
	return scanUngrouped(cell)
}

// groupings are the ways to separate thousands that leave no doubt.
var groupings = []struct {
	pattern *regexp.Regexp
	remove  *strings.Replacer
	mark    byte
}{
	{regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(,\d{3}|\.\d+)$`), strings.NewReplacer(",", ""), '.'},
	{regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(\.\d{3}|,\d+)$`), strings.NewReplacer(".", ""), ','},
	{
		regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ '’\x{a0}\x{202f}]\d{3})+([.,]\d+)?$`),
		strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", ""), 0,
	},
}

// scanUngrouped reads a sign, digits with at most one mark, and an exponent.
func scanUngrouped(cell string) (x float64, n notation, ok bool) {
	i := 0
	if cell != "" && (cell[0] == '-' || cell[0] == '+') {
		i++
	}
	start := i
	var mantissa uint64 // used only if it has not overflowed
	for ; i < len(cell) && isDigit(cell[i]); i++ {
		mantissa = 10*mantissa + uint64(cell[i]-'0')
	}
	whole, places := i-start, 0
	if i < len(cell) && (cell[i] == '.' || cell[i] == ',') {
		n.mark = cell[i]
		for i++; i < len(cell) && isDigit(cell[i]); i++ {
			mantissa = 10*mantissa + uint64(cell[i]-'0')
			places++
		}
	}
	if whole+places == 0 || n.mark == ',' && (whole == 0 || places == 0) {
		return 0, n, false
	}
	exponent := 0
	if i < len(cell) {
		if cell[i] != 'e' && cell[i] != 'E' {
			return 0, n, false
		}
		e, err := strconv.ParseInt(cell[i+1:], 10, 16)
		if err != nil {
			return 0, n, false
		}
		exponent = int(e)
	}
	n.doubtful = places == 3 && 1 <= whole && whole <= 3 && cell[start] != '0' && i == len(cell)

	power := exponent - places
	if whole+places > exactDigits || power < -exactPower || power > exactPower {
		return parseLong(cell, n.mark), n, true
	}
	// Both operands are exact, so the one rounding gives the nearest float.
	x = float64(int64(mantissa))
	if power < 0 {
		x /= math.Pow10(-power)
	} else {
		x *= math.Pow10(power)
	}
	if cell[0] == '-' {
		x = -x
	}
	return x, n, true
}

// parseLong reads a well-formed number of any length. Its only error is of range, which shows as an infinity.
func parseLong(cell string, mark byte) float64 {
	if mark == ',' {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	x, _ := strconv.ParseFloat(cell, 64)
	return x
}

var notFinite = regexp.MustCompile(`^(?i)[-+]?(nan|inf|infinity|∞)$`)

// marks is what a column has shown of its decimal marks. Index 0 is for the point, and 1 for the comma.
type marks struct {
	sure     [2]bool
	doubtful [2]place // the first cell
}

func (m *marks) note(n notation, at place) {
	i := count(n.mark == ',')
	if n.mark != 0 && !n.doubtful {
		m.sure[i] = true
	} else if n.doubtful && m.doubtful[i].line == 0 {
		m.doubtful[i] = at
	}
}

// number reads a cell of the column. It takes a doubtful mark as decimal, which checkMarks must then confirm.
func (m *marks) number(cell place) (float64, error) {
	x, n, ok := scanNumber(cell.text)
	switch {
	case ok && !math.IsInf(x, 0):
		m.note(n, cell)
		return x, nil
	case ok || notFinite.MatchString(cell.text):
		return 0, fmt.Errorf("%s is not a finite number", quote(cell.text))
	}
	return 0, fmt.Errorf("%s is not a number", quote(cell.text))
}

// checkMarks returns an error unless every doubtful mark is the decimal one. The column decides that if it can, then the
// other columns, and last the separator: semicolons go with decimal commas, and the others with points.
func (l *layout) checkMarks(columns []marks) error {
	var file marks
	for _, m := range columns {
		file.sure = [2]bool{file.sure[0] || m.sure[0], file.sure[1] || m.sure[1]}
	}
	for _, r := range l.records {
		for _, cell := range r.cells {
			if _, n, ok := scanUngrouped(cell); ok && r.line >= l.typical.line {
				file.note(n, place{})
			}
		}
	}
	usual := [2]bool{l.separator != ';', l.separator == ';'}
	for i, m := range columns {
		sure := m.sure
		for _, next := range [...][2]bool{file.sure, usual} {
			if sure == [2]bool{} {
				sure = next
			}
		}
		for mark, cell := range m.doubtful {
			if cell.line != 0 && sure[1-mark] {
				return l.fault(cell.line, i, fmt.Errorf("%s is ambiguous: its %s could be the decimal mark or separate thousands; "+
					"save the file without thousands separators, or with other than three decimals", quote(cell.text), [...]string{"point", "comma"}[mark]))
			}
		}
	}
	return nil
}
