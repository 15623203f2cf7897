package cover

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A probe is the complex number (re + j im)/2^shift.
type probe struct {
	re, im big.Int
	shift  uint
}

// beyondFlat reports whether a flat wall has all the corners of a box on its wrong side.
func (p *problem) beyondFlat(corners []point) bool {
	for _, wall := range p.flats {
		f := formOf(p.z, wall)
		if !slices.ContainsFunc(corners, func(k point) bool { return f.at(k).Sign() > 0 }) {
			return true
		}
	}
	return false
}

// meeting returns those of some flat walls that are not positive throughout b.
func (p *problem) meeting(walls []mpoly.Poly, b box) []mpoly.Poly {
	corners := b.corners()
	return slices.DeleteFunc(slices.Clone(walls), func(wall mpoly.Poly) bool {
		f := formOf(p.z, wall)
		return !slices.ContainsFunc(corners, func(k point) bool { return f.at(k).Sign() <= 0 })
	})
}

// unstableBetween reports whether the probe s proves that c is unstable throughout the
// convex hull of some corners.
//
// A point s of the right half-plane is farther from a stable root than its mirror image
// is. So a stable P has |P(s)| > |P(-s)|, while near an unstable root the opposite holds.
// With E and O the even and odd parts of P, the difference of the squares is 4 Re(E conj O),
// and E and O are affine in the gains. At the mean Σ λₐ a of the corners, it is therefore
//
//	2 Σₐ Σᵦ λₐ λᵦ Re(E(a) conj O(b) + E(b) conj O(a)).
//
// If no term is positive, no such mean is stable.
func (c pencil) unstableBetween(corners []point, s *probe) bool {
	if s.re.Sign() <= 0 {
		return false
	}
	// The real and imaginary parts of E and then of O, as forms, and then at each corner.
	var parts [4]form
	for _, term := range c.terms {
		for i, value := range s.parts(term, c.degree()) {
			parts[i] = append(parts[i], *value)
		}
	}
	values := make([][4]*big.Int, len(corners))
	var sum, product big.Int
	for i, k := range corners {
		a := &values[i]
		for j, f := range parts {
			a[j] = f.at(k)
		}
		for _, b := range values[:i+1] {
			sum.SetInt64(0)
			for j := range a {
				sum.Add(&sum, product.Mul(a[j], b[j^2])) // j^2 is the same part of the other one
			}
			if sum.Sign() > 0 {
				return false
			}
		}
	}
	return true
}

// parts returns the real and imaginary parts of the even terms of p(s), and then those of
// the odd terms, all times 2^(n shift). n is at least the degree of p.
func (s *probe) parts(p zpoly.Poly, n int) [4]*big.Int {
	even, odd := [2]*big.Int{new(big.Int), new(big.Int)}, [2]*big.Int{new(big.Int), new(big.Int)}
	var a, b big.Int
	for j := len(p) - 1; j >= 0; j-- {
		// In Horner's rule, the product with s turns the even terms into odd ones.
		even, odd = odd, even
		for _, x := range [...][2]*big.Int{even, odd} {
			a.Mul(x[0], &s.im)
			b.Mul(x[1], &s.im)
			x[0].Mul(x[0], &s.re).Sub(x[0], &b)
			x[1].Mul(x[1], &s.re).Add(x[1], &a)
		}
		even[0].Add(even[0], a.Lsh(&p[j], uint(n-j)*s.shift))
	}
	return [4]*big.Int{even[0], even[1], odd[0], odd[1]}
}
