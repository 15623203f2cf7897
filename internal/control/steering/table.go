package steering

import "math/cmplx"

// A table is a small complex matrix. gonum's have no arithmetic, and its BLAS is slow at these sizes.
type table struct {
	rows, cols int
	entries    []complex128
}

func newTable(rows, cols int) table { return table{rows, cols, make([]complex128, rows*cols)} }

func newTables(count, rows, cols int) []table {
	all := make([]table, count)
	for i := range all {
		all[i] = newTable(rows, cols)
	}
	return all
}

func (t table) row(i int) []complex128 { return t.entries[i*t.cols : (i+1)*t.cols] }

// mul sets t = x y.
func (t table) mul(x, y table) {
	clear(t.entries)
	for i := range t.rows {
		row := t.row(i)
		for k, factor := range x.row(i) {
			for j, z := range y.row(k) {
				row[j] += factor * z
			}
		}
	}
}

// adjoint sets t to the conjugate transpose of x, and returns it.
func (t table) adjoint(x table) table {
	for i := range x.rows {
		for j, z := range x.row(i) {
			t.entries[j*t.cols+i] = cmplx.Conj(z)
		}
	}
	return t
}

func (t table) scale(by float64) {
	for i, z := range t.entries {
		t.entries[i] = complex(by*real(z), by*imag(z))
	}
}

func (t table) setIdentity() {
	clear(t.entries)
	for i := range t.rows {
		t.row(i)[i] = 1
	}
}

// columnNorm returns the length of column j.
func (t table) columnNorm(j int) (norm float64) {
	for i := range t.rows {
		norm = cmplx.Abs(complex(norm, cmplx.Abs(t.row(i)[j])))
	}
	return norm
}

// dot returns the real part of Σ conj(x) y.
func dot(x, y []complex128) (sum float64) {
	for i, z := range x {
		sum += real(z)*real(y[i]) + imag(z)*imag(y[i])
	}
	return sum
}
