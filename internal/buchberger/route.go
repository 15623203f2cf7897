package buchberger

import "github.com/bezout/bezout/internal/mpoly"

// Basis returns the reduced basis over Q of the ideal of gens.
//
// In an order that eliminates, no one route is safe. Working in that order from
// the start is best by far where the generators are nearly triangular, and
// elsewhere its coefficients can double in length at each step. The way through
// grevlex is steady, but does work that the first kind has no need of. So the two
// take turns, and the first gets a smaller share as its coefficients swell.
func Basis(r *mpoly.Ring, gens []mpoly.Poly, meter *Meter) []mpoly.Poly {
	if isGraded(r) {
		return polys(overIntegers(r, meter).complete(gens))
	}
	_, basis := againstDirect(r, gens, meter, func(m *Meter) []mpoly.Poly { return converted(r, gens, m) })
	return basis
}

// AnyBasis returns the reduced basis in whichever order is cheaper, r's or
// grevlex, and the ring of that order.
func AnyBasis(r *mpoly.Ring, gens []mpoly.Poly, meter *Meter) (*mpoly.Ring, []mpoly.Poly) {
	if isGraded(r) {
		return r, Basis(r, gens, meter)
	}
	graded := grevlex(r)
	direct, basis := againstDirect(r, gens, meter, func(m *Meter) []mpoly.Poly {
		return Basis(graded, moveAll(graded, r, gens), m)
	})
	if direct {
		return r, basis
	}
	return graded, basis
}

func isGraded(r *mpoly.Ring) bool {
	return r.Vars() <= 1 || len(r.Blocks()) == 1 && r.Blocks()[0].Kind != mpoly.Lex
}

// The direct route has evenShare times the work of the other at first, as much
// when its coefficients have swollen evenShare times, and at least 1/evenShare.
const evenShare = 8

// againstDirect races another route with Buchberger's algorithm in r.
func againstDirect(r *mpoly.Ring, gens []mpoly.Poly, meter *Meter, other func(*Meter) []mpoly.Poly) (direct bool, basis []mpoly.Poly) {
	given := 0
	for _, p := range gens {
		given = max(given, p.Bits())
	}
	b := new(run)
	handicap := func(route int) int64 {
		if route == 1 {
			return evenShare
		}
		return int64(min(max(1, b.longest/(64+given)), evenShare*evenShare))
	}
	winner := meter.race(r, handicap,
		func(m *Meter) { b = overIntegers(r, m); basis = polys(b.complete(gens)) },
		func(m *Meter) { basis = other(m) })
	return winner == 0, basis
}
