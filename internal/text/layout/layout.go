// Package layout aligns tables of text.
package layout

import (
	"strings"
	"unicode/utf8"
)

// AlignRight pads the cells in place, so that each column has one width. Rows
// may differ in length.
func AlignRight(rows [][]string) {
	var widths []int
	for _, row := range rows {
		for j, cell := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		for j, cell := range row {
			row[j] = strings.Repeat(" ", widths[j]-utf8.RuneCountInString(cell)) + cell
		}
	}
}

// Matrix writes the cells between brackets: on one line, or with a line to a row, for which it pads them in place.
func Matrix(rows [][]string, aligned bool) string {
	between := "; "
	if aligned {
		AlignRight(rows)
		between = ";\n "
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = strings.Join(row, ", ")
	}
	return "[" + strings.Join(lines, between) + "]"
}
