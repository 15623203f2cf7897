package identify

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/bezout/bezout/internal/text/logfile"
)

// Columns are named by their headers, in any letter case, or by numbers from 1. Time may be empty.
//
// A unit in brackets may be left out: "Time" finds "Time (s)", unless another column is called just that.
type Columns struct{ Time, Input, Output string }

// ReadCSV gives clock and ISO times as seconds from the first. An empty, NaN or unreadable cell in one of the columns is
// an error that names its line.
//
// It reads a log as it was saved:
//
//   - Cells are separated by commas, semicolons, tabs, bars or runs of spaces, or as Excel's "sep=" line says. They may be
//     quoted or padded, and a row may end in a separator. Numbers have a decimal point or a decimal comma.
//   - The text is UTF-8, UTF-16 or Windows-1252, with any line ends.
//   - Titles may stand above the header, and units below it. The header may be a comment, or absent. Blank rows, and
//     comments that start with #, % or //, may stand anywhere. Columns that are not named may hold anything.
//   - A time is a number; a clock time such as 23:59:58.5, which may pass midnight; or a date and time such as
//     2024-12-31T23:59:58.5+01:00 or 31.12.2024 23:59:58. Stamps are read to the nanosecond. Between spaces, a date and
//     its time are one column, unless the header has a name for each.
//
// A time that is a number is kept as it is, whatever unit its header names, and the Period and a model's lags are in that
// unit. Excel's serial dates, such as 45657.5, are numbers of days: format the column as a date and time before saving.
//
// Rows are kept as they are, with their jitter, repeated stamps and gaps. Period is the median of the steps that are not
// 0, and the lower of two middle ones, as a short decimal: 0.1, not 0.09999999999999964. It is nil without a Time, and
// if most steps are 0, since such a clock is too coarse to show the period.
//
// What is broken or ambiguous is an error with the line, the column and the cause: a ragged row, a time that goes back,
// a header that is missing or occurs twice, a time such as 12:30, or dates such as 01/02/2024 where the order of day and
// month matters and no row settles it. The mark in 1,234 or 1.234 is taken as decimal only if the other numbers show that
// it is, or show nothing and it is the usual one: a comma between semicolons, and else a point.
//
// A file may have 256 MiB and ten million lines, of 1 MiB each. Its rows must start within the first 500 lines that are
// not comments or blank, and the first 2 MiB.
func ReadCSV(r io.Reader, c Columns) (Data, error) {
	if r == nil {
		return Data{}, errors.New("identify: the reader is nil")
	}
	if strings.TrimSpace(c.Input) == "" || strings.TrimSpace(c.Output) == "" {
		return Data{}, errors.New("identify: Columns needs an Input and an Output, each a header or a number from 1")
	}
	names := []string{c.Input, c.Output}
	timed := strings.TrimSpace(c.Time) != ""
	if timed {
		names = []string{c.Time, c.Input, c.Output}
	}
	columns, err := logfile.Read(r, names, timed)
	if err != nil {
		return Data{}, fmt.Errorf("identify: %w", err)
	}
	if !timed {
		return Data{U: columns[0], Y: columns[1]}, nil
	}
	return Data{Time: columns[0], U: columns[1], Y: columns[2], Period: medianStep(columns[0])}, nil
}
