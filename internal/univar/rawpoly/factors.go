package rawpoly

import (
	"github.com/bezout/bezout/internal/univar/factor"
	"github.com/bezout/bezout/poly"
)

// Factors is p.Factors(), and calls poll often, which may end it.
func Factors(p poly.Poly, poll func()) (factors []poly.Factor) {
	for _, f := range factor.Of(Num(p), poll) {
		factors = append(factors, poly.Factor{Poly: Monic(p.Var(), f.Poly), Multiplicity: f.Multiplicity})
	}
	return factors
}
