package matrix

import (
	"fmt"
	"slices"

	"github.com/bezout/bezout/internal/text/layout"
)

// A grid is the shape and the entries of a matrix, row by row.
type grid[T any] struct {
	rows, cols int
	entries    []T
}

func fill[T any](rows, cols int, entry func(i, j int) T) grid[T] {
	if rows < 0 || cols < 0 {
		panic(fmt.Sprintf("matrix: a size of %d×%d", rows, cols))
	}
	g := grid[T]{rows, cols, make([]T, 0, rows*cols)}
	for i := range rows {
		for j := range cols {
			g.entries = append(g.entries, entry(i, j))
		}
	}
	return g
}

// fromRows converts the entries of rows, which must have one length.
func fromRows[From, T any](rows [][]From, convert func(From) (T, error)) (grid[T], error) {
	g := grid[T]{rows: len(rows)}
	for i, row := range rows {
		g.cols = len(rows[0])
		if len(row) != g.cols {
			return grid[T]{}, fmt.Errorf("matrix: row %d has length %d, but row 0 has length %d", i, len(row), g.cols)
		}
		for j, from := range row {
			x, err := convert(from)
			if err != nil {
				return grid[T]{}, fmt.Errorf("matrix: entry (%d, %d): %w", i, j, err)
			}
			g.entries = append(g.entries, x)
		}
	}
	return g, nil
}

func (g grid[T]) size() string { return fmt.Sprintf("%d×%d", g.rows, g.cols) }

func (g grid[T]) row(i int) []T { return g.entries[i*g.cols : (i+1)*g.cols] }

// byRows lists the rows, in g's storage.
func (g grid[T]) byRows() [][]T {
	rows := make([][]T, g.rows)
	for i := range rows {
		rows[i] = slices.Clip(g.row(i))
	}
	return rows
}

func (g grid[T]) at(i, j int) T {
	if i < 0 || i >= g.rows || j < 0 || j >= g.cols {
		panic(fmt.Sprintf("matrix: no entry (%d, %d) in a %s matrix", i, j, g.size()))
	}
	return g.entries[i*g.cols+j]
}

func (g grid[T]) transpose() grid[T] {
	return fill(g.cols, g.rows, func(i, j int) T { return g.at(j, i) })
}

func (g grid[T]) each(op func(x T) T) grid[T] { return convert(g, op) }

func (g grid[T]) zip(h grid[T], op func(x, y T) T) grid[T] {
	if g.rows != h.rows || g.cols != h.cols {
		panic(fmt.Sprintf("matrix: the sizes %s and %s differ", g.size(), h.size()))
	}
	return fill(g.rows, g.cols, func(i, j int) T { return op(g.at(i, j), h.at(i, j)) })
}

func (g grid[T]) mustMultiply(h grid[T]) {
	if g.cols != h.rows {
		panic(fmt.Sprintf("matrix: cannot multiply %s by %s", g.size(), h.size()))
	}
}

// square returns an error unless g has what only a square matrix has.
func (g grid[T]) square(what string) error {
	if g.rows != g.cols {
		return fmt.Errorf("matrix: a %s matrix is not square, and has no %s", g.size(), what)
	}
	return nil
}

func (g grid[T]) equal(h grid[T], same func(x, y T) bool) bool {
	if g.rows != h.rows || g.cols != h.cols {
		return false
	}
	for i, x := range g.entries {
		if !same(x, h.entries[i]) {
			return false
		}
	}
	return true
}

// text writes g on one line, or aligned with a line to a row.
func (g grid[T]) text(aligned bool, entry func(T) string) string {
	switch {
	case g.rows == 0 && g.cols == 0:
		return "[]"
	case len(g.entries) == 0:
		return fmt.Sprintf("zeros(%d, %d)", g.rows, g.cols)
	}
	cells := make([][]string, g.rows)
	for i := range cells {
		for _, x := range g.row(i) {
			cells[i] = append(cells[i], entry(x))
		}
	}
	return layout.Matrix(cells, aligned)
}

func convert[From, To any](g grid[From], op func(x From) To) grid[To] {
	return fill(g.rows, g.cols, func(i, j int) To { return op(g.at(i, j)) })
}

// mul takes the zero value of T for 0.
func (g grid[T]) mul(h grid[T], add, mul func(x, y T) T) grid[T] {
	g.mustMultiply(h)
	return fill(g.rows, h.cols, func(i, j int) (sum T) {
		for k, x := range g.row(i) {
			sum = add(sum, mul(x, h.at(k, j)))
		}
		return sum
	})
}

func (g grid[T]) slice(i, k, j, l int) grid[T] {
	if i < 0 || j < 0 || k > g.rows || l > g.cols {
		panic(fmt.Sprintf("matrix: no rows %d to %d and columns %d to %d in a %s matrix", i, k, j, l, g.size()))
	}
	return fill(k-i, l-j, func(row, col int) T { return g.at(i+row, j+col) })
}

func (g grid[T]) above(h grid[T]) grid[T] {
	if g.cols != h.cols {
		panic(fmt.Sprintf("matrix: cannot join sides of lengths %d and %d", g.cols, h.cols))
	}
	return grid[T]{g.rows + h.rows, g.cols, slices.Concat(g.entries, h.entries)}
}
