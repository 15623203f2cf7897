package diophantine

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/refinement"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// An optimum is the regulator s/r of a [regulation], and the factor of the loop's
// characteristic polynomial that T is to cancel.
type optimum struct {
	r, s, observer poly.Poly
	exact          bool
}

// optimum returns the regulator in lowest terms, exact or right to so many digits.
func (p regulation) optimum(digits int) (optimum, error) {
	var coarse, proposed optimum
	depth := min(digits+p.depth(), maxLQGWorking/2) // the doubling must be able to reach it
	for working := digits + lqgSpare + p.spread(); working <= maxLQGWorking; working *= 2 {
		fine, err := p.solve(working)
		if err != nil {
			return fine, err
		}
		if fine.exact {
			return fine.without(poly.GCD(fine.r, fine.s)), nil
		}
		if !coarse.observer.IsZero() {
			f := refinement.Comparison{Working: working / 2, Zeros: p.short(fine)}
			best, ok := limitOf(&f, coarse, fine, p.difference(), digits)
			// A value lost in the rounding looks like a zero. So a zero is believed only at a
			// depth where a small value would show, and a simpler structure only when the
			// next precision finds it again.
			deep := !f.Zeros || working >= depth
			confirmed := !f.Simplified || refinement.Agree(best.r, proposed.r, digits-lqgGuard) && refinement.Agree(best.s, proposed.s, digits-lqgGuard)
			if ok && deep && confirmed {
				return best, nil
			}
			if ok {
				proposed = best
			}
		}
		coarse = fine
	}
	return coarse, errWorkingPrecision
}

var errWorkingPrecision = fmt.Errorf("diophantine: the optimum needs a working precision past the limit of %d digits; scale the plant and Rho nearer to 1", maxLQGWorking)

// limitOf returns the regulator that two approximations tend to, in lowest terms
// and rounded so that s and r times the difference have so many digits. It reports
// false if they do not yet settle it.
func limitOf(f *refinement.Comparison, coarse, fine optimum, difference poly.Poly, digits int) (optimum, bool) {
	settle := func() bool {
		r, okR := f.Settled(refinement.Twin{Coarse: coarse.r, Fine: fine.r}, digits+1)
		s, okS := f.Settled(refinement.Twin{Coarse: coarse.s, Fine: fine.s}, digits+1)
		coarse.r, fine.r = r.Coarse, r.Fine
		coarse.s, fine.s = s.Coarse, s.Fine
		return okR && okS
	}
	ok := settle()
	if !ok {
		return fine, false
	}
	common, ok := f.GCD(refinement.Twin{Coarse: coarse.r, Fine: fine.r}, refinement.Twin{Coarse: coarse.s, Fine: fine.s})
	if !ok {
		return fine, false
	}
	f.Zeros = f.Zeros || common.Fine.Degree() > 0
	coarse, fine = coarse.without(common.Coarse), fine.without(common.Fine)
	ok = settle()
	if !ok {
		return fine, false
	}
	fine.s = refinement.Rounded(fine.s, digits)
	if difference.Degree() == 0 || fine.r.IsZero() {
		fine.r = refinement.Rounded(fine.r, digits)
		return fine, true
	}
	whole, ok := f.Settled(f.Differences(refinement.Twin{Coarse: coarse.r, Fine: fine.r}, difference), digits+1)
	if !ok {
		return fine, false
	}
	fine.r, _ = refinement.RoundedWithRootAtOne(whole.Fine, digits).QuoRem(difference)
	return fine, true
}

// spread estimates the digits that the computation loses: the decades of the spectrum,
// and twice those that cancel in a x + b y = 1, which are many where a zero is close to a pole.
func (p regulation) spread() int {
	ax := p.a.Mul(p.x)
	cancelled := decimal.DigitsIn(max(0, rawpoly.Num(ax).Bits()-rawpoly.Den(ax).BitLen()))
	return p.decades() + 2*cancelled
}

// decades returns those between the terms that add up to the spectrum.
func (p regulation) decades() int {
	var sizes []int
	add := func(q poly.Poly, weight int) {
		for i := range q.Degree() + 1 {
			if c := q.Coeff(i); c.Sign() != 0 {
				sizes = append(sizes, 2*decimal.Magnitude(c)+weight)
			}
		}
	}
	add(p.b, 0)
	if p.rho.Sign() != 0 {
		add(p.a, decimal.Magnitude(p.rho))
	}
	return slices.Max(sizes) - slices.Min(sizes)
}

// depth estimates how many decades below the others a coefficient that is not 0 can
// lie. Such a one is a product of small things: differences between the data, which
// their length bounds, and powers of the poles up to the delay, which x and y hold.
// The spectrum squares them.
func (p regulation) depth() int {
	least, most := 0, 0
	for _, q := range []poly.Poly{p.x, p.y} {
		num, den := rawpoly.Num(q), rawpoly.Den(q)
		for i := range num {
			if num[i].Sign() != 0 {
				size := num[i].BitLen() - den.BitLen()
				least, most = min(least, size), max(most, size)
			}
		}
	}
	return p.dataDigits() + decimal.DigitsIn(2*(most-least))
}

// dataDigits returns twice the length of the data.
func (p regulation) dataDigits() int {
	bits := 0
	for _, q := range []poly.Poly{p.a, p.b, p.hidden, p.noise, poly.Constant(p.rho)} {
		bits += max(rawpoly.Num(q).Bits(), rawpoly.Den(q).BitLen())
	}
	return decimal.DigitsIn(2 * bits)
}

// short reports whether o lacks a highest power that most regulators have.
func (p regulation) short(o optimum) bool {
	return o.s.Degree() < p.order()-1 || o.r.Degree() < p.b.Degree()+p.hidden.Degree()-1
}

// difference returns the factor of R that makes its coefficients differences of those
// of r: the integrator in discrete time, and otherwise 1.
func (p regulation) difference() poly.Poly {
	if p.discrete() {
		return p.integrator
	}
	return rawpoly.One()
}

// solve solves the coupled equations, with spectral factors of so many digits.
//
// The hidden factor G divides P, and its conjugate divides Z. What remains is
//
//	p* S + G a Z = b* C
//	p* R - G b Z = ρ a* C
//
// with deg Z < deg p*, where in z^-1 a conjugate is a reversal to one common
// degree. If a x + b y = 1, they add up to G Z ≡ (x b* - ρ y a*) C modulo p*, and
// that fixes Z, since the stable G is coprime to p*. R and S follow by division,
// whose remainder is no more than the rounding of p.
func (p regulation) solve(digits int) (optimum, error) {
	poles, exactPoles, err := p.poles(digits)
	if err != nil {
		return optimum{}, err
	}
	c, exactNoise, err := p.innovations(digits)
	if err != nil {
		return optimum{}, err
	}
	best := optimum{exact: exactPoles && exactNoise}
	shorten := func(q poly.Poly) poly.Poly {
		if best.exact {
			return q
		}
		return refinement.Rounded(q, digits)
	}
	// A mode that neither the input nor the noise excites plays no part.
	_, hidden, c := rawpoly.Cofactors(p.hidden, c)
	mirrored := p.conjugate(poles)
	forS, forR := p.conjugate(p.b).Mul(c), p.conjugate(p.a).Mul(c).Scale(p.rho)
	_, target := p.x.Mul(forS).Sub(p.y.Mul(forR)).QuoRem(mirrored)
	z, err := Solve(mirrored, hidden, shorten(target))
	if err != nil {
		return best, err
	}
	gz := hidden.Mul(shorten(z.Y))
	s, _ := forS.Sub(p.a.Mul(gz)).QuoRem(mirrored)
	r, _ := forR.Add(p.b.Mul(gz)).QuoRem(mirrored)
	best.r, best.s, best.observer = shorten(r), shorten(s), c
	return best, nil
}

// conjugate returns q(-s), or q(z) delayed by the order of the plant.
func (p regulation) conjugate(q poly.Poly) poly.Poly {
	v := p.variable
	if p.discrete() {
		v = poly.ZInv
	}
	return conjugateOf(q, v, max(p.a.Degree(), p.b.Degree()))
}

// poles returns the spectral factor of the plant without its hidden modes.
func (p regulation) poles(digits int) (poles poly.Poly, exact bool, err error) {
	spec := SpectralSpec{A: p.a, B: p.b, Rho: p.rho, Digits: digits}
	if p.discrete() {
		spec.B = undelayed(p.b)
	}
	if spec.B.Degree() == 0 && (p.a.Degree() == 0 || p.rho.Sign() == 0) {
		return rawpoly.One(), true, nil
	}
	f, err := Spectral(spec)
	return f.P, f.Exact, err
}

// innovations returns the stable polynomial that has the noise's spectrum.
func (p regulation) innovations(digits int) (c poly.Poly, exact bool, err error) {
	if p.noise.IsZero() {
		f, err := Spectral(SpectralSpec{A: p.a, B: p.b, Rho: big.NewRat(1, 1), Digits: digits})
		if err != nil {
			return c, false, err
		}
		return f.P.Monic().Scale(p.a.Lead()).Mul(p.hidden), f.Exact, nil
	}
	if routh.Stable(p.noise) {
		return p.noise, true, nil
	}
	f, err := Spectral(SpectralSpec{B: p.noise, Digits: digits})
	if err != nil {
		return c, false, err
	}
	// Mirroring keeps the size on the boundary: at s = ∞, and at z = 1.
	scale, one := new(big.Rat), big.NewRat(1, 1)
	switch {
	case !p.discrete():
		scale.Quo(p.noise.Lead(), f.P.Lead())
	case f.Exact:
		scale.Quo(p.noise.Eval(one), f.P.Eval(one))
	default:
		gain := new(big.Float).SetPrec(refinement.AmpleBits(digits)).SetRat(f.Gain)
		gain.Sqrt(gain).Rat(scale)
		scale = decimal.Round(scale, digits)
	}
	return f.P.Scale(scale.Abs(scale)), f.Exact, nil
}

// without divides r and s by a common factor, dropping any remainder, and
// normalizes r.
func (o optimum) without(common poly.Poly) optimum {
	if common.Degree() > 0 {
		o.r, _ = o.r.QuoRem(common)
		o.s, _ = o.s.QuoRem(common)
		rest, rem := o.observer.QuoRem(common)
		o.observer = rest
		if !rem.IsZero() {
			o.observer = rawpoly.One()
		}
	}
	if !o.r.IsZero() {
		scale := new(big.Rat).Inv(o.r.ToZ().Lead())
		o.r, o.s = o.r.Scale(scale), o.s.Scale(scale)
	}
	return o
}
