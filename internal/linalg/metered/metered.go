// Package metered has the operations of packages matrix and routh that return no
// error, and so have no limit, in a form that keeps to one. The calls that do return
// an error use these. No matrix of polynomials or fractions here may be empty.
package metered

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/pmat"
	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// Task describes work on the matrices, for a refusal.
func Task(name string, ms ...matrix.Poly) work.Task {
	t := work.Task{Name: name}
	for _, m := range ms {
		t = t.With(rawpoly.Task(name, slices.Concat(rowsOf(m)...)...))
	}
	return t
}

// FracTask is Task for matrices of fractions.
func FracTask(name string, gs ...matrix.Frac) work.Task {
	const smallTerms, smallBits = 100, 256 // in all the entries; of the longest number
	t, terms := work.Task{Name: name}, 0
	for _, g := range gs {
		rows, cols := g.Dims()
		for k := range rows * cols {
			f := g.At(k/cols, k%cols)
			entry := rawpoly.Task(name, f.Den(), f.Num())
			t, terms = t.With(entry), terms+entry.Order+1
		}
	}
	if terms <= smallTerms && t.Bits <= smallBits {
		return work.Small
	}
	return t
}

func table[T any](rows, cols int, entry func(i, j int) T) [][]T {
	all := make([][]T, rows)
	for i := range all {
		for j := range cols {
			all[i] = append(all[i], entry(i, j))
		}
	}
	return all
}

func rowsOf(m matrix.Poly) [][]poly.Poly {
	rows, cols := m.Dims()
	return table(rows, cols, m.At)
}

func fractionsOf(g matrix.Frac) [][]poly.Frac {
	rows, cols := g.Dims()
	return table(rows, cols, g.At)
}

// build returns a matrix whose entries share one variable.
func build(rows, cols int, entry func(i, j int) poly.Poly) matrix.Poly {
	m, _ := matrix.NewPoly(table(rows, cols, entry)...)
	return m
}

// Mul is m.Mul(n).
func Mul(m, n matrix.Poly, meter work.Meter) matrix.Poly {
	if meter == nil {
		return m.Mul(n)
	}
	var cost work.Cost
	right := rowsOf(n)
	for _, row := range rowsOf(m) {
		for k, p := range row {
			for _, q := range right[k] {
				cost += zpoly.MulCost(rawpoly.Num(p), rawpoly.Num(q))
			}
		}
	}
	meter.Spend(cost)
	return m.Mul(n)
}

// Det is m.Det().
func Det(m matrix.Poly, meter work.Meter) poly.Poly {
	if meter == nil {
		return m.Det()
	}
	var whole [][]zpoly.Poly
	for _, row := range rowsOf(m) {
		nums, _ := rawpoly.OverOne(row)
		whole = append(whole, nums)
	}
	if len(whole) > 1 {
		meter.Spend(pmat.CramerCost(whole))
	}
	return m.Det()
}

// Rank is m.Rank(). A full rank shows at almost any point. A lower one is proved at
// as many points as the degree of a minor, with a rank of numbers at each.
func Rank(m matrix.Poly, meter work.Meter) int {
	const unlikelyRoot = 7919 // a prime, so a root only if it divides a coefficient
	rows, cols := m.Dims()
	rank := m.Eval(big.NewRat(unlikelyRoot, 1)).Rank()
	if rank == min(rows, cols) {
		return rank
	}
	t := Task("", m)
	points := float64((rank + 1) * t.Order)
	size := work.Bits(t.Bits) + float64(t.Order)*math.Log2(points+1)
	values := work.Cost(rows*cols) * (work.Cost(t.Order)*work.Sum(size) + work.GCD(size))
	meter.Spend(work.Cost(points) * values)
	return m.Rank()
}

// Kernel is m.Kernel().
func Kernel(m matrix.Poly, meter work.Meter) matrix.Poly {
	_, cols := m.Dims()
	size := cols - Rank(m, meter)
	basis, _ := pmat.Relations(m.Var(), rowsOf(m.Transpose()), nil, size, pmat.Bounds{Meter: meter})
	return build(cols, size, func(i, j int) poly.Poly { return basis[j][i] })
}

// Stable is routh.Stable(p), or the refusal of the count.
func Stable(p poly.Poly) (bool, error) { return Within(routh.Region{}, p) }

// Within is r.Stable(p), or the refusal of the count.
func Within(r routh.Region, p poly.Poly) (bool, error) {
	inZ, task := p.ToZ(), work.Small
	if inZ.Degree() < p.Degree() { // a root is at infinity
		return false, nil
	}
	if !region.Region(r).IsStable() || !rawpoly.Num(p).Short() {
		task = rawpoly.Task("counting the roots", p)
	}
	return work.Do("routh", task, func(meter work.Meter) (bool, error) {
		return region.AllInside(region.Region(r).Parts(p.Var().Discrete()), rawpoly.Num(inZ), meter), nil
	})
}
