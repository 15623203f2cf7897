package spectral

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// rational returns the stable p in Z[s] with p p* = ±f(s²), or nil if there is none.
// f is primitive, so by Gauss's lemma a rational p has such a multiple, and the
// coefficients at the ends of f are the squares of its own.
func rational(f zpoly.Poly) (zpoly.Poly, error) {
	lead := squareRoot(f.Lead())
	if lead == nil || squareRoot(&f[0]) == nil {
		return nil, nil
	}
	// By Mahler's measure, each coefficient has pₖ² ≤ 4ⁿ ‖f‖₂. With spareBits more than that,
	// its error is well below the 1/2 that rounding to an integer allows.
	const spareBits = 4
	it := iteration{f: f}
	q, err := it.enclose(f.Degree() + zpoly.HalfBits(f)/4 + spareBits)
	if err != nil {
		return nil, err
	}
	p := q.Scale(lead)
	for k := range p {
		p[k].Set(decimal.Nearest(&p[k], q.Lead()))
	}
	square := halved(zpoly.Mul(p, p.Mirror()))
	if (square.Equal(f) || square.Equal(f.Neg())) && rootcount.Hurwitz(p, nil) {
		return p, nil
	}
	return nil, nil
}

// squareRoot returns that of |x|, or nil if it is no integer.
func squareRoot(x *big.Int) *big.Int {
	root := new(big.Int).Abs(x)
	root.Sqrt(root)
	if new(big.Int).Mul(root, root).CmpAbs(x) != 0 {
		return nil
	}
	return root
}

// The enclosure is at first firstExtra bits finer than the digits kept, which covers the two
// further digits that plane.round asks for. Where a small coefficient does not show, the
// extra bits are doubled, and moreExtra are added so that the first rounds gain enough.
const firstExtra, moreExtra = 16, 64

// rounded returns exact times the monic stable factor of f(s²), in the plane's own
// variable, with a bound on the error of each coefficient. Each coefficient of the
// product has so many digits, or as many more as keep it stable.
//
// Every try raises the accuracy, so the loop ends at the iteration's limit of work.
func (pl plane) rounded(exact poly.Poly, f zpoly.Poly, digits int) (p, radius poly.Poly, err error) {
	it, gaps := iteration{f: f}, pl.gapsOf(f)
	kept := digits
	for extra := firstExtra; ; {
		accuracy := decimal.BitsFor(kept) + extra
		q, err := it.enclose(accuracy + pl.lostBits(f.Degree()))
		if err != nil {
			return p, radius, err
		}
		coeffs, radii := pl.round(pl.fromS(q), accuracy, kept, gaps.stride, extra >= gaps.depth)
		if coeffs == nil {
			extra = 2*extra + moreExtra
			continue
		}
		p = rawpoly.FromRats(pl.variable(), coeffs)
		if !pl.stable(rawpoly.Num(p)) {
			kept += kept/2 + 1
			continue
		}
		p, radius = exact.Mul(p), absolute(exact).Mul(rawpoly.FromRats(pl.variable(), radii))
		// In z the terms of the product can cancel.
		if accuracy-decimal.BitsFor(digits) >= gaps.depth || rightTo(digits, p, radius) {
			return p, radius, nil
		}
		kept += kept - digits + 2
	}
}

// rightTo reports whether each radius is within a unit of the last of so many
// significant digits of its coefficient.
func rightTo(digits int, p, radius poly.Poly) bool {
	radius = radius.Scale(new(big.Rat).SetInt(decimal.Pow10(digits - 1)))
	for k := range radius.Degree() + 1 {
		size := new(big.Rat).Abs(p.Coeff(k))
		if radius.Coeff(k).Cmp(size) > 0 {
			return false
		}
	}
	return true
}

// gaps tell a coefficient of the factor that is 0 from one that is small, which no
// accuracy can do alone.
type gaps struct {
	// The factor is a polynomial in z^stride, so its other coefficients are 0.
	stride int
	// A coefficient that does not show with so many further bits is given up on.
	depth int
}

const (
	// leastDepth, in bits, is about the range of float64.
	leastDepth = 1100
	// depthTimesOrder keeps a step of the iteration, whose cost is the square of this
	// in words, at a fiftieth of maxWork.
	depthTimesOrder = 64 * 20_000
)

// gapsOf returns those of the stable factor of f(s²). In s it has none, since a stable
// polynomial has only positive coefficients.
//
// A spectrum in z^k has roots that a turn by 2π/k maps to each other. The turn keeps
// the unit disc, so the stable factor is in z^k too. A term of size ε that spoils such
// a symmetry gives coefficients down to εⁿ, and that sets the depth.
func (pl plane) gapsOf(f zpoly.Poly) gaps {
	if !pl.discrete {
		return gaps{stride: 1, depth: math.MaxInt}
	}
	spectrum, n := pl.fromS(doubled(f)).Primitive(), f.Degree()
	stride := new(big.Int)
	for k := range spectrum {
		if spectrum[k].Sign() != 0 {
			stride.GCD(nil, nil, stride, big.NewInt(int64(k)))
		}
	}
	return gaps{stride: int(stride.Int64()), depth: min(leastDepth+n*spectrum.Bits(), depthTimesOrder/n)}
}

// round makes q monic and rounds it. Its coefficients are then within 2^-accuracy
// of the true ones: relatively in s, and absolutely in z. Those between the multiples
// of stride are known to be 0.
//
// The result is nil if the accuracy is too coarse for the digits of a coefficient. On
// the last try such a one is given as 0 instead, unless it is the constant term.
func (pl plane) round(q zpoly.Poly, accuracy, digits, stride int, last bool) (coeffs, radii []*big.Rat) {
	n, lead := q.Degree(), q.Lead()
	scale := decimal.Pow10(digits + 2)
	for k := range n {
		if k%stride != 0 {
			coeffs, radii = append(coeffs, new(big.Rat)), append(radii, new(big.Rat))
			continue
		}
		// The errors, like q, are over lead.
		slack := new(big.Int).Set(&q[k])
		if pl.discrete {
			slack.Set(lead)
		}
		slack.Add(slack.Rsh(slack, uint(accuracy)), big.NewInt(1))
		size := new(big.Int).Abs(&q[k])
		c := new(big.Rat)
		switch {
		case size.Cmp(new(big.Int).Mul(slack, scale)) >= 0:
			c = decimal.Round(nat.Rat(&q[k], lead), digits)
		case !last || k == 0:
			return nil, nil
		}
		off := new(big.Int).Mul(c.Num(), lead)
		off.Abs(off.Sub(off, size.Mul(&q[k], c.Denom())))
		off.Add(off, slack.Mul(slack, c.Denom()))
		coeffs, radii = append(coeffs, c), append(radii, above(off, size.Mul(lead, c.Denom())))
	}
	return append(coeffs, big.NewRat(1, 1)), radii
}

// above returns a decimal of two or three digits that exceeds num/den > 0.
func above(num, den *big.Int) *big.Rat {
	const log10Of2, unit = 30103, 100000
	exponent := int(int64(num.BitLen()-den.BitLen())*log10Of2/unit) - 2
	if exponent < 0 {
		num = new(big.Int).Mul(num, decimal.Pow10(-exponent))
	} else {
		den = new(big.Int).Mul(den, decimal.Pow10(exponent))
	}
	mantissa := new(big.Int).Quo(num, den)
	return decimal.Scaled(mantissa.Add(mantissa, big.NewInt(1)), exponent)
}
