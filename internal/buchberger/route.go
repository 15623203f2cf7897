package buchberger

import "github.com/bezout/bezout/internal/mpoly"

// Basis returns the reduced basis over Q of the ideal of gens.
func Basis(r *mpoly.Ring, gens []mpoly.Poly, meter *Meter) []mpoly.Poly {
	return polys(overIntegers(r, meter).complete(gens))
}

// AnyBasis returns the reduced basis in a cheap order, and the ring of that order.
func AnyBasis(r *mpoly.Ring, gens []mpoly.Poly, meter *Meter) (*mpoly.Ring, []mpoly.Poly) {
	graded := r.Sibling(mpoly.Block{Kind: mpoly.GRevLex, Size: r.Vars()})
	return graded, Basis(graded, moveAll(graded, r, gens), meter)
}

// Move returns p in a ring that has the same variables first, in another order.
func Move(to, from *mpoly.Ring, p mpoly.Poly) mpoly.Poly {
	same := make([]int, from.Vars())
	for v := range same {
		same[v] = v
	}
	return to.Import(from, p, same)
}

func moveAll(to, from *mpoly.Ring, ps []mpoly.Poly) []mpoly.Poly {
	moved := make([]mpoly.Poly, len(ps))
	for i, p := range ps {
		moved[i] = Move(to, from, p)
	}
	return moved
}
