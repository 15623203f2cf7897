package hurwitz

import "github.com/bezout/bezout/internal/multivar/mpoly"

// PairWall returns a polynomial that vanishes wherever Σ a[k] sᵏ has two roots that add up
// to 0. If neither of the two highest coefficients is 0, it is ±Δₙ₋₁.
//
// It is the resultant of the even and the odd part, which at a high degree costs far less
// than Routh's table, since it is formed modulo primes.
func PairWall(z *mpoly.Ring, a []mpoly.Poly) mpoly.Poly {
	square := z.Vars() // the variable s², after the parameters
	wider, same := z.Sibling(mpoly.Block{Kind: mpoly.Lex, Size: square + 1}), make([]int, square+1)
	for v := range square {
		same[v] = v
	}
	var parts [2][]mpoly.Poly
	for k, c := range wider.ImportAll(z, a, same) {
		parts[k%2] = append(parts[k%2], c)
	}
	return z.Import(wider, wider.Resultant(wider.FromCoeffs(parts[0], square), wider.FromCoeffs(parts[1], square), square), same)
}

// Walls returns those of [Family.Bounds], for a region of half-planes and discs, without
// forming the conditions. In their place it returns some that are only necessary: the
// requirements, and that the coefficients have one sign.
func (f Family) Walls(z *mpoly.Ring) (necessary, walls []mpoly.Poly) {
	for _, part := range f.Parts() {
		a := InHalfPlane(z, f.Coeffs, part)
		// Their sum has that sign too. For a sampled loop it is mostly constant.
		var sum mpoly.Poly
		for _, c := range a {
			sum = z.Add(sum, c)
		}
		for _, c := range a {
			necessary = append(necessary, z.Mul(c, sum))
		}
		walls = append(walls, PairWall(z, a), a[0], a[len(a)-1])
	}
	return append(necessary, f.Require...), append(walls, f.Require...)
}
