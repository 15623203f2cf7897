package variance

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A series gives the integers gₖ of n/d in turn.
type series struct {
	n       zpoly.Poly
	growth  *big.Int  // λ
	weights []big.Int // w₁, w₂, …
	last    []big.Int // gₖ₋₁, gₖ₋₂, …, and one to spare
	power   big.Int   // λᵏ, as long as n lasts
	k       int
	product big.Int
}

func newSeries(n, d zpoly.Poly) *series {
	s := &series{n: n, growth: growthOf(d), weights: make([]big.Int, d.Degree()), last: make([]big.Int, len(d))}
	power := big.NewInt(1)
	for i := range s.weights {
		power.Mul(power, s.growth)
		nat.Quo(s.weights[i].Mul(power, &d[i+1]), &d[0])
	}
	s.power.SetInt64(1)
	return s
}

// growthOf returns a λ > 0 for which each λⁱ dᵢ/d₀ is an integer. It divides d₀, and is much
// less for a product of factors: 10 for any power of 1 - 0.9x.
func growthOf(d zpoly.Poly) *big.Int {
	growth, first := big.NewInt(1), new(big.Int).Abs(&d[0])
	var scaled, common, exponent big.Int
	for i := 1; i < len(d) && growth.Cmp(first) != 0; i++ {
		scaled.Exp(growth, exponent.SetInt64(int64(i)), first)
		nat.GCD(&common, first, scaled.Mul(&scaled, &d[i]))
		growth.Mul(growth, scaled.Quo(first, &common))
	}
	return growth
}

// next returns the next gₖ, which is valid until the call after.
func (s *series) next() *big.Int {
	spare := len(s.weights)
	g := s.last[spare].SetInt64(0)
	if s.k < len(s.n) {
		g.Mul(&s.n[s.k], &s.power)
		s.power.Set(s.product.Mul(&s.power, s.growth))
	}
	for i := range s.weights {
		g.Sub(g, s.product.Mul(&s.weights[i], &s.last[i]))
	}
	for i := spare; i > 0; i-- {
		s.last[i], s.last[i-1] = s.last[i-1], s.last[i]
	}
	s.k++
	return &s.last[0]
}

// scale returns d₀ λᵏ, over which the last term stands.
func (s *series) scale(d zpoly.Poly) *big.Int {
	power := new(big.Int).Exp(s.growth, big.NewInt(int64(s.k-1)), nil)
	return power.Mul(power, &d[0])
}

// remainder returns, times the scale, the r with n = d (the terms so far) + xᵏ r.
func (s *series) remainder(d zpoly.Poly, scale *big.Int) zpoly.Poly {
	m := d.Degree()
	recent, power := make(zpoly.Poly, m), big.NewInt(1) // the last m terms, oldest first
	for i := range m {
		recent[m-1-i].Mul(&s.last[i], power)
		power.Mul(power, s.growth)
	}
	return zpoly.Sub(from(s.n, s.k).Scale(scale), from(zpoly.Mul(d, zpoly.Trim(recent)), m))
}

// from returns p without its first k coefficients.
func from(p zpoly.Poly, k int) zpoly.Poly { return p[min(k, len(p)):] }
