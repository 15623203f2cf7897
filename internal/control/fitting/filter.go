package fitting

import (
	"math"
	"slices"
)

// Polynomials here are in z^-1, with ascending coefficients. Signals are 0 before their first sample.

// monic returns 1 followed by the coefficients.
func monic(coefficients []float64) []float64 { return append([]float64{1}, coefficients...) }

// times returns the signal x filtered by the polynomial p.
func times(p, x []float64) []float64 {
	y := make([]float64, len(x))
	for k, c := range p[:min(len(p), len(x))] {
		for t, v := range x[:len(x)-k] {
			y[t+k] += c * v
		}
	}
	return y
}

// divide filters x by 1/p in place, for a monic p, and returns it.
func divide(x, p []float64) []float64 {
	for t, sum := range x {
		for k := min(len(p)-1, t); k > 0; k-- {
			sum -= p[k] * x[t-k]
		}
		x[t] = flushed(sum)
	}
	return x
}

// over returns x filtered by 1/p.
func over(x, p []float64) []float64 { return divide(slices.Clone(x), p) }

// lagged returns sign·x delayed by first samples, first + 1 and so on, count times, from the row from on. They share memory.
func lagged(x []float64, sign float64, first, count, from int) [][]float64 {
	pad := first + count
	padded := make([]float64, pad+len(x))
	for t, v := range x {
		padded[pad+t] = sign * v
	}
	columns := make([][]float64, count)
	for k := range columns {
		columns[k] = padded[count-k:][from:len(x)]
	}
	return columns
}

// looksStable is the Schur-Cohn test of a monic p, in floats.
func looksStable(p []float64) bool {
	p = slices.Clone(p)
	for n := len(p) - 1; n > 0; n-- {
		k := p[n]
		if !(math.Abs(k) < 1) {
			return false
		}
		for i, j := 1, n-1; i <= j; i, j = i+1, j-1 {
			p[i], p[j] = (p[i]-k*p[j])/(1-k*k), (p[j]-k*p[i])/(1-k*k)
		}
	}
	return true
}

// Shrunk returns the polynomial whose roots in z are those of p times radius.
func Shrunk(p []float64, radius float64) []float64 {
	q := make([]float64, len(p))
	for k, c := range p {
		q[k] = c * math.Pow(radius, float64(k))
	}
	return q
}

// stabilized returns a monic p with its roots drawn towards 0, about as far as makes it look stable.
func stabilized(p []float64) []float64 {
	const firstPull = 0x1p-12
	q := p
	for pull := firstPull; pull < 1; pull *= 2 {
		if looksStable(q) {
			return q
		}
		q = Shrunk(p, 1-pull)
	}
	return monic(make([]float64, len(p)-1))
}
