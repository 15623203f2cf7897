// Package cone solves small dense second-order cone programs in float64. Its answers are guesses.
//
// The program, and its dual, are
//
//	minimize c·y   with s = h + G y in K,
//	maximize -h·z  with G'z = c and z in K,
//
// where K is a product of cones u₀ ≥ |(u₁, u₂)|. One such cone bounds the modulus of a complex
// number by a real one. The two optima differ by s·z.
//
// The method is a primal-dual interior-point method with Mehrotra's predictor and corrector. In
// each cone the scaling W of Nesterov and Todd takes both s and z to one point, λ = W⁻¹s = W z.
// With Ĝ = W⁻¹G, a Newton step that changes λ∘λ by d has scaled parts Δs + Δz = u, where λ∘u = d.
// Since Δs = Ĝ Δy, and the dual equation asks for Ĝ'(λ + Δz) = c,
//
//	Ĝ'Ĝ Δy = Ĝ'(λ + u) - c.
//
// The predictor aims at λ∘λ = 0, so that its u is -λ. How far it gets decides how near to the
// central path the corrector stays. Every iterate y is feasible, so the method may stop at any time.
//
// See L. Vandenberghe, "The CVXOPT linear and quadratic cone program solvers", 2010.
package cone

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/run/work"
)

// Size is the number of rows of a cone.
const Size = 3

const (
	maxIterations = 40   // every iterate is feasible, so stopping there is safe
	toBoundary    = 0.98 // the share of the way to the boundary of K that a step may go
	// A column counts as dependent if this share of its length is left once those before it are
	// taken out: the rest would be mostly rounding error.
	dependent = 1e-11
)

// A Program asks for the y that minimizes Cost·y, with each [Size] rows of Offset + Σ yⱼ Columns[j]
// in the cone. Offset is strictly inside the cones, and the cost is bounded on them.
type Program struct {
	Cost    []float64
	Offset  []float64
	Columns [][]float64
}

// Solve returns a feasible y. Unless rounding stops the method, enough(cost, gap) holds for it, where
// gap is how far its cost may be above the least. The columns may be badly scaled or dependent.
// They are overwritten.
func (p Program) Solve(m work.Meter, enough func(cost, gap float64) bool) []float64 {
	basis := orthonormalize(m, p.Columns)
	if len(basis.kept) == 0 {
		return make([]float64, len(p.Cost))
	}
	it := newIterate(basis.columns, basis.cost(p.Cost), p.Offset)
	for range maxIterations {
		m.Spend(it.stepCost())
		if !it.step() {
			break
		}
		// An error in the dual equation moves the dual's value by about its product with y.
		gap := floats.Dot(it.s, it.z) + it.dualError*(1+floats.Norm(it.y, 2))
		if enough(floats.Dot(it.c, it.y), gap) {
			break
		}
	}
	return basis.original(it.y, len(p.Cost))
}

// An iterate is a point of the program and of its dual, with the room that a step needs.
type iterate struct {
	g, scaled [][]float64 // the columns of G and of Ĝ
	c, y      []float64
	s, z      []float64
	dualError float64 // |G'z - c|

	w      []scaling
	lambda []float64
	normal mat.Cholesky // of Ĝ'Ĝ
}

// newIterate starts at y = 0, with the z that is central for it and has a gap of 1.
func newIterate(g [][]float64, c, h []float64) *iterate {
	cones := len(h) / Size
	it := &iterate{
		g: g, c: c, y: make([]float64, len(c)), s: slices.Clone(h), z: make([]float64, len(h)),
		w: make([]scaling, cones), lambda: make([]float64, len(h)),
	}
	for i := range cones {
		at(it.s, i).divide(vector{a: 1 / float64(cones)}).put(it.z, i)
	}
	residual := make([]float64, len(c))
	for j, column := range g {
		it.scaled = append(it.scaled, make([]float64, len(h)))
		residual[j] = floats.Dot(column, it.z) - c[j]
	}
	it.dualError = floats.Norm(residual, 2)
	return it
}

// stepCost is an estimate of the normal matrix, the passes over Ĝ, and the algebra of each cone.
func (it *iterate) stepCost() work.Cost {
	n := len(it.c)
	return work.Cost(len(it.w) * (n*n/2 + 10*n + 150))
}

// step moves to the next iterate, or reports that rounding errors forbid it.
func (it *iterate) step() bool {
	if !it.scale() {
		return false
	}
	aim := make([]float64, len(it.s)) // λ + u
	_, ds, dz := it.direction(aim)
	left := 1 - min(1, it.reach(ds, dz))
	centre := left * left * left * floats.Dot(it.s, it.z) / float64(len(it.w))
	for i := range it.w {
		second := at(ds, i).times(at(dz, i))
		at(it.lambda, i).divide(vector{centre - second.a, -second.b, -second.c}).put(aim, i)
	}
	dy, ds, dz := it.direction(aim)
	length := min(1, toBoundary*it.reach(ds, dz))
	if !(length > 0) || math.IsNaN(floats.Sum(dy)) {
		return false
	}
	for i, w := range it.w {
		w.apply(at(ds, i)).put(ds, i)
		w.inverse().apply(at(dz, i)).put(dz, i)
	}
	floats.AddScaled(it.y, length, dy)
	floats.AddScaled(it.s, length, ds)
	floats.AddScaled(it.z, length, dz)
	it.dualError *= 1 - length
	return true
}

// scale finds W, λ and Ĝ, and factors Ĝ'Ĝ.
func (it *iterate) scale() bool {
	inverses := make([]scaling, len(it.w))
	for i := range it.w {
		it.w[i] = newScaling(at(it.s, i), at(it.z, i))
		it.w[i].apply(at(it.z, i)).put(it.lambda, i)
		inverses[i] = it.w[i].inverse()
	}
	if math.IsNaN(floats.Sum(it.lambda)) {
		return false
	}
	normal := mat.NewSymDense(len(it.c), nil)
	for j, column := range it.g {
		for i := range inverses {
			inverses[i].apply(at(column, i)).put(it.scaled[j], i)
		}
		for k := range j + 1 {
			normal.SetSym(k, j, floats.Dot(it.scaled[k], it.scaled[j]))
		}
	}
	return !math.IsNaN(normal.Trace()) && !math.IsInf(normal.Trace(), 0) && it.normal.Factorize(normal)
}

// direction returns the Newton step for aim = λ + u, with Δs and Δz scaled.
func (it *iterate) direction(aim []float64) (dy, ds, dz []float64) {
	dy = make([]float64, len(it.c))
	for j, column := range it.scaled {
		dy[j] = floats.Dot(column, aim) - it.c[j]
	}
	v := mat.NewVecDense(len(dy), dy)
	_ = it.normal.SolveVecTo(v, v) // it warns of a poor condition, which is usual near the optimum
	ds, dz = make([]float64, len(aim)), make([]float64, len(aim))
	for j, column := range it.scaled {
		floats.AddScaled(ds, dy[j], column)
	}
	floats.SubTo(dz, aim, it.lambda)
	floats.Sub(dz, ds)
	return dy, ds, dz
}

// reach returns the longest step along a scaled direction that keeps s and z in K.
func (it *iterate) reach(ds, dz []float64) float64 {
	length := math.Inf(1)
	for i := range it.w {
		lambda := at(it.lambda, i)
		length = min(length, lambda.reach(at(ds, i)), lambda.reach(at(dz, i)))
	}
	return length
}
