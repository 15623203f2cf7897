// Package panel multiplies a fixed float64 matrix by many vectors, for a controller's step.
//
// Rows are taken eight at a time, as a panel, which keeps only its columns that are not zero. Each
// entry of a product is summed from the first column to the last, and each term is rounded before
// it is added. So for a finite vector the result is that of the plain loop, bit for bit, on every
// processor and whether or not that loop skips zeros.
package panel

import "slices"

// height is the number of rows in a panel: two AVX registers.
const height = 8

// A Matrix is immutable.
type Matrix struct {
	rows, columns int
	counts        []int   // how many strips each panel has
	strips        []strip // of one panel after another
}

// A strip is one column of a panel. The assembly knows its layout.
type strip struct {
	entries [height]float64
	column  int
}

// New returns the matrix with these rows, which have equal lengths.
func New(rows [][]float64) *Matrix {
	m := &Matrix{rows: len(rows)}
	for panel := range slices.Chunk(rows, height) {
		m.columns = len(panel[0])
		before := len(m.strips)
		for j := range m.columns {
			s := strip{column: j}
			for i, row := range panel {
				s.entries[i] = row[j]
			}
			if s.entries != [height]float64{} {
				m.strips = append(m.strips, s)
			}
		}
		m.counts = append(m.counts, len(m.strips)-before)
	}
	return m
}

// Apply sets out to m x. The two must not overlap.
func (m *Matrix) Apply(out, x []float64) {
	multiply(out[:m.rows], x[:m.columns], m.counts, m.strips)
}

// multiplyGo is the kernel for any processor.
func multiplyGo(out, x []float64, counts []int, strips []strip) {
	for p, count := range counts {
		var s0, s1, s2, s3, s4, s5, s6, s7 float64
		for k := range strips[:count] {
			e, v := &strips[k].entries, x[strips[k].column]
			s0 += float64(e[0] * v)
			s1 += float64(e[1] * v)
			s2 += float64(e[2] * v)
			s3 += float64(e[3] * v)
			s4 += float64(e[4] * v)
			s5 += float64(e[5] * v)
			s6 += float64(e[6] * v)
			s7 += float64(e[7] * v)
		}
		strips = strips[count:]
		copy(out[p*height:], []float64{s0, s1, s2, s3, s4, s5, s6, s7})
	}
}
