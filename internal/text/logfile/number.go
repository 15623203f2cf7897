package logfile

import (
	"fmt"
	"math"
	"math/bits"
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

// A uint64 holds every integer of wordDigits digits, and every power of five up to 5^wordPower.
const (
	wordDigits = 19
	wordPower  = 27
)

var (
	powersOfTen  = powers[float64](10, exactPower)
	powersOfFive = powers[uint64](5, wordPower)
)

func powers[T float64 | uint64](base T, last int) []T {
	all := []T{1}
	for i := range last {
		all = append(all, all[i]*base)
	}
	return all
}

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

func scanUngrouped(cell string) (float64, notation, bool) {
	x, n, size := scanPrefix(cell, true)
	return x, n, size > 0 && size == len(cell)
}

// scanPrefix reads a sign, digits with at most one mark, and an exponent. Its size is 0 if text starts with no number.
func scanPrefix(text string, allowComma bool) (x float64, n notation, size int) {
	start := 0
	if text != "" && (text[0] == '-' || text[0] == '+') {
		start++
	}
	mantissa, i := scanDigits(0, text, start) // used only if it has not overflowed
	whole, places := i-start, 0
	if i < len(text) && (text[i] == '.' || text[i] == ',' && allowComma) {
		n.mark = text[i]
		mantissa, i = scanDigits(mantissa, text, i+1)
		places = i - start - whole - 1
	}
	if whole+places == 0 || n.mark == ',' && (whole == 0 || places == 0) {
		return 0, n, 0
	}
	digits, power := whole+places, -places
	if digits > wordDigits {
		digits = len(strings.TrimLeft(text[start:i], "0.,")) // without the leading zeros, but perhaps with the mark
		digits -= count(digits > places && n.mark != 0)
	}
	if i < len(text) && (text[i] == 'e' || text[i] == 'E') {
		var exponent int
		exponent, i = scanExponent(text, i+1)
		if i == 0 {
			return 0, n, 0
		}
		power += exponent
	} else {
		n.doubtful = places == 3 && 1 <= whole && whole <= 3 && text[start] != '0'
	}

	isExact := digits <= exactDigits // then the one rounding gives the nearest float
	switch {
	case isExact && -exactPower <= power && power <= 0:
		x = float64(int64(mantissa)) / powersOfTen[-power]
	case isExact && 0 < power && power <= exactPower:
		x = float64(int64(mantissa)) * powersOfTen[power]
	case digits <= wordDigits && -wordPower <= power && power <= 0:
		x = divide(mantissa, -power)
	default:
		return parseLong(text[:i], n.mark), n, i
	}
	if text[0] == '-' {
		x = -x
	}
	return x, n, i
}

// scanDigits appends the digits from text[i] on to m, and returns where they end.
func scanDigits(m uint64, text string, i int) (uint64, int) {
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		m = 10*m + uint64(text[i]-'0')
	}
	return m, i
}

// scanExponent reads a signed integer from text[i] on, and returns where it ends, or 0 if there is none.
func scanExponent(text string, i int) (exponent, end int) {
	sign := 1
	if i < len(text) && (text[i] == '-' || text[i] == '+') {
		sign -= 2 * count(text[i] == '-')
		i++
	}
	const mostDigits = 9 // so that it fits an int
	e, end := scanDigits(0, text, i)
	if end == i || end-i > mostDigits {
		return 0, 0
	}
	return sign * int(e), end
}

// divide returns the float64 nearest to m/10^p, for p ≤ wordPower. Programs print 17 to 19 digits, so it is much used.
//
// That is m/5^p times a power of two. With m and 5^p shifted to fill a word, their quotient is found to at least 63
// bits. A remainder sets its last bit, which is far below the 53 that are kept, and so only breaks what looked like a tie.
func divide(m uint64, p int) float64 {
	if m == 0 {
		return 0
	}
	mShift, fiveShift := bits.LeadingZeros64(m), bits.LeadingZeros64(powersOfFive[p])
	m <<= mShift
	quotient, remainder := bits.Div64(m>>1, m<<63, powersOfFive[p]<<fiveShift)
	if remainder != 0 {
		quotient |= 1
	}
	const bias, fractionBits = 1023, 52 // of a float64
	powerOfTwo := math.Float64frombits(uint64(bias+fiveShift-mShift-63-p) << fractionBits)
	return float64(quotient) * powerOfTwo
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
