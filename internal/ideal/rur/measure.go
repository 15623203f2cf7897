package rur

import (
	"math/big"

	"github.com/bezout/bezout/internal/multivar/mpoly"
)

// Unknown is the measure that says nothing. A true one that is greater is of no use.
const Unknown = 1 << 28

// Measure bounds the numbers that describe the isolated solutions of as many equations as they
// have variables. Take any one variable. Some integer polynomial other than 0 has its value at
// each of them as a root, once for each solution, and is at most 2^Measure on the unit circle.
//
// Let fᵢ have the degree dᵢ, with the product B. The resultant of T - x and the fᵢ + ε xᵢ^dᵢ is an
// integer polynomial in T and ε. For all but a few ε, its roots are the values of x at the B
// solutions of that system, and as ε goes to 0 each isolated solution is the limit of one of
// those. So its lowest coefficient in ε has the roots required (J. Canny, "Generalised
// characteristic polynomials", 1990).
//
// A resultant is at most the product of the sums ‖·‖ of its arguments' absolute coefficients,
// each to the power of its degree in that argument (M. Sombra, "The height of the mixed sparse
// resultant", 2004, Lemma 1.3). Where |T| = |ε| = 1, that is
//
//	2^B Π (‖fᵢ‖ + 1)^(B/dᵢ),
//
// and by Cauchy's inequality it bounds each coefficient in ε.
func Measure(z *mpoly.Ring, equations []mpoly.Poly) int {
	count := Bezout(z, equations)
	if count == 0 || count == Unknown || len(equations) != len(z.Support(equations...)) {
		return Unknown
	}
	bits := int64(count)
	for _, p := range equations {
		p = p.Primitive()
		norm := big.NewInt(1)
		for i := range p.Coeffs {
			norm.Add(norm, new(big.Int).Abs(&p.Coeffs[i]))
		}
		// The length of a power gives the logarithm to a fraction of a bit.
		const parts = 16
		length := int64(norm.Exp(norm, big.NewInt(parts), nil).BitLen())
		bits = min(bits+length*int64(count/z.Degree(p))/parts+1, Unknown)
	}
	return int(bits)
}

// Bezout returns the product of the degrees of equations other than 0, or Unknown if that is less.
func Bezout(z *mpoly.Ring, equations []mpoly.Poly) int {
	count := int64(1)
	for _, p := range equations {
		count = min(count*int64(z.Degree(p)), Unknown)
	}
	return int(count)
}
