package logfile

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

// The layout of a stamp, for package time, is a date, a time of day and a zone. A fraction may always follow the seconds.
var (
	dateLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "20060102", "2.1.2006", "2/1/2006", "1/2/2006", "2-1-2006", "1-2-2006",
		"2.1.06", "06.1.2", "2/1/06", "1/2/06", "06/1/2", "2-1-06", "1-2-06", "06-1-2",
		"2-Jan-2006", "2 Jan 2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006", "Jan 2 2006", "2-Jan-06",
	}
	dayLayouts = []string{
		"T15:04:05", " 15:04:05", "T15:04", " 15:04", " 3:04:05 PM", " 3:04:05PM", " 3:04 PM", ", 15:04:05", ", 3:04:05 PM", "_15:04:05", "T150405", "",
	}
	zoneLayouts = []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT", " Z0700 MST"}
)

var (
	datePattern  = regexp.MustCompile(`^(?i)(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d{8}T\d{6}|\d\d?[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d\d?,? \d{4})`)
	stampPattern = regexp.MustCompile(datePattern.String() + `([.,]\d+)?([-+Z][\d:]*|,?[T_ ]\d\d?:\d\d[^,;\t|]*([.,]\d+[-+Z:\d]*)?)?$`)
	clockPattern = regexp.MustCompile(`^(?i)\d+:\d\d(:\d\d)?([.,]\d+)?( ?[AP]M)?$`)
)

func looksLikeStamp(cell string) bool {
	return strings.ContainsAny(cell, "0123456789") && (clockPattern.MatchString(cell) || stampPattern.MatchString(cell))
}

// continuesStamp reports whether a cell is the rest of the stamp that the one before it starts.
func continuesStamp(before, cell string) bool {
	if len(cell) == 2 {
		return (strings.EqualFold(cell, "AM") || strings.EqualFold(cell, "PM")) && strings.Contains(before, ":")
	}
	hasHour := len(cell) > 3 && isDigit(cell[0]) && (cell[1] == ':' || cell[2] == ':')
	return hasHour && !strings.Contains(before, ":") && datePattern.MatchString(before)
}

// A clock turns the stamps of a column, in their order, into seconds from the first.
type clock struct {
	date   string // the layout of the date, or empty for clock times alone
	layout string // the whole layout of the last stamp
	zoned  bool   // the stamps have a zone

	started     bool
	first, last time.Time
	midnights   int   // how many the clock times have passed
	newDay      place // the first stamp on another day than the first
}

// clocksFor returns a clock for each way to read a column that has this cell, and none if it is no stamp.
func clocksFor(cell string) []*clock {
	if _, _, isNumber := scanNumber(cell); isNumber || !looksLikeStamp(cell) {
		return nil
	}
	if clockPattern.MatchString(cell) {
		return []*clock{{}}
	}
	var clocks []*clock
	for _, date := range dateLayouts {
		if _, _, ok := (&clock{date: date}).findLayout(strings.ToUpper(cell)); ok {
			clocks = append(clocks, &clock{date: date})
		}
	}
	if clocks == nil { // any will do to report the cell
		return []*clock{{date: dateLayouts[0]}}
	}
	return clocks
}

// findLayout reads a stamp by the first layout with c's date that fits, and keeps that for the next.
func (c *clock) findLayout(stamp string) (t time.Time, zoned, ok bool) {
	for _, day := range dayLayouts {
		for _, zone := range zoneLayouts {
			t, err := time.ParseInLocation(c.date+day+zone, stamp, time.UTC)
			if err == nil {
				c.layout = c.date + day + zone
				return t, zone != "", true
			}
		}
	}
	return time.Time{}, false, false
}

func (c *clock) seconds(cell place) (float64, error) {
	read := c.readDated
	if c.date == "" {
		read = c.readClock
	}
	t, err := read(cell.text)
	if err != nil {
		return 0, err
	}
	if !c.started {
		c.first, c.started = t, true
	}
	c.last = t
	if c.newDay.line == 0 && (t.YearDay() != c.first.YearDay() || t.Year() != c.first.Year()) {
		c.newDay = cell
	}
	return secondsBetween(c.first, t), nil
}

// secondsBetween returns the float64 nearest to the exact difference, if that is not negative.
func secondsBetween(from, to time.Time) float64 {
	const exact = 1 << 53 // nanoseconds, or 104 days
	elapsed := to.Sub(from)
	if elapsed < exact {
		return float64(elapsed) / 1e9
	}
	to = to.Add(-time.Duration(from.Nanosecond()))
	return parseLong(fmt.Sprintf("%d.%09d", to.Unix()-from.Unix(), to.Nanosecond()), '.')
}

func (c *clock) readDated(cell string) (time.Time, error) {
	stamp := strings.ToUpper(cell)
	t, err := time.ParseInLocation(c.layout, stamp, time.UTC)
	if err == nil {
		return t, nil
	}
	t, zoned, ok := c.findLayout(stamp)
	if !ok {
		return t, fmt.Errorf("%s is not a date and time, or not in the form of the other rows; 2024-12-31 23:59:58.5 is one", quote(cell))
	}
	if c.started && zoned != c.zoned {
		return t, fmt.Errorf("%s cannot be compared with the stamps above it, since only some have a time zone", quote(cell))
	}
	c.zoned = zoned
	return t, nil
}

// overMidnight is the longest step across midnight. A clock that seems to take a longer one has gone back.
const overMidnight = 6 * time.Hour

func (c *clock) readClock(cell string) (time.Time, error) {
	const day = 24 * time.Hour
	sinceMidnight, err := parseClock(cell)
	if err != nil {
		return time.Time{}, err
	}
	t := time.Time{}.AddDate(0, 0, c.midnights).Add(sinceMidnight)
	step := t.Sub(c.last)
	switch {
	case !c.started || sinceMidnight >= day: // the hours of a stopwatch go on past 24
	case -day <= step && step <= overMidnight-day:
		c.midnights++
		t = t.Add(day)
	case step >= day-overMidnight:
		return t, fmt.Errorf("%s is ambiguous: the time either goes back over midnight, or leaps by %v; add the date", quote(cell), step)
	}
	return t, nil
}

// parseClock reads h:mm:ss, with any hour, or mm:ss.f as a spreadsheet shows it, or a time with AM or PM.
func parseClock(cell string) (time.Duration, error) {
	stamp := strings.ToUpper(cell)
	layout, hours := "04:05", 0
	switch {
	case strings.HasSuffix(stamp, "M"):
		stamp = strings.Replace(stamp, " ", "", 1)
		layout = "3:04:05PM"
		if strings.Count(stamp, ":") == 1 {
			layout = "3:04PM"
		}
	case strings.Count(stamp, ":") == 2:
		const mostDigits = 5 // of the hours; the rest then fails to parse
		for i := 0; i < mostDigits && isDigit(stamp[0]); i++ {
			hours, stamp = 10*hours+int(stamp[0]-'0'), stamp[1:]
		}
		layout = ":04:05"
	case !strings.ContainsAny(stamp, ".,") && clockPattern.MatchString(stamp):
		return 0, fmt.Errorf("%s is ambiguous: it could be hours and minutes, or minutes and seconds; write times as 23:59:58", quote(cell))
	default:
		if strings.IndexByte(stamp, ':') == 1 {
			stamp = "0" + stamp
		}
	}
	t, err := time.Parse(layout, stamp)
	if err != nil || !isDigit(cell[0]) {
		return 0, fmt.Errorf("%s is not a clock time such as 23:59:58.5", quote(cell))
	}
	midnight := time.Date(0, time.January, 1, 0, 0, 0, 0, time.UTC)
	return time.Duration(hours)*time.Hour + t.Sub(midnight), nil
}
