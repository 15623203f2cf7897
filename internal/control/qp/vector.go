package qp

import "math"

// The conversions to float64 in this package keep the compiler from fusing a product with a sum.

// dot returns the product of a with the start of b. It keeps two sums, so that additions overlap.
func dot(a, b []float64) float64 {
	b = b[:len(a)]
	var even, odd float64
	i := 1
	for ; i < len(a); i += 2 {
		even += float64(a[i-1] * b[i-1])
		odd += float64(a[i] * b[i])
	}
	if i == len(a) {
		even += float64(a[i-1] * b[i-1])
	}
	return even + odd
}

// addTimes adds c x to y.
func addTimes(y []float64, c float64, x []float64) {
	x = x[:len(y)]
	for i := range y {
		y[i] += float64(c * x[i])
	}
}

// largest returns the greatest magnitude in x, passing over NaN.
func largest(x []float64) float64 {
	most := 0.0
	for _, v := range x {
		if math.Abs(v) > most {
			most = math.Abs(v)
		}
	}
	return most
}

// greater is max, except that it passes over a b that is NaN, as C's comparison does.
func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// rowOf returns row i of a matrix that is stored by rows of n entries.
func rowOf(matrix []float64, i, n int) []float64 { return matrix[i*n : i*n+n] }
