package zpoly

import "math/big"

// divide is long division of rem by d ≠ 0, in rem's storage. It fails at the
// first coefficient of the quotient that is not an integer.
func divide(rem, d Poly) (q, r Poly, ok bool) {
	k := d.Degree()
	if len(rem) <= k {
		return nil, rem, true
	}
	var digit, rest, term big.Int
	for i := len(rem) - 1; i >= k; i-- {
		if rem[i].Sign() == 0 {
			continue
		}
		if digit.QuoRem(&rem[i], d.Lead(), &rest); rest.Sign() != 0 {
			return nil, nil, false
		}
		for j := range k {
			if d[j].Sign() != 0 {
				rem[i-k+j].Sub(&rem[i-k+j], term.Mul(&digit, &d[j]))
			}
		}
		rem[i].Set(&digit)
	}
	return rem[k:], Trim(rem[:k:k]), true
}

// Quo returns p/d, and reports whether d ≠ 0 divides p in Z[x].
func Quo(p, d Poly) (Poly, bool) {
	// The constant terms refuse most false divisors before any work.
	if len(p) > 0 && d[0].Sign() != 0 && new(big.Int).Rem(&p[0], &d[0]).Sign() != 0 {
		return nil, false
	}
	q, r, ok := divide(p.Clone(), d)
	return q, ok && len(r) == 0
}

// PseudoQuoRem returns q and r with scale·p = q d + r and deg r < deg d, where
// scale is the leading coefficient of d ≠ 0 to the power deg p - deg d + 1, or 1
// if p has the lower degree.
func PseudoQuoRem(p, d Poly) (q, r Poly, scale *big.Int) {
	scale = new(big.Int).Exp(d.Lead(), big.NewInt(int64(max(0, len(p)-len(d)+1))), nil)
	q, r, _ = divide(p.Scale(scale), d)
	return q, r, scale
}

// QuoRem is PseudoQuoRem, but with scale = 1 wherever that is enough.
func QuoRem(p, d Poly) (q, r Poly, scale *big.Int) {
	if q, r, ok := divide(p.Clone(), d); ok {
		return q, r, big.NewInt(1)
	}
	return PseudoQuoRem(p, d)
}
