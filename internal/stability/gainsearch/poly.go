package gainsearch

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/bezout/bezout/internal/multivar/mpoly"
)

// A Poly is a sum of terms with rounded coefficients.
type Poly []term

type term struct {
	coeff   float64
	factors []int // each variable, as often as its exponent
}

// Round returns ps over one power of 2, which brings the largest coefficient near 1.
func Round(z *mpoly.Ring, ps ...mpoly.Poly) []Poly {
	bits, all := 0, make([]Poly, len(ps))
	for _, p := range ps {
		bits = max(bits, p.Bits())
	}
	for k, p := range ps {
		for i := range p.Len() {
			z.Poll()
			var t term
			c := new(big.Float).SetInt(&p.Coeffs[i])
			t.coeff, _ = c.SetMantExp(c, -bits).Float64()
			for v, power := range z.Exponents(z.Monomial(p, i)) {
				for range power {
					t.factors = append(t.factors, v)
				}
			}
			all[k] = append(all[k], t)
		}
	}
	return all
}

// At returns the value of p.
func (p Poly) At(x []float64) (sum float64) {
	for _, t := range p {
		product := t.coeff
		for _, v := range t.factors {
			product *= x[v]
		}
		sum += product
	}
	return sum
}

// Balances appends to logs[v] the logarithm of each size of the variable v at which
// a term in v alone equals the constant term. About there, v begins to matter.
func (p Poly) Balances(logs [][]float64) {
	const maxLog = 300 // the square of a greater size would be near overflow
	if len(p) == 0 || len(p[len(p)-1].factors) > 0 {
		return
	}
	for _, t := range p[:len(p)-1] {
		ratio := math.Log(math.Abs(p[len(p)-1].coeff / t.coeff))
		if v := t.factors[0]; v == t.factors[len(t.factors)-1] && math.Abs(ratio) < maxLog {
			logs[v] = append(logs[v], ratio/float64(len(t.factors)))
		}
	}
}

// Roots sets roots to those of Σ a[k] sᵏ by Aberth's iteration, and reports whether it
// settled. It starts from what roots holds, since the last polynomial is often close.
func Roots(a []float64, roots []complex128) bool {
	for len(a) > 1 && a[0] == 0 {
		a, roots[0], roots = a[1:], 0, roots[1:]
	}
	n := len(roots)
	if a[n] == 0 {
		return false
	}
	for k := range roots {
		roots[k] *= complex(1, 1e-4) // off the real axis, which the iteration cannot leave
	}
	if settle(a, roots, 20) {
		return true
	}
	radius := math.Pow(math.Abs(a[0]/a[n]), 1/float64(n))
	for k := range roots {
		roots[k] = cmplx.Rect(radius, 0.7+2*math.Pi*float64(k)/float64(n))
	}
	return settle(a, roots, 100)
}

// settle is Aberth's iteration, cut down for a search that solves thousands of small
// polynomials from close guesses. With aberth.Polish in its place, which guards against
// overflow at each step, routh.BestDecay takes about a quarter longer on six PI loops of
// orders 3 to 6.
func settle(a []float64, roots []complex128, sweeps int) bool {
	norm := func(x complex128) float64 { return real(x)*real(x) + imag(x)*imag(x) }
	inverse := func(x complex128) complex128 { t := 1 / norm(x); return complex(real(x)*t, -imag(x)*t) }
	// A root has settled once its value is lost in the rounding, which grows with the degree.
	const lowDegree = 16
	growth := max(1, float64(len(roots))/lowDegree)
	noise := 1e-30 * growth * growth * growth * growth // of the squared value, over its terms' size
	for range sweeps {
		settled := true
		for k, s := range roots {
			var value, slope, repulsion complex128
			size, modulus := 0.0, math.Sqrt(norm(s))
			for i := len(a) - 1; i >= 0; i-- {
				slope, value, size = slope*s+value, value*s+complex(a[i], 0), size*modulus+math.Abs(a[i])
			}
			if !(size < math.MaxFloat64) {
				return false
			}
			value *= complex(1/size, 0)
			if norm(value) < noise {
				continue
			}
			for j, other := range roots {
				if j != k {
					repulsion += inverse(s - other)
				}
			}
			roots[k], settled = s-value*inverse(slope*complex(1/size, 0)-value*repulsion), false
		}
		if settled {
			return true
		}
	}
	return false
}
