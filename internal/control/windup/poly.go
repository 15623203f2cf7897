package windup

import (
	"math"
	"slices"
)

// The polynomials of this file are in z^-1, by rising power.

func trimmed(p []float64) []float64 {
	for len(p) > 1 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// sum returns the value at z = 1.
func sum(p []float64) (total float64) {
	for _, x := range p {
		total += x
	}
	return total
}

// timesLag returns p (1 - a z^-1).
func timesLag(p []float64, a float64) []float64 {
	out := append(slices.Clone(p), 0)
	for i, x := range p {
		out[i+1] -= float64(a * x)
	}
	return trimmed(out)
}

// contracted returns p(factor z^-1), whose roots are those of p times the factor.
func contracted(p []float64, factor float64) []float64 {
	out, power := make([]float64, len(p)), 1.0
	for i, x := range p {
		out[i] = x * power
		power *= factor
	}
	return trimmed(out)
}

// rootsWithin estimates whether every root of p has a modulus below radius, by the
// recursion of Schur and Cohn.
func rootsWithin(p []float64, radius float64) bool {
	p = contracted(p, 1/radius)
	for n := len(p) - 1; n > 0; n-- {
		reflection := p[n] / p[0]
		if !(math.Abs(reflection) < 1) {
			return false
		}
		for i, j := 0, n; i <= j; i, j = i+1, j-1 {
			p[i], p[j] = p[i]-float64(reflection*p[j]), p[j]-float64(reflection*p[i])
		}
	}
	return true
}

// radius returns a number a little above the moduli of the roots of p. What counts is
// its distance from 1, which it gives to within a factor of 2 or better.
func radius(p []float64) float64 {
	for a := range poles {
		if a > 0 && rootsWithin(p, a) {
			return a
		}
	}
	// The gap doubles until it holds the roots, or overflows.
	gap := math.Ldexp(1, -slowestOctave)
	for !rootsWithin(p, 1+gap) && !math.IsInf(gap, 0) {
		gap *= 2
	}
	return 1 + gap
}

// A filter runs the recursion of 1/den, for a den that starts with 1.
type filter struct {
	den  []float64
	past []float64 // the outputs so far
}

func (f *filter) next(x float64) float64 {
	x -= lagged(f.den, f.past)
	f.past = append(f.past, x)
	return x
}

// work returns the multiply-adds so far.
func (f *filter) work() int64 { return int64(len(f.past)) * int64(len(f.den)) }

// lagged returns p[1] x(k-1) + p[2] x(k-2) + …, where past ends with x(k-1).
func lagged(p, past []float64) (total float64) {
	k, i := len(past), 1
	if len(p) > longFilter {
		var a, b, c, d float64
		for ; i+4 <= min(len(p), k+1); i += 4 {
			taps, x := p[i:i+4:i+4], past[k-i-3:k-i+1:k-i+1]
			a += float64(taps[0] * x[3])
			b += float64(taps[1] * x[2])
			c += float64(taps[2] * x[1])
			d += float64(taps[3] * x[0])
		}
		total = a + b + c + d
	}
	for ; i < len(p) && i <= k; i++ {
		total += float64(p[i] * past[k-i])
	}
	return total
}

// longFilter is the length from which four sums side by side pay, since none waits for another.
const longFilter = 32
