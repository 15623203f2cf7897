package mpoly

// GCD returns the greatest common divisor g of a and b, not both 0, with a/g and
// b/g. It is Normal: the integer contents stay with the cofactors.
func (r *Ring) GCD(a, b Poly) (g, restA, restB Poly) {
	g = r.euclid(a, b)
	return g, r.Exact(a, g), r.Exact(b, g)
}

// euclid is the primitive remainder sequence.
func (r *Ring) euclid(a, b Poly) Poly {
	switch {
	case a.IsZero() || b.IsZero():
		return r.Add(a, b).Normal()
	case a.IsConstant() || b.IsConstant():
		return r.One()
	}
	v := r.Support(a, b)[0]
	split := func(p Poly) (content, rest Poly) {
		for _, c := range r.Coeffs(p, v) {
			content = r.euclid(content, c)
		}
		return content, r.Exact(p, content).Normal()
	}
	contentA, a := split(a)
	contentB, b := split(b)
	for !b.IsZero() {
		n := r.DegreeIn(b, v)
		for m := r.DegreeIn(a, v); m >= n; m = r.DegreeIn(a, v) {
			a = r.Cross(r.Coeffs(b, v)[n], a, r.Mul(r.Coeffs(a, v)[m], r.Power(v, m-n)), b)
		}
		if !a.IsZero() {
			_, a = split(a)
		}
		a, b = b, a
	}
	return r.Mul(r.euclid(contentA, contentB), a).Normal()
}
