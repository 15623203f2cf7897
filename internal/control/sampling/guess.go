package sampling

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/roots/aberth"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// A guess for a root is taken to be off by at most so much of itself. That lets in a root
	// that occurs six times, or lies among twenty others.
	looseness = 0x1p-7
	// A fraction with a longer numerator or denominator does not show in a float64.
	mostTerm = 1 << 40
)

// guessFractions returns fractions that may be roots of p, for p(0) ≠ 0. They are the convergents
// of roots in float64 whose terms divide the first and the last coefficient, as a root's do.
func guessFractions(p zpoly.Poly) (fractions []*big.Rat) {
	var term, quotient, rest big.Int
	divides := func(n float64, x *big.Int) bool {
		quotient.QuoRem(x, term.SetInt64(int64(n)), &rest)
		return rest.Sign() == 0
	}
	for _, g := range aberth.Rough(p) {
		if math.Abs(imag(g.Mantissa)) > looseness {
			continue
		}
		x := math.Ldexp(real(g.Mantissa), g.Exp)
		size := math.Abs(x)
		var best [2]float64
		// The denominators grow at least as Fibonacci's numbers do.
		last, now := [2]float64{1, 0}, [2]float64{math.Floor(size), 1}
		for left := size - now[0]; now[0] <= mostTerm && now[1] <= mostTerm; {
			near := now[0] > 0 && math.Abs(now[0]/now[1]-size) <= looseness*size
			if near && divides(now[1], p.Lead()) && divides(now[0], &p[0]) {
				best = now
			}
			whole := math.Floor(1 / left)
			left = 1/left - whole
			last, now = now, [2]float64{whole*now[0] + last[0], whole*now[1] + last[1]}
		}
		if best[1] > 0 {
			fractions = append(fractions, big.NewRat(int64(math.Copysign(best[0], x)), int64(best[1])))
		}
	}
	return fractions
}
