package spectral

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// firstMargin, and a bit for each degree, is how much finer than ε the iteration first
// works. It covers the cancellation in the spectrum's values on the axis, unless a root is
// close to the axis.
const firstMargin = 64

// enclose returns a multiple of a monic q for which it has proved that
// |pₖ - qₖ| ≤ qₖ/2^accuracy, for every k. Here p is the true factor, of degree n.
//
// It checks two premises exactly: q is stable, and |p p* - q q*| < ε p p* on the imaginary
// axis, for an ε ≤ 1/2. The bound follows in three steps.
//
// From the axis to the half-plane. On the axis p p* is |p|², so |q/p|² lies between 1 - ε
// and 1 + ε. Both polynomials are stable and monic, so q/p and p/q are analytic in the right
// half-plane, and tend to 1 at infinity. By the maximum principle each is greatest on the
// axis. So the same bounds on |q/p|² hold in the whole half-plane.
//
// To the positive reals. A monic stable polynomial has positive coefficients, so for x ≥ 0
// the ratio p(x)/q(x) is positive. It lies between 1/√(1 + ε) and 1/√(1 - ε), which for
// ε ≤ 1/2 are within ε of 1. Since q rises, |p - q| ≤ ε q(R) on [0, R], for any R > 0.
//
// To the coefficients. By V. Markov's inequality, a polynomial of degree n that is at most
// M on [0, R] has coefficients no greater than those of M Tₙ(2x/R - 1), where Tₙ is
// Chebyshev's polynomial. At R = 1 their sizes add up to M Tₙ(3), which is at most 6ⁿ M. So
//
//	|pₖ - qₖ| ≤ ε 6ⁿ q(R)/Rᵏ  for every R > 0.
//
// lostBits picks an R for each k, and finds a t for which the right side is at most
// ε 2ᵗ qₖ. Then ε = 2^-(accuracy + t) gives the claim.
func (it *iteration) enclose(accuracy int) (zpoly.Poly, error) {
	if err := it.reach(1); err != nil {
		return nil, err
	}
	// The precision rises with the margin, so reach ends this at maxWork if nothing else
	// does.
	for margin := firstMargin + it.f.Degree(); ; margin *= 2 {
		if err := it.reach(accuracy + lostBits(integers(it.q)) + margin); err != nil {
			return nil, err
		}
		q := integers(it.q)
		switch {
		case !rootcount.Hurwitz(q, nil):
			margin = max(margin, it.prec)
			it.q, it.prec = nil, 0
			if err := it.reach(margin + 1); err != nil {
				return nil, err
			}
		case nearOnAxis(it.f, q, accuracy+lostBits(q), margin):
			return q, nil
		}
	}
}

// integers returns q times a power of 2.
func integers(q []big.Float) zpoly.Poly {
	shift := 0
	for k := range q {
		shift = max(shift, int(q[k].MinPrec())-q[k].MantExp(nil))
	}
	p := make(zpoly.Poly, len(q))
	for k := range q {
		new(big.Float).SetMantExp(&q[k], shift).Int(&p[k])
	}
	return p
}

// lostBits returns a t such that each k has an R with 6ⁿ q(R)/Rᵏ ≤ 2ᵗ qₖ, if the
// coefficients are positive. It tries the powers of 2 at which neighbours balance.
func lostBits(q zpoly.Poly) int {
	n := q.Degree()
	lost := make([]int, n+1)
	for k := range lost {
		lost[k] = math.MaxInt
	}
	for i := range n {
		j := min(i+2, n)
		r, top := (q[i].BitLen()-q[j].BitLen())/(j-i), math.MinInt
		for k := range q {
			top = max(top, q[k].BitLen()+k*r)
		}
		for k := range q {
			lost[k] = min(lost[k], top-(q[k].BitLen()-1+k*r))
		}
	}
	most := 0
	for _, t := range lost {
		most = max(most, t)
	}
	// q(R) has n + 1 terms, each below 2^top. And 6ⁿ ≤ 2^⌈13n/5⌉, since 6⁵ < 2¹³.
	terms, markov := bits.Len(uint(n)), (13*n+4)/5
	return most + terms + markov
}

// nearOnAxis reports true only if |p p* - q q*| < p p*/2ᵗ on the whole imaginary axis,
// where p p* is the multiple of f(s²) that leads as q q* does.
//
// At s = iω both sides are polynomials in ω². It bounds the left side term by term, and
// takes 2ᵗ times that from p p*. The slack that is left is rounded down to about keep bits.
// If it is positive at 0 and has no real root ω, it is positive everywhere.
func nearOnAxis(f, q zpoly.Poly, t, keep int) bool {
	n := f.Degree()
	want := f.Mirror() // in ω²
	if want.Lead().Sign() < 0 {
		want = want.Neg()
	}
	have := halved(zpoly.Mul(q, q.Mirror())).Mirror()
	want, have = want.Scale(have.Lead()), have.Scale(want.Lead())
	drop := max(0, min(want[0].BitLen(), want[n].BitLen())-keep)
	slack := make(zpoly.Poly, n+1)
	for k := range slack {
		c := slack[k].Sub(&want[k], &have[k])
		c.Sub(&want[k], c.Lsh(c.Abs(c), uint(t)))
		c.Rsh(c, uint(drop))
	}
	return slack[0].Sign() > 0 && axisRoots(slack.Mirror()) == 0
}

// axisRoots returns the number of distinct roots of f(s²) on the imaginary axis.
func axisRoots(f zpoly.Poly) int { return len(realroot.Isolate(doubled(f.Mirror()), nil)) }

// halved returns the f with f(s²) = p, for an even p.
func halved(p zpoly.Poly) zpoly.Poly {
	f := make(zpoly.Poly, (len(p)+1)/2)
	for k := range f {
		f[k].Set(&p[2*k])
	}
	return f
}

// doubled returns f(s²), for f ≠ 0.
func doubled(f zpoly.Poly) zpoly.Poly {
	p := make(zpoly.Poly, 2*len(f)-1)
	for k := range f {
		p[2*k].Set(&f[k])
	}
	return p
}
