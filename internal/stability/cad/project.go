package cad

import (
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/run/parallel"
)

// A projection holds, for each level, square-free polynomials without a common
// factor, and without one of a lower level.
type projection struct {
	z      *mpoly.Ring
	levels [][]mpoly.Poly
}

// add takes in the factors of p.
func (pr *projection) add(p mpoly.Poly) {
	z := pr.z
	for !p.IsConstant() {
		level := slices.Max(z.Support(p))
		content := z.ContentIn(p, level)
		for _, factor := range z.SquareFree(z.Exact(p, content)) {
			pr.insert(level, factor)
		}
		p = content
	}
}

// insert splits p and the polynomials of its level by their common factors.
func (pr *projection) insert(level int, p mpoly.Poly) {
	list := pr.levels[level]
	for i := 0; i < len(pr.levels[level]) && !p.IsConstant(); i++ {
		common, rest, other := pr.z.GCD(p, list[i])
		if common.IsConstant() {
			continue
		}
		p, list[i] = rest, common
		if !other.IsConstant() {
			list = append(list, other.Normal())
		}
	}
	if !p.IsConstant() {
		list = append(list, p.Normal())
	}
	pr.levels[level] = list
}

// project adds what the polynomials of a level need below it. This is McCallum's
// projection. It is valid on the cells of full dimension and of one less, because
// coefficients without a common factor cannot all vanish on such a cell.
func (pr *projection) project(level int) {
	z, list := pr.z, pr.levels[level]
	var tasks []func() mpoly.Poly
	var cost int64
	for i, p := range list {
		for _, c := range pr.leadingCoeffs(p, level) {
			pr.add(c)
		}
		tasks = append(tasks, func() mpoly.Poly { return z.Discriminant(p, level) })
		for _, q := range list[:i] {
			tasks = append(tasks, func() mpoly.Poly { return z.Resultant(p, q, level) })
		}
		cost += projectCost * int64(p.Len()) * int64(i+1)
	}
	results := make([][]mpoly.Poly, len(tasks))
	parallel.For(len(tasks), cost, func(i int) { results[i] = z.SquareFree(tasks[i]()) })
	for _, p := range slices.Concat(results...) {
		pr.add(p)
	}
}

// leadingCoeffs returns the coefficients that fix the degree of p on each cell. If
// p can never vanish identically, the first is enough, by Brown's theorem.
func (pr *projection) leadingCoeffs(p mpoly.Poly, level int) []mpoly.Poly {
	coeffs := slices.DeleteFunc(pr.z.Coeffs(p, level), mpoly.Poly.IsZero)
	slices.Reverse(coeffs)
	if slices.ContainsFunc(coeffs, mpoly.Poly.IsConstant) || level == 1 {
		return coeffs[:1]
	}
	n := 1
	// p has no content, so the gcd is constant by the last coefficient.
	for common := coeffs[0]; !common.IsConstant(); n++ {
		common = pr.z.GCDOf(common, coeffs[n])
	}
	return coeffs[:n]
}

// Base returns the projection of some walls to the first variable. Between the roots of
// these polynomials, the cells that the walls cut out keep their arrangement.
func Base(z *mpoly.Ring, walls []mpoly.Poly) []mpoly.Poly {
	pr := projection{z, make([][]mpoly.Poly, z.Vars())}
	for _, wall := range walls {
		pr.add(wall)
	}
	for level := z.Vars() - 1; level > 0; level-- {
		pr.project(level)
	}
	return pr.levels[0]
}

// Order returns the variables in a good order for the walls, from the base up. The
// one that is projected first should have the least degree, and few large terms.
func Order(z *mpoly.Ring, walls []mpoly.Poly, vars []int) []int {
	weights := map[int][]int{}
	for _, v := range vars {
		var degree, termDegree, terms int // of v, and of the terms that have it
		for _, p := range walls {
			for i := range p.Len() {
				if m := z.Monomial(p, i); z.Exponent(m, v) > 0 {
					degree = max(degree, z.Exponent(m, v))
					termDegree = max(termDegree, z.MonomialDegree(m))
					terms++
				}
			}
		}
		weights[v] = []int{degree, termDegree, terms}
	}
	return slices.SortedStableFunc(slices.Values(vars), func(a, b int) int { return slices.Compare(weights[b], weights[a]) })
}
