package realization

import (
	"math"
	"slices"
)

// leastCover returns numbers byRow and byCol, none negative, with byRow[i] + byCol[j] ≥ need[i][j] and
// the least sum. need has entries, and none is negative.
//
// It is the Hungarian method (Kuhn, 1955). The least sum is the greatest that a choice of entries in
// distinct rows and columns can have, and is reached once each row is matched to a column at which the
// inequality is tight. Each row in turn grows a tree of tight pairs. The rows of the tree give way to its
// columns until another column is tight, which joins it, and a column without a match ends the search.
// Some column is never raised from 0, so no row falls below 0.
func leastCover(need [][]int) (byRow, byCol []int) {
	rows, cols := len(need), len(need[0])
	if rows > cols {
		byCol, byRow = leastCover(transposed(need))
		return byRow, byCol
	}
	const none = -1
	byRow, byCol = make([]int, rows), make([]int, cols)
	match := slices.Repeat([]int{none}, cols) // the row of each column
	for root := range rows {
		byRow[root] = slices.Max(need[root])
		gap := slices.Repeat([]int{math.MaxInt}, cols) // the least excess of each column over the tree's rows
		from := make([]int, cols)                      // the column whose row has that excess; none for the root
		inTree := make([]bool, cols)
		row, col := root, none
		for row != none { // each round adds a column to the tree
			next := none
			for j := range cols {
				if inTree[j] {
					continue
				}
				if excess := byRow[row] + byCol[j] - need[row][j]; excess < gap[j] {
					gap[j], from[j] = excess, col
				}
				if next == none || gap[j] < gap[next] {
					next = j
				}
			}
			step := gap[next]
			byRow[root] -= step
			for j := range cols {
				if inTree[j] {
					byRow[match[j]] -= step
					byCol[j] += step
				} else {
					gap[j] -= step
				}
			}
			inTree[next], row, col = true, match[next], next
		}
		for ; from[col] != none; col = from[col] {
			match[col] = match[from[col]]
		}
		match[col] = root
	}
	return byRow, byCol
}

func transposed[T any](rows [][]T) [][]T {
	cols := make([][]T, len(rows[0]))
	for _, row := range rows {
		for j, x := range row {
			cols[j] = append(cols[j], x)
		}
	}
	return cols
}
