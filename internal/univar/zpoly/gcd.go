package zpoly

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
)

// GCD returns the greatest common divisor g of a, b ≠ 0 as a primitive
// polynomial, with a/g and b/g. The results may share the operands' storage.
//
// Modulo a prime that divides neither leading coefficient, the gcd has at least
// the true degree. So a degree of 0 there proves a and b coprime, and a
// candidate of the degree found there that divides both is the gcd. Candidates
// are rebuilt from more and more primes until one does.
func GCD(a, b Poly) (g, restA, restB Poly) { return Poll(nil).GCD(a, b) }

// GCD is the function [GCD], with polling.
func (poll Poll) GCD(a, b Poly) (g, restA, restB Poly) {
	poll.check()
	if len(a) == 1 || len(b) == 1 {
		return Of(1), a, b
	}
	probe := prober{a: a, b: b}
	if a[0].Sign() != 0 || b[0].Sign() != 0 { // then no power of x is common
		probe = prober{a: a[a.Valuation():], b: b[b.Valuation():]}
	}
	degree := probe.next()
	if degree == 0 {
		return Of(1), a, b
	}
	// The gcd, scaled to this leading coefficient, has integer coefficients.
	lead := nat.GCD(new(big.Int), a.Lead(), b.Lead())
	// The degree is an upper bound, and is right at all but finitely many primes. The size
	// doubles, and so comes to hold the gcd's coefficients.
	const (
		firstBits = 192 // which one Field covers, under any engine
		leap      = 8   // how fast the size grows while it is below that of a and b
	)
	for size := firstBits; degree > 0; size = max(2*size, min(leap*size, a.Bits(), b.Bits())) {
		g = poll.gcdCandidate(a, b, lead, degree, size)
		if restA, restB, ok := poll.cofactors(a, b, g, degree); ok {
			return g, restA, restB
		}
		degree = min(degree, probe.next())
		// The gcd is not a short one. It is likely to have its share of the length.
		share := work.Bits(degree) * min(work.Bits(a.Bits())/float64(a.Degree()), work.Bits(b.Bits())/float64(b.Degree()))
		work.Meter(poll).Expect(chainCost(a, b, nil, degree, float64(degree), share+work.Bits(lead.BitLen())))
	}
	return Of(1), a, b
}

// cofactors returns a/g and b/g if g is the gcd, whose degree is at most the one given.
func (poll Poll) cofactors(a, b, g Poly, degree int) (restA, restB Poly, ok bool) {
	if g.Degree() != degree {
		return nil, nil, false
	}
	restA, ok = poll.Quo(a, g)
	if !ok {
		return nil, nil, false
	}
	restB, ok = poll.Quo(b, g)
	return restA, restB, ok
}

// A prober bounds the degree of a gcd from above, with new primes each time.
type prober struct {
	a, b  Poly
	group int
}

// next passes over a Field only if each of its primes divides a leading coefficient, and
// finitely many do.
func (p *prober) next() int {
	scratch := modular.NewArena()
	defer scratch.Release()
	for {
		var degrees [shortChain]int
		ch := euclid(modular.Current().Field(p.group), scratch, p.a, p.b, nil, degrees[:0])
		p.group++
		if ch.lucky != 0 {
			return len(ch.gcd()) - 1
		}
	}
}

// gcdCandidate rebuilds a gcd of at most the given degree on the guess that its
// coefficients have size bits. The true degree is no higher, so only finitely
// many primes are passed over.
func (poll Poll) gcdCandidate(a, b Poly, lead *big.Int, degree, size int) Poly {
	poll.spend(chainCost(a, b, nil, degree, float64(degree+1), work.Bits(size)))
	return Trim(modular.Lift(modular.Job{
		Count: degree + 1, Bits: size, Products: chainProducts(a, b, nil),
		Image: func(f *modular.Field, scratch *modular.Arena, out []vec) modular.Mask {
			poll.check()
			var degrees [shortChain]int
			ch := euclid(f, scratch, a, b, nil, degrees[:0])
			if ch.lucky == 0 || len(ch.gcd()) > len(out) {
				return 0
			}
			g, t := ch.gcd(), scratch.Take(2)
			f.Inv(&t[0], &g[len(g)-1])
			f.Set(&t[1], lead)
			f.Mul(&t[0], &t[0], &t[1])
			clear(out)
			f.Scale(out[:len(g)], &t[0], g)
			return ch.lucky
		},
	})).Primitive()
}

// SquareFree returns the primitive, square-free and pairwise coprime factors fᵢ
// of p ≠ 0 such that p is a constant times f₀ f₁² f₂³ .... Some may be constant.
// This is Yun's algorithm.
func (p Poly) SquareFree() []Poly { return Poll(nil).SquareFree(p) }

// SquareFree is [Poly.SquareFree], with polling.
func (poll Poll) SquareFree(p Poly) []Poly {
	if len(p) == 1 {
		return nil
	}
	var factors []Poly
	_, rest, slope := poll.GCD(p, p.Derivative())
	// Round i takes out the factor of multiplicity i, and the slope is 0 at the highest.
	for {
		slope = Sub(slope, rest.Derivative())
		if len(slope) == 0 {
			return append(factors, rest.Primitive())
		}
		var f Poly
		f, rest, slope = poll.GCD(rest, slope)
		factors = append(factors, f)
	}
}
