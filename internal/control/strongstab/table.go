package strongstab

import (
	"math"
)

// The search uses only operations that IEEE 754 fixes, and every product goes
// through mul, so that it takes the same path on every machine.

// mul returns a b. The conversion keeps it from being fused with a sum.
func mul(a, b float64) float64 { return float64(a * b) }

// ln is the natural logarithm of x > 0, by the series of artanh.
func ln(x float64) float64 {
	m, e := math.Frexp(x)
	t, sum := (m-1)/(m+1), 0.0
	const lastPower = 29.0 // |t| ≤ 1/3, so the terms after it are below 2^-53
	for k := lastPower; k > 0; k -= 2 {
		sum = mul(sum, mul(t, t)) + 2/k
	}
	return mul(sum, t) + mul(float64(e), math.Ln2)
}

// A table is the Schur-Cohn recursion of a polynomial with the constant term 1.
// Row m has degree m, and ends in a reflection coefficient.
type table [][]float64

func newTable(degree int) table {
	t := make(table, degree+1)
	for m := range t {
		t[m] = make([]float64, m+1)
	}
	return t
}

// fill returns Π (1 - k²) over the reflection coefficients k of p(x/radius). That
// is positive if the poles of 1/p, in 1/x, lie within the radius, and otherwise 0.
func (t table) fill(p []float64, radius float64) float64 {
	scale, product := 1.0, 1.0
	for i, c := range p {
		t[len(p)-1][i] = mul(c, scale)
		scale /= radius
	}
	for m := len(p) - 1; m > 0; m-- {
		a, next := t[m], t[m-1]
		k := a[m]
		rest := 1 - mul(k, k)
		if !(rest > 0) {
			return 0
		}
		product = mul(product, rest)
		d := 1 / rest
		for i := 1; i < m; i++ {
			next[i] = mul(d, a[i]-mul(k, a[m-i]))
		}
	}
	return product
}

// gradient sets g to that of -ln(fill) in the coefficients, after a call of fill.
func (t table) gradient(g []float64, radius float64) {
	g[0] = 0
	for m := 1; m < len(t); m++ {
		a, next := t[m], t[m-1]
		k := a[m]
		d, sum := 1/(1-mul(k, k)), k+k
		for i := 1; i < m; i++ {
			sum += mul(g[i], mul(k+k, next[i])-a[m-i])
		}
		g[m] = mul(d, sum)
		for i, j := 1, m-1; i <= j; i, j = i+1, j-1 {
			g[i], g[j] = mul(d, g[i]-mul(k, g[j])), mul(d, g[j]-mul(k, g[i]))
		}
	}
	scale := 1.0
	for i := range g {
		g[i] = mul(g[i], scale)
		scale /= radius
	}
}
