package matrix

import (
	"math/big"
	"math/rand/v2"

	"github.com/bezout/bezout/internal/popov"
	"github.com/bezout/bezout/poly"
)

// Smith returns the Smith form s = u m v, where u and v are unimodular. It has the size
// of m and is zero off its diagonal. The diagonal holds the invariant factors of m,
// which are monic and each divide the next, and then zeros. The form is unique. The
// transforms are not, but the same m always gives the same ones.
func (m Poly) Smith() (s, u, v Poly) {
	// For almost every constant, unit lower triangular mix, the Hermite form of m·mix
	// has the invariant factors on its diagonal (Kaltofen, Krishnamoorthy and Saunders).
	// The draws come from a range that grows, and the first is the identity.
	n, random := m.g.cols, rand.New(rand.NewPCG(1, 1))
	for attempt := 0; ; attempt++ {
		mix := Identity(n).Poly()
		for i := range n {
			for j := range i {
				mix.g.row(i)[j] = poly.Constant(big.NewRat(random.Int64N(int64(2*attempt+1))-int64(attempt), 1))
			}
		}
		mixed := m.Mul(mix)
		if !popov.LikelySmith(mixed.bareRows(), n, attempt) {
			continue
		}
		h, u := mixed.RowHermite()
		if s, v, ok := h.clearRows(mix); ok {
			return s, u, v
		}
	}
}

// clearRows brings the Hermite form m to Smith form by subtracting multiples of each
// column from the later ones, and does the same to v, in place. It reports false if a
// diagonal entry does not divide its row and the next diagonal entry.
func (m Poly) clearRows(v Poly) (s, cleared Poly, ok bool) {
	s = Poly{fill(m.g.rows, m.g.cols, func(int, int) poly.Poly { return poly.Poly{} })}
	previous := polyOne
	for i := range min(m.g.rows, m.g.cols) {
		pivot := m.At(i, i)
		if pivot.IsZero() {
			return s, v, highest(m.g.row(i)) < 0
		}
		if _, rem := pivot.QuoRem(previous); !rem.IsZero() {
			return Poly{}, Poly{}, false
		}
		s.g.row(i)[i], previous = pivot, pivot
		for j := i + 1; j < m.g.cols; j++ {
			quo, rem := m.At(i, j).QuoRem(pivot)
			if !rem.IsZero() {
				return Poly{}, Poly{}, false
			}
			for k := range v.g.rows {
				v.g.row(k)[j] = v.At(k, j).Sub(quo.Mul(v.At(k, i)))
			}
		}
	}
	return s, v, true
}

// SmithMcMillan returns the Smith–McMillan form s = u m v, where u and v are unimodular.
// It has the size of m and is zero off its diagonal. The diagonal holds fractions εᵢ/ψᵢ
// of monic polynomials, and then zeros. Each ε divides the next, and each ψ the one
// before. The roots of the ε are the finite zeros of m, and those of the ψ its finite
// poles, as values of its own variable: for a matrix in z^-1, call [Frac.ToZ] first to
// have them in z.
func (m Frac) SmithMcMillan() (s Frac, u, v Poly) {
	den := polyOne
	for _, f := range m.g.entries {
		rest, _ := f.Den().QuoRem(poly.GCD(den, f.Den()))
		den = den.Mul(rest)
	}
	den = den.Monic()
	smith, u, v := Poly{convert(m.g, func(f poly.Frac) poly.Poly {
		rest, _ := den.QuoRem(f.Den())
		return f.Num().Mul(rest)
	})}.Smith()
	return Frac{convert(smith.g, func(p poly.Poly) poly.Frac { return p.Frac().Quo(den.Frac()) })}, u, v
}
