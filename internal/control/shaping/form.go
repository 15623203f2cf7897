package shaping

import (
	"math"
	"slices"
)

// A form is a polynomial in w by rising powers. Its degree is one less than its length even if the
// last coefficients are 0: it then has roots at infinity, which is a point of the stability boundary.
type form []float64

func (f form) degree() int { return len(f) - 1 }

// at returns f(jω)/max(1, ω)^degree. The divisor prevents overflow, and cancels from every path.
func (f form) at(omega float64) complex128 {
	var re, im float64
	if omega <= 1 {
		for k := f.degree(); k >= 0; k-- {
			re, im = f[k]-im*omega, re*omega
		}
		return complex(re, im)
	}
	inverse := 1 / omega
	for _, c := range f { // Horner's rule in 1/(jω)
		re, im = c+im*inverse, -re*inverse
	}
	return complex(re, im) * powersOfJ[f.degree()%len(powersOfJ)]
}

var powersOfJ = [...]complex128{1, 1i, -1, -1i}

// monomials fills out with the values, as form.at gives them, of 1, w, w², … as forms of its length.
func monomials(out []complex128, omega float64) {
	size := 1.0
	for i := range out {
		k := i
		if omega > 1 {
			k = len(out) - 1 - i
		}
		out[k] = complex(size, 0) * powersOfJ[k%len(powersOfJ)]
		size *= min(omega, 1/omega)
	}
}

func (f form) times(g form) form {
	out := make(form, len(f)+len(g)-1)
	for i, x := range f {
		for j, y := range g {
			out[i+j] += x * y
		}
	}
	return out
}

func (f form) power(n int) form {
	out := form{1}
	for range n {
		out = out.times(f)
	}
	return out
}

// plus returns f + k g, for forms of one degree.
func (f form) plus(k float64, g form) form {
	out := slices.Clone(f)
	for i, y := range g {
		out[i] += k * y
	}
	return out
}

func (f form) scaled(k float64) form { return f.times(form{k}) }

// stretched returns f(k w).
func (f form) stretched(k float64) form {
	out := make(form, len(f))
	for i, c := range f {
		out[i] = c * math.Pow(k, float64(i))
	}
	return out
}

// A span is a range of frequencies. It is empty if low > high.
type span struct{ low, high float64 }

var emptySpan = span{math.Inf(1), 0}

func (s span) with(omega float64) span { return span{min(s.low, omega), max(s.high, omega)} }

// withRoots widens s to the moduli of f's roots other than 0 and infinity. By Fujiwara's bound, none
// is outside the result by more than a factor of 2.
func (s span) withRoots(f form) span {
	for len(f) > 0 && f[0] == 0 {
		f = f[1:]
	}
	for len(f) > 0 && f[f.degree()] == 0 {
		f = f[:f.degree()]
	}
	n := f.degree()
	for k := 1; k <= n; k++ {
		s.low = min(s.low, math.Pow(math.Abs(f[0]/f[k]), 1/float64(k)))
		s.high = max(s.high, math.Pow(math.Abs(f[n-k]/f[n]), 1/float64(k)))
	}
	return s
}
