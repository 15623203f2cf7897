package rur

import (
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/factor"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// RealPoints returns the real solutions of equations that have at most count complex ones, in
// ascending lexicographic order. Each coordinate is a root of its minimal polynomial. It fails
// unless r is proved to be that many solutions.
//
// measures is called only if there is a real one. For each variable it gives a bound as [Measure]
// describes it, which must be known.
//
// Conjugate points give conjugate values of the linear form, so the real points are those at the
// real roots of F.
func (r Representation) RealPoints(z *mpoly.Ring, equations []mpoly.Poly, count int, measures func() []int) ([][]realroot.Number, bool) {
	var (
		meter   = work.Meter(z.Meter)
		factors []zpoly.Poly
		roots   [][]realroot.Number
		proved  bool
	)
	// The roots take one thread, and so leave the others to the proof.
	tasks := []func(){
		func() { factors, roots = r.realFactors(meter) },
		func() { proved = r.solves(z, equations, count) },
	}
	parallel.For(len(tasks), r.passCost()*int64(len(equations)), func(i int) { tasks[i]() })
	if !proved || len(factors) == 0 {
		return nil, proved
	}
	spectra := r.spectra(factors, measures(), meter)
	var points [][]realroot.Number
	for k := range factors {
		points = append(points, r.pointsAt(roots[k], spectra[k*len(r.G):][:len(r.G)], meter)...)
	}
	slices.SortFunc(points, func(p, q []realroot.Number) int {
		return slices.CompareFunc(p, q, func(x, y realroot.Number) int { return x.Cmp(y, meter) })
	})
	return points, true
}

// pointsAt returns the points at the real roots of one factor, given its spectrum of each variable.
//
// A spectrum with no multiple root is the minimal polynomial of a coordinate that generates the
// same field as t does. Its real roots are then the coordinates at the real t, and need no search.
// For any other variable, the fraction is enclosed until only one real root is left that it can be.
func (r Representation) pointsAt(roots []realroot.Number, spectra []*spectrum, meter work.Meter) [][]realroot.Number {
	points, slope := make([][]realroot.Number, len(roots)), r.F.Derivative()
	for i := range points {
		points[i] = make([]realroot.Number, len(spectra))
	}
	var generating []int
	var nums, polys []zpoly.Poly
	narrowed := slices.Clone(roots)
	for v, s := range spectra {
		if v == r.parameter() {
			for i, t := range roots {
				points[i][v] = t
			}
			continue
		}
		_, minimal, _ := zpoly.Poll(meter).GCD(s.poly, s.poly.Derivative())
		if minimal.Degree() == s.poly.Degree() && minimal.Degree() > 1 {
			generating, nums, polys = append(generating, v), append(nums, r.G[v]), append(polys, s.poly)
			continue
		}
		candidates := realroot.Isolate(minimal, meter)
		for i := range roots {
			var pick int
			pick, narrowed[i] = narrowed[i].Identify(r.G[v], slope, candidates, meter)
			points[i][v] = candidates[pick]
		}
	}
	for k, values := range realroot.Fractions(narrowed, nums, slope, polys, meter) {
		for i, x := range values {
			points[i][generating[k]] = x
		}
	}
	return points
}

// parameter returns the variable that is the linear form itself, or -1.
func (r Representation) parameter() int {
	v := slices.Index(r.Weights, 1)
	for other, weight := range r.Weights {
		if other != v && weight != 0 {
			return -1
		}
	}
	return v
}

// realFactors returns the irreducible factors of F that have real roots, and those roots.
func (r Representation) realFactors(meter work.Meter) (factors []zpoly.Poly, roots [][]realroot.Number) {
	for _, f := range factor.Of(r.F, meter.Poll) {
		found := realroot.Isolate(f.Poly, meter)
		if len(found) > 0 {
			factors, roots = append(factors, f.Poly), append(roots, found)
		}
	}
	return factors, roots
}

// spectra returns that of each variable, for one factor after another.
func (r Representation) spectra(factors []zpoly.Poly, measures []int, meter work.Meter) (all []*spectrum) {
	var pending []*spectrum
	for k, f := range factors {
		for v, measure := range measures {
			s := &spectrum{factor: k, v: v, measure: measure}
			all = append(all, s)
			if v == r.parameter() {
				s.poly = f
			} else {
				pending = append(pending, s)
			}
		}
	}
	r.solveSpectra(factors, pending, meter.Poll)
	return all
}
