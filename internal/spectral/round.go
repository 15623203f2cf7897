package spectral

import (
	"math/big"

	"github.com/bezout/bezout/internal/decimal"
	"github.com/bezout/bezout/internal/nat"
	"github.com/bezout/bezout/internal/qpoly"
	"github.com/bezout/bezout/internal/zpoly"
)

// rational returns the stable p in Z[s] with p p* = ±f(s²), or nil if there is none.
// f is primitive, so by Gauss's lemma a rational p has such a multiple, and the
// coefficients at the ends of f are the squares of its own.
func rational(f zpoly.Poly) (zpoly.Poly, error) {
	lead := squareRoot(f.Lead())
	if lead == nil || squareRoot(&f[0]) == nil {
		return nil, nil
	}
	// By Mahler's measure, each coefficient has pₖ² ≤ 4ⁿ ‖f‖₂.
	it := iteration{f: f}
	q, err := it.enclose(f.Degree() + zpoly.HalfBits(f)/4 + 4)
	if err != nil {
		return nil, err
	}
	p := q.Scale(lead)
	for k := range p {
		p[k].Set(decimal.Nearest(&p[k], q.Lead()))
	}
	square := halved(zpoly.Mul(p, p.Mirror()))
	if (square.Equal(f) || square.Equal(f.Neg())) && hurwitz(p) {
		return p, nil
	}
	return nil, nil
}

// squareRoot returns that of |x|, or nil if it is no integer.
func squareRoot(x *big.Int) *big.Int {
	root := new(big.Int).Abs(x)
	if root.Sqrt(root); new(big.Int).Mul(root, root).CmpAbs(x) != 0 {
		return nil
	}
	return root
}

// rounded returns the monic stable factor of f(s²), in the plane's own variable and
// to so many digits or as many more as keep it stable, with a bound on the error
// of each coefficient.
func (pl plane) rounded(f zpoly.Poly, digits int) (p, radius qpoly.Poly, err error) {
	it := iteration{f: f}
	for extra := 16; ; {
		accuracy := digits*10/3 + extra
		q, err := it.enclose(accuracy + pl.lostBits(f.Degree()))
		if err != nil {
			return p, radius, err
		}
		coeffs, radii := pl.round(pl.fromS(q), accuracy, digits)
		if coeffs == nil {
			extra = 2*extra + 64
			continue
		}
		if p = qpoly.FromRats(pl.name(), coeffs); pl.stable(p.Num()) {
			return p, qpoly.FromRats(pl.name(), radii), nil
		}
		digits += digits/2 + 1
	}
}

// round makes q monic and rounds it. Its coefficients are then within 2^-accuracy
// of the true ones: relatively in s, and absolutely in z. The result is nil if
// that is too coarse for the digits.
//
// In z a coefficient may be 0, and no accuracy would give it a digit. So one that
// is 10^digits times smaller than the constant term, the product of the roots,
// is taken as 0.
func (pl plane) round(q zpoly.Poly, accuracy, digits int) (coeffs, radii []*big.Rat) {
	n, lead := q.Degree(), q.Lead()
	scale := decimal.Pow10(digits + 2)
	negligible := new(big.Int).Quo(&q[0], scale)
	for k := range n {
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
		case !pl.discrete || size.Add(size, slack).CmpAbs(negligible) > 0:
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
	exponent := int(int64(num.BitLen()-den.BitLen())*30103/100000) - 2
	if exponent < 0 {
		num = new(big.Int).Mul(num, decimal.Pow10(-exponent))
	} else {
		den = new(big.Int).Mul(den, decimal.Pow10(exponent))
	}
	mantissa := new(big.Int).Quo(num, den)
	return decimal.Scaled(mantissa.Add(mantissa, big.NewInt(1)), exponent)
}
